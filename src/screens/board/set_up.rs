//! Making the board from the scene's drill, and again whenever that changes.

use bevy::prelude::*;

use super::cells::{Cells, Grip};
use super::choices::Choices;
use super::comparison::Comparison;
use crate::drill::play::Scene;
use crate::session::{Reloaded, Screen, Staged};

pub(super) fn set_up_board(mut commands: Commands, scene: Res<Scene>, choices: Res<Choices>) {
    let Some(cells) = Cells::of(&scene.drill) else { return };
    commands.spawn((Comparison::of(&cells, &choices), cells, Grip::default(), DespawnOnExit(Screen::Board)));
    commands.spawn((Observer::new(read_again::<Staged>), DespawnOnExit(Screen::Board)));
    commands.spawn((Observer::new(read_again::<Reloaded>), DespawnOnExit(Screen::Board)));
}

fn read_again<E: Event>(
    _: On<E>,
    scene: Res<Scene>,
    choices: Res<Choices>,
    board: Single<(&mut Cells, &mut Comparison)>,
) {
    let (mut cells, mut comparison) = board.into_inner();
    if let Some(new) = Cells::of(&scene.drill) {
        *comparison = Comparison::of(&new, &choices);
        *cells = new;
    }
}

/// The choices outlast a review, but not another kind of scene.
pub(super) fn forget_choices(_: On<Staged>, scene: Res<Scene>, mut choices: ResMut<Choices>) {
    if scene.drill.file().board.is_none() {
        *choices = Choices::default();
    }
}
