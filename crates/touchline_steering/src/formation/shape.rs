//! The shapes that a group can take.

use std::f32::consts::{FRAC_1_SQRT_2, PI, TAU};

use bevy::math::Vec2;
use bevy::reflect::Reflect;
use serde::{Deserialize, Serialize};

use super::assignment::assign;
use crate::units::{Metres, Radians};

/// How a group stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Reflect)]
#[non_exhaustive]
pub enum Shape {
    /// Abreast.
    #[default]
    Line,
    /// One in front, and two arms at a right angle behind him.
    Wedge,
    /// A ring.
    Circle,
    /// These slots, in spacings ahead and to the left. The last go empty first, and any who are over follow in a line.
    Custom(Vec<Vec2>),
}

crate::settings! {
    /// A shape and its size.
    #[derive(Reflect)]
    pub struct Formation {
        /// The shape.
        shape: Shape = Shape::Line,
        /// Between neighbours.
        spacing: Metres = 3.0,
    }
}

impl Formation {
    /// `shape`, with `spacing` between neighbours.
    pub fn new(shape: Shape, spacing: Metres) -> Self {
        Self { shape, spacing }
    }

    /// The slots of `count` members, ahead and to the left of their own middle.
    pub fn slots(&self, count: usize) -> Vec<Vec2> {
        let slots: Vec<Vec2> = (0..count).map(|index| self.shape.slot(index, count) * self.spacing).collect();
        let middle = slots.iter().sum::<Vec2>() / count as f32;
        slots.into_iter().map(|slot| slot - middle).collect()
    }

    /// Where each of `members` stands when the group is at `centre` and faces `facing`.
    pub fn places(&self, members: &[Vec2], centre: Vec2, facing: Radians) -> Vec<Vec2> {
        let turn = Vec2::from_angle(facing);
        let places: Vec<Vec2> = self.slots(members.len()).into_iter().map(|slot| centre + turn.rotate(slot)).collect();
        share_out(members, &places).into_iter().map(|index| places[index]).collect()
    }
}

impl Shape {
    fn slot(&self, index: usize, count: usize) -> Vec2 {
        match self {
            Self::Line => Vec2::Y * index as f32,
            Self::Wedge => {
                let side = if index % 2 == 1 { 1.0 } else { -1.0 };
                Vec2::new(-1.0, side) * index.div_ceil(2) as f32 * FRAC_1_SQRT_2
            }
            Self::Circle => {
                let radius = 0.5 / (PI / count.max(2) as f32).sin();
                Vec2::from_angle(TAU * index as f32 / count as f32) * radius
            }
            Self::Custom(slots) => slots.get(index).copied().unwrap_or_else(|| {
                let rear = slots.iter().map(|slot| slot.x).fold(0.0, f32::min);
                let (place, spare) = ((index - slots.len()) as f32, (count - slots.len()) as f32);
                Vec2::new(rear - 1.0, place - (spare - 1.0) / 2.0)
            }),
        }
    }
}

/// The one of `places` that each member takes. The cost is the square of his run, so that nobody is left a long one,
/// and no two would meet on the way.
pub(super) fn share_out(members: &[Vec2], places: &[Vec2]) -> Vec<usize> {
    // The answer is the same wherever the two sets lie, and the sums are more exact with one over the other.
    let shift = (places.iter().sum::<Vec2>() - members.iter().sum::<Vec2>()) / members.len() as f32;
    let cost = |member: usize, place: usize| (members[member] + shift).distance_squared(places[place]);
    assign(members.len(), places.len(), cost).into_iter().flatten().collect()
}
