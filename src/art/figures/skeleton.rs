//! Where a footballer's joints are in each thing that he does. He is 2 tall, and x is ahead of him, y to his left and z up.

use std::f32::consts::{PI, TAU};

use bevy::math::{Quat, Vec2, Vec3};
use touchline_steering::units::{Fraction, Radians};

const HIP_HEIGHT: f32 = 0.72;
const SIDES: [f32; 2] = [1.0, -1.0];

/// Each but the first has how far through it he is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stance {
    /// `step` is the way that he is moving, as he faces, and is of length 1 at a sprint.
    Running {
        cycle: Fraction,
        step: Vec2,
    },
    Kicking(Fraction),
    Heading(Fraction),
    Sliding(Fraction),
    Diving(Fraction),
    Falling(Fraction),
    Celebrating {
        cycle: Fraction,
        step: Vec2,
    },
}

/// An arm or a leg.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limb {
    pub root: Vec3,
    pub joint: Vec3,
    pub end: Vec3,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Skeleton {
    /// Left, then right.
    pub legs: [Limb; 2],
    pub arms: [Limb; 2],
    pub hips: Vec3,
    pub chest: Vec3,
    pub head: Vec3,
}

impl Skeleton {
    pub fn of(stance: Stance) -> Self {
        // Quickly in, held, and quickly out.
        let held = |progress: Fraction| ((progress * PI).sin() * 2.2).clamp(0.0, 1.0);
        let standing = Self::running(0.0, Vec2::ZERO);
        match stance {
            Stance::Running { cycle, step } => Self::running(cycle, step),
            Stance::Kicking(progress) => standing.kicking((0.25 + 0.75 * progress) * PI),
            Stance::Heading(progress) => {
                standing.with_arms(0.55, 1.15).tilted(0.5 * held(progress), 0.55 * (progress * PI).sin())
            }
            Stance::Sliding(progress) => {
                standing.with_arms(0.62, 1.2).tilted(-1.15 * held(progress), -0.45 * held(progress))
            }
            Stance::Diving(progress) => {
                let drop = 0.25 * (progress * 2.0 * PI).min(PI).sin() - 0.45 * held(progress);
                standing.with_arms(0.16, 2.15).tilted(1.4 * held(progress), drop)
            }
            Stance::Falling(progress) => {
                standing.with_arms(0.5, 1.7).tilted(1.5 * held(progress), -0.55 * held(progress))
            }
            Stance::Celebrating { cycle, step } => {
                let hop = (cycle * TAU).sin().abs();
                Self::running(cycle, step).with_arms(0.52, 1.85 + 0.12 * hop).tilted(0.0, 0.22 * hop)
            }
        }
    }

    fn running(cycle: Fraction, step: Vec2) -> Self {
        let (effort, phase) = (step.length(), cycle * TAU);
        let hips = Vec3::Z * (HIP_HEIGHT + 0.07 * effort * ((2.0 * phase).cos() * -0.5 + 0.5));
        let lean = (step * 0.2).extend(0.0);
        let chest = hips + Vec3::Z * 0.5 + lean * 0.7;
        let leg = |side: f32| {
            let (reach, lift) = (phase.sin() * side, (phase.cos() * side).max(0.0) * effort);
            let root = hips + Vec3::Y * 0.17 * side;
            let trailing = (-reach).max(0.0) * effort;
            let end = (root.truncate() + step * (0.52 * reach - 0.08)).extend(0.07 + 0.24 * lift + 0.2 * trailing);
            Limb { root, joint: root.midpoint(end) + Vec3::X * (0.04 + 0.24 * lift + 0.06 * effort), end }
        };
        let arm = |side: f32| {
            let (root, swing) = (chest + Vec3::new(0.0, 0.37 * side, 0.02), -phase.sin() * side * effort);
            let joint = root + Vec3::new(0.28 * swing - 0.08 * effort, 0.08 * side, -0.26);
            Limb { root, joint, end: joint + Vec3::new(0.05 + 0.2 * effort, 0.0, -0.22 + 0.2 * effort + 0.12 * swing) }
        };
        Self { legs: SIDES.map(leg), arms: SIDES.map(arm), hips, chest, head: chest + Vec3::Z * 0.43 + lean * 0.5 }
    }

    fn kicking(self, swing: Radians) -> Self {
        let mut kicking = self.with_arms(0.66, 1.2).tilted(-0.22 * swing.sin(), 0.0);
        let leg = &mut kicking.legs[1];
        let angle = 1.35 * swing.sin();
        leg.end = leg.root + Vec3::new(angle.sin(), 0.0, -angle.cos()) * 0.72;
        leg.joint = leg.root.midpoint(leg.end) + Vec3::Z * 0.05;
        kicking
    }

    /// With the hands this far out to each side, and this high.
    fn with_arms(mut self, out: f32, height: f32) -> Self {
        for (arm, side) in self.arms.iter_mut().zip(SIDES) {
            arm.end = Vec3::new(self.chest.x + 0.05, out * side, height);
            arm.joint = arm.root.midpoint(arm.end) + Vec3::Y * 0.1 * side;
        }
        self
    }

    /// Tipped forward about the hips, and raised.
    fn tilted(self, angle: Radians, rise: f32) -> Self {
        let turn = Quat::from_rotation_y(angle);
        let moved = |joint: Vec3| self.hips + turn * (joint - self.hips) + Vec3::Z * rise;
        let limb = |limb: Limb| Limb { root: moved(limb.root), joint: moved(limb.joint), end: moved(limb.end) };
        Self {
            legs: self.legs.map(limb),
            arms: self.arms.map(limb),
            hips: moved(self.hips),
            chest: moved(self.chest),
            head: moved(self.head),
        }
    }
}
