//! Taking up a position that is worked out from others: between two, beside one, behind cover, or inside an area.

use bevy::math::{Rect, Vec2};

use super::aim::with_target;
use super::context::Context;
use super::seek::{Leave, leave};
use super::sprint::sprint;
use crate::agent::{Agent, Mark, Neighbor, Steering, Target};
use crate::geometry::{Obstacles, limit};
use crate::route::stopping_speed;
use crate::settings::tunable;
use crate::units::{Fraction, Metres, Seconds};

tunable! {
    /// Stands on the line between two targets, moving as they move. A bodyguard does this.
    pub struct Interpose {
        /// One end of the line.
        target: Target = Target::Ball,
        /// The other end.
        other: Target = Target::Goal,
        /// How far along from `target` to `other`.
        share: Fraction = 0.5,
    }

    /// Holds a place in a leader's frame. Formations are this.
    pub struct OffsetPursuit {
        /// The leader.
        target: Target = Target::Ball,
        /// Metres ahead of the leader, and to his left.
        offset: Vec2 = Vec2::new(-3.0, 0.0),
    }

    /// Puts the nearest obstacle between itself and the target; with none in range, runs.
    pub struct Hide {
        /// Whom to hide from.
        target: Target = Target::Cursor,
        /// The gap it leaves behind the obstacle.
        clearance: Metres = 1.0,
        /// How far it looks for cover.
        search_radius: Metres = 25.0,
    }

    /// Turns back before leaving a rectangle, and is idle otherwise.
    pub struct StayInside {
        /// The rectangle's centre.
        at: Vec2 = Vec2::ZERO,
        /// Its sides. The scene's bounds, if not given.
        size: Option<Vec2> = None,
        /// It reacts this long before it would have to brake.
        look_ahead: Seconds = 0.5,
    }
}

/// Closes on a moving point as fast as it can, and then moves with it.
pub fn keep_station(agent: &Agent, station: &Neighbor, dt: Seconds) -> Steering {
    let (direction, distance) = (station.position - agent.position).normalize_and_length();
    let closing = stopping_speed(distance, 0.6 * agent.max_acceleration(), dt).min(distance * 4.0);
    agent.steer_to(limit(station.velocity + direction * closing, agent.max_speed), dt)
}

/// Keeps station `share` of the way from one target to the other.
pub fn interpose(agent: &Agent, from: &Neighbor, to: &Neighbor, share: Fraction, dt: Seconds) -> Steering {
    keep_station(
        agent,
        &Neighbor::point(from.position.lerp(to.position, share), from.velocity.lerp(to.velocity, share)),
        dt,
    )
}

/// Keeps station at `offset` in the leader's frame.
pub fn offset_pursuit(agent: &Agent, leader: &Neighbor, offset: Vec2, dt: Seconds) -> Steering {
    keep_station(agent, &Neighbor::point(slot(leader, offset), leader.velocity), dt)
}

fn slot(leader: &Neighbor, offset: Vec2) -> Vec2 {
    leader.position + Vec2::from_angle(leader.heading).rotate(offset)
}

/// The nearest point that has an obstacle between it and `hunter`.
pub fn hiding_place(agent: &Agent, hunter: Vec2, obstacles: &Obstacles, settings: &Hide) -> Option<Vec2> {
    let mut nearest: Option<Vec2> = None;
    obstacles.near(agent.position, agent.position, settings.search_radius, |_, obstacle| {
        let behind = (obstacle.centre - hunter).normalize_or(Vec2::X);
        let room = agent.radius + settings.clearance;
        let beyond = obstacle.half_size.length() + obstacle.radius + room + agent.scale();
        let back = obstacle.cast(obstacle.centre + behind * beyond, -behind, room).unwrap_or(0.0);
        let place = obstacle.centre + behind * (beyond - back);
        if nearest.is_none_or(|nearest| place.distance(agent.position) < nearest.distance(agent.position)) {
            nearest = Some(place);
        }
    });
    nearest
}

/// Runs to the hiding place, or away if there is none.
pub fn hide(agent: &Agent, hunter: Vec2, obstacles: &Obstacles, settings: &Hide, dt: Seconds) -> Steering {
    let Some(place) = hiding_place(agent, hunter, obstacles, settings) else {
        return leave(agent, hunter, &Leave { danger_radius: settings.search_radius, ..Leave::default() }, dt);
    };
    // The place is often on the far side of its own obstacle, so the run bends round whatever is in the way.
    let (direction, distance) = (place - agent.position).normalize_and_length();
    let Some((free, obstacle)) = obstacles.cast(agent.position, direction, agent.radius * 2.0, distance) else {
        return sprint(agent, place, &[], dt);
    };
    let touch = agent.position + direction * free;
    let along = obstacle.distance(touch).1.perp();
    sprint(agent, touch + along * (2.0 * agent.scale()).copysign(along.dot(place - obstacle.centre)), &[], dt)
}

/// Pushes back toward `area` if the agent would be outside it after `look_ahead` and then braking.
#[inline]
pub fn stay_inside(agent: &Agent, area: Rect, look_ahead: Seconds) -> Steering {
    let future = foreseen(agent, look_ahead);
    let back = future.max(area.min + agent.radius).min(area.max - agent.radius) - future;
    if back == Vec2::ZERO { Steering::IDLE } else { Steering::push(back.normalize_or_zero() * agent.max_force) }
}

#[inline]
fn foreseen(agent: &Agent, look_ahead: Seconds) -> Vec2 {
    agent.position + agent.velocity * (look_ahead + agent.velocity.length() * (0.5 / agent.max_acceleration()))
}

impl Interpose {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        let (Some(from), Some(to)) = (context.find(&self.target), context.find(&self.other)) else {
            return Steering::IDLE;
        };
        context.explain(|| Mark::Ray(from.position, to.position, false));
        context.explain(|| Mark::Predicted(from.position.lerp(to.position, self.share)));
        interpose(&context.agent, &from, &to, self.share, context.dt)
    }
}

impl OffsetPursuit {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, leader| {
            context.explain(|| Mark::Predicted(slot(&leader, self.offset)));
            offset_pursuit(&context.agent, &leader, self.offset, context.dt)
        })
    }
}

impl Hide {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, hunter| {
            let (agent, obstacles) = (context.agent, &context.world.obstacles);
            if context.explanation.is_some()
                && let Some(place) = hiding_place(&agent, hunter.position, obstacles, self)
            {
                context.explain(|| Mark::Ray(hunter.position, place, true));
                context.explain(|| Mark::Predicted(place));
            }
            hide(&agent, hunter.position, obstacles, self, context.dt)
        })
    }
}

impl StayInside {
    fn own_area(&self) -> Option<Rect> {
        self.size.map(|size| Rect { min: self.at - size / 2.0, max: self.at + size / 2.0 })
    }

    pub(super) fn is_idle_in(&self, area: Rect, context: &Context) -> bool {
        let agent = &context.agent;
        let reached = area.inflate(foreseen(agent, self.look_ahead.abs()).distance(agent.position) + agent.radius);
        self.own_area()
            .or(context.world.bounds)
            .is_none_or(|own| own.contains(reached.min) && own.contains(reached.max))
    }

    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        let own = self.own_area();
        let Some(area) = own.or(context.world.bounds) else { return Steering::IDLE };
        let steering = stay_inside(&context.agent, area, self.look_ahead);
        if context.explanation.is_some() {
            let (agent, Rect { min, max }) = (context.agent, area);
            context
                .explain(|| Mark::Ray(agent.position, foreseen(&agent, self.look_ahead), steering != Steering::IDLE));
            if own.is_some() {
                context.explain(|| Mark::Path(vec![min, min.with_x(max.x), max, min.with_y(max.y), min]));
            }
        }
        steering
    }
}
