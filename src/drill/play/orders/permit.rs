//! What an objective lets the coach do.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use super::address::Refusal;
use crate::drill::file::{Order, Tuning};
use crate::drill::play::attempt::Attempt;
use crate::drill::play::scene::Scene;
use crate::football::Referee;

pub(super) fn permit(
    InRef(order): InRef<Order>,
    attempt: Option<Res<Attempt>>,
    scene: Res<Scene>,
    bodies: Query<(&Team, &Tuning)>,
    referee: Res<Referee>,
) -> Result<(), Refusal> {
    if scene.drill.file().shootout.is_some() {
        match order {
            Order::Shoot(_) if referee.is_over() => return Err("The shoot-out is over.".to_owned()),
            Order::Shoot(_) if referee.restart().is_none() => return Err("Wait for the next kick.".to_owned()),
            Order::Shoot(_) => {}
            _ if order.is_click() || matches!(order, Order::Drive(_)) => {
                return Err("In a shoot-out you only choose where to shoot.".to_owned());
            }
            _ => {}
        }
    }
    let Some(attempt) = attempt.filter(|attempt| attempt.outcome.is_none()) else {
        return Ok(());
    };
    let body = |name: &str| scene.entity(name).and_then(|entity| bodies.get(entity).ok());
    let refuse_if = |refused: bool, why: &str| if refused { Err(why.to_owned()) } else { Ok(()) };
    match order {
        Order::Cursor(..) | Order::LetGo => Ok(()),
        Order::Drive(drive) => {
            refuse_if(body(&drive.who).is_some_and(|(team, _)| *team == Team::B), "You coach the other team.")?;
            refuse_if(attempt.objective.clicks().is_some(), "This drill counts clicks, so it has no direct control.")
        }
        Order::Instruct(order) => refuse_if(order.team == Team::B, "You coach the other team."),
        Order::Tune(tune) => {
            let puzzle = attempt
                .objective
                .tuning
                .as_ref()
                .filter(|puzzle| tune.who == [puzzle.who.as_str()])
                .ok_or("In this drill the players are as they come.")?;
            refuse_if(scene.ticks_done > 0, "Tuning is done before the start.")?;
            refuse_if(
                !puzzle.dials.iter().any(|dial| dial.parameter == tune.parameter && dial.allows(tune.value)),
                "That is not on the dials.",
            )?;
            let tuning = body(&puzzle.who).map(|(_, tuning)| *tuning).unwrap_or_default();
            refuse_if(
                puzzle.spent(&tuning.with(tune.parameter, tune.value)) > puzzle.budget + 1e-3,
                "That is over the budget.",
            )
        }
        _ => {
            refuse_if(!order.is_click(), "In this drill the players are as they come.")?;
            let theirs = |name: &String| body(name).is_some_and(|(team, _)| *team == Team::B);
            refuse_if(order.who().iter().any(theirs), "You coach the other team.")?;
            match attempt.objective.clicks() {
                Some(0) => Err("This drill is won without clicks.".to_owned()),
                budget => refuse_if(budget.is_some_and(|budget| attempt.clicks >= budget), "No clicks left."),
            }
        }
    }
}
