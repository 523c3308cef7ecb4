//! The players that the coach has picked.

use bevy::prelude::*;

use super::stage::{Reloaded, Staged};
use crate::drill::play::Scene;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Selection>().add_observer(select_nobody).add_observer(drop_the_departed);
}

/// Places in the cast.
#[derive(Resource, Debug, Default, Deref)]
pub(crate) struct Selection(pub Vec<usize>);

impl Selection {
    pub fn is_only(&self, place: usize) -> bool {
        self.0 == [place]
    }
}

fn select_nobody(_: On<Staged>, mut selection: ResMut<Selection>) {
    selection.0.clear();
}

fn drop_the_departed(_: On<Reloaded>, scene: Res<Scene>, mut selection: ResMut<Selection>) {
    selection.0.retain(|&place| place < scene.players.len());
}
