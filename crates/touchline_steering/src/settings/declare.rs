//! Declaring a group of settings once, with its defaults.

/// Declares a struct whose fields may be left out of a file where they have `= default`, and are left out of a
/// written file where they hold it. The crate that uses it needs `serde`.
///
/// ```
/// touchline_steering::settings! {
///     /// Circles a point.
///     pub struct Orbit {
///         /// How far out.
///         radius: f32 = 5.0,
///     }
/// }
///
/// assert_eq!(Orbit::default().radius, 5.0);
/// ```
#[macro_export]
macro_rules! settings {
    (@default) => { Default::default() };
    (@default $value:expr) => { $value };
    (@required) => { true };
    (@required $value:expr) => { false };
    ($(
        $(#[$meta:meta])* $vis:vis struct $name:ident {
            $($(#[$field_meta:meta])* $field:ident: $kind:ty $(= $value:expr)?),* $(,)?
        }
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        $vis struct $name { $($(#[$field_meta])* pub $field: $kind),* }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $crate::settings!(@default $($value)?)),* }
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let usual = Self::default();
                let written = [$($crate::settings!(@required $($value)?) || self.$field != usual.$field),*];
                let count = written.iter().filter(|&&written| written).count();
                let mut group = serializer.serialize_struct(stringify!($name), count)?;
                let mut written = written.into_iter();
                $(if written.next() == Some(true) {
                    group.serialize_field(stringify!($field), &self.$field)?;
                })*
                group.end()
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                use serde::de::{Error, MapAccess, Visitor};
                const FIELDS: &[&str] = &[$(stringify!($field)),*];
                const REQUIRED: &[bool] = &[$($crate::settings!(@required $($value)?)),*];
                struct Fields;
                impl<'de> Visitor<'de> for Fields {
                    type Value = $name;
                    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                        write!(f, "fields in brackets, such as `({}: ...)`", FIELDS[0])
                    }
                    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<$name, M::Error> {
                        let mut group = <$name>::default();
                        let mut missing = REQUIRED.to_vec();
                        while let Some(index) = map.next_key_seed($crate::settings::FieldIndex(FIELDS))? {
                            missing[index] = false;
                            $(if FIELDS[index] == stringify!($field) {
                                group.$field = map.next_value()?;
                            })*
                        }
                        match missing.iter().position(|&missing| missing) {
                            Some(index) => Err(M::Error::missing_field(FIELDS[index])),
                            None => Ok(group),
                        }
                    }
                }
                deserializer.deserialize_struct(stringify!($name), FIELDS, Fields)
            }
        }
    )*};
}

/// Declares [`settings!`] whose numbers can also be reached by name, for sliders and sweeps.
macro_rules! tunable {
    ($(
        $(#[$meta:meta])* $vis:vis struct $name:ident {
            $($(#[$field_meta:meta])* $field:ident: $kind:ty $(= $value:expr)?),* $(,)?
        }
    )*) => {$(
        $crate::settings! {
            #[derive(bevy::reflect::Reflect)]
            $(#[$meta])* $vis struct $name { $($(#[$field_meta])* $field: $kind $(= $value)?),* }
        }

        impl $crate::settings::Tunable for $name {
            fn visit(&mut self, _: &'static str, visitor: &mut dyn FnMut($crate::settings::Dial)) {
                $($crate::settings::Tunable::visit(&mut self.$field, stringify!($field), visitor);)*
            }
        }
    )*};
}
pub(crate) use tunable;

/// Reads a field's name as its place in the list of known fields. Only for what [`settings!`] expands to.
#[doc(hidden)]
pub struct FieldIndex(pub &'static [&'static str]);

impl<'de> serde::de::DeserializeSeed<'de> for FieldIndex {
    type Value = usize;
    fn deserialize<D: serde::Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl serde::de::Visitor<'_> for FieldIndex {
    type Value = usize;
    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a field name")
    }
    fn visit_str<E: serde::de::Error>(self, name: &str) -> Result<usize, E> {
        self.0.iter().position(|&known| known == name).ok_or_else(|| E::unknown_field(name, self.0))
    }
}
