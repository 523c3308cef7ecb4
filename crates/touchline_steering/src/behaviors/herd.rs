//! Ruling out, for several agents who are close together, the parts of a blend that can have nothing to say to any.

use bevy::math::{Rect, Vec2};

use super::context::Context;
use super::idle_parts::IdleParts;
use super::tree::Behavior;
use crate::agent::Agent;

impl Behavior {
    /// The parts of this blend that are idle for everyone in `area`. In `context` is one who stands for them all: at
    /// the middle of the area, and as fast as the fastest.
    pub(crate) fn idle_parts(&self, area: Rect, context: &mut Context) -> IdleParts {
        let Self::Blend(blend) = self else { return IdleParts::default() };
        IdleParts::of(blend.parts.iter().map(|part| match &part.behavior {
            Self::Leave(leave) => leave.is_idle_in(area, context),
            Self::AvoidObstacles(avoid) => avoid.is_idle_in(area, context),
            Self::StayInside(stay) => stay.is_idle_in(area, context),
            _ => false,
        }))
    }
}

/// The area that holds these positions, and one with this `body` to stand for those who are at them.
#[inline]
pub(crate) fn herd_of(body: Agent, positions_and_velocities: impl Iterator<Item = (Vec2, Vec2)>) -> (Rect, Agent) {
    let (mut area, mut speed_squared) = (Rect::EMPTY, 0.0f32);
    for (position, velocity) in positions_and_velocities {
        area = area.union_point(position);
        speed_squared = speed_squared.max(velocity.length_squared());
    }
    // The spare radius is more than any rounding.
    let area = area.inflate(body.radius);
    (area, Agent { position: area.center(), velocity: Vec2::X * speed_squared.sqrt(), ..body })
}

#[cfg(test)]
mod tests {
    use bevy::math::vec2;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::agent::{Neighbor, Steering, Surroundings, Target, Team};
    use crate::behaviors::avoid::AvoidObstacles;
    use crate::behaviors::memory::Memory;
    use crate::behaviors::place::StayInside;
    use crate::behaviors::seek::Leave;
    use crate::geometry::{Obstacle, Obstacles};

    #[test]
    fn a_part_that_is_ruled_out_is_idle_for_every_member() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut within = |reach: f32| vec2(random.random_range(-reach..reach), random.random_range(-reach..reach));
        let leave = |target| Behavior::from(Leave { target, ..Leave::default() });
        let parts = [
            leave(Target::Nearest(Team::B)),
            leave(Target::Point(5.0, 5.0)),
            AvoidObstacles::default().into(),
            StayInside { size: Some(vec2(90.0, 70.0)), ..StayInside::default() }.into(),
        ];
        let blend = Behavior::blend(parts.clone().map(|part| (1.0, part)));
        let (mut world, mut memory, mut ruled_out) = (Surroundings::default(), Memory::default(), [0; 4]);
        let at = |position, velocity| Agent { position, velocity, ..Agent::default() };
        for _ in 0..2000 {
            world.obstacles = Obstacles::new(vec![Obstacle::block(within(30.0), vec2(9.0, 2.0), within(3.0).x)]);
            world.set_agents(|all| all.extend((0..3).map(|_| Neighbor::of(&at(within(50.0), Vec2::ZERO), Team::B))));
            let middle = within(45.0);
            let members: Vec<_> = (0..6).map(|_| (middle + within(4.0), within(8.0))).collect();

            let (area, stand_in) = herd_of(Agent::default(), members.iter().copied());
            let idle = blend.idle_parts(area, &mut Context::new(stand_in, &world, &mut memory, 0.02));
            for (place, part) in parts.iter().enumerate().filter(|(place, _)| idle.contains(*place)) {
                ruled_out[place] += 1;
                for &(position, velocity) in &members {
                    let mut context = Context::new(at(position, velocity), &world, &mut memory, 0.02);
                    assert_eq!(part.evaluate(&mut context), Steering::IDLE, "{} at {position}", part.name());
                }
            }
        }
        assert!(ruled_out.iter().all(|&count| count > 100), "{ruled_out:?}");
    }
}
