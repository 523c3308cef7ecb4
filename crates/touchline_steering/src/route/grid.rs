//! The board that searches run on: square cells, each free or blocked, with eight neighbours.

use bevy::math::{IVec2, Rect, Vec2};

use crate::geometry::Obstacles;
use crate::units::Metres;

/// A column and a row.
pub type Cell = IVec2;

/// The four straight steps, then the four diagonal ones.
pub(super) const STEPS: [Cell; 8] = [
    Cell::new(1, 0),
    Cell::new(0, 1),
    Cell::new(-1, 0),
    Cell::new(0, -1),
    Cell::new(1, 1),
    Cell::new(-1, 1),
    Cell::new(-1, -1),
    Cell::new(1, -1),
];

/// Free and blocked cells, and where they lie in metres.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    size: IVec2,
    origin: Vec2,
    cell_size: Metres,
    blocked: Vec<bool>,
    /// For each cell, a bit for each of [`STEPS`] that may be taken from it.
    moves: Vec<u8>,
}

impl Grid {
    /// A grid of one-metre cells with its corner at the origin.
    pub fn from_fn(columns: u16, rows: u16, blocked: impl Fn(Cell) -> bool) -> Self {
        let mut grid = Self::open(IVec2::new(columns.into(), rows.into()), Vec2::ZERO, 1.0);
        grid.blocked = (0..grid.blocked.len()).map(|index| blocked(grid.cell(index))).collect();
        grid.linked()
    }

    /// A grid over `area` in which a cell is blocked if its centre is within `clearance` of an obstacle.
    pub fn around(obstacles: &Obstacles, area: Rect, cell_size: Metres, clearance: Metres) -> Self {
        let mut grid = Self::open((area.size() / cell_size).ceil().as_ivec2().max(IVec2::ONE), area.min, cell_size);
        for obstacle in obstacles.all() {
            let bounds = obstacle.bounds().inflate(clearance);
            let (low, high) = (grid.cell_at(bounds.min), grid.cell_at(bounds.max));
            for cell in (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| Cell::new(x, y))) {
                let index = grid.index(cell);
                grid.blocked[index] = grid.blocked[index] || obstacle.distance(grid.centre(cell)).0 < clearance;
            }
        }
        grid.linked()
    }

    /// Columns and rows.
    pub fn size(&self) -> IVec2 {
        self.size
    }

    /// The side of a cell.
    pub fn cell_size(&self) -> Metres {
        self.cell_size
    }

    /// Whether `cell` is on the grid and not blocked.
    pub fn is_free(&self, cell: Cell) -> bool {
        self.contains(cell) && !self.blocked[self.index(cell)]
    }

    /// The middle of `cell` in metres.
    pub fn centre(&self, cell: Cell) -> Vec2 {
        self.origin + (cell.as_vec2() + 0.5) * self.cell_size
    }

    /// The cell under `point`, or the nearest at the edge.
    pub fn cell_at(&self, point: Vec2) -> Cell {
        ((point - self.origin) / self.cell_size).as_ivec2().min(self.size - 1).max(IVec2::ZERO)
    }

    pub(super) fn contains(&self, cell: Cell) -> bool {
        cell.cmpge(IVec2::ZERO).all() && cell.cmplt(self.size).all()
    }

    pub(super) fn index(&self, cell: Cell) -> usize {
        cell.y as usize * self.size.x as usize + cell.x as usize
    }

    pub(super) fn cell(&self, index: usize) -> Cell {
        Cell::new((index % self.size.x as usize) as i32, (index / self.size.x as usize) as i32)
    }

    pub(super) fn moves(&self) -> &[u8] {
        &self.moves
    }

    fn open(size: IVec2, origin: Vec2, cell_size: Metres) -> Self {
        Self { size, origin, cell_size, blocked: vec![false; size.x as usize * size.y as usize], moves: Vec::new() }
    }

    fn linked(mut self) -> Self {
        let moves_from = |cell: Cell| {
            let free = (0..8).fold(0, |bits, step| bits | u8::from(self.is_free(cell + STEPS[step])) << step);
            let straight = free & 15;
            // A diagonal needs both straight steps beside it, so that no corner is cut.
            let between = straight & (straight >> 1 | straight << 3);
            if self.is_free(cell) { straight | free & between << 4 } else { 0 }
        };
        let cells = (0..self.size.y).flat_map(|y| (0..self.size.x).map(move |x| Cell::new(x, y)));
        self.moves = cells.map(moves_from).collect();
        self
    }
}
