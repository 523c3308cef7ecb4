//! Steering by a grid of learnt values.

use std::f32::consts::FRAC_PI_4;

use bevy::math::{IVec2, Vec2};
use bevy::reflect::{Reflect, ReflectDeserialize, ReflectSerialize};
use serde::{Deserialize, Serialize};

use super::context::Context;
use super::sprint::sprint;
use crate::agent::{Agent, Mark, Steering};
use crate::settings::{Dial, Tunable, tunable};
use crate::units::{Metres, Seconds};

/// The worth of a step each way from one cell, anticlockwise from +x.
pub type StepValues = [f32; 8];

tunable! {
    /// Steps from cell to cell of a grid, each time the way that is worth most, and stops on the finish.
    pub struct FollowValues {
        /// The place that the values lead to.
        finish: Vec2 = Vec2::ZERO,
        /// The grid's centre.
        at: Vec2 = Vec2::ZERO,
        /// The side of a cell.
        cell: Metres = 4.0,
        /// What an [`Exploration`](crate::training::Exploration) has found. With none he is idle.
        values: Values = Values::default(),
    }
}

/// Rows of cells, from the top.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Reflect)]
#[serde(try_from = "Vec<Vec<StepValues>>", into = "Vec<Vec<StepValues>>")]
#[reflect(opaque, Serialize, Deserialize)]
pub struct Values(pub(crate) Vec<Vec<StepValues>>);

impl TryFrom<Vec<Vec<StepValues>>> for Values {
    type Error = String;

    fn try_from(rows: Vec<Vec<StepValues>>) -> Result<Self, String> {
        match rows.iter().position(|row| row.is_empty() || row.len() != rows[0].len()) {
            Some(0) => Err("a row needs at least one cell".to_owned()),
            Some(odd) => {
                Err(format!("row {} has {} cells, and the first has {}", odd + 1, rows[odd].len(), rows[0].len()))
            }
            None => Ok(Self(rows)),
        }
    }
}

impl From<Values> for Vec<Vec<StepValues>> {
    fn from(values: Values) -> Self {
        values.0
    }
}

impl Tunable for Values {
    fn visit(&mut self, _: &'static str, _: &mut dyn FnMut(Dial)) {}
}

/// One cell of a [`FollowValues`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ValuedCell {
    /// Its middle.
    pub centre: Vec2,
    /// The value of its best step.
    pub worth: f32,
    /// The direction of that. None at the finish, and where every step is worth the same.
    pub best_way: Option<Vec2>,
}

impl FollowValues {
    /// Every cell, row by row from the top.
    pub fn cells(&self) -> impl Iterator<Item = ValuedCell> {
        let size = self.size();
        (0..size.y).flat_map(move |y| (0..size.x).map(move |x| IVec2::new(x, y))).map(|cell| {
            let values = self.values_at(cell);
            let is_decided = cell != self.nearest_cell(self.finish) && values.iter().any(|value| *value != values[0]);
            let best = best_step(values);
            let best_way = is_decided.then(|| Vec2::from_angle(best as f32 * FRAC_PI_4));
            ValuedCell { centre: self.centre(cell), worth: values[best], best_way }
        })
    }

    /// Columns and rows.
    pub(crate) fn size(&self) -> IVec2 {
        IVec2::new(self.values.0.first().map_or(0, Vec::len) as i32, self.values.0.len() as i32)
    }

    /// It may be off the grid.
    pub(crate) fn cell_at(&self, point: Vec2) -> IVec2 {
        ((point - self.at) / self.cell * Vec2::new(1.0, -1.0) + self.size().as_vec2() / 2.0).floor().as_ivec2()
    }

    pub(crate) fn nearest_cell(&self, point: Vec2) -> IVec2 {
        self.cell_at(point).min(self.size() - 1).max(IVec2::ZERO)
    }

    pub(crate) fn centre(&self, cell: IVec2) -> Vec2 {
        self.at + (cell.as_vec2() + 0.5 - self.size().as_vec2() / 2.0) * Vec2::new(1.0, -1.0) * self.cell
    }

    pub(crate) fn values_at(&self, cell: IVec2) -> &StepValues {
        &self.values.0[cell.y as usize][cell.x as usize]
    }

    /// The middle of the cell that `step` leads to.
    pub(crate) fn aim(&self, cell: IVec2, step: usize) -> Vec2 {
        self.centre(cell) + Vec2::from_angle(step as f32 * FRAC_PI_4).round() * self.cell
    }

    /// No faster than lets him turn within a cell.
    pub(crate) fn make_for(&self, aim: Vec2, agent: &Agent, dt: Seconds) -> Steering {
        let speed = (agent.max_acceleration() * self.cell).sqrt().min(agent.max_speed);
        agent.steer_to((aim - agent.position).normalize_or_zero() * speed, dt)
    }
}

/// The first of equals.
pub(crate) fn best_step(values: &StepValues) -> usize {
    (1..values.len()).fold(0, |best, step| if values[step] > values[best] { step } else { best })
}

/// Evaluates [`FollowValues`].
pub fn follow_values(settings: &FollowValues, context: &mut Context) -> Steering {
    if settings.values.0.is_empty() {
        return Steering::IDLE;
    }
    let (agent, cell) = (context.agent, settings.nearest_cell(context.agent.position));
    if cell == settings.nearest_cell(settings.finish) {
        return sprint(&agent, settings.finish, &[], context.dt);
    }
    let aim = settings.aim(cell, best_step(settings.values_at(cell)));
    context.explain(|| Mark::Predicted(aim));
    settings.make_for(aim, &agent, context.dt)
}
