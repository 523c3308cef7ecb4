//! New players: their numbers and names, a whole formation of them, and a change of name.

use std::collections::HashSet;

use bevy::math::Vec2;
use serde::Serialize;
use serde::de::DeserializeOwned;
use touchline_notation::inline;
use touchline_steering::agent::Team;

use crate::drill::file::{DrillFile, InFlight, Mover, PlayerFile, Task};
use crate::drill::{Drill, Order};
use crate::football::{Formation, Role, Slot};
use crate::notation;

/// The names and numbers that are taken.
pub(super) struct Newcomers {
    names: HashSet<String>,
    numbers: HashSet<(Team, u32)>,
}

impl Newcomers {
    pub fn to(drill: &Drill) -> Self {
        let players = &drill.0.players;
        Self {
            names: players.iter().map(|player| player.name.clone()).collect(),
            numbers: players.iter().map(|player| (player.file.team, player.footballer.number)).collect(),
        }
    }

    /// Gives `player` a number and a name that nobody has, unless his own are free. Returns the name.
    pub fn admit(&mut self, player: &mut PlayerFile) -> String {
        let team = player.team;
        let is_free =
            |number: &u32| !self.numbers.contains(&(team, *number)) && !self.names.contains(&format!("{team}{number}"));
        let number = player.number.filter(is_free).or_else(|| (1..).find(is_free)).unwrap_or_default();
        let is_own = |name: &String| {
            !self.names.contains(name) && Some(name) != player.number.map(|old| format!("{team}{old}")).as_ref()
        };
        let name = player.name.clone().filter(is_own).unwrap_or_else(|| format!("{team}{number}"));
        self.numbers.insert((team, number));
        self.names.insert(name.clone());
        (player.name, player.number) = (Some(name.clone()), Some(number));
        name
    }
}

/// He never mis-hits the ball, so that a drawn move fails only through its timing.
pub(super) fn drawn_player(team: Team, at: Vec2) -> PlayerFile {
    PlayerFile { team, at, accuracy: Some(1.0), ..PlayerFile::default() }
}

/// A team spread out in `formation`, as on a tactics board. They do only what is drawn.
pub(super) fn line_up(drill: &Drill, team: Team, formation: &Formation) -> Vec<PlayerFile> {
    let (half, mut newcomers) = (drill.file().pitch.half(), Newcomers::to(drill));
    let player = |slot: &Slot| {
        let own = if slot.role == Role::Keeper {
            Vec2::new(-0.93, 0.0)
        } else {
            slot.at * Vec2::new(0.28, 0.75) - Vec2::X * 0.36
        };
        let at = (own * half * team.attack() * 2.0).round() / 2.0 + Vec2::ZERO;
        let mut player = drawn_player(team, at);
        newcomers.admit(&mut player);
        player
    };
    formation.slots.iter().map(player).collect()
}

/// Calls the player at `place` `new`, wherever the drill speaks of him.
pub(super) fn rename(drill: &Drill, file: &mut DrillFile, place: usize, new: &str) {
    let old = &drill.0.players[place].name;
    (file.players[place].name, file.players[place].number) =
        (Some(new.to_owned()), Some(drill.0.players[place].footballer.number));
    for player in &mut file.players {
        reword(&mut player.behavior, old, new);
        player.decides.iter_mut().for_each(|playbook| reword(playbook, old, new));
    }
    file.flocks.iter_mut().for_each(|flock| reword(&mut flock.behavior, old, new));
    for cue in &mut file.orders {
        match &mut cue.order {
            Order::Behave(behave) => reword(&mut behave.behavior, old, new),
            Order::Decide(decide) => reword(&mut decide.decides, old, new),
            _ => {}
        }
    }
    let mut names: Vec<&mut String> =
        file.orders.iter_mut().chain(&mut file.solution).flat_map(|cue| cue.names()).collect();
    names.extend(file.groups.iter_mut().flat_map(|group| &mut group.who));
    names.extend(file.ball.iter_mut().flat_map(|ball| &mut ball.holder));
    if let Some(resume) = &mut file.resume {
        names.extend(resume.booked.iter_mut().chain(&mut resume.last_touch));
        if let Some(InFlight::Pass(name)) = &mut resume.in_flight {
            names.push(name);
        }
    }
    if let Some(objective) = &mut file.objective {
        names.extend(objective.tuning.iter_mut().map(|puzzle| &mut puzzle.who));
        names.extend(objective.tasks.iter_mut().filter_map(|task| match task {
            Task::Receives(name) | Task::Tag(name) => Some(name),
            other => {
                if let Mover::Player(name) = other.mover_mut()? {
                    Some(name)
                } else {
                    None
                }
            }
        }));
    }
    names.into_iter().filter(|name| *name == old).for_each(|name| new.clone_into(name));
}

/// Changes every text in `value` that is `old`. Behaviours and decisions hold names at any depth, and in many fields.
fn reword<T: Serialize + DeserializeOwned>(value: &mut T, old: &str, new: &str) {
    let text = inline(value).replace(&inline(&old), &inline(&new));
    if let Ok(reworded) = notation::parse("", &text).and_then(|document| document.decode()) {
        *value = reworded;
    }
}
