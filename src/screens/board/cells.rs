//! The blocked cells and the two ends, and what the pointer does to them.

use std::collections::HashSet;

use bevy::prelude::*;
use touchline_notation::FileError;
use touchline_steering::behaviors::Navigate;
use touchline_steering::geometry::Obstacles;
use touchline_steering::route::{Cell, Grid, Smoother};
use touchline_steering::units::Metres;

use crate::drill::Drill;
use crate::drill::file::{Block, ObstacleFile};
use crate::ui::{Press, Step};

#[derive(Component)]
pub(super) struct Cells {
    /// The corner of the first cell.
    pub origin: Vec2,
    pub side: Metres,
    pub count: IVec2,
    pub blocked: HashSet<Cell>,
    pub ends: [Vec2; 2],
    /// The runner's.
    pub radius: Metres,
}

/// What the pointer has hold of.
#[derive(Component, Clone, Copy, Default)]
pub(super) enum Grip {
    #[default]
    Nothing,
    /// The start or the end.
    End(usize),
    Brush {
        blocks: bool,
        last_at: Vec2,
    },
}

impl Cells {
    pub fn of(drill: &Drill) -> Option<Self> {
        let (side, runner) = (drill.file().board?.cell, drill.0.players.first()?);
        let (origin, obstacles) = (-drill.file().pitch.half(), Obstacles::new(drill.obstacles()));
        let grid = Grid::around(&obstacles, Rect::from_corners(origin, -origin), side, 1e-3);
        let count = grid.size();
        let cells = (0..count.y).flat_map(|y| (0..count.x).map(move |x| Cell::new(x, y)));
        Some(Self {
            origin,
            side,
            count,
            blocked: cells.filter(|&cell| !grid.is_free(cell)).collect(),
            ends: [runner.file.at, runner.file.goal.unwrap_or(-runner.file.at)],
            radius: runner.tuning.agent().radius,
        })
    }

    pub fn cell_at(&self, point: Vec2) -> Cell {
        ((point - self.origin) / self.side).as_ivec2().clamp(IVec2::ZERO, self.count - 1)
    }

    pub fn centre(&self, cell: Cell) -> Vec2 {
        self.origin + (cell.as_vec2() + 0.5) * self.side
    }

    /// The blocked cells, with each run of them up a column as one block.
    pub fn blocks(&self) -> Vec<ObstacleFile> {
        let mut cells: Vec<Cell> = self.blocked.iter().copied().collect();
        cells.sort_by_key(|cell| (cell.x, cell.y));
        let columns = cells.chunk_by(|low, high| *high == *low + IVec2::Y);
        let block = |run: &[Cell]| Block {
            at: self.centre(run[0]).midpoint(self.centre(run[run.len() - 1])),
            size: Vec2::new(1.0, run.len() as f32) * self.side,
            ..default()
        };
        columns.map(block).map(ObstacleFile::Block).collect()
    }

    /// `drill` with these cells and ends written into it, and a runner who follows `smoother`'s curve.
    pub fn written_into(&self, drill: &Drill, smoother: Smoother) -> Result<Drill, FileError> {
        let mut navigate = Navigate::default();
        navigate.smoother = smoother;
        drill.edited(|file| {
            file.obstacles = self.blocks();
            let runner = &mut file.players[0];
            (runner.at, runner.goal, runner.behavior) = (self.ends[0], Some(self.ends[1]), navigate.into());
        })
    }

    /// Drags an end, or blocks or clears the cells that the pointer sweeps. True if anything changed.
    pub fn press(&mut self, press: &Press, grip: &mut Grip) -> bool {
        let (cell, before) = (self.cell_at(press.to), (self.blocked.len(), self.ends));
        if press.step == Step::Began {
            let blocks = press.button == MouseButton::Left && !self.blocked.contains(&cell);
            let end = self.ends.iter().position(|&end| self.cell_at(end) == cell);
            *grip = end.map_or(Grip::Brush { blocks, last_at: press.to }, Grip::End);
        }
        match grip {
            Grip::Brush { blocks, last_at } => self.sweep(std::mem::replace(last_at, press.to), press.to, *blocks),
            Grip::End(end) if !self.blocked.contains(&cell) => self.ends[*end] = self.centre(cell),
            Grip::End(_) | Grip::Nothing => {}
        }
        if press.step == Step::Ended {
            *grip = Grip::Nothing;
        }
        before != (self.blocked.len(), self.ends)
    }

    fn sweep(&mut self, from: Vec2, to: Vec2, blocks: bool) {
        let ends = self.ends.map(|end| self.cell_at(end));
        let steps = (from.distance(to) / self.side * 3.0).min(1000.0) as usize + 1;
        for step in 0..=steps {
            match self.cell_at(from.lerp(to, step as f32 / steps as f32)) {
                cell if ends.contains(&cell) => {}
                cell if blocks => _ = self.blocked.insert(cell),
                cell => _ = self.blocked.remove(&cell),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Ten cells by five, of 2 m, with the ends in the middle row's first and last.
    fn cells() -> Cells {
        let text = "(pitch: (length: 20, width: 10), board: (cell: 2), players: [(at: (-9, 0), goal: (9, 0))])";
        Cells::of(&text.parse().unwrap()).unwrap()
    }

    fn stroke(cells: &mut Cells, button: MouseButton, from: Vec2, to: Vec2) -> bool {
        let mut grip = Grip::default();
        let steps = [(Step::Began, from), (Step::Moved, to), (Step::Ended, to)];
        let changes = steps.map(|(step, at)| cells.press(&Press { button, step, ..Press::drag(from, at) }, &mut grip));
        changes.contains(&true)
    }

    #[test]
    fn a_quick_stroke_blocks_every_cell_it_crosses_but_the_ends() {
        let mut cells = cells();
        assert!(stroke(&mut cells, MouseButton::Left, Vec2::new(-7.0, 0.0), Vec2::new(40.0, 0.0)));
        assert_eq!(cells.blocked, (1..9).map(|x| Cell::new(x, 2)).collect());
    }

    #[test]
    fn a_stroke_from_a_blocked_cell_or_with_the_right_button_clears() {
        let mut cells = cells();
        cells.blocked = (0..5).map(|y| Cell::new(5, y)).collect();
        stroke(&mut cells, MouseButton::Left, Vec2::new(1.0, 4.0), Vec2::new(1.0, 2.0));
        stroke(&mut cells, MouseButton::Right, Vec2::new(-3.0, -4.0), Vec2::new(3.0, -4.0));
        assert_eq!(cells.blocked, [Cell::new(5, 1), Cell::new(5, 2)].into());
        assert!(!stroke(&mut cells, MouseButton::Right, Vec2::new(5.0, 4.0), Vec2::new(7.0, 4.0)));
    }

    #[test]
    fn an_end_is_dragged_to_the_middle_of_a_free_cell_and_never_onto_a_block() {
        let mut cells = cells();
        cells.blocked.insert(Cell::new(5, 4));
        stroke(&mut cells, MouseButton::Left, Vec2::new(9.2, 0.3), Vec2::new(4.4, -3.1));
        stroke(&mut cells, MouseButton::Left, Vec2::new(-9.0, 0.0), Vec2::new(1.0, 4.0));
        assert_eq!(cells.ends, [Vec2::new(-9.0, 0.0), Vec2::new(5.0, -4.0)]);
    }
}
