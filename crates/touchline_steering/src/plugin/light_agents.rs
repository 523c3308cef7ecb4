//! Many agents in one component: no entity and no rigid body each, so a hundred thousand stay cheap.

use bevy::prelude::*;

use super::components::{Explained, Steer, Steered};
use super::mind::next_serial;
use super::parallel;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use crate::agent::{Agent, Explanation, Integrator, Neighbor, Status, Surroundings, Team};
use crate::behaviors::{Behavior, Context, Memory, Sought};
use crate::units::{Radians, Seconds};

/// Members that one task moves.
const BATCH: usize = 256;
/// Members are put back in order of position this often, which keeps neighbours together in the cache.
const TICKS_BETWEEN_SORTS: u64 = 64;

/// One member of a group of [`LightAgents`].
#[derive(Clone, Debug, Reflect)]
pub struct LightAgent {
    /// From zero, for life; the place in the list changes.
    pub number: u32,
    /// Where it is.
    pub position: Vec2,
    /// How it is moving.
    pub velocity: Vec2,
    /// Which way it faces.
    pub heading: Radians,
    turn_rate: Radians,
    #[reflect(ignore)]
    pub(super) memory: Memory,
}

impl LightAgent {
    /// How its journey stands, if the group's behaviour navigates.
    pub fn status(&self) -> Option<Status> {
        self.memory.status()
    }
}

/// A group that shares one body type and one behaviour. Its members see and are seen by every other agent.
///
/// [`Layers`](crate::agent::Layers) on the entity apply to them all. The body and the behaviour are taken as given: in
/// a game in pixels, call `with_length_unit` on both.
///
/// Beside [`Explained`] and [`Steered`] on the same entity, the first member's reasons are written into those.
#[derive(Component, Debug, Reflect)]
#[reflect(Component)]
pub struct LightAgents {
    /// Everyone's side.
    pub team: Team,
    /// Everyone's limits.
    pub body: Agent,
    /// Everyone's behaviour.
    #[entities]
    pub behavior: Behavior,
    /// Where they have been sent.
    pub goal: Option<Vec2>,
    pub(super) members: Vec<LightAgent>,
    /// Groups are handled in the order they were made.
    #[reflect(ignore, default = "next_serial")]
    pub(super) serial: u64,
    /// The goal last reported as unreachable.
    pub(super) out_of_reach: Option<Vec2>,
    /// Whether any member was when last looked at.
    pub(super) is_blocked: bool,
    #[reflect(ignore)]
    pub(super) sought: Sought,
}

impl LightAgents {
    /// An empty group, with room for `capacity`.
    pub fn new(body: Agent, behavior: Behavior, capacity: usize) -> Self {
        let members = Vec::with_capacity(capacity);
        Self {
            team: Team::default(),
            body,
            behavior,
            goal: None,
            members,
            serial: next_serial(),
            out_of_reach: None,
            is_blocked: false,
            sought: Sought::default(),
        }
    }

    /// The members, in an order that changes as they move.
    pub fn members(&self) -> &[LightAgent] {
        &self.members
    }

    /// Adds a member whose random numbers follow from `seed`.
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
    flocks.sort_by_key(|(flock, _)| flock.serial);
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
        parallel::in_batches(&mut members, BATCH, |place, batch| {
            for (me, member) in (first + place..).zip(batch) {
                shared.step(member, me, world, dt, None);
            }
        });
        // Right of way goes by place in the list, so a flock that navigates keeps its order.
        if clock.tick % TICKS_BETWEEN_SORTS == 1 && !shared.behavior.navigates() {
            members.sort_by_cached_key(|member| world.index().cell_number(member.position));
        }
        first += members.len();
        flock.members = members;
    }
}
