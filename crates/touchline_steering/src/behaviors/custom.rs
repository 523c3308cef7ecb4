//! A behaviour of the game's own.

use std::sync::Arc;

use bevy::reflect::Reflect;

use super::context::Context;
use crate::agent::Steering;

/// A behaviour written in Rust. It cannot be saved to a file.
#[derive(Clone, Reflect)]
#[reflect(opaque)]
pub struct Custom {
    pub(super) name: &'static str,
    pub(super) steer: Arc<dyn Fn(&mut Context) -> Steering + Send + Sync>,
}

impl std::fmt::Debug for Custom {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.steer, &other.steer)
    }
}
