//! Looking back: a timeline over a replay, and what each player did in it.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32, RichText, Ui, pos2};

use super::pace::{self, Pace};
use super::session::{self, Session};
use super::{coaching, exports, hurry, theme};
use crate::art::palette::{KITS, LIT, WARNING, WHITE};
use crate::art::{Colour, Sketch};
use crate::files;
use crate::record::statistics::{Effort, heat_map};
use crate::record::{Recorder, Replay};
use crate::sim::EventKind;
use crate::units::Seconds;
use crate::view::{self, Picture, Stage, drawn_radius};

const HEAT_CELLS: IVec2 = IVec2::new(52, 34);
const MOST_LISTED: usize = 60;

#[derive(Resource)]
pub(super) struct Review {
    pub replay: Arc<Replay>,
    time: Seconds,
    /// Whether a paused simulation waits underneath.
    of_live_play: bool,
    efforts: Vec<Effort>,
    /// The chosen player, and where he spent his time.
    chosen: Option<(usize, Vec<f32>)>,
}

/// Reviews what has been played so far.
pub(super) fn open_current(world: &mut World) {
    let replay = Arc::new(world.resource::<Recorder>().replay().clone());
    open(world, replay, true);
}

pub(super) fn open_file(world: &mut World, replay: Arc<Replay>) {
    // There is always a scene, so the replay is shown over an empty one.
    "()".parse().into_iter().for_each(|ground| session::begin(world, &ground));
    open(world, replay, false);
}

fn open(world: &mut World, replay: Arc<Replay>, of_live_play: bool) {
    let players = replay.header.cast.iter().take_while(|actor| actor.is_footballer()).take(MOST_LISTED);
    let efforts = players.enumerate().map(|(place, _)| Effort::of(&replay, place)).collect();
    world.insert_resource(Picture { stage: Stage::new(&replay.ground, replay.header.cast.clone()), ..default() });
    world.insert_resource(Review { replay, time: 0.0, of_live_play, efforts, chosen: None });
    world.resource_mut::<Pace>().paused = false;
    world.resource_mut::<Session>().browsing = None;
}

pub(super) fn close(world: &mut World) {
    if world.remove_resource::<Review>().is_some_and(|review| review.of_live_play) {
        view::live::restage(world);
        world.resource_mut::<Pace>().paused = true;
    } else {
        session::play(world, "warm-up");
    }
}

pub(super) fn toggle(world: &mut World) {
    let mut review = world.resource_mut::<Review>();
    review.time = if review.time >= review.replay.duration() { 0.0 } else { review.time };
    world.resource_mut::<Pace>().paused ^= true;
}

pub(super) fn step(world: &mut World, frames: isize) {
    let mut review = world.resource_mut::<Review>();
    let frame = review.replay.frame_at(review.time).saturating_add_signed(frames);
    review.time = review.replay.times.get(frame).copied().unwrap_or(review.time);
    world.resource_mut::<Pace>().paused = true;
}

pub(super) fn pick(world: &mut World, at: Vec2) {
    let place = coaching::body_at(world, at).map(|(place, _)| place);
    choose(&mut world.resource_mut::<Review>(), place);
}

fn choose(review: &mut Review, place: Option<usize>) {
    let place = place.filter(|&place| review.chosen.as_ref().is_none_or(|(chosen, _)| *chosen != place));
    review.chosen = place.map(|place| (place, heat_map(&review.replay, place, HEAT_CELLS)));
}

/// Moves the review on by a frame and puts it in the picture.
pub(super) fn show(world: &mut World) {
    let pace = world.resource::<Pace>();
    let elapsed = if pace.paused { 0.0 } else { pace::frame_time(world) * pace.speed };
    let mut review = world.resource_mut::<Review>();
    let elapsed = elapsed * hurry::of_replay(&review.replay, review.time);
    review.time = (review.time + elapsed).min(review.replay.duration());
    let (replay, time) = (review.replay.clone(), review.time);
    world.resource_mut::<Pace>().paused |= time >= replay.duration();
    let mut picture = world.resource_mut::<Picture>();
    (picture.poses, picture.time, picture.score) = (replay.poses_at(time), time, replay.score_at(time));
    picture.turned = replay.has_changed_ends(time);
    picture.tasks_done = Some(replay.events_until(time, EventKind::Task).count());
    picture.last_goal = replay.events_until(time, EventKind::Goal).last().map(|goal| (goal.at, replay.time_of(goal)));
}

pub(super) fn draw(world: &World, under: &mut Sketch) {
    let (review, picture) = (world.resource::<Review>(), world.resource::<Picture>());
    let Some((place, heat)) = &review.chosen else { return };
    let (half, cell) = (picture.stage.pitch.half(), picture.stage.pitch.half() * 2.0 / HEAT_CELLS.as_vec2());
    for (index, heat) in heat.iter().map(|heat| heat.sqrt()).enumerate().filter(|(_, heat)| *heat > 0.08) {
        let centre =
            (IVec2::new(index as i32 % HEAT_CELLS.x, index as i32 / HEAT_CELLS.x).as_vec2() + 0.5) * cell - half;
        let size = cell * (0.2 + 0.28 * heat);
        under.fill(
            Sketch::rectangle(centre - size, centre + size),
            Colour([255, (230.0 - 190.0 * heat) as u8, 60, 255]).faded(0.2 + 0.6 * heat),
        );
    }
    view::overlay::trail(under, &review.replay, *place, picture);
    under.ring(picture.poses[*place].position, drawn_radius(&picture.stage.cast[*place], under.scale) * 1.45, 2.0, LIT);
}

/// The strip under the pitch.
pub(super) fn timeline(root: &mut Ui, world: &mut World) {
    let frame = egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin::symmetric(16, 8));
    egui::Panel::bottom("timeline").exact_size(58.0).resizable(false).show_separator_line(false).frame(frame).show(
        root,
        |ui| {
            let mut review = world.resource_mut::<Review>();
            let (replay, (whole, response)) =
                (review.replay.clone(), ui.allocate_exact_size(ui.available_size(), egui::Sense::click_and_drag()));
            let (bar, length) = (
                egui::Rect::from_min_max(
                    pos2(whole.left(), whole.top() + 17.0),
                    pos2(whole.right(), whole.top() + 23.0),
                ),
                replay.duration().max(1e-3),
            );
            let (x_of, painter) = (|time: Seconds| bar.left() + bar.width() * (time / length).min(1.0), ui.painter());
            painter.rect_filled(bar, 3, theme::CARD);
            painter.rect_filled(bar.with_max_x(x_of(review.time)), 3, theme::ACCENT);
            let mut hovered = None;
            for event in replay.events().iter().take(20_000) {
                let (height, colour) = match event.kind {
                    EventKind::Goal => (14.0, KITS[0]),
                    EventKind::Shot
                    | EventKind::Save
                    | EventKind::Woodwork
                    | EventKind::Penalty
                    | EventKind::RedCard => (10.0, WARNING),
                    EventKind::Task
                    | EventKind::HalfTime
                    | EventKind::Offside
                    | EventKind::Corner
                    | EventKind::Foul => (10.0, LIT),
                    EventKind::Pass
                    | EventKind::Tackle
                    | EventKind::Interception
                    | EventKind::Touchline
                    | EventKind::Byline => (5.0, WHITE.faded(0.5)),
                    _ => continue,
                };
                let x = x_of(replay.time_of(event));
                painter.vline(x, bar.top() - 2.0 - height..=bar.top() - 2.0, egui::Stroke::new(height / 5.0, colour));
                let nearer = |(tallest, _): &(f32, _)| height > *tallest;
                if response.hover_pos().is_some_and(|pointer| (pointer.x - x).abs() < 4.0)
                    && hovered.as_ref().is_none_or(nearer)
                {
                    hovered = Some((height, event));
                }
            }
            painter.circle_filled(pos2(x_of(review.time), bar.center().y), 7.0, Color32::WHITE);
            let clock = |time: Seconds| format!("{}:{:05.2}", time as u32 / 60, time % 60.0);
            let mark = hovered.map(|(_, event)| {
                format!(
                    "{}: {}",
                    theme::spoken(&event.kind.to_string()),
                    event.other.as_ref().filter(|_| event.kind == EventKind::Goal).unwrap_or(&event.who)
                )
            });
            for (align, text) in [
                (egui::Align2::LEFT_BOTTOM, clock(review.time)),
                (egui::Align2::CENTER_BOTTOM, mark.unwrap_or_default()),
                (egui::Align2::RIGHT_BOTTOM, clock(length)),
            ] {
                painter.text(align.pos_in_rect(&whole), align, text, egui::FontId::proportional(12.5), theme::QUIET);
            }
            if let Some(pointer) = response.interact_pointer_pos() {
                review.time = ((pointer.x - bar.left()) / bar.width()).clamp(0.0, 1.0) * replay.duration();
                world.resource_mut::<Pace>().paused = true;
            }
        },
    );
}

pub(super) fn panel(ui: &mut Ui, world: &mut World) {
    let (replay, time) = (world.resource::<Review>().replay.clone(), world.resource::<Review>().time);
    ui.heading(&replay.header.title);
    let mut leaving = false;
    ui.horizontal_wrapped(|ui| {
        if theme::primary(ui, "Play from here")
            .on_hover_text("Makes a drill of this moment, with everyone's position and velocity")
            .clicked()
        {
            play_from(world, &replay, time);
        }
        if ui.button("Save replay").clicked() {
            exports::save_replay(world);
        }
        if ui.button("Save GIF").on_hover_text("The next 20 seconds; from the end, the last 20").clicked() {
            exports::save_gif(
                world,
                replay.clone(),
                if time >= replay.duration() { (time - 20.0).max(0.0) } else { time },
            );
        }
        leaving = ui.button("Close review").clicked();
    });
    if leaving {
        close(world);
    }
    let Some(mut review) = world.get_resource_mut::<Review>() else { return };
    theme::section(ui, "Players");
    theme::note(ui, "Pick one for his heat map.");
    egui::Grid::new("efforts").spacing([8.0, 1.0]).show(ui, |ui| {
        ["", "Distance", "Top speed", "Sprints"].into_iter().for_each(|heading| theme::note(ui, heading));
        ui.end_row();
        for (place, (actor, effort)) in replay.header.cast.iter().zip(review.efforts.clone()).enumerate() {
            let chosen = review.chosen.as_ref().is_some_and(|(chosen, _)| *chosen == place);
            let colour = if chosen { theme::PANEL } else { [theme::ACCENT, theme::BLUE][actor.team as usize] };
            if ui
                .selectable_label(
                    chosen,
                    RichText::new(actor.name.chars().take(10).collect::<String>()).small().color(colour),
                )
                .clicked()
            {
                choose(&mut review, Some(place));
            }
            [format!("{:.0} m", effort.distance), format!("{:.1} m/s", effort.top_speed), effort.sprints.to_string()]
                .into_iter()
                .for_each(|figure| _ = ui.small(figure));
            ui.end_row();
        }
    });
}

fn play_from(world: &mut World, replay: &Replay, time: Seconds) {
    let folder = world.resource::<Session>().data_folder.join("drills");
    let saved = files::unused_path(&folder, &format!("{} at {time:.0} s", replay.header.title), "ron")
        .and_then(|path| files::write(&path, replay.drill_from(time).as_bytes()).map(|()| path));
    match saved {
        Ok(path) => {
            session::play(world, &path);
            world.resource_mut::<Pace>().paused = true;
            session::tell(world, format!("Saved to {}. Give your orders, then press Space.", path.display()));
        }
        Err(error) => session::tell(world, error.to_string()),
    }
}
