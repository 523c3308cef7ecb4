//! What one run remembers, and the stages in their order: route, courtesy, lane, guard.

use bevy::math::Vec2;

use super::courtesy::Courtesy;
use super::follow::{Follower, Leg};
use super::glance::Glances;
use super::guard::safe_velocity;
use super::lanes::Lane;
use super::outlook::Outlook;
use super::stages::{KeepClear, KeepSpace};
use crate::agent::{Intent, Steering};
use crate::route::{Plan, Request, Smoother};
use crate::units::Seconds;

/// What a run must respect.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds<'a> {
    pub others: Option<&'a KeepSpace>,
    /// He picks a lane but accepts a bump, and so does without the guard and the courtesies.
    pub accepts_contact: bool,
    pub obstacles: Option<&'a KeepClear>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Navigator {
    pub request: Option<Request>,
    pub intent: Intent,
    /// The agent's clock up to which `intent` holds.
    pub fresh_until: f64,
    follower: Follower,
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
    }

    /// True if it is news that the goal cannot be reached.
    pub fn accept(&mut self, plan: Plan) -> bool {
        self.request.take().is_some_and(|request| self.follower.accept(request, plan))
    }

    pub fn curve(&self) -> Option<&[Vec2]> {
        self.follower.curve()
    }

    pub fn out_of_reach(&self) -> Option<Vec2> {
        self.follower.out_of_reach
    }

    pub fn drop_route(&mut self) {
        (self.follower, self.request) = (Follower::default(), None);
    }

    /// The next leg of the way to `goal`, asking for a route if one is needed.
    pub fn lead(&mut self, goal: Vec2, smoother: Smoother, outlook: &mut Outlook) -> Leg {
        self.follower.lead(goal, smoother, self.glancing, &mut self.request, outlook)
    }

    /// The steering nearest to `leg` that keeps within `bounds`. With no leg he stands, unless he is in the way.
    pub fn constrain(&mut self, leg: Option<Leg>, bounds: Bounds, outlook: &mut Outlook) -> Steering {
        let mut wish = leg.unwrap_or_else(|| Leg::still(outlook.agent.position));
        if let Some(space) = bounds.others {
            if !bounds.accepts_contact {
                (wish, self.intent) = self.courtesy.negotiate(leg, self.glancing, outlook);
            }
            if self.glancing {
                self.lane.choose(&wish, space, self.intent.rank, outlook);
            }
            wish = self.lane.bend(wish, outlook);
        }
        let wanted = wish.direction * wish.speed;
        if leg.is_none() && wanted == Vec2::ZERO {
            return Steering::IDLE;
        }
        let guard_others = bounds.others.is_some() && !bounds.accepts_contact;
        let allowed = safe_velocity(wanted, guard_others, bounds.obstacles.map(|clear| clear.clearance), outlook);
        Steering { desired: Some(wanted), ..outlook.agent.steer_to(allowed, outlook.dt) }
    }
}
