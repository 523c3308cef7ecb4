//! Everything a behaviour can see, frozen for one tick so that agents can be steered in any order or in parallel.

use std::sync::OnceLock;

use bevy::ecs::entity::{Entity, EntityHashMap};
use bevy::math::{Rect, Vec2};
use bevy::platform::collections::HashMap;

use super::intent::Intent;
use super::layers::Layers;
use super::neighbor::Neighbor;
use super::runs::Runs;
use super::team::Team;
use crate::geometry::{Grain, Obstacles, SpatialIndex};
use crate::units::{Metres, Scale, Seconds, scale_of};

/// A team this small is searched by its list; a larger one through the index.
const SHORT_LIST: usize = 32;

/// The scene as behaviours see it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Surroundings {
    /// What stands in the way.
    pub obstacles: Obstacles,
    /// What [`Target::Ball`](crate::agent::Target::Ball) stands for, if anything.
    pub ball: Option<Neighbor>,
    /// The pointer, once it has been over the scene.
    pub cursor: Option<Vec2>,
    /// The area that `StayInside` keeps to unless given its own.
    pub bounds: Option<Rect>,
    agents: Vec<Neighbor>,
    /// What each agent is trying to do; shorter than `agents` where the last ones do not navigate.
    pub(crate) intents: Vec<Intent>,
    /// Whether any of them claims right of way.
    pub(crate) has_claims: bool,
    names: HashMap<String, usize>,
    /// The entities that are somebody's target, and the names by which any who are not agents were asked for.
    pub(crate) sighted: EntityHashMap<Neighbor>,
    pub(crate) sighted_names: HashMap<String, Entity>,
    /// Each agent's, or none while everybody heeds everybody.
    layers: Vec<Layers>,
    /// Their memberships, in the order of the index.
    pub(crate) memberships: Vec<u32>,
    index: SpatialIndex,
    grain: Grain,
    /// The first few members of each team.
    short_lists: [Vec<usize>; 2],
    /// Velocity x and y and team, in the order of the index.
    pub(crate) columns: [Vec<f32>; 3],
    /// Made when first needed, which in a flock is never.
    runs: OnceLock<Runs>,
    pub(crate) largest_radius: Metres,
}

impl Surroundings {
    /// Replaces the agents with those that `fill` adds to an empty list, and indexes them.
    pub fn set_agents(&mut self, fill: impl FnOnce(&mut Vec<Neighbor>)) {
        self.agents.clear();
        self.layers.clear();
        fill(&mut self.agents);
        let agents = &self.agents;
        self.short_lists.iter_mut().for_each(Vec::clear);
        let (mut smallest, mut largest) = (f32::MAX, 0.0);
        for (id, agent) in agents.iter().enumerate() {
            smallest = if agent.radius < smallest { agent.radius } else { smallest };
            largest = if agent.radius > largest { agent.radius } else { largest };
            let list = &mut self.short_lists[agent.team as usize];
            if list.len() <= SHORT_LIST && !agent.is_neutral {
                list.push(id);
            }
        }
        (self.largest_radius, self.grain) = (largest, Grain::for_bodies(typical_scale(agents), scale_of(smallest)));
        self.index.rebuild_with(agents.iter().map(|agent| agent.position), self.grain);
        let [across, up, teams] = &mut self.columns;
        self.index.arrange(across, |id| agents[id].velocity.x);
        self.index.arrange(up, |id| agents[id].velocity.y);
        self.index.arrange(teams, |id| if agents[id].is_neutral { 0.0 } else { agents[id].team.attack() });
        self.runs.take();
    }

    /// Gives the agents their layers, in order, until they are next replaced. Any left over get the default.
    pub fn set_layers(&mut self, layers: impl IntoIterator<Item = Layers>) {
        self.layers.clear();
        self.layers.extend(layers);
        self.layers.resize(self.agents.len(), Layers::default());
        self.index.arrange(&mut self.memberships, |id| self.layers[id].member_of);
    }

    /// The layers of the agent at `place`, unless everybody heeds everybody.
    #[inline]
    pub(crate) fn layers_of(&self, place: Option<usize>) -> Option<Layers> {
        self.layers.get(place?).copied()
    }

    /// Whether `viewer` takes notice of the agent at `other`, which he never does of himself.
    #[inline]
    pub(crate) fn notices(&self, viewer: Option<usize>, other: usize) -> bool {
        viewer != Some(other) && self.layers_of(viewer).is_none_or(|own| own.notices(self.layers[other]))
    }

    /// Says which place in the list of agents each name for [`Target::Player`](crate::agent::Target::Player) stands for.
    pub fn set_names<'a>(&mut self, names: impl IntoIterator<Item = (&'a str, usize)>) {
        self.names = names.into_iter().map(|(name, id)| (name.to_owned(), id)).collect();
    }

    /// The agents, in the order given.
    pub fn agents(&self) -> &[Neighbor] {
        &self.agents
    }

    /// The agents by position. Of a great pile who overlap, it holds only the first 64 or so.
    pub fn index(&self) -> &SpatialIndex {
        &self.index
    }

    /// The place of the agent called `name`.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.names.get(name).copied().filter(|&id| id < self.agents.len())
    }

    /// Visits every agent within `radius` of `point` whom `viewer` takes notice of.
    #[inline]
    pub(crate) fn around<'a>(
        &'a self,
        point: Vec2,
        radius: Metres,
        viewer: Option<usize>,
        mut visit: impl FnMut(usize, &'a Neighbor),
    ) {
        let own = self.layers_of(viewer);
        self.index.within(point, radius, |id| {
            if Some(id) != viewer && own.is_none_or(|own| own.notices(self.layers[id])) {
                visit(id, &self.agents[id]);
            }
        });
    }

    pub(crate) fn runs(&self) -> &Runs {
        self.runs.get_or_init(|| Runs::of(&self.agents, self.grain))
    }

    /// The member of `team` nearest to `point`, other than `except` and those whom he does not heed.
    #[inline]
    pub fn nearest(&self, team: Team, point: Vec2, except: Option<usize>) -> Option<usize> {
        let list = &self.short_lists[team as usize];
        if list.len() > SHORT_LIST {
            let is_member = |agent: &Neighbor| agent.team == team && !agent.is_neutral;
            return self.index.nearest(point, |id| is_member(&self.agents[id]) && self.notices(except, id));
        }
        let others = list.iter().copied().filter(|&id| self.notices(except, id));
        others.min_by_key(|&id| self.agents[id].position.distance_squared(point).to_bits())
    }
}

/// The median of a few agents. One who is quick for his size counts as larger, since he looks farther.
fn typical_scale(agents: &[Neighbor]) -> Scale {
    const SAMPLES: usize = 15;
    const GLIMPSE: Seconds = 0.025;
    let size = |agent: &Neighbor| agent.radius.max(agent.velocity.length() * GLIMPSE);
    let mut sizes: [Metres; SAMPLES] =
        std::array::from_fn(|n| agents.get(n * agents.len() / SAMPLES).map_or(1.0, size));
    scale_of(*sizes.select_nth_unstable_by(SAMPLES / 2, f32::total_cmp).1)
}
