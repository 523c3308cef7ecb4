//! Looking ahead: of twenty velocities round the wanted one, which runs free the longest for the least loss?

use std::sync::LazyLock;

use bevy::math::Vec2;
use wide::f32x4;

use super::follow::Leg;
use super::manner::Manner;
use super::outlook::Outlook;
use super::stages::KeepSpace;
use crate::agent::{Agent, Mark, skid};
use crate::units::{Degrees, Fraction, Metres, MetresPerSecond, Seconds};

/// Right-hand turns are negative. The last four are taken at `SLOW_PACE`, to let someone go by and pass behind him.
const TURNS: [Degrees; LANE_COUNT] =
    [0., -5., 5., -11., 11., -19., 19., -30., 30., -45., 45., -65., 65., -90., 90., -115., 0., -20., 20., 45.];
const LANE_COUNT: usize = 20;
const FIRST_SLOW: usize = 16;
const SLOW_PACE: Fraction = 0.57;
static LANES: LazyLock<[Vec2; LANE_COUNT]> = LazyLock::new(|| TURNS.map(|turn| Vec2::from_angle(turn.to_radians())));

/// The distance to go from which the cost of a crush counts in full.
const LONG_WAY: Metres = 60.0;
const LEAST_PACE: Fraction = 0.3;
/// How far he looks round, in a crowd and at most.
const RANGE: (Metres, Metres) = (3.0, 18.0);

/// The last choice, kept relative to the wanted direction until the next glance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lane {
    turn: Vec2,
    pace: Fraction,
    /// For a body of the default size.
    range: Metres,
    was_free: bool,
}

impl Default for Lane {
    fn default() -> Self {
        Self { turn: Vec2::X, pace: 1.0, range: RANGE.1, was_free: true }
    }
}

/// What he saw on looking round.
struct Traffic {
    /// How long each lane runs free, up to the horizon.
    free: [Seconds; LANE_COUNT],
    seen: f32,
    oncoming: f32,
}

fn pace_of(lane: usize) -> Fraction {
    if lane < FIRST_SLOW { 1.0 } else { SLOW_PACE }
}

impl Lane {
    pub fn bend(&self, wish: Leg, outlook: &mut Outlook) -> Leg {
        let (from, direction) = (outlook.agent.position, self.turn.rotate(wish.direction));
        if self.turn != Vec2::X && wish.speed > 0.0 {
            outlook.explain(|| Mark::Ray(from, from + wish.direction * wish.speed, true));
            outlook.explain(|| Mark::Ray(from, from + direction * wish.speed, false));
        }
        Leg { direction, speed: wish.speed * self.pace, ..wish }
    }

    /// `rank` is the agent's claim to right of way: those who will yield to it are not steered round.
    pub fn choose(&mut self, wish: &Leg, space: &KeepSpace, manner: &Manner, rank: u32, outlook: &Outlook) {
        (self.turn, self.pace) = (Vec2::X, 1.0);
        if wish.speed == 0.0 {
            return;
        }
        let horizon = space.horizon.min(wish.remaining / wish.speed).max(1e-3);
        // Most of the time the way is free, and the first four lanes are enough to see that.
        let glimpse = self.was_free.then(|| self.look_round::<1>(wish, space, horizon, rank, outlook));
        let traffic = glimpse
            .filter(|traffic| traffic.free[0] >= horizon)
            .unwrap_or_else(|| self.look_round::<{ LANE_COUNT / 4 }>(wish, space, horizon, rank, outlook));
        self.was_free = traffic.free[0] >= horizon;
        self.range =
            (self.range * (manner.people_seen / traffic.seen.max(1.0)).sqrt().clamp(0.6, 1.3)).clamp(RANGE.0, RANGE.1);
        if !self.was_free {
            let best = cheapest(wish, &traffic, horizon, manner, outlook);
            (self.turn, self.pace) = (LANES[best], pace_of(best));
            if traffic.free[best] < horizon.min(manner.braking_time) {
                self.pace = (traffic.free[best] / manner.braking_time).max(LEAST_PACE);
            }
            let no_lap =
                manner.lap_speed * outlook.scale + wish.remaining * manner.lap_speed_each_metre / (1.01 - self.turn.x);
            self.pace = self.pace.min(no_lap / wish.speed);
        }
        if traffic.seen > 0.0 {
            let weight = manner.drift_weights[usize::from(!self.was_free)];
            self.pace = self.pace.min(speed_despite_drift(&outlook.agent, wish, weight) / wish.speed);
        }
    }

    /// Weighs the first `FOURS` groups of four lanes.
    #[inline]
    fn look_round<const FOURS: usize>(
        &self,
        wish: &Leg,
        space: &KeepSpace,
        horizon: Seconds,
        rank: u32,
        outlook: &Outlook,
    ) -> Traffic {
        let (agent, world, scale) = (&outlook.agent, outlook.world, outlook.scale);
        let lanes = &*LANES;
        let column = |group: usize, axis: usize| {
            let directions = std::array::from_fn(|lane| lanes[group * 4 + lane].rotate(wish.direction)[axis]);
            f32x4::from_array(directions) * (wish.speed * pace_of(group * 4))
        };
        let velocities: [[f32x4; 2]; FOURS] = std::array::from_fn(|group| [column(group, 0), column(group, 1)]);
        // One over the time to the first collision in each lane, which spares a division for every neighbour.
        let mut danger = [f32x4::ZERO; FOURS];
        // Room is for speed: at a walk he brushes past.
        let haste = (agent.velocity.length_squared() / (agent.max_speed * agent.max_speed)).clamp(0.08, 1.0);
        let clearance = agent.gap(space.clearance, KeepSpace::default().clearance) * haste;
        let range = (self.range * scale).min(space.horizon * 2.0 * agent.max_speed);
        let (mut seen, mut oncoming) = (0.0, 0.0);
        outlook.neighbors(range + agent.radius + world.largest_radius, |id, other| {
            seen += 1.0;
            let (touching, from_my_spot) = (agent.radius + other.radius, other.position.distance_squared(wish.end));
            let is_on_it =
                from_my_spot < touching * touching * 1.2 && other.velocity.length_squared() < 0.25 * scale * scale;
            if is_on_it || (rank > 0 && world.intents.get(id).is_some_and(|intent| intent.yields_to(rank))) {
                return;
            }
            let offset = other.position - agent.position;
            oncoming += f32::from((offset.dot(wish.direction) > 0.0) & (other.velocity.dot(offset) < 0.0));
            // Someone standing close to the goal is given no more room than the goal leaves.
            let room = (touching + clearance).powi(2).min(from_my_spot.max(touching * touching) * 0.96);
            let outside = (offset.length_squared() - room).max(offset.length_squared() * 0.05).max(room * 1e-9);
            let nearness = 1.0 / outside;
            for (danger, &[x, y]) in danger.iter_mut().zip(&velocities) {
                let (x, y) = (x - other.velocity.x, y - other.velocity.y);
                let closing = x * offset.x + y * offset.y;
                let discriminant = closing * closing - (x * x + y * y) * outside;
                // For a lane that leads away the sum is negative, and so loses to any danger.
                *danger =
                    danger.fast_max(discriminant.simd_gt(f32x4::ZERO) & ((closing + discriminant.sqrt()) * nearness));
            }
        });
        let free = danger.map(|danger| (f32x4::ONE / danger).fast_min(f32x4::splat(horizon)).to_array());
        Traffic {
            free: std::array::from_fn(|lane| free.get(lane / 4).map_or(0.0, |four| four[lane % 4])),
            seen,
            oncoming,
        }
    }
}

fn cheapest(wish: &Leg, traffic: &Traffic, horizon: Seconds, manner: &Manner, outlook: &Outlook) -> usize {
    let (agent, obstacles) = (&outlook.agent, &outlook.world.obstacles);
    let sight = (wish.speed * horizon).min(outlook.scale + agent.velocity.length_squared() * skid(agent));
    let (speed, width) = (agent.velocity.length(), agent.radius + 0.05 * outlook.scale);
    let crush = manner.crush_cost
        * (1.0 - speed / wish.speed).max(0.0)
        * (wish.remaining / (LONG_WAY * outlook.scale)).min(1.0);
    let roundabout = (manner.roundabout_cost + crush) * (traffic.oncoming / manner.crowd).min(1.0).powi(2);
    let (mut walls, mut best) = (false, (f32::INFINITY, 0));
    obstacles.near(agent.position, agent.position, sight + width, |_, _| walls = true);
    for (lane, turn) in LANES.iter().enumerate() {
        let direction = turn.rotate(wish.direction);
        let swerve = (speed - agent.velocity.dot(direction)) / wish.speed.max(speed);
        let bias = manner.detour_cost * (1.0 - turn.x)
            + manner.sidestep_cost * turn.y.abs()
            + manner.left_cost * turn.y.max(0.0)
            + manner.swerve_cost * swerve
            + manner.slow_cost * f32::from(lane >= FIRST_SLOW)
            + roundabout * turn.y;
        let mut blocked = 1.0 - traffic.free[lane] / horizon;
        // The wanted direction comes from a route, which knows about obstacles already.
        if walls
            && TURNS[lane] != 0.0
            && bias + blocked < best.0
            && let Some((wall, _)) = obstacles.cast(agent.position, direction, width, sight)
        {
            blocked = blocked.max(1.0 - wall / sight);
        }
        if bias + blocked < best.0 {
            best = (bias + blocked, lane);
        }
    }
    best.1
}

/// The speed from which he can both cancel the drift that dodging has left him with, and stop on his goal.
fn speed_despite_drift(agent: &Agent, wish: &Leg, weight: f32) -> MetresPerSecond {
    let drift = agent.velocity.normalize_or_zero().perp_dot(wish.direction) * weight;
    let to_stop = (2.0 * agent.max_acceleration() * wish.remaining / drift.hypot(1.0)).sqrt();
    // On a straight run to a queued point he does not mean to stop, and there is nothing to cancel.
    if drift.abs() < 0.1 || wish.speed * wish.speed > 2.0 * agent.max_acceleration() * wish.remaining {
        f32::INFINITY
    } else {
        to_stop
    }
}
