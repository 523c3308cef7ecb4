//! Where entities are in the world. `GlobalTransform` is a frame old during a tick, so this walks the hierarchy.

use bevy::ecs::system::SystemParam;
use bevy::math::{Affine2, Affine3A};
use bevy::prelude::*;

#[derive(SystemParam)]
pub(super) struct Places<'w, 's> {
    transforms: Query<'w, 's, (&'static Transform, Option<&'static ChildOf>)>,
}

impl Places<'_, '_> {
    /// From the entity's own space to the world's, if it has a `Transform`.
    pub fn in_space(&self, entity: Entity) -> Option<Affine3A> {
        let (transform, child_of) = self.transforms.get(entity).ok()?;
        let (own, above) = (transform.compute_affine(), child_of.and_then(|child_of| self.in_space(child_of.parent())));
        Some(above.map_or(own, |above| above * own))
    }

    /// The same, seen from above.
    pub fn on_ground(&self, entity: Entity) -> Option<Affine2> {
        let Affine3A { matrix3, translation } = self.in_space(entity)?;
        Some(Affine2::from_cols(matrix3.x_axis.truncate(), matrix3.y_axis.truncate(), translation.truncate()))
    }
}
