//! Searching for the numbers that make a loss least, with no gradient.

use std::f32::consts::TAU;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// An evolution strategy. Each generation is scattered round a mean, which then moves to the better half of it.
///
/// The scatter adapts as in separable CMA-ES: number by number to what the better half had, and as a whole to whether
/// the mean keeps going one way. The caller judges the candidates, on as many threads as it likes.
///
/// ```
/// use touchline_steering::learn::Evolution;
///
/// let mut search = Evolution::new(vec![0.0, 0.0], 1.0, 16, 7);
/// for _ in 0..60 {
///     let losses: Vec<f32> = search.candidates().iter().map(|xy| (xy[0] - 3.0).hypot(xy[1] + 1.0)).collect();
///     search.select(&losses);
/// }
/// assert!((search.mean()[0] - 3.0).abs() < 0.01);
/// ```
#[derive(Clone, Debug)]
pub struct Evolution {
    mean: Vec<f32>,
    step: f32,
    /// Of each number, in squared steps.
    variances: Vec<f32>,
    /// Where the mean has been heading lately, in units of chance.
    drift: Vec<f32>,
    /// What made each candidate, before it was scaled.
    noises: Vec<Vec<f32>>,
    candidates: Vec<Vec<f32>>,
    random: Xoshiro256PlusPlus,
}

impl Evolution {
    /// Begins with `population` candidates, at least four, that lie about `scatter` from `start` in each number.
    pub fn new(start: Vec<f32>, scatter: f32, population: usize, seed: u64) -> Self {
        let mut search = Self {
            step: scatter,
            variances: vec![1.0; start.len()],
            drift: vec![0.0; start.len()],
            mean: start,
            noises: Vec::new(),
            candidates: Vec::new(),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
        };
        search.breed(population.max(4));
        search
    }

    /// The present generation.
    pub fn candidates(&self) -> &[Vec<f32>] {
        &self.candidates
    }

    /// What it is scattered round.
    pub fn mean(&self) -> &[f32] {
        &self.mean
    }

    /// Breeds the next generation, given the loss of each candidate. One with no loss counts as the worst.
    pub fn select(&mut self, losses: &[f32]) {
        let loss = |index: usize| losses.get(index).copied().filter(|loss| !loss.is_nan()).unwrap_or(f32::INFINITY);
        let mut ranked: Vec<usize> = (0..self.candidates.len()).collect();
        ranked.sort_by(|&a, &b| loss(a).total_cmp(&loss(b)));
        let weights = rank_weights(ranked.len() / 2);
        // As many equal parents as these unequal ones are worth.
        let parents = 1.0 / weights.iter().map(|weight| weight * weight).sum::<f32>();
        let count = self.mean.len().max(1) as f32;
        let drift_rate = (parents + 2.0) / (count + parents + 5.0);
        let shape_rate =
            (parents - 2.0 + 1.0 / parents) / ((count + 2.0).powi(2) + parents) * (count + 2.0) * 2.0 / 3.0;

        for index in 0..self.mean.len() {
            let inherited = ranked.iter().zip(&weights).map(|(&parent, &weight)| (weight, self.noises[parent][index]));
            let shift: f32 = inherited.clone().map(|(weight, noise)| weight * noise).sum();
            let spread: f32 = inherited.map(|(weight, noise)| weight * noise * noise).sum();
            self.mean[index] += self.step * self.variances[index].sqrt() * shift;
            self.variances[index] *= 1.0 + shape_rate.min(0.5) * (spread - 1.0);
            self.drift[index] *= 1.0 - drift_rate;
            self.drift[index] += (drift_rate * (2.0 - drift_rate) * parents).sqrt() * shift;
        }
        let drifted = self.drift.iter().map(|drift| drift * drift).sum::<f32>().sqrt();
        let by_chance = count.sqrt() * (1.0 - 1.0 / (4.0 * count));
        let damping = 1.0 + drift_rate + 2.0 * (((parents - 1.0) / (count + 1.0)).sqrt() - 1.0).max(0.0);
        self.step *= (drift_rate / damping * (drifted / by_chance - 1.0)).min(0.5).exp();
        self.breed(self.candidates.len());
    }

    fn breed(&mut self, population: usize) {
        let Self { mean, step, variances, random, .. } = self;
        // Box and Muller's bell curve.
        let mut draw = || (-2.0 * (1.0 - random.random::<f32>()).ln()).sqrt() * (TAU * random.random::<f32>()).cos();
        self.noises = (0..population).map(|_| mean.iter().map(|_| draw()).collect()).collect();
        let child = |noise: &Vec<f32>| -> Vec<f32> {
            (0..mean.len()).map(|index| mean[index] + *step * variances[index].sqrt() * noise[index]).collect()
        };
        self.candidates = self.noises.iter().map(child).collect();
    }
}

/// They sum to 1, and fall with the logarithm of the rank.
fn rank_weights(parents: usize) -> Vec<f32> {
    let raw: Vec<f32> = (1..=parents).map(|rank| ((parents as f32 + 0.5) / rank as f32).ln()).collect();
    let total: f32 = raw.iter().sum();
    raw.into_iter().map(|weight| weight / total).collect()
}
