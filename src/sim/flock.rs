//! Many agents in one component: no entity and no rigid body each, so a hundred thousand stay cheap.

use bevy::prelude::*;

use super::*;
use crate::steering::{Agent, Behavior, Context, Explanation, Integrator, Memory, Neighbor, Surroundings, Team};
use crate::units::{Radians, Seconds};

/// Members that one task moves.
const BATCH: usize = 256;
/// Members are put back in order of position this often, which keeps neighbours together in the cache.
const TICKS_BETWEEN_SORTS: u64 = 64;

#[derive(Clone, Debug, Default)]
pub(crate) struct LightAgent {
    /// From zero, for life; the place in the list changes.
    pub number: u32,
    pub position: Vec2,
    pub velocity: Vec2,
    pub heading: Radians,
    turn_rate: Radians,
    pub(super) memory: Memory,
}

/// A group that shares one body type and one behaviour.
#[derive(Component, Debug, Default)]
pub(crate) struct LightAgents {
    /// Among the scene's groups.
    pub place: usize,
    pub team: Team,
    /// Everyone's limits.
    pub body: Agent,
    pub behavior: Behavior,
    pub goal: Option<Vec2>,
    pub members: Vec<LightAgent>,
}

impl LightAgents {
    pub fn add(&mut self, position: Vec2, velocity: Vec2, seed: u64) {
        let number = self.members.len() as u32;
        self.members.push(LightAgent {
            number,
            position,
            velocity,
            heading: velocity.to_angle(),
            turn_rate: 0.0,
            memory: Memory::seeded(seed),
        });
    }

    pub(super) fn show(&self, all: &mut Vec<Neighbor>) {
        let shared = Neighbor::of(&self.body, self.team);
        all.extend(self.members.iter().map(|&LightAgent { position, velocity, heading, .. }| Neighbor {
            position,
            velocity,
            heading,
            ..shared
        }));
    }

    /// Moves one member. Each reads only the frozen `world`, so the result does not depend on the threads.
    #[inline]
    fn step(
        &self,
        member: &mut LightAgent,
        me: usize,
        world: &Surroundings,
        dt: Seconds,
        explanation: Option<&mut Explanation>,
    ) -> Steered {
        let LightAgent { position, velocity, heading, turn_rate, .. } = *member;
        let agent = Agent { position, velocity, heading, turn_rate, ..self.body };
        let mut context = Context::new(agent, world, &mut member.memory, dt);
        (context.me, context.goal, context.explanation) = (Some(me), self.goal, explanation);
        let steering = self.behavior.evaluate(&mut context);
        let mut moved = agent;
        let force = moved.advance(&steering, Integrator::SemiImplicit, dt);
        (member.position, member.velocity, member.heading, member.turn_rate) =
            (moved.position, moved.velocity, moved.heading, moved.turn_rate);
        Steered { steering, agent, force, owed: Vec2::ZERO }
    }
}

type Watched = (&'static mut Explained, &'static mut Steered);

pub(super) fn move_flocks(
    roster: Res<Roster>,
    perception: Res<Perception>,
    clock: Res<Clock>,
    mut flocks: Query<(&mut LightAgents, Option<Watched>), Without<Steer>>,
) {
    let mut flocks: Vec<_> = flocks.iter_mut().collect();
    flocks.sort_by_key(|(flock, _)| flock.place);
    let (world, dt, mut first): (&Surroundings, _, _) = (&perception, clock.dt, roster.members.len());
    for (mut flock, watched) in flocks {
        let mut members = std::mem::take(&mut flock.members);
        let shared = &*flock;
        // The first member stands for the flock in overlays. A copy is stepped, so watching changes nothing.
        if let Some((mut explained, mut steered)) = watched
            && let Some(place) = members.iter().position(|member| member.number == 0)
        {
            explained.0 = Explanation::default();
            *steered = shared.step(&mut members[place].clone(), first + place, world, dt, Some(&mut explained.0));
        }
        parallel::for_each(&mut members, BATCH, |place, member| {
            _ = shared.step(member, first + place, world, dt, None)
        });
        // Right of way goes by place in the list, so a flock that navigates keeps its order.
        if clock.tick % TICKS_BETWEEN_SORTS == 1 && !shared.behavior.navigates() {
            members.sort_by_cached_key(|member| world.index().cell_number(member.position));
        }
        first += members.len();
        flock.members = members;
    }
}
