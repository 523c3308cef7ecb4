//! The game put together, and the real window round it.

mod display;
mod game;
mod run;
mod sleep;
#[cfg(test)]
mod tests;

pub(crate) use run::run;
