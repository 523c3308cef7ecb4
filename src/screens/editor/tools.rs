//! What each tool makes of a click or a drag.

use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};
use touchline_steering::units::{Degrees, Metres};

use crate::art::Pixels;
use crate::art::placing::Label;
use crate::drill::Drill;
use crate::drill::file::{
    Block, ConeFile, Gate, Hurdle, Mannequin, Note, ObstacleFile, Scenery, SmallGoal, SpareBall, Task, Zone,
};
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::ui::{Press, Step};
use crate::view::Picture;

const SNAP: Metres = 0.5;
/// How near the pointer must be to pick something up.
const GRAB: Pixels = 15.0;
pub(super) const LABEL_SIZE: Pixels = 12.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tool {
    #[default]
    Select,
    Player(Team),
    Ball,
    Cone,
    Mannequin,
    SmallGoal,
    SpareBall,
    Note,
    Wall,
    Hurdle,
    Gate,
    Zone,
    Run,
    Pass,
}

/// All that the meaning of a press depends on.
pub(super) struct Sheet<'a> {
    pub drill: &'a Drill,
    pub picture: &'a Picture,
    /// Points to the metre.
    pub scale: f32,
    pub tool: Tool,
    pub snap: bool,
    /// What is being dragged.
    pub held: Option<Item>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Gesture {
    /// Selects this, or nothing, and takes hold of it.
    Pick(Option<Item>),
    Drag(Item, Vec2),
    /// Selects all that is inside.
    Enclose(Rect),
    /// Deletes this, or with nothing there only drops the selection.
    Erase(Option<Item>),
    /// Lets go, and makes the tool's edit if it has one.
    Release(Option<Edit>),
}

impl Sheet<'_> {
    pub fn gesture(&self, press: &Press) -> Option<Gesture> {
        match (press.button, self.tool, press.step) {
            (MouseButton::Right, _, Step::Ended) => Some(Gesture::Erase(self.item_at(press.to))),
            (MouseButton::Right, ..) => None,
            (_, Tool::Select, Step::Began) => Some(Gesture::Pick(self.item_at(press.from))),
            (_, Tool::Select, Step::Moved) if press.dragged => Some(Gesture::Drag(self.held?, self.snapped(press.to))),
            (_, Tool::Select, Step::Ended) if press.dragged && self.held.is_none() => {
                Some(Gesture::Enclose(Rect::from_corners(press.from, press.to)))
            }
            (_, _, Step::Ended) => Some(Gesture::Release(self.edit(press))),
            _ => None,
        }
    }

    /// What letting go of `press` would do.
    pub fn edit(&self, press: &Press) -> Option<Edit> {
        let (from, to) = (self.snapped(press.from), self.snapped(press.to));
        let drawn = press.dragged && from != to;
        // A click gives a line of a usual length, upright; a drag gives the line dragged.
        let line = |length: Metres| {
            if drawn { [from, to] } else { [to - Vec2::Y * length / 2.0, to + Vec2::Y * length / 2.0] }
        };
        Some(match self.tool {
            Tool::Select => return None,
            Tool::Player(team) => Edit::AddPlayer(team, to),
            Tool::Ball => Edit::PlaceBall(to),
            Tool::Cone => Edit::AddObstacle(ObstacleFile::Cone(ConeFile { at: to })),
            Tool::Mannequin => Edit::AddObstacle(ObstacleFile::Mannequin(Mannequin { at: to })),
            Tool::SmallGoal => {
                let angle = if drawn { ((to - from).to_angle().to_degrees() / 15.0).round() * 15.0 + 0.0 } else { 0.0 };
                Edit::AddObstacle(ObstacleFile::SmallGoal(SmallGoal { at: from, angle, ..default() }))
            }
            Tool::SpareBall => Edit::AddScenery(Scenery::Ball(SpareBall { at: to })),
            Tool::Note => Edit::AddScenery(Scenery::Note(Note { at: to, text: String::new() })),
            Tool::Wall => {
                let Bar { at, length, angle } = Bar::along(line(6.0));
                Edit::AddObstacle(ObstacleFile::Block(Block { at, size: Vec2::new(0.6, length), angle, ..default() }))
            }
            Tool::Hurdle => {
                let Bar { at, length, angle } = Bar::along(line(3.0));
                Edit::AddObstacle(ObstacleFile::Hurdle(Hurdle { at, width: length, angle, ..default() }))
            }
            Tool::Gate => {
                let [from, to] = line(4.0);
                Edit::AddTask(Task::Gate(Gate { from, to, ..default() }))
            }
            Tool::Zone => {
                let radius = if drawn { (from.distance(to) * 10.0).round() / 10.0 } else { 3.0 };
                Edit::AddTask(Task::Reach(Zone { at: from, radius: radius.max(0.5), ..default() }))
            }
            Tool::Run => Edit::Run(self.runner_at(press.from).filter(|_| drawn)?, to),
            Tool::Pass => self.kick(press),
        })
    }

    fn kick(&self, press: &Press) -> Edit {
        let (pitch, to, loft) = (self.drill.file().pitch, self.snapped(press.to), press.modifiers.shift);
        let under_pointer = self.runner_at(press.to).map(|place| &self.drill.0.players[place].name);
        let in_goal = pitch.goals && to.x.abs() > pitch.half().x - 1.5 && to.y.abs() < pitch.goal_width / 2.0 + 1.0;
        let to = self.small_goal_at(press.to).map_or(to, |goal| (goal.middle() * 100.0).round() / 100.0);
        match under_pointer.filter(|&name| self.drill.last_holder().as_ref() != Some(name)) {
            Some(receiver) => Edit::Pass(Target::Player(receiver.clone()), loft),
            None if in_goal => Edit::Shoot,
            None => Edit::Pass(Target::Point(to.x, to.y), loft),
        }
    }

    fn small_goal_at(&self, point: Vec2) -> Option<&SmallGoal> {
        self.drill.file().obstacles.iter().find_map(|obstacle| match obstacle {
            ObstacleFile::SmallGoal(goal) if goal.holds(point) || goal.middle().distance(point) < GRAB / self.scale => {
                Some(goal)
            }
            _ => None,
        })
    }

    /// Whether `point` is on the body of `item`, for something larger than its handle.
    fn covers(&self, item: Item, point: Vec2) -> bool {
        let file = self.drill.file();
        match item {
            Item::Obstacle(index) => {
                file.obstacles[index].pieces().iter().any(|piece| piece.distance(point).0 < GRAB / self.scale / 2.0)
            }
            Item::Scenery(index) => match &file.scenery[index] {
                Scenery::Note(note) => {
                    Rect::from_center_size(note.at, Label::note(&note.text, LABEL_SIZE).patch_size() / self.scale)
                        .contains(point)
                }
                Scenery::Ball(_) => false,
            },
            _ => false,
        }
    }

    /// The nearest thing within reach. Anywhere on an obstacle or a note counts as only just within it.
    fn item_at(&self, point: Vec2) -> Option<Item> {
        let (drill, grab) = (self.drill, GRAB / self.scale);
        let gap = |item: Item| {
            let distance = drill.place_of(item)?.distance(point);
            Some(if self.covers(item, point) { distance.min(grab * 0.9) } else { distance })
        };
        let near = drill.items().filter_map(|item| Some((gap(item).filter(|&gap| gap < grab)?, item)));
        let figure =
            || self.picture.body_at(point, self.scale).filter(|(place, _)| *place < drill.file().players.len());
        let nearest = near.min_by(|(one, _), (other, _)| one.total_cmp(other)).map(|(_, item)| item);
        nearest.or_else(|| figure().map(|(place, _)| Item::Player(place)))
    }

    /// The player who stands at `point`, or whose drawn runs end there.
    fn runner_at(&self, point: Vec2) -> Option<usize> {
        let standing = self.picture.body_at(point, self.scale).filter(|(_, actor)| actor.is_footballer());
        let (players, near) = (&self.drill.0.players, |at: Vec2| at.distance(point) < GRAB / self.scale);
        let ending =
            || (0..players.len()).find(|&place| near(self.drill.end_of_runs(place)) || near(players[place].file.at));
        standing.map(|(place, _)| place).or_else(ending)
    }

    /// With snapping off, still to the centimetre. Adding zero takes the sign off a negative zero.
    fn snapped(&self, point: Vec2) -> Vec2 {
        let steps_a_metre = if self.snap { 1.0 / SNAP } else { 100.0 };
        (point * steps_a_metre).round() / steps_a_metre + Vec2::ZERO
    }
}

/// A wall or a hurdle, in the round numbers that a file is written in.
struct Bar {
    at: Vec2,
    length: Metres,
    /// Of a run across it.
    angle: Degrees,
}

impl Bar {
    fn along([from, to]: [Vec2; 2]) -> Self {
        Self {
            at: from.midpoint(to),
            length: (from.distance(to) * 100.0).round() / 100.0,
            angle: ((to - from).to_angle().to_degrees() - 90.0).round().rem_euclid(180.0),
        }
    }
}
