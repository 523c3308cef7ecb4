//! The way in for orders.

use bevy::prelude::*;
use touchline_steering::units::Tick;

use crate::drill::file::{Form, Order};

/// Who gave an order. The coach is bound by the objective; the drill's own script is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Voice {
    Coach,
    Script,
}

/// The way in for orders. Each takes effect once, at the start of the next tick.
#[derive(Resource, Debug, Default)]
pub struct Orders {
    pub(super) waiting: Vec<(Voice, Order)>,
    /// The coach's latest orders with the tick that each first affects, until the recorder takes them.
    pub(crate) obeyed: Vec<(Tick, Order)>,
    /// Why the last order that was turned down was.
    pub(crate) refusal: Option<String>,
}

impl Orders {
    /// Gives `order` as the coach.
    pub fn give(&mut self, order: Order) {
        self.waiting.push((Voice::Coach, order));
    }

    pub(super) fn send_groups<'a>(&mut self, groups: impl IntoIterator<Item = &'a Form>) {
        self.waiting.extend(groups.into_iter().map(|group| (Voice::Script, Order::Form(group.clone()))));
    }
}
