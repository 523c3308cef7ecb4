//! A player's own decisions.

use touchline_notation::inline;
use touchline_steering::decide::{Condition, Decision};

use super::checker::{Checked, Checker, NO_BALL};
use crate::drill::file::playbook::{OwnOrder, Playbook, Question};

impl Checker<'_> {
    /// Of the player at `index`.
    pub fn playbook(&self, playbook: &Playbook, index: usize) -> Checked {
        let (player, field) = (&self.drill.players[index], format!("players[{index}].decides"));
        let both = "a player with a `role` plays by the team's tactics; keep either that or `decides`";
        self.require(player.file.role.is_none(), || field.clone(), both)?;
        if let Some(fault) = playbook.fault() {
            return Err(self.document.error_at_text(&field, fault.field, &fault.name, fault.earlier, fault.message));
        }
        playbook.targets().iter().try_for_each(|target| self.target(target, || field.clone()))?;
        for condition in playbook.conditions() {
            match condition {
                Condition::Is(Question::Tired) => {}
                Condition::Is(Question::OnBall(name)) => self.player(name, &field).and(self.ball(&field))?,
                Condition::Is(question) if self.drill.file.ball.is_none() => {
                    return Err(self.document.error_at_value(&field, &inline(question), NO_BALL));
                }
                _ => {}
            }
        }
        let mut orders = Vec::new();
        playbook.each(&mut |decision| {
            if let Decision::Order(OwnOrder(order)) = decision {
                orders.push(order.clone().or_for(&player.name));
            }
        });
        orders.iter().try_for_each(|order| self.order(order, &field))
    }
}
