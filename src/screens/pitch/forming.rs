//! Choosing the shape that a right-drag sends players in, and showing where it would put them.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};
use touchline_steering::formation::Formation;

use super::clicks::{form_by, formers};
use super::touchline::{ChosenShape, SHAPES, Touchline};
use crate::art::palette::LIT;
use crate::ui::{Layout, Pointer, theme, widgets};
use crate::view::{Sketches, minds};

pub(super) fn show_shapes(mut commands: Commands, layout: Res<Layout>, touchline: Touchline) {
    let situation = touchline.situation();
    // Unasked for, it would be one more thing on the opening pitch.
    let is_wanted = !situation.selection.is_empty() || !situation.drill.file().groups.is_empty();
    if !is_wanted || formers(&situation).is_empty() {
        return;
    }
    let corner = layout.pitch_area().left_bottom() + egui::vec2(6.0, -36.0);
    let area = egui::Area::new("shapes".into()).pivot(egui::Align2::LEFT_BOTTOM).fixed_pos(corner).fade_in(false);
    area.show(layout.context(), |ui| {
        widgets::card().inner_margin(6).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.label(RichText::new("Right-drag to form a").small().color(theme::QUIET));
                for (index, (name, shape)) in SHAPES.iter().enumerate() {
                    if ui.add(egui::Button::new(*name).selected(*shape == situation.shape)).clicked() {
                        commands.insert_resource(ChosenShape(index));
                    }
                }
            });
        });
    });
}

pub(super) fn draw_slots(touchline: Touchline, pointer: Res<Pointer>, mut sketches: ResMut<Sketches>) {
    let situation = touchline.situation();
    let Some((press, form)) = pointer.press.and_then(|press| Some((press, form_by(&press, &situation)?))) else {
        return;
    };
    let facing = (press.to - press.from).to_angle();
    let slots = Formation::new(form.shape, form.spacing).slots(form.who.len());
    let places: Vec<Vec2> = slots.into_iter().map(|slot| form.to + Vec2::from_angle(facing).rotate(slot)).collect();
    sketches.over.dashes(&[press.from, press.to], 1.5, LIT.faded(0.7));
    minds::slots(&mut sketches.over, &places, facing);
}
