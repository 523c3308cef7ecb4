//! A training plan: several drills, each with its diagram and notes, on A4 pages.

use bevy::math::{Rect, Vec2};

use super::diagram::figure;
use super::pdf::{A4, Document, Points};
use crate::art::palette::INK;
use crate::art::{Colour, type_case};
use crate::drill::file::{Limit, ObstacleFile, Scenery, Task};
use crate::drill::{Drill, Simulation};
use crate::editor::rehearsal::Rehearsal;

const MARGIN: Points = 44.0;
const TOP: Points = 66.0;
const FOOT: Points = A4.y - 50.0;
const COLUMN: Points = A4.x - 2.0 * MARGIN;
/// At this height two drills with a few lines each share a page.
const TALLEST_DIAGRAM: Points = 250.0;
/// At this, a diagram's labels print about as large as the notes.
const PIXELS_A_POINT: f32 = 2.6;
const BODY: Points = 10.0;
const HEADING: Points = 15.0;
const LEADING: f32 = 1.4;
const GREY: Colour = Colour::hex(0x5b6673);

pub(crate) fn training_plan(title: &str, drills: &[Drill]) -> Vec<u8> {
    let mut pages = Pages { document: Document::default(), down: FOOT };
    for (index, drill) in drills.iter().enumerate() {
        pages.add_drill(index + 1, drill);
    }
    let mut document = pages.document;
    let heading = type_case::wrap(title, COLUMN / BODY * 0.85).into_iter().next().unwrap_or_default();
    for page in 0..document.pages() {
        let number = format!("{} / {}", page + 1, document.pages());
        document.write(page, &heading, Vec2::new(MARGIN, MARGIN), BODY, GREY);
        document.write(page, &number, Vec2::new(A4.x - MARGIN - type_case::width(&number) * BODY, MARGIN), BODY, GREY);
    }
    document.finish(title)
}

struct Pages {
    document: Document,
    /// How far down the last page is filled.
    down: Points,
}

/// One line of text.
struct Row {
    text: String,
    size: Points,
    colour: Colour,
}

fn rows(text: &str, size: Points, colour: Colour) -> Vec<Row> {
    type_case::wrap(text.trim(), COLUMN / size).into_iter().map(|text| Row { text, size, colour }).collect()
}

impl Pages {
    /// A drill starts a new page unless all of it fits on this one. Only long notes run over.
    fn add_drill(&mut self, number: usize, drill: &Drill) {
        let (file, mut simulation) = (drill.file(), Simulation::new(drill));
        simulation.play_solution();
        let figure =
            figure(drill, &Rehearsal::of(&mut simulation), Vec2::new(COLUMN, TALLEST_DIAGRAM) * PIXELS_A_POINT);
        let size = figure.size() * (COLUMN / figure.size().x).min(TALLEST_DIAGRAM / figure.size().y);
        let mut above = rows(&format!("{number}. {}", drill.name()), HEADING, INK);
        above.extend(rows(&equipment(drill), BODY, GREY));
        // The brief of a drill on one of the game's lists speaks of the mouse.
        let brief = if file.shelf.is_some() { "" } else { &file.brief };
        let below: Vec<Row> =
            [brief, &aim(drill), &file.notes].into_iter().flat_map(|text| rows(text, BODY, INK)).collect();

        let text_height: Points = above.iter().chain(&below).map(|row| row.size * LEADING).sum();
        self.make_room(text_height + size.y + BODY);
        above.iter().for_each(|row| self.add_row(row));
        self.make_room(size.y + BODY);
        let corner = Vec2::new(MARGIN, self.down + BODY * 0.7);
        self.document.draw(self.document.pages() - 1, &figure, Rect::from_corners(corner, corner + size));
        self.down += size.y + BODY;
        below.iter().for_each(|row| self.add_row(row));
        self.down += HEADING;
    }

    fn make_room(&mut self, height: Points) {
        if self.down + height > FOOT && self.down > TOP {
            self.document.add_page();
            self.down = TOP;
        }
    }

    fn add_row(&mut self, row: &Row) {
        self.make_room(row.size * LEADING);
        self.down += row.size * LEADING;
        self.document.write(self.document.pages() - 1, &row.text, Vec2::new(MARGIN, self.down), row.size, row.colour);
    }
}

/// What to bring, as in `6 players · 2 balls · 4 cones`.
fn equipment(drill: &Drill) -> String {
    let file = drill.file();
    let props = |is_one: fn(&ObstacleFile) -> bool| file.obstacles.iter().filter(|obstacle| is_one(obstacle)).count();
    let spare_balls = file.scenery.iter().filter(|thing| matches!(thing, Scenery::Ball(_))).count();
    let counts = [
        (drill.0.players.len(), "player"),
        (usize::from(file.ball.is_some()) + spare_balls, "ball"),
        (props(|prop| matches!(prop, ObstacleFile::Cone(_))), "cone"),
        (props(|prop| matches!(prop, ObstacleFile::Mannequin(_))), "mannequin"),
        (props(|prop| matches!(prop, ObstacleFile::Hurdle(_))), "hurdle"),
        (props(|prop| matches!(prop, ObstacleFile::SmallGoal(_))), "small goal"),
    ];
    let counted = |(count, name): (usize, &str)| format!("{count} {name}{}", if count == 1 { "" } else { "s" });
    counts.into_iter().filter(|(count, _)| *count > 0).map(counted).collect::<Vec<_>>().join(" · ")
}

/// The objective as a sentence or two, with a task that is repeated said once.
fn aim(drill: &Drill) -> String {
    let Some(objective) = &drill.file().objective else { return String::new() };
    let timed = objective.tasks.iter().filter(|task| **task != Task::StartClock);
    let tasks: Vec<String> = timed.map(|task| task.describe().replace(" lit ", " ")).collect();
    let repeated =
        |same: &[String]| if same.len() == 1 { same[0].clone() } else { format!("{} (×{})", same[0], same.len()) };
    let tasks = tasks.chunk_by(PartialEq::eq).map(repeated).collect::<Vec<_>>().join(", then ");
    let limits = objective.limits.iter().filter(|limit| !matches!(limit, Limit::Clicks(_))).map(Limit::describe);
    (!tasks.is_empty()).then(|| format!("Aim: {tasks}.")).into_iter().chain(limits).collect::<Vec<_>>().join(" ")
}
