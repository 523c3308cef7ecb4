//! Many agents in one component: no entity and no rigid body each, so a hundred thousand stay cheap.

use bevy::prelude::*;

use super::components::{Explained, Steer, Steered};
use super::mind::next_serial;
use super::parallel;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use crate::agent::{Agent, Explanation, Neighbor, Status, Steering, Surroundings, Team};
use crate::behaviors::{Behavior, Context, IdleParts, Memory, Sought, herd_of};
use crate::units::{Radians, Seconds};

/// Members that one task moves.
const BATCH: usize = 256;
/// Members who are next in the list, and so close together, and are stepped as one.
const HERD: usize = 16;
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

    #[inline]
    fn body_of(&self, member: &LightAgent) -> Agent {
        let LightAgent { position, velocity, heading, turn_rate, .. } = *member;
        Agent { position, velocity, heading, turn_rate, ..self.body }
    }

    /// Each member reads only the frozen `world`, so the result does not depend on the threads.
    #[inline]
    fn context_of<'a>(
        &self,
        member: &'a mut LightAgent,
        me: usize,
        world: &'a Surroundings,
        dt: Seconds,
    ) -> Context<'a> {
        let mut context = Context::new(self.body_of(member), world, &mut member.memory, dt);
        (context.me, context.goal) = (Some(me), self.goal);
        context
    }

    #[inline]
    fn idle_parts(&self, herd: &mut [LightAgent], world: &Surroundings, dt: Seconds) -> IdleParts {
        let (area, stand_in) = herd_of(self.body, herd.iter().map(|member| (member.position, member.velocity)));
        let mut context = Context::new(stand_in, world, &mut herd[0].memory, dt);
        context.goal = self.goal;
        self.behavior.idle_parts(area, &mut context)
    }

    /// All are steered before any is moved, since the processor overlaps the short moves when they come together.
    fn step(&self, herd: &mut [LightAgent], first: usize, world: &Surroundings, dt: Seconds) {
        let idle_parts = self.idle_parts(herd, world, dt);
        let mut steerings = [Steering::IDLE; HERD];
        for ((me, member), steering) in (first..).zip(&mut *herd).zip(&mut steerings) {
            let mut context = self.context_of(member, me, world, dt);
            context.idle_parts = idle_parts;
            *steering = self.behavior.evaluate(&mut context);
        }
        for (member, steering) in herd.iter_mut().zip(&steerings) {
            let mut moved = self.body_of(member);
            moved.advance_lightly(steering, dt);
            (member.position, member.velocity, member.heading, member.turn_rate) =
                (moved.position, moved.velocity, moved.heading, moved.turn_rate);
        }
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
            let mut copy = members[place].clone();
            let mut context = shared.context_of(&mut copy, first + place, world, dt);
            context.explanation = Some(&mut explained.0);
            let (agent, steering) = (context.agent, shared.behavior.evaluate(&mut context));
            let force = agent.clone().advance_lightly(&steering, dt);
            *steered = Steered { steering, agent, force, owed: Vec2::ZERO };
        }
        parallel::in_batches(&mut members, BATCH, |place, batch| {
            for (number, herd) in batch.chunks_mut(HERD).enumerate() {
                shared.step(herd, first + place + number * HERD, world, dt);
            }
        });
        // Right of way goes by place in the list, so a flock that navigates keeps its order.
        if clock.tick % TICKS_BETWEEN_SORTS == 1 && !shared.behavior.navigates() {
            members.sort_by_cached_key(|member| world.index().place_on_z_curve(member.position));
        }
        first += members.len();
        flock.members = members;
    }
}
