//! Why each player moves, as plain shapes. Whatever is switched off is not worked out.

use bevy::prelude::*;
use bevy_rapier2d::prelude::Collider;
use touchline_steering::agent::{Drive, Mark, Team};
use touchline_steering::plugin::{Explained, Steered};
use touchline_steering::units::Seconds;

use super::picture::Picture;
use super::switches::{Overlay, Overlays};
use crate::art::palette::{KITS, LIT, WHITE};
use crate::art::{Colour, Sketch};
use crate::football::{Ground, Players, Possession, Tactics, control_at};
use crate::record::Replay;
use crate::sim::Pitch;

/// A velocity is drawn as the ground it covers in this time, and a force as the velocity it adds in it.
const ARROW_TIME: Seconds = 0.75;
const TRAIL_TIME: Seconds = 6.0;

/// One agent's vectors and reasons, drawn from `at`, where his figure is.
pub(crate) fn reasons(
    sketch: &mut Sketch,
    shown: Overlays,
    at: Vec2,
    steered: &Steered,
    Explained(explanation): &Explained,
) {
    let ink = |overlay: Overlay| shown.shows(overlay).then_some(overlay.legend().1);
    let shift = at - steered.agent.position;
    // What is attached to the agent moves with his interpolated figure.
    let carried = |point: Vec2| if point == steered.agent.position { at } else { point };
    for mark in &explanation.marks {
        let overlay = match mark {
            Mark::Radius(..) => Overlay::Radii,
            Mark::WanderCircle(..) => Overlay::Wander,
            Mark::Predicted(_) => Overlay::Predicted,
            Mark::Ray(..) => Overlay::Rays,
            Mark::Neighbor(_) => Overlay::Neighbors,
            Mark::Path(_) | Mark::Flow(..) => Overlay::Paths,
            _ => continue,
        };
        let Some(colour) = ink(overlay) else { continue };
        match *mark {
            Mark::Radius(centre, radius) => sketch.ring(carried(centre), radius, 1.2, colour.faded(0.7)),
            Mark::WanderCircle(centre, radius, point) => {
                sketch.ring(centre + shift, radius, 1.5, colour);
                sketch.disc(point + shift, sketch.metres(3.5), colour);
            }
            Mark::Predicted(point) => {
                sketch.ring(point, sketch.metres(6.0), 1.8, colour);
                sketch.disc(point, sketch.metres(2.0), colour);
            }
            Mark::Ray(from, to, hit) => {
                sketch.line([carried(from), to], 1.3, colour.faded(if hit { 1.0 } else { 0.5 }));
                sketch.disc(to, sketch.metres(if hit { 3.5 } else { 1.0 }), colour);
            }
            Mark::Neighbor(other) => sketch.line([at, other], 1.2, colour.faded(0.8)),
            Mark::Path(ref points) => sketch.line(points.clone(), 1.5, colour.faded(0.6)),
            Mark::Flow(point, direction) => sketch.arrow(
                point - direction * sketch.metres(12.0),
                point + direction * sketch.metres(12.0),
                1.2,
                colour.faded(0.5),
            ),
            _ => {}
        }
    }
    let push = |force: Vec2| force / steered.agent.mass * ARROW_TIME * ARROW_TIME;
    // A feather-light body's force would be drawn right across the pitch.
    let fit = (sketch.metres(90.0) / push(Vec2::X * steered.agent.max_force).x).min(1.0);
    for (name, force) in explanation.parts.iter().filter(|(_, force)| force.length() > steered.agent.max_force * 0.03) {
        if let Some(colour) = ink(Overlay::Parts) {
            let tip = at + (push(*force) * fit).clamp_length_max(sketch.metres(130.0));
            sketch.arrow(at, tip, 1.5, colour);
            if tip.distance(at) > sketch.metres(22.0) {
                sketch.label(
                    tip + force.normalize() * Vec2::new(sketch.metres(26.0), sketch.metres(10.0)),
                    *name,
                    11.0,
                    colour,
                );
            }
        }
    }
    let outright = if let Drive::Velocity(velocity) = steered.steering.drive { Some(velocity) } else { None };
    let arrows = [
        (Overlay::Desired, steered.steering.desired.unwrap_or_default() * ARROW_TIME, 3.2),
        (Overlay::Velocity, outright.unwrap_or(steered.agent.velocity) * ARROW_TIME, 1.8),
        (Overlay::Force, push(steered.force) * fit, 2.4),
    ];
    for (overlay, vector, width) in arrows {
        ink(overlay).into_iter().for_each(|colour| sketch.arrow(at, at + vector, width, colour));
    }
}

/// The last few seconds of the body at `place` in the cast.
pub(crate) fn trail(sketch: &mut Sketch, replay: &Replay, place: usize, picture: &Picture) {
    let (first, last) = (replay.frame_at(picture.time - TRAIL_TIME), replay.frame_at(picture.time));
    let is_broken = |&frame: &usize| replay.header.tracked.is_some() && !replay.is_step(place, frame);
    let frames = ((first..=last).rfind(is_broken).unwrap_or(first)..=last).step_by(2);
    let points: Vec<Vec2> = frames
        .filter_map(|frame| replay.frame(frame).get(place))
        .chain(picture.poses.get(place))
        .filter(|pose| pose.is_present())
        .map(|pose| pose.position)
        .collect();
    let (piece, team) = (points.len() / 5 + 1, picture.stage.cast[place].team);
    for (age, start) in (0..points.len()).step_by(piece).enumerate() {
        let colour = if team == Team::A { KITS[0] } else { Colour::hex(0x9db4ff) };
        sketch.line(&points[start..points.len().min(start + piece + 1)], 2.0, colour.faded(0.12 + 0.12 * age as f32));
    }
}

/// What Rapier sees: true sizes, and sensors in another colour.
pub(crate) fn colliders<'a>(sketch: &mut Sketch, all: impl Iterator<Item = (&'a Collider, &'a Transform, bool)>) {
    for (collider, transform, is_sensor) in all {
        let (colour, place) = (if is_sensor { LIT } else { Overlay::Colliders.legend().1 }, |point: Vec2| {
            transform.transform_point(point.extend(0.0)).truncate()
        });
        if let Some(ball) = collider.as_ball() {
            sketch.ring(place(Vec2::ZERO), ball.radius(), 1.3, colour);
        } else if let Some(half) = collider.as_cuboid().map(|cuboid| cuboid.half_extents()) {
            sketch.outline(Sketch::rectangle(-half, half).map(place), 1.3, colour);
        } else if let Some(segment) = collider.as_segment() {
            sketch.line([place(segment.a()), place(segment.b())], 1.3, colour);
        }
    }
}

pub(crate) fn pitch_control(sketch: &mut Sketch, ground: &Ground, players: &Players, possession: &Possession) {
    let (ball, model) = (possession.ball().spot(), &ground.constants.pitch_control);
    control_dots(sketch, &ground.pitch, |point| control_at(point, Team::A, ball, players, model));
}

/// Dots over the pitch in the colour of the team that controls each, larger the surer. `share` is team A's.
pub(crate) fn control_dots(sketch: &mut Sketch, pitch: &Pitch, share: impl Fn(Vec2) -> f32) {
    let (half, step) = (pitch.half(), pitch.length.max(pitch.width) / 42.0);
    let count = (half * 2.0 / step).round().max(Vec2::ONE);
    for cell in (0..count.y as u32).flat_map(|y| (0..count.x as u32).map(move |x| Vec2::new(x as f32, y as f32))) {
        let (low, high) = (half * (cell / count * 2.0 - 1.0), half * ((cell + 1.0) / count * 2.0 - 1.0));
        let lead = share(low.midpoint(high)) * 2.0 - 1.0;
        let size = (high - low) * 0.44 * lead.abs().sqrt();
        sketch.fill(
            Sketch::rectangle(low.midpoint(high) - size, low.midpoint(high) + size),
            KITS[usize::from(lead < 0.0)].faded(if lead < 0.0 { 0.4 } else { 0.2 }),
        );
    }
}

pub(crate) fn states(sketch: &mut Sketch, tactics: &Tactics, picture: &Picture) {
    for (who, _, pose) in picture.footballers() {
        let label = tactics.intentions().get(who).map_or("", |intention| intention.label());
        sketch.label(pose.position - picture.up() * sketch.metres(21.0), label, 11.0, WHITE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::art::Shape;
    use crate::drill::play::{Scene, Simulation};

    #[test]
    fn the_force_arrow_points_at_the_goal_and_hidden_overlays_draw_nothing() {
        let mut simulation =
            Simulation::new(&"(players: [(at: (0, 0), goal: (0, 30), behavior: Arrival)])".parse().unwrap());
        let player = simulation.world().resource::<Scene>().players[0];
        simulation.world_mut().entity_mut(player).insert(Explained::default());
        simulation.step();
        let draw = |overlays: &[Overlay]| {
            let (mut sketch, mut shown) = (Sketch::new(10.0), Overlays::default());
            overlays.iter().for_each(|&overlay| shown.toggle(overlay));
            reasons(
                &mut sketch,
                shown,
                Vec2::ZERO,
                simulation.world().get(player).unwrap(),
                simulation.world().get(player).unwrap(),
            );
            sketch.shapes
        };
        assert_eq!(draw(&[]), []);
        let Shape::Fill { points, .. } = &draw(&[Overlay::Force])[0] else { panic!("no arrowhead") };
        assert!(points[0].distance(Vec2::Y * 500.0 / 75.0 * ARROW_TIME * ARROW_TIME) < 1e-3);
        let Shape::Stroke { points, .. } = &draw(&[Overlay::Radii])[0] else { panic!("no ring") };
        assert!(points.iter().all(|point| (point.distance(Vec2::Y * 30.0) - 8.0).abs() < 1e-3));
    }
}
