//! Telling the simulation where the pointer is, when a behaviour could be following it.

use bevy::prelude::*;
use touchline_steering::plugin::Perception;

use crate::drill::Order;
use crate::drill::play::Scene;
use crate::session::{Action, Actions, Live, Staged};
use crate::ui::{Pointer, ReadInput};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<BehaviorChanged>();
    app.add_observer(|_: On<Staged>, mut changed: ResMut<BehaviorChanged>| changed.0 = false);
    app.add_systems(PreUpdate, follow_cursor.after(ReadInput).run_if(in_state(Live)));
}

/// Whether the coach has given anyone a behaviour that the drill's text does not show.
#[derive(Resource, Default)]
pub(super) struct BehaviorChanged(pub bool);

fn follow_cursor(
    pointer: Res<Pointer>,
    perception: Res<Perception>,
    scene: Res<Scene>,
    changed: Res<BehaviorChanged>,
    mut actions: ResMut<Actions>,
) {
    let Some(at) = pointer.hover.filter(|&hover| perception.cursor != Some(hover)) else { return };
    // Every order is recorded, so a pointer that nobody follows is left out.
    if changed.0 || ["Cursor", "Hide"].iter().any(|word| scene.drill.0.source.text.contains(word)) {
        actions.push(Action::Give(Order::Cursor(at.x, at.y)));
    }
}
