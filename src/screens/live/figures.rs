//! The players' numbers and names.

use bevy::prelude::*;

use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::record::Recorder;
use crate::session::Selection;
use crate::view::{Picture, Sketches, label_players};

/// In the Lab each player has his name, which says what he is doing.
pub(super) fn label(
    scene: Res<Scene>,
    selection: Res<Selection>,
    picture: Res<Picture>,
    recorder: Res<Recorder>,
    mut sketches: ResMut<Sketches>,
) {
    let is_lesson = matches!(scene.drill.file().shelf, Some(Shelf::Lab(_)));
    label_players(&mut sketches.over, &picture, recorder.replay(), |place| is_lesson || selection.is_only(place));
}
