//! Drills: the file format, checking it, and playing it. Every scene of the game is one.
//!
//! ```
//! use touchline::prelude::*;
//!
//! let drill: Drill = r#"(players: [(name: "Nine", at: (0, 0), goal: (20, 0))])"#.parse()?;
//! let mut simulation = Simulation::new(&drill);
//! simulation.run(250);
//! assert!(simulation.body("Nine").unwrap().position.distance(Vec2::new(20.0, 0.0)) < 0.05);
//! # Ok::<(), touchline::FileError>(())
//! ```

pub(crate) mod file;
pub(crate) mod play;

pub use file::{
    Behave, Decide, Drill, Drive, Fetch, Form, Instruct, Library, MarkPlayer, Medal, Move, Order, Parameter, Pass,
    Shoot, Tune, Watcher,
};
pub use play::{DrillPlugin, Orders, Outcome, Pose, Simulation, TouchlinePlugins, reload, start};
