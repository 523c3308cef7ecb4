//! Guessing somebody's next choice from his last few.

use std::collections::BTreeMap;

use crate::units::Fraction;

/// What has most often followed a run of choices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Habit {
    /// The run, from its oldest. If it is empty, this is his favourite at any time.
    pub after: Vec<usize>,
    /// What followed.
    pub then: usize,
    /// How often it did.
    pub times: u32,
    /// How often anything did.
    pub out_of: u32,
}

/// Counts what follows each run of up to `n - 1` choices, and predicts by whichever of the latest runs is surest.
///
/// ```
/// use touchline_steering::learn::NGram;
///
/// let mut reader = NGram::new(3, 2);
/// [0, 0, 1, 0, 0, 1, 0, 0].into_iter().for_each(|choice| reader.observe(choice));
/// let habit = reader.predict().unwrap();
/// assert_eq!((habit.after, habit.then), (vec![0, 0], 1));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NGram {
    n: usize,
    choices: usize,
    /// The last `n - 1`.
    recent: Vec<usize>,
    counts: BTreeMap<Vec<usize>, Vec<u32>>,
}

impl NGram {
    /// For choices numbered from 0 to below `choices`.
    pub fn new(n: usize, choices: usize) -> Self {
        Self { n: n.max(1), choices, recent: Vec::new(), counts: BTreeMap::new() }
    }

    /// Takes note of the next choice. One that is out of range is ignored.
    pub fn observe(&mut self, choice: usize) {
        if choice >= self.choices {
            return;
        }
        for from in 0..=self.recent.len() {
            self.counts.entry(self.recent[from..].to_vec()).or_insert_with(|| vec![0; self.choices])[choice] += 1;
        }
        self.recent.push(choice);
        self.recent.drain(..self.recent.len().saturating_sub(self.n - 1));
    }

    /// Each run that he has just made, from the empty one to the longest, with how often each choice has followed it.
    pub fn evidence(&self) -> impl Iterator<Item = (&[usize], Vec<u32>)> {
        (0..=self.recent.len()).rev().map(|from| {
            let run = &self.recent[from..];
            (run, self.counts.get(run).cloned().unwrap_or_else(|| vec![0; self.choices]))
        })
    }

    /// The surest habit that applies now, or the longer of equals. None while no choice stands out.
    pub fn predict(&self) -> Option<Habit> {
        let habits = self.evidence().filter_map(|(run, counts)| habit(run, &counts));
        habits.max_by(|a, b| self.confidence(a).total_cmp(&self.confidence(b)))
    }

    /// The chance that it holds next time, by Laplace's rule, which makes little of a few cases.
    pub fn confidence(&self, habit: &Habit) -> Fraction {
        (habit.times + 1) as f32 / (habit.out_of as usize + self.choices) as f32
    }

    /// The habit that luck would least often give, unless luck would give it more often than `doubt`.
    pub fn tell(&self, doubt: Fraction) -> Option<Habit> {
        let habits = self.counts.iter().filter_map(|(run, counts)| habit(run, counts));
        let telling = habits.map(|habit| (self.chance_by_luck(&habit), habit)).filter(|(chance, _)| *chance <= doubt);
        let least = telling.min_by(|(a, one), (b, other)| a.total_cmp(b).then(one.after.len().cmp(&other.after.len())));
        least.map(|(_, habit)| habit)
    }

    /// That someone choosing at random would do it as often or more: the tail of the binomial distribution.
    pub fn chance_by_luck(&self, habit: &Habit) -> Fraction {
        let (chance, trials) = (1.0 / self.choices.max(2) as f64, f64::from(habit.out_of));
        // In logarithms, since the first term alone is too small for a number after some hundreds of trials.
        let (mut log_term, mut tail) = (trials * (1.0 - chance).ln(), 0.0);
        for hits in 0..=habit.out_of {
            tail += if hits >= habit.times { log_term.exp() } else { 0.0 };
            log_term += ((trials - f64::from(hits)) / f64::from(hits + 1) * chance / (1.0 - chance)).ln();
        }
        tail as f32
    }
}

/// None if two choices are level.
fn habit(run: &[usize], counts: &[u32]) -> Option<Habit> {
    let (then, &times) = counts.iter().enumerate().max_by_key(|(_, times)| **times)?;
    let is_alone = times > 0 && counts.iter().filter(|other| **other == times).count() == 1;
    is_alone.then(|| Habit { after: run.to_vec(), then, times, out_of: counts.iter().sum() })
}
