//! The panel while a drill plays: its brief, the team's instructions, the overlays, and with no objective the inspector.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use touchline_steering::agent::Team;

use super::inspector::Inspector;
use crate::drill::Drill;
use crate::drill::file::{Lineup, Listing, Shelf};
use crate::drill::play::Scene;
use crate::export::PictureFormat;
use crate::football::Tactics;
use crate::season;
use crate::session::SchoolAction;
use crate::session::{Action, Actions, Collection, Editing, Export, Opening, Selection};
use crate::training::Pupil;
use crate::ui::{instructions, theme, widgets};
use crate::view::{Overlay, Overlays};

#[derive(SystemParam)]
pub(in crate::screens) struct ScenePage<'w, 's> {
    scene: Res<'w, Scene>,
    collection: Res<'w, Collection>,
    selection: Res<'w, Selection>,
    tactics: Res<'w, Tactics>,
    editing: Option<Res<'w, Editing>>,
    overlays: ResMut<'w, Overlays>,
    inspector: Inspector<'w, 's>,
}

impl ScenePage<'_, '_> {
    /// What the page's scroll position is kept under.
    pub fn name(&self) -> String {
        format!("play {}", self.scene.drill.0.source.label)
    }

    /// The title, the brief and the team's instructions.
    pub fn introduce(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let drill = &self.scene.drill;
        self.title(ui, actions);
        // An objective has its brief in the dock.
        if !drill.file().brief.is_empty() && drill.file().objective.is_none() {
            ui.label(RichText::new(&drill.file().brief).color(theme::QUIET));
        }
        self.links(ui, actions);
        if self.editing.is_some() && widgets::primary(ui, "Back to the editor  (Esc)").clicked() {
            actions.push(Action::BackToEditor);
        }
        let can_learn = drill.file().objective.is_none() && self.editing.is_none() && Pupil::of(drill, None).is_ok();
        if can_learn && widgets::primary(ui, "Train from nothing").clicked() {
            actions.push(Action::School(SchoolAction::Train));
        }
        if drill.0.players.iter().any(|player| player.file.role.is_some() && player.file.team == Team::A) {
            actions.extend(instructions::show(ui, &self.scene, &self.tactics).map(Action::Give));
        }
        if drill.has_roles() && drill.file().shootout.is_none() {
            widgets::section(ui, "Team play");
            switches(ui, &mut self.overlays, &[Overlay::Control, Overlay::States]);
        }
    }

    /// Everything after the introduction.
    pub fn details(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let drill = &self.scene.drill;
        match &drill.file().objective {
            Some(_) => {}
            None if drill.file().shootout.is_some() => {}
            None if drill.has_roles() && self.selection.is_empty() => widgets::note(
                ui,
                "With nobody selected, a click sends your player nearest the ball. Select one to tune him.",
            ),
            None => self.inspector.show(ui, actions),
        }
        if drill.is_contest() {
            egui::CollapsingHeader::new(RichText::new("Show the forces").small())
                .show_unindented(ui, |ui| switches(ui, &mut self.overlays, &Overlay::STEERING));
        } else {
            widgets::section(ui, "Show");
            switches(ui, &mut self.overlays, &Overlay::STEERING);
        }
        let minds = mind_switches(drill);
        switches(ui, &mut self.overlays, &minds);
        if self.editing.is_none() && !season::is_match(drill) {
            widgets::section(ui, "This drill");
            ui.horizontal(|ui| {
                if ui.button("Edit").clicked() {
                    actions.push(Action::Open(Opening::Edit(Some(drill.as_written().clone()))));
                }
                if ui.button("Save diagram").clicked() {
                    actions.push(Action::Export(Export::Diagram(drill.clone(), PictureFormat::Png)));
                }
            });
        }
    }

    /// The ways from a lesson to the one that it builds on, and to the drills that send people to it.
    fn links(&self, ui: &mut Ui, actions: &mut Actions) {
        if self.editing.is_some() {
            return;
        }
        let (file, own) = (self.scene.drill.file(), Some(self.scene.drill.0.source.stem()));
        let is_lesson = |shelf: Option<Shelf>| matches!(shelf, Some(Shelf::Lab(_)));
        let all = || self.collection.listings.iter();
        let before = all().filter(|listing| is_lesson(file.shelf) && Some(&listing.id) == file.lesson.as_ref());
        let uses = all().filter(|listing| listing.lesson == own && !is_lesson(listing.shelf));
        actions.extend(link_row(ui, "Builds on:", before.collect()));
        actions.extend(link_row(ui, "Use it in:", uses.collect()));
    }

    fn title(&self, ui: &mut Ui, actions: &mut Actions) {
        let drill = &self.scene.drill;
        ui.horizontal(|ui| {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                for (step, arrow, help) in [(1, "›", "Next (N)"), (-1, "‹", "Previous")] {
                    let is_offered = self.editing.is_none() && self.collection.neighbour(drill, step).is_some();
                    if is_offered && ui.button(arrow).on_hover_text(help).clicked() {
                        actions.push(Action::PlayNeighbour(step));
                    }
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(egui::Label::new(RichText::new(drill.name()).heading()).truncate())
                });
            });
        });
    }
}

fn link_row(ui: &mut Ui, label: &str, listings: Vec<&Listing>) -> Option<Action> {
    if listings.is_empty() {
        return None;
    }
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        widgets::note(ui, label);
        let link = |listing: &Listing| egui::Link::new(RichText::new(listing.title.replace(' ', "\u{a0}")).small());
        let clicked: Vec<&Listing> = listings.into_iter().filter(|listing| ui.add(link(listing)).clicked()).collect();
        clicked.first().map(|listing| Action::Play(listing.id.as_str().into()))
    });
    row.inner
}

/// Those that have something to show in `drill`.
fn mind_switches(drill: &Drill) -> Vec<Overlay> {
    let has = |test: fn(&Lineup) -> bool| drill.0.players.iter().any(test);
    let decides = has(|player| player.file.decides.is_some());
    let all = [
        (Overlay::Senses, has(|player| player.tuning.senses().is_some())),
        (Overlay::Thoughts, decides),
        (Overlay::Chart, decides),
    ];
    all.into_iter().filter(|(_, applies)| *applies).map(|(overlay, _)| overlay).collect()
}

/// Each overlay as a switch in its own colour.
fn switches(ui: &mut Ui, shown: &mut Overlays, overlays: &[Overlay]) {
    for pair in overlays.chunks(2) {
        ui.columns(2, |columns| {
            for (ui, &overlay) in columns.iter_mut().zip(pair) {
                let ((name, colour), on) = (overlay.legend(), shown.shows(overlay));
                let (rect, response) =
                    ui.allocate_exact_size(egui::vec2(ui.available_width(), 14.0), egui::Sense::click());
                let swatch =
                    egui::Rect::from_center_size(rect.left_center() + egui::vec2(6.0, 0.0), egui::Vec2::splat(11.0));
                ui.painter().rect(
                    swatch,
                    3,
                    colour.faded(if on { 1.0 } else { 0.0 }),
                    egui::Stroke::new(1.0, colour.faded(0.7)),
                    egui::StrokeKind::Inside,
                );
                let ink = if on || response.hovered() { theme::TEXT } else { theme::QUIET };
                ui.painter().text(
                    rect.left_center() + egui::vec2(18.0, 0.0),
                    egui::Align2::LEFT_CENTER,
                    name,
                    egui::FontId::proportional(12.5),
                    ink,
                );
                if response.clicked() {
                    shown.toggle(overlay);
                }
            }
        });
    }
}
