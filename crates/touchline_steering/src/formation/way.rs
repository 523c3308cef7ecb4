//! The route of a group's middle, and the room on either side of it.

use bevy::math::Vec2;

use crate::geometry::{ObstacleKind, Obstacles};
use crate::route::{Planner, Request, Track, VisibilityGraph, polyline_length};
use crate::units::{Fraction, Metres};

/// A route wide enough to keep the shape is worth this much extra length, as a share of the shortest.
const WORTH_OF_SHAPE: Fraction = 0.2;
/// A place is with the others if the walk to it is no more than this many times the straight line.
const ROUNDABOUT: f32 = 1.4;

#[derive(Clone, Debug)]
pub(super) struct Way {
    pub track: Track,
    /// Of the widest member.
    radius: Metres,
    /// Of the obstacles that it was planned among.
    pub ground: u64,
}

impl Way {
    /// The widest route, up to `half_width`, that is not much longer than the shortest.
    pub fn plan(from: Vec2, to: Vec2, radius: Metres, half_width: Metres, obstacles: &Obstacles) -> Self {
        let mut planner = Planner::default();
        let shortest = planner.plan(obstacles, Request::new(from, to, radius)).curve;
        let longest = polyline_length(&shortest) * (1.0 + WORTH_OF_SHAPE);
        let widths = [1.0, 0.5, 0.25, 0.125].map(|share| radius + half_width * share);
        let mut plans = widths.into_iter().map(|width| planner.plan(obstacles, Request::new(from, to, width)));
        let is_walkable = |curve: &[Vec2]| curve.windows(2).all(|leg| obstacles.is_clear(leg[0], leg[1], radius));
        let roomy =
            plans.find(|plan| plan.reaches_goal && polyline_length(&plan.curve) <= longest && is_walkable(&plan.curve));
        Self { track: Track::new(roomy.map_or(shortest, |plan| plan.curve)), radius, ground: obstacles.identity() }
    }

    /// The point `distance` along. Before the start it runs on straight backward.
    pub fn point_at(&self, distance: Metres) -> Vec2 {
        self.track.point_at(distance) + self.direction_at(0.0) * distance.min(0.0)
    }

    pub fn direction_at(&self, distance: Metres) -> Vec2 {
        let (middle, half_chord) = (distance.min(self.track.length()).max(0.0), 3.0 * self.radius);
        (self.track.point_at(middle + half_chord) - self.track.point_at(middle - half_chord)).normalize_or(Vec2::X)
    }

    pub fn is_open_from(&self, distance: Metres, obstacles: &Obstacles) -> bool {
        self.track.beyond(distance).windows(2).all(|leg| obstacles.is_clear(leg[0], leg[1], self.radius * 0.9))
    }

    /// Whether each of `places` is with its end, and not in a wall or round the far side of one.
    pub fn ends_among(&self, mut places: impl Iterator<Item = Vec2>, obstacles: &Obstacles) -> bool {
        let (end, slack, mut graph) = (self.track.end(), 4.0 * self.radius, VisibilityGraph::default());
        places.all(|place| {
            let mut is_in_wall = false;
            obstacles.near(place, place, self.radius, |_, obstacle| {
                // He can stand beside a cone or a post that is on his place.
                is_in_wall |=
                    obstacle.bounds().size().max_element() > slack && obstacle.distance(place).0 < self.radius;
            });
            let mut is_a_short_walk = || {
                let route = graph.route(obstacles, end, place, self.radius).points;
                let is_near = route.last().is_some_and(|last| last.distance(place) <= slack);
                is_near && polyline_length(&route) <= ROUNDABOUT * end.distance(place) + slack
            };
            !is_in_wall && (obstacles.is_clear(end, place, self.radius) || is_a_short_walk())
        })
    }

    /// The share of a shape that reaches `left` and `right` of the way that fits all along `stretch`.
    pub fn room_for(&self, left: Metres, right: Metres, stretch: [Metres; 2], obstacles: &Obstacles) -> Fraction {
        const MOST_LOOKS: f32 = 400.0;
        let (from, to) = (stretch[0].max(0.0), stretch[1].min(self.track.length()));
        let step = (2.0 * self.radius).max((to - from) / MOST_LOOKS);
        let mut share: Fraction = 1.0;
        for distance in (0..=((to - from) / step) as u32).map(|look| from + look as f32 * step) {
            let (at, across) = (self.track.point_at(distance), self.direction_at(distance).perp());
            for (side, reach) in [(across, left), (-across, right)].into_iter().filter(|(_, reach)| *reach > 0.0) {
                obstacles.near(at, at + side * reach, 2.0 * self.radius, |_, obstacle| {
                    // Each steps round a cone by himself.
                    let hit =
                        obstacle.cast(at, side, 2.0 * self.radius).filter(|_| obstacle.kind != ObstacleKind::Cone);
                    share = hit.map_or(share, |hit| share.min(hit / reach));
                });
            }
        }
        share
    }
}
