//! Q-learning the way to a place, for a [`FollowValues`] behaviour.

use bevy::math::{IVec2, Vec2};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::run::Run;
use crate::agent::{Agent, Integrator};
use crate::behaviors::{FollowValues, StepValues, Values, best_step};
use crate::geometry::Obstacles;
use crate::learn::QTable;
use crate::units::{Fraction, Seconds};

const STEPS: usize = 8;
/// For running into anything, or off the grid. He is also put back where the step began.
const PENALTY: Seconds = 5.0;
/// Nothing is written as costing more.
const HOPELESS: Seconds = 9999.0;
/// How often he tries a step at random.
const CURIOSITY: Fraction = 0.15;
/// The first try of a step sets its value outright. Later ones count for less and less, down to this.
const LEAST_RATE: Fraction = 0.15;
/// Of his radius: the gap that counts as a touch, so that what he learns has something to spare.
const MARGIN: Fraction = 0.6;

/// A learner who is told nothing of the ground. He tries steps with his real inertia, and pays for each in seconds:
/// its time, more on costly ground, and a penalty for a bump. A value is thus minus the time still to go.
#[derive(Clone, Debug)]
pub struct Exploration {
    grid: FollowValues,
    body: Agent,
    obstacles: Obstacles,
    dt: Seconds,
    table: QTable,
    tries: Vec<u32>,
    random: Xoshiro256PlusPlus,
}

struct Stride {
    cost: Seconds,
    is_bump: bool,
}

impl Exploration {
    /// Over as many of `grid`'s cells as cover `size`. Any values that it has are dropped.
    pub fn new(grid: &FollowValues, size: Vec2, body: Agent, obstacles: Obstacles, dt: Seconds, seed: u64) -> Self {
        let count = (size / grid.cell).round().as_uvec2().max(bevy::math::UVec2::ONE);
        let values = Values(vec![vec![[0.0; STEPS]; count.x as usize]; count.y as usize]);
        let cells = count.element_product() as usize;
        Self {
            grid: FollowValues { values, ..grid.clone() },
            body,
            obstacles,
            dt,
            table: QTable::new(cells, STEPS, 1.0),
            tries: vec![0; cells * STEPS],
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// The behaviour, with all that has been learnt so far, to a hundredth of a second.
    pub fn learnt(&self) -> FollowValues {
        let size = self.grid.size();
        let values_of = |cell: IVec2| -> StepValues {
            std::array::from_fn(|step| {
                (self.table.values(self.state(cell))[step].max(-HOPELESS) * 100.0).round() / 100.0 + 0.0
            })
        };
        let rows = (0..size.y).map(|y| (0..size.x).map(|x| values_of(IVec2::new(x, y))).collect()).collect();
        FollowValues { values: Values(rows), ..self.grid.clone() }
    }

    /// Whether `point` is within half a cell of the grid. He can learn nothing of the way from or to one that is not.
    pub fn covers(&self, point: Vec2) -> bool {
        let half = self.grid.size().as_vec2() * self.grid.cell / 2.0;
        (point - self.grid.at).abs().cmple(half + self.grid.cell / 2.0).all()
    }

    /// Places to start from, clear of obstacles if it can find any.
    pub fn starts(&self, count: usize, seed: u64) -> Vec<Vec2> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let size = self.grid.size().as_vec2() * self.grid.cell;
        let mut anywhere = || self.grid.at + (Vec2::new(random.random(), random.random()) - 0.5) * size;
        let mut start = || std::iter::repeat_with(&mut anywhere).take(50).find(|&at| self.is_clear(at));
        (0..count).map(|_| start().unwrap_or(self.grid.finish)).collect()
    }

    /// One try from `from`, learning from every step. `watch` is shown him on each tick.
    pub fn explore(&mut self, from: Vec2, mut watch: impl FnMut(&Agent)) -> Run {
        let (mut agent, mut time) = (Agent { position: from, velocity: Vec2::ZERO, ..self.body }, 0.0);
        for _ in 0..self.most_steps() {
            if self.has_finished(&agent) {
                break;
            }
            let state = self.state(self.grid.nearest_cell(agent.position));
            let is_curious = self.random.random::<f32>() < CURIOSITY;
            let step = if is_curious { self.random.random_range(0..STEPS) } else { self.table.best_action(state) };
            let cost = self.take_step(&mut agent, step, &mut watch).cost;
            let next = (!self.has_finished(&agent)).then(|| self.state(self.grid.nearest_cell(agent.position)));
            let tries = &mut self.tries[state * STEPS + step];
            *tries += 1;
            self.table.learn(state, step, -cost, next, (*tries as f32).powf(-0.5).max(LEAST_RATE));
            time += cost;
        }
        Run { time, is_done: self.has_finished(&agent), left: agent.position.distance(self.grid.finish) }
    }

    /// One try from `from` by the best steps of `learnt`, which must be from [`Self::learnt`]. A bump ends it.
    pub fn exploit(&self, learnt: &FollowValues, from: Vec2, mut watch: impl FnMut(&Agent)) -> Run {
        let (mut agent, mut time) = (Agent { position: from, velocity: Vec2::ZERO, ..self.body }, 0.0);
        for _ in 0..self.most_steps() {
            if self.has_finished(&agent) {
                break;
            }
            let step = best_step(learnt.values_at(learnt.nearest_cell(agent.position)));
            let stride = self.take_step(&mut agent, step, &mut watch);
            time += stride.cost;
            if stride.is_bump {
                break;
            }
        }
        Run { time, is_done: self.has_finished(&agent), left: agent.position.distance(self.grid.finish) }
    }

    /// Runs until he is in another cell.
    fn take_step(&self, agent: &mut Agent, step: usize, watch: &mut impl FnMut(&Agent)) -> Stride {
        const MOST_TICKS: u32 = 5000;
        let (began, cell) = (agent.position, self.grid.nearest_cell(agent.position));
        let (aim, mut cost) = (self.grid.aim(cell, step), 0.0);
        let was_on_grid = self.grid.cell_at(began) == cell;
        for _ in 0..MOST_TICKS {
            let before = agent.position;
            agent.advance(&self.grid.make_for(aim, agent, self.dt), Integrator::SemiImplicit, self.dt);
            watch(agent);
            let toll = self.obstacles.toll(before, agent.position) / before.distance(agent.position).max(1e-9);
            cost += self.dt * (1.0 + toll);
            let now_in = self.grid.nearest_cell(agent.position);
            let has_left = was_on_grid && self.grid.cell_at(agent.position) != now_in;
            if has_left || !self.is_clear(agent.position) {
                (agent.position, agent.velocity) = (began, Vec2::ZERO);
                return Stride { cost: cost + PENALTY, is_bump: true };
            }
            if now_in != cell {
                break;
            }
        }
        Stride { cost, is_bump: false }
    }

    fn is_clear(&self, at: Vec2) -> bool {
        self.obstacles.is_clear(at, at, self.body.radius * (1.0 + MARGIN))
    }

    fn has_finished(&self, agent: &Agent) -> bool {
        self.grid.nearest_cell(agent.position) == self.grid.nearest_cell(self.grid.finish)
    }

    fn most_steps(&self) -> i32 {
        4 * self.grid.size().element_sum()
    }

    fn state(&self, cell: IVec2) -> usize {
        (cell.y * self.grid.size().x + cell.x) as usize
    }
}
