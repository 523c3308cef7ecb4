//! The parts of a player's decisions that he can never reach.

use touchline_steering::decide::{Decision, State};

use super::orders::{OwnOrder, Playbook};
use super::question::Question;

pub(super) struct DeadEnd {
    pub field: String,
    pub why: String,
}

/// The first in `decision`, which is written at `field`.
pub(super) fn dead_end(decision: &Playbook, field: &str) -> Option<DeadEnd> {
    let below = parts(decision, field);
    let after_first = |stops: fn(&Playbook) -> bool, why: &str| {
        let next = below.get(below.iter().position(|part| stops(part.decision))? + 1)?;
        Some(DeadEnd { field: next.field.clone(), why: why.to_owned() })
    };
    let own = match decision {
        Decision::States(_) | Decision::Utility { .. } if below.is_empty() => {
            Some(DeadEnd { field: field.to_owned(), why: "this has nothing in it to do".to_owned() })
        }
        Decision::States(states) => unreached(states).map(|index| DeadEnd {
            field: format!("{field}[0][{index}].name"),
            why: format!("no exit leads to `{}` from the first state, or from any that follows it", states[index].name),
        }),
        Decision::Sequence(_) => after_first(
            |step| !can_succeed(step),
            "this is never reached, since the step before it never succeeds; end that one with an `Until`",
        ),
        Decision::Selector(_) => after_first(
            |option| !can_fail(option),
            "this is never tried, since the one before it never fails; put that one in a `While`, or last",
        ),
        _ => None,
    };
    own.or_else(|| below.iter().find_map(|part| dead_end(part.decision, &part.field)))
}

struct Part<'a> {
    field: String,
    decision: &'a Playbook,
}

/// What stands directly inside `decision`. A value with no name in its brackets is `[0]`.
fn parts<'a>(decision: &'a Playbook, field: &str) -> Vec<Part<'a>> {
    let part = |step: &str, decision: &'a Playbook| Part { field: format!("{field}{step}"), decision };
    match decision {
        Decision::If { then, otherwise, .. } => vec![part(".then", then), part(".otherwise", otherwise)],
        Decision::Named { does, .. } | Decision::While { does, .. } | Decision::Until { does, .. } => {
            vec![part(".does", does)]
        }
        Decision::Invert(does) => vec![part("[0]", does)],
        Decision::Selector(list) | Decision::Sequence(list) | Decision::Parallel(list) => {
            list.iter().enumerate().map(|(index, one)| part(&format!("[0][{index}]"), one)).collect()
        }
        Decision::States(states) => {
            states.iter().enumerate().map(|(index, state)| part(&format!("[0][{index}].does"), &state.does)).collect()
        }
        Decision::Utility { choices, .. } => choices
            .iter()
            .enumerate()
            .map(|(index, choice)| part(&format!(".choices[{index}].does"), &choice.does))
            .collect(),
        _ => Vec::new(),
    }
}

/// The place of the first state that no chain of exits leads to.
fn unreached(states: &[State<Question, OwnOrder>]) -> Option<usize> {
    let mut is_reached = vec![false; states.len()];
    let mut open = vec![0];
    while let Some(index) = open.pop() {
        if !std::mem::replace(&mut is_reached[index], true) {
            let exits = states[index].exits.iter();
            open.extend(exits.filter_map(|exit| states.iter().position(|state| state.name == exit.to)));
        }
    }
    is_reached.iter().position(|is_reached| !is_reached)
}

/// Taking it that any question may be answered either way, as does [`can_fail`].
fn can_succeed(decision: &Playbook) -> bool {
    match decision {
        Decision::Wait | Decision::AsUsual | Decision::Do(_) | Decision::States(_) => false,
        Decision::Named { does, .. } | Decision::While { does, .. } => can_succeed(does),
        Decision::If { then, otherwise, .. } => can_succeed(then) || can_succeed(otherwise),
        Decision::Selector(options) => options.iter().any(can_succeed),
        Decision::Sequence(steps) | Decision::Parallel(steps) => steps.iter().all(can_succeed),
        Decision::Invert(does) => can_fail(does),
        Decision::Utility { choices, .. } => choices.iter().any(|choice| can_succeed(&choice.does)),
        _ => true,
    }
}

fn can_fail(decision: &Playbook) -> bool {
    match decision {
        Decision::Wait | Decision::AsUsual | Decision::Do(_) | Decision::Order(_) => false,
        Decision::States(states) => states.is_empty(),
        Decision::Named { does, .. } | Decision::Until { does, .. } => can_fail(does),
        Decision::If { then, otherwise, .. } => can_fail(then) || can_fail(otherwise),
        Decision::Selector(options) => options.iter().all(can_fail),
        Decision::Sequence(steps) | Decision::Parallel(steps) => steps.iter().any(can_fail),
        Decision::Invert(does) => can_succeed(does),
        _ => true,
    }
}
