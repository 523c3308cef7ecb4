//! What a behaviour is handed on each tick.

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::idle_parts::IdleParts;
use super::memory::{Memory, Node};
use super::sought::Sought;
use crate::agent::{Agent, Explanation, Mark, Neighbor, Surroundings, Target};
use crate::navigate::Outlook;
use crate::senses::{Awareness, Impression};
use crate::units::{Fraction, Seconds};

/// One agent's view of one tick.
#[derive(Debug)]
#[non_exhaustive]
pub struct Context<'a> {
    /// The agent being steered.
    pub agent: Agent,
    /// The length of the tick.
    pub dt: Seconds,
    /// What [`Target::Goal`] stands for.
    pub goal: Option<Vec2>,
    /// Points queued after the goal. With any, the goal is run through and not stopped at.
    pub onward: &'a [Vec2],
    /// The scene.
    pub world: &'a Surroundings,
    /// The agent's own place among [`Surroundings::agents`], so that it is not its own neighbour.
    pub me: Option<usize>,
    /// Where reasons are written, if anyone wants them.
    pub explanation: Option<&'a mut Explanation>,
    /// What he has noticed. With it, targets are found where he believes they are.
    pub awareness: Option<&'a Awareness>,
    /// Where he notes the entities that he looks for, which the plugin then keeps in sight.
    pub(crate) sought: Option<&'a mut Sought>,
    /// Of the outermost blend, which passes over them.
    pub(crate) idle_parts: IdleParts,
    pub(super) memory: &'a mut Memory,
    pub(super) node: Node,
}

impl<'a> Context<'a> {
    /// A context with no goal.
    #[inline]
    pub fn new(agent: Agent, world: &'a Surroundings, memory: &'a mut Memory, dt: Seconds) -> Self {
        Self {
            agent,
            dt,
            goal: None,
            onward: &[],
            world,
            me: None,
            explanation: None,
            awareness: None,
            sought: None,
            idle_parts: IdleParts::default(),
            memory,
            node: 0,
        }
    }

    /// Looks `target` up.
    #[inline(always)]
    pub fn find(&mut self, target: &Target) -> Option<Neighbor> {
        let fixed = |point| Neighbor::point(point, Vec2::ZERO);
        let agent = |id: usize| self.world.agents()[id];
        let found = match target {
            Target::Goal => self.goal.map(fixed),
            Target::Point(x, y) => Some(fixed(Vec2::new(*x, *y))),
            Target::Cursor => self.world.cursor.map(fixed),
            _ if self.awareness.is_some() => self.recall(target),
            Target::Player(name) => self.world.named(name).map(agent).or_else(|| self.sight(target)),
            Target::Entity(_) => self.sight(target),
            Target::Ball => self.world.ball,
            Target::Nearest(team) => self.world.nearest(*team, self.agent.position, self.me).map(agent),
        };
        if let Some(explanation) = &mut self.explanation {
            explanation.target = explanation.target.or(found.map(|found| found.position));
        }
        found
    }

    #[cold]
    fn recall(&mut self, target: &Target) -> Option<Neighbor> {
        if let Some(sought) = &mut self.sought {
            sought.add(target);
        }
        self.awareness?.recall(target, self.agent.position).map(Impression::belief)
    }

    fn sight(&mut self, target: &Target) -> Option<Neighbor> {
        if let Some(sought) = &mut self.sought {
            sought.add(target);
        }
        let entity = match target {
            Target::Entity(entity) => entity,
            Target::Player(name) => self.world.sighted_names.get(name)?,
            _ => return None,
        };
        self.world.sighted.get(entity).copied()
    }

    /// Records a reason. `mark` is called only if somebody is watching.
    #[inline]
    pub fn explain(&mut self, mark: impl FnOnce() -> Mark) {
        if let Some(explanation) = &mut self.explanation {
            explanation.marks.push(mark());
        }
    }

    /// A number that this behaviour keeps from tick to tick, starting at zero.
    #[inline]
    pub fn note(&mut self) -> &mut f32 {
        self.memory.note(self.node)
    }

    /// Two numbers from 0 to 1 that depend only on the agent's seed, this behaviour and `draw`.
    #[inline]
    pub fn random(&self, draw: u64) -> [Fraction; 2] {
        let stream = self.memory.seed.wrapping_mul(0x2545_f491_4f6c_dd1d) ^ u64::from(self.node) << 40;
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(stream.wrapping_add(draw));
        [generator.random(), generator.random()]
    }

    /// Seconds for which the agent has been steered.
    pub fn clock(&self) -> f64 {
        self.memory.clock
    }

    /// Runs `steer` as the `index`th child of the current behaviour.
    #[inline]
    pub(super) fn child<T>(&mut self, index: usize, steer: impl FnOnce(&mut Self) -> T) -> T {
        let parent = self.node;
        self.node = parent.wrapping_mul(1009).wrapping_add(index as Node + 1);
        let answer = steer(self);
        self.node = parent;
        answer
    }

    /// Visits every other agent within `radius`, in the layers that he heeds.
    #[inline]
    pub fn neighbors(&self, radius: f32, visit: impl FnMut(usize, &'a Neighbor)) {
        self.world.around(self.agent.position, radius, self.me, visit);
    }

    #[inline]
    pub(super) fn outlook(&mut self) -> Outlook<'_> {
        let explanation = self.explanation.as_deref_mut();
        Outlook {
            agent: self.agent,
            scale: self.agent.scale(),
            dt: self.dt,
            world: self.world,
            me: self.me,
            explanation,
        }
    }
}
