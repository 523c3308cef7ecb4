//! Text to a tree in which every value knows where it was written.

use std::borrow::Cow;
use std::hash::Hasher;
use std::ops::Range;

use crate::mistake::Mistake;

const DEEPEST: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct Node<'a> {
    /// The field that this is the value of; empty in a list or a tuple.
    pub key: &'a str,
    /// Where the key begins, or the value if there is no key.
    pub start: usize,
    /// Of the value.
    pub span: Range<usize>,
    pub value: Value<'a>,
}

#[derive(Clone, Debug)]
pub(crate) enum Value<'a> {
    /// With the whole number too if it is one, since a seed has more digits than a float keeps.
    Number(f64, Option<u64>),
    Text(Cow<'a, str>),
    /// `Name`, `Name(items)` or `(items)`.
    Group(&'a str, Vec<Node<'a>>),
    List(Vec<Node<'a>>),
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        let same_items =
            |a: &[Node], b: &[Node]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.key == b.key && a == b);
        match (&self.value, &other.value) {
            (Value::Number(a, whole_a), Value::Number(b, whole_b)) => {
                a == b && whole_a.zip(*whole_b).is_none_or(|(a, b)| a == b)
            }
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Group(a, items_a), Value::Group(b, items_b)) => a == b && same_items(items_a, items_b),
            (Value::List(a), Value::List(b)) => same_items(a, b),
            _ => false,
        }
    }
}

impl<'a> Node<'a> {
    pub fn items(&self) -> &[Node<'a>] {
        if let Value::Group(_, items) | Value::List(items) = &self.value { items } else { &[] }
    }

    pub fn field(&self, key: &str) -> Option<&Self> {
        self.items().iter().find(|item| item.key == key)
    }

    pub fn number(&self) -> Option<f64> {
        if let Value::Number(number, _) = self.value { Some(number) } else { None }
    }

    /// The value inside `Some(...)`, or this one.
    pub fn bare(&self) -> &Self {
        match &self.value {
            Value::Group("Some", items) if items.len() == 1 => &items[0],
            _ => self,
        }
    }

    /// As far down `path` as is written.
    pub fn locate(&self, path: &str) -> &Self {
        let mut node = self;
        for step in path.split(['.', '[', ']']).filter(|step| !step.is_empty()) {
            let next =
                step.parse::<usize>().map_or_else(|_| node.bare().field(step), |index| node.bare().items().get(index));
            let Some(next) = next else { break };
            node = next;
        }
        node
    }

    pub fn find(&self, value: &Node) -> Option<&Self> {
        if self == value { Some(self) } else { self.items().iter().find_map(|item| item.find(value)) }
    }

    /// Adds every `field` inside it that holds `text`, in the order that they are written.
    pub fn gather_texts<'own>(&'own self, field: &str, text: &str, found: &mut Vec<&'own Self>) {
        if self.key == field && matches!(&self.value, Value::Text(own) if crate::accents::composed(own) == text) {
            found.push(self);
        }
        self.items().iter().for_each(|item| item.gather_texts(field, text, found));
    }

    /// Saved results hold hashes made this way, so the bytes must never change.
    pub fn hash_into(&self, hasher: &mut impl Hasher) {
        hasher.write(self.key.as_bytes());
        hasher.write(b":");
        match &self.value {
            Value::Number(number, _) => hasher.write(&number.to_le_bytes()),
            Value::Text(text) => hasher.write(text.as_bytes()),
            Value::Group(name, _) => hasher.write(name.as_bytes()),
            Value::List(_) => {}
        }
        self.items().iter().for_each(|item| item.hash_into(hasher));
        hasher.write(b",");
    }
}

/// The one value that the text holds, and where its comments are.
pub(crate) fn parse(text: &str) -> Result<(Node<'_>, Vec<Range<usize>>), Mistake> {
    let mut parser = Parser { text, at: 0, comments: Vec::new() };
    parser.skip_blank()?;
    // Extensions such as `#![enable(implicit_some)]` ask for what is already so.
    while parser.rest().starts_with("#![") {
        parser.at += parser.rest().find(']').ok_or_else(|| parser.mistake("this `#![` is never closed by `]`"))? + 1;
        parser.skip_blank()?;
    }
    if parser.rest().is_empty() {
        return Err(
            parser.mistake("there is nothing here; write fields in brackets, such as `(players: [(at: (0, 0))])`")
        );
    }
    let root = parser.value(1)?;
    parser.skip_blank()?;
    if !parser.rest().is_empty() {
        return Err(parser.mistake(format!("found {} after the last closing bracket", parser.found())));
    }
    Ok((root, parser.comments))
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    comments: Vec<Range<usize>>,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake { at: Some(self.at), field: String::new(), message: message.into() }
    }

    fn found(&self) -> String {
        match self.rest().chars().next() {
            None => "the end of the file".to_owned(),
            Some(quote @ ('\'' | '“' | '”' | '‘' | '’')) => {
                format!("`{quote}` (text goes in straight double quotes)")
            }
            Some('#') => "`#` (comments begin with `//`)".to_owned(),
            Some(other) => format!("`{}`", other.escape_debug()),
        }
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.rest().starts_with(symbol);
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !accept(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn word(&mut self) -> &'a str {
        self.take_while(|character| character.is_alphanumeric() || character == '_')
    }

    fn skip_blank(&mut self) -> Result<(), Mistake> {
        loop {
            self.take_while(char::is_whitespace);
            let start = self.at;
            if self.rest().starts_with("//") {
                self.take_while(|character| character != '\n');
            } else if self.rest().starts_with("/*") {
                let (bytes, mut end, mut depth) = (self.text.as_bytes(), start + 2, 1);
                while depth > 0 {
                    let pair =
                        bytes.get(end..end + 2).ok_or_else(|| self.mistake("this comment is never closed by `*/`"))?;
                    let change = i32::from(pair == b"/*") - i32::from(pair == b"*/");
                    (depth, end) = (depth + change, end + if change == 0 { 1 } else { 2 });
                }
                self.at = end;
            } else {
                return Ok(());
            }
            self.comments.push(start..self.at);
        }
    }

    fn value(&mut self, depth: usize) -> Result<Node<'a>, Mistake> {
        let (start, rest) = (self.at, self.rest());
        let value = match rest.chars().next() {
            Some('[') => Value::List(self.items(']', depth)?),
            Some('(') => Value::Group("", self.items(')', depth)?),
            Some('"') => self.string()?,
            Some('r') if rest[1..].trim_start_matches('#').starts_with('"') => self.raw_string()?,
            Some('0'..='9' | '-' | '+' | '.') => self.number()?,
            Some(letter) if letter.is_alphabetic() || letter == '_' => self.named(depth)?,
            _ => return Err(self.mistake(format!("expected a value, found {}", self.found()))),
        };
        Ok(Node { key: "", start, span: start..self.at, value })
    }

    fn named(&mut self, depth: usize) -> Result<Value<'a>, Mistake> {
        let name = self.word();
        if let ("inf" | "NaN", Ok(number)) = (name, name.parse()) {
            return Ok(Value::Number(number, None));
        }
        let (end, comments) = (self.at, self.comments.len());
        self.skip_blank()?;
        if self.rest().starts_with('(') {
            return Ok(Value::Group(name, self.items(')', depth)?));
        }
        self.at = end;
        self.comments.truncate(comments);
        Ok(Value::Group(name, Vec::new()))
    }

    fn items(&mut self, closer: char, depth: usize) -> Result<Vec<Node<'a>>, Mistake> {
        if depth > DEEPEST {
            return Err(self.mistake(format!("this is over the limit of {DEEPEST} levels of nesting")));
        }
        let (opened, mut items) = (self.at, Vec::<Node>::new());
        self.at += 1;
        loop {
            self.skip_blank()?;
            if self.eat(closer) {
                return Ok(items);
            }
            let within = |key: &str, mut mistake: Mistake| {
                let step = if closer == ']' {
                    format!("[{}]", items.len())
                } else if key.is_empty() {
                    String::new()
                } else {
                    format!(".{key}")
                };
                mistake.field.insert_str(0, &step);
                mistake
            };
            if self.rest().is_empty() {
                return Err(Mistake {
                    at: Some(opened),
                    ..self.mistake(format!("this bracket is never closed by `{closer}`"))
                });
            }
            let mut item = self.value(depth + 1).map_err(|mistake| within("", mistake))?;
            self.skip_blank()?;
            if let (')', Value::Group(key, inner)) = (closer, &item.value)
                && !key.is_empty()
                && inner.is_empty()
                && self.eat(':')
            {
                self.skip_blank()?;
                item =
                    Node { key, start: item.start, ..self.value(depth + 1).map_err(|mistake| within(key, mistake))? };
                self.skip_blank()?;
            }
            if !self.eat(',') && !self.rest().starts_with(closer) && !self.rest().is_empty() {
                let names_a_field = closer == ')'
                    && item.key.is_empty()
                    && matches!(&item.value, Value::Group(name, _) if !name.is_empty());
                let expected = if names_a_field { "`:`, `,`" } else { "`,`" };
                return Err(within(
                    item.key,
                    self.mistake(format!("expected {expected} or `{closer}`, found {}", self.found())),
                ));
            }
            items.push(item);
        }
    }

    fn number(&mut self) -> Result<Value<'a>, Mistake> {
        let start = self.at;
        let written =
            self.take_while(|character| character.is_alphanumeric() || matches!(character, '.' | '-' | '+' | '_'));
        let digits = if written.contains('_') { Cow::Owned(written.replace('_', "")) } else { Cow::Borrowed(written) };
        let whole = match digits.get(..2) {
            Some("0x") => u64::from_str_radix(&digits[2..], 16),
            Some("0o") => u64::from_str_radix(&digits[2..], 8),
            Some("0b") => u64::from_str_radix(&digits[2..], 2),
            _ => digits.parse(),
        };
        let number = whole.clone().map(|whole| whole as f64).or_else(|_| digits.parse());
        let shown = || written.chars().take(40).collect::<String>();
        number.map(|number| Value::Number(number, whole.ok())).map_err(|_| Mistake {
            at: Some(start),
            ..self.mistake(format!("`{}` is not a number; write one such as `8` or `-0.35`, with no unit", shown()))
        })
    }

    fn string(&mut self) -> Result<Value<'a>, Mistake> {
        let (bytes, mut end) = (self.text.as_bytes(), self.at + 1);
        loop {
            match bytes.get(end) {
                None => return Err(self.mistake("this text is never closed by `\"`")),
                Some(b'"') => break,
                Some(byte) => end += if *byte == b'\\' { 2 } else { 1 },
            }
        }
        let quoted = &self.text[self.at..=end];
        let text = match quoted.contains('\\') {
            true => Cow::Owned(ron::from_str(quoted).map_err(|_| {
                self.mistake("a `\\` in this text begins no known escape; write `\\\\` for a backslash")
            })?),
            false => Cow::Borrowed(&quoted[1..quoted.len() - 1]),
        };
        self.at = end + 1;
        Ok(Value::Text(text))
    }

    fn raw_string(&mut self) -> Result<Value<'a>, Mistake> {
        let rest = self.rest();
        let hashes = rest[1..].find('"').unwrap_or(0);
        let (body, closer) = (&rest[hashes + 2..], format!("\"{}", &rest[1..=hashes]));
        let length = body.find(&closer).ok_or_else(|| self.mistake("this raw text is never closed"))?;
        self.at += hashes + 2 + length + closer.len();
        Ok(Value::Text(Cow::Borrowed(&body[..length])))
    }
}
