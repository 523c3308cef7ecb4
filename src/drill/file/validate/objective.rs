//! An objective's tasks, medals and dials.

use super::checker::{Checked, Checker};
use crate::drill::file::objective::{Gate, Measure, Medals, Mover, Objective, Task, Zone};

impl Checker<'_> {
    pub fn objective(&self, objective: &Objective) -> Checked {
        let is_bounded =
            !objective.limits.is_empty() || self.drill.file.rules.is_some() || self.drill.file.shootout.is_some();
        let can_end = !objective.tasks.is_empty() || (is_bounded && objective.measure != Measure::Time);
        self.require(
            can_end,
            || "objective".into(),
            "an objective needs a task, such as `tasks: [Reach(at: (20, 0))]`",
        )?;
        for (index, task) in objective.tasks.iter().enumerate() {
            let field = format!("objective.tasks[{index}]");
            match task {
                Task::Gate(gate) if gate.from == gate.to => {
                    return Err(self.document.error(&field, "a gate's two ends must differ"));
                }
                Task::Reach(Zone { who, .. }) | Task::Stop(Zone { who, .. }) | Task::Gate(Gate { who, .. }) => {
                    match who {
                        Mover::Player(name) => self.player(name, &field)?,
                        Mover::Ball | Mover::Dribbler => self.ball(&field)?,
                        Mover::Anyone | Mover::Everyone => {
                            self.require(self.teams[0], || field, "team A has nobody to do this")?
                        }
                    }
                }
                Task::Tag(name) => self.player(name, &field)?,
                Task::Receives(name) => self.player(name, &field).and(self.ball(&field))?,
                Task::Passes(_) | Task::WinBall => self.ball(&field)?,
                Task::Score => self.ball(&field).and(self.require(
                    self.drill.file.pitch.goals,
                    || field,
                    "this pitch has no goals",
                ))?,
                Task::Win => self.require(
                    self.drill.file.rules.is_some(),
                    || field,
                    "there is no match to win; add `rules: ()`",
                )?,
                Task::StartClock | Task::HoldOut(_) => {}
            }
        }
        if let Some(Medals { gold, silver, bronze }) = objective.medals {
            let ordered = !objective.measure.is_better(silver, gold) && !objective.measure.is_better(bronze, silver);
            self.require(
                ordered,
                || "objective.medals".into(),
                "gold must be at least as hard as silver, and silver as bronze",
            )?;
        }
        let Some(puzzle) = &objective.tuning else { return Ok(()) };
        self.player(&puzzle.who, "objective.tuning.who")?;
        for (index, dial) in puzzle.dials.iter().enumerate() {
            let field = format!("objective.tuning.dials[{index}]");
            self.value(dial.parameter, dial.from, &format!("{field}.from")).and(self.value(
                dial.parameter,
                dial.to,
                &format!("{field}.to"),
            ))?;
            self.require(dial.from != dial.to, || field, "`from` and `to` must differ")?;
        }
        let tuned = self.drill.players.iter().find(|player| player.name == puzzle.who);
        self.require(
            tuned.is_none_or(|player| puzzle.spent(&player.tuning) <= puzzle.budget),
            || "objective.tuning.budget".into(),
            "the player's starting values already cost more than this",
        )
    }
}
