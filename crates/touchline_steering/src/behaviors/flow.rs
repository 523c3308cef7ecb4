//! Going with a field of directions.

use bevy::math::Vec2;

use super::context::Context;
use crate::agent::{Mark, Steering};
use crate::settings::tunable;
use crate::units::{Degrees, Metres, Seconds};

tunable! {
    /// Runs the way a grid of directions points at the place it is about to be.
    pub struct FlowField {
        /// The directions, in rows from the top. They are blended between cells and carry on beyond the edge.
        angles: Vec<Vec<Degrees>> = vec![vec![225.0, 135.0], vec![315.0, 45.0]],
        /// The grid's centre.
        at: Vec2 = Vec2::ZERO,
        /// The side of a cell.
        cell: Metres = 30.0,
        /// How far ahead in time the field is read.
        look_ahead: Seconds = 0.5,
    }
}

impl FlowField {
    /// The unit direction at `point`, or zero where the field cancels.
    pub fn direction(&self, point: Vec2) -> Vec2 {
        let last = self.last_cell();
        let place = ((point - self.at) / self.cell * Vec2::new(1.0, -1.0) + last / 2.0).max(Vec2::ZERO).min(last);
        let arrow = |column: f32, row: f32| {
            let angle = self.angles.get(row as usize).and_then(|row| row.get(column as usize).or(row.last()));
            angle.map_or(Vec2::ZERO, |angle| Vec2::from_angle(angle.to_radians()))
        };
        let (low, high, share) = (place.floor(), place.ceil(), place.fract());
        let across = |row| arrow(low.x, row).lerp(arrow(high.x, row), share.x);
        across(low.y).lerp(across(high.y), share.y).normalize_or_zero()
    }

    fn last_cell(&self) -> Vec2 {
        (Vec2::new(self.angles.first().map_or(0, Vec::len) as f32, self.angles.len() as f32) - 1.0).max(Vec2::ZERO)
    }
}

/// Evaluates [`FlowField`].
pub fn follow_flow(field: &FlowField, context: &mut Context) -> Steering {
    let agent = context.agent;
    let ahead = agent.position + agent.velocity * field.look_ahead;
    if context.explanation.is_some() {
        let size = (field.last_cell() + 1.0) * field.cell;
        for (column, row) in (0..12).flat_map(|column| (0..9).map(move |row| (column, row))) {
            let point = field.at + (Vec2::new(column as f32 / 11.0, row as f32 / 8.0) - 0.5) * size;
            context.explain(|| Mark::Flow(point, field.direction(point)));
        }
        context.explain(|| Mark::Predicted(ahead));
    }
    agent.steer_to(field.direction(ahead) * agent.max_speed, context.dt)
}
