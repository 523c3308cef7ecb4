//! What is asked and shown while a file is being chosen or read.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};
use clap::ValueEnum;

use super::layout::{Layout, LayoutSet};
use super::{theme, widgets};
use crate::session::{Action, Actions, Browsing, ImportStage, Importing, Purpose};
use crate::sim::Pitch;
use crate::tracking::{Doubt, Import, Lack, Origin, Reading, TimeUnit, Unit};

/// Offered when the coach is asked for one.
const USUAL_RATE: f64 = 25.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, (show_import, ask_for_path).in_set(LayoutSet::Front));
}

fn modal(layout: &Layout, title: &str, add: impl FnOnce(&mut Ui)) {
    egui::Modal::new("file".into()).frame(widgets::card().inner_margin(18)).show(layout.context(), |ui| {
        ui.set_width(440.0);
        ui.label(RichText::new(title).heading());
        add(ui);
    });
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn show_import(
    mut commands: Commands,
    layout: Res<Layout>,
    mut importing: If<ResMut<Importing>>,
    mut actions: ResMut<Actions>,
) {
    let (Importing { import, stage }, mut is_over) = (&mut **importing, false);
    let name = file_name(&import.path);
    match stage {
        ImportStage::Reading(reading) => modal(&layout, &format!("Reading {name}"), |ui| {
            ui.add(egui::ProgressBar::new(reading.meter.share()).fill(theme::ACCENT).desired_height(10.0));
            is_over = ui.button("Cancel").clicked();
        }),
        ImportStage::Asking(doubt) => modal(&layout, &format!("How should {name} be read?"), |ui| {
            let asked = ask(ui, import, doubt.as_ref());
            ui.add_space(8.0);
            ui.horizontal(|ui| {
                let is_lone = doubt.as_ref().is_some_and(|doubt| doubt.lack == Lack::Companion);
                let is_accepted = widgets::primary(ui, if is_lone { "Choose that file…" } else { "Open" }).clicked();
                actions.extend(is_accepted.then_some(asked));
                is_over = ui.button("Cancel").clicked() || (is_accepted && is_lone);
            });
        }),
    }
    if is_over {
        commands.remove_resource::<Importing>();
    }
}

/// Returns what accepting would do.
fn ask(ui: &mut Ui, import: &mut Import, doubt: Option<&Doubt>) -> Action {
    if let Some(Doubt { cause, lack }) = doubt {
        let subject = if cause.starts_with("is ") || cause.starts_with("has ") { "it " } else { "" };
        ui.label(widgets::spoken_sentence(&format!("{subject}{cause}")));
        if *lack == Lack::FrameRate {
            import.reading.frame_rate.get_or_insert(USUAL_RATE);
        }
        if *lack == Lack::Companion {
            return Action::Browse(Purpose::Companion(Box::new(import.clone())));
        }
    }
    ui.add_space(6.0);
    settings(ui, &mut import.reading);
    Action::Import(import.clone())
}

fn settings(ui: &mut Ui, reading: &mut Reading) {
    pick(ui, "x and y are", &mut reading.unit, Unit::words);
    pick(ui, "Measured from", &mut reading.origin, Origin::words);
    pick(ui, "Times are", &mut reading.time_unit, TimeUnit::words);
    ui.horizontal(|ui| {
        if ui.checkbox(&mut reading.frame_rate.is_some(), "Go by frames a second").changed() {
            reading.frame_rate = reading.frame_rate.xor(Some(USUAL_RATE));
        }
        reading.frame_rate.iter_mut().for_each(|rate| _ = ui.add(egui::DragValue::new(rate).range(0.1..=1000.0)));
    });
    ui.horizontal(|ui| {
        if ui.checkbox(&mut reading.pitch.is_some(), "I know the pitch's size").changed() {
            reading.pitch = reading.pitch.xor(Some(Pitch::default().half() * 2.0));
        }
        for side in reading.pitch.iter_mut().flat_map(|pitch| pitch.as_mut()) {
            ui.add(egui::DragValue::new(side).range(5.0..=2000.0).speed(0.1).suffix(" m"));
        }
    });
}

fn pick<T: ValueEnum + Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    words: fn(T) -> &'static str,
) {
    let options = || std::iter::once(None).chain(T::value_variants().iter().copied().map(Some)).collect();
    widgets::menu(ui, label, value, |value| value.map_or("worked out from the file", words).to_owned(), options);
}

fn ask_for_path(
    mut commands: Commands,
    layout: Res<Layout>,
    mut browsing: If<ResMut<Browsing>>,
    mut actions: ResMut<Actions>,
) {
    if !browsing.is_typed() {
        return;
    }
    modal(&layout, browsing.purpose.title(), |ui| {
        widgets::note(ui, "This computer has no file dialog, so type or paste the path.");
        let field = ui.add(egui::TextEdit::singleline(&mut browsing.typed).desired_width(f32::INFINITY));
        let [is_entered, is_escaped] =
            [egui::Key::Enter, egui::Key::Escape].map(|key| ui.input(|input| input.key_pressed(key)));
        field.request_focus();
        let path = PathBuf::from(browsing.typed.trim().trim_matches('"'));
        let verb = match browsing.purpose {
            Purpose::SaveAs if path.is_file() => "Replace it",
            Purpose::SaveAs => "Save",
            _ => "Open",
        };
        ui.horizontal(|ui| {
            let is_accepted = widgets::primary(ui, verb).clicked() || (is_entered && verb != "Replace it");
            actions.extend(is_accepted.then(|| browsing.purpose.clone().action(path)));
            if ui.button("Cancel").clicked() || is_escaped || is_accepted {
                commands.remove_resource::<Browsing>();
            }
        });
    });
}
