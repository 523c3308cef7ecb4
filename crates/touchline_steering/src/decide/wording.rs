//! Conditions and behaviours in a few words, for a chart.

use std::fmt::{Display, Formatter, Result};

use super::condition::{Condition, Gap, Never};
use crate::behaviors::Behavior;

impl Display for Never {
    fn fmt(&self, _: &mut Formatter) -> Result {
        match *self {}
    }
}

impl<C: Display> Display for Condition<C> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Always => f.write_str("always"),
            Self::Near(gap) => f.write_str(&compare(gap, "within")),
            Self::Far(gap) => f.write_str(&compare(gap, "beyond")),
            Self::Faster(pace) => {
                let who = pace.target.as_ref().map_or("he is".to_owned(), ToString::to_string);
                write!(f, "{who} over {}{} m/s", roughly(pace.fuzz), pace.speed)
            }
            Self::Sees(target) => write!(f, "sees {target}"),
            Self::Hears(target) => write!(f, "hears of {target}"),
            Self::Knows(target) => write!(f, "knows of {target}"),
            Self::After(time) => write!(f, "after {time} s"),
            Self::Not(part) => write!(f, "unless {}", bracketed(part)),
            Self::Very(part) => write!(f, "very much {}", bracketed(part)),
            Self::All(parts) => f.write_str(&parts.iter().map(bracketed).collect::<Vec<_>>().join(" and ")),
            Self::Any(parts) => f.write_str(&parts.iter().map(bracketed).collect::<Vec<_>>().join(" or ")),
            Self::Is(own) => own.fmt(f),
        }
    }
}

fn bracketed<C: Display>(part: &Condition<C>) -> String {
    if matches!(part, Condition::All(_) | Condition::Any(_)) { format!("({part})") } else { part.to_string() }
}

fn compare(gap: &Gap, relation: &str) -> String {
    let distance = format!("{relation} {}{} m", roughly(gap.fuzz), gap.distance);
    match &gap.from {
        Some(from) => format!("{from} {distance} of {}", gap.target),
        None => format!("{} {distance}", gap.target),
    }
}

fn roughly(fuzz: f32) -> &'static str {
    if fuzz > 0.0 { "~" } else { "" }
}

/// Its name, and the first thing that it steers by.
pub(super) fn describe(behavior: &Behavior) -> String {
    let main = match behavior {
        Behavior::Blend(blend) => blend.parts.first().map_or(behavior, |part| &part.behavior),
        _ => behavior,
    };
    let more = if main == behavior { "" } else { " +" };
    match main.targets().first() {
        Some(target) => format!("{}: {target}{more}", main.name()),
        None => format!("{}{more}", main.name()),
    }
}
