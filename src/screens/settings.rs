//! The settings: sound, the camera, tips and keys.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui, vec2};

use crate::session::{Action, Actions, Bindings, Command, Menu, Preferences};
use crate::sound::{Effect, Speakers};
use crate::ui::{KeyChange, Layout, LayoutSet, widgets};

const FIXED_KEYS: [(&str, &str); 17] = [
    ("Click", "run there; Shift queues"),
    ("Click a player, or drag", "select; Ctrl adds, Esc clears"),
    ("Right-drag", "send the selected in formation"),
    ("Right-click", "pass or shoot; Shift lofts, Ctrl curls"),
    ("Click the ball, or a rival", "fetch it, or mark him"),
    ("Space", "start, or pause"),
    ("R", "start again"),
    ("N", "the next drill"),
    ("S", "slow motion"),
    ("Full stop", "one tick"),
    ("V", "review"),
    ("P", "the panel"),
    ("Wheel, arrows", "zoom, pan"),
    ("F", "the whole pitch"),
    ("C", "follow play"),
    ("M", "mute"),
    ("F3", "frame time"),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Menu::Settings), |mut commands: Commands| {
        commands.spawn((Choosing(None), DespawnOnExit(Menu::Settings)));
        commands.spawn((Observer::new(take_key), DespawnOnExit(Menu::Settings)));
    });
    app.add_systems(EguiPrimaryContextPass, show_sheet.in_set(LayoutSet::Page).run_if(in_state(Menu::Settings)));
}

/// The command that the next key will be for.
#[derive(Component)]
struct Choosing(Option<Command>);

fn take_key(
    key: On<KeyChange>,
    mut choosing: Single<&mut Choosing>,
    preferences: Res<Preferences>,
    mut actions: ResMut<Actions>,
) {
    if !key.is_down || matches!(key.code, KeyCode::Unidentified(_)) {
        return;
    }
    match (choosing.0.take(), key.code) {
        (None, KeyCode::Escape) => actions.push(Action::ShowMenu(Menu::Closed)),
        (Some(command), code) if code != KeyCode::Escape => actions
            .push(Action::Prefer(Preferences { keys: preferences.keys.with(command, code), ..preferences.clone() })),
        _ => {}
    }
}

fn show_sheet(
    layout: Res<Layout>,
    (preferences, speakers): (Res<Preferences>, Res<Speakers>),
    mut choosing: Single<&mut Choosing>,
    mut actions: ResMut<Actions>,
) {
    let mut edited = preferences.clone();
    layout.sheet("settings", |ui| {
        ui.horizontal(|ui| {
            ui.label(RichText::new("Settings").size(24.0));
            ui.add_space(12.0);
            actions.extend(ui.button("Done (Esc)").clicked().then_some(Action::ShowMenu(Menu::Closed)));
        });
        ui.columns_const(|[general, steering, coaching]| {
            general.vertical(|ui| switches(ui, &mut edited, &speakers));
            steering.vertical(|ui| bindings(ui, &mut edited.keys, &mut choosing.0));
            widgets::section(coaching, "From the touchline");
            egui::Grid::new("fixed keys").show(coaching, |ui| {
                for (keys, effect) in FIXED_KEYS {
                    ui.small(keys);
                    widgets::note(ui, effect);
                    ui.end_row();
                }
            });
        });
    });
    if edited != *preferences {
        actions.push(Action::Prefer(edited));
    }
}

fn switches(ui: &mut Ui, preferences: &mut Preferences, speakers: &Speakers) {
    widgets::section(ui, "Sound");
    ui.spacing_mut().slider_width = 150.0;
    let volume = widgets::row(ui, "Volume", |ui| {
        ui.add(egui::Slider::new(&mut preferences.volume, 0.0..=1.0).show_value(false))
    });
    if volume.drag_stopped() || volume.clicked() {
        speakers.play(Effect::Kick);
    }
    ui.checkbox(&mut preferences.muted, "Mute");
    widgets::section(ui, "Watching");
    ui.checkbox(&mut preferences.follow_play, "The camera follows play");
    ui.checkbox(&mut preferences.replay_goals, "Replay goals");
    ui.add_space(6.0);
    if ui.add_enabled(!preferences.learnt.is_empty(), egui::Button::new("Show the tips again")).clicked() {
        preferences.learnt.clear();
    }
}

fn bindings(ui: &mut Ui, keys: &mut Bindings, choosing: &mut Option<Command>) {
    widgets::section(ui, "Direct control");
    egui::Grid::new("bindings").show(ui, |ui| {
        for (command, effect) in Command::ALL {
            let is_chosen = *choosing == Some(command);
            let text = if is_chosen { "Press a key".to_owned() } else { keys.name(command) };
            ui.label(effect);
            if ui.add(egui::Button::new(text).selected(is_chosen).min_size(vec2(96.0, 0.0))).clicked() {
                *choosing = Some(command);
            }
            ui.end_row();
        }
    });
    widgets::note(ui, "The arrows steer too. While you steer, a key here does not do its job from the touchline.");
    if ui.add_enabled(*keys != Bindings::default(), egui::Button::new("Use the usual keys")).clicked() {
        *keys = Bindings::default();
    }
}
