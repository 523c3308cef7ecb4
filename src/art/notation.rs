//! The usual coaching notation: a dashed run, a solid pass, a wavy dribble, a heavy shot, and players as tokens.

use bevy::math::Vec2;

use super::palette::{Colour, INK, SHADOW, WHITE, shirt, trim};
use super::sketch::{Pixels, Sketch, resample};
use crate::drill::Pose;
use crate::drill::file::{Actor, Part};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Run,
    Dribble,
    Pass,
    Loft,
    Shot,
}

pub(crate) fn movement(sketch: &mut Sketch, stroke: Stroke, path: &[Vec2], weight: Pixels, colour: Colour) {
    let (Some(&from), Some(&to)) = (path.first(), path.last()) else { return };
    let arched: Vec<Vec2> = (0..=24)
        .map(|step| step as f32 / 24.0)
        .map(|t| from.lerp(to, t) + (to - from).perp() * t * (1.0 - t) * 0.4)
        .collect();
    let width = if stroke == Stroke::Shot { weight * 2.0 } else { weight };
    let shaft = sketch.arrowhead(if stroke == Stroke::Loft { &arched } else { path }, width, colour);
    match stroke {
        Stroke::Run => sketch.dashes(&shaft, width, colour),
        Stroke::Pass | Stroke::Loft | Stroke::Shot => sketch.line(shaft, width, colour),
        Stroke::Dribble => {
            let even = resample(&shaft, sketch.metres(weight));
            let wave = even.windows(2).enumerate().map(|(step, leg)| {
                let taper = ((even.len() - 2 - step) as f32 / 6.0).min(1.0);
                leg[0]
                    + (leg[1] - leg[0]).normalize_or_zero().perp()
                        * (step as f32 * 0.8).sin()
                        * sketch.metres(1.7 * weight)
                        * taper
            });
            sketch.line(wave.collect::<Vec<_>>(), width, colour);
        }
    }
}

/// Everyone as on a tactics board, players at least `size` in radius.
pub(crate) fn tokens(sketch: &mut Sketch, cast: &[Actor], poses: &[Pose], size: Pixels) {
    for (actor, pose) in cast.iter().zip(poses).filter(|(_, pose)| pose.is_present()) {
        let (at, forward) = (pose.position, Vec2::from_angle(pose.heading));
        let radius = actor.radius.max(sketch.metres(size));
        match actor.part {
            Part::Light => {
                let forward = forward * actor.radius.max(sketch.metres(size / 4.0));
                sketch.fill(
                    [at + forward * 1.5, at - forward + forward.perp() * 0.8, at - forward - forward.perp() * 0.8],
                    shirt(actor),
                );
            }
            Part::Ball => {
                let (radius, raised) = (actor.radius.max(sketch.metres(size * 0.48)), at + Vec2::Y * pose.height * 0.5);
                sketch.disc(at + Vec2::new(0.3, -0.3) * radius, radius, SHADOW);
                sketch.disc(raised, radius, WHITE);
                sketch.ring(raised, radius, 1.0, INK);
            }
            Part::Player | Part::Keeper => {
                let shoulder = forward.perp() * radius * 0.55;
                sketch.disc(at + Vec2::new(0.2, -0.2) * radius, radius, SHADOW);
                sketch.fill(
                    [
                        at + forward * radius * 1.5,
                        at + forward * radius * 0.7 + shoulder,
                        at + forward * radius * 0.7 - shoulder,
                    ],
                    shirt(actor),
                );
                sketch.disc(at, radius, shirt(actor));
                sketch.ring(at, radius, 1.0, trim(actor.team).faded(0.7));
                sketch.text(at, actor.number.to_string(), size * 1.25, trim(actor.team));
            }
        }
    }
}
