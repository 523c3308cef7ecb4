//! Writing values: afresh, or into a person's file by changing only what changed.

use std::ops::Range;

use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::decode::decode;
use crate::format::{Limits, VERSION};
use crate::syntax::{Node, Value, parse};

const WIDTH: usize = 116;
const INDENT: &str = "    ";

/// Written settings leave out whatever holds its default.
fn serialize(value: &impl Serialize) -> String {
    let options =
        ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES);
    options.to_string(value).unwrap_or_default()
}

/// `value` on one line.
pub fn inline(value: &impl Serialize) -> String {
    let text = serialize(value);
    parse(&text).map(|(node, _)| print(&node, None)).unwrap_or_default()
}

/// `value` as a whole file, with its version first.
pub fn write_new(value: &impl Serialize) -> String {
    let text = serialize(value);
    let root = parse(&text).map(|(root, _)| root);
    let fields = root.iter().flat_map(Node::items).map(|item| format!("{INDENT}{},\n", print_item(item, Some(INDENT))));
    format!("(\n{INDENT}version: {},\n{})\n", VERSION, fields.collect::<String>())
}

/// `text`, changed as little as will make it read as `new`. Comments inside anything removed move to the end.
pub fn rewrite<T: Serialize + DeserializeOwned + PartialEq>(text: &str, new: &T, limits: Limits) -> String {
    let Ok((written, comments)) = parse(text) else { return write_new(new) };
    let reads_as = |text: &str| parse(text).ok().and_then(|(root, _)| decode::<T>(&root, limits).ok());
    let (old_text, new_text) = (reads_as(text).map(|old| serialize(&old)).unwrap_or_default(), serialize(new));
    let mut patcher = Patcher { text, edits: Vec::new() };
    if let (Ok((old, _)), Ok((new, _))) = (parse(&old_text), parse(&new_text)) {
        patcher.patch(&written, Some(&old), &new);
    }
    let patched = patcher.apply(&comments);
    // If `new` is itself invalid, the patched text is what shows the reader where.
    if reads_as(&patched).as_ref() == Some(new) || reads_as(&new_text).is_none() {
        return patched;
    }
    Patcher { text, edits: vec![(written.span, write_new(new).trim_end().to_owned())] }.apply(&comments)
}

struct Patcher<'a> {
    text: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Patcher<'a> {
    fn apply(mut self, comments: &[Range<usize>]) -> String {
        self.edits.sort_by_key(|(span, _)| span.start);
        let (mut patched, mut copied, mut rescued) = (String::new(), 0, String::new());
        for (span, replacement) in &self.edits {
            patched += &self.text[copied..span.start.max(copied)];
            patched += replacement;
            copied = copied.max(span.end);
            let lost = comments.iter().filter(|comment| span.start <= comment.start && comment.end <= span.end);
            lost.for_each(|comment| rescued += &format!("{}\n", &self.text[comment.clone()]));
        }
        patched += &self.text[copied..];
        if !rescued.is_empty() && !patched.ends_with('\n') {
            patched.push('\n');
        }
        patched + &rescued
    }

    /// `written` is in the file and reads as `old`, which is None if it only spells out a default.
    fn patch(&mut self, written: &Node, old: Option<&Node>, new: &Node) {
        let written = written.bare();
        if old == Some(new) {
            return;
        }
        let keyed = |items: &[Node]| items.iter().all(|item| !item.key.is_empty());
        let bracketed = self.text[written.span.clone()].ends_with(')');
        match (&written.value, old.map(|old| &old.value), &new.value) {
            (Value::List(items), Some(Value::List(old)), Value::List(new)) if items.len() == old.len() => {
                self.patch_list(written, old, new)
            }
            (Value::Group(own, _), _, Value::Group(name, new))
                if bracketed && keyed(new) && (name.is_empty() || (own == name && !new.is_empty())) =>
            {
                self.patch_fields(written, old.map_or(&[], Node::items), new);
            }
            _ => self.edits.push((written.span.clone(), print(new, Some(self.indent_at(written.start))))),
        }
    }

    fn patch_fields(&mut self, group: &Node, old: &[Node], new: &[Node]) {
        // A first value may be written without its field name.
        let key_of = |item: &Node| {
            if item.key.is_empty() { old.first().map_or("", |first| first.key).to_owned() } else { item.key.to_owned() }
        };
        let mut last_kept = None;
        for item in group.items() {
            let [was, is] = [old, new].map(|fields| fields.iter().find(|field| field.key == key_of(item)));
            match is {
                Some(is) => self.patch(item, was, is),
                None if was.is_some() => {
                    self.remove(item);
                    continue;
                }
                None => {}
            }
            last_kept = Some(item);
        }
        let added = new.iter().filter(|field| group.items().iter().all(|item| key_of(item) != field.key));
        self.insert(group, last_kept, &added.collect::<Vec<_>>());
    }

    fn patch_list(&mut self, list: &Node, old: &[Node], new: &[Node]) {
        let same_start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let same_end = old[same_start..]
            .iter()
            .rev()
            .zip(new[same_start..].iter().rev())
            .take_while(|(old, new)| old == new)
            .count();
        let (old_end, new_end) = (old.len() - same_end, new.len() - same_end);
        let paired = old_end.min(new_end);
        (same_start..paired).for_each(|index| self.patch(&list.items()[index], Some(&old[index]), &new[index]));
        list.items()[paired..old_end].iter().for_each(|item| self.remove(item));
        self.insert(
            list,
            paired.checked_sub(1).map(|index| &list.items()[index]),
            &new[paired..new_end].iter().collect::<Vec<_>>(),
        );
    }

    fn remove(&mut self, item: &Node) {
        let mut span = item.start..self.past_comma(item).unwrap_or(item.span.end);
        span.end += self.text[span.end..].len() - self.text[span.end..].trim_start_matches(' ').len();
        let (before, alone) =
            (self.text[..span.start].trim_end_matches([' ', '\t']), self.text[span.end..].starts_with('\n'));
        if alone && before.ends_with('\n') {
            span = before.len()..span.end + 1;
        } else if self.past_comma(item).is_none() && before.ends_with(',') {
            span.start = before.len() - 1;
        }
        self.edits.push((span, String::new()));
    }

    /// Adds `items` after `previous`, or at the start of `container`, in the layout that it already has.
    fn insert(&mut self, container: &Node, previous: Option<&Node>, items: &[&Node]) {
        if items.is_empty() {
            return;
        }
        let text = self.text;
        let Some(previous) = previous else {
            let inside = container.span.start + text[container.span.start..].find(['(', '[']).unwrap_or(0) + 1;
            let printed: Vec<String> = items.iter().map(|item| print_item(item, None)).collect();
            return self.add(inside, printed.join(", ") + if container.items().is_empty() { "" } else { ", " });
        };
        let (indent, comma) = (self.indent_at(previous.start), self.past_comma(previous));
        let after = comma.unwrap_or(previous.span.end);
        let rest_of_line = text[after..].split('\n').next().unwrap_or_default();
        let ends_line = rest_of_line.trim().is_empty() || rest_of_line.trim_start().starts_with("//");
        if !ends_line || !text[..previous.start].trim_end_matches([' ', '\t']).ends_with('\n') {
            let is_long = |item: &Node| print_item(item, None).len() > WIDTH;
            let printed = items.iter().map(|item| format!(", {}", print_item(item, is_long(item).then_some(indent))));
            return self.add(previous.span.end, printed.collect());
        }
        if comma.is_none() {
            self.add(after, ",".to_owned());
        }
        self.add(
            after + rest_of_line.len(),
            items.iter().map(|item| format!("\n{indent}{},", print_item(item, Some(indent)))).collect(),
        );
    }

    fn add(&mut self, at: usize, text: String) {
        self.edits.push((at..at, text));
    }

    fn past_comma(&self, item: &Node) -> Option<usize> {
        self.text[item.span.end..].trim_start().strip_prefix(',').map(|rest| self.text.len() - rest.len())
    }

    fn indent_at(&self, at: usize) -> &'a str {
        let line = self.text[..at].rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start().len()]
    }
}

fn print_item(item: &Node, indent: Option<&str>) -> String {
    if item.key.is_empty() { print(item, indent) } else { format!("{}: {}", item.key, print(item, indent)) }
}

/// With an `indent`, long values and lists of records are broken over lines.
fn print(node: &Node, indent: Option<&str>) -> String {
    let (name, brackets, items) = match &node.value {
        Value::Number(_, Some(whole)) => return whole.to_string(),
        Value::Number(number, None) => return number.to_string(),
        Value::Text(text) => return ron::to_string(text).unwrap_or_default(),
        Value::Group(name, items) if items.is_empty() && !name.is_empty() => return (*name).to_owned(),
        Value::Group(name, items) => (*name, ['(', ')'], items),
        Value::List(items) => ("", ['[', ']'], items),
    };
    let line = format!(
        "{name}{}{}{}",
        brackets[0],
        items.iter().map(|item| print_item(item, None)).collect::<Vec<_>>().join(", "),
        brackets[1]
    );
    let records = brackets[0] == '[' && items.iter().flat_map(Node::items).any(|field| !field.key.is_empty());
    let Some(indent) = indent.filter(|indent| records || indent.len() + node.key.len() + line.len() > WIDTH) else {
        return line;
    };
    let inner = format!("{indent}{INDENT}");
    let lines: String = items.iter().map(|item| format!("{inner}{},\n", print_item(item, Some(&inner)))).collect();
    format!("{name}{}\n{lines}{indent}{}", brackets[0], brackets[1])
}
