//! Breaking deadlocks: whoever is held up claims right of way, and those in front step aside.
//!
//! Claims are strictly ordered, so of two who block each other exactly one gives way. He passes the claim on to
//! whoever is in his own way.

use bevy::math::Vec2;

use super::follow::Leg;
use crate::steering::Context;
use crate::units::{Metres, MetresPerSecond, Seconds};

/// Gaining less than `HEADWAY` in `PATIENCE` counts as being held up.
const HEADWAY: Metres = 0.5;
const PATIENCE: Seconds = 0.9;
const CLAIM_TIME: Seconds = 1.2;
const STEP_ASIDE_TIME: Seconds = 0.5;
const STEP_ASIDE_SPEED: MetresPerSecond = 2.0;
/// How far ahead a claim reaches, and how much wider than two bodies.
const CLAIM_REACH: Metres = 1.5;
const CLAIM_ROOM: Metres = 0.25;
/// How many times a claim can be passed on.
const RELAYS: u32 = 4;

/// What an agent shows its neighbours of its plans.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Intent {
    /// Whether it takes part at all.
    courteous: bool,
    /// Whether it has come as near to its goal as it is going to, or has none.
    resting: bool,
    /// Its claim to right of way; zero for none.
    pub(super) rank: u32,
    /// The stretch of ground ahead that the claim is for.
    way: Vec2,
    spot: Option<Vec2>,
}

impl Intent {
    pub(in crate::steering) fn settled_for(&self, goal: Vec2) -> bool {
        self.resting && self.spot == Some(goal)
    }

    pub(super) fn yields_to(&self, rank: u32) -> bool {
        self.courteous && self.rank < rank
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Courtesy {
    /// The end of the route, and the distance to it when headway was last made.
    mark: (Vec2, Metres),
    held_up: Seconds,
    claiming: Seconds,
    /// The direction to step, the claim being passed on, and the time left.
    aside: (Vec2, u32, Seconds),
    /// Someone who will not move has the goal, so here is as good as it gets.
    crowded_out: bool,
}

impl Courtesy {
    /// What to do in place of `leg`, and what to tell the neighbours.
    pub fn negotiate(&mut self, leg: Option<Leg>, glance: bool, context: &Context) -> (Leg, Intent) {
        let (agent, dt) = (&context.agent, context.dt);
        let mut wish = leg.unwrap_or_else(|| Leg::still(agent.position));
        if wish.remaining < self.mark.1 - HEADWAY.min(self.mark.1 / 2.0) || wish.end.distance_squared(self.mark.0) > 1.0 {
            (self.mark, self.held_up) = ((wish.end, wish.remaining), 0.0);
        }
        let resting = wish.speed == 0.0 || self.crowded_out;
        if resting {
            (self.mark.1, self.held_up, self.claiming) = (wish.remaining + 2.0 * HEADWAY, 0.0, 0.0);
        }
        self.held_up += dt;
        self.claiming = if self.held_up > PATIENCE { CLAIM_TIME } else { self.claiming - dt };
        self.aside.2 -= dt;
        let own_rank = if self.claiming > 0.0 { rank_of(context.me.unwrap_or(0)) } else { 0 };
        if glance {
            self.look_round(leg, own_rank, context);
        }

        let mut intent = Intent { courteous: true, resting, rank: own_rank, way: Vec2::ZERO, spot: leg.map(|leg| leg.end) };
        if self.aside.2 > 0.0 {
            let (direction, speed) = (self.aside.0, STEP_ASIDE_SPEED.min(agent.max_speed));
            wish = Leg { direction, speed, remaining: 0.5, end: agent.position + direction * 0.5 };
            (intent.rank, intent.resting) = (own_rank.max(self.aside.1), false);
        } else if self.crowded_out {
            wish.speed = 0.0;
        }
        intent.way = wish.direction * wish.remaining.min(CLAIM_REACH);
        (wish, intent)
    }

    fn look_round(&mut self, leg: Option<Leg>, own_rank: u32, context: &Context) {
        let (agent, world) = (&context.agent, context.world);
        let was_crowded_out = std::mem::take(&mut self.crowded_out);
        let mut strongest = own_rank.max(if self.aside.2 > 0.0 { self.aside.1 } else { 0 });
        context.neighbors(agent.radius + world.largest_radius + CLAIM_REACH + CLAIM_ROOM, |id, other| {
            let intent = world.intents.get(id).copied().unwrap_or_default();
            let (offset, touching) = (agent.position - other.position, agent.radius + other.radius);
            if let Some(leg) = leg {
                let is_mine = |point: Vec2| point.distance(leg.end) < touching + 0.05;
                let sits_there = !intent.courteous && other.velocity.length() < 0.1 && is_mine(other.position);
                let wants_it_too = intent.spot.is_some_and(is_mine);
                let nearer = other.position.distance(intent.spot.unwrap_or(leg.end)) < agent.position.distance(leg.end);
                let beside = offset.length() < touching + if was_crowded_out { 0.6 } else { 0.25 };
                let rivals = wants_it_too && (intent.resting || (self.held_up > PATIENCE / 2.0 && other.velocity.length() < 0.3));
                self.crowded_out |= beside && leg.speed > 0.0 && (sits_there || (rivals && nearer));
                if wants_it_too {
                    return;
                }
            }
            let (way, reach) = intent.way.normalize_and_length();
            let (ahead, aside) = (offset.dot(way), way.perp_dot(offset));
            let in_the_way = ahead > 0.0 && (ahead - reach).max(0.0).hypot(aside) < touching + CLAIM_ROOM;
            if intent.rank > strongest && in_the_way {
                strongest = intent.rank;
                let side = way.perp() * if aside < -0.05 { -1.0 } else { 1.0 };
                let is_free = |step: &Vec2| world.obstacles.cast(agent.position, *step, agent.radius + 0.04, 0.3).is_none();
                let steps = [side + way * 0.5, way + side * 0.2, way, way - side].map(Vec2::normalize_or_zero);
                let relayed = if intent.rank.is_multiple_of(RELAYS + 1) { 0 } else { intent.rank - 1 };
                self.aside = (steps.into_iter().find(is_free).unwrap_or(way), relayed, STEP_ASIDE_TIME);
            }
        });
    }
}

/// Earlier agents outrank later ones. The remainder counts the relays left.
fn rank_of(place: usize) -> u32 {
    ((1 << 24) - place.min(1 << 20) as u32) * (RELAYS + 1) + RELAYS
}
