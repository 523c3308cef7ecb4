//! The places that a search can make for, each with a number.

use std::f32::consts::{FRAC_PI_4, TAU};

use bevy::math::Vec2;

use super::pivot::Pivot;
use super::terrain::{Strictness, Terrain};
use crate::geometry::{Area, Hull, Stretch};
use crate::units::Metres;

/// Ways into a costly area along each of its sides, besides its corners.
const GATES_A_SIDE: usize = 7;
/// A plain search weighs the line between every two gates against every area, so it can afford only this many.
const MOST_GATES: usize = 96;

/// A corner of an obstacle, and the side on which it is to be passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Corner {
    pub obstacle: u32,
    pub number: u8,
    pub on_left: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Waymark {
    Start,
    Goal,
    Corner(Corner),
    /// One of the points round costly areas, by its place in the search's list.
    Gate(u32),
}

impl Corner {
    /// The corner of `obstacle` that sticks out farthest as seen from `eye`, for one who keeps it on that side.
    pub fn outermost(terrain: &Terrain, obstacle: usize, on_left: bool, eye: Vec2) -> Self {
        let first = Self { obstacle: obstacle as u32, number: 0, on_left };
        let (mut best, mut widest) = (first, Vec2::ZERO);
        for number in 0..terrain.hull(obstacle).corners().len() as u8 {
            let pivot = Self { number, ..first }.pivot(terrain);
            // An eye on the circle itself looks along it.
            let grazing = (eye - pivot.centre).perp() * pivot.radius;
            let direction = Pivot::point(eye).tangent_to(&pivot).map_or(grazing, |line| line.direction);
            if number == 0 || widest.perp_dot(direction) * pivot.radius < 0.0 {
                (best.number, widest) = (number, direction);
            }
        }
        best
    }

    #[inline]
    pub fn pivot(self, terrain: &Terrain) -> Pivot {
        let hull = self.hull(terrain);
        let radius = hull.radius + terrain.gap(Strictness::Bend);
        Pivot { centre: hull.corners()[usize::from(self.number)], radius: if self.on_left { radius } else { -radius } }
    }

    /// The corner that comes after it, going round the obstacle.
    pub fn next(self, terrain: &Terrain) -> Self {
        self.step(terrain, self.on_left)
    }

    pub fn previous(self, terrain: &Terrain) -> Self {
        self.step(terrain, !self.on_left)
    }

    /// The heading from here to the next corner; zero on a disc.
    pub fn onward(self, terrain: &Terrain) -> Vec2 {
        let hull = self.hull(terrain);
        if self.on_left { hull.side(self.number.into()) } else { -hull.side(self.next(terrain).number.into()) }
    }

    #[inline]
    pub fn hull<'a>(self, terrain: &Terrain<'a>) -> &'a Hull {
        terrain.hull(self.obstacle as usize)
    }

    fn step(self, terrain: &Terrain, anticlockwise: bool) -> Self {
        let count = self.hull(terrain).corners().len() as u8;
        Self { number: (self.number + if anticlockwise { 1 } else { count - 1 }) % count, ..self }
    }
}

/// Each corner of each obstacle, for passing on either side.
pub(super) fn every_corner<'a>(terrain: &'a Terrain) -> impl Iterator<Item = Corner> + 'a {
    (0..terrain.count()).flat_map(move |obstacle| {
        let corner = move |number, on_left| Corner { obstacle: obstacle as u32, number, on_left };
        (0..terrain.hull(obstacle).corners().len() as u8)
            .flat_map(move |number| [true, false].map(|side| corner(number, side)))
    })
}

/// A few points spread evenly round all the areas. Those inside ground that is no cheaper are no use.
pub(super) fn gates_for_all(terrain: &Terrain) -> Vec<Vec2> {
    let areas = terrain.obstacles.areas();
    let is_buried = |gate: Vec2, cost: f32| {
        areas
            .iter()
            .any(|other| other.cost() >= cost && other.hull.blocks(&Stretch::between(gate, gate), 0.0).is_some())
    };
    let useful = |area: &Area| {
        gates(&area.hull, terrain).into_iter().filter(|&gate| !is_buried(gate, area.cost())).collect::<Vec<_>>()
    };
    // Each is kept with its distance from the nearest chosen so far, and the farthest is chosen next.
    let mut left: Vec<(Metres, Vec2)> = areas.iter().flat_map(useful).map(|gate| (f32::INFINITY, gate)).collect();
    let mut chosen = Vec::new();
    while let Some(&(_, next)) =
        left.iter().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(gap, _)| *gap > 0.0 && chosen.len() < MOST_GATES)
    {
        chosen.push(next);
        left.iter_mut().for_each(|(gap, gate)| *gap = gap.min(gate.distance(next)));
    }
    chosen
}

/// Points round a costly area, where a body is just off it. The line from each to the next stays off it too.
pub(super) fn gates(area: &Hull, terrain: &Terrain) -> Vec<Vec2> {
    let (reach, count) = (area.radius + terrain.gap(Strictness::Bend), area.corners().len());
    let mut gates = Vec::new();
    for (place, [corner, next]) in area.edges().enumerate() {
        let (before, after) = (area.side((place + count - 1) % count), area.side(place));
        let (outward, turn) = if count == 1 { (Vec2::X, TAU) } else { (-before.perp(), before.angle_to(after).abs()) };
        let steps = (turn / FRAC_PI_4).ceil() * if area.radius > terrain.radius { 3.0 } else { 1.0 };
        for step in 0..steps as usize {
            let direction = Vec2::from_angle((step as f32 + 0.5) * turn / steps).rotate(outward);
            gates.push(corner + direction * reach / (turn / steps / 2.0).cos());
        }
        if count > 1 {
            let share = |gate: usize| gate as f32 / (GATES_A_SIDE + 1) as f32;
            gates.extend((1..=GATES_A_SIDE).map(|gate| corner.lerp(next, share(gate)) - after.perp() * reach));
        }
    }
    gates.retain(|&gate| terrain.is_clear(gate, gate, terrain.gap(Strictness::Stand)));
    gates
}
