//! Between matches: who is next, how to play them, and the drills that earn training points.

use bevy_egui::egui::{self, RichText, Ui};

use super::{club, ending, squad};
use crate::football::Instructions;
use crate::season::{CLUBS, Club, OURS, ROUNDS, Season, points_for};
use crate::session::{Action, Actions, Collection, LeagueAction, Menu, Part, WARM_UP};
use crate::ui::cards::Card;
use crate::ui::{instructions, theme, widgets};

const FORMATIONS: [(&str, &str); 2] = [("1-2-1", "Diamond"), ("2-2", "Box")];
const PARTS: [(Part, &str, &str); 3] = [
    (Part::Play, "Play", "Steer a player yourself, with the keys"),
    (Part::Coach, "Coach it", "They play by themselves, and you overrule them with clicks"),
    (Part::Skip, "Skip", "Go straight to the result and the highlights"),
];

#[derive(Default)]
pub(super) struct Week {
    /// Of this round's training.
    cards: Vec<Card>,
    /// While a slider is held. They are saved when it is let go.
    instructions: Option<Instructions>,
}

impl Week {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        season: &Season,
        is_in_play: bool,
        collection: &Collection,
        actions: &mut Actions,
    ) {
        let Some(rival) = season.next_rival() else { return ending::show(ui, season, actions) };
        ui.horizontal(|ui| {
            ui.label(RichText::new(format!("Season {}", season.year())).size(24.0));
            widgets::note(ui, format!("  Round {} of {ROUNDS}", season.round() + 1));
            honours(ui, season);
        });
        let width = ui.available_width();
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width((width * 0.53).max(520.0));
                next_match(ui, &CLUBS[rival], is_in_play, actions);
                if !is_in_play {
                    self.training(ui, season, collection, actions);
                    squad::show(ui, season, actions);
                }
            });
            ui.add_space(14.0);
            ui.vertical(|ui| {
                club::table(ui, season);
                if !is_in_play {
                    self.tactics(ui, season, actions);
                }
            });
        });
    }

    fn training(&mut self, ui: &mut Ui, season: &Season, collection: &Collection, actions: &mut Actions) {
        widgets::section(ui, "Training: gold earns 3 points, silver 2, bronze 1");
        if !self.cards.iter().map(|card| card.id.as_str()).eq(season.training()) {
            let card = |id: &str| Some(Card::of(id, &collection.library.load(id).ok()?));
            self.cards = season.training().into_iter().filter_map(card).collect();
        }
        ui.horizontal(|ui| {
            for (card, &medal) in self.cards.iter_mut().zip(&season.medals) {
                (card.medal, card.line) = (medal, format!("{} of 3 points earned", points_for(medal)));
                actions.extend(card.show(ui, false).clicked().then(|| Action::Play(card.id.as_str().into())));
            }
        });
    }

    fn tactics(&mut self, ui: &mut Ui, season: &Season, actions: &mut Actions) {
        widgets::section(ui, "Your tactics");
        let (mut formation, mut told) =
            (season.formation.clone(), self.instructions.take().unwrap_or(season.instructions));
        widgets::choice(
            ui,
            &mut formation,
            FORMATIONS.map(|(name, shape)| (name.to_owned(), format!("{shape}, {name}"))),
        );
        instructions::sliders(ui, &mut told);
        if ui.input(|input| input.pointer.any_down()) {
            self.instructions = Some(told);
        } else if (&formation, told) != (&season.formation, season.instructions) {
            actions.push(Action::League(LeagueAction::SetTactics(formation, told)));
        }
    }
}

fn next_match(ui: &mut Ui, rival: &Club, is_in_play: bool, actions: &mut Actions) {
    ui.add_space(6.0);
    widgets::card().fill(theme::CARD).show(ui, |ui| {
        ui.set_width(ui.available_width());
        club::meeting(ui, [&CLUBS[OURS], rival].map(|club| (club.name, &club.kit)), "v", 19.0);
        widgets::note(ui, rival.style);
        ui.horizontal(|ui| {
            if is_in_play {
                if widgets::primary(ui, "Back to the match").clicked() {
                    actions.push(Action::ShowMenu(Menu::Closed));
                }
                if ui.button("Skip the rest").clicked() {
                    actions.extend([Action::Play(WARM_UP.into()), Action::ShowMenu(Menu::Season)]);
                }
                return;
            }
            for (part, text, help) in PARTS {
                let button = if part == Part::Skip {
                    ui.add(egui::Button::new(text).min_size(egui::vec2(0.0, 26.0)))
                } else {
                    widgets::primary(ui, text)
                };
                actions.extend(
                    button.on_hover_text(help).clicked().then_some(Action::League(LeagueAction::KickOff(part))),
                );
            }
        });
    });
}

fn honours(ui: &mut Ui, season: &Season) {
    let titles = season.finishes.iter().filter(|&&place| place == 1).count();
    if titles > 0 {
        ui.colored_label(theme::ACCENT, format!("  🏆 × {titles}"));
    }
    season
        .finishes
        .last()
        .into_iter()
        .for_each(|&place| widgets::note(ui, format!("  Last season: {}", club::ordinal(place))));
}
