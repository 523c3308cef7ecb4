//! Groups of named values that people write in files and drag on sliders.
//!
//! [`settings!`] declares a group once, with its defaults. [`Quantity::named`] says what a number of a given name
//! may be, so the file reader, the sliders and `--sweep` cannot disagree.

use bevy::math::Vec2;

/// Declares a struct whose fields may be left out of a file where they have `= default`, and are left out of a
/// written file where they hold it.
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
                Self { $($field: $crate::settings::settings!(@default $($value)?)),* }
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let usual = Self::default();
                let written = [$($crate::settings::settings!(@required $($value)?) || self.$field != usual.$field),*];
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
                const REQUIRED: &[bool] = &[$($crate::settings::settings!(@required $($value)?)),*];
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
pub(crate) use settings;

/// Declares [`settings!`] whose numbers can also be reached by name, for sliders and sweeps.
macro_rules! tunable {
    ($(
        $(#[$meta:meta])* $vis:vis struct $name:ident {
            $($(#[$field_meta:meta])* $field:ident: $kind:ty $(= $value:expr)?),* $(,)?
        }
    )*) => {$(
        $crate::settings::settings! {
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

/// Reads a field's name as its place in the list of known fields.
pub(crate) struct FieldIndex(pub &'static [&'static str]);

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

/// One thing met on a walk through nested settings.
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(crate) enum Dial<'a> {
    /// The dials that follow belong to the behaviour or stage of this name.
    Heading(&'static str),
    Number(&'static str, &'a mut f32),
    Count(&'static str, &'a mut usize),
    Switch(&'static str, &'a mut bool),
    Point(&'static str, &'a mut Vec2),
    /// A setting that names something else in the scene.
    Reference(&'a dyn std::any::Any),
}

/// Settings whose values can be visited and changed by name.
pub(crate) trait Tunable {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial));
}

macro_rules! leaves {
    ($($kind:ty => $dial:ident),*) => {$(
        impl Tunable for $kind {
            fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
                visitor(Dial::$dial(name, self));
            }
        }
    )*};
}
leaves!(f32 => Number, usize => Count, bool => Switch, Vec2 => Point);

impl<T: Tunable> Tunable for Vec<T> {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        self.iter_mut().for_each(|item| item.visit(name, visitor));
    }
}

impl<T: Tunable> Tunable for Option<T> {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        self.iter_mut().for_each(|item| item.visit(name, visitor));
    }
}

impl<T: Tunable> Tunable for Box<T> {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        T::visit(self, name, visitor);
    }
}

/// What a named number may be, and the part of that range worth a slider.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "window"), allow(dead_code))]
pub(crate) struct Quantity {
    least: f64,
    most: f64,
    pub unit: &'static str,
    pub slider: (f32, f32),
}

/// The least value that counts as above zero. Products and quotients of allowed numbers stay finite in `f32`.
const TINY: f64 = 1e-6;
const FAR: f64 = 1e5;
const HUGE: f64 = 1e9;

impl Quantity {
    /// The name that says what `field` may be. It is the field's own, unless `group` means something else by it.
    pub fn name_within<'a>(group: &str, field: &'a str) -> &'a str {
        if matches!(group, "Instructions" | "Instruct") && field == "width" { "share" } else { field }
    }

    pub fn named(name: &str) -> Self {
        let (least, most, unit, slider) = match name {
            "tick_rate" => (1.0, 1000.0, "ticks a second", (1.0, 240.0)),
            "length" | "width" => (TINY, 2000.0, "m", (10.0, 120.0)),
            "max_speed" => (TINY, 1e4, "m/s", (0.5, 12.0)),
            "max_steering_force" => (TINY, HUGE, "N", (5.0, 2000.0)),
            "mass" => (TINY, HUGE, "kg", (1.0, 200.0)),
            "max_turn_rate" => (TINY, HUGE, "°/s", (10.0, 1080.0)),
            "max_turn_acceleration" => (TINY, HUGE, "°/s²", (10.0, 6000.0)),
            "stop_distance" | "target_radius" | "clearance" => (TINY, FAR, "m", (0.01, 2.0)),
            "time_to_target" => (f64::from(f32::MIN_POSITIVE), FAR, "s", (0.01, 2.0)),
            "max_prediction" | "horizon" | "look_ahead" => (TINY, FAR, "s", (0.05, 5.0)),
            "field_of_view" | "slow_angle" | "spread" => (TINY, 360.0, "°", (1.0, 360.0)),
            "drift" | "max_rotation" => (0.0, FAR, "°/s", (0.0, 1440.0)),
            "weight" | "separation" | "alignment" | "cohesion" | "cruise" => (0.0, 1e4, "", (0.0, 4.0)),
            "threshold" => (0.0, FAR, "m/s²", (0.0, 5.0)),
            "seed" => (0.0, u64::MAX as f64, "", (0.0, 100.0)),
            "count" => (1.0, HUGE, "", (1.0, 1000.0)),
            "nth" | "halves" | "Task" | "Passes" => (1.0, FAR, "", (1.0, 20.0)),
            "number" | "Clicks" | "supporters" => (0.0, 1e6, "", (0.0, 20.0)),
            "gold" | "silver" | "bronze" | "push" => (-FAR, FAR, "", (0.0, 60.0)),
            "degree" => (1.0, 16.0, "", (1.0, 7.0)),
            "force_fade" | "share" | "accuracy" | "control" | "tackling" | "bounce" => (0.0, 1.0, "", (0.0, 1.0)),
            "line_height" | "pressing" | "tempo" | "directness" => (0.0, 1.0, "", (0.0, 1.0)),
            "curl" => (-90.0, 90.0, "°/s", (-40.0, 40.0)),
            "curl_rate" => (0.0, 90.0, "°/s", (0.0, 40.0)),
            "cross_angle" => (1.0, 60.0, "°", (10.0, 40.0)),
            "after" | "start" | "Time" => (0.0, FAR, "s", (0.0, 60.0)),
            "stamina" | "seconds" | "by" | "HoldOut" | "TimeLimit" => (TINY, FAR, "s", (1.0, 120.0)),
            "cost" | "budget" => (0.0, FAR, "", (0.0, 100.0)),
            "radius" | "size" | "cell" | "height" | "ahead" | "InRange" => (TINY, FAR, "m", (0.1, 12.0)),
            "angle" | "angles" | "heading" => (-FAR, FAR, "°", (-180.0, 180.0)),
            "velocity" => (-1e4, 1e4, "m/s", (-12.0, 12.0)),
            "offset" | "direction" => (-FAR, FAR, "m", (-12.0, 12.0)),
            _ => match name.rsplit('_').next().unwrap_or(name) {
                "radius" | "distance" | "width" | "height" | "reach" | "range" if name.contains('_') => {
                    (TINY, FAR, "m", (0.1, 25.0))
                }
                "speed" => (TINY, 1e4, "m/s", (0.5, 10.0)),
                "time" => (TINY, FAR, "s", (0.05, 10.0)),
                "share" | "chance" => (0.0, 1.0, "", (0.0, 1.0)),
                "rate" | "factor" | "slowing" | "drag" => (TINY, 1e3, "", (0.01, 10.0)),
                "error" | "value" if name.contains('_') => (0.0, 1e3, "", (0.0, 10.0)),
                "value" | "from" | "to" => (-HUGE, HUGE, "", (-55.0, 55.0)),
                _ => (-FAR, FAR, "m", (-55.0, 55.0)),
            },
        };
        Self { least, most, unit, slider }
    }

    /// Says what is wrong with `value`, and what would be right.
    pub fn check(&self, value: f64) -> Result<(), String> {
        if !value.is_finite() {
            Err(format!("must be a finite number, not {value}"))
        } else if value <= 0.0 && self.least > 0.0 && self.least < 1.0 {
            Err(format!("must be above zero, not {value}"))
        } else if (value as f32) < self.least as f32 || (value as f32) > self.most as f32 {
            let shown = if value.abs() > 1e12 || value.abs() < 1e-7 {
                format!("{:e}", value as f32)
            } else {
                (value as f32).to_string()
            };
            let shown = if value == 0.0 { "0".into() } else { shown };
            let least = if self.least > 0.0 { self.least.max(TINY) } else { self.least };
            Err(format!("{shown} is outside the limit of {least} to {} {}", self.most, self.unit).trim_end().to_owned())
        } else {
            Ok(())
        }
    }
}
