//! Controls for a behaviour and its settings.

use bevy_egui::egui::{self, RichText, Ui};
use touchline_steering::behaviors::Behavior;
use touchline_steering::settings::{Dial, Tunable};

use super::effects::idle_settings;
use super::widgets;
use crate::drill::{Drill, Parameter};
use crate::limits::quantity;

pub(crate) const MAIN_PARAMETERS: [Parameter; 4] =
    [Parameter::MaxSpeed, Parameter::MaxSteeringForce, Parameter::Mass, Parameter::ArrivalDistance];

/// Those that need more than their defaults to do anything are written in files, not picked here.
pub(crate) fn pick_behavior(ui: &mut Ui, current: &Behavior) -> Option<Behavior> {
    let mut picked = None;
    widgets::row(ui, "Behaviour", |ui| {
        egui::ComboBox::from_id_salt("behavior").width(160.0).height(360.0).selected_text(current.name()).show_ui(
            ui,
            |ui| {
                let mut all = Behavior::all();
                all.retain(|behavior| {
                    !matches!(
                        behavior,
                        Behavior::Blend(_)
                            | Behavior::Priority(_)
                            | Behavior::FollowPath(_)
                            | Behavior::Neural(_)
                            | Behavior::FollowValues(_)
                    )
                });
                all.sort_by_key(|behavior| {
                    ["Direct", "Seek", "Arrival", "Navigate"]
                        .iter()
                        .position(|core| *core == behavior.name())
                        .unwrap_or(4)
                });
                picked = all
                    .into_iter()
                    .filter(|behavior| {
                        ui.selectable_label(behavior.name() == current.name(), behavior.name()).clicked()
                    })
                    .last();
            },
        );
    });
    picked
}

/// A control for every setting in the tree that can do anything in `drill`. Returns the tree with any change.
pub(crate) fn dials(ui: &mut Ui, behavior: &Behavior, drill: &Drill) -> Option<Behavior> {
    let idle = match behavior {
        Behavior::Navigate(_) => idle_settings(drill),
        _ => Vec::new(),
    };
    let mut edited = behavior.clone();
    // Coordinates come by the dozen, and would bury the numbers that a lesson is about.
    if some_dials(ui, &mut edited, &idle, false) {
        egui::CollapsingHeader::new(RichText::new("Places and directions").small())
            .show_unindented(ui, |ui| some_dials(ui, &mut edited, &idle, true));
    }
    (edited != *behavior).then_some(edited)
}

/// Shows either the coordinates or everything else, and says whether any of the other kind were left out.
fn some_dials(ui: &mut Ui, behavior: &mut Behavior, idle: &[&str], coordinates: bool) -> bool {
    let nested = matches!(behavior, Behavior::Blend(_) | Behavior::Priority(_) | Behavior::Pipeline(_));
    let (mut heading, mut left_out) = (None, false);
    // Learnt values hold only for the grid that they were learnt on.
    let mut is_learnt = false;
    behavior.visit("", &mut |dial| {
        match dial {
            Dial::Heading(name) => {
                return (heading, is_learnt) = (Some(name).filter(|_| nested), name == "FollowValues");
            }
            Dial::Point("finish" | "at", _) | Dial::Number("cell", _) if is_learnt => return,
            Dial::Reference(_) => return,
            Dial::Number(name, _) | Dial::Count(name, _) if idle.contains(&name) => return,
            _ if coordinates
                != matches!(dial, Dial::Point("points" | "at" | "target" | "other", _) | Dial::Number("angles", _)) =>
            {
                return left_out = true;
            }
            Dial::Number("threshold", _) => widgets::note(ui, "Priority"),
            _ => heading.take().into_iter().for_each(|name| widgets::note(ui, name)),
        }
        match dial {
            Dial::Number(name, value) => _ = widgets::slider(ui, name, value),
            Dial::Count(name, value) => {
                _ = widgets::row(ui, &widgets::spoken(name), |ui| {
                    ui.add(
                        egui::Slider::new(value, quantity(name).slider.0 as usize..=7)
                            .clamping(egui::SliderClamping::Edits),
                    )
                })
            }
            Dial::Switch(name, value) => _ = ui.checkbox(value, widgets::spoken(name)),
            Dial::Point(name, point) => {
                let (low, high) = if name == "size" { (1.0, 120.0) } else { quantity(name).slider };
                for (axis, value) in [("x", &mut point.x), ("y", &mut point.y)] {
                    widgets::ranged_slider(
                        ui,
                        &format!("{name} {axis}"),
                        value,
                        low..=high,
                        egui::SliderClamping::Never,
                    );
                }
            }
            _ => {}
        }
    });
    left_out
}
