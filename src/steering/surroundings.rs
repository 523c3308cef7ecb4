//! Everything a behaviour can see, frozen for one tick so that agents can be steered in any order or in parallel.

use std::sync::OnceLock;

use bevy::math::{Rect, Vec2};
use bevy::platform::collections::HashMap;
use serde::{Deserialize, Serialize};

use super::navigate::Runs;
use super::{Agent, Intent};
use crate::geometry::{Obstacles, SpatialIndex};
use crate::settings::{Dial, Tunable};
use crate::units::{Metres, Radians};

/// A team this small is searched by its list; a larger one through the index.
const SHORT_LIST: usize = 32;

/// One of two sides. Team A attacks +x.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, bevy::ecs::component::Component)]
pub enum Team {
    /// The coach's team.
    #[default]
    A,
    /// The opposition.
    B,
}

impl Team {
    /// The other side.
    pub fn opponent(self) -> Self {
        if self == Self::A { Self::B } else { Self::A }
    }

    /// 1 for the team that attacks +x, otherwise -1.
    pub fn attack(self) -> f32 {
        if self == Self::A { 1.0 } else { -1.0 }
    }
}

impl std::fmt::Display for Team {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(if *self == Self::A { "A" } else { "B" })
    }
}

/// What a behaviour steers by. While it does not exist, the behaviour is idle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Target {
    /// The point the agent was sent to.
    #[default]
    Goal,
    /// A fixed point.
    Point(f32, f32),
    /// The agent of this name.
    Player(String),
    /// The ball.
    Ball,
    /// The nearest other member of a team.
    Nearest(Team),
    /// The mouse pointer.
    Cursor,
}

impl Tunable for Target {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        visitor(Dial::Reference(self));
        if let Self::Point(x, y) = self {
            let mut point = Vec2::new(*x, *y);
            point.visit(name, visitor);
            (*x, *y) = point.into();
        }
    }
}

/// What one agent can see of another, or of any target.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Neighbor {
    /// Where it is.
    pub position: Vec2,
    /// How it is moving.
    pub velocity: Vec2,
    /// Which way it faces.
    pub heading: Radians,
    /// The size of its body.
    pub radius: Metres,
    /// Whose side it is on. Agents flock with their own team.
    pub team: Team,
    /// Its stopping distance for each unit of speed squared.
    pub(crate) skid: f32,
}

impl Neighbor {
    /// A point with no size.
    pub fn point(position: Vec2, velocity: Vec2) -> Self {
        Self { position, velocity, ..Self::default() }
    }

    /// How `agent` looks to others.
    #[inline]
    pub fn of(agent: &Agent, team: Team) -> Self {
        let Agent { position, velocity, heading, radius, .. } = *agent;
        Self { position, velocity, heading, radius, team, skid: super::navigate::skid(agent) }
    }
}

/// The scene as behaviours see it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Surroundings {
    /// What stands in the way.
    pub obstacles: Obstacles,
    /// The ball, if there is one.
    pub ball: Option<Neighbor>,
    /// The pointer, once it has been over the scene.
    pub cursor: Option<Vec2>,
    /// The area that `StayInside` keeps to unless given its own.
    pub bounds: Option<Rect>,
    agents: Vec<Neighbor>,
    /// What each agent is trying to do; shorter than `agents` where the last ones do not navigate.
    pub(crate) intents: Vec<Intent>,
    names: HashMap<String, usize>,
    index: SpatialIndex,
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
        fill(&mut self.agents);
        let agents = &self.agents;
        self.index.rebuild(agents.iter().map(|agent| agent.position));
        let [across, up, teams] = &mut self.columns;
        self.index.arrange(across, |id| agents[id].velocity.x);
        self.index.arrange(up, |id| agents[id].velocity.y);
        self.index.arrange(teams, |id| agents[id].team.attack());
        self.runs.take();
        self.short_lists.iter_mut().for_each(Vec::clear);
        let mut largest = 0.0;
        for (id, agent) in agents.iter().enumerate() {
            largest = if agent.radius > largest { agent.radius } else { largest };
            let list = &mut self.short_lists[agent.team as usize];
            if list.len() <= SHORT_LIST {
                list.push(id);
            }
        }
        self.largest_radius = largest;
    }

    /// Says which place in the list of agents each name for [`Target::Player`] stands for.
    pub fn set_names<'a>(&mut self, names: impl IntoIterator<Item = (&'a str, usize)>) {
        self.names = names.into_iter().map(|(name, id)| (name.to_owned(), id)).collect();
    }

    /// The agents, in the order given.
    pub fn agents(&self) -> &[Neighbor] {
        &self.agents
    }

    /// The agents by position.
    pub fn index(&self) -> &SpatialIndex {
        &self.index
    }

    /// The place of the agent called `name`.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.names.get(name).copied().filter(|&id| id < self.agents.len())
    }

    pub(super) fn runs(&self) -> &Runs {
        self.runs.get_or_init(|| Runs::of(&self.agents))
    }

    /// The member of `team` nearest to `point`, other than `except`.
    #[inline]
    pub fn nearest(&self, team: Team, point: Vec2, except: Option<usize>) -> Option<usize> {
        let list = &self.short_lists[team as usize];
        if list.len() > SHORT_LIST {
            return self.index.nearest(point, |id| self.agents[id].team == team && Some(id) != except);
        }
        let others = list.iter().copied().filter(|&id| Some(id) != except);
        others.min_by_key(|&id| self.agents[id].position.distance_squared(point).to_bits())
    }
}
