//! The season's sheet: the next match, training, the squad and the table, or the report of the last match.

mod club;
mod ending;
mod report;
mod squad;
mod week;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText};

use crate::drill::play::Scene;
use crate::season::is_match;
use crate::session::{Actions, Collection, League, Menu};
use crate::ui::{Layout, LayoutSet, theme};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show_sheet.in_set(LayoutSet::Page).run_if(in_state(Menu::Season)));
}

fn show_sheet(
    layout: Res<Layout>,
    (league, collection, scene): (Res<League>, Res<Collection>, Res<Scene>),
    mut week: Local<week::Week>,
    mut report: Local<Option<report::Report>>,
    mut actions: ResMut<Actions>,
) {
    let is_in_play = league.is_in_play() && is_match(&scene.drill);
    layout.sheet("season", |ui| match (&league.season, league.progress(), &league.report) {
        (None, ..) => {}
        (Some(Err(error)), ..) => _ = ui.colored_label(theme::BAD, format!("Your season cannot be opened. {error}")),
        (_, Some(share), _) => {
            ui.label(RichText::new("The round is being played…").size(24.0));
            ui.add(egui::ProgressBar::new(share).fill(theme::ACCENT).desired_height(10.0));
        }
        (Some(Ok(season)), None, Some(round)) => {
            report.take_if(|report| !report.is_of(&round.own));
            report.get_or_insert_with(|| report::Report::of(round)).show(ui, season, &mut actions);
        }
        (Some(Ok(season)), None, None) => week.show(ui, season, is_in_play, &collection, &mut actions),
    });
}
