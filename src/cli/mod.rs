//! The `touchline` command: arguments in, results out.

mod arguments;
mod commands;
mod experiment;
mod failure;
mod folders;
mod interrupt;
mod output;
mod replay;
mod report;
mod results;
mod run;
mod simulate;
mod sweep;
mod window;

pub use commands::main;
