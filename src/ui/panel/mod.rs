//! The side panel: tabs on top, the scene's own controls in the middle, and time and keys always in view below.

mod editor;
mod inspector;
mod instructions;
mod lists;
mod scene;

use bevy::prelude::World;
use bevy_egui::egui::{self, RichText, Ui, vec2};

pub(super) use self::inspector::arithmetic;
use super::course::Trial;
use super::pace::{self, Pace, SPEEDS};
use super::session::{self, Mode, Session, Tab};
use super::{board, input, review, theme};
use crate::drill::Shelf;
use crate::view::View;

const WIDTH: f32 = 296.0;

pub(super) fn show(root: &mut Ui, world: &mut World) {
    let frame =
        egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin { left: 12, right: 8, top: 10, bottom: 4 });
    egui::Panel::left("panel").exact_size(WIDTH).resizable(false).show_separator_line(false).frame(frame).show(
        root,
        |ui| {
            ui.label(RichText::new("TOUCHLINE").size(17.0).extra_letter_spacing(4.0).color(theme::ACCENT));
            tabs(ui, world);
            egui::Panel::bottom("keys")
                .resizable(false)
                .frame(egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6)))
                .show(ui, |ui| {
                    if Mode::of(world) != Mode::Edit {
                        transport(ui, world);
                    }
                    keys(ui, world);
                });
            let (browsing, mode) = (world.resource::<Session>().browsing, Mode::of(world));
            let page = format!(
                "{browsing:?} {mode:?} {}",
                if browsing.is_some() { String::new() } else { session::current(world).0.source.label.clone() }
            );
            egui::ScrollArea::vertical().id_salt(page).auto_shrink(false).show(ui, |ui| {
                ui.set_max_width(WIDTH - 28.0);
                match (browsing, mode) {
                    (Some(tab), _) => lists::show(ui, world, tab),
                    (None, Mode::Play) => scene::show(ui, world),
                    (None, Mode::Review) => review::panel(ui, world),
                    (None, Mode::Edit) => editor::show(ui, world),
                }
            });
        },
    );
    // A button that kept the focus would take the next Space for itself.
    if !root.ctx().text_edit_focused() {
        root.memory_mut(|memory| memory.focused().into_iter().for_each(|widget| memory.surrender_focus(widget)));
    }
}

fn tabs(ui: &mut Ui, world: &mut World) {
    let drill = session::current(world);
    let own = match drill.file().shelf {
        _ if world.contains_resource::<super::editor::Editor>() => Tab::Coach,
        Some(Shelf::Course(_)) => Tab::Course,
        Some(Shelf::Match(_)) => Tab::Match,
        Some(Shelf::Lab(_)) => Tab::Lab,
        None if drill.0.source.stem() == "warm-up" => Tab::Pitch,
        None => Tab::Coach,
    };
    let browsing = world.resource::<Session>().browsing;
    ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 4.0);
        for tab in [Tab::Pitch, Tab::Course, Tab::Match, Tab::Lab, Tab::Coach] {
            if !ui
                .add(
                    egui::Button::new(format!("{tab:?}"))
                        .selected(browsing.unwrap_or(own) == tab)
                        .min_size(vec2(51.5, 26.0)),
                )
                .clicked()
            {
                continue;
            }
            let back = tab == own && (browsing.is_some() || tab == Tab::Pitch);
            world.resource_mut::<Session>().browsing = Some(tab).filter(|_| !back && tab != Tab::Pitch);
            lists::forget(world);
            if tab == Tab::Pitch && !back {
                session::play(world, "warm-up");
            }
        }
    });
    ui.add_space(2.0);
}

fn transport(ui: &mut Ui, world: &mut World) {
    let reviewing = Mode::of(world) == Mode::Review;
    let stopped = world.resource::<Pace>().paused || (!reviewing && world.resource::<Trial>().is_waiting());
    ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 6.0);
        let mut button = |text: &str, help: &str| {
            ui.add(egui::Button::new(text).min_size(vec2(30.0, 24.0))).on_hover_text(help).clicked()
        };
        let play = button(if stopped { "▶" } else { "⏸" }, "Play or pause (Space)");
        let (back, forward) = (reviewing && button("⏮", "One frame back (,)"), button("⏭", "One tick on (.)"));
        let (reset, look_back) =
            (!reviewing && button("Reset", "Start again (R)"), !reviewing && button("Review", "Look back over it (V)"));
        if button("Fit", "Show the whole pitch (F)") {
            world.resource_mut::<View>().fit();
        }
        match (reviewing, play, back || forward) {
            (true, true, _) => review::toggle(world),
            (true, _, true) => review::step(world, if back { -1 } else { 1 }),
            (false, true, _) if world.contains_resource::<board::Board>() => {
                world.resource_mut::<Pace>().paused ^= true
            }
            (false, true, _) => input::primary_action(world),
            (false, _, true) => pace::step(world),
            _ if reset => session::retry(world),
            _ if look_back => review::open_current(world),
            _ => {}
        }
        let speed = &mut world.resource_mut::<Pace>().into_inner().speed;
        let shown = SPEEDS.iter().find(|(own, _)| own == speed).map_or("", |(_, name)| name);
        egui::ComboBox::from_id_salt("speed").width(44.0).selected_text(shown).show_ui(ui, |ui| {
            SPEEDS.into_iter().for_each(|(value, name)| _ = ui.selectable_value(speed, value, name));
        });
    });
}

fn keys(ui: &mut Ui, world: &World) {
    let drill = session::current(world);
    let (has_ball, ours) = (
        drill.file().ball.is_some(),
        drill.0.players.iter().filter(|player| player.file.team == crate::steering::Team::A).count(),
    );
    let mut keys = match Mode::of(world) {
        Mode::Review => {
            vec![("Space  , .", "play; step back, on"), ("Click a player", "his heat map"), ("Esc", "close")]
        }
        Mode::Edit => vec![("Right-click", "delete"), ("Ctrl Z, Y, S", "undo, redo, save"), ("Space", "try it")],
        Mode::Play if drill.file().board.is_some() => {
            vec![("Click, drag", "draw or erase; move the ends"), ("Space", "plan and run")]
        }
        Mode::Play => {
            let moving = [("Click", "run there; Shift queues")]
                .into_iter()
                .chain((ours > 1).then_some(("Click or box", "select players; Esc clears")));
            let ball = [("Right-click", "kick; Shift lofts, Ctrl curls"), ("Click ball, rival", "fetch it, mark him")]
                .into_iter()
                .filter(|_| has_ball);
            moving.chain(ball).chain([("Space  .  S  R", "pause, step, slow, reset")]).collect()
        }
    };
    keys.push(("Wheel, arrows", "zoom, pan (or middle-drag)"));
    egui::Grid::new("keys").spacing([8.0, 0.0]).min_row_height(15.0).show(ui, |ui| {
        for (key, action) in keys {
            ui.small(key);
            theme::note(ui, action);
            ui.end_row();
        }
    });
}
