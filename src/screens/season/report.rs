//! After a match: the score and the scorers, its figures, its shots and the way to its highlights.

use std::ops::Range;
use std::sync::Arc;

use bevy_egui::egui::{self, RichText, Sense, Ui, vec2};
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::club;
use crate::analysis::{Fate, TeamFigures, highlights, kicks};
use crate::art::ground;
use crate::art::palette::WHITE;
use crate::record::Replay;
use crate::season::{CLUBS, Played, Season};
use crate::session::{Action, Actions, Export, LeagueAction, Menu, Reel, Round};
use crate::sim::EventKind;
use crate::ui::miniature::Miniature;
use crate::ui::{theme, widgets};
use crate::view::Stage;

const MAP_SIZE: egui::Vec2 = vec2(400.0, 262.0);

pub(super) struct Report {
    replay: Arc<Replay>,
    others: Vec<Played>,
    stage: Arc<Stage>,
    figures: [TeamFigures; 2],
    shots: Miniature,
    highlights: Vec<Range<Seconds>>,
}

impl Report {
    pub fn of(Round { own: replay, others }: &Round) -> Self {
        let stage = Stage::new(&replay.ground, replay.header.cast.clone());
        let figures = [Team::A, Team::B].map(|team| TeamFigures::of(replay, team));
        Self {
            replay: replay.clone(),
            others: others.clone(),
            figures,
            shots: shot_map(replay, &stage),
            highlights: highlights(replay),
            stage,
        }
    }

    pub fn is_of(&self, replay: &Arc<Replay>) -> bool {
        Arc::ptr_eq(&self.replay, replay)
    }

    pub fn show(&self, ui: &mut Ui, season: &Season, actions: &mut Actions) {
        let [ours, theirs] = self.replay.score_at(self.replay.duration());
        let clubs = [0, 1].map(|team| (self.stage.names[team].as_str(), &self.stage.kits[team]));
        club::meeting(ui, clubs, &format!("{ours} – {theirs}"), 24.0);
        ui.label(RichText::new(self.scorers()).color(theme::QUIET));
        ui.horizontal(|ui| self.buttons(ui, actions));
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(MAP_SIZE.x);
                widgets::section(ui, "Shots");
                let (area, _) = ui.allocate_exact_size(MAP_SIZE, Sense::hover());
                self.shots.paint(ui.painter(), area.min);
                widgets::note(
                    ui,
                    "Yours are at the right-hand goal. Large: a goal. Filled: saved. Hollow: off target or blocked.",
                );
                widgets::section(ui, "Elsewhere");
                for played in &self.others {
                    let clubs = played.clubs.map(|club| (CLUBS[club].name, &CLUBS[club].kit));
                    club::meeting(ui, clubs, &format!("{} – {}", played.score[0], played.score[1]), 13.5);
                }
            });
            ui.add_space(24.0);
            ui.vertical(|ui| {
                self.figures(ui);
                club::table(ui, season);
            });
        });
    }

    fn buttons(&self, ui: &mut Ui, actions: &mut Actions) {
        if widgets::primary(ui, "Continue").clicked() {
            actions.push(Action::League(LeagueAction::CloseReport));
        }
        if !self.highlights.is_empty() && widgets::primary(ui, "▶ Highlights").clicked() {
            let (replay, clips) = (self.replay.clone(), self.highlights.clone());
            actions.push(Action::Watch(Reel { title: "HIGHLIGHTS", replay, clips, speed: 1.0, then: Menu::Season }));
        }
        if ui.button("Save the replay").on_hover_text("To review it from the Coach tab").clicked() {
            actions.push(Action::Export(Export::Replay(Some(self.replay.clone()))));
        }
    }

    fn scorers(&self) -> String {
        let goals = self.replay.events_until(f32::INFINITY, EventKind::Goal).map(|goal| {
            let (time, scorer) = (self.replay.time_of(goal) as u32, goal.other.as_deref().unwrap_or_default());
            let own = if self.replay.is_own_goal(goal) { " (own goal)" } else { "" };
            format!("{}:{:02} {scorer}{own}", time / 60, time % 60)
        });
        goals.collect::<Vec<_>>().join("   ·   ")
    }

    fn figures(&self, ui: &mut Ui) {
        widgets::section(ui, "Figures");
        let in_play = (self.figures[0].on_the_ball + self.figures[1].on_the_ball).max(1e-3);
        let rows = self.figures.map(|team| {
            [
                ("Possession", format!("{:.0}%", 100.0 * team.on_the_ball / in_play)),
                ("Shots", team.shots.to_string()),
                ("On target", team.on_target.to_string()),
                ("Passes completed", format!("{} of {}", team.completed, team.passes)),
                ("Tackles", team.tackles.to_string()),
                ("Distance run", format!("{:.2} km", team.distance / 1e3)),
                ("Top speed", format!("{:.1} m/s", team.top_speed)),
            ]
        });
        egui::Grid::new("figures").min_col_width(90.0).spacing([10.0, 1.0]).show(ui, |ui| {
            for ((name, ours), (_, theirs)) in rows[0].iter().zip(&rows[1]) {
                widgets::note(ui, *name);
                ui.colored_label(theme::club_ink(&self.stage.kits[0]), ours);
                ui.colored_label(theme::club_ink(&self.stage.kits[1]), theirs);
                ui.end_row();
            }
        });
    }
}

fn shot_map(replay: &Replay, stage: &Stage) -> Miniature {
    let mut map = Miniature::of_pitch(&stage.pitch, ground::frame(&stage.pitch), MAP_SIZE);
    let sketch = &mut map.sketch;
    for shot in kicks(replay).into_iter().filter(|kick| kick.is_shot) {
        let shirt = stage.kits[stage.cast[shot.by].team as usize].shirt.into();
        let (radius, line) =
            if shot.fate == Fate::Goal { (sketch.metres(17.0), 1.0) } else { (sketch.metres(10.0), 0.35) };
        sketch.line([shot.from, shot.to], 3.0, WHITE.faded(line));
        if shot.fate == Fate::Lost {
            sketch.ring(shot.from, radius, 5.0, shirt);
        } else {
            sketch.disc(shot.from, radius, shirt);
            sketch.ring(shot.from, radius, 3.0, WHITE);
        }
    }
    map
}
