//! The ball, the skills, the referee and team play. Players still move only by steering forces.
//!
//! Three resources each own one job, and can only read the others: `Tactics` gives every player an intention,
//! `Possession` turns intentions into runs and touches, and `Referee` turns touches and crossings into calls.

mod ball;
mod beliefs;
mod constants;
mod dice;
mod ground;
mod intention;
mod laws;
mod players;
mod setup;
mod shootout;
mod skills;
mod start;
mod systems;
mod tactics;
mod third;
mod touch;

pub(crate) use beliefs::is_following_ball;
pub(crate) use constants::Constants;
pub(crate) use ground::Ground;
pub(crate) use intention::{Aim, Kick, Lift};
pub(crate) use laws::{Award, Pending, Referee};
pub(crate) use players::{Footballer, Player, Players, Skill, Who};
#[cfg(feature = "window")]
pub(crate) use setup::Slot;
pub(crate) use setup::{Formation, Instructions, Role, Rules, ShootoutRules, Strength};
pub(crate) use shootout::Shootout;
#[cfg(feature = "window")]
pub(crate) use shootout::{Penalty, describe_run};
#[cfg(feature = "window")]
pub(crate) use skills::Aiming;
pub(crate) use skills::Possession;
pub(crate) use start::{Earlier, Opening, start, take_stock};
pub use systems::FootballPlugin;
#[cfg(feature = "window")]
pub(crate) use tactics::{Runner, control_among, control_at};
pub(crate) use tactics::{Tactics, kick_off_place, kicker, share_out_slots};
#[cfg(feature = "window")]
pub(crate) use third::Third;
