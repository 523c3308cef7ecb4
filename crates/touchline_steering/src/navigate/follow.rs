//! The decomposer: a straight line while it is clear, otherwise the next bit of a planned curve.

use bevy::math::Vec2;

use super::outlook::Outlook;
use crate::agent::{Agent, Mark};
use crate::geometry::{Hull, Obstacles, Stretch};
use crate::route::{Plan, Planner, Request, Smoother, Track, polyline_length};
use crate::units::{Fraction, Metres, MetresPerSecond, Seconds, scale_of};

/// Pushed this far off his route, a runner asks for a new one.
const ASTRAY: Metres = 2.0;
/// A goal that has moved less than this is the same goal, and until it has moved `FAR` the old route still serves.
pub(super) const NEAR: Metres = 1.0;
const FAR: Metres = 5.0;
/// The gap that a straight line must leave for no search to be needed.
const SKIN: Metres = 0.02;
/// The gap that a route keeps: a little more than the guard insists on.
pub(super) const MARGIN: Metres = 0.03;
/// With less than this share of his radius clear, he is inside an obstacle.
const EMBEDDED: Fraction = 0.9;
/// While obstacles keep changing he looks for a better way this often, and checks this much of the way he has.
const RETHINK_TIME: Seconds = 1.0;
const CHECKED_AHEAD: Metres = 15.0;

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

/// Where to make for when chasing. A quarry can stand nearer to a wall than the chaser fits, and is still within reach.
pub(crate) fn within_reach_of(quarry: Vec2, outlook: &Outlook) -> Vec2 {
    const MOST_NUDGES: usize = 4;
    let (obstacles, radius) = (&outlook.world.obstacles, outlook.agent.radius);
    let (needed, wanted) = (radius + MARGIN * outlook.scale, radius + 2.0 * MARGIN * outlook.scale);
    let mut spot = quarry;
    for _ in 0..MOST_NUDGES {
        let mut nearest = (needed, Vec2::ZERO);
        obstacles.near(spot, spot, needed, |_, obstacle| {
            nearest = std::cmp::min_by(nearest, obstacle.distance(spot), |a, b| a.0.total_cmp(&b.0));
        });
        match nearest {
            (_, Vec2::ZERO) => return spot,
            (distance, away) if distance > 0.0 => spot += away * (wanted - distance),
            _ => break,
        }
    }
    quarry
}

#[derive(Clone, Debug)]
struct Route {
    request: Request,
    track: Track,
    progress: Metres,
    /// The piece of the track that `progress` is on.
    leg: usize,
    age: Seconds,
}

/// People and jams to go round, for as long as his route ends near `end`.
#[derive(Clone, Debug)]
pub(super) struct Shunned {
    pub end: Vec2,
    pub hulls: Vec<Hull>,
    /// The most that going round them may add.
    pub worth: Metres,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Follower {
    pub request: Option<Request>,
    /// The goal last reported as out of reach.
    pub out_of_reach: Option<Vec2>,
    /// He is inside an obstacle and his route leads out of it, so nothing should hold him back.
    pub is_getting_out: bool,
    route: Option<Box<Route>>,
    /// The goal that was last seen to be in a clear line.
    in_sight: Option<Vec2>,
    /// The state of the obstacles when the route was asked for, or the line seen to be clear.
    obstacles: u64,
    shunned: Option<Box<Shunned>>,
}

impl Follower {
    /// Answers the request. True if it is news that the goal cannot be reached.
    pub fn accept(&mut self, plan: Plan) -> bool {
        let Some(request) = self.request.take() else { return false };
        let scale = scale_of(request.radius);
        let is_known = self.out_of_reach.is_some_and(|known| known.distance(request.to) <= NEAR * scale);
        self.out_of_reach = (!plan.reaches_goal).then_some(request.to);
        let track = Track::for_body(plan.curve, scale);
        self.route = Some(Box::new(Route { request, track, progress: 0.0, leg: 0, age: 0.0 }));
        !plan.reaches_goal && !is_known
    }

    /// Plans what was asked for. Whatever is shunned is forgotten if it leaves no way that is worth taking.
    pub fn plan(&mut self, planner: &mut Planner, obstacles: &Obstacles) -> Option<Plan> {
        let request = self.request?;
        let plain = planner.plan(obstacles, request);
        let Some(shunned) = self.shunned.take() else { return Some(plain) };
        let (round, near) = (planner.plan_round(obstacles, &shunned.hulls, request), NEAR * scale_of(request.radius));
        let ends_alike = round.curve.last().zip(plain.curve.last()).is_some_and(|(a, b)| a.distance(*b) < near);
        let added = polyline_length(&round.curve) - polyline_length(&plain.curve);
        if !ends_alike || round.reaches_goal != plain.reaches_goal || added > shunned.worth * 1.2 + 4.0 * near {
            return Some(plain);
        }
        self.shunned = Some(shunned);
        Some(round)
    }

    /// Drops the route, so that the next goes round what is `shunned`.
    pub fn shun(&mut self, shunned: Shunned) {
        self.shunned = (!shunned.hulls.is_empty()).then(|| Box::new(shunned));
        self.drop_route();
    }

    pub fn drop_route(&mut self) {
        *self = Self { out_of_reach: self.out_of_reach, shunned: self.shunned.take(), ..Self::default() };
    }

    /// Whether he has no route yet, so that his leg is a straight line whose length says nothing.
    pub fn is_waiting(&self) -> bool {
        self.request.is_some_and(|request| {
            self.route
                .as_ref()
                .is_none_or(|route| route.request.to.distance(request.to) > FAR * scale_of(request.radius))
        })
    }

    /// See [`Navigator::warm_up`](super::Navigator::warm_up).
    #[inline]
    pub fn warm_up(&self) -> f32 {
        self.route.as_ref().map_or(0.0, |route| route.request.radius + route.track.start_of(route.leg + 1))
    }

    pub fn curve(&self) -> Option<&[Vec2]> {
        self.route.as_ref().map(|route| route.track.points())
    }

    /// The part of the curve that is still to run.
    pub fn ahead(&self) -> Option<&[Vec2]> {
        self.route.as_ref().map(|route| route.track.beyond(route.progress))
    }

    /// The leg to run now. Fills in `request` if a new route is needed; until it comes, the old one serves.
    pub fn lead(&mut self, goal: Vec2, smoother: Smoother, glance: bool, outlook: &mut Outlook) -> Leg {
        let (agent, obstacles, scale) = (outlook.agent, &outlook.world.obstacles, outlook.scale);
        let outdated = self.obstacles != obstacles.identity();
        if self.in_sight == Some(goal) && !outdated && !glance {
            return Leg::straight(&agent, goal);
        }
        let is_cut_off = self.out_of_reach.is_some_and(|known| known.distance(goal) < FAR * scale);
        self.shunned.take_if(|shunned| !is_cut_off && shunned.end.distance(goal) > FAR * scale);
        let moved = self.route.as_ref().map_or(f32::INFINITY, |route| route.request.to.distance(goal));
        // A runner keeps to his curve; one who has been brought to a halt takes the straight line if there is one.
        let halted = glance && agent.velocity.length() < agent.max_speed * 0.1 && self.out_of_reach.is_none();
        if (moved > 0.0 || (outdated && glance) || halted) && self.can_run_straight(goal, outlook) {
            (self.route, self.out_of_reach, self.request) = (None, None, None);
            (self.in_sight, self.obstacles, self.is_getting_out) = (Some(goal), obstacles.identity(), false);
            return Leg::straight(&agent, goal);
        }
        self.in_sight = None;
        if glance || self.is_getting_out || self.route.is_none() {
            self.is_getting_out = !obstacles.is_clear(agent.position, agent.position, agent.radius * EMBEDDED);
        }
        let mut stale = moved > NEAR * scale;
        let leg = match self.route.as_deref_mut().filter(|_| moved < FAR * scale) {
            None => Leg::straight(&agent, goal),
            Some(route) => {
                let (leg, aim, off_line) = route.follow(glance, outlook);
                let cut_off = || !obstacles.is_clear(agent.position, aim, agent.radius * 0.8);
                let resized = route.request.radius != agent.radius || route.request.smoother != smoother;
                stale |= glance
                    && (off_line > ASTRAY * scale
                        || resized
                        || (moved > 0.0 && leg.remaining < ASTRAY * scale)
                        || (outdated && (route.age > RETHINK_TIME || route.is_obstructed(outlook)))
                        || (off_line > 0.1 * scale && cut_off())
                        || (halted && off_line > agent.radius));
                outlook.explain(|| Mark::Path(route.track.points().to_vec()));
                leg
            }
        };
        if stale {
            self.obstacles = obstacles.identity();
            self.request =
                Some(Request { smoother, margin: MARGIN * scale, ..Request::new(agent.position, goal, agent.radius) });
        }
        leg
    }

    fn can_run_straight(&self, goal: Vec2, outlook: &Outlook) -> bool {
        let (from, obstacles) = (outlook.agent.position, &outlook.world.obstacles);
        let gap = outlook.agent.radius + SKIN * outlook.scale;
        obstacles.is_clear(from, goal, gap)
            && obstacles.toll(from, goal) == 0.0
            && self
                .shunned
                .iter()
                .flat_map(|shunned| &shunned.hulls)
                .all(|hull| hull.blocks(&Stretch::between(from, goal), gap).is_none())
    }
}

impl Route {
    /// The leg, the point aimed at, and how far the agent is off the curve.
    fn follow(&mut self, glance: bool, outlook: &Outlook) -> (Leg, Vec2, Metres) {
        let (agent, dt, scale) = (&outlook.agent, outlook.dt, outlook.scale);
        let speed = agent.velocity.length();
        self.age += dt;
        if glance {
            self.progress = self.track.progress(agent.position, self.progress, scale + 2.0 * speed * dt);
            self.leg = self.track.leg(self.progress);
        } else {
            self.progress = self.track.step_on(agent.position, self.progress, &mut self.leg);
        }
        let off_line = self.track.point_from(self.leg, self.progress).distance(agent.position);
        // Aiming close holds the line; aiming farther when off it rejoins without weaving.
        let aim_at = (self.progress + 0.15 * scale + speed * dt.max(0.08) + 2.0 * off_line).min(self.track.length());
        let aim = self.track.point_from(self.leg, aim_at);
        let (direction, to_aim) = (aim - agent.position).normalize_and_length();
        let leg = Leg {
            direction,
            speed: self
                .track
                .speed_limit_from(self.leg, self.progress + speed * dt, agent.max_acceleration())
                .min(agent.max_speed),
            remaining: to_aim + self.track.length() - aim_at,
            end: self.track.end(),
        };
        (leg, aim, off_line)
    }

    fn is_obstructed(&self, outlook: &Outlook) -> bool {
        let mut unchecked = CHECKED_AHEAD * outlook.scale;
        let near = self.track.beyond(self.progress).windows(2).take_while(|piece| {
            let is_near = unchecked > 0.0;
            unchecked -= piece[0].distance(piece[1]);
            is_near
        });
        near.into_iter().any(|piece| !outlook.world.obstacles.is_clear(piece[0], piece[1], outlook.agent.radius))
    }
}
