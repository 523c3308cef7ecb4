//! What an analyst lays over the pitch: control and shape as they are now, and the passes and shots of the whole replay.

use std::collections::BTreeMap;

use bevy::prelude::*;
use touchline_steering::agent::Team;

use super::playback::{Map, Playback};
use crate::analysis::{Fate, KickMade, TeamShape};
use crate::art::palette::{DONE, INK, KITS, WARNING, WHITE, trim};
use crate::art::{Colour, Sketch};
use crate::drill::file::Part;
use crate::football::{Runner, control_among};
use crate::view::{Picture, Sketches, overlay};

/// Team B's blue is lightened, to show on grass.
const INKS: [Colour; 2] = [KITS[0], Colour::hex(0x9db4ff)];

pub(super) fn draw_maps(playback: Single<&Playback>, picture: Res<Picture>, mut sketches: ResMut<Sketches>) {
    let Sketches { under, over } = &mut *sketches;
    match playback.map {
        Some(Map::Passes(team)) => match &playback.chosen {
            Some(chosen) => passes_by(under, &playback, chosen.place),
            None => pass_network(over, &playback, team),
        },
        Some(Map::Shots) => shots(under, &playback),
        None => {}
    }
    if playback.shows_control && playback.map.is_none() {
        control(under, &playback, &picture);
    }
    for team in [Team::A, Team::B].into_iter().filter(|_| playback.shows_shape) {
        shape_of(team, &playback, &picture)
            .into_iter()
            .for_each(|shape| draw_shape(under, &shape, INKS[team as usize]));
    }
}

fn control(sketch: &mut Sketch, playback: &Playback, picture: &Picture) {
    let runners: Vec<Runner> = picture
        .footballers()
        .map(|(_, actor, pose)| Runner { team: actor.team, at: pose.position, velocity: pose.velocity })
        .collect();
    let Some(constants) = playback.constants.as_ref().filter(|_| !runners.is_empty()) else { return };
    // With the ball out of sight, each place is judged as if it were there already.
    let ball = picture.ball().map(|(_, pose)| pose.position);
    let share = |point: Vec2| {
        control_among(point, Team::A, ball.unwrap_or(point), runners.iter().copied(), &constants.pitch_control)
    };
    overlay::control_dots(sketch, &picture.stage.pitch, share);
}

pub(super) fn shape_of(team: Team, playback: &Playback, picture: &Picture) -> Option<TeamShape> {
    let outfield = picture.footballers().filter(|(_, actor, _)| actor.team == team && actor.part != Part::Keeper);
    TeamShape::of(outfield.map(|(_, _, pose)| pose.position).collect(), playback.attack(team))
}

fn draw_shape(sketch: &mut Sketch, shape: &TeamShape, ink: Colour) {
    if shape.outline.len() > 2 {
        sketch.fill(shape.outline.clone(), ink.faded(0.13));
        sketch.dashes(&[&shape.outline[..], &shape.outline[..1]].concat(), 1.0, ink.faded(0.7));
    }
    shape.lines.iter().filter(|line| line.len() > 1).for_each(|line| sketch.line(line.clone(), 3.0, ink.faded(0.9)));
}

fn colour_of(kick: &KickMade) -> Colour {
    match kick.fate {
        Fate::Goal => DONE,
        Fate::Received(_) | Fate::Saved => WHITE,
        Fate::Lost => WARNING,
    }
}

fn passes_by(sketch: &mut Sketch, playback: &Playback, place: usize) {
    for pass in playback.kicks.iter().filter(|kick| !kick.is_shot && kick.by == place) {
        sketch.arrow(pass.from, pass.to, 2.0, colour_of(pass));
    }
}

/// Each player at the mean place of his passes and receptions, joined to the others by how often they passed.
fn pass_network(sketch: &mut Sketch, playback: &Playback, team: Team) {
    let cast = &playback.replay.header.cast;
    let (mut touches, mut links) = (BTreeMap::<usize, Vec<Vec2>>::new(), BTreeMap::<[usize; 2], f32>::new());
    for pass in playback.kicks.iter().filter(|kick| !kick.is_shot && cast[kick.by].team == team) {
        touches.entry(pass.by).or_default().push(pass.from);
        if let Fate::Received(mate) = pass.fate {
            touches.entry(mate).or_default().push(pass.to);
            *links.entry([pass.by.min(mate), pass.by.max(mate)]).or_default() += 1.0;
        }
    }
    let place = |who: &usize| touches[who].iter().sum::<Vec2>() / touches[who].len() as f32;
    let most_passes = links.values().copied().fold(3.0, f32::max);
    for (pair, passes) in &links {
        let share = passes / most_passes;
        sketch.line(pair.map(|who| place(&who)), 1.2 + 7.0 * share, WHITE.faded(0.55 + 0.4 * share));
    }
    let busiest = touches.values().map(Vec::len).max().unwrap_or(1) as f32;
    for (who, own) in &touches {
        let radius = sketch.metres(9.0 + 8.0 * (own.len() as f32 / busiest).sqrt());
        sketch.disc(place(who), radius, KITS[team as usize]);
        sketch.ring(place(who), radius, 1.0, INK);
        sketch.text(place(who), cast[*who].number.to_string(), 13.0, trim(team));
    }
}

fn shots(sketch: &mut Sketch, playback: &Playback) {
    let is_shown =
        |kick: &&KickMade| kick.is_shot && playback.chosen.as_ref().is_none_or(|chosen| chosen.place == kick.by);
    for shot in playback.kicks.iter().filter(is_shown) {
        let (kit, radius) = (KITS[playback.replay.header.cast[shot.by].team as usize], sketch.metres(6.0));
        sketch.line([shot.from, shot.to], if shot.fate == Fate::Goal { 2.5 } else { 1.2 }, colour_of(shot).faded(0.85));
        match shot.fate {
            Fate::Lost => sketch.ring(shot.from, radius, 2.5, kit),
            _ => sketch.disc(shot.from, radius, kit),
        }
        if shot.fate == Fate::Goal {
            sketch.ring(shot.from, radius * 1.7, 2.5, DONE);
        }
    }
}
