//! What an agent's behaviours keep between ticks.

use bevy::math::Vec2;

use crate::agent::{Intent, Status};
use crate::geometry::Obstacles;
use crate::influence::InfluenceMap;
use crate::navigate::Navigator;
use crate::route::{Plan, Planner, Request, Track};

/// A behaviour's place in its tree, so that two wanders in one blend keep separate notes.
pub(super) type Node = u32;

/// One agent's private state: its seed, its clock, and whatever its behaviours have noted.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    pub(super) seed: u64,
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
    approaches: Vec<(Node, Option<Box<Approach>>)>,
}

/// A chaser's influence map, and the route that he has planned over it.
#[derive(Clone, Debug)]
pub(super) struct Approach {
    pub map: InfluenceMap,
    pub route: Option<Track>,
    /// On his own clock.
    pub made_at: f64,
    /// From him to the point that he last made for.
    pub offset: Option<Vec2>,
}

impl Memory {
    /// A blank memory whose random numbers follow from `seed`.
    pub fn seeded(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    /// The route that a pipeline is waiting for. Answer it with [`Self::deliver`].
    pub fn request(&self) -> Option<Request> {
        self.navigators().find_map(Navigator::request)
    }

    /// Answers [`Self::request`]. True if it is news that the goal cannot be reached.
    pub fn deliver(&mut self, plan: Plan) -> bool {
        self.navigators_mut()
            .find(|navigator| navigator.request().is_some())
            .is_some_and(|waiting| waiting.accept(plan))
    }

    /// How his journey stands, if a pipeline steered him on the last tick.
    pub fn status(&self) -> Option<Status> {
        self.active().map(|navigator| navigator.status)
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
        self.active().map(|active| active.intent).unwrap_or_default()
    }

    /// Draws what the next tick will need into the processor's cache.
    #[inline]
    pub(crate) fn warm_up(&self) {
        self.navigators().for_each(Navigator::warm_up);
    }

    pub(crate) fn wants_route(&self) -> bool {
        self.navigators().any(Navigator::wants_route)
    }

    /// Plans every route that is wanted, and returns a goal that has just turned out to be unreachable.
    pub(crate) fn plan(&mut self, planner: &mut Planner, obstacles: &Obstacles) -> Option<Vec2> {
        let mut news = None;
        for navigator in self.navigators_mut() {
            if navigator.plan(planner, obstacles) {
                news = navigator.out_of_reach();
            }
        }
        news
    }

    /// The navigator that steered him on the last tick.
    pub(crate) fn active_mut(&mut self) -> Option<&mut Navigator> {
        let clock = self.clock;
        self.navigators_mut().find(|navigator| navigator.fresh_until >= clock)
    }

    /// Drops every route and keeps the notes, for an agent who has been put somewhere else.
    pub(crate) fn forget_routes(&mut self) {
        self.more.iter_mut().for_each(|more| more.navigators.clear());
    }

    /// The rest of the way that he is following, which is only its end if it runs straight.
    pub(crate) fn way_ahead(&self) -> Vec<Vec2> {
        self.active().map(Navigator::way_ahead).unwrap_or_default()
    }

    /// Drops every note and route, for a change of behaviour.
    pub(crate) fn forget(&mut self) {
        (self.first_note, self.more) = (None, None);
    }

    fn navigators(&self) -> impl Iterator<Item = &Navigator> {
        self.more.iter().flat_map(|more| &more.navigators).filter_map(|(_, navigator)| navigator.as_deref())
    }

    fn navigators_mut(&mut self) -> impl Iterator<Item = &mut Navigator> {
        let entries = self.more.iter_mut().flat_map(|more| &mut more.navigators);
        entries.filter_map(|(_, navigator)| navigator.as_deref_mut())
    }

    fn active(&self) -> Option<&Navigator> {
        self.navigators().find(|navigator| navigator.fresh_until >= self.clock)
    }

    #[inline]
    pub(super) fn note(&mut self, node: Node) -> &mut f32 {
        match self.first_note.get_or_insert((node, 0.0)) {
            (owner, note) if *owner == node => note,
            _ => entry(&mut self.more.get_or_insert_default().notes, node),
        }
    }

    pub(super) fn navigator(&mut self, node: Node) -> &mut Option<Box<Navigator>> {
        entry(&mut self.more.get_or_insert_default().navigators, node)
    }

    pub(super) fn approach(&mut self, node: Node) -> &mut Option<Box<Approach>> {
        entry(&mut self.more.get_or_insert_default().approaches, node)
    }
}

fn entry<T: Default>(entries: &mut Vec<(Node, T)>, node: Node) -> &mut T {
    let place = entries.iter().position(|(owner, _)| *owner == node).unwrap_or_else(|| {
        entries.push((node, T::default()));
        entries.len() - 1
    });
    &mut entries[place].1
}
