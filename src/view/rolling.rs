//! The ball as it is shown: turning as it rolls, with a shadow under it and a trail behind.

use std::collections::VecDeque;

use bevy::prelude::*;
use touchline_steering::units::{Metres, MetresPerSecond, Radians, Seconds};

use super::picture::{Picture, drawn_radius};
use crate::art::dabs::{Dab, Painting};
use crate::art::figures::paint_ball;
use crate::art::palette::{SHADOW, WHITE};

const TRAIL_TIME: Seconds = 0.4;
/// The trail begins to show at the first speed, and is whole at the second.
const TRAIL_SPEEDS: [MetresPerSecond; 2] = [6.0, 16.0];
/// Farther than this in a frame, it was put there.
const LONGEST_STEP: Metres = 9.0;
/// Turning more than this in a frame would look like turning backward.
const FASTEST_TURN: Radians = 0.5;

#[derive(Default)]
pub(super) struct Rolling {
    roll: Quat,
    /// Where it was drawn and when, the latest first.
    trail: VecDeque<(Vec2, Seconds)>,
}

impl Rolling {
    /// What lies under the players.
    pub fn paint_wake(&mut self, painting: &mut Painting, picture: &Picture, scale: f32) {
        let Some((actor, pose)) = picture.ball() else { return self.trail.clear() };
        let (radius, at) = (drawn_radius(actor, scale), pose.position + picture.lift(pose.height));
        self.follow(at, picture.time, radius);
        let cast = Vec2::new(0.5, -0.55) * picture.up().y * radius;
        painting.haze(pose.position + cast, Vec2::new(1.7, 1.25) * radius, SHADOW.faded(2.0));

        let [slow, fast] = TRAIL_SPEEDS;
        let strength = ((pose.velocity.length() - slow) / (fast - slow)).clamp(0.0, 1.0);
        let freshness = |time: Seconds| (1.0 - (picture.time - time) / TRAIL_TIME).max(0.0);
        for (&(head, head_time), &(tail, tail_time)) in self.trail.iter().zip(self.trail.iter().skip(1)) {
            let across = (head - tail).normalize_or_zero().perp() * radius * 0.85;
            let [wide, narrow] = [head_time, tail_time].map(|time| across * freshness(time));
            let [bright, faint] = [head_time, tail_time].map(|time| WHITE.faded(0.45 * strength * freshness(time)));
            let corners = [head - wide, head + wide, tail + narrow, tail - narrow];
            painting.0.push(Dab::Panel { corners, colours: [bright, bright, faint, faint] });
        }
    }

    pub fn paint(&self, painting: &mut Painting, picture: &Picture, scale: f32) {
        let Some((actor, pose)) = picture.ball() else { return };
        let radius = drawn_radius(actor, scale) * (1.0 + pose.height.min(12.0) * 0.06);
        paint_ball(painting, pose.position + picture.lift(pose.height), radius, self.roll);
    }

    fn follow(&mut self, at: Vec2, now: Seconds, radius: Metres) {
        let (last, then) = self.trail.front().copied().unwrap_or((at, f32::MIN));
        let (direction, distance) = (at - last).normalize_and_length();
        if now < then || distance > LONGEST_STEP {
            self.trail.clear();
        } else if distance > 0.0 {
            let turn = Quat::from_axis_angle(direction.perp().extend(0.0), (distance / radius).min(FASTEST_TURN));
            self.roll = (turn * self.roll).normalize();
        }
        self.trail.pop_front_if(|(_, then)| *then == now);
        self.trail.push_front((at, now));
        self.trail.retain(|(_, time)| now - time < TRAIL_TIME * 1.5);
    }
}
