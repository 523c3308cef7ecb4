//! Looking ahead: of sixteen directions round the wanted one, which runs free the longest?

use std::sync::LazyLock;

use bevy::math::Vec2;
use wide::f32x4;

use super::follow::Leg;
use super::outlook::Outlook;
use super::stages::KeepSpace;
use crate::agent::{Mark, skid};
use crate::units::{Degrees, Fraction, Metres, Seconds};

/// Right-hand turns are negative.
const TURNS: [Degrees; 16] = [0., -5., 5., -11., 11., -19., 19., -30., 30., -45., 45., -65., 65., -90., 90., -115.];
static LANES: LazyLock<[Vec2; 16]> = LazyLock::new(|| TURNS.map(|turn| Vec2::from_angle(turn.to_radians())));
/// Costs, against 1 for a lane that is blocked at once.
const DETOUR_COST: f32 = 0.75;
const LEFT_COST: f32 = 0.1;
const SWERVE_COST: f32 = 0.04;
/// Everyone bearing right as a crowd closes in is what turns a jam into a roundabout.
const ROUNDABOUT_COST: f32 = 1.15;
const CROWD: f32 = 8.0;
/// He slows if even the best lane is blocked within this.
const BRAKING_TIME: Seconds = 0.35;
/// The look round shrinks in a crowd, to take in about this many people.
const PEOPLE_SEEN: f32 = 18.0;
const RANGE: (Metres, Metres) = (3.0, 18.0);

/// The last choice, kept relative to the wanted direction until the next glance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lane {
    turn: Vec2,
    pace: Fraction,
    range: Metres,
}

impl Default for Lane {
    fn default() -> Self {
        Self { turn: Vec2::X, pace: 1.0, range: RANGE.1 }
    }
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
    pub fn choose(&mut self, wish: &Leg, space: &KeepSpace, rank: u32, outlook: &Outlook) {
        (self.turn, self.pace) = (Vec2::X, 1.0);
        if wish.speed == 0.0 {
            return;
        }
        let (agent, world) = (&outlook.agent, outlook.world);
        let horizon = space.horizon.min(wish.remaining / wish.speed).max(1e-3);
        let directions = LANES.map(|turn| turn.rotate(wish.direction));
        let column = |group: usize, axis: usize| {
            f32x4::from_array(std::array::from_fn(|lane| directions[group * 4 + lane][axis] * wish.speed))
        };
        let velocities: [[f32x4; 2]; 4] = std::array::from_fn(|group| [column(group, 0), column(group, 1)]);
        // One over the time to the first collision in each lane, which spares a division for every neighbour.
        let mut danger = [f32x4::ZERO; 4];
        // Room is for speed: at a walk he brushes past.
        let clearance =
            space.clearance * (agent.velocity.length_squared() / (agent.max_speed * agent.max_speed)).clamp(0.08, 1.0);
        let (mut seen, mut oncoming) = (0.0, 0.0);
        outlook.neighbors(
            self.range.min(space.horizon * 2.0 * agent.max_speed) + agent.radius + world.largest_radius,
            |id, other| {
                seen += 1.0;
                let touching = agent.radius + other.radius;
                let on_my_spot = other.position.distance_squared(wish.end) < touching * touching * 1.2
                    && other.velocity.length_squared() < 0.25;
                if on_my_spot || (rank > 0 && world.intents.get(id).is_some_and(|intent| intent.yields_to(rank))) {
                    return;
                }
                let offset = other.position - agent.position;
                oncoming +=
                    f32::from(u8::from((offset.dot(wish.direction) > 0.0) & (other.velocity.dot(offset) < 0.0)));
                // Someone standing close to the goal is given no more room than the goal leaves.
                let room = (touching + clearance)
                    .powi(2)
                    .min(other.position.distance_squared(wish.end).max(touching * touching) * 0.96);
                let outside = (offset.length_squared() - room).max(offset.length_squared() * 0.05).max(1e-9);
                let nearness = 1.0 / outside;
                for (danger, &[x, y]) in danger.iter_mut().zip(&velocities) {
                    let (x, y) = (x - other.velocity.x, y - other.velocity.y);
                    let closing = x * offset.x + y * offset.y;
                    let discriminant = closing * closing - (x * x + y * y) * outside;
                    // For a lane that leads away the sum is negative, and so loses to any danger.
                    *danger = danger
                        .fast_max(discriminant.simd_gt(f32x4::ZERO) & ((closing + discriminant.sqrt()) * nearness));
                }
            },
        );
        self.range = (self.range * (PEOPLE_SEEN / f32::max(seen, 1.0)).sqrt().clamp(0.6, 1.3)).clamp(RANGE.0, RANGE.1);
        let free = danger.map(|danger| (f32x4::ONE / danger).fast_min(f32x4::splat(horizon)).to_array());
        let free = free.as_flattened();
        if free[0] >= horizon {
            return;
        }

        let sight = (wish.speed * horizon).min(1.0 + agent.velocity.length_squared() * skid(agent));
        let roundabout = ROUNDABOUT_COST * (oncoming / CROWD).min(1.0).powi(2);
        let (speed, mut walls) = (agent.velocity.length(), false);
        world.obstacles.near(agent.position, agent.position, sight + agent.radius + 0.05, |_, _| walls = true);
        let mut best = (f32::INFINITY, 0);
        for (lane, turn) in LANES.iter().enumerate() {
            let swerve = (speed - agent.velocity.dot(directions[lane])) / wish.speed.max(speed);
            let bias = DETOUR_COST * (1.0 - turn.x)
                + 0.05 * turn.y.abs()
                + LEFT_COST * turn.y.max(0.0)
                + SWERVE_COST * swerve
                + roundabout * turn.y;
            let mut blocked = 1.0 - free[lane] / horizon;
            // The wanted direction comes from a route, which knows about obstacles already.
            if walls
                && lane > 0
                && bias + blocked < best.0
                && let Some((wall, _)) =
                    world.obstacles.cast(agent.position, directions[lane], agent.radius + 0.05, sight)
            {
                blocked = blocked.max(1.0 - wall / sight);
            }
            if bias + blocked < best.0 {
                best = (bias + blocked, lane);
            }
        }
        self.turn = LANES[best.1];
        if free[best.1] < horizon {
            self.pace = (free[best.1] / BRAKING_TIME).clamp(0.3, 1.0);
        }
        // Near the goal a wide turn is taken slowly, or it becomes a lap.
        self.pace = self.pace.min((0.55 + wish.remaining * 0.2 / (1.01 - self.turn.x)) / wish.speed);
    }
}
