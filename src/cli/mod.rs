//! The `touchline` command: arguments in, results out.

mod arguments;
mod commands;
mod experiment;
mod failure;
mod folders;
mod interrupt;
mod league;
mod output;
mod pictures;
mod replay;
mod replay_options;
mod report;
mod results;
mod run;
mod simulate;
mod sweep;
mod train;
mod window;

pub use commands::main;
