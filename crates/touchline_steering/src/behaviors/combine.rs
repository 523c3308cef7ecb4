//! The two ways of hearing several behaviours at once: a weighted sum, and the first that speaks.

use bevy::math::Vec2;

use super::context::Context;
use crate::agent::{Drive, Steering, Turn};
use crate::geometry::limit;
use crate::units::MetresPerSecondSquared;

/// What can be combined.
pub(super) trait Branch {
    fn steer(&self, context: &mut Context) -> Steering;

    /// What its force is called in an explanation. None if it names its own parts.
    fn label(&self) -> Option<&'static str>;
}

/// A velocity set outright stays so only if no other part moves the agent.
#[inline]
pub(super) fn weighted_sum<'a>(
    parts: impl Iterator<Item = (f32, &'a (impl Branch + 'a))>,
    context: &mut Context,
) -> Steering {
    let (mut sum, mut force, mut movers) = (Steering::IDLE, Vec2::ZERO, 0);
    let idle = std::mem::take(&mut context.idle_parts);
    for (index, (weight, part)) in
        parts.enumerate().filter(|(index, (weight, _))| *weight > 0.0 && !idle.contains(*index))
    {
        let steering = context.child(index, |context| part.steer(context));
        if steering.drive != Drive::Idle {
            let weighted = as_force(&steering, context) * weight;
            credit(context, part, weighted);
            (force, movers) = (force + weighted, movers + 1);
            (sum.drive, sum.desired) = (steering.drive, steering.desired.filter(|_| movers == 1));
        }
        if let Turn::Accelerate(twist) = steering.turn {
            let so_far = if let Turn::Accelerate(so_far) = sum.turn { so_far } else { 0.0 };
            sum.turn = Turn::Accelerate(so_far + twist * weight);
        }
        sum.lift = sum.lift.max(steering.lift);
    }
    if movers > 1 || matches!(sum.drive, Drive::Force(_)) {
        sum.drive = Drive::Force(limit(force, context.agent.max_force));
    }
    sum
}

/// If no group passes the threshold, the last that was not idle is used.
pub(super) fn first_to_speak(
    groups: &[impl Branch],
    threshold: MetresPerSecondSquared,
    context: &mut Context,
) -> Steering {
    let mut quiet = Steering::IDLE;
    for (index, group) in groups.iter().enumerate() {
        let steering = context.child(index, |context| group.steer(context));
        let force = as_force(&steering, context);
        let turning = matches!(steering.turn, Turn::Accelerate(twist) if twist.abs() > threshold);
        // A velocity set outright needs no force once it is held, but is still an answer.
        let moving = matches!(steering.drive, Drive::Velocity(velocity) if velocity != Vec2::ZERO);
        if force.length() > threshold * context.agent.mass || turning || moving || steering.lift > 0.0 {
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
fn credit(context: &mut Context, branch: &impl Branch, force: Vec2) {
    if let Some(explanation) = &mut context.explanation
        && let Some(label) = branch.label()
    {
        explanation.parts.push((label, force));
    }
}
