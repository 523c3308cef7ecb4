//! Four learners that know nothing of steering: an evolution strategy, a neural network, a table of Q-values and an
//! n-gram predictor. Each repeats exactly from its seed. [`training`](crate::training) puts the first three to work.

mod evolution;
mod network;
mod ngram;
mod q_table;

pub use evolution::Evolution;
pub use network::Network;
pub use ngram::{Habit, NGram};
pub use q_table::QTable;
