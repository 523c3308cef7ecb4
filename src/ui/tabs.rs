//! The tabs at the head of the panel.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Ui, vec2};

use crate::drill::Drill;
use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::session::{Action, Actions, Editing, Menu, WARM_UP};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tab {
    Pitch,
    Course,
    Match,
    Lab,
    Coach,
}

impl Tab {
    /// The tab that what is open belongs to.
    fn of(drill: &Drill, is_being_edited: bool) -> Self {
        match drill.file().shelf {
            _ if is_being_edited => Self::Coach,
            Some(Shelf::Course(_)) => Self::Course,
            Some(Shelf::Match(_)) => Self::Match,
            Some(Shelf::Lab(_)) => Self::Lab,
            None if drill.0.source.stem() == WARM_UP => Self::Pitch,
            None => Self::Coach,
        }
    }

    fn menu(self) -> Menu {
        match self {
            Self::Pitch => Menu::Closed,
            Self::Course => Menu::Course,
            Self::Match => Menu::Match,
            Self::Lab => Menu::Lab,
            Self::Coach => Menu::Coach,
        }
    }

    /// A tab opens its list. While a list is open, the scene's `own` tab goes back to the scene.
    fn clicked(self, own: Self, open: Menu) -> Vec<Action> {
        let goes_back = self == own && open != Menu::Closed;
        let mut actions = vec![Action::Rescan, Action::ShowMenu(if goes_back { Menu::Closed } else { self.menu() })];
        if self == Self::Pitch && own != Self::Pitch {
            actions.push(Action::Play(WARM_UP.into()));
        }
        actions
    }
}

#[derive(SystemParam)]
pub(super) struct Tabs<'w> {
    scene: Res<'w, Scene>,
    editing: Option<Res<'w, Editing>>,
    menu: Res<'w, State<Menu>>,
    actions: ResMut<'w, Actions>,
}

impl Tabs<'_> {
    pub fn show(&mut self, ui: &mut Ui) {
        let (own, open) = (Tab::of(&self.scene.drill, self.editing.is_some()), *self.menu.get());
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 4.0);
            for tab in [Tab::Pitch, Tab::Course, Tab::Match, Tab::Lab, Tab::Coach] {
                let is_lit = if open == Menu::Closed { tab == own } else { tab.menu() == open };
                if ui.add(egui::Button::new(format!("{tab:?}")).selected(is_lit).min_size(vec2(51.5, 26.0))).clicked() {
                    self.actions.extend(tab.clicked(own, open));
                }
            }
        });
        ui.add_space(2.0);
    }
}
