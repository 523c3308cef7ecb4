//! What the rehearsal made of each step that was drawn.

use super::rehearsal::{Movement, Rehearsal};
use crate::art::notation::Stroke;
use crate::drill::{Drill, Move, Order};

/// What became of the cue at `index` in the rehearsal.
pub(crate) fn rehearsed<'a>(drill: &Drill, rehearsal: &'a Rehearsal, index: usize) -> Option<&'a Movement> {
    let cues = &drill.file().orders;
    let is_kick = |order: &Order| matches!(order, Order::Pass(_) | Order::Shoot(_));
    match &cues[index].order {
        Order::Move(run) => {
            let own = |movement: &&Movement| {
                movement.bound_for == Some(run.to)
                    && (run.who.is_empty() || run.who.contains(&drill.0.players[movement.who].name))
            };
            rehearsal.movements.iter().filter(own).find(|movement| movement.ended.is_some())
        }
        order if is_kick(order) => {
            let earlier =
                cues[..index].iter().filter(|cue| is_kick(&cue.order) && cue.order.who() == order.who()).count();
            let own = |movement: &&Movement| {
                movement.bound_for.is_none()
                    && order.who().iter().all(|name| *name == drill.0.players[movement.who].name)
            };
            rehearsal.movements.iter().filter(own).nth(earlier)
        }
        _ => None,
    }
}

/// The verdict on a cue in a few words, and whether it is bad news.
pub(crate) fn verdict(drill: &Drill, rehearsal: &Rehearsal, index: usize) -> Option<(String, bool)> {
    let (movement, order) = (rehearsed(drill, rehearsal, index), &drill.file().orders[index].order);
    Some(match (order, movement.and_then(|movement| movement.ended)) {
        (Order::Move(Move { by: Some(by), .. }), Some(time)) if time > *by => {
            (format!("{time:.1} s, {:.1} late", time - by), true)
        }
        (_, Some(time)) if movement.is_some_and(|kick| kick.stroke == Stroke::Shot) => {
            (format!("goal {time:.1} s"), false)
        }
        (Order::Pass(_), Some(time)) => (format!("ball {time:.1} s"), false),
        (_, Some(time)) => (format!("{time:.1} s"), false),
        (Order::Move(run), None) if rehearsal.movements.iter().all(|other| other.bound_for != Some(run.to)) => {
            ("its cue never comes".to_owned(), true)
        }
        (Order::Move(_), None) => ("never gets there".to_owned(), true),
        (Order::Pass(_) | Order::Shoot(_), None) if movement.is_none() => ("never played".to_owned(), true),
        (Order::Pass(_), None) => ("not received".to_owned(), true),
        (Order::Shoot(_), None) => ("no goal".to_owned(), true),
        _ => return None,
    })
}
