//! Breaking deadlocks: whoever is held up claims right of way, and those in front step aside.
//!
//! Claims are strictly ordered, so of two who block each other exactly one gives way. He passes the claim on to
//! whoever is in his own way.

use bevy::math::Vec2;

use super::follow::Leg;
use super::glance::GLANCE;
use super::outlook::Outlook;
use crate::agent::Intent;
use crate::units::{Metres, MetresPerSecond, Seconds};

/// Gaining less than `HEADWAY` in `PATIENCE` counts as being held up.
const HEADWAY: Metres = 0.5;
const PATIENCE: Seconds = 1.3;
const CLAIM_TIME: Seconds = 0.6;
const STEP_ASIDE_TIME: Seconds = GLANCE * 1.4;
const STEP_ASIDE_SPEED: MetresPerSecond = 2.2;
/// How long he tries to step aside before passing the claim on.
const BOXED_IN_TIME: Seconds = 0.17;
const RETRY_TIME: Seconds = 0.8;
/// How far ahead a claim reaches, how much wider than two bodies it is, and how far beyond that people wait.
const CLAIM_REACH: Metres = 0.55;
const CLAIM_ROOM: Metres = 0.22;
const WAITING_ROOM: Metres = 0.8;
/// How many times a claim can be passed on.
const RELAYS: u32 = 8;

#[derive(Clone, Copy, Debug)]
struct StepAside {
    /// Zero once he is out of the way and only waiting.
    velocity: Vec2,
    /// The claim that he passes on if he is boxed in himself.
    relayed: u32,
    boxed_in: Seconds,
    time_left: Seconds,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Courtesy {
    /// The end of the route, and the distance to it when headway was last made.
    mark: (Vec2, Metres),
    held_up: Seconds,
    claiming: Seconds,
    aside: Option<StepAside>,
    /// Someone who will not move has the goal, so here is as good as it gets.
    crowded_out: bool,
    /// The goal he has already been at once. Going back to it matters less than another's first journey.
    reached: Option<Vec2>,
}

impl Courtesy {
    /// What to do in place of `leg`, and what to tell the neighbours.
    pub fn negotiate(&mut self, leg: Option<Leg>, glance: bool, outlook: &Outlook) -> (Leg, Intent) {
        let (agent, dt) = (&outlook.agent, outlook.dt);
        let mut wish = leg.unwrap_or_else(|| Leg::still(agent.position));
        if wish.remaining < self.mark.1 - HEADWAY.min(self.mark.1 / 2.0) || wish.end.distance_squared(self.mark.0) > 1.0
        {
            (self.mark, self.held_up) = ((wish.end, wish.remaining), 0.0);
        }
        let resting = wish.speed == 0.0 || self.crowded_out;
        self.reached = if resting { Some(wish.end) } else { self.reached };
        if resting || self.aside.is_some() {
            (self.mark.1, self.held_up, self.claiming) = (wish.remaining + 2.0 * HEADWAY, 0.0, 0.0);
        }
        self.held_up += dt;
        self.claiming = if self.held_up > PATIENCE { CLAIM_TIME } else { self.claiming - dt };
        self.aside.take_if(|aside| aside.time_left <= 0.0);
        let own_rank =
            if self.claiming > 0.0 { rank_of(outlook.me.unwrap_or(0), self.reached == Some(wish.end)) } else { 0 };
        if glance {
            self.look_round(leg, own_rank, outlook);
        }

        let mut intent = Intent {
            courteous: true,
            resting,
            giving_way: self.aside.is_some(),
            rank: own_rank,
            way: Vec2::ZERO,
            spot: leg.map(|leg| leg.end),
        };
        if let Some(aside) = &mut self.aside {
            let (direction, speed) = aside.velocity.normalize_and_length();
            aside.time_left -= dt;
            aside.boxed_in = if agent.velocity.dot(direction) < speed * 0.3 {
                aside.boxed_in + dt
            } else {
                (aside.boxed_in - dt).max(0.0)
            };
            wish = Leg {
                direction,
                speed: speed.min(agent.max_speed),
                remaining: 0.4,
                end: agent.position + direction * 0.4,
            };
            (intent.rank, intent.resting) = (if aside.boxed_in > BOXED_IN_TIME { aside.relayed } else { 0 }, false);
        } else if self.crowded_out {
            wish.speed = 0.0;
        }
        intent.way = wish.direction * wish.remaining.min(CLAIM_REACH);
        (wish, intent)
    }

    fn look_round(&mut self, leg: Option<Leg>, own_rank: u32, outlook: &Outlook) {
        let (agent, world) = (&outlook.agent, outlook.world);
        let was_crowded_out = std::mem::take(&mut self.crowded_out);
        let mut strongest = own_rank;
        let (was_aside, mut pressed) = (self.aside, false);
        outlook.neighbors(agent.radius + world.largest_radius + CLAIM_REACH + WAITING_ROOM, |id, other| {
            let intent = world.intents.get(id).copied().unwrap_or_default();
            let (offset, touching) = (agent.position - other.position, agent.radius + other.radius);
            let near_my_spot = |leg: &Leg| {
                [Some(other.position), intent.spot]
                    .iter()
                    .flatten()
                    .any(|point| point.distance_squared(leg.end) < (touching + 0.05).powi(2))
            };
            if let Some(leg) = leg.filter(near_my_spot) {
                let is_mine = |point: Vec2| point.distance(leg.end) < touching + 0.05;
                let sits_there = !intent.courteous && other.velocity.length() < 0.1 && is_mine(other.position);
                let wants_it_too = intent.spot.is_some_and(is_mine);
                let nearer = other.position.distance(intent.spot.unwrap_or(leg.end)) < agent.position.distance(leg.end);
                let beside = offset.length() < touching + if was_crowded_out { 0.6 } else { 0.25 };
                let rivals = wants_it_too
                    && (intent.resting || (self.held_up > PATIENCE / 2.0 && other.velocity.length() < 0.3));
                self.crowded_out |= beside && leg.speed > 0.0 && (sits_there || (rivals && nearer));
                if wants_it_too {
                    return;
                }
            }
            if intent.rank <= own_rank {
                // A claim lasts for as long as someone just ahead is still backing away from it.
                let ahead = || {
                    leg.is_some_and(|leg| {
                        offset.dot(leg.direction) < -0.6 * offset.length() && offset.length() < touching + CLAIM_REACH
                    })
                };
                self.claiming = if own_rank > 0 && intent.giving_way && ahead() { CLAIM_TIME } else { self.claiming };
                return;
            }
            let (way, reach) = intent.way.normalize_and_length();
            let (ahead, aside) = (offset.dot(way), way.perp_dot(offset));
            let intrusion = touching + CLAIM_ROOM - (ahead - reach).max(0.0).hypot(aside);
            if ahead < 0.0 {
                return;
            }
            if intrusion <= 0.0 {
                // Just clear of the way, he waits there for the other to pass.
                if let Some(waiting) = self.aside.as_mut().filter(|_| !pressed && intrusion > -WAITING_ROOM) {
                    (waiting.velocity, waiting.time_left) = (Vec2::ZERO, STEP_ASIDE_TIME);
                }
            } else if intent.rank > strongest {
                (strongest, pressed) = (intent.rank, true);
                let side = way.perp() * if aside < -0.05 { -1.0 } else { 1.0 };
                let is_free =
                    |step: &Vec2| world.obstacles.cast(agent.position, *step, agent.radius + 0.04, 0.3).is_none();
                let steps =
                    [side + way * 0.25, offset, way, way - side * 0.7, side - way * 0.5].map(Vec2::normalize_or_zero);
                // While one way stays blocked he tries the next, so that no knot can hold for good.
                let boxed_in = was_aside.map_or(0.0, |aside| aside.boxed_in);
                let step =
                    steps.into_iter().filter(is_free).cycle().nth((boxed_in / RETRY_TIME) as usize % 60).unwrap_or(way);
                let relayed = if intent.rank.is_multiple_of(RELAYS + 1) { 0 } else { intent.rank - 1 };
                let velocity = step * (0.4 + 3.0 * intrusion).min(STEP_ASIDE_SPEED);
                self.aside = Some(StepAside { velocity, relayed, boxed_in, time_left: STEP_ASIDE_TIME });
            }
        });
    }
}

/// Those on their first journey outrank those returning, then earlier agents later ones. The remainder counts the relays left.
fn rank_of(place: usize, returning: bool) -> u32 {
    ((1 << 24) - (u32::from(returning) << 21) - place.min(1 << 20) as u32) * (RELAYS + 1) + RELAYS
}
