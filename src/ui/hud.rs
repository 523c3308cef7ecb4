//! What is written over the pitch: numbers, the scoreboard, announcements, messages and questions.

use std::time::Instant;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Color32, FontId, RichText, Ui, pos2, vec2};

use super::announce::{Caption, caption};
use super::coaching::Coaching;
use super::editor::{self, Editor};
use super::review::Review;
use super::session::{self, Mode, Session};
use super::{Annotations, course, pace, theme};
use crate::art::palette::{INK, KITS, WARNING, WHITE};
use crate::art::{Colour, Shape, Sketch};
use crate::drill::{Attempt, Limit, Measure, Scene, Shelf, Task};
use crate::record::{Recorder, Replay};
use crate::sim::{EventKind, Score};
use crate::view::overlay::{Overlay, Overlays};
use crate::view::{Picture, View, drawn_radius, egui_shape};

/// Kept clear above the pitch for the scoreboard.
pub(super) const TOP_MARGIN: f32 = 30.0;
/// With more players than this, numbers would hide them.
const MOST_NUMBERED: usize = 60;

/// Upright over each player: his number, or in the Lab his name, which says what he is doing.
pub(super) fn shirt_numbers(world: &World, over: &mut Sketch) {
    let picture = world.resource::<Picture>();
    let lesson =
        Mode::of(world) == Mode::Play && matches!(world.resource::<Scene>().drill.file().shelf, Some(Shelf::Lab(_)));
    if picture.footballers().count() > MOST_NUMBERED {
        return;
    }
    let (selection, replay) = (&world.resource::<Coaching>().selection, shown_replay(world));
    let shown = [EventKind::YellowCard, EventKind::RedCard].map(|kind| replay.events_until(picture.time, kind));
    let cards: Vec<_> = shown.into_iter().flatten().collect();
    for (place, actor, pose) in picture.footballers() {
        let named = (lesson || selection[..] == [place]) && actor.name != format!("{}{}", actor.team, actor.number);
        let above =
            pose.position + picture.up() * (drawn_radius(actor, over.scale) + pose.height * 0.5 + over.metres(9.0));
        over.label(above, if named { actor.name.clone() } else { actor.number.to_string() }, 12.5, WHITE);
        if let Some(card) = cards.iter().rfind(|card| card.who == actor.name) {
            let (centre, half) =
                (above + picture.up().perp() * over.metres(-13.0), Vec2::new(3.0, 4.5) * over.metres(1.0));
            let colour = if card.kind == EventKind::RedCard { WARNING } else { KITS[0] };
            over.fill(Sketch::rectangle(centre - half, centre + half), colour);
        }
    }
}

/// What is being shown: the replay under review, or the recording of the play so far.
fn shown_replay(world: &World) -> &Replay {
    world.get_resource::<Review>().map_or_else(|| world.resource::<Recorder>().replay(), |review| &review.replay)
}

/// The numbers of gates and zones, which the props' mesh cannot draw.
pub(super) fn task_numbers(picture: &Picture, over: &mut Sketch) {
    let mut all = Sketch::new(over.scale);
    crate::art::ground::tasks(
        &mut all,
        &picture.stage.tasks[..picture.stage.tasks.len().min(MOST_NUMBERED)],
        picture.tasks_done,
    );
    over.shapes.extend(all.shapes.into_iter().filter(|shape| matches!(shape, Shape::Text { .. })));
}

pub(super) fn show(root: &Ui, area: egui::Rect, world: &mut World) {
    let (context, painter, view) = (root.ctx(), root.painter().with_clip_rect(area), *world.resource::<View>());
    for shape in &world.resource::<Annotations>().0.shapes {
        if let Shape::Text { at, text, size, colour, shadowed } = shape {
            let at = egui::Pos2::from(view.to_screen(*at).to_array());
            let passes = [(vec2(1.0, 1.0), INK.faded(0.85)), (vec2(0.0, 0.0), *colour), (vec2(0.5, 0.0), *colour)];
            for (shift, colour) in passes.into_iter().skip(usize::from(!shadowed)) {
                painter.text(at + shift, Align2::CENTER_CENTER, text, FontId::proportional(*size), colour.into());
            }
        }
        painter.extend(egui_shape(shape, |point| view.to_screen(point)));
    }
    let mode = Mode::of(world);
    if mode != Mode::Edit {
        let replay = shown_replay(world);
        scoreboard(&painter, area, world, replay);
        announce(&painter, area, world, replay);
    }
    if mode == Mode::Play {
        course::cards(context, area, world);
        first_visit(context, area, world);
        if !world.contains_resource::<super::board::Board>() {
            legend(&painter, area, world);
        }
        if let Some(working) = super::panel::arithmetic(world) {
            let galley = painter.layout_no_wrap(working, FontId::monospace(12.0), theme::TEXT);
            let rect = Align2::LEFT_BOTTOM.anchor_size(area.left_bottom() + vec2(20.0, -44.0), galley.size());
            painter.rect_filled(rect.expand(10.0), 8, theme::PANEL);
            painter.galley(rect.min, galley, theme::TEXT);
        }
    }
    messages(context, area, world);
    ask_about_unsaved(context, world);
}

/// Names the overlay colours that this scene has used, in a line under the pitch.
fn legend(painter: &egui::Painter, area: egui::Rect, world: &mut World) {
    let (shown, shapes) = (*world.resource::<Overlays>(), &world.resource::<Annotations>().0.shapes);
    let in_use = |colour: Colour| {
        shapes.iter().any(|shape| matches!(shape, Shape::Stroke { colour: own, .. } if own.0[..3] == colour.0[..3]))
    };
    let drawn: Vec<Overlay> =
        Overlay::STEERING.into_iter().filter(|&overlay| shown.shows(overlay) && in_use(overlay.legend().1)).collect();
    // An entry stays once it has appeared, so that the line does not flicker with the arrows.
    let seen = &mut world.resource_mut::<Coaching>().into_inner().legend;
    drawn
        .into_iter()
        .filter(|&overlay| !seen.shows(overlay))
        .collect::<Vec<_>>()
        .into_iter()
        .for_each(|overlay| seen.toggle(overlay));
    let entries = Overlay::STEERING
        .into_iter()
        .filter(|&overlay| shown.shows(overlay) && seen.shows(overlay))
        .map(Overlay::legend);
    let pieces: Vec<(String, Color32)> = entries.map(|(name, colour)| (format!("— {name}"), colour.into())).collect();
    if !pieces.is_empty() {
        pill(painter, area.center_bottom() - vec2(0.0, 16.0), 12.0, &pieces);
    }
}

/// Pieces of text side by side on a dark pill, centred on `at`.
fn pill(painter: &egui::Painter, at: egui::Pos2, size: f32, pieces: &[(String, Color32)]) {
    let galleys: Vec<_> = pieces
        .iter()
        .map(|(text, colour)| painter.layout_no_wrap(text.clone(), FontId::proportional(size), *colour))
        .collect();
    // Widths go up in steps, so that a running clock does not make the pill shiver.
    let width = |galley: &egui::Galley| (galley.size().x / 12.0).ceil() * 12.0 + size;
    let whole = egui::Rect::from_center_size(
        at,
        vec2(galleys.iter().map(|galley| width(galley)).sum::<f32>() + size * 0.6, size * 1.85),
    );
    painter.rect_filled(whole, 8, theme::PANEL.gamma_multiply(0.92));
    let mut x = whole.left() + size * 0.3;
    for galley in galleys {
        let step = width(&galley);
        painter.galley(pos2(x + step / 2.0, at.y) - galley.size() / 2.0, galley, theme::TEXT);
        x += step;
    }
}

fn scoreboard(painter: &egui::Painter, area: egui::Rect, world: &World, replay: &Replay) {
    let (picture, mut pieces) = (world.resource::<Picture>(), Vec::new());
    let ([ours, theirs], time) = (picture.score, picture.time);
    if replay.ground.rules.is_some() || (ours + theirs > 0 && replay.ground.objective.is_none()) {
        pieces.extend([
            ("YELLOW".to_owned(), KITS[0].into()),
            (format!("{ours} – {theirs}"), theme::TEXT),
            ("BLUE".to_owned(), theme::BLUE),
        ]);
    }
    if let Some(rules) = replay.ground.rules {
        let played = time.min(rules.half_time * rules.halves as f32) as u32;
        pieces.push((format!("{}:{:02}", played / 60, played % 60), theme::QUIET));
    }
    let live = Mode::of(world) == Mode::Play;
    if let Some(attempt) =
        world.get_resource::<Attempt>().filter(|attempt| live && attempt.objective.measure != Measure::Lead)
    {
        let (objective, standing) = (&attempt.objective, attempt.standing(time, Score(picture.score)).max(0.0));
        pieces.push((
            objective.measure.show(standing),
            objective.medal(standing).map_or(theme::TEXT, theme::medal_colour),
        ));
        if let Some(task) = objective.tasks.get(attempt.done) {
            let progress = match task {
                Task::Passes(count) => format!(" ({} of {count})", attempt.passes - attempt.passes_before),
                _ => String::new(),
            };
            pieces.push((theme::spoken(&task.describe()) + &progress, crate::art::palette::LIT.into()));
        }
        for limit in objective.limits.iter().filter(|_| attempt.outcome.is_none()) {
            match *limit {
                Limit::TimeLimit(seconds) => {
                    pieces.push((format!("{:.0} s left", (seconds - time).max(0.0).ceil()), theme::QUIET))
                }
                Limit::Clicks(budget @ 1..) => {
                    pieces.push((format!("Clicks left: {}", budget.saturating_sub(attempt.clicks)), theme::QUIET))
                }
                _ => {}
            }
        }
    }
    let pace = world.resource::<pace::Pace>();
    if !live {
        pieces.push(("REPLAY".to_owned(), theme::ACCENT));
    } else if pace.paused {
        pieces.push(("PAUSED".to_owned(), theme::ACCENT));
    } else if pace::hurry(world) > 1.5 {
        pieces.push(("⏩".to_owned(), theme::ACCENT));
    } else if pace.speed != 1.0 {
        pieces.push((format!("{}×", pace.speed), theme::ACCENT));
    }
    if !pieces.is_empty() {
        pill(painter, area.center_top() + vec2(0.0, 22.0), 16.0, &pieces);
    }
}

fn announce(painter: &egui::Painter, area: egui::Rect, world: &World, replay: &Replay) {
    let Some(Caption { text, is_big, ring }) = caption(replay, world.resource::<Picture>().time) else { return };
    let (size, colour) = if is_big { (32.0, theme::ACCENT) } else { (14.5, theme::TEXT) };
    pill(painter, area.center_top() + vec2(0.0, 46.0 + size), size, &[(text, colour)]);
    if let Some(at) = ring {
        let centre = world.resource::<View>().to_screen(at).to_array().into();
        painter.circle_stroke(centre, 11.0, egui::Stroke::new(2.5, WARNING));
    }
}

fn first_visit(context: &egui::Context, area: egui::Rect, world: &mut World) {
    let (session, dismissed) = (world.resource::<Session>(), egui::Id::new("hint dismissed"));
    let first = session
        .listings
        .iter()
        .find(|listing| matches!(listing.shelf, Some(Shelf::Course(_))))
        .map(|listing| listing.id.clone());
    let is_new = session.progress.is_empty()
        && session::current(world).0.source.stem() == "warm-up"
        && !context.data(|data| data.get_temp(dismissed).unwrap_or(false));
    let Some(first) = first.filter(|_| is_new) else { return };
    egui::Area::new("first visit".into())
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(area.center_top() + vec2(0.0, 4.0))
        .fade_in(false)
        .show(context, |ui| {
            theme::card().inner_margin(egui::Margin::symmetric(12, 4)).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label("Click anywhere on the grass. Ready for a medal?");
                    if theme::primary(ui, "Play the first drill").clicked() {
                        session::play(world, first);
                    }
                    if ui.button("×").clicked() {
                        context.data_mut(|data| data.insert_temp(dismissed, true));
                    }
                });
            });
        });
}

/// Painted, not laid out as widgets, so that clicks go through them to the pitch.
fn messages(context: &egui::Context, area: egui::Rect, world: &mut World) {
    super::exports::collect(world);
    let session = world.resource_mut::<Session>().into_inner();
    std::mem::take(&mut session.progress.messages).into_iter().for_each(|message| session.tell(message));
    session.notices.retain(|(_, until)| *until > Instant::now());
    let broken = session.broken.iter().map(|error| {
        (
            format!("{error}\nThe last good values stay in force until this is mended."),
            Color32::from_rgb(0x7a, 0x1c, 0x24),
        )
    });
    let (painter, mut bottom) =
        (context.layer_painter(egui::LayerId::new(egui::Order::Foreground, "messages".into())), area.bottom() - 10.0);
    for (text, fill) in broken.chain(session.notices.iter().rev().take(4).map(|(text, _)| (text.clone(), theme::CARD)))
    {
        let galley = painter.layout(text, FontId::proportional(14.0), theme::TEXT, area.width() - 80.0);
        let rect =
            egui::Rect::from_center_size(pos2(area.center().x, bottom - 8.0 - galley.size().y / 2.0), galley.size());
        painter.rect_filled(rect.expand2(vec2(12.0, 8.0)), 8, fill);
        painter.galley(rect.min, galley, theme::TEXT);
        bottom = rect.top() - 14.0;
    }
}

fn ask_about_unsaved(context: &egui::Context, world: &mut World) {
    let Some(name) = world
        .get_resource::<Editor>()
        .filter(|_| world.resource::<Session>().pending.is_some())
        .map(|editor| editor.bench.drill().name())
    else {
        return;
    };
    egui::Modal::new("unsaved".into()).frame(theme::card().inner_margin(18)).show(context, |ui| {
        ui.set_width(320.0);
        ui.label(RichText::new("Save your drill first?").heading());
        ui.label(format!("“{name}” has changes that are not saved."));
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            let (saved, discarded) =
                (theme::primary(ui, "Save").clicked() && editor::save(world), ui.button("Discard changes").clicked());
            if ui.button("Keep editing").clicked() || saved || discarded {
                let pending = world.resource_mut::<Session>().pending.take();
                pending.filter(|_| saved || discarded).into_iter().for_each(|request| session::open(world, request));
            }
        });
    });
}
