//! Sorting out jams that no one agent can: he sees everybody, sends some round another way, and has others stand
//! aside until one has passed.

mod crowd;
mod detour;
mod passage;
mod refuge;
mod rounds;
mod spread;
mod way;

pub(crate) use rounds::Marshal;
