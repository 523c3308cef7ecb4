//! The numbers by which a lane is chosen.

use crate::units::{MetresPerSecond, Seconds};

/// How an agent weighs the lanes. Costs count against 1 for a lane that is blocked at once.
pub(super) struct Manner {
    pub detour_cost: f32,
    pub sidestep_cost: f32,
    pub left_cost: f32,
    pub swerve_cost: f32,
    pub slow_cost: f32,
    /// Everyone bearing right as a `crowd` of so many closes in is what turns a jam into a roundabout.
    pub roundabout_cost: f32,
    pub crowd: f32,
    /// The more so when it has slowed him with a long way to go: a great crowd that stops turning locks solid.
    pub crush_cost: f32,
    /// He slows if even the best lane is blocked within this.
    pub braking_time: Seconds,
    /// How much more a sideways drift counts than the same speed toward the goal: with his way free, and with
    /// someone on it. Slowing for it lets that one go by, where they would otherwise run on side by side.
    pub drift_weights: [f32; 2],
    /// Near the goal a wide turn is taken slowly, or it becomes a lap: at this speed, and more for each metre left.
    pub lap_speed: MetresPerSecond,
    pub lap_speed_each_metre: f32,
    /// The look round shrinks in a crowd, to take in about this many people.
    pub people_seen: f32,
}

/// For one who must touch nobody. The numbers were found by a search over rings, ranks and fields of blocks.
pub(super) const CAREFUL: Manner = Manner {
    detour_cost: 1.0,
    sidestep_cost: 0.025,
    left_cost: 0.2,
    swerve_cost: 0.037,
    slow_cost: 0.42,
    roundabout_cost: 0.72,
    crowd: 5.0,
    crush_cost: 1.7,
    braking_time: 0.0,
    drift_weights: [7.5, 14.0],
    lap_speed: 1.3,
    lap_speed_each_metre: 0.09,
    people_seen: 13.5,
};

/// For one who accepts a bump. He keeps his pace, but has no guard to brake for him.
pub(super) const BRUSQUE: Manner = Manner {
    detour_cost: 0.75,
    sidestep_cost: 0.05,
    left_cost: 0.1,
    swerve_cost: 0.04,
    slow_cost: 100.0,
    roundabout_cost: 1.15,
    crowd: 8.0,
    crush_cost: 0.0,
    braking_time: 0.35,
    drift_weights: [0.0; 2],
    lap_speed: 0.55,
    lap_speed_each_metre: 0.2,
    people_seen: 18.0,
};
