//! Players who decide for themselves: football's answers to their questions, and the orders that they give.

use bevy::prelude::*;
use touchline_steering::plugin::{Deciders, Decides, Fitness};
use touchline_steering::senses::Awareness;
use touchline_steering::units::Fraction;

use super::queue::{Orders, Voice};
use crate::drill::file::{OwnOrder, PlayerFile, Question};
use crate::football::{Player, Players, Possession, Tactics, is_following_ball};

/// The component of a player with a `decides`.
pub(crate) type Thinking = Decides<Question, OwnOrder>;

/// Has him begin on the decision that the file gives him, if any.
pub(super) fn set_playbook(player: &mut EntityCommands, file: &PlayerFile) {
    match file.decides.clone() {
        Some(playbook) => player.insert(Thinking::new(playbook)),
        None => player.remove::<Thinking>(),
    };
}

pub(super) fn make_decisions(
    mut deciders: Deciders<Question, OwnOrder>,
    (players, possession): (Res<Players>, Res<Possession>),
    bodies: Query<(&Fitness, Option<&Awareness>)>,
    mut tactics: ResMut<Tactics>,
    mut orders: ResMut<Orders>,
) {
    let holder = possession.holder().map(|holder| &players[holder]);
    let ask = |entity: Entity, question: &Question| match (players.find(entity), bodies.get(entity)) {
        (Some(who), Ok((fitness, awareness))) => answer(question, &players[who], holder, fitness, awareness),
        _ => 0.0,
    };
    for decided in deciders.decide(ask) {
        let Some(who) = players.find(decided.entity) else { continue };
        // What he was last told would otherwise go on moving him.
        if decided.is_new_behavior {
            tactics.order_run(who, &players);
        }
        let own = decided.orders.into_iter().map(|OwnOrder(order)| order.or_for(&players[who].name));
        orders.waiting.extend(own.map(|order| (Voice::Script, order)));
    }
}

fn answer(
    question: &Question,
    asker: &Player,
    holder: Option<&Player>,
    fitness: &Fitness,
    awareness: Option<&Awareness>,
) -> Fraction {
    let holds = match question {
        Question::Tired => return fitness.fatigue,
        _ if awareness.is_some_and(|awareness| !is_following_ball(awareness)) => false,
        Question::MyBall => holder.is_some_and(|holder| holder.entity == asker.entity),
        Question::OurBall => holder.is_some_and(|holder| holder.team == asker.team),
        Question::TheirBall => holder.is_some_and(|holder| holder.team != asker.team),
        Question::LooseBall => holder.is_none(),
        Question::OnBall(name) => holder.is_some_and(|holder| holder.name == *name),
    };
    f32::from(holds)
}
