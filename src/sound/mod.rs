//! Sound, all of it worked out here with no recordings. It listens to the `Picture`, so a replay sounds as play did.

mod crowd;
mod device;
mod effects;
mod listener;
mod mixer;
mod signal;
#[cfg(test)]
mod tests;

pub(crate) use device::open_device;
pub(crate) use effects::Effect;
pub(crate) use listener::Listener;
pub(crate) use mixer::Speakers;
