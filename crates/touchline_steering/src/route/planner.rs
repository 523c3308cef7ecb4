//! From two points to a smooth route that a body can run.

use bevy::math::Vec2;

use super::fit::{LEG_ROOM, smooth};
use super::graph::{Route, VisibilityGraph};
use super::nearest::nearest_place;
use super::spline::Smoother;
use super::terrain::Terrain;
use crate::geometry::{Hull, Obstacles};
use crate::units::{Fraction, Metres, scale_of};

/// A route with room to spare is preferred to a squeeze while it is longer by no more than a share and a length.
const WORTH_OF_ROOM: (Fraction, Metres) = (0.08, 2.5);
/// What smoothing is charged for each corner, in lines tested.
const SMOOTHING_WORK: usize = 40;

/// A question for the [`Planner`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// Where the body is.
    pub from: Vec2,
    /// Where it should go.
    pub to: Vec2,
    /// Its radius.
    pub radius: Metres,
    /// The kind of curve to answer with.
    pub smoother: Smoother,
    /// The gap to keep beyond the radius on the way. The goal may be closer to an obstacle than that.
    pub(crate) margin: Metres,
}

impl Request {
    /// Asks for the default curve.
    pub fn new(from: Vec2, to: Vec2, radius: Metres) -> Self {
        Self { from, to, radius, smoother: Smoother::default(), margin: 0.0 }
    }
}

/// The [`Planner`]'s answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The route as a sampled curve; never empty.
    pub curve: Vec<Vec2>,
    /// False if the goal is blocked or walled off, and the curve ends as near to it as can be reached.
    pub reaches_goal: bool,
}

/// Finds a route on a [`VisibilityGraph`], gives it room where there is any, and smooths it.
#[derive(Debug, Default)]
pub struct Planner {
    graph: VisibilityGraph,
}

impl Planner {
    /// Plans a route.
    pub fn plan(&mut self, obstacles: &Obstacles, request: Request) -> Plan {
        self.plan_round(obstacles, &[], request)
    }

    /// Plans a route if any `budget` is left, and takes off about one for each line tested. A clear line is free.
    pub fn advance(&mut self, obstacles: &Obstacles, request: Request, budget: &mut usize) -> Option<Plan> {
        let Request { from, to, radius, .. } = request;
        if obstacles.is_clear(from, to, radius + request.margin) && obstacles.toll(from, to) == 0.0 {
            return Some(Plan { curve: vec![from, to], reaches_goal: true });
        }
        if *budget == 0 {
            return None;
        }
        self.take_work();
        let plan = self.plan(obstacles, request);
        *budget = budget.saturating_sub(self.take_work());
        Some(plan)
    }

    /// Plans a route that also keeps clear of `others`.
    pub(crate) fn plan_round(&mut self, obstacles: &Obstacles, others: &[Hull], request: Request) -> Plan {
        let request = with_margin_that_fits(obstacles, request);
        let Request { from, to, radius, margin, smoother } = request;
        let (terrain, scale) = (Terrain::new(obstacles, others, radius + margin, [from, to]), scale_of(radius));
        let Route { mut points, cost, reaches_goal } = self.shortest(obstacles, others, request);
        if points.len() > 2 {
            let end = points[points.len() - 1];
            let roomy = Terrain::new(obstacles, others, terrain.radius.max(radius + LEG_ROOM * scale), [from, to]);
            let most_cost = cost * (1.0 + WORTH_OF_ROOM.0) + WORTH_OF_ROOM.1 * scale;
            let route = self.graph.route_within(&roomy, [from, end], most_cost);
            if let Some(joined) = route.and_then(|route| join(&terrain, from, route.points, end)) {
                points = joined;
            }
        }
        self.graph.work += points.len() * SMOOTHING_WORK;
        Plan { curve: smooth(points, &terrain, radius, smoother), reaches_goal }
    }

    /// The route as it is found, with no room added and no smoothing.
    pub(crate) fn shortest(&mut self, obstacles: &Obstacles, others: &[Hull], request: Request) -> Route {
        let Request { from, to, radius, margin, .. } = request;
        let terrain = Terrain::new(obstacles, others, radius.max(0.0) + margin, [from, to]);
        let mut route = self.graph.route_over(&terrain, from, to);
        let end = route.points[route.points.len() - 1];
        if !route.reaches_goal && end.distance(to) <= 2.0 * margin && terrain.is_clear(end, to, radius) {
            route.points.push(to);
            route.reaches_goal = true;
        }
        route
    }

    /// The work done since this was last called.
    pub(crate) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.graph.work)
    }
}

/// Puts the true ends on a route between the roomy places nearest to them, if the body can get across.
fn join(terrain: &Terrain, from: Vec2, mut points: Vec<Vec2>, to: Vec2) -> Option<Vec<Vec2>> {
    for end in [to, from] {
        let gap = terrain.clearance(end, end, terrain.radius) - terrain.error;
        let can_reach = |point: &Vec2| gap > 0.0 && terrain.is_clear(end, *point, gap);
        let nearest = points.pop().filter(can_reach)?;
        // The step out to the roomy place is left out where the next corner can be run to directly.
        let is_needed = |next: &Vec2| {
            !can_reach(next) || terrain.obstacles.toll(end, *next) > terrain.obstacles.toll(nearest, *next) + gap
        };
        if points.last().is_none_or(is_needed) {
            points.push(nearest);
        }
        points.push(end);
        points.reverse();
    }
    points.dedup();
    Some(points)
}

/// A body that stands in a slot with no room for its margin does without, or its way out would be through the wall.
fn with_margin_that_fits(obstacles: &Obstacles, request: Request) -> Request {
    let Request { from, radius, margin, .. } = request;
    let terrain = Terrain::new(obstacles, &[], radius + margin, [from; 2]);
    let fits = nearest_place(&terrain, from, None, &mut 0).is_some_and(|place| place.distance(from) <= radius / 2.0);
    if fits || !obstacles.is_clear(from, from, radius) { request } else { Request { margin: 0.0, ..request } }
}
