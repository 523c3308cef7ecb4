//! A run that a game's own AI asks for from tick to tick, in place of the agent's behaviour.

use bevy::math::Vec2;
use bevy::reflect::Reflect;

use super::context::Context;
use super::navigate::{Stages, run_stages};
use crate::agent::{Agent, Steering, Turn};
use crate::geometry::wrap_angle;
use crate::navigate::{Bounds, KeepSpace};
use crate::route::Smoother;
use crate::units::{Fraction, Metres, Seconds};

/// How long he takes to turn most of the way to what he looks at.
const TURN_TIME: Seconds = 0.12;
/// An errand keeps its notes apart from those of any behaviour, as this child of the root.
const CHILD: usize = 1000;

/// A run round obstacles to a point, which accepts a bump from other agents on the way.
#[derive(Clone, Copy, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub struct Errand {
    /// Where.
    pub to: Vec2,
    /// Of his top speed.
    pub pace: Fraction,
    /// How far beyond `to` he may go on braking.
    pub run_off: Metres,
    /// Whether he steps round people.
    pub polite: bool,
    /// Of his force.
    pub push: Fraction,
    /// What he keeps his eyes on, if not where he is going.
    pub face: Option<Vec2>,
}

impl Errand {
    /// Flat out to `to`, and stopping there.
    pub fn sprint(to: Vec2) -> Self {
        Self { to, pace: 1.0, run_off: 0.0, polite: false, push: 1.0, face: None }
    }

    /// Sets [`Self::pace`].
    pub fn with_pace(self, pace: Fraction) -> Self {
        Self { pace, ..self }
    }

    /// Sets [`Self::run_off`].
    pub fn with_run_off(self, run_off: Metres) -> Self {
        Self { run_off, ..self }
    }

    /// Sets [`Self::polite`].
    pub fn polite(self, polite: bool) -> Self {
        Self { polite, ..self }
    }

    /// Sets [`Self::push`].
    pub fn with_push(self, push: Fraction) -> Self {
        Self { push, ..self }
    }

    /// Sets [`Self::face`].
    pub fn facing(self, face: Option<Vec2>) -> Self {
        Self { face, ..self }
    }

    /// Works out one tick of steering, and moves the agent's clock on.
    pub(crate) fn evaluate(&self, context: &mut Context) -> Steering {
        let agent = context.agent;
        context.agent.max_speed *= self.pace;
        context.agent.max_force *= self.push;
        let space = KeepSpace { horizon: 1.0, clearance: 0.2 * agent.scale() };
        let stages = Stages {
            smoother: Some(Smoother::default()),
            bounds: Bounds { others: self.polite.then_some(&space), accepts_contact: true, ..Bounds::default() },
            run_off: self.run_off,
            ..Stages::default()
        };
        let run = context.child(CHILD, |context| run_stages(Some(self.to), &stages, context));
        context.memory.clock += f64::from(context.dt);
        let look = self.face.map_or(agent.velocity, |point| point - agent.position);
        Steering { turn: turn_toward(&agent, look, context.dt), ..run }
    }
}

/// Swings his shoulders round to `look` without overshooting.
fn turn_toward(agent: &Agent, look: Vec2, dt: Seconds) -> Turn {
    let angle = if look.length_squared() > (0.1 * agent.scale()).powi(2) {
        wrap_angle(look.to_angle() - agent.heading)
    } else {
        0.0
    };
    Turn::Accelerate((angle / TURN_TIME.max(dt) - agent.turn_rate) / dt)
}
