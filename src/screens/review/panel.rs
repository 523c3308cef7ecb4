//! The review's page, with what can be shown and what each player did, and its footer.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use touchline_steering::agent::Team;

use super::maps::shape_of;
use super::playback::{Bookmark, Map, Playback};
use super::supposing::Supposing;
use crate::analysis::{Fate, KickMade};
use crate::files;
use crate::session::{Action, Actions, Export, GIF_LENGTH, Pace};
use crate::ui::{Layout, footer, lettering, theme, widgets};
use crate::view::Picture;

const TEAMS: [(Team, &str, egui::Color32); 2] = [(Team::A, "Yellow", theme::ACCENT), (Team::B, "Blue", theme::BLUE)];

pub(super) fn show_page(
    mut commands: Commands,
    mut layout: ResMut<Layout>,
    review: Single<(Entity, &mut Playback), Without<Supposing>>,
    picture: Res<Picture>,
    mut actions: ResMut<Actions>,
) {
    let (entity, mut playback) = review.into_inner();
    layout.page("review", |ui| {
        lettering::provide_for(ui.ctx(), &playback.replay.header.title);
        ui.heading(&playback.replay.header.title);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if ways_on(ui, &playback, &mut actions) {
                playback.map = None;
                commands.entity(entity).insert(Supposing { time: playback.time, ..default() });
                actions.push(Action::Pause);
            }
            savings(ui, &playback, &mut actions);
        });
        layers(ui, &mut playback, &picture, &mut actions);
        if let Some((source, action)) = playback.source.as_ref().zip(assumptions(ui, &playback)) {
            commands.insert_resource(Bookmark { path: source.path.clone(), time: playback.time });
            actions.push(action);
        }
        widgets::section(ui, "Players");
        widgets::note(ui, "Pick one for his heat map and his speed.");
        if let Some(place) = efforts(ui, &playback) {
            playback.choose(Some(place));
        }
    });
}

/// Returns whether a what-if was asked for.
fn ways_on(ui: &mut Ui, playback: &Playback, actions: &mut Actions) -> bool {
    let (replay, time) = (&playback.replay, playback.time);
    let help = "Makes a drill of this moment, which carries on as the match it was";
    if widgets::primary(ui, "Play from here").on_hover_text(help).clicked() {
        actions.push(Action::PlayMoment {
            title: format!("{} at {time:.0} s", replay.header.title),
            text: replay.drill_from(time),
        });
    }
    let is_asked = ui.button("What if…").on_hover_text("Move a player or choose another pass, and compare").clicked();
    if ui.button("Close").clicked() {
        playback.close(actions);
    }
    ui.end_row();
    is_asked
}

fn savings(ui: &mut Ui, playback: &Playback, actions: &mut Actions) {
    let (replay, time) = (&playback.replay, playback.time);
    if ui.button("Save replay").clicked() {
        actions.push(Action::Export(Export::Replay(Some(replay.clone()))));
    }
    if ui.button("Save GIF").on_hover_text("The next 20 seconds; from the end, the last 20").clicked() {
        let from = if playback.is_at_end() { (time - GIF_LENGTH).max(0.0) } else { time };
        actions.push(Action::Export(Export::Gif { replay: replay.clone(), from }));
    }
    if ui.button("Save CSV").on_hover_text("The table of players").clicked() {
        actions.push(Action::Export(Export::Figures(replay.clone())));
    }
}

fn layers(ui: &mut Ui, playback: &mut Playback, picture: &Picture, actions: &mut Actions) {
    widgets::section(ui, "Show");
    ui.horizontal(|ui| {
        let toggles = [
            ui.checkbox(&mut playback.shows_control, "Pitch control"),
            ui.checkbox(&mut playback.shows_shape, "Shape and lines"),
        ];
        playback.map.take_if(|_| toggles.iter().any(egui::Response::changed));
    });
    for (team, name, ink) in TEAMS.into_iter().filter(|_| playback.shows_shape) {
        let Some(shape) = shape_of(team, playback, picture) else { continue };
        let height = picture.stage.pitch.half().x + shape.back_line() * playback.attack(team);
        let (size, lines) = (shape.bounds.size(), shape.formation());
        let text = format!("{name} {lines}: {:.0} m long, {:.0} wide, line at {height:.0}", size.x, size.y);
        ui.label(RichText::new(text).small().color(ink))
            .on_hover_text("The back line is measured from the team's own goal line");
    }
    if playback.kicks.is_empty() {
        return widgets::note(ui, "A pass map and a shot map need events, and there are no passes or shots here.");
    }
    let maps = [
        (None, "Play"),
        (Some(Map::Passes(Team::A)), "Yellow's passes"),
        (Some(Map::Passes(Team::B)), "Blue's"),
        (Some(Map::Shots), "Shots"),
    ];
    if widgets::choice(ui, &mut playback.map, maps) {
        playback.chosen = None;
        actions.push(Action::Pause);
    }
    playback.map.into_iter().for_each(|map| explain(ui, playback, map));
}

fn explain(ui: &mut Ui, playback: &Playback, map: Map) {
    let count = |team: Team, test: &dyn Fn(&KickMade) -> bool| {
        let is_theirs =
            |kick: &&KickMade| playback.replay.header.cast[kick.by].team == team && kick.is_shot == (map == Map::Shots);
        playback.kicks.iter().filter(is_theirs).filter(|kick| test(kick)).count()
    };
    for (team, name, ink) in TEAMS.into_iter().filter(|(team, ..)| map == Map::Shots || map == Map::Passes(*team)) {
        let (all, good, goals) = (
            count(team, &|_| true),
            count(team, &|kick| kick.fate != Fate::Lost),
            count(team, &|kick| kick.fate == Fate::Goal),
        );
        let text = match map {
            Map::Shots => format!("{name}: {all} taken, {good} on target, {goals} scored"),
            Map::Passes(_) => format!("{name}: {good} of {all} passes completed"),
        };
        ui.label(RichText::new(text).small().color(ink));
    }
    widgets::note(
        ui,
        match (map, &playback.chosen) {
            (Map::Shots, _) => "Hollow is off target or blocked; a green ring is a goal.",
            (Map::Passes(_), None) => "Thicker is more passes. Pick a player below for each of his.",
            (Map::Passes(_), Some(_)) => "White arrived; red did not.",
        },
    );
}

/// What was assumed in reading tracking data. Returns the correction that was asked for.
fn assumptions(ui: &mut Ui, playback: &Playback) -> Option<Action> {
    let (tracked, mut asked) = (playback.replay.header.tracked.as_ref()?, None);
    // A saved replay is no longer read from the data.
    let source = playback.source.as_ref().filter(|source| !files::has_extension(&source.path, "replay"));
    let chosen = playback
        .chosen
        .as_ref()
        .map(|chosen| chosen.place)
        .filter(|&place| playback.replay.header.cast[place].is_footballer());
    if let Some((source, place)) = source.zip(chosen).filter(|(_, place)| *place < tracked.ids.len()) {
        let (actor, id) = (&playback.replay.header.cast[place], &tracked.ids[place]);
        let other = actor.team.opponent();
        if ui
            .button(format!("{} plays for {}", actor.name, TEAMS[other as usize].1))
            .on_hover_text("Corrects his team")
            .clicked()
        {
            let mut corrected = source.clone();
            corrected.reading.teams.iter_mut().for_each(|team| team.retain(|own| own != id && *own != actor.name));
            corrected.reading.teams[other as usize].push(id.clone());
            asked = Some(Action::Import(corrected));
        }
    }
    egui::CollapsingHeader::new("What was assumed").default_open(true).show_unindented(ui, |ui| {
        tracked.assumed.iter().for_each(|assumption| widgets::note(ui, assumption));
        if let Some(source) = source.filter(|_| ui.button("Read it another way…").clicked()) {
            asked = Some(Action::AskAbout(source.clone()));
        }
    });
    asked
}

/// Returns the place of the player whose name was clicked.
fn efforts(ui: &mut Ui, playback: &Playback) -> Option<usize> {
    let mut clicked = None;
    egui::Grid::new("efforts").spacing([8.0, 1.0]).show(ui, |ui| {
        ["", "Distance", "Top speed", "Sprints"].into_iter().for_each(|heading| widgets::note(ui, heading));
        ui.end_row();
        for (place, (actor, effort)) in playback.replay.header.cast.iter().zip(&playback.efforts).enumerate() {
            let chosen = playback.is_chosen(place);
            let colour = if chosen { theme::PANEL } else { [theme::ACCENT, theme::BLUE][actor.team as usize] };
            let name: String = actor.name.chars().take(13).collect();
            if ui
                .selectable_label(chosen, RichText::new(name).small().color(colour))
                .on_hover_text(&actor.name)
                .clicked()
            {
                clicked = Some(place);
            }
            ui.small(format!("{:.0} m", effort.distance));
            ui.small(format!("{:.1} m/s", effort.top_speed));
            ui.small(effort.sprints.to_string());
            ui.end_row();
        }
    });
    clicked
}

pub(super) fn show_footer(
    mut layout: ResMut<Layout>,
    pace: Res<Pace>,
    mut playback: Single<&mut Playback>,
    mut actions: ResMut<Actions>,
) {
    layout.footer(|ui| {
        footer::transport(ui, &pace, &mut actions, |ui, actions| {
            if footer::play_button(ui, pace.paused) {
                playback.play_or_pause(actions);
            }
            for (text, help, frames) in [("⏮", "One frame back (,)", -1), ("⏭", "One tick on (.)", 1)] {
                if footer::button(ui, text, help) {
                    playback.step(frames, actions);
                }
            }
        });
        footer::keys(
            ui,
            &[("Space  , .", "play; step back, on"), ("Click a player", "his heat map"), ("Esc", "close")],
        );
    });
}
