//! The decomposer: a straight line while it is clear, otherwise the next bit of a planned curve.

use bevy::math::Vec2;

use super::outlook::Outlook;
use crate::agent::{Agent, Mark};
use crate::route::{Plan, Request, Smoother, Track};
use crate::units::{Metres, MetresPerSecond};

/// Pushed this far off his route, a runner asks for a new one.
const ASTRAY: Metres = 2.0;
/// The gap that a straight line must leave for no search to be needed.
const SKIN: Metres = 0.02;

/// What to do now, as far as the route is concerned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub direction: Vec2,
    pub speed: MetresPerSecond,
    /// Along the route to `end`.
    pub remaining: Metres,
    pub end: Vec2,
}

impl Leg {
    pub fn straight(agent: &Agent, end: Vec2) -> Self {
        let (direction, remaining) = (end - agent.position).normalize_and_length();
        Self { direction, speed: agent.max_speed, remaining, end }
    }

    pub fn still(end: Vec2) -> Self {
        Self { direction: Vec2::X, speed: 0.0, remaining: 0.0, end }
    }
}

#[derive(Clone, Debug)]
struct Route {
    request: Request,
    track: Track,
    progress: Metres,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Follower {
    route: Option<Box<Route>>,
    /// The set of obstacles that the last request was about.
    obstacles: u64,
    /// The goal last reported as out of reach.
    pub out_of_reach: Option<Vec2>,
}

impl Follower {
    /// True if it is news that the goal cannot be reached.
    pub fn accept(&mut self, request: Request, plan: Plan) -> bool {
        let news = !plan.reaches_goal && self.out_of_reach.is_none_or(|known| known.distance(request.to) > 1.0);
        self.out_of_reach = (!plan.reaches_goal).then_some(request.to);
        self.route = Some(Box::new(Route { request, track: Track::new(plan.curve), progress: 0.0 }));
        news
    }

    pub fn curve(&self) -> Option<&[Vec2]> {
        self.route.as_ref().map(|route| route.track.points())
    }

    /// The leg to run now. Fills in `request` if a new route is needed; until it comes, the old one serves.
    pub fn lead(
        &mut self,
        goal: Vec2,
        smoother: Smoother,
        glance: bool,
        request: &mut Option<Request>,
        outlook: &mut Outlook,
    ) -> Leg {
        let (agent, obstacles) = (outlook.agent, &outlook.world.obstacles);
        let moved = self.route.as_ref().map_or(f32::INFINITY, |route| route.request.to.distance(goal));
        let outdated = self.obstacles != obstacles.identity();
        // A runner keeps to his curve; one who has been brought to a halt takes the straight line if there is one.
        let halted = glance && agent.velocity.length() < agent.max_speed * 0.1 && self.out_of_reach.is_none();
        if (moved > 0.0 || outdated || halted) && obstacles.is_clear(agent.position, goal, agent.radius + SKIN) {
            (self.route, self.out_of_reach, *request) = (None, None, None);
            return Leg::straight(&agent, goal);
        }
        let mut stale = outdated || moved > 1.0;
        let leg = match self.route.as_deref_mut().filter(|_| moved < 5.0) {
            None => Leg::straight(&agent, goal),
            Some(route) => {
                let (leg, aim, off_line) = route.follow(&agent, outlook.dt);
                let cut_off = || !obstacles.is_clear(agent.position, aim, agent.radius * 0.8);
                let resized = route.request.radius != agent.radius || route.request.smoother != smoother;
                stale |= glance
                    && (off_line > ASTRAY
                        || resized
                        || (moved > 0.0 && leg.remaining < 2.0)
                        || (off_line > 0.1 && cut_off())
                        || (halted && off_line > agent.radius));
                outlook.explain(|| Mark::Path(route.track.points().to_vec()));
                leg
            }
        };
        if stale && request.is_none_or(|waiting| outdated || waiting.to.distance(goal) > 5.0) {
            self.obstacles = obstacles.identity();
            *request = Some(Request { smoother, ..Request::new(agent.position, goal, agent.radius) });
        }
        leg
    }
}

impl Route {
    /// The leg, the point aimed at, and how far the agent is off the curve.
    fn follow(&mut self, agent: &Agent, dt: f32) -> (Leg, Vec2, Metres) {
        let speed = agent.velocity.length();
        self.progress = self.track.progress(agent.position, self.progress, 1.0 + 2.0 * speed * dt);
        let off_line = self.track.point_at(self.progress).distance(agent.position);
        // Aiming close holds the line; aiming farther when off it rejoins without weaving.
        let aim_at = (self.progress + 0.15 + speed * dt.max(0.08) + 2.0 * off_line).min(self.track.length());
        let aim = self.track.point_at(aim_at);
        let (direction, to_aim) = (aim - agent.position).normalize_and_length();
        let leg = Leg {
            direction,
            speed: self.track.speed_limit(self.progress + speed * dt, agent.max_acceleration()).min(agent.max_speed),
            remaining: to_aim + self.track.length() - aim_at,
            end: self.track.point_at(f32::INFINITY),
        };
        (leg, aim, off_line)
    }
}
