//! Weighted blending and priority. The third way to combine, the pipeline, is in `navigate`.

use bevy::math::Vec2;

use super::{Behavior, Context, Drive, Steering, Turn};
use crate::geometry::limit;
use crate::settings::tunable;
use crate::units::MetresPerSecondSquared;

tunable! {
    /// One behaviour of a [`Blend`].
    pub struct Part {
        /// What it does.
        behavior: Behavior,
        /// What its force is multiplied by.
        weight: f32 = 1.0,
    }

    /// Adds up the weighted forces of its parts, then limits the sum.
    pub struct Blend {
        /// What to add.
        parts: Vec<Part> = Vec::new(),
    }

    /// Obeys the first group that has something to say.
    pub struct Priority {
        /// The most urgent first.
        groups: Vec<Behavior> = Vec::new(),
        /// An acceleration that a group must exceed to be heard.
        threshold: MetresPerSecondSquared = 0.05,
    }
}

/// Evaluates a [`Blend`]. A velocity set outright stays so only if no other part moves the agent.
pub fn blend(blend: &Blend, context: &mut Context) -> Steering {
    let (mut sum, mut force, mut movers) = (Steering::IDLE, Vec2::ZERO, 0);
    for (index, part) in blend.parts.iter().enumerate().filter(|(_, part)| part.weight > 0.0) {
        let steering = context.child(index, |context| part.behavior.steer(context));
        if steering.drive != Drive::Idle {
            let weighted = as_force(&steering, context) * part.weight;
            credit(context, &part.behavior, weighted);
            (force, movers) = (force + weighted, movers + 1);
            (sum.drive, sum.desired) = (steering.drive, steering.desired.filter(|_| movers == 1));
        }
        if let Turn::Accelerate(twist) = steering.turn {
            let so_far = if let Turn::Accelerate(so_far) = sum.turn { so_far } else { 0.0 };
            sum.turn = Turn::Accelerate(so_far + twist * part.weight);
        }
        sum.lift = sum.lift.max(steering.lift);
    }
    if movers > 1 || matches!(sum.drive, Drive::Force(_)) {
        sum.drive = Drive::Force(limit(force, context.agent.max_force));
    }
    sum
}

/// Evaluates a [`Priority`]. If no group passes the threshold, the last that was not idle is used.
pub fn priority(priority: &Priority, context: &mut Context) -> Steering {
    let mut quiet = Steering::IDLE;
    for (index, group) in priority.groups.iter().enumerate() {
        let steering = context.child(index, |context| group.steer(context));
        let force = as_force(&steering, context);
        let turning = matches!(steering.turn, Turn::Accelerate(twist) if twist.abs() > priority.threshold);
        // A velocity set outright needs no force once it is held, but is still an answer.
        let moving = matches!(steering.drive, Drive::Velocity(velocity) if velocity != Vec2::ZERO);
        if force.length() > priority.threshold * context.agent.mass || turning || moving || steering.lift > 0.0 {
            credit(context, group, force);
            return steering;
        }
        if steering != Steering::IDLE {
            quiet = steering;
        }
    }
    quiet
}

#[inline]
fn as_force(steering: &Steering, context: &Context) -> Vec2 {
    match steering.drive {
        Drive::Velocity(velocity) => context.agent.steer_to(velocity, context.dt).force(),
        _ => steering.force(),
    }
}

#[inline]
fn credit(context: &mut Context, behavior: &Behavior, force: Vec2) {
    if let Some(explanation) = &mut context.explanation
        && !matches!(behavior, Behavior::Blend(_) | Behavior::Priority(_) | Behavior::Flock(_))
    {
        explanation.parts.push((behavior.name(), force));
    }
}
