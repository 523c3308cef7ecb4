//! Whether what a drill names is there, and the error at its line if not.

use std::collections::HashSet;

use touchline_notation::{Document, FileError, inline, unknown};
use touchline_steering::agent::Target;
use touchline_steering::behaviors::Behavior;
use touchline_steering::settings::{Dial, Tunable};

use crate::drill::file::loaded::Loaded;
use crate::drill::file::tuning::Parameter;
use crate::limits::quantity;
use crate::sim::BALL;

pub(super) type Checked = Result<(), FileError>;
pub(super) const NO_BALL: &str = "this needs the ball, and the drill has none; add `ball: (at: (0, 0))`";

pub(super) struct Checker<'a> {
    pub drill: &'a Loaded,
    pub document: &'a Document<'a>,
    players: HashSet<&'a str>,
    /// Whether each has anybody.
    pub teams: [bool; 2],
}

impl<'a> Checker<'a> {
    /// Checks the names of the players and flocks, which all else goes by.
    pub fn of(drill: &'a Loaded, document: &'a Document<'a>) -> Result<Self, FileError> {
        let mut checker =
            Self { drill, document, players: HashSet::with_capacity(drill.players.len()), teams: [false; 2] };
        checker.names().map(|()| checker)
    }

    pub fn require(&self, holds: bool, field: impl FnOnce() -> String, otherwise: &str) -> Checked {
        if holds { Ok(()) } else { Err(self.document.error(&field(), otherwise)) }
    }

    fn names(&mut self) -> Checked {
        let drill = self.drill;
        for (index, player) in drill.players.iter().enumerate() {
            let field = || format!("players[{index}].name");
            self.require(player.name != BALL, field, "`ball` is the ball's name; choose another")?;
            self.require(
                !player.name.trim().is_empty(),
                field,
                "a name cannot be empty; leave the field out to have one given",
            )?;
            let new = self.players.insert(&player.name);
            self.require(new, field, "another player has this name; orders and targets need each to have his own")?;
            self.teams[player.file.team as usize] = true;
        }
        let mut flocks = HashSet::new();
        for (index, ((name, _), flock)) in drill.flocks.iter().zip(&drill.file.flocks).enumerate() {
            let new = flocks.insert(name) && !self.players.contains(name.as_str());
            self.require(
                new,
                || format!("flocks[{index}].name"),
                "a player or another flock has this name; choose another",
            )?;
            self.teams[flock.team as usize] = true;
        }
        Ok(())
    }

    pub fn player(&self, name: &str, field: &str) -> Checked {
        if self.players.contains(name) {
            return Ok(());
        }
        let known = self.drill.players.iter().map(|player| player.name.as_str());
        Err(self.document.error_at_value(field, &inline(&name), unknown("player", name, known)))
    }

    pub fn ball(&self, field: &str) -> Checked {
        let missing = || self.document.error_at_value(field, "Ball", NO_BALL);
        self.drill.file.ball.as_ref().map(drop).ok_or_else(missing)
    }

    pub fn target(&self, target: &Target, field: impl FnOnce() -> String) -> Checked {
        match target {
            Target::Player(name) if !self.players.contains(name.as_str()) => self.player(name, &field()),
            Target::Ball => self.ball(&field()),
            Target::Nearest(team) if !self.teams[*team as usize] => Err(self.document.error_at_value(
                &field(),
                &inline(target),
                format!("team {team} has nobody in this drill"),
            )),
            _ => Ok(()),
        }
    }

    pub fn behavior(&self, behavior: &Behavior, field: impl Fn() -> String) -> Checked {
        let mut checked = Ok(());
        behavior.clone().visit("", &mut |dial| {
            if let (Ok(()), Dial::Reference(reference)) = (&checked, dial)
                && let Some(target) = reference.downcast_ref()
            {
                checked = self.target(target, &field);
            }
        });
        checked
    }

    pub fn value(&self, parameter: Parameter, value: f32, field: &str) -> Checked {
        quantity(parameter.name())
            .check(f64::from(value))
            .map_err(|why| self.document.error(field, format!("{} {why}", parameter.name())))
    }
}
