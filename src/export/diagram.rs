//! A drill as a picture: where everyone starts, and what happens next in coaching notation.

use std::path::Path;

use bevy::math::{Rect, Vec2};
use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use super::backdrop::{draw_grass, draw_props};
use super::figure::Figure;
use super::svg::svg;
use crate::art::notation::{self, Stroke};
use crate::art::palette::{KITS, SURROUND, WHITE};
use crate::art::{Pixels, Shape, Sketch, ground, type_case};
use crate::drill::Drill;
use crate::drill::file::{Framing, Scenery, Task};
use crate::editor::movements::{draw_movements, room_round, shown, write_labels};
use crate::editor::rehearsal::Rehearsal;
use crate::files;

const LARGEST: Vec2 = Vec2::new(1600.0, 1050.0);
const TITLE_SIZE: Pixels = 34.0;
const KEY_BAND: Pixels = 52.0;
const TOKEN: Pixels = 17.0;
const LABEL_SIZE: Pixels = 20.0;
/// The grass left round the action, and the least that is shown.
const MARGIN: Metres = 4.0;
const SMALLEST: Vec2 = Vec2::new(30.0, 18.0);
/// Action this near a goal is shown with it.
const NEAR_GOAL: Metres = 20.0;
/// Width to height.
const SHAPES: [f32; 2] = [0.85, 2.1];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PictureFormat {
    Png,
    Svg,
}

impl PictureFormat {
    pub fn of(path: &Path) -> Option<Self> {
        [Self::Png, Self::Svg].into_iter().find(|format| files::has_extension(path, format.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
        }
    }
}

pub(crate) fn diagram(drill: &Drill, rehearsal: &Rehearsal, format: PictureFormat) -> Option<Vec<u8>> {
    let mut figure = figure(drill, rehearsal, LARGEST);
    add_title(&mut figure, &drill.name());
    match format {
        PictureFormat::Png => figure.png(),
        PictureFormat::Svg => Some(svg(&figure, &drill.name()).into_bytes()),
    }
}

/// The picture with its key, and no title. Its pitch is as large as fits in `room` pixels.
pub(super) fn figure(drill: &Drill, rehearsal: &Rehearsal, room: Vec2) -> Figure {
    let frame = frame(drill, rehearsal);
    let mut sketch = Sketch::new((room / frame.size()).min_element());
    sketch.fill(Sketch::rectangle(frame.min, frame.max), SURROUND);
    draw_grass(&mut sketch, drill.file());
    ground::tasks(&mut sketch, drill.file().tasks(), None);
    enlarge_text(&mut sketch);
    draw_props(&mut sketch, drill.file());
    draw_movements(&mut sketch, drill, rehearsal, 3.0);
    notation::tokens(&mut sketch, &drill.cast(), rehearsal.replay.frame(0), TOKEN);
    let mut room = room_round(drill, frame.inflate(sketch.metres(-4.0)), Vec2::splat(sketch.metres(TOKEN * 1.15)));
    write_labels(&mut sketch, &mut room, drill, Some(rehearsal), LABEL_SIZE);
    let mut figure = Figure { sketch, frame };
    add_key(&mut figure, rehearsal);
    figure
}

/// The numbers of gates and zones are sized for the window.
fn enlarge_text(sketch: &mut Sketch) {
    let clearance = sketch.metres(6.0);
    for shape in &mut sketch.shapes {
        if let Shape::Text { at, size, .. } = shape {
            (*at, *size) = (*at + clearance, LABEL_SIZE);
        }
    }
}

/// The part of the pitch that the drill asks for, and never less than all that happens.
fn frame(drill: &Drill, rehearsal: &Rehearsal) -> Rect {
    let (file, whole) = (drill.file(), ground::frame(&drill.file().pitch));
    let action = action(drill, rehearsal).map(|action| action.inflate(MARGIN));
    // A ball that is hit far out of play is not followed there.
    let limit =
        whole.inflate(MARGIN).union(standing(drill, rehearsal).map_or(whole, |standing| standing.inflate(MARGIN)));
    let action = action.map(|action| action.intersect(limit));
    let wanted = match (file.view, action) {
        (Framing::Action, Some(action)) => with_near_goal(action, drill),
        (view, action) => {
            view.of(&file.pitch, whole).union(action.map_or(Rect::EMPTY, |action| action.inflate(-MARGIN / 2.0)))
        }
    };
    let size = wanted.size().max(SMALLEST.min(whole.size()));
    let size = size.max(Vec2::new(size.y * SHAPES[0], size.x / SHAPES[1]));
    // What is added is grass where there is any.
    let outer = whole.union(wanted);
    let play = ((outer.size() - size) / 2.0).max(Vec2::ZERO);
    Rect::from_center_size(wanted.center().clamp(outer.center() - play, outer.center() + play), size)
}

fn with_near_goal(action: Rect, drill: &Drill) -> Rect {
    let (pitch, mut framed) = (drill.file().pitch, action);
    for goal in [Team::A, Team::B].map(|team| pitch.goal_for(team)) {
        let is_near = goal.distance(goal.clamp(action.min, action.max)) < NEAR_GOAL - MARGIN;
        let is_aim = goal.x > 0.0 && drill.file().tasks().contains(&Task::Score);
        if pitch.goals && drill.file().ball.is_some() && (is_near || is_aim) {
            framed = framed
                .union(Rect::from_center_half_size(goal, Vec2::new(pitch.net_depth(), pitch.goal_width / 2.0) + 2.0));
        }
    }
    framed
}

/// Round everything that is drawn before anything moves.
fn standing(drill: &Drill, rehearsal: &Rehearsal) -> Option<Rect> {
    let file = drill.file();
    let bodies = rehearsal.replay.frame(0).iter().map(|pose| pose.position);
    let shapes = file.obstacles.iter().chain(file.areas.iter().map(|area| &area.shape));
    let props =
        shapes.flat_map(|obstacle| obstacle.pieces()).flat_map(|piece| [piece.bounds().min, piece.bounds().max]);
    let tasks = file.tasks().iter().filter_map(Task::bounds).flat_map(|bounds| [bounds.min, bounds.max]);
    let runs = rehearsal.movements.iter().filter_map(|movement| movement.bound_for);
    round(bodies.chain(props).chain(tasks).chain(runs).chain(file.scenery.iter().map(Scenery::at)))
}

fn action(drill: &Drill, rehearsal: &Rehearsal) -> Option<Rect> {
    let paths = rehearsal.movements.iter().flat_map(|movement| movement.path.iter().copied());
    round(standing(drill, rehearsal).into_iter().flat_map(|bounds| [bounds.min, bounds.max]).chain(paths))
}

fn round(points: impl Iterator<Item = Vec2>) -> Option<Rect> {
    let bounds = points.filter(|point| point.is_finite()).fold(Rect::EMPTY, |bounds, point| bounds.union_point(point));
    bounds.min.is_finite().then_some(bounds)
}

fn add_title(figure: &mut Figure, title: &str) {
    let lines = type_case::wrap(&title[..title.floor_char_boundary(600)], (figure.size().x - 60.0) / TITLE_SIZE);
    let lines = &lines[..lines.len().min(4)];
    let band = figure.add_band(TITLE_SIZE * (1.3 * lines.len() as f32 + 0.7), SURROUND);
    for (row, line) in lines.iter().enumerate() {
        let down = figure.sketch.metres(TITLE_SIZE * (1.0 + 1.3 * row as f32));
        figure.sketch.text(Vec2::new(band.center().x, band.max.y - down), line, TITLE_SIZE, WHITE);
    }
}

/// Names the kinds of line that the picture has.
fn add_key(figure: &mut Figure, rehearsal: &Rehearsal) {
    let all = [
        (Stroke::Run, "run"),
        (Stroke::Dribble, "dribble"),
        (Stroke::Pass, "pass"),
        (Stroke::Loft, "lofted"),
        (Stroke::Shot, "shot"),
    ];
    let is_used = |(stroke, _): &(Stroke, &str)| shown(rehearsal).any(|movement| movement.stroke == *stroke);
    let key: Vec<(Stroke, &str)> = all.into_iter().filter(is_used).collect();
    if key.is_empty() {
        return;
    }
    let entry: Pixels = (figure.size().x / key.len() as f32).min(220.0);
    let (band, sketch) = (figure.add_band(-KEY_BAND, SURROUND), &mut figure.sketch);
    for (index, &(stroke, name)) in key.iter().enumerate() {
        let pixel = Vec2::X * sketch.metres(1.0);
        let at = band.center() + pixel * ((index as f32 - key.len() as f32 / 2.0) * entry + 5.0);
        let colour = if matches!(stroke, Stroke::Run | Stroke::Dribble) { KITS[0] } else { WHITE };
        notation::movement(sketch, stroke, &[at, at + pixel * entry * 0.3], 2.6, colour);
        sketch.text(at + pixel * (entry * 0.35 + type_case::width(name) * LABEL_SIZE / 2.0), name, LABEL_SIZE, WHITE);
    }
}
