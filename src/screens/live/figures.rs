//! The ghost of the best attempt, and the players' numbers.

use bevy::prelude::*;
use touchline_steering::agent::Team;

use crate::drill::file::{Part, Shelf};
use crate::drill::play::Scene;
use crate::record::Recorder;
use crate::session::{Selection, Trial};
use crate::view::{Picture, Sketches, label_players};

pub(super) fn pose_ghosts(trial: Res<Trial>, mut picture: ResMut<Picture>) {
    let time = picture.time;
    // In a match a second team of ghosts would only be in the way.
    let ghost =
        trial.ghost.as_ref().filter(|ghost| ghost.ground.rules.is_none() && time > 0.0 && time <= ghost.duration());
    let bodies = ghost.into_iter().flat_map(|ghost| ghost.header.cast.iter().cloned().zip(ghost.poses_at(time)));
    picture.ghosts = bodies
        .filter(|(actor, pose)| actor.team == Team::A && actor.part != Part::Light && pose.is_present())
        .collect();
}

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
