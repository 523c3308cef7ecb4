//! The syntax tree as a serde deserializer that forgives what is clear and checks every number by its name.
//!
//! Forgiven: no `Some(...)`, `8` for `8.0`, `Wander` for `Wander()`, `Blend([...])` for the first field, and one
//! name where a list of names is wanted.

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Error, Visitor};

use crate::accents::composed;
use crate::format::Limits;
use crate::mistake::{Mistake, unknown};
use crate::syntax::{Node, Value};

pub(crate) fn decode<T: DeserializeOwned>(root: &Node, limits: Limits) -> Result<T, Mistake> {
    Decoder { node: root, group: "", name: "", in_variant: false, limits }.with(std::marker::PhantomData, String::new)
}

impl Error for Mistake {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Self { message: message.to_string(), ..Self::default() }
    }

    fn unknown_field(field: &str, known: &'static [&'static str]) -> Self {
        Self::custom(unknown("field", field, known.iter().copied()))
    }

    fn unknown_variant(name: &str, known: &'static [&'static str]) -> Self {
        Self::custom(unknown("name", name, known.iter().copied()))
    }

    fn missing_field(field: &'static str) -> Self {
        Self::custom(format!("the field `{field}` is missing, and has no default"))
    }
}

#[derive(Clone, Copy)]
struct Decoder<'a> {
    node: &'a Node<'a>,
    /// The nearest struct above.
    group: &'static str,
    /// The nearest field or variant name above, which says what a number here means.
    name: &'a str,
    /// Whether `node` is `Variant(...)`, and what is wanted is between its brackets.
    in_variant: bool,
    limits: Limits,
}

impl<'a> Decoder<'a> {
    fn child(self, node: &'a Node<'a>, name: &'a str) -> Self {
        Self { node, name, in_variant: false, ..self }
    }

    /// Decodes this node, giving any mistake its place and one more `step` of its path.
    fn with<'de, S: DeserializeSeed<'de>>(self, seed: S, step: impl FnOnce() -> String) -> Result<S::Value, Mistake> {
        seed.deserialize(self).map_err(|mistake| Mistake {
            at: mistake.at.or(Some(self.node.span.start)),
            field: step() + &mistake.field,
            ..mistake
        })
    }

    fn value(self) -> Result<&'a Node<'a>, Mistake> {
        match self.node.items() {
            _ if !self.in_variant => Ok(self.node),
            [only] if only.key.is_empty() => Ok(only),
            _ => Err(Mistake::custom(format!("`{0}` takes one value in brackets: `{0}(...)`", self.name))),
        }
    }

    fn wrong(self, expected: &str) -> Mistake {
        let found = match self.value().map_or(&self.node.value, |node| &node.value) {
            Value::Number(number, _) => format!("the number {number}"),
            Value::Text(text) => format!("the text {:?}", text.chars().take(40).collect::<String>()),
            Value::Group("", items) if items.iter().any(|item| !item.key.is_empty()) => "fields in brackets".to_owned(),
            Value::Group("", items) => format!("{} values in brackets", items.len()),
            Value::Group(name, _) => format!("`{name}`"),
            Value::List(_) => "a list".to_owned(),
        };
        Mistake::custom(format!("expected {expected}, found {found}"))
    }

    fn elements(self, items: &'a [Node<'a>], listed: bool) -> Elements<'a> {
        Elements { parent: self, items: items.iter().enumerate(), listed }
    }
}

macro_rules! forward {
    ($target:ident: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
            self.$target(visitor)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Decoder<'_> {
    type Error = Mistake;

    serde::forward_to_deserialize_any!(i8 i16 i32 i64 char bytes byte_buf unit unit_struct newtype_struct map identifier ignored_any);
    forward!(deserialize_f64: deserialize_f32);
    forward!(deserialize_u64: deserialize_u8 deserialize_u16 deserialize_u32);
    forward!(deserialize_str: deserialize_string);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        Err(self.wrong(&(&visitor as &dyn de::Expected).to_string()))
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        let number = self.value()?.number().ok_or_else(|| self.wrong("a number"))?;
        (self.limits)(self.group, self.name, number).map_err(Mistake::custom)?;
        visitor.visit_f64(number)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        let Value::Number(number, whole) = self.value()?.value else { return Err(self.wrong("a whole number")) };
        (self.limits)(self.group, self.name, number).map_err(Mistake::custom)?;
        let exact = (number.fract() == 0.0 && (0.0..1e15).contains(&number)).then_some(number as u64);
        visitor.visit_u64(whole.or(exact).ok_or_else(|| self.wrong("a whole number, zero or more"))?)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match &self.value()?.value {
            Value::Group(word @ ("true" | "false"), items) if items.is_empty() => visitor.visit_bool(*word == "true"),
            _ => Err(self.wrong("`true` or `false`")),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        let Value::Text(text) = &self.value()?.value else { return Err(self.wrong("text in double quotes")) };
        visitor.visit_str(&composed(text))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.value()? {
            Node { value: Value::Group("None", items), .. } if items.is_empty() => visitor.visit_none(),
            node => visitor.visit_some(self.child(node.bare(), self.name)),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.value()? {
            Node { value: Value::List(items), .. } => visitor.visit_seq(self.elements(items, true)),
            node @ Node { value: Value::Text(_), .. } => {
                visitor.visit_seq(self.elements(std::slice::from_ref(node), false))
            }
            _ => Err(self.wrong("a list in square brackets")),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Mistake> {
        let is_tuple = self.in_variant || matches!(self.node.value, Value::Group("" | "Vec2", _));
        let items = self.node.items();
        if !is_tuple || items.len() != length || items.iter().any(|item| !item.key.is_empty()) {
            return Err(self
                .child(self.node, self.name)
                .wrong(&format!("{length} numbers in round brackets, such as `(10, -2.5)`")));
        }
        visitor.visit_seq(self.elements(items, false))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        let is_struct = |node: &Node| matches!(&node.value, Value::Group(own, _) if own.is_empty() || name.strip_suffix("File").unwrap_or(name) == *own);
        let items = match self.node.items() {
            // Plain RON wraps a variant's fields in a second pair of brackets.
            [only]
                if self.in_variant
                    && only.key.is_empty()
                    && is_struct(only)
                    && only.items().iter().all(|item| !item.key.is_empty()) =>
            {
                only.items()
            }
            items if self.in_variant || is_struct(self.node) => items,
            _ => return Err(self.wrong(&(&visitor as &dyn de::Expected).to_string())),
        };
        visitor.visit_map(Fields { parent: Self { group: name, ..self }, items, next: 0, fields })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        let node = self.value()?;
        match node.value {
            Value::Group(name, _) if !name.is_empty() => {
                // A name inside another, as in `Do(Seek)`, has a place of its own.
                let placed = |mistake: Mistake| Mistake { at: mistake.at.or(Some(node.span.start)), ..mistake };
                visitor.visit_enum(Self { node, name, in_variant: true, ..self }).map_err(placed)
            }
            _ => {
                Err(self
                    .wrong(&format!("a name without quotes, such as `{}`", names[..names.len().min(3)].join("` or `"))))
            }
        }
    }
}

struct Elements<'a> {
    parent: Decoder<'a>,
    items: std::iter::Enumerate<std::slice::Iter<'a, Node<'a>>>,
    listed: bool,
}

impl<'de> de::SeqAccess<'de> for Elements<'_> {
    type Error = Mistake;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Mistake> {
        let step = |index: usize| if self.listed { format!("[{index}]") } else { String::new() };
        self.items
            .next()
            .map(|(index, item)| self.parent.child(item, self.parent.name).with(seed, || step(index)))
            .transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.items.len())
    }
}

struct Fields<'a> {
    parent: Decoder<'a>,
    items: &'a [Node<'a>],
    next: usize,
    fields: &'static [&'static str],
}

impl<'a> Fields<'a> {
    fn key(&self, index: usize) -> &'a str {
        let key = self.items[index].key;
        if key.is_empty() && index == 0 && self.parent.in_variant { self.fields[0] } else { key }
    }
}

impl<'de> de::MapAccess<'de> for Fields<'_> {
    type Error = Mistake;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Mistake> {
        let Some(item) = self.items.get(self.next) else { return Ok(None) };
        let key = self.key(self.next);
        let found = if key.is_empty() {
            let after_number = self.next > 0 && item.number().is_some() && self.items[self.next - 1].number().is_some();
            let advice = if after_number {
                "decimals take a point, not a comma".to_owned()
            } else {
                format!("write `{}: ...` or another field", self.fields[self.next.min(self.fields.len() - 1)])
            };
            Err(Mistake::custom(format!("this value has no field name; {advice}")))
        } else if (0..self.next).any(|earlier| self.key(earlier) == key) {
            Err(Mistake::custom("this field is given twice; keep one"))
        } else {
            seed.deserialize(StrDeserializer::new(key)).map(Some)
        };
        let field =
            || if key.is_empty() { String::new() } else { format!(".{}", key.chars().take(60).collect::<String>()) };
        found.map_err(|mistake| Mistake { at: Some(item.start), field: field(), ..mistake })
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Mistake> {
        let (item, key) = (&self.items[self.next], self.key(self.next));
        self.next += 1;
        self.parent.child(item, key).with(seed, || format!(".{key}"))
    }
}

impl<'de> de::EnumAccess<'de> for Decoder<'_> {
    type Error = Mistake;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Mistake> {
        Ok((seed.deserialize(StrDeserializer::new(self.name))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Decoder<'_> {
    type Error = Mistake;

    fn unit_variant(self) -> Result<(), Mistake> {
        let extra = |item: &Node| Mistake {
            at: Some(item.start),
            ..Mistake::custom(format!("`{}` takes no values; write it without brackets", self.name))
        };
        self.node.items().first().map(extra).map_or(Ok(()), Err)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Mistake> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Mistake> {
        de::Deserializer::deserialize_tuple(self, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Mistake> {
        de::Deserializer::deserialize_struct(self, "", fields, visitor)
    }
}
