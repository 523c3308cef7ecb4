//! Ticking off an objective's tasks, in order.

use touchline_steering::agent::Team;

use super::attempt::Attempt;
use super::evidence::{Evidence, Stride, Target};
use crate::drill::file::{Mover, Task};
use crate::sim::EventKind;

/// Marks as done all that this tick does. `target_of` gives the zone or gate of the task at a place in the list.
pub(super) fn advance<'a>(attempt: &mut Attempt, seen: &Evidence, target_of: &dyn Fn(usize) -> Option<Target<'a>>) {
    attempt.passes += seen.of_kind(EventKind::Receive).filter(|event| seen.is_ours(&event.who)).count() as u32;
    let done_before = attempt.done;
    while let Some(task) = attempt.tasks_left().first().cloned() {
        // One goal, pass or touch does not count for two tasks.
        let just_done = &attempt.objective.tasks[done_before..attempt.done];
        if just_done.iter().any(|done| *done == task || (is_pass(done) && is_pass(&task))) {
            break;
        }
        let is_done = match is_for_each(&task) {
            true => has_everyone_done(attempt, seen, target_of),
            false => completes(&task, target_of(attempt.done), attempt, seen),
        };
        if !is_done {
            break;
        }
        if task == Task::StartClock {
            (attempt.clock_from, attempt.passes_unclocked) = (Some(seen.now), attempt.passes);
        }
        attempt.done += 1;
        (attempt.done_at, attempt.passes_before) = (seen.now, attempt.passes);
    }
}

fn is_pass(task: &Task) -> bool {
    matches!(task, Task::Passes(_) | Task::Receives(_))
}

/// Everyone must stop at once, but may reach a zone or go through a gate in his own time.
fn is_for_each(task: &Task) -> bool {
    task.mover() == Some(&Mover::Everyone) && !matches!(task, Task::Stop(_))
}

/// Those in front go on to the next such task without waiting for the last.
fn has_everyone_done<'a>(
    attempt: &mut Attempt,
    seen: &Evidence,
    target_of: &dyn Fn(usize) -> Option<Target<'a>>,
) -> bool {
    let (tasks, present) = (&attempt.objective.tasks, attempt.done);
    let mut is_done = seen.ours().next().is_some();
    for member in seen.ours() {
        let own = attempt.own_tasks.entry(member.entity).or_default();
        *own = (*own).max(present);
        let first = *own;
        while let Some(task) = tasks.get(*own).filter(|task| !tasks[first..*own].contains(task)) {
            let does = || target_of(*own).is_some_and(|target| Stride::from(member).does(task, target));
            if *task != Task::StartClock && !(is_for_each(task) && does()) {
                break;
            }
            *own += 1;
        }
        is_done &= *own > present;
    }
    is_done
}

fn completes(task: &Task, target: Option<Target>, attempt: &Attempt, seen: &Evidence) -> bool {
    match task {
        Task::Reach(_) | Task::Stop(_) | Task::Gate(_) => {
            task.mover().zip(target).is_some_and(|(mover, target)| seen.moved(mover, task, target))
        }
        Task::StartClock => true,
        Task::Passes(count) => attempt.passes - attempt.passes_before >= *count,
        Task::Receives(name) => seen.of_kind(EventKind::Receive).any(|event| event.who == *name),
        Task::Tag(name) => seen.contacts().any(|(_, other)| other == name),
        // One who plays it on first time has still won it.
        Task::WinBall => {
            seen.has_ball(Team::A) || seen.of_kind(EventKind::Interception).any(|event| seen.is_ours(&event.who))
        }
        Task::Score => seen.goal_by(Team::A),
        Task::HoldOut(seconds) => seen.now - attempt.done_at >= seconds - 1e-4,
        Task::Win => {
            let is_time = attempt.objective.time_limit().is_some_and(|limit| seen.now >= limit - 1e-4);
            (is_time || seen.has(EventKind::FullTime)) && seen.score.0[0] > seen.score.0[1]
        }
    }
}
