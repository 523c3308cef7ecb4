//! The squad, and what training points can buy for each player.

use bevy_egui::egui::{self, Sense, Ui, vec2};

use crate::season::{Attribute, NICKNAMES, Season, TOP_LEVEL};
use crate::session::{Action, Actions, LeagueAction};
use crate::ui::{theme, widgets};

const PIP: f32 = 9.0;
const PLACES: [&str; 5] = ["keeper", "defence", "right", "left", "attack"];

pub(super) fn show(ui: &mut Ui, season: &Season, actions: &mut Actions) {
    let points = format!("{} point{}", season.unspent, if season.unspent == 1 { "" } else { "s" });
    widgets::section(ui, &format!("Your squad: {points} to spend"));
    egui::Grid::new("squad").spacing([20.0, 3.0]).show(ui, |ui| {
        ["", "Speed", "Force", "Skill"].into_iter().for_each(|heading| widgets::note(ui, heading));
        ui.end_row();
        for (player, name) in NICKNAMES.into_iter().enumerate() {
            ui.horizontal(|ui| {
                ui.label(name);
                widgets::note(ui, PLACES[player]);
            });
            for attribute in Attribute::ALL {
                let is_bought = ui.horizontal(|ui| offer(ui, season, player, attribute)).inner;
                actions.extend(is_bought.then_some(Action::League(LeagueAction::Train(player, attribute))));
            }
            ui.end_row();
        }
    });
}

/// His level as pips, and the button that buys the next. True if that was clicked.
fn offer(ui: &mut Ui, season: &Season, player: usize, attribute: Attribute) -> bool {
    let training = season.squad[player];
    let (level, price) = (training.level(attribute), training.price(attribute));
    let (area, pips) = ui.allocate_exact_size(vec2(TOP_LEVEL as f32 * (PIP + 2.0), PIP), Sense::hover());
    for pip in 0..TOP_LEVEL {
        let square = egui::Rect::from_min_size(area.min + vec2(pip as f32 * (PIP + 2.0), 0.0), vec2(PIP, PIP));
        ui.painter().rect_filled(square, 2, if pip < level { theme::ACCENT } else { theme::HOVERED });
    }
    let value = |level: u32| describe(attribute, attribute.value(level, player == 0));
    pips.on_hover_text(value(level));
    let Some(price) = price else { return false };
    let help = format!("From {} to {}, for {price}", value(level), value(level + 1));
    let button = ui.add_enabled(price <= season.unspent, egui::Button::new(format!("Buy: {price}")).small());
    button.on_hover_text(&help).on_disabled_hover_text(&help).clicked()
}

fn describe(attribute: Attribute, value: f32) -> String {
    match attribute {
        Attribute::Speed => format!("{value} m/s"),
        Attribute::Force => format!("{value} N"),
        Attribute::Skill => format!("{:.0}% in passing, control and tackling", value * 100.0),
    }
}
