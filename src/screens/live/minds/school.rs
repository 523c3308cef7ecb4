//! Training as it goes: a generation's tries as ghosts, and the learning curve under them.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui, vec2};
use egui_plot::{AxisHints, Line, Plot, VLine};

use crate::art::palette::LIT;
use crate::drill::Pose;
use crate::session::{Action, Actions, SchoolAction, Schooling};
use crate::training::{Generation, Trail};
use crate::ui::{Layout, theme, widgets};
use crate::view::{Picture, Sketches};

const CONTROLS_WIDTH: f32 = 300.0;
const PLOT_HEIGHT: f32 = 100.0;

pub(in crate::screens::live) fn pose_tries(schooling: If<Res<Schooling>>, mut picture: ResMut<Picture>) {
    picture.ghosts.clear();
    let Some(generation) = schooling.on_show() else { return };
    let runners = picture.stage.cast.get(schooling.pupil).into_iter().cycle().zip(&generation.tries);
    let pose = |trail: &Trail| {
        let (position, velocity) = trail.at(schooling.time)?;
        Some(Pose { position, velocity, heading: velocity.to_angle(), height: 0.0 })
    };
    picture.ghosts = runners.filter_map(|(actor, trail)| Some((actor.clone(), pose(trail)?))).collect();
    if let (Some(rolling), Some(ball)) = (generation.ball.as_ref().and_then(pose), picture.poses.last_mut()) {
        *ball = rolling;
    }
}

pub(in crate::screens::live) fn draw_tries(schooling: If<Res<Schooling>>, mut sketches: ResMut<Sketches>) {
    for trail in schooling.on_show().iter().flat_map(|generation| &generation.tries) {
        sketches.under.line(trail.until(schooling.time), 1.3, LIT.faded(0.3));
    }
}

pub(in crate::screens::live) fn show_school(
    mut layout: ResMut<Layout>,
    schooling: If<Res<Schooling>>,
    mut actions: ResMut<Actions>,
) {
    layout.dock("school", |ui| {
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(vec2(CONTROLS_WIDTH, 0.0), egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.set_width(CONTROLS_WIDTH);
                actions.extend(controls(ui, &schooling).map(Action::School));
            });
            ui.vertical(|ui| curve(ui, &schooling));
        });
    });
}

fn controls(ui: &mut Ui, schooling: &Schooling) -> Option<SchoolAction> {
    let (mut number, done, mut asked) = (schooling.shown + 1, schooling.generations.len(), None);
    ui.label(
        RichText::new(format!("Watching generation {number} of {}", schooling.planned)).size(17.0).color(theme::ACCENT),
    );
    ui.spacing_mut().slider_width = CONTROLS_WIDTH - 20.0;
    let slider = ui.add(egui::Slider::new(&mut number, 1..=schooling.planned.max(2)).show_value(false));
    if slider.on_hover_text("Watch another generation").changed() && done > 0 {
        asked = Some(SchoolAction::Show(number.min(done) - 1));
    }
    match &schooling.graduate {
        Some(graduate) => widgets::note(ui, format!("The winner: {}.", graduate.report)),
        None => widgets::note(ui, format!("It began knowing nothing, and has had {done} generations of tries so far.")),
    }
    ui.horizontal(|ui| {
        let race = ui.add_enabled_ui(schooling.graduate.is_some(), |ui| widgets::primary(ui, "Race the winner")).inner;
        let buttons = [
            (race, SchoolAction::Race),
            (ui.button("Train again"), SchoolAction::Train),
            (ui.button("Close"), SchoolAction::Leave),
        ];
        asked = buttons.into_iter().find(|(button, _)| button.clicked()).map(|(_, action)| action).or(asked);
    });
    asked
}

fn curve(ui: &mut Ui, schooling: &Schooling) {
    let shown = schooling.on_show();
    let figures = [
        ("best so far", shown.and_then(|generation| generation.best), theme::ACCENT),
        ("typical", shown.and_then(|generation| generation.typical), theme::BLUE),
    ];
    widgets::note(ui, format!("{}, generation by generation", schooling.axis));
    ui.horizontal(|ui| {
        for (name, figure, colour) in figures {
            let figure = figure.map_or("none finished".to_owned(), |figure| format!("{figure:.1}"));
            ui.label(RichText::new(format!("— {name}: {figure}")).small().color(colour));
        }
    });
    let line = |name: &str, figure: fn(&Generation) -> Option<f32>| {
        let numbered = schooling.generations.iter().zip(1..);
        let points =
            numbered.filter_map(|(generation, number)| Some([f64::from(number), f64::from(figure(generation)?)]));
        Line::new(name, points.collect::<Vec<_>>()).width(1.8)
    };
    let plot = Plot::new("learning").height(PLOT_HEIGHT).show_x(false).show_y(false).show_grid(false);
    // The usual spacing would fade every number out of so low a plot.
    let plot = plot.custom_y_axes(vec![AxisHints::new_y().label_spacing(12.0..=14.0)]);
    let fixed = plot.allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false);
    fixed.include_x(1.0).include_x(schooling.planned as f64).show(ui, |plot| {
        plot.vline(VLine::new("shown", (schooling.shown + 1) as f64).color(theme::TEXT));
        plot.line(line("typical", |generation| generation.typical).color(theme::BLUE));
        plot.line(line("best", |generation| generation.best).color(theme::ACCENT));
    });
}
