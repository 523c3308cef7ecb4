//! A person's hand on the mouse: a little off, and a little late.

use std::f32::consts::TAU;

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::agent::Target;
use touchline_steering::units::{Metres, Seconds};

use crate::drill::file::{Form, Move, Order, Pass, Shoot};

const MISS: Metres = 0.2;
const LATEST: Seconds = 0.2;

#[derive(Debug)]
pub(crate) struct Hand(Option<Xoshiro256PlusPlus>);

impl Hand {
    pub const STEADY: Self = Self(None);

    pub fn shaky(seed: u64) -> Self {
        // Not the stream that the drill's own seed gives.
        Self(Some(Xoshiro256PlusPlus::seed_from_u64(!seed)))
    }

    pub(super) fn delay(&mut self) -> Seconds {
        self.0.as_mut().map_or(0.0, |random| random.random::<f32>() * LATEST)
    }

    /// A click on a player or on the ball still lands on it.
    pub(super) fn click(&mut self, mut order: Order) -> Order {
        let Some(random) = &mut self.0 else { return order };
        let miss = Vec2::from_angle(random.random::<f32>() * TAU) * MISS;
        match &mut order {
            Order::Move(Move { to, .. }) | Order::Form(Form { to, .. }) => *to += miss,
            Order::Pass(Pass { to: Target::Point(x, y), .. }) => (*x, *y) = (*x + miss.x, *y + miss.y),
            Order::Shoot(Shoot { aim: Some(aim), .. }) => *aim += miss.y,
            _ => {}
        }
        order
    }
}

impl Default for Hand {
    fn default() -> Self {
        Self::STEADY
    }
}
