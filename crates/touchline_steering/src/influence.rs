//! Influence maps: a number for each square of the ground, which a route can take as its cost.
//!
//! ```
//! use bevy::math::{Rect, vec2};
//! use touchline_steering::geometry::Obstacles;
//! use touchline_steering::influence::{Falloff, InfluenceMap};
//!
//! let mut danger = InfluenceMap::new(Rect::new(-20.0, -20.0, 20.0, 20.0), 1.0);
//! danger.add(vec2(0.0, 0.0), 1.0, 8.0, Falloff::Linear);
//! danger.blur(1);
//! let route = danger.route(vec2(-15.0, 0.0), vec2(15.0, 0.0), 10.0, &Obstacles::default(), 0.35).unwrap();
//! assert!(route.iter().all(|point| point.length() > 6.0));
//! ```

use bevy::math::{IVec2, Rect, Vec2};
use bevy::reflect::Reflect;
use serde::{Deserialize, Serialize};

use crate::geometry::{Obstacles, nearest_on_segment};
use crate::route::{Cell, Grid, cheapest_route};
use crate::settings::{Dial, Tunable};
use crate::units::{Fraction, Metres};

/// A map of more cells than this along a side is given larger ones.
const MOST_CELLS: f32 = 2048.0;

/// How influence weakens from its source to its radius. Beyond that there is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Falloff {
    /// Not at all.
    Constant,
    /// Evenly.
    #[default]
    Linear,
    /// Fast at first: the square of `Linear`.
    Quadratic,
}

impl Falloff {
    /// What is left at `distance`.
    pub fn share(self, distance: Metres, radius: Metres) -> Fraction {
        let left = (1.0 - distance / radius).max(0.0);
        match self {
            Self::Constant => f32::from(left > 0.0),
            Self::Linear => left,
            Self::Quadratic => left * left,
        }
    }
}

impl Tunable for Falloff {
    fn visit(&mut self, _: &'static str, _: &mut dyn FnMut(Dial)) {}
}

/// Square cells over a rectangle, each with the sum of the influence at its middle.
#[derive(Clone, Debug, PartialEq)]
pub struct InfluenceMap {
    area: Rect,
    cell_size: Metres,
    size: IVec2,
    values: Vec<f32>,
}

impl InfluenceMap {
    /// With no influence anywhere.
    pub fn new(area: Rect, cell_size: Metres) -> Self {
        let cell_size = cell_size.max(area.size().max_element() / MOST_CELLS).max(f32::MIN_POSITIVE);
        let size = (area.size() / cell_size).ceil().as_ivec2().max(IVec2::ONE);
        Self { area, cell_size, size, values: vec![0.0; size.element_product() as usize] }
    }

    /// The side of a cell.
    pub fn cell_size(&self) -> Metres {
        self.cell_size
    }

    /// The middle of each cell, and its value.
    pub fn cells(&self) -> impl Iterator<Item = (Vec2, f32)> {
        between(IVec2::ZERO, self.size - 1).map(|cell| (self.centre(cell), self.value(cell)))
    }

    /// The value of the cell under `point`, or of the nearest at the edge.
    pub fn at(&self, point: Vec2) -> f32 {
        self.value(self.cell_at(point))
    }

    /// Adds a source. A negative `strength` takes away, as for the other side.
    pub fn add(&mut self, at: Vec2, strength: f32, radius: Metres, falloff: Falloff) {
        self.add_line(at, at, strength, radius, falloff);
    }

    /// Adds a source that is a whole line, such as somebody's run.
    pub fn add_line(&mut self, from: Vec2, to: Vec2, strength: f32, radius: Metres, falloff: Falloff) {
        for cell in between(self.cell_at(from.min(to) - radius), self.cell_at(from.max(to) + radius)) {
            let (centre, index) = (self.centre(cell), self.index(cell));
            self.values[index] +=
                strength * falloff.share(nearest_on_segment(from, to, centre).distance(centre), radius);
        }
    }

    /// Spreads every value over its neighbours, 1:2:1 across and then up, `passes` times. None is lost at the edges.
    pub fn blur(&mut self, passes: usize) {
        for step in std::iter::repeat_n([IVec2::X, IVec2::Y], passes).flatten() {
            let spread =
                |cell: Cell| (self.value(cell - step) + 2.0 * self.value(cell) + self.value(cell + step)) / 4.0;
            self.values = between(IVec2::ZERO, self.size - 1).map(spread).collect();
        }
    }

    /// The cheapest way for a body of `radius`, where a metre costs 1 and `aversion` more for each unit of influence.
    /// It goes by the middles of cells, and is none if obstacles leave no way between them.
    pub fn route(
        &self,
        from: Vec2,
        to: Vec2,
        aversion: f32,
        obstacles: &Obstacles,
        radius: Metres,
    ) -> Option<Vec<Vec2>> {
        // Half a cell, so that no wall is thin enough to lie between two free ones.
        let grid = Grid::around(obstacles, self.area, self.cell_size, radius.max(self.cell_size * 0.501));
        let free_near = |point: Vec2| {
            let around = between(self.cell_at(point) - 2, self.cell_at(point) + 2).filter(|&cell| grid.is_free(cell));
            let in_view = around.filter(|&cell| obstacles.is_clear(point, self.centre(cell), 0.0));
            in_view.min_by_key(|&cell| self.centre(cell).distance_squared(point).to_bits())
        };
        let cells = cheapest_route(&grid, free_near(from)?, free_near(to)?, |cell| 1.0 + aversion * self.value(cell))?;
        Some([from].into_iter().chain(cells.into_iter().map(|cell| self.centre(cell))).chain([to]).collect())
    }

    fn centre(&self, cell: Cell) -> Vec2 {
        self.area.min + (cell.as_vec2() + 0.5) * self.cell_size
    }

    fn cell_at(&self, point: Vec2) -> Cell {
        ((point - self.area.min) / self.cell_size).as_ivec2().clamp(IVec2::ZERO, self.size - 1)
    }

    fn index(&self, cell: Cell) -> usize {
        let cell = cell.clamp(IVec2::ZERO, self.size - 1);
        (cell.y * self.size.x + cell.x) as usize
    }

    fn value(&self, cell: Cell) -> f32 {
        self.values[self.index(cell)]
    }
}

/// Row by row, with both corners.
fn between(low: Cell, high: Cell) -> impl Iterator<Item = Cell> {
    (low.y..=high.y).flat_map(move |y| (low.x..=high.x).map(move |x| Cell::new(x, y)))
}
