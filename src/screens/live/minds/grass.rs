//! Whose senses, decisions, plans and values are drawn on the pitch.

use bevy::prelude::*;
use touchline_steering::agent::{Agent, Mark};
use touchline_steering::behaviors::Behavior;
use touchline_steering::plugin::{Explained, Group, Perception, Steer};
use touchline_steering::senses::{Awareness, Senses, Thing};

use crate::art::palette::WHITE;
use crate::drill::file::behaviors_of;
use crate::drill::play::{Scene, Thinking};
use crate::football::Players;
use crate::session::{Schooling, Selection};
use crate::view::{Overlay, Overlays, Picture, Sketches, minds};

/// With more than this, only the selected are drawn.
const MOST_CONES: usize = 4;
const MOST_THINKERS: usize = 12;

/// Places in the cast of those who `have` something: all of them if they are few, and otherwise the selected.
fn shown_of(scene: &Scene, selection: &[usize], most: usize, have: impl Fn(Entity) -> bool) -> Vec<usize> {
    let mut places: Vec<usize> = (0..scene.players.len()).filter(|&place| have(scene.players[place])).collect();
    if places.len() > most {
        places.retain(|place| selection.contains(place));
    }
    places.truncate(most);
    places
}

pub(in crate::screens::live) fn draw_senses(
    (scene, selection, shown): (Res<Scene>, Res<Selection>, Res<Overlays>),
    (picture, perception, players): (Res<Picture>, Res<Perception>, Res<Players>),
    limited: Query<(&Senses, &Awareness)>,
    mut sketches: ResMut<Sketches>,
) {
    if limited.is_empty() || !shown.shows(Overlay::Senses) {
        return;
    }
    for place in shown_of(&scene, &selection, MOST_CONES, |entity| limited.contains(entity)) {
        let (Ok((senses, awareness)), Some(pose)) = (limited.get(scene.players[place]), picture.poses.get(place))
        else {
            continue;
        };
        let mut viewer = Agent::default();
        (viewer.position, viewer.heading) = (pose.position, pose.heading);
        minds::senses(&mut sketches.under, senses, &viewer, &perception);
        // Where he thinks his own side are would only be clutter, unless he has been picked out.
        let team = picture.stage.cast[place].team;
        let is_mate = |thing: Thing| matches!(thing, Thing::Entity(other) if players.find(other).is_some_and(|who| players[who].team == team));
        for known in
            awareness.impressions().iter().filter(|known| selection.contains(&place) || !is_mate(known.last.thing))
        {
            minds::impression(&mut sketches.over, pose.position, known, senses);
        }
    }
}

/// Under each who decides, the state or the choice that he is in. With his chart, the distances that it asks about.
pub(in crate::screens::live) fn draw_thoughts(
    (scene, selection, shown): (Res<Scene>, Res<Selection>, Res<Overlays>),
    picture: Res<Picture>,
    thinkers: Query<&Thinking>,
    mut sketches: ResMut<Sketches>,
) {
    if thinkers.is_empty() || !shown.shows(Overlay::Thoughts) {
        return;
    }
    for place in shown_of(&scene, &selection, MOST_THINKERS, |entity| thinkers.contains(entity)) {
        let (Ok(thinking), Some(pose)) = (thinkers.get(scene.players[place]), picture.poses.get(place)) else {
            continue;
        };
        if shown.shows(Overlay::Chart) {
            minds::distances(&mut sketches.under, pose.position, thinking.decision().conditions());
        }
        let chart = thinking.chart();
        let branch = chart.live_branch();
        // The last is the action, which a named state or choice says better.
        let Some(words) = branch.iter().rev().nth(1).or(branch.last()) else { continue };
        let at = pose.position - picture.up() * sketches.over.metres(17.0);
        sketches.over.label(at, *words, 12.0, WHITE);
    }
}

/// Formations on the march, and the influence map of one chaser: the selected, or else the one who has most on his.
pub(in crate::screens::live) fn draw_plans(
    shown: Res<Overlays>,
    (groups, explained): (Query<&Group>, Query<&Explained>),
    mut sketches: ResMut<Sketches>,
) {
    if !shown.shows(Overlay::Paths) {
        return;
    }
    for group in groups.iter().filter(|group| group.members().next().is_some()) {
        minds::march(&mut sketches.over, group.march());
    }
    let load = |explained: &&Explained| {
        let amounts = explained.0.marks.iter().map(|mark| match mark {
            Mark::Influence(_, side, value) => side * side * value,
            _ => 0.0,
        });
        amounts.fold(0.0, |sum, amount| sum + amount).to_bits()
    };
    explained.iter().max_by_key(load).into_iter().for_each(|busiest| minds::influence(&mut sketches.under, &busiest.0));
}

/// Those of the generation on show, or else of the first player who has any.
pub(in crate::screens::live) fn draw_values(
    (scene, perception): (Res<Scene>, Res<Perception>),
    schooling: Option<Res<Schooling>>,
    minds: Query<(&Steer, Option<&Thinking>)>,
    mut sketches: ResMut<Sketches>,
) {
    let players = minds.iter_many(scene.players.iter().take(MOST_THINKERS));
    let mut behaviors =
        players.flat_map(|(Steer(own), thinking)| behaviors_of(own, thinking.map(|thinking| thinking.decision())));
    let grid = match &schooling {
        Some(schooling) => schooling.on_show().and_then(|generation| generation.values.as_ref()),
        None => {
            behaviors.find_map(|behavior| if let Behavior::FollowValues(grid) = behavior { Some(grid) } else { None })
        }
    };
    grid.into_iter().for_each(|grid| minds::values(&mut sketches, grid, &perception.obstacles));
}
