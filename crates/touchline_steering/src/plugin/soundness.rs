//! Keeping an agent's numbers usable, whatever the game has put in his components.

use std::ops::RangeInclusive;

use super::misuse::Misuse;
use crate::agent::Agent;

/// Products and quotients of these stay finite.
const USABLE: RangeInclusive<f32> = 1e-6..=1e9;

#[inline]
pub(super) fn is_sound(agent: &Agent) -> bool {
    let Agent { max_speed, max_force, mass, radius, arrival_distance, stop_distance, .. } = *agent;
    let limits = [max_speed, max_force, mass, radius, arrival_distance, stop_distance];
    let state = agent.position.element_sum() + agent.velocity.length_squared() + agent.heading + agent.turn_rate;
    limits.iter().all(|limit| USABLE.contains(limit)) && state.is_finite()
}

/// Puts something usable in place of each number that is not, and reports those that are mistakes.
/// `usual` is a default agent who stands where this one last stood.
#[cold]
pub(super) fn mend(agent: &mut Agent, usual: &Agent, mut report: impl FnMut(Misuse)) {
    let limits = [
        ("MaxSpeed", &mut agent.max_speed, usual.max_speed),
        ("MaxSteeringForce", &mut agent.max_force, usual.max_force),
        ("Mass", &mut agent.mass, usual.mass),
        ("Radius", &mut agent.radius, usual.radius),
        ("ArrivalDistance", &mut agent.arrival_distance, usual.arrival_distance),
        ("StopDistance", &mut agent.stop_distance, usual.stop_distance),
    ];
    for (component, value, usual) in limits.into_iter().filter(|(_, value, _)| !USABLE.contains(value)) {
        let is_nothing = (0.0..*USABLE.start()).contains(value);
        *value = match component {
            "Radius" | "ArrivalDistance" if is_nothing => *USABLE.start(),
            "MaxSpeed" | "MaxSteeringForce" if is_nothing => {
                report(Misuse::CannotMove { component });
                *USABLE.start()
            }
            _ => {
                report(Misuse::BadNumber { component, value: *value });
                usual
            }
        };
    }
    if !agent.position.is_finite() {
        report(Misuse::BadTransform);
        agent.position = usual.position;
    }
    if !agent.velocity.length_squared().is_finite() {
        agent.velocity = usual.velocity;
    }
    if !(agent.heading + agent.turn_rate).is_finite() {
        (agent.heading, agent.turn_rate) = (usual.heading, usual.turn_rate);
    }
}
