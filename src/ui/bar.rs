//! The bar along the top: the tabs, and the few buttons that are always in reach.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui, vec2};

use super::tabs::Tab;
use super::{footer, theme};
use crate::drill::play::Scene;
use crate::season;
use crate::session::{Action, Actions, Editing, Menu, Pace, Panel, Preferences, Screen, Trial};
use crate::view::View;

/// In a narrower window the tabs need the name's room.
const WIDTH_FOR_NAME: f32 = 880.0;

#[derive(SystemParam)]
pub(super) struct Bar<'w> {
    scene: Res<'w, Scene>,
    editing: Option<Res<'w, Editing>>,
    screen: Res<'w, State<Screen>>,
    menu: Res<'w, State<Menu>>,
    panel: Res<'w, Panel>,
    pace: Res<'w, Pace>,
    trial: Res<'w, Trial>,
    view: Res<'w, View>,
    preferences: Res<'w, Preferences>,
    actions: ResMut<'w, Actions>,
}

impl Bar<'_> {
    pub fn has_panel(&self) -> bool {
        match (*self.menu.get(), *self.screen.get()) {
            (Menu::Closed, Screen::Pitch) => self.panel.is_open,
            (Menu::Closed, screen) => screen != Screen::Reel,
            (menu, _) => !menu.is_sheet(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        ui.horizontal_centered(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if ui.available_width() > WIDTH_FOR_NAME {
                ui.label(RichText::new("TOUCHLINE").size(17.0).extra_letter_spacing(3.0).color(theme::ACCENT));
                ui.add_space(14.0);
            }
            self.tabs(ui);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                self.settings_buttons(ui);
                if (*self.menu.get(), *self.screen.get()) == (Menu::Closed, Screen::Pitch) {
                    ui.add_space(8.0);
                    self.pitch_buttons(ui);
                }
            });
        });
    }

    fn tabs(&mut self, ui: &mut Ui) {
        let (own, open) = (Tab::of(&self.scene.drill, self.editing.is_some()), *self.menu.get());
        for tab in Tab::ALL {
            let is_lit = if open == Menu::Closed {
                tab == own && *self.screen.get() != Screen::Reel
            } else {
                tab.menu() == open
            };
            let button = egui::Button::new(format!("{tab:?}")).selected(is_lit).frame_when_inactive(is_lit);
            if ui.add(button.min_size(vec2(54.0, 26.0))).clicked() {
                self.actions.extend(tab.clicked(own, open));
            }
        }
    }

    fn settings_buttons(&mut self, ui: &mut Ui) {
        if footer::button(ui, "⚙", "Settings and keys") {
            let is_open = *self.menu.get() == Menu::Settings;
            self.actions.push(Action::ShowMenu(if is_open { Menu::Closed } else { Menu::Settings }));
        }
        let muted = self.preferences.muted;
        if footer::button(ui, if muted { "🔇" } else { "🔊" }, "Sound on or off (M)") {
            self.actions.push(Action::Prefer(Preferences { muted: !muted, ..self.preferences.clone() }));
        }
    }

    fn pitch_buttons(&mut self, ui: &mut Ui) {
        let (text, help) = match self.panel.is_open {
            true => ("Less", "Give the pitch the whole window (P)"),
            false if self.scene.drill.file().rules.is_some() => {
                ("Tactics", "Instructions, overlays and the review (P)")
            }
            false => ("More", "Every number, the forces drawn, and the review (P)"),
        };
        if footer::button(ui, text, help) {
            self.actions.push(Action::TogglePanel);
        }
        if !self.panel.is_open {
            if !season::is_match(&self.scene.drill) && footer::button(ui, "Reset", "Start again (R)") {
                self.actions.push(Action::Retry);
            }
            if footer::play_button(ui, self.pace.paused || self.trial.is_waiting()) {
                self.actions.push(Action::StartOrPause);
            }
        }
        let is_adrift = !self.view.is_following && self.preferences.follow_play;
        if is_adrift && footer::button(ui, "Follow play", "Let the camera follow again (C)") {
            self.actions.push(Action::FollowPlay);
        }
    }
}
