//! What one run remembers, and the stages in their order: route, courtesy, lane, guard.

use bevy::math::Vec2;

use super::courtesy::{Courtesy, Precedence};
use super::follow::{Follower, Leg, Shunned};
use super::glance::Glances;
use super::guard::safe_velocity;
use super::headway::Headway;
use super::lanes::Lane;
use super::manner::{BRUSQUE, CAREFUL};
use super::outlook::Outlook;
use super::stages::{KeepClear, KeepSpace};
use crate::agent::{Agent, Intent, Status, Steering};
use crate::geometry::{Hull, Obstacles};
use crate::route::{Plan, Planner, Request, Smoother, polyline_length};
use crate::units::{Metres, Seconds};

/// Crawling or stalled for this long, he is worth the marshal's attention.
pub(super) const TROUBLE: Seconds = 0.8;
/// An order that the marshal has not repeated for this long has lapsed.
const LEASE: Seconds = 1.0;

/// What a run must respect.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds<'a> {
    pub others: Option<&'a KeepSpace>,
    /// He picks a lane but accepts a bump, and so does without the guard and the courtesies.
    pub accepts_contact: bool,
    pub obstacles: Option<&'a KeepClear>,
    /// His goal is another agent, and beside him is near enough.
    pub is_chase: bool,
}

/// What the marshal can tell an agent to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    /// Carry on, with right of way.
    Go,
    Wait,
    StandAt(Vec2),
}

#[derive(Clone, Debug)]
struct Ordered {
    order: Order,
    time_left: Seconds,
    /// For the way to where he is to stand.
    follower: Follower,
}

/// How things stood when he gave up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Impasse {
    pub goal: Vec2,
    pub at: Vec2,
    /// How many were on his way.
    pub blockers: usize,
    pub obstacles: u64,
}

/// What the marshal needs to know of the last tick.
#[derive(Clone, Copy, Debug)]
pub(super) struct Journey {
    pub agent: Agent,
    pub goal: Option<Vec2>,
    /// None if he plans no routes, and so cannot be sent anywhere.
    pub smoother: Option<Smoother>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Navigator {
    pub intent: Intent,
    pub status: Status,
    /// The agent's clock up to which `intent` and `status` hold.
    pub fresh_until: f64,
    pub(super) journey: Option<Journey>,
    pub(super) headway: Headway,
    pub(super) impasse: Option<Impasse>,
    pub(super) follower: Follower,
    goal: Option<Vec2>,
    ordered: Option<Box<Ordered>>,
    courtesy: Courtesy,
    lane: Lane,
    glances: Glances,
    /// Whether this tick is one for the slower decisions.
    glancing: bool,
}

impl Navigator {
    /// Call once a tick, before anything else.
    pub fn begin_tick(&mut self, me: Option<usize>, clock: f64, dt: Seconds) {
        self.glancing = self.glances.is_due(me, dt);
        self.fresh_until = clock + f64::from(dt) * 1.5;
        if let Some(ordered) = &mut self.ordered {
            ordered.time_left -= dt.min(LEASE / 4.0);
            if ordered.time_left < 0.0 {
                self.dismiss();
            }
        }
    }

    /// Reads a few numbers from all over his state. Done for many in a row, the waits for memory overlap.
    #[inline]
    pub fn warm_up(&self) {
        std::hint::black_box(self.follower.warm_up() + self.headway.stalled + self.intent.way.x);
        std::hint::black_box((self.glancing, self.ordered.is_some(), self.courtesy.is_kept_off()));
    }

    pub fn request(&self) -> Option<Request> {
        self.follower.request
    }

    pub fn wants_route(&self) -> bool {
        self.request().is_some() || self.ordered.as_ref().is_some_and(|ordered| ordered.follower.request.is_some())
    }

    /// Answers [`Self::request`]. True if it is news that the goal cannot be reached.
    pub fn accept(&mut self, plan: Plan) -> bool {
        self.follower.accept(plan)
    }

    /// Plans whatever he has asked for. True if it is news that the goal cannot be reached.
    pub fn plan(&mut self, planner: &mut Planner, obstacles: &Obstacles) -> bool {
        if let Some(ordered) = &mut self.ordered
            && let Some(plan) = ordered.follower.plan(planner, obstacles)
        {
            ordered.follower.accept(plan);
        }
        self.follower.plan(planner, obstacles).is_some_and(|plan| self.follower.accept(plan))
    }

    pub fn curve(&self) -> Option<&[Vec2]> {
        match self.order() {
            Some(Order::StandAt(_)) => self.ordered.as_ref()?.follower.curve(),
            _ => self.follower.curve(),
        }
    }

    /// The rest of the way to his own goal.
    pub fn way_ahead(&self) -> Vec<Vec2> {
        match self.status {
            Status::Idle | Status::Arrived => Vec::new(),
            _ => match self.follower.ahead() {
                Some([_passed, rest @ ..]) => rest.to_vec(),
                _ => self.goal.into_iter().collect(),
            },
        }
    }

    pub fn out_of_reach(&self) -> Option<Vec2> {
        self.follower.out_of_reach
    }

    /// Where to make for on this tick: `goal`, unless he has given up or is under orders.
    #[inline]
    pub fn destination(&mut self, goal: Option<Vec2>, smoother: Option<Smoother>, outlook: &Outlook) -> Option<Vec2> {
        self.goal = goal;
        if self.glancing {
            self.journey = Some(Journey { agent: outlook.agent, goal, smoother });
        }
        let is_elsewhere = |goal: Vec2, old: Vec2| goal.distance(old) > outlook.agent.radius;
        if self.impasse.take_if(|impasse| goal.is_none_or(|goal| is_elsewhere(goal, impasse.goal))).is_some() {
            self.headway = Headway::default();
        }
        if goal.is_none() {
            (self.follower, self.headway) = (Follower::default(), Headway::default());
        }
        self.status = match goal {
            None => Status::Idle,
            Some(_) if self.impasse.is_some() => Status::Blocked,
            Some(_) if self.follower.out_of_reach.is_some() => Status::Unreachable,
            Some(_) => Status::Moving,
        };
        match self.order() {
            Some(Order::StandAt(spot)) => Some(spot),
            Some(Order::Wait) => None,
            _ => goal.filter(|_| self.impasse.is_none()),
        }
    }

    /// The next leg of the way to his [destination](Self::destination), asking for a route if one is needed.
    pub fn lead(&mut self, destination: Vec2, smoother: Smoother, outlook: &mut Outlook) -> Leg {
        let aside = self.ordered.as_mut().filter(|ordered| ordered.order != Order::Go);
        let follower = aside.map_or(&mut self.follower, |ordered| &mut ordered.follower);
        follower.lead(destination, smoother, self.glancing, outlook)
    }

    /// Whether he is off his own way, on the marshal's orders.
    pub fn is_diverted(&self) -> bool {
        self.order().is_some_and(|order| order != Order::Go)
    }

    /// The steering nearest to `leg` that keeps within `bounds`. With no leg he stands, unless he is in the way.
    pub fn constrain(&mut self, leg: Option<Leg>, bounds: Bounds, outlook: &mut Outlook) -> Steering {
        let mut wish = leg.unwrap_or_else(|| Leg::still(outlook.agent.position));
        let mut resting = wish.speed == 0.0;
        let is_courteous = bounds.others.is_some() && !bounds.accepts_contact;
        if is_courteous {
            let precedence = match self.order() {
                Some(Order::StandAt(_)) => Precedence::MakingWay,
                Some(Order::Go) => Precedence::LetThrough,
                _ if self.headway.has_arrived_before => Precedence::Returning,
                _ => Precedence::FirstJourney,
            };
            let is_chase = bounds.is_chase && !self.is_diverted();
            (wish, self.intent) = self.courtesy.negotiate(leg, precedence, is_chase, self.glancing, outlook);
            resting = self.intent.resting;
        }
        if let Some(leg) = leg.filter(|_| !self.is_diverted()) {
            self.take_stock(&leg, resting, outlook);
        }
        self.intent.getting_out = self.follower.is_getting_out;
        let headway = &self.headway;
        self.intent.in_trouble =
            is_courteous && (headway.crawling.max(headway.stalled) > TROUBLE || self.impasse.is_some());
        if let Some(space) = bounds.others {
            if self.glancing {
                self.lane.choose(
                    &wish,
                    space,
                    if is_courteous { &CAREFUL } else { &BRUSQUE },
                    self.intent.rank,
                    outlook,
                );
            }
            wish = self.lane.bend(wish, outlook);
        }
        let wanted = wish.direction * wish.speed;
        if leg.is_none() && wanted == Vec2::ZERO {
            return Steering::IDLE;
        }
        let margin = bounds.obstacles.map(|clear| outlook.agent.gap(clear.clearance, KeepClear::default().clearance));
        let margin = margin.filter(|_| !self.follower.is_getting_out);
        let allowed = safe_velocity(wanted, is_courteous, margin, outlook);
        Steering { desired: Some(wanted), ..outlook.agent.steer_to(allowed, outlook.dt) }
    }

    pub(super) fn order(&self) -> Option<Order> {
        self.ordered.as_ref().map(|ordered| ordered.order)
    }

    /// Gives or repeats an order. If it is a new one, he goes round `hulls` to obey it.
    pub(super) fn give(&mut self, order: Order, hulls: Vec<Hull>) {
        if self.order() != Some(order) {
            self.dismiss();
            let mut follower = Follower::default();
            match order {
                Order::StandAt(spot) => follower.shun(Shunned { end: spot, hulls, worth: 0.0 }),
                Order::Go => self.follower.shun(Shunned { end: self.headway.end, hulls, worth: f32::INFINITY }),
                Order::Wait => {}
            }
            self.ordered = Some(Box::new(Ordered { order, time_left: LEASE, follower }));
        }
        self.ordered.iter_mut().for_each(|ordered| ordered.time_left = LEASE);
    }

    /// What is left of the route to where he is to stand; nothing if it needed none.
    pub(super) fn left_to_go(&self) -> Metres {
        self.ordered.as_ref().and_then(|ordered| ordered.follower.ahead()).map_or(0.0, polyline_length)
    }

    pub(super) fn dismiss(&mut self) {
        if self.ordered.take().is_some_and(|ordered| matches!(ordered.order, Order::StandAt(_))) {
            self.follower.drop_route();
        }
        self.headway.set_out_afresh();
    }

    fn take_stock(&mut self, leg: &Leg, resting: bool, outlook: &Outlook) {
        if self.glancing && !self.follower.is_waiting() {
            self.headway.note(leg, resting, Glances::interval(outlook.dt), outlook);
        }
        if resting && self.status == Status::Moving {
            self.status = if self.courtesy.is_kept_off() { Status::Blocked } else { Status::Arrived };
        }
    }
}
