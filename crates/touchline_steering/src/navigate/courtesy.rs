//! Breaking deadlocks on the spot: whoever is held up claims right of way, and those in front step aside.
//!
//! Claims are strictly ordered, so of two who block each other exactly one gives way. He passes the claim on to
//! whoever is in his own way. What a step aside cannot solve is left to the marshal.

use bevy::math::Vec2;

use super::follow::{Leg, NEAR};
use super::glance::GLANCE;
use super::headway::slowness;
use super::outlook::Outlook;
use crate::agent::{Intent, Neighbor};
use crate::units::{Metres, MetresPerSecond, Seconds};

/// Gaining less than `HEADWAY` in `PATIENCE` counts as being held up.
const HEADWAY: Metres = 0.5;
const PATIENCE: Seconds = 1.3;
/// One who is under the marshal's orders waits less.
const ORDERED_PATIENCE: Seconds = 0.6;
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
/// Two goals need this much between the bodies on them, or they are one goal.
const SPOT_ROOM: Metres = 0.07;
/// He settles this near to one who has his goal, and stays settled up to the second gap.
const BESIDE: [Metres; 2] = [0.25, 1.2];
/// Beside those who have his goal, he settles once he has gained nothing for this long.
const SETTLING_TIME: Seconds = 0.8;
/// How many times a claim can be passed on.
const RELAYS: u32 = 8;

/// Whose claim is the stronger, the weakest first. Between equals it is the earlier agent's.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    /// Going back to a goal matters less than another's first journey.
    Returning,
    FirstJourney,
    LetThrough,
    MakingWay,
}

/// Why here is as good as it gets.
#[derive(Clone, Copy, Debug, PartialEq)]
enum CrowdedOut {
    /// By the one he is after, or by those who have the same goal.
    InCompany,
    /// By someone who will not move.
    KeptOff,
}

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
    crowded_out: Option<CrowdedOut>,
}

impl Courtesy {
    pub fn is_kept_off(&self) -> bool {
        self.crowded_out == Some(CrowdedOut::KeptOff)
    }

    /// What to do in place of `leg`, and what to tell the neighbours.
    pub fn negotiate(
        &mut self,
        leg: Option<Leg>,
        precedence: Precedence,
        chasing: bool,
        glance: bool,
        outlook: &Outlook,
    ) -> (Leg, Intent) {
        let (agent, dt, scale) = (&outlook.agent, outlook.dt, outlook.scale);
        let mut wish = leg.unwrap_or_else(|| Leg::still(agent.position));
        let is_new_goal = wish.end.distance_squared(self.mark.0) > (NEAR * scale).powi(2);
        if wish.remaining < self.mark.1 - (HEADWAY * scale).min(self.mark.1 / 2.0) || is_new_goal {
            (self.mark, self.held_up) = ((wish.end, wish.remaining), 0.0);
        }
        self.crowded_out.take_if(|_| is_new_goal);
        let resting = wish.speed == 0.0 || self.crowded_out.is_some();
        if resting || self.aside.is_some() {
            (self.mark.1, self.held_up, self.claiming) = (wish.remaining + 2.0 * HEADWAY * scale, 0.0, 0.0);
        }
        self.held_up += dt;
        let patience = if precedence >= Precedence::LetThrough { ORDERED_PATIENCE } else { PATIENCE };
        let is_held_up = self.held_up > patience && self.held_up > patience * slowness(agent).sqrt();
        self.claiming = if is_held_up { CLAIM_TIME } else { self.claiming - dt };
        self.aside.take_if(|aside| aside.time_left <= 0.0);
        let own_rank = if self.claiming > 0.0 { rank_of(outlook.me.unwrap_or(0), precedence) } else { 0 };
        let is_troubled = resting || self.aside.is_some() || self.held_up > SETTLING_TIME || own_rank > 0;
        if glance && (is_troubled || outlook.world.has_claims || wish.remaining < 2.0 * notice_range(outlook)) {
            self.look_round(leg, own_rank, chasing, outlook);
        }

        let mut intent = Intent {
            courteous: true,
            resting,
            giving_way: self.aside.is_some(),
            chasing,
            rank: own_rank,
            spot: leg.map(|leg| leg.end),
            ..Intent::default()
        };
        if let Some(aside) = &mut self.aside {
            let (direction, speed) = aside.velocity.normalize_and_length();
            let (speed, remaining) = (speed.min(agent.max_speed), 0.4 * scale);
            aside.time_left -= dt;
            aside.boxed_in = if agent.velocity.dot(direction) < speed * 0.3 {
                aside.boxed_in + dt
            } else {
                (aside.boxed_in - dt).max(0.0)
            };
            wish = Leg { direction, speed, remaining, end: agent.position + direction * remaining };
            (intent.rank, intent.resting) = (if aside.boxed_in > BOXED_IN_TIME { aside.relayed } else { 0 }, false);
        } else if self.crowded_out.is_some() {
            wish.speed = 0.0;
        }
        intent.way = wish.direction * wish.remaining.min(CLAIM_REACH * scale);
        (wish, intent)
    }

    fn look_round(&mut self, leg: Option<Leg>, own_rank: u32, chasing: bool, outlook: &Outlook) {
        let (agent, world, scale) = (&outlook.agent, outlook.world, outlook.scale);
        let was_settled = self.crowded_out.take().is_some();
        let beside = BESIDE[usize::from(was_settled)] * scale;
        let mut strongest = own_rank;
        let (was_aside, mut pressed) = (self.aside, false);
        outlook.neighbors(notice_range(outlook), |id, other| {
            let intent = world.intents.get(id).copied().unwrap_or_default();
            let (offset, touching) = (agent.position - other.position, agent.radius + other.radius);
            let is_on = |goal: Vec2, point: Vec2| point.distance_squared(goal) < (touching + SPOT_ROOM * scale).powi(2);
            let wants_it_too = leg.zip(intent.spot).is_some_and(|(leg, spot)| is_on(leg.end, spot));
            if let Some(leg) = leg.filter(|leg| wants_it_too || is_on(leg.end, other.position)) {
                // From behind a wall he is not there yet, however near he is to those who are.
                let can_see_it = || world.obstacles.is_clear(agent.position, leg.end, agent.radius / 4.0);
                if leg.speed > 0.0 && offset.length() < touching + beside && can_see_it() {
                    let rival = Rival {
                        body: other,
                        intent,
                        wants_it_too,
                        is_on_it: is_on(leg.end, other.position),
                        was_settled,
                    };
                    self.crowded_out = self.crowded_out.or(self.crowded_out_by(rival, &leg, chasing, outlook));
                }
            }
            let is_after_me = intent.chasing && intent.spot.is_some_and(|spot| is_on(agent.position, spot));
            // Those who are there do not make way for one who has their goal in plain sight, and can settle beside them.
            let he_sees = |goal: Vec2| world.obstacles.is_clear(other.position, goal, other.radius * 0.8);
            let is_in_company = was_settled || leg.is_some_and(|leg| leg.remaining < 2.0 * touching);
            if is_after_me || (wants_it_too && is_in_company && intent.rank > 0 && intent.spot.is_some_and(he_sees)) {
                return;
            }
            if intent.rank <= own_rank {
                // A claim lasts for as long as someone just ahead is still backing away from it.
                let ahead = || {
                    leg.is_some_and(|leg| {
                        offset.dot(leg.direction) < -0.6 * offset.length()
                            && offset.length() < touching + CLAIM_REACH * scale
                    })
                };
                self.claiming = if own_rank > 0 && intent.giving_way && ahead() { CLAIM_TIME } else { self.claiming };
                return;
            }
            let (way, reach) = intent.way.normalize_and_length();
            let (ahead, aside) = (offset.dot(way), way.perp_dot(offset));
            let intrusion = touching + CLAIM_ROOM * scale - (ahead - reach).max(0.0).hypot(aside);
            // Standing aside for one who is behind him in the same queue would only hold both up.
            let leads_him =
                |leg: &Leg| leg.direction.dot(way) > 0.0 && offset.dot(leg.direction + way) > touching * 0.2;
            let is_queueing =
                !was_settled && was_aside.is_none() && leg.is_some_and(|leg| leg.speed > 0.0 && leads_him(&leg));
            if ahead < 0.0 || is_queueing {
                return;
            }
            if intrusion <= 0.0 {
                // Just clear of the way, he waits there for the other to pass.
                if let Some(waiting) = self.aside.as_mut().filter(|_| !pressed && intrusion > -WAITING_ROOM * scale) {
                    (waiting.velocity, waiting.time_left) = (Vec2::ZERO, STEP_ASIDE_TIME);
                }
            } else if intent.rank > strongest {
                (strongest, pressed) = (intent.rank, true);
                let boxed_in = was_aside.map_or(0.0, |aside| aside.boxed_in);
                let relayed = if intent.rank.is_multiple_of(RELAYS + 1) { 0 } else { intent.rank - 1 };
                let speed = (0.4 * scale + 3.0 * intrusion).min(STEP_ASIDE_SPEED * scale);
                let velocity = step_aside(way, offset, boxed_in, outlook) * speed;
                self.aside = Some(StepAside { velocity, relayed, boxed_in, time_left: STEP_ASIDE_TIME });
            }
        });
    }

    fn crowded_out_by(&self, rival: Rival, leg: &Leg, chasing: bool, outlook: &Outlook) -> Option<CrowdedOut> {
        let (agent, other, speed) = (&outlook.agent, rival.body, rival.body.velocity.length() / outlook.scale);
        let his_way = other.position.distance(rival.intent.spot.unwrap_or(leg.end));
        let is_nearer = his_way < agent.position.distance(leg.end);
        // He slides on round those who have settled for as long as that brings him nearer, which keeps a group round.
        let can_do_no_better = rival.was_settled || rival.is_on_it || self.held_up > SETTLING_TIME;
        // When several get there at once, none can settle until some stop pressing.
        let is_close = leg.remaining < 2.0 * (agent.radius + other.radius);
        let is_stand_off = speed < 0.3 && is_close && self.held_up > SETTLING_TIME;
        let has_stopped = rival.intent.resting || is_stand_off || rival.was_settled;
        let is_shut_out = is_close && (rival.was_settled || self.held_up > PATIENCE);
        let shares_it = rival.wants_it_too && (is_nearer || is_shut_out) && has_stopped && can_do_no_better;
        if shares_it || (chasing && rival.is_on_it && speed < 0.3) {
            Some(CrowdedOut::InCompany)
        } else {
            (rival.is_on_it && !rival.intent.courteous && speed < 0.1).then_some(CrowdedOut::KeptOff)
        }
    }
}

/// A neighbour who has something to do with the agent's goal.
#[derive(Clone, Copy)]
struct Rival<'a> {
    body: &'a Neighbor,
    intent: Intent,
    wants_it_too: bool,
    is_on_it: bool,
    /// Whether the agent had settled already.
    was_settled: bool,
}

/// How far off a neighbour can matter.
fn notice_range(outlook: &Outlook) -> Metres {
    outlook.agent.radius + outlook.world.largest_radius + (CLAIM_REACH + WAITING_ROOM) * outlook.scale
}

/// Which way to step for one who is coming along `way`, and from whom the agent is at `offset`.
fn step_aside(way: Vec2, offset: Vec2, boxed_in: Seconds, outlook: &Outlook) -> Vec2 {
    let (agent, scale) = (&outlook.agent, outlook.scale);
    let side = way.perp() * if way.perp_dot(offset) < -0.05 * scale { -1.0 } else { 1.0 };
    let is_free = |step: &Vec2| {
        outlook.world.obstacles.cast(agent.position, *step, agent.radius + 0.04 * scale, 0.3 * scale).is_none()
    };
    let steps = [side + way * 0.25, offset, way, way - side * 0.7, side - way * 0.5].map(Vec2::normalize_or_zero);
    // While one way stays blocked he tries the next.
    steps.into_iter().filter(is_free).cycle().nth((boxed_in / RETRY_TIME) as usize % 60).unwrap_or(way)
}

/// The remainder counts the relays left.
fn rank_of(place: usize, precedence: Precedence) -> u32 {
    (((precedence as u32 + 1) << 21) - place.min(1 << 20) as u32) * (RELAYS + 1) + RELAYS
}
