//! A scene with a `board`: draw blocked cells, and compare four searches and three curves on them.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, RichText, Ui, vec2};

use super::input::{Press, Stage};
use super::{session, theme};
use crate::art::palette::{INK, LIT, WARNING, WHITE};
use crate::art::{Colour, Sketch};
use crate::drill::{Block, Drill, ObstacleFile};
use crate::geometry::Obstacles;
use crate::route::*;
use crate::steering::Navigate;
use crate::units::Metres;

const ALGORITHMS: [(Algorithm, &str); 4] = [
    (Algorithm::AStar, "A*"),
    (Algorithm::Dijkstra, "Dijkstra"),
    (Algorithm::BreadthFirst, "Breadth"),
    (Algorithm::DepthFirst, "Depth"),
];
const CURVES: [(&str, Colour); 3] =
    [("Cubic", Colour::hex(0xff9de2)), ("Bézier", Colour::hex(0xffb86b)), ("B-spline", LIT)];

#[derive(Clone, Copy, PartialEq)]
enum Grip {
    Start,
    End,
    /// Blocking cells, or clearing them; and where the brush last was.
    Brush(bool, Vec2),
}

#[derive(Clone, Copy, PartialEq)]
struct Choices {
    algorithm: usize,
    curve: usize,
    degree: usize,
    /// Whether the curves are fitted as `Navigate` fits them, or drawn straight through the cells.
    keep_clear: bool,
}

#[derive(Resource)]
pub(super) struct Board {
    /// The corner of the first cell, and a cell's side.
    origin: Vec2,
    cell: Metres,
    size: IVec2,
    blocked: HashSet<Cell>,
    ends: [Vec2; 2],
    radius: Metres,
    choices: Choices,
    grip: Option<Grip>,
    /// For each algorithm, the cells explored and the route if there is one.
    searches: Vec<(Vec<Cell>, Option<Vec<Cell>>)>,
    curves: [Vec<Vec2>; 3],
}

pub(super) fn set_up(world: &mut World, drill: &Drill) {
    let old = world.remove_resource::<Board>();
    let (Some(board), Some(runner)) = (drill.file().board, drill.0.players.first()) else { return };
    let (origin, obstacles) = (-drill.file().pitch.half(), Obstacles::new(drill.obstacles()));
    let grid = Grid::around(&obstacles, Rect::from_corners(origin, -origin), board.cell, 1e-3);
    let cells = (0..grid.size().y).flat_map(|y| (0..grid.size().x).map(move |x| Cell::new(x, y)));
    let mut board = Board {
        origin,
        cell: board.cell,
        size: grid.size(),
        blocked: cells.filter(|&cell| !grid.is_free(cell)).collect(),
        ends: [runner.file.at, runner.file.goal.unwrap_or(-runner.file.at)],
        radius: runner.tuning.agent().radius,
        choices: old
            .as_ref()
            .map_or(Choices { algorithm: 0, curve: 2, degree: 2, keep_clear: false }, |old| old.choices),
        grip: old.and_then(|old| old.grip),
        searches: Vec::new(),
        curves: default(),
    };
    board.plan();
    world.insert_resource(board);
}

impl Board {
    fn cell_at(&self, point: Vec2) -> Cell {
        ((point - self.origin) / self.cell).as_ivec2().clamp(IVec2::ZERO, self.size - 1)
    }

    fn centre(&self, cell: Cell) -> Vec2 {
        self.origin + (cell.as_vec2() + 0.5) * self.cell
    }

    fn smoothers(&self) -> [Smoother; 3] {
        [Smoother::Cubic, Smoother::Bezier, Smoother::b_spline(self.choices.degree)]
    }

    fn blocks(&self) -> Vec<ObstacleFile> {
        let mut cells: Vec<Cell> = self.blocked.iter().copied().collect();
        cells.sort_by_key(|cell| (cell.x, cell.y));
        let columns = cells.chunk_by(|low, high| *high == *low + IVec2::Y);
        let block = |run: &[Cell]| Block {
            at: self.centre(run[0]).midpoint(self.centre(run[run.len() - 1])),
            size: Vec2::new(1.0, run.len() as f32) * self.cell,
            ..default()
        };
        columns.map(block).map(ObstacleFile::Block).collect()
    }

    fn plan(&mut self) {
        let (grid, mut search) = (
            Grid::from_fn(self.size.x as u16, self.size.y as u16, |cell| self.blocked.contains(&cell)),
            Search::default(),
        );
        let [start, end] = self.ends.map(|end| self.cell_at(end));
        let results = ALGORITHMS.map(|(algorithm, _)| {
            let route = search.run(&grid, algorithm, start, end);
            (search.explored(&grid).collect(), route)
        });
        self.searches = results.to_vec();
        let (points, obstacles) =
            (self.raw_route(), Obstacles::new(self.blocks().iter().map(ObstacleFile::build).collect()));
        self.curves = self.smoothers().map(|smoother| {
            if self.choices.keep_clear {
                fit_curve(&points, &obstacles, self.radius, smoother)
            } else {
                smoother.sample(&points, 0.2)
            }
        });
    }

    fn raw_route(&self) -> Vec<Vec2> {
        self.searches[self.choices.algorithm].1.iter().flatten().map(|&cell| self.centre(cell)).collect()
    }
}

/// The drill with the board's cells, ends and curve written into it.
fn as_drawn(world: &mut World) -> Option<Drill> {
    let board = world.resource::<Board>();
    let drawn = session::current(world).edited(|file| {
        file.obstacles = board.blocks();
        let runner = &mut file.players[0];
        (runner.at, runner.goal) = (board.ends[0], Some(board.ends[1]));
        runner.behavior = Navigate { smoother: board.smoothers()[board.choices.curve], ..default() }.into();
    });
    drawn.inspect_err(|error| session::tell(world, error.to_string())).ok()
}

/// Sends the runner off from the start.
pub(super) fn run(world: &mut World) {
    as_drawn(world).into_iter().for_each(|drill| session::begin(world, &drill));
}

pub(super) fn press(world: &mut World, press: Press, stage: Stage) {
    let mut board = world.resource_mut::<Board>();
    let (cell, before) = (board.cell_at(press.to), (board.blocked.len(), board.ends));
    let end_cells = board.ends.map(|end| board.cell_at(end));
    if stage == Stage::Began {
        let brush = Grip::Brush(press.button == MouseButton::Left && !board.blocked.contains(&cell), press.to);
        board.grip = Some(
            [Grip::Start, Grip::End]
                .into_iter()
                .zip(end_cells)
                .find(|(_, end)| *end == cell)
                .map_or(brush, |(grip, _)| grip),
        );
    }
    match board.grip {
        Some(Grip::Brush(blocking, from)) => {
            let steps = (from.distance(press.to) / board.cell * 3.0).min(1000.0) as usize + 1;
            let swept: Vec<Cell> = (0..=steps)
                .map(|step| board.cell_at(from.lerp(press.to, step as f32 / steps as f32)))
                .filter(|cell| !end_cells.contains(cell))
                .collect();
            swept
                .iter()
                .for_each(|cell| _ = if blocking { board.blocked.insert(*cell) } else { board.blocked.remove(cell) });
            board.grip = Some(Grip::Brush(blocking, press.to));
        }
        Some(grip) if !board.blocked.contains(&cell) => board.ends[usize::from(grip == Grip::End)] = board.centre(cell),
        _ => {}
    }
    board.grip.take_if(|_| stage == Stage::Ended);
    if before != (board.blocked.len(), board.ends) {
        as_drawn(world).into_iter().for_each(|drill| session::reload(world, &drill));
    }
}

pub(super) fn draw(world: &World, under: &mut Sketch, over: &mut Sketch) {
    let Some(board) = world.get_resource::<Board>() else { return };
    let far = board.origin + board.size.as_vec2() * board.cell;
    (1..board.size.x)
        .map(|x| board.origin.x + x as f32 * board.cell)
        .for_each(|x| under.line([board.origin.with_x(x), far.with_x(x)], 1.0, INK.faded(0.18)));
    (1..board.size.y)
        .map(|y| board.origin.y + y as f32 * board.cell)
        .for_each(|y| under.line([board.origin.with_y(y), far.with_y(y)], 1.0, INK.faded(0.18)));
    for centre in board.searches[board.choices.algorithm].0.iter().map(|&cell| board.centre(cell)) {
        under.fill(Sketch::rectangle(centre - board.cell * 0.44, centre + board.cell * 0.44), INK.faded(0.42));
    }
    let route = board.raw_route();
    over.line(route.clone(), 1.2, WHITE.faded(0.8));
    route.iter().for_each(|&point| over.disc(point, over.metres(2.2), WHITE));
    for (index, (curve, (_, colour))) in board.curves.iter().zip(CURVES).enumerate() {
        over.line(curve.clone(), if index == board.choices.curve { 2.6 } else { 1.6 }, colour);
    }
    for (end, name) in board.ends.into_iter().zip(["Start", if route.is_empty() { "No way through" } else { "End" }]) {
        let colour = if route.is_empty() { WARNING } else { WHITE };
        over.ring(end, board.cell * 0.5, 2.5, colour);
        over.label(end - Vec2::Y * (board.cell * 0.5 + over.metres(10.0)), name, 13.0, colour);
    }
}

pub(super) fn panel(ui: &mut Ui, world: &mut World) {
    let mut board = world.resource_mut::<Board>();
    let mut choices = board.choices;
    theme::section(ui, "Search: cells explored, length");
    ui.columns(4, |columns| {
        for (index, (ui, (explored, route))) in columns.iter_mut().zip(&board.searches).enumerate() {
            ui.spacing_mut().item_spacing.y = 1.0;
            let side = ui.available_width() / board.size.x as f32;
            let (rect, response) =
                ui.allocate_exact_size(vec2(board.size.x as f32, board.size.y as f32) * side, egui::Sense::click());
            let square = |cell: &Cell| {
                egui::Rect::from_min_size(
                    rect.left_bottom() + vec2(cell.x as f32, -1.0 - cell.y as f32) * side,
                    egui::Vec2::splat(side),
                )
            };
            let mut mesh = egui::Mesh::default();
            mesh.add_colored_rect(rect, theme::CARD);
            explored.iter().for_each(|cell| mesh.add_colored_rect(square(cell), Color32::from_rgb(0x2f, 0x7d, 0x43)));
            board.blocked.iter().for_each(|cell| mesh.add_colored_rect(square(cell), theme::QUIET));
            route.iter().flatten().for_each(|cell| mesh.add_colored_rect(square(cell), theme::ACCENT));
            ui.painter().add(mesh);
            if ui.selectable_label(choices.algorithm == index, RichText::new(ALGORITHMS[index].1).small()).clicked()
                || response.clicked()
            {
                choices.algorithm = index;
            }
            theme::note(ui, explored.len().to_string());
            theme::note(
                ui,
                route
                    .as_ref()
                    .map_or("none".to_owned(), |route| format!("{:.1} m", route_length(route) as f32 * board.cell)),
            );
        }
    });
    theme::section(ui, "Curve: length, peak curvature");
    egui::Grid::new("curves").spacing([12.0, 2.0]).show(ui, |ui| {
        for (index, (curve, (name, colour))) in board.curves.iter().zip(CURVES).enumerate() {
            ui.radio_value(&mut choices.curve, index, RichText::new(name).color(colour));
            ui.label(format!("{:.1} m", polyline_length(curve)));
            ui.label(format!("{:.2} /m", peak_curvature(curve)));
            ui.end_row();
        }
    });
    theme::row(ui, "B-spline degree", |ui| ui.add(egui::Slider::new(&mut choices.degree, 1..=7)));
    ui.checkbox(&mut choices.keep_clear, "Pull taut and keep clear, like Navigate");
    if std::mem::replace(&mut board.choices, choices) != choices {
        board.plan();
    }
    if theme::primary(ui, "Plan and run  (Space)").clicked() {
        run(world);
    }
}
