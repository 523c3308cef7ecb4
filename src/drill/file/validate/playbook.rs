//! The names, targets and questions of a player's own decisions.

use touchline_notation::inline;
use touchline_steering::decide::Condition;

use super::checker::{Checked, Checker, NO_BALL};
use crate::drill::file::orders::Playbook;
use crate::drill::file::question::Question;

impl Checker<'_> {
    pub fn questions_and_names(&self, playbook: &Playbook, field: &str) -> Checked {
        if let Some(fault) = playbook.fault() {
            return Err(self.document.error_at_text(field, fault.field, &fault.name, fault.earlier, fault.message));
        }
        playbook.targets().iter().try_for_each(|target| self.target(target, || field.to_owned()))?;
        for condition in playbook.conditions() {
            match condition {
                Condition::Is(Question::Tired) => {}
                Condition::Is(Question::OnBall(name)) => self.player(name, field).and(self.ball(field))?,
                Condition::Is(question) if self.drill.file.ball.is_none() => {
                    return Err(self.document.error_at_value(field, &inline(question), NO_BALL));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
