//! The end of a season: the champions, how ours went, and the way into the next.

use bevy_egui::egui::{self, RichText, Ui};

use super::club;
use crate::season::{CLUBS, Season};
use crate::session::{Action, Actions, LeagueAction};
use crate::ui::{theme, widgets};

const TABLE_WIDTH: f32 = 380.0;

pub(super) fn show(ui: &mut Ui, season: &Season, actions: &mut Actions) {
    let table = season.table();
    let (champions, ours) = (&CLUBS[table[0].club], table[season.place() - 1]);
    ui.vertical_centered(|ui| {
        ui.label(RichText::new("🏆").size(56.0).color(theme::ACCENT));
        ui.label(RichText::new(format!("{} are the champions", champions.name)).size(30.0).color(theme::ACCENT));
        club::shirt(ui, &champions.kit, 64.0);
        let place = club::ordinal(season.place());
        let record = format!("won {}, drawn {} and lost {}", ours.won, ours.drawn, ours.lost);
        ui.label(RichText::new(format!("You finished {place} in season {}: {record}.", season.year())).size(16.0));
        ui.allocate_ui_with_layout(egui::vec2(TABLE_WIDTH, 0.0), egui::Layout::top_down(egui::Align::Min), |ui| {
            club::table(ui, season)
        });
        ui.add_space(10.0);
        widgets::note(ui, "Your players keep their training. The other clubs will have trained all summer.");
        if widgets::primary(ui, &format!("Begin season {}", season.year() + 1)).clicked() {
            actions.push(Action::League(LeagueAction::BeginNext));
        }
    });
}
