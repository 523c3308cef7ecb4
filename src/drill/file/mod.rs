//! Drills as files: the format, finding them, reading them and checking them. Nothing here plays one.

mod cast;
mod check;
mod club;
mod cue;
mod dead_ends;
mod flaws;
mod format;
mod library;
mod listing;
mod load;
mod loaded;
mod look;
mod objective;
mod obstacles;
mod orders;
mod playbook;
mod question;
mod resume;
mod scenery;
mod source;
mod supplies;
mod tuning;
mod validate;
mod watcher;

pub(crate) use cast::{Actor, Part};
pub(crate) use check::check_file;
pub(crate) use club::{ClubFile, Dye, Kit, Pattern};
pub(crate) use cue::{Cue, HUMAN_PAUSE, Trigger};
#[cfg(any(feature = "window", test))]
pub(crate) use format::Shelf;
pub(crate) use format::{BallFile, DrillFile, PlayerFile};
#[cfg(feature = "window")]
pub(crate) use format::{ProfileFile, behaviors_of};
pub use library::Library;
#[cfg(feature = "window")]
pub(crate) use listing::Listing;
pub use loaded::Drill;
pub(crate) use loaded::Lineup;
pub(crate) use look::{Gap, Look};
pub use objective::Medal;
#[cfg(feature = "window")]
pub(crate) use objective::{Gate, Medals};
pub(crate) use objective::{Limit, Measure, Mover, Objective, PricedDial, Puzzle, Task, Zone};
pub(crate) use obstacles::{AreaFile, ObstacleFile, SmallGoal};
#[cfg(feature = "window")]
pub(crate) use obstacles::{Block, ConeFile, Disc, Hurdle, Mannequin, Polygon, Wall};
#[cfg(feature = "window")]
pub(crate) use orders::Playbook;
pub use orders::{Behave, Decide, Drive, Fetch, Form, Instruct, MarkPlayer, Move, Order, Pass, Shoot, Tune};
pub(crate) use orders::{MOST_IN_FORMATION, OwnOrder};
pub(crate) use question::Question;
pub(crate) use resume::{InFlight, Resume};
pub(crate) use scenery::{Framing, Scenery};
#[cfg(feature = "window")]
pub(crate) use scenery::{Note, SpareBall};
pub(crate) use source::Source;
pub use tuning::Parameter;
pub(crate) use tuning::Tuning;
pub use watcher::Watcher;
