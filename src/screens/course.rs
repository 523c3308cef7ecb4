//! The course: a map of cards, one for each drill with an objective, and the drill of the day.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Stroke, Ui, vec2};

use crate::daily::Date;
use crate::drill::Medal;
use crate::drill::file::{Listing, Shelf};
use crate::record::progress::Progress;
use crate::session::{Action, Actions, Collection, LayingOut, Menu};
use crate::ui::cards::{self, Card};
use crate::ui::shelf::Heading;
use crate::ui::{Layout, LayoutSet, medals, theme, widgets};

const HEADINGS: [Heading; 8] = [
    (0, "Movement"),
    (20, "Tuning puzzles"),
    (30, "Ball"),
    (40, "Team"),
    (50, "Set pieces"),
    (60, "Defending"),
    (90, "The final"),
    (100, "More"),
];
/// Between cards, where the path shows.
const GAP: f32 = 20.0;
const DAYS_SHOWN: u32 = 7;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Menu::Course), deal_cards);
    app.add_systems(EguiPrimaryContextPass, show_sheet.in_set(LayoutSet::Page).run_if(in_state(Menu::Course)));
}

/// In the course's order.
#[derive(Component)]
struct Map {
    stops: Vec<Stop>,
    /// Frames left in which to bring the next drill into view. The sheet needs one to learn its own size.
    settling: u32,
}

struct Stop {
    heading: &'static str,
    card: Card,
}

fn deal_cards(mut commands: Commands, collection: Res<Collection>) {
    let stop = |listing: &Listing| {
        let Some(Shelf::Course(place)) = listing.shelf else { return None };
        let drill = collection.library.load(&listing.id).ok()?;
        let mut card = Card::of(&listing.id, &drill);
        card.medal = collection.progress.record(&drill).and_then(|record| record.medal);
        Some(Stop { heading: HEADINGS.iter().rfind(|(first, _)| place >= *first)?.1, card })
    };
    let mut stops: Vec<Stop> = collection.listings.iter().filter_map(stop).collect();
    for (number, Stop { card, .. }) in (1..).zip(&mut stops) {
        card.title = format!("{number}. {}", card.title);
    }
    commands.spawn((Map { stops, settling: 3 }, DespawnOnExit(Menu::Course)));
}

fn show_sheet(
    layout: Res<Layout>,
    collection: Res<Collection>,
    mut map: Single<&mut Map>,
    laying_out: Option<Res<LayingOut>>,
    mut actions: ResMut<Actions>,
) {
    map.settling = map.settling.saturating_sub(1);
    layout.sheet("course", |ui| {
        ui.horizontal(|ui| {
            ui.label(RichText::new("The course").size(24.0));
            ui.add_space(12.0);
            for kind in [Medal::Gold, Medal::Silver, Medal::Bronze] {
                medals::medal(ui, Some(kind));
                ui.label(format!("{}  ", map.stops.iter().filter(|stop| stop.card.medal == Some(kind)).count()));
            }
            widgets::note(ui, format!("of {} drills", map.stops.len()));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                actions.extend(daily(ui, &collection.progress, laying_out.is_some()));
            });
        });
        let next = map.stops.iter().find(|stop| stop.card.medal.is_none()).map(|stop| &stop.card.id);
        let across = (((ui.available_width() + GAP) / (cards::SIZE.x + GAP)) as usize).max(1);
        for stage in map.stops.chunk_by(|one, other| one.heading == other.heading) {
            widgets::section(ui, stage[0].heading);
            stage.chunks(across).for_each(|row| show_row(ui, row, next, map.settling > 0, &mut actions));
        }
    });
}

/// The path from one card to the next is lit once the first has a medal.
fn show_row(ui: &mut Ui, row: &[Stop], next: Option<&String>, is_opening: bool, actions: &mut Actions) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = GAP;
        for (index, Stop { card, .. }) in row.iter().enumerate() {
            let response = card.show(ui, Some(&card.id) == next);
            if is_opening && Some(&card.id) == next {
                response.scroll_to_me_animation(None, egui::style::ScrollAnimation::none());
            }
            if index + 1 < row.len() {
                let (from, ink) =
                    (response.rect.right_center(), card.medal.map_or(theme::HOVERED, medals::medal_colour));
                ui.painter().line_segment([from, from + vec2(GAP, 0.0)], Stroke::new(4.0, ink));
            }
            actions.extend(response.clicked().then(|| Action::Play(card.id.as_str().into())));
        }
    });
    ui.add_space(4.0);
}

/// From the right: its button, the last week's medals, and the run of days with one.
fn daily(ui: &mut Ui, progress: &Progress, is_being_laid_out: bool) -> Option<Action> {
    let today = Date::today();
    let medal_of = |days_ago: u32| progress.medal_for(&Date(today.0.checked_sub(days_ago)?).title());
    let text = if is_being_laid_out { "Setting out the cones…" } else { "Play today's drill" };
    let is_asked = widgets::primary(ui, text).on_hover_text("A new one every day, the same for everyone").clicked();
    (0..DAYS_SHOWN).for_each(|days_ago| medals::medal(ui, medal_of(days_ago)));
    // Today does not break the run until it is over.
    let run = (u32::from(medal_of(0).is_none())..).take_while(|&days_ago| medal_of(days_ago).is_some()).count();
    widgets::note(ui, if run > 1 { format!("{run} days running") } else { "Your last seven days".to_owned() });
    (is_asked && !is_being_laid_out).then_some(Action::PlayDaily)
}
