//! One test binary, since each one links all of Bevy.

mod bad_files;
mod behaviors;
mod command_line;
mod crowds;
mod driving;
mod first_release;
mod football;
mod laws;
mod laws_checker;
mod looks;
mod minds;
mod navigate;
mod objectives;
mod physics;
mod referee;
mod reload;
mod replays;
mod scenes;
mod support;
mod tactics;
