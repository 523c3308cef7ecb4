//! The ground, and the state of play that a drill begins in.

use touchline_steering::agent::Team;

use super::checker::{Checked, Checker};
use crate::drill::file::resume::{InFlight, Resume};
use crate::football::Role;

const MOST_AREA_PIECES: usize = 500;

impl Checker<'_> {
    pub fn ground(&self) -> Checked {
        let file = &self.drill.file;
        for (index, obstacle) in file.obstacles.iter().enumerate() {
            if let Some(fault) = obstacle.fault() {
                return Err(self.document.error(&format!("obstacles[{index}].points"), fault));
            }
        }
        let mut pieces = 0;
        for (index, area) in file.areas.iter().enumerate() {
            if let Some(fault) = area.shape.fault() {
                return Err(self.document.error(&format!("areas[{index}].shape.points"), fault));
            }
            let field = || format!("areas[{index}].cost");
            self.require(area.cost >= 1.0, field, "must be 1 or more: a metre of plain grass costs 1")?;
            pieces += area.shape.places().len();
        }
        self.require(pieces <= MOST_AREA_PIECES, || "areas".into(), "this is over the limit of 500 shapes and points")
    }

    pub fn resume(&self, resume: &Resume) -> Checked {
        let has_referee = self.drill.file.rules.is_some();
        self.require(has_referee || resume.restart.is_none(), || "resume.restart".into(), "this needs `rules`")?;
        resume.booked.iter().try_for_each(|name| self.player(name, "resume.booked"))?;
        resume.last_touch.iter().try_for_each(|name| self.player(name, "resume.last_touch"))?;
        let Some(kick) = &resume.in_flight else { return Ok(()) };
        let field = "resume.in_flight";
        self.require(resume.last_touch.is_some(), || field.into(), "say who kicked it, as `last_touch`")?;
        if let InFlight::Pass(name) = kick { self.player(name, field) } else { Ok(()) }
    }

    pub fn shootout(&self) -> Checked {
        let (file, field) = (&self.drill.file, || "shootout".to_owned());
        if file.shootout.is_none() {
            return Ok(());
        }
        self.ball("shootout")?;
        self.require(file.pitch.goals, field, "a shoot-out needs a pitch with goals")?;
        self.require(file.rules.is_none() && file.resume.is_none(), field, "a shoot-out has no `rules` or `resume`")?;
        let players = || self.drill.players.iter().map(|player| &player.file);
        self.require(players().any(|player| player.team == Team::A), field, "team A needs a player to take the kicks")?;
        let has_keeper = players().any(|player| player.team == Team::B && player.role == Some(Role::Keeper));
        self.require(has_keeper, field, "team B needs a player with `role: Keeper`")
    }
}
