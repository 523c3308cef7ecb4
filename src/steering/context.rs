//! What a behaviour is handed on each tick, and what it keeps between ticks.

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::navigate::Navigator;
use super::{Agent, Explanation, Intent, Mark, Neighbor, Surroundings, Target};
use crate::route::{Plan, Request};
use crate::units::{Fraction, Seconds};

/// A behaviour's place in its tree, so that two wanders in one blend keep separate notes.
pub(super) type Node = u32;

/// One agent's private state: its seed, its clock, and whatever its behaviours have noted.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    seed: u64,
    /// Seconds steered so far.
    pub(super) clock: f64,
    /// Kept inline because most agents need one note, and a flock has many agents.
    first_note: Option<(Node, f32)>,
    more: Option<Box<More>>,
}

#[derive(Clone, Debug, Default)]
struct More {
    notes: Vec<(Node, f32)>,
    navigators: Vec<(Node, Option<Box<Navigator>>)>,
}

impl Memory {
    /// A blank memory whose random numbers follow from `seed`.
    pub fn seeded(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    /// The route that a pipeline is waiting for. Answer it with [`Self::deliver`].
    pub fn request(&self) -> Option<Request> {
        self.navigators().find_map(|navigator| navigator.request)
    }

    /// Answers [`Self::request`]. True if it is news that the goal cannot be reached.
    pub fn deliver(&mut self, plan: Plan) -> bool {
        let mut navigators =
            self.more.iter_mut().flat_map(|more| &mut more.navigators).filter_map(|(_, navigator)| navigator.as_mut());
        navigators.find(|navigator| navigator.request.is_some()).is_some_and(|waiting| waiting.accept(plan))
    }

    /// The curve being followed, if one had to be planned.
    pub fn route(&self) -> Option<&[Vec2]> {
        self.navigators().find_map(Navigator::curve)
    }

    /// Whether the route to `goal` ends short of it.
    pub(crate) fn falls_short_of(&self, goal: Vec2) -> bool {
        self.navigators().any(|navigator| navigator.out_of_reach() == Some(goal))
    }

    /// Whether someone who will not move has taken `goal`.
    pub(crate) fn crowded_out_of(&self, goal: Vec2) -> bool {
        self.intent().settled_for(goal)
    }

    /// What the agent was trying to do on its last tick.
    pub(crate) fn intent(&self) -> Intent {
        self.navigators()
            .find(|navigator| navigator.fresh_until >= self.clock)
            .map(|active| active.intent)
            .unwrap_or_default()
    }

    /// Drops every note and route, for a change of behaviour.
    pub(crate) fn forget(&mut self) {
        (self.first_note, self.more) = (None, None);
    }

    fn navigators(&self) -> impl Iterator<Item = &Navigator> {
        self.more.iter().flat_map(|more| &more.navigators).filter_map(|(_, navigator)| navigator.as_deref())
    }

    pub(super) fn navigator(&mut self, node: Node) -> &mut Option<Box<Navigator>> {
        entry(&mut self.more.get_or_insert_default().navigators, node)
    }
}

fn entry<T: Default>(entries: &mut Vec<(Node, T)>, node: Node) -> &mut T {
    let place = entries.iter().position(|(owner, _)| *owner == node).unwrap_or_else(|| {
        entries.push((node, T::default()));
        entries.len() - 1
    });
    &mut entries[place].1
}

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
    pub(super) memory: &'a mut Memory,
    pub(super) node: Node,
}

impl<'a> Context<'a> {
    /// A context with no goal.
    #[inline]
    pub fn new(agent: Agent, world: &'a Surroundings, memory: &'a mut Memory, dt: Seconds) -> Self {
        Self { agent, dt, goal: None, onward: &[], world, me: None, explanation: None, memory, node: 0 }
    }

    /// Looks `target` up.
    #[inline]
    pub fn find(&mut self, target: &Target) -> Option<Neighbor> {
        let fixed = |point| Neighbor::point(point, Vec2::ZERO);
        let agent = |id: usize| self.world.agents()[id];
        let found = match target {
            Target::Goal => self.goal.map(fixed),
            Target::Point(x, y) => Some(fixed(Vec2::new(*x, *y))),
            Target::Player(name) => self.world.named(name).map(agent),
            Target::Ball => self.world.ball,
            Target::Nearest(team) => self.world.nearest(*team, self.agent.position, self.me).map(agent),
            Target::Cursor => self.world.cursor.map(fixed),
        };
        if let Some(explanation) = &mut self.explanation {
            explanation.target = explanation.target.or(found.map(|found| found.position));
        }
        found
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
        match self.memory.first_note.get_or_insert((self.node, 0.0)) {
            (owner, note) if *owner == self.node => note,
            _ => entry(&mut self.memory.more.get_or_insert_default().notes, self.node),
        }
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

    /// Visits every other agent within `radius`.
    #[inline]
    pub fn neighbors(&self, radius: f32, mut visit: impl FnMut(usize, &'a Neighbor)) {
        let (world, me) = (self.world, self.me);
        world.index().within(self.agent.position, radius, |id| {
            if Some(id) != me {
                visit(id, &world.agents()[id]);
            }
        });
    }
}
