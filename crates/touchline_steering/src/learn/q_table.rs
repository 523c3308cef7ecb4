//! Q-learning: the worth of each action in each state, learnt from rewards alone.

use crate::units::Fraction;

/// For each state and action, the reward to be expected from then on. All begin at zero.
///
/// ```
/// use touchline_steering::learn::QTable;
///
/// let mut table = QTable::new(2, 2, 0.9);
/// table.learn(1, 0, 10.0, None, 1.0);
/// table.learn(0, 1, -1.0, Some(1), 0.5);
/// // Half of the way from 0 to -1 + 0.9 × 10.
/// assert_eq!((table.best_action(0), table.worth(0)), (1, 4.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct QTable {
    actions: usize,
    discount: Fraction,
    values: Vec<f32>,
}

impl QTable {
    /// `discount` is what a reward is worth for coming one step later.
    pub fn new(states: usize, actions: usize, discount: Fraction) -> Self {
        Self { actions, discount, values: vec![0.0; states * actions] }
    }

    /// The value of each action in `state`.
    pub fn values(&self, state: usize) -> &[f32] {
        &self.values[state * self.actions..][..self.actions]
    }

    /// The action of the highest value, or the first of equals.
    pub fn best_action(&self, state: usize) -> usize {
        let worth = self.worth(state);
        self.values(state).iter().position(|value| *value == worth).unwrap_or(0)
    }

    /// The value of that action.
    pub fn worth(&self, state: usize) -> f32 {
        self.values(state).iter().copied().fold(f32::NEG_INFINITY, f32::max)
    }

    /// Moves the value of `action` in `state` by `rate` of the way to the `reward` and the worth of where it led.
    /// `next` is none where that was the end.
    pub fn learn(&mut self, state: usize, action: usize, reward: f32, next: Option<usize>, rate: Fraction) {
        let found = reward + next.map_or(0.0, |next| self.discount * self.worth(next));
        let value = &mut self.values[state * self.actions..][..self.actions][action];
        *value += rate * (found - *value);
    }
}
