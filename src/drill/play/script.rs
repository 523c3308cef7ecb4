//! Orders written in a drill, given at a time or when something happens.

use std::collections::VecDeque;

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::plugin::{Clock, Perception, Roster, Waypoints};
use touchline_steering::units::{Metres, Seconds};

use super::attempt::Attempt;
use super::hand::Hand;
use super::looks::Onlooker;
use super::queue::{Orders, Voice};
use super::scene::Scene;
use crate::drill::file::{Cue, HUMAN_PAUSE, Trigger};
use crate::football::{Ground, Players, Possession, Referee};
use crate::sim::{EventKind, TickEvents};

/// This near the end of his run, a player has arrived.
pub(crate) const ARRIVED: Metres = 0.6;

/// With the ball at his feet he does not go back for the last stride or two.
pub(crate) const NEAR_ENOUGH: Metres = 2.0;
/// The time he takes over a first touch.
const SETTLING: Seconds = 0.3;

#[derive(Debug)]
struct Watched {
    cue: Cue,
    voice: Voice,
    seen: u32,
    /// For triggers that are states: the value that held on the last tick.
    held: Option<Vec2>,
}

#[derive(Resource, Debug, Default)]
pub(crate) struct Script {
    watched: Vec<Watched>,
    /// The cues that something may yet set off. A long script is mostly times, which need no watching.
    listening: Vec<usize>,
    /// Cues that have fired, in order of the time their orders are due.
    due: VecDeque<(Seconds, usize)>,
    coach_free_at: Seconds,
    /// With which the coach gives his.
    pub(super) hand: Hand,
}

impl Script {
    /// How many cues have yet to give their order for the first time.
    pub(crate) fn cues_left(&self) -> usize {
        let is_waiting = |index: &&usize| self.watched[**index].seen < self.watched[**index].cue.nth;
        self.due.len() + self.listening.iter().filter(is_waiting).count()
    }

    pub(crate) fn has_orders_due(&self) -> bool {
        !self.due.is_empty()
    }

    /// Adds cues; those for a time already past at `now` are left out.
    pub(super) fn add(&mut self, cues: &[Cue], voice: Voice, now: Seconds) {
        for cue in cues {
            let fixed = fixed_time(cue).filter(|_| cue.provided.is_empty() || cue.when == Trigger::Setup);
            if let Some(time) = fixed.map(|time| time + cue.after).filter(|time| *time >= now) {
                let is_clicked = voice == Voice::Coach && cue.when != Trigger::Setup;
                self.due.push_back((time + if is_clicked { self.hand.delay() } else { 0.0 }, self.watched.len()));
            }
            let is_past = fixed_time(cue).is_some_and(|time| time < now);
            self.listening.extend((fixed.is_none() && !is_past).then_some(self.watched.len()));
            self.watched.push(Watched { cue: cue.clone(), voice, seen: 0, held: None });
        }
        self.due.make_contiguous().sort_by(|a, b| a.0.total_cmp(&b.0));
    }
}

fn fixed_time(cue: &Cue) -> Option<Seconds> {
    match cue.when {
        Trigger::Setup | Trigger::Start => Some(0.0),
        Trigger::Time(time) => Some(time),
        _ => None,
    }
}

pub(super) fn give_due_orders(mut script: ResMut<Script>, clock: Res<Clock>, mut orders: ResMut<Orders>) {
    let Script { watched, due, coach_free_at, hand, .. } = &mut *script;
    let (begun, mut held_back) = (clock.now() - clock.dt * 0.99, Vec::new());
    while let Some((time, index)) = due.pop_front_if(|(time, _)| *time <= begun) {
        let Watched { cue, voice, .. } = &watched[index];
        if *voice == Voice::Coach && cue.when != Trigger::Setup {
            if begun < *coach_free_at {
                held_back.push((time, index));
                continue;
            }
            *coach_free_at = begun + HUMAN_PAUSE - clock.dt * 0.01;
        }
        let order = if *voice == Voice::Coach { hand.click(cue.order.clone()) } else { cue.order.clone() };
        orders.waiting.push((*voice, order));
    }
    held_back.into_iter().rev().for_each(|waiting| due.push_front(waiting));
}

pub(super) fn watch_for_cues(
    mut script: ResMut<Script>,
    scene: Option<ResMut<Scene>>,
    (ground, players): (If<Res<Ground>>, If<Res<Players>>),
    (possession, referee): (If<Res<Possession>>, If<Res<Referee>>),
    attempt: Option<Res<Attempt>>,
    (roster, perception, events, clock): (Res<Roster>, Res<Perception>, Res<TickEvents>, Res<Clock>),
    queues: Query<&Waypoints>,
) {
    let Some(mut scene) = scene else { return };
    scene.ticks_done = clock.tick;
    let happened =
        |name: &str, kinds: &[EventKind]| events.iter().any(|event| event.who == name && kinds.contains(&event.kind));
    // The entity and goal of a player who is at the end of his run, or has none.
    let standing = |name: &str, near: Metres| {
        let runner = roster.members().get(perception.named(name)?)?;
        let there = runner.goal.is_none_or(|goal| goal.distance(runner.agent.position) < near);
        (there && queues.get(runner.entity).is_ok_and(|queue| queue.0.is_empty()))
            .then_some((runner.entity, runner.goal))
    };
    let position_of = |name: &str| Some(roster.members().get(perception.named(name)?)?.agent.position);
    let onlooker = Onlooker {
        scene: &scene,
        players: &players,
        possession: &possession,
        referee: &referee,
        position_of: &position_of,
    };
    let Script { watched, listening, due, hand, .. } = &mut *script;
    listening.retain(|&index| {
        let watched = &mut watched[index];
        let mut becomes = |state: Option<Vec2>| std::mem::replace(&mut watched.held, state) != state && state.is_some();
        let fired = match &watched.cue.when {
            Trigger::Setup | Trigger::Start => true,
            Trigger::Time(time) => clock.now() >= *time,
            Trigger::Sees(look) => becomes(onlooker.sees(look).then_some(Vec2::ZERO)),
            Trigger::Receives(name) => {
                // A tackle or a save may only knock the ball away.
                let holds_it = possession.holder().is_some_and(|holder| players[holder].name == *name);
                happened(name, &[EventKind::Receive, EventKind::Control, EventKind::Interception])
                    || (holds_it && happened(name, &[EventKind::Tackle, EventKind::Save]))
            }
            Trigger::Kicks(name) => happened(name, &[EventKind::Pass, EventKind::Shot, EventKind::Clearance]),
            Trigger::Arrives(name) => becomes(standing(name, ARRIVED).and_then(|(_, goal)| goal)),
            Trigger::Ready(name) => {
                let (holder, since) =
                    (possession.holder().map(|holder| players[holder].entity), possession.held_since());
                let has_it = standing(name, NEAR_ENOUGH).is_some_and(|(entity, _)| holder == Some(entity));
                has_it && clock.now() >= since + SETTLING && becomes(Some(Vec2::splat(since)))
            }
            Trigger::Task(number) => {
                becomes(attempt.as_ref().filter(|attempt| attempt.done >= *number as usize).map(|_| Vec2::ZERO))
            }
            Trigger::InRange(range) => {
                let ours = possession.holder().filter(|&holder| players[holder].team == Team::A);
                becomes(
                    ours.filter(|_| possession.ball().spot().distance(ground.pitch.goal_for(Team::A)) < *range)
                        .map(|holder| Vec2::splat(holder as f32)),
                )
            }
        };
        watched.seen += u32::from(fired);
        let is_its_turn = watched.seen == watched.cue.nth || (watched.cue.repeat && watched.seen > watched.cue.nth);
        if fired && is_its_turn && watched.cue.provided.iter().all(|look| onlooker.sees(look)) {
            let delay = if watched.voice == Voice::Coach { hand.delay() } else { 0.0 };
            let time = clock.now() + watched.cue.after + delay;
            due.insert(due.partition_point(|(earlier, _)| *earlier <= time), (time, index));
        }
        watched.cue.repeat || watched.seen < watched.cue.nth
    });
}
