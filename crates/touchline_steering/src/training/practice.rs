//! The ground on which a [`Neural`](crate::behaviors::Neural) behaviour is trained.

use std::f32::consts::TAU;

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::run::Run;
use crate::agent::{Agent, Integrator, Neighbor, Steering};
use crate::behaviors::{Weights, neural, seek, sprint};
use crate::learn::{Evolution, Network};
use crate::units::{Fraction, Metres, MetresPerSecondSquared, Seconds};

/// Inputs, hidden neurons and outputs.
const WIDTHS: [usize; 3] = [Weights::INPUTS.len(), 8, Weights::OUTPUTS.len()];
const POPULATION: usize = 48;
/// Of his top speed: slower than this he has stopped.
const AT_REST: Fraction = 0.01;
/// A try is given up at this many times the par.
const PATIENCE: f32 = 2.0;
/// Of the par. Whatever a try takes beyond this counts several times over, so that no kind of start is neglected.
const TOLERATED: f32 = 1.04;
const LATENESS_WEIGHT: f32 = 3.0;

/// One exercise: a body, and a place to stop on or a rolling thing to catch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Start {
    /// The pupil.
    pub agent: Agent,
    /// What he is after.
    pub target: Neighbor,
    /// Whether he is to stop on it, and not just to reach it.
    pub must_stop: bool,
    /// What `Sprint` takes to stop there, or `Seek` to catch it.
    pub par: Seconds,
}

/// Exercises for one body.
///
/// ```
/// use touchline_steering::agent::Agent;
/// use touchline_steering::training::Practice;
///
/// let practice = Practice::new(Agent::default(), 0.02);
/// let mut search = Practice::search(1);
/// let loss = |numbers: &[f32], seed| practice.loss(&Practice::weights(numbers), &practice.starts(8, seed));
/// let untrained = loss(search.mean(), 99);
/// for generation in 0..15 {
///     let losses: Vec<f32> = search.candidates().iter().map(|numbers| loss(numbers, generation)).collect();
///     search.select(&losses);
/// }
/// assert!(loss(search.mean(), 99) < untrained);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Practice {
    /// The pupil's limits.
    pub body: Agent,
    /// The length of a tick.
    pub dt: Seconds,
    /// How near catches a rolling thing.
    pub reach: Metres,
    /// It slows by this, and by `drag` times the square of its speed.
    pub slowing: MetresPerSecondSquared,
    /// See `slowing`.
    pub drag: f32,
}

impl Practice {
    /// With things to catch that slow gently.
    pub fn new(body: Agent, dt: Seconds) -> Self {
        Self { body, dt, reach: 2.0 * body.radius, slowing: body.max_acceleration() / 6.0, drag: 0.0 }
    }

    /// A first generation of random networks.
    pub fn search(seed: u64) -> Evolution {
        Evolution::new(vec![0.0; Network::size_of(&WIDTHS)], 0.6, POPULATION, seed)
    }

    /// The network that a candidate of [`Self::search`] stands for. It is rounded as a file will have it.
    pub fn weights(numbers: &[f32]) -> Weights {
        let rounded: Vec<f32> = numbers.iter().map(|number| (number * 1e3).round() / 1e3).collect();
        Network::from_numbers(&WIDTHS, &rounded).and_then(Weights::try_from).unwrap_or_default()
    }

    /// Random exercises, stopping and catching by turns. Half begin on the move, and most are a few run-ups long.
    pub fn starts(&self, count: usize, seed: u64) -> Vec<Start> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut scattered = |low: f32, high: f32| {
            Vec2::from_angle(random.random::<f32>() * TAU) * (low + (high - low) * random.random::<f32>().powf(1.3))
        };
        let top_speed = self.body.max_speed;
        let start = |index: usize| {
            let (must_stop, is_moving) = (index.is_multiple_of(2), index % 4 >= 2);
            let velocity = scattered(0.0, top_speed) * f32::from(is_moving);
            let offset = scattered(2.0 * self.reach + 0.1 * self.run_up(), 2.0 * self.reach + 7.0 * self.run_up());
            let roll = scattered(0.4 * top_speed, 1.7 * top_speed) * f32::from(!must_stop);
            self.start(Agent { position: Vec2::ZERO, velocity, ..self.body }, Neighbor::point(offset, roll), must_stop)
        };
        (0..count).map(start).collect()
    }

    /// One exercise, with its par worked out.
    pub fn start(&self, agent: Agent, target: Neighbor, must_stop: bool) -> Start {
        let generous = (agent.position.distance(target.position) + 30.0 * self.run_up()) / agent.max_speed;
        let unrated = Start { agent, target, must_stop, par: generous };
        let by_hand = self.run(&unrated, |agent, target| match must_stop {
            true => sprint(agent, target.position, &[], self.dt),
            false => seek(agent, target.position, self.dt),
        });
        Start { par: by_hand.time.max(self.dt), ..unrated }
    }

    /// One try, in which `steer` is shown the pupil and his target on every tick.
    pub fn run(&self, start: &Start, mut steer: impl FnMut(&Agent, &Neighbor) -> Steering) -> Run {
        const MOST_TICKS: f32 = 20_000.0;
        let (mut agent, mut target) = (start.agent, start.target);
        let allowed = (PATIENCE * start.par / self.dt).clamp(2.0, MOST_TICKS) as u32;
        let near = if start.must_stop { agent.radius.max(agent.stop_distance) } else { self.reach };
        for tick in 1..=allowed {
            let steering = steer(&agent, &target);
            agent.advance(&steering, Integrator::SemiImplicit, self.dt);
            let (direction, speed) = target.velocity.normalize_and_length();
            target.velocity =
                direction * ((speed - self.slowing * self.dt) / (1.0 + self.drag * speed * self.dt)).max(0.0);
            target.position += target.velocity * self.dt;
            let left = agent.position.distance(target.position);
            if left <= near && (!start.must_stop || agent.velocity.length() <= AT_REST * agent.max_speed) {
                return Run { time: tick as f32 * self.dt, is_done: true, left };
            }
        }
        Run { time: allowed as f32 * self.dt, is_done: false, left: agent.position.distance(target.position) }
    }

    /// What a try at `start` takes with `weights`, as a share of the par. One that fails counts what was left as well.
    pub fn against_par(&self, weights: &Weights, start: &Start) -> f32 {
        let run = self.run(start, |agent, target| neural(agent, target, start.must_stop, weights));
        let unfinished = if run.is_done { 0.0 } else { (run.left / self.run_up()).sqrt() };
        run.time / start.par + unfinished
    }

    /// What training makes small: the mean of [`Self::against_par`], with lateness counted again.
    pub fn loss(&self, weights: &Weights, starts: &[Start]) -> f32 {
        let shares = starts.iter().map(|start| self.against_par(weights, start));
        let total: f32 = shares.map(|share| share + LATENESS_WEIGHT * (share - TOLERATED).max(0.0)).sum();
        total / starts.len().max(1) as f32
    }

    /// The ground that he needs to reach top speed.
    fn run_up(&self) -> Metres {
        self.body.max_speed * self.body.max_speed / (2.0 * self.body.max_acceleration())
    }
}
