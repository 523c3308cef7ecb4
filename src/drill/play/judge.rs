//! Judging one try at an objective, tick by tick.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{Collider, Sensor};
use touchline_steering::plugin::{Clock, Perception, Roster};

use super::attempt::Attempt;
use super::evidence::{Evidence, Target};
use super::script::Script;
use super::{endings, tasks};
use crate::drill::file::Task;
use crate::football::{Ground, Players, Possession, Referee, Shootout};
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
    (ground, players, possession, referee): (Res<Ground>, Res<Players>, Res<Possession>, Res<Referee>),
    (clock, score, script, shootout): (Res<Clock>, Res<Score>, Res<Script>, Option<Res<Shootout>>),
    mut events: ResMut<TickEvents>,
    sensors: Query<(&TaskSensor, &Transform, &Collider)>,
) {
    if attempt.outcome.is_some() {
        return;
    }
    let seen = Evidence {
        roster: &roster,
        ball: ball.0,
        perception: &perception,
        ground: &ground,
        events: &events,
        holder: possession.holder().map(|holder| &players[holder]),
        is_dead_ball: referee.restart().is_some(),
        score: *score,
        now: clock.now(),
        has_orders_due: script.has_orders_due(),
    };
    let target_of = |task: usize| {
        let (_, transform, collider) = sensors.iter().find(|(sensor, ..)| sensor.0 == task)?;
        Some(Target { at: transform.translation.truncate(), collider })
    };
    let done_before = attempt.done;
    tasks::advance(&mut attempt, &seen, &target_of);
    attempt.outcome = endings::outcome(&attempt, &attempt.objective.tasks[done_before..attempt.done], &seen);
    if let (Some(outcome), Some(shootout)) = (&mut attempt.outcome, shootout.filter(|_| referee.is_over())) {
        outcome.reason = shootout.verdict();
    }
    attempt.ended_at = seen.now;
    endings::follow_ball(&mut attempt, &seen);
    for task in done_before..attempt.done {
        events.report(EventKind::Task, "referee", Some(&(task + 1).to_string()), Vec2::ZERO);
    }
}
