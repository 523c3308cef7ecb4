//! Whose reasons are gathered, and drawing the overlays that are switched on.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{Collider, Sensor};
use touchline_steering::agent::Team;
use touchline_steering::plugin::{Explained, Steered};

use super::plots::Plots;
use crate::drill::play::{Game, Scene};
use crate::football::Tactics;
use crate::record::Recorder;
use crate::session::Selection;
use crate::view::{Overlay, Overlays, Picture, Sketches, overlay};

/// Of the selected. With nobody selected, a small team is explained whole and a large one by its first player.
const MOST_EXPLAINED: usize = 12;
const SMALL_TEAM: usize = 5;

/// An agent whose reasons are drawn.
struct Watched {
    entity: Entity,
    /// Of the figure that they are drawn from, in the cast.
    place: usize,
}

/// The selection, or with none everybody in a small scene and the first player in a large one.
fn followed(scene: &Scene, selection: &[usize]) -> Vec<usize> {
    match scene.players.len() {
        _ if !selection.is_empty() => selection.to_vec(),
        count if count > 2 * MOST_EXPLAINED => vec![0],
        count => (0..count).collect(),
    }
}

fn watched(scene: &Scene, selection: &[usize]) -> Vec<Watched> {
    let mut places = followed(scene, selection);
    if selection.is_empty() {
        // In the Lab the opposition is scenery, and its arrows would only be clutter.
        places.retain(|&place| scene.drill.0.players[place].file.team == Team::A);
        places.truncate(if places.len() > SMALL_TEAM { 1 } else { SMALL_TEAM });
    }
    let players = places.into_iter().take(MOST_EXPLAINED).map(|place| Watched { entity: scene.players[place], place });
    let mut watched: Vec<Watched> = players.collect();
    let mut place = scene.players.len();
    for (&entity, flock) in scene.flocks.iter().zip(&scene.drill.file().flocks) {
        watched.push(Watched { entity, place });
        place += flock.count;
    }
    watched
}

/// Reasons cost something to gather, so only those who are drawn or plotted have them.
pub(super) fn ask_for_reasons(
    mut commands: Commands,
    (scene, selection, shown): (Res<Scene>, Res<Selection>, Res<Overlays>),
    explained: Query<Entity, With<Explained>>,
    mut plots: ResMut<Plots>,
) {
    let drawn = watched(&scene, &selection).into_iter().filter(|_| shown.wants_reasons()).map(|agent| agent.entity);
    let wanted: Vec<Entity> = drawn.chain(plots.follow_panel()).collect();
    for entity in explained.iter().filter(|entity| !wanted.contains(entity)) {
        commands.entity(entity).try_remove::<Explained>();
    }
    for entity in wanted.into_iter().filter(|&entity| !explained.contains(entity)) {
        if let Ok(mut agent) = commands.get_entity(entity) {
            agent.try_insert_if_new((Explained::default(), Steered::default()));
        }
    }
}

pub(super) fn draw_reasons(
    (scene, selection, shown): (Res<Scene>, Res<Selection>, Res<Overlays>),
    (picture, recorder): (Res<Picture>, Res<Recorder>),
    agents: Query<(&Steered, &Explained)>,
    mut sketches: ResMut<Sketches>,
) {
    for Watched { entity, place } in watched(&scene, &selection) {
        if let (Ok((steered, reasons)), Some(pose)) = (agents.get(entity), picture.poses.get(place)) {
            overlay::reasons(&mut sketches.over, *shown, pose.position, steered, reasons);
        }
    }
    if shown.shows(Overlay::Trails) {
        for place in followed(&scene, &selection).into_iter().take(2 * MOST_EXPLAINED) {
            overlay::trail(&mut sketches.under, recorder.replay(), place, &picture);
        }
    }
}

pub(super) fn draw_team_play(
    shown: Res<Overlays>,
    game: Game,
    tactics: Res<Tactics>,
    picture: Res<Picture>,
    mut sketches: ResMut<Sketches>,
) {
    if shown.shows(Overlay::Control) && game.ground.has_ball {
        overlay::pitch_control(&mut sketches.under, &game.ground, &game.players, &game.possession);
    }
    if shown.shows(Overlay::States) {
        overlay::states(&mut sketches.over, &tactics, &picture);
    }
}

pub(super) fn draw_colliders(
    shown: Res<Overlays>,
    colliders: Query<(&Collider, &Transform, Has<Sensor>)>,
    mut sketches: ResMut<Sketches>,
) {
    if shown.shows(Overlay::Colliders) {
        overlay::colliders(&mut sketches.over, colliders.iter());
    }
}
