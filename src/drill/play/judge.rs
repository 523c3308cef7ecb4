//! Judging one try at an objective, tick by tick.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{Collider, Sensor};
use touchline_steering::plugin::{Clock, Perception, Roster};

use super::attempt::{Attempt, Outcome};
use super::evidence::Evidence;
use super::script::Script;
use crate::drill::file::{Measure, Task};
use crate::football::{Ground, Players, Possession};
use crate::sim::{EventKind, Score, TickEvents, TrackedBall};

/// The sensor of the task at this place in the objective.
#[derive(Component)]
pub(super) struct TaskSensor(usize);

pub(super) fn task_sensor(index: usize, task: &Task) -> Option<impl Bundle + use<>> {
    let (at, collider) = match task {
        Task::Reach(zone) | Task::Stop(zone) => (
            zone.at,
            zone.size.map_or(Collider::ball(zone.radius), |size| Collider::cuboid(size.x / 2.0, size.y / 2.0)),
        ),
        Task::Gate(gate) => (gate.from, Collider::segment(Vec2::ZERO, gate.to - gate.from)),
        _ => return None,
    };
    let transform = Transform::from_translation(at.extend(0.0));
    Some((TaskSensor(index), collider, Sensor, transform, GlobalTransform::from(transform)))
}

pub(super) fn judge_attempt(
    mut attempt: ResMut<Attempt>,
    (roster, ball, perception): (Res<Roster>, Res<TrackedBall>, Res<Perception>),
    (ground, players, possession): (Res<Ground>, Res<Players>, Res<Possession>),
    (clock, score, script): (Res<Clock>, Res<Score>, Res<Script>),
    mut events: ResMut<TickEvents>,
    sensors: Query<(&TaskSensor, &Transform, &Collider)>,
) {
    if attempt.outcome.is_some() {
        return;
    }
    let holder = possession.holder().map(|holder| players[holder].team);
    let more_to_come = script.has_orders_due()
        || matches!(attempt.objective.tasks.get(attempt.done), None | Some(Task::HoldOut(_) | Task::Win));
    let seen = Evidence {
        roster: &roster,
        ball: ball.0,
        perception: &perception,
        events: &events,
        holder,
        score: *score,
        now: clock.now(),
        more_to_come,
    };
    attempt.passes += seen.of_kind(EventKind::Receive).filter(|event| seen.is_ours(&event.who)).count() as u32;

    let done_before = attempt.done;
    while let Some(task) = attempt.objective.tasks.get(attempt.done) {
        let sensor = sensors
            .iter()
            .find(|(sensor, ..)| sensor.0 == attempt.done)
            .map(|(_, at, collider)| (at.translation.truncate(), collider));
        // One goal, pass or touch does not count for two tasks alike.
        let repeat = attempt.objective.tasks[done_before..attempt.done].contains(task);
        if repeat || !seen.completes(task, sensor, &attempt) {
            break;
        }
        if *task == Task::StartClock {
            attempt.clock_from = Some(seen.now);
        }
        (attempt.done, attempt.done_at, attempt.passes_before) = (attempt.done + 1, seen.now, attempt.passes);
    }

    let (objective, result) = (&attempt.objective, attempt.standing(seen.now, seen.score));
    let next = objective.tasks.get(attempt.done);
    let finished = next.is_none() && !objective.tasks.is_empty();
    let broken = objective
        .limits
        .iter()
        .find_map(|limit| seen.breach(*limit, !finished, attempt.clicks))
        .or_else(|| seen.dead_end(next?, &ground));
    let lasts = matches!(objective.measure, Measure::Survival | Measure::Passes);
    let ending = match broken {
        Some(reason) if lasts && objective.medal(result).is_some() => Some((Some(result), reason)),
        Some(reason) => {
            Some((None, next.map_or(reason.clone(), |task| format!("{reason} You still had to {}.", task.describe()))))
        }
        None => finished.then(|| (Some(result), "Completed.".to_owned())),
    };
    if let Some((result, reason)) = ending {
        let medal = result.and_then(|result| objective.medal(result));
        (attempt.outcome, attempt.ended_at) = (Some(Outcome { result, medal, reason }), seen.now);
    }
    for task in done_before..attempt.done {
        events.report(EventKind::Task, "referee", Some(&(task + 1).to_string()), Vec2::ZERO);
    }
}
