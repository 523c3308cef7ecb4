//! Changing the numbers or the behaviour of a player or a flock where it stands.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::behaviors::Behavior;
use touchline_steering::plugin::{Fitness, LightAgents, Mass, Radius, Steer};
use touchline_steering::senses::Senses;

use crate::drill::file::{Parameter, Tuning};
use crate::football::{Footballer, Ground, Players, Tactics, Who};

#[derive(SystemParam)]
pub(super) struct Trainer<'w, 's> {
    commands: Commands<'w, 's>,
    tunings: Query<'w, 's, &'static Tuning>,
    athletes: Query<'w, 's, (&'static Fitness, &'static Footballer, &'static mut Steer)>,
    flocks: Query<'w, 's, &'static mut LightAgents>,
    ground: Res<'w, Ground>,
    players: ResMut<'w, Players>,
    tactics: ResMut<'w, Tactics>,
}

impl Trainer<'_, '_> {
    /// The numbers now in force, unless he has left.
    pub fn tuning(&self, entity: Entity) -> Option<Tuning> {
        self.tunings.get(entity).ok().copied()
    }

    pub fn retune(&mut self, entity: Entity, tuning: Tuning) {
        let agent = tuning.agent();
        if let Ok(mut flock) = self.flocks.get_mut(entity) {
            flock.body = agent;
            self.commands.entity(entity).insert(tuning);
            return;
        }
        let Ok((fitness, &was, _)) = self.athletes.get(entity) else { return };
        let fatigue = if tuning.get(Parameter::Stamina).is_some() { fitness.fatigue } else { 0.0 };
        let footballer = Footballer { skill: tuning.skill(), ..was };
        self.commands.entity(entity).insert((
            tuning.components(fatigue),
            Mass(agent.mass),
            Radius(agent.radius),
            footballer,
        ));
        set_senses(&mut self.commands.entity(entity), &tuning);
        let loses_role = |&who: &Who| self.players[who].kind.role.is_some() && footballer.role.is_none();
        if let Some(demoted) = self.players.find(entity).filter(loses_role) {
            self.tactics.stand_easy(demoted);
        }
        self.players.retrain(entity, footballer, &self.ground.constants);
    }

    pub fn set_behavior(&mut self, entity: Entity, behavior: &Behavior) {
        if let Ok(mut flock) = self.flocks.get_mut(entity) {
            flock.behavior = behavior.clone();
        } else if let Ok((_, _, mut steer)) = self.athletes.get_mut(entity) {
            steer.set_if_neq(Steer(behavior.clone()));
        }
    }

    pub fn send_flock(&mut self, entity: Entity, goal: Option<Vec2>) {
        if let Ok(mut flock) = self.flocks.get_mut(entity) {
            flock.goal = goal;
        }
    }
}

/// Limits him to his senses, if `tuning` gives him any. What he remembers is kept.
pub(super) fn set_senses(player: &mut EntityCommands, tuning: &Tuning) {
    match tuning.senses() {
        Some(senses) => player.insert(senses),
        None => player.remove::<Senses>(),
    };
}
