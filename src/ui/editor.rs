//! The editor on the pitch: what each tool does with the pointer, and the rehearsal drawn under the plan.

use bevy::prelude::*;

use super::course::Trial;
use super::input::{Pointer, Press, Stage};
use super::session::{self, Session};
use super::{coaching, pace};
use crate::art::notation::{self, Stroke};
use crate::art::palette::{LIT, WARNING, WHITE};
use crate::art::{Sketch, ground};
use crate::drill::workbench::{Edit, Item, Workbench};
use crate::drill::*;
use crate::files::FileError;
use crate::record::picture::draw_movements;
use crate::record::rehearsal::{Movement, Rehearsal};
use crate::steering::{Target, Team};
use crate::units::Metres;
use crate::view::View;
use crate::view::overlay::Overlays;

const BLANK: &str = "(\n    version: 1,\n    name: \"My drill\",\n)\n";
const SNAP: Metres = 0.5;
/// How near the pointer must be to pick something up, in points.
const GRAB: f32 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tool {
    Select,
    Player(Team),
    Ball,
    Cone,
    Wall,
    Hurdle,
    Gate,
    Zone,
    Run,
    Pass,
}

#[derive(Resource)]
pub(super) struct Editor {
    pub bench: Workbench,
    pub tool: Tool,
    pub snap: bool,
    pub selected: Option<Item>,
    /// Whether the drill is being played, with the editor waiting behind it.
    pub trying: bool,
    /// None while it is out of date.
    pub rehearsal: Option<Rehearsal>,
    /// What is being dragged, and whether the drag has changed the drill yet.
    held: Option<(Item, bool)>,
    /// The widget last used, so that typing a name or dragging a slider is one step to undo.
    pub last_widget: Option<bevy_egui::egui::Id>,
}

pub(super) fn open(world: &mut World, drill: Option<Drill>) {
    let library = &world.resource::<Session>().library;
    let drill = match drill.map_or_else(|| library.parse("new drill", BLANK.as_bytes()), Ok) {
        Ok(drill) => drill,
        Err(error) => {
            // A broken file in the assets folder must not leave the window with no scene.
            session::tell(world, error.to_string());
            let Ok(plain) = BLANK.parse() else { return };
            plain
        }
    };
    let tool = if drill.0.players.is_empty() { Tool::Player(Team::A) } else { Tool::Select };
    world.insert_resource(Overlays::default());
    world.insert_resource(Editor {
        bench: Workbench::new(drill),
        tool,
        snap: true,
        selected: None,
        trying: false,
        rehearsal: None,
        held: None,
        last_widget: None,
    });
    refresh(world);
}

fn refresh(world: &mut World) {
    let mut editor = world.resource_mut::<Editor>();
    let drill = editor.bench.drill().clone();
    editor.rehearsal = None;
    editor.selected.take_if(|selected| drill.items().all(|item| item != *selected));
    session::begin(world, &drill);
}

/// Takes an edited drill as the next state, or says why it cannot be.
pub(super) fn commit(world: &mut World, edited: Result<Drill, FileError>, merge: bool) -> bool {
    match edited {
        Ok(drill) => world.resource_mut::<Editor>().bench.commit(drill, merge),
        Err(error) => {
            session::tell(
                world,
                format!(
                    "Not changed: {}{}{}.",
                    error.field,
                    if error.field.is_empty() { "" } else { ": " },
                    error.message
                ),
            );
            return false;
        }
    }
    refresh(world);
    true
}

pub(super) fn apply(world: &mut World, edit: &Edit) -> bool {
    let mut editor = world.resource_mut::<Editor>();
    editor.last_widget = None;
    let edited = editor.bench.drill().after(edit);
    commit(world, edited, false)
}

pub(super) fn undo(world: &mut World, redo: bool) {
    let mut editor = world.resource_mut::<Editor>();
    (editor.last_widget, editor.held) = (None, None);
    if if redo { editor.bench.redo() } else { editor.bench.undo() } {
        refresh(world);
    }
}

pub(super) fn delete_selected(world: &mut World) {
    if let Some(item) = world.resource_mut::<Editor>().selected.take() {
        apply(world, &Edit::Delete(item));
    }
}

pub(super) fn save(world: &mut World) -> bool {
    let folder = world.resource::<Session>().data_folder.join("drills");
    let saved = world.resource_mut::<Editor>().bench.save(&folder);
    session::tell(
        world,
        saved.as_ref().map_or_else(FileError::to_string, |path| format!("Saved to {}", path.display())),
    );
    saved.is_ok()
}

/// Plays the drill as it stands, or comes back from playing it.
pub(super) fn try_out(world: &mut World, trying: bool) {
    world.resource_mut::<Editor>().trying = trying;
    world.insert_resource(pace::Pace::default());
    refresh(world);
    world.resource_mut::<Trial>().skip_to_play();
}

fn item_at(world: &World, point: Vec2) -> Option<Item> {
    let (drill, grab) = (world.resource::<Editor>().bench.drill(), GRAB / world.resource::<View>().scale());
    let gap = |item: Item| {
        let inside = matches!(item, Item::Obstacle(index) if drill.file().obstacles[index].build().distance(point).0 < grab / 2.0);
        Some((drill.place_of(item)?.distance(point).min(if inside { grab * 0.9 } else { f32::MAX }), item))
    };
    drill
        .items()
        .filter_map(gap)
        .filter(|(gap, _)| *gap < grab)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, item)| item)
}

/// The player who stands at `point`, or whose drawn runs end there.
fn runner_at(world: &World, point: Vec2) -> Option<usize> {
    let (drill, grab) = (world.resource::<Editor>().bench.drill(), GRAB / world.resource::<View>().scale());
    let standing = coaching::body_at(world, point).filter(|(_, actor)| actor.is_footballer()).map(|(place, _)| place);
    let near = |at: Vec2| at.distance(point) < grab;
    standing.or_else(|| {
        (0..drill.0.players.len()).find(|&place| near(drill.end_of_runs(place)) || near(drill.0.players[place].file.at))
    })
}

fn snapped(world: &World, point: Vec2) -> Vec2 {
    let step = if world.resource::<Editor>().snap { 1.0 / SNAP } else { 100.0 };
    (point * step).round() / step + Vec2::ZERO
}

/// What letting go of `press` would do with the present tool.
fn gesture(world: &World, press: Press) -> Option<Edit> {
    let (editor, from, to) = (world.resource::<Editor>(), snapped(world, press.from), snapped(world, press.to));
    let drawn = press.dragged && from != to;
    // A click gives a line of a usual length, upright; a drag gives the line dragged.
    let line =
        |length: Metres| if drawn { (from, to) } else { (to - Vec2::Y * length / 2.0, to + Vec2::Y * length / 2.0) };
    let across = |(from, to): (Vec2, Vec2)| {
        (
            from.midpoint(to),
            (from.distance(to) * 100.0).round() / 100.0,
            ((to - from).to_angle().to_degrees() - 90.0).round().rem_euclid(180.0),
        )
    };
    Some(match editor.tool {
        Tool::Select => return None,
        Tool::Player(team) => Edit::AddPlayer(team, to),
        Tool::Ball => Edit::PlaceBall(to),
        Tool::Cone => Edit::AddObstacle(ObstacleFile::Cone(ConeFile { at: to })),
        Tool::Wall => {
            let (at, length, angle) = across(line(6.0));
            Edit::AddObstacle(ObstacleFile::Block(Block { at, size: Vec2::new(0.6, length), angle, ..default() }))
        }
        Tool::Hurdle => {
            let (at, width, angle) = across(line(3.0));
            Edit::AddObstacle(ObstacleFile::Hurdle(Hurdle { at, width, angle, ..default() }))
        }
        Tool::Gate => Edit::AddTask(Task::Gate(Gate { from: line(4.0).0, to: line(4.0).1, ..default() })),
        Tool::Zone => Edit::AddTask(Task::Reach(Zone {
            at: from,
            radius: if drawn { (from.distance(to) * 10.0).round() / 10.0 } else { 3.0 }.max(0.5),
            ..default()
        })),
        Tool::Run => Edit::Run(runner_at(world, press.from).filter(|_| drawn)?, to),
        Tool::Pass => {
            let (drill, pitch) = (editor.bench.drill(), editor.bench.drill().file().pitch);
            let receiver = runner_at(world, press.to)
                .map(|place| &drill.0.players[place].name)
                .filter(|&name| drill.chain_of_possession().last() != Some(name));
            match receiver {
                Some(name) => Edit::Pass(Target::Player(name.clone()), press.modifiers.shift),
                None if pitch.goals
                    && to.x.abs() > pitch.half().x - 1.5
                    && to.y.abs() < pitch.goal_width / 2.0 + 1.0 =>
                {
                    Edit::Shoot
                }
                None => Edit::Pass(Target::Point(to.x, to.y), press.modifiers.shift),
            }
        }
    })
}

pub(super) fn press(world: &mut World, press: Press, stage: Stage) {
    let (tool, held) = (world.resource::<Editor>().tool, world.resource::<Editor>().held);
    match (press.button, tool, stage, held) {
        (MouseButton::Right, _, Stage::Ended, _) => {
            world.resource_mut::<Editor>().selected = item_at(world, press.to);
            delete_selected(world);
        }
        (MouseButton::Right, ..) => {}
        (_, Tool::Select, Stage::Began, _) => {
            let item = item_at(world, press.from);
            let mut editor = world.resource_mut::<Editor>();
            (editor.selected, editor.held, editor.last_widget) = (item, item.map(|item| (item, false)), None);
        }
        (_, Tool::Select, Stage::Moved, Some((item, changed))) if press.dragged => {
            let (drill, to) = (world.resource::<Editor>().bench.drill().clone(), snapped(world, press.to));
            if drill.place_of(item) != Some(to) && commit(world, drill.after(&Edit::Move(item, to)), changed) {
                let mut editor = world.resource_mut::<Editor>();
                editor.held = Some((item, changed || editor.bench.drill().0.source != drill.0.source));
            }
        }
        (_, _, Stage::Ended, _) => {
            world.resource_mut::<Editor>().held = None;
            match gesture(world, press) {
                Some(edit) => _ = apply(world, &edit),
                None if tool == Tool::Run => {
                    session::tell(world, "Drag from a player, or from the end of his last run.")
                }
                None => {}
            }
        }
        _ => {}
    }
}

/// What became of the cue at `index` in the rehearsal.
pub(super) fn rehearsed<'a>(drill: &Drill, rehearsal: &'a Rehearsal, index: usize) -> Option<&'a Movement> {
    let cues = &drill.file().orders;
    let is_kick = |order: &Order| matches!(order, Order::Pass(_) | Order::Shoot(_));
    match &cues[index].order {
        Order::Move(run) => {
            let own = |movement: &&Movement| {
                movement.bound_for == Some(run.to)
                    && (run.who.is_empty() || run.who.contains(&drill.0.players[movement.who].name))
            };
            rehearsal.movements.iter().filter(own).find(|movement| movement.ended.is_some())
        }
        order if is_kick(order) => {
            let earlier =
                cues[..index].iter().filter(|cue| is_kick(&cue.order) && cue.order.who() == order.who()).count();
            let own = |movement: &&Movement| {
                movement.bound_for.is_none()
                    && order.who().iter().all(|name| *name == drill.0.players[movement.who].name)
            };
            rehearsal.movements.iter().filter(own).nth(earlier)
        }
        _ => None,
    }
}

/// The verdict on a cue in a few words, and whether it is bad news.
pub(super) fn verdict(drill: &Drill, rehearsal: &Rehearsal, index: usize) -> Option<(String, bool)> {
    let (movement, order) = (rehearsed(drill, rehearsal, index), &drill.file().orders[index].order);
    Some(match (order, movement.and_then(|movement| movement.ended)) {
        (Order::Move(Move { by: Some(by), .. }), Some(time)) if time > *by => {
            (format!("{time:.1} s, {:.1} late", time - by), true)
        }
        (_, Some(time)) => (format!("{time:.1} s"), false),
        (Order::Move(run), None) if rehearsal.movements.iter().all(|other| other.bound_for != Some(run.to)) => {
            ("its cue never comes".to_owned(), true)
        }
        (Order::Move(_), None) => ("never gets there".to_owned(), true),
        (Order::Pass(_) | Order::Shoot(_), None) if movement.is_none() => ("never played".to_owned(), true),
        (Order::Pass(_), None) => ("not received".to_owned(), true),
        (Order::Shoot(_), None) => ("no goal".to_owned(), true),
        _ => return None,
    })
}

pub(super) fn draw(world: &mut World, under: &mut Sketch, over: &mut Sketch) {
    world.resource_mut::<crate::view::Picture>().tasks_done = None;
    let mut editor = world.resource_mut::<Editor>();
    let drill = editor.bench.drill().clone();
    if editor.rehearsal.is_none() && editor.held.is_none_or(|(_, changed)| !changed) {
        editor.rehearsal = Some(Rehearsal::of(&mut Simulation::new(&drill)));
    }
    let (editor, pointer) = (world.resource::<Editor>(), world.resource::<Pointer>());
    editor.rehearsal.iter().for_each(|rehearsal| draw_movements(under, &drill, rehearsal, 2.2));
    // Text is drawn over the players, wherever it was asked for.
    over.shapes.extend(under.shapes.extract_if(.., |shape| matches!(shape, crate::art::Shape::Text { .. })));
    let mut tagged: Vec<Vec2> = Vec::new();
    for index in 0..drill.file().orders.len().min(200) {
        let end = drill.place_of(Item::Cue(index));
        end.into_iter().for_each(|end| under.ring(end, under.metres(6.0), 1.5, WHITE.faded(0.8)));
        let Some(rehearsal) = &editor.rehearsal else { continue };
        let (end, lower) = (
            end.or_else(|| rehearsed(&drill, rehearsal, index)?.path.last().copied()),
            if end.is_some() { 17.0 } else { 22.0 },
        );
        if let Some((at, (text, bad))) = end.zip(verdict(&drill, rehearsal, index)) {
            let is_free = |place: &Vec2| {
                tagged
                    .iter()
                    .all(|other| (*other - *place).abs().cmpge(Vec2::new(over.metres(60.0), over.metres(17.0))).any())
            };
            let place =
                (0..).map(|row| at - Vec2::Y * over.metres(lower + 18.0 * row as f32)).find(is_free).unwrap_or(at);
            tagged.push(place);
            over.tag(place, text, 12.5, if bad { WARNING } else { WHITE });
        }
    }
    if let Some(at) = editor.selected.and_then(|item| drill.place_of(item)) {
        over.ring(at, over.metres(19.0), 2.0, LIT);
    }
    match pointer.press.filter(|press| press.button == MouseButton::Left).and_then(|press| gesture(world, press)) {
        Some(Edit::AddObstacle(obstacle)) => ground::obstacles(over, &[obstacle.build()]),
        Some(Edit::AddTask(task)) => ground::tasks(over, &[task], None),
        Some(Edit::Run(place, to)) => notation::movement(over, Stroke::Run, &[drill.end_of_runs(place), to], 2.0, LIT),
        _ => {}
    }
}
