//! The ball's travel over a tick, with its height.

use bevy::prelude::*;
use touchline_steering::plugin::{Ball, Elevation, Radius, TickSet, Velocity};
use touchline_steering::units::Metres;

use super::judging::Judging;

/// What events and output call the ball.
pub(crate) const BALL: &str = "ball";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<TrackedBall>();
    app.add_systems(FixedUpdate, (find_ball.in_set(TickSet::Decide), follow_ball.in_set(Judging::Ball)));
}

/// `z` is the height of its lowest point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BallState {
    pub entity: Entity,
    pub position: Vec3,
    pub velocity: Vec3,
    pub radius: Metres,
    /// Where the tick found it.
    pub before: Vec3,
}

/// The ball, if there is one: as sensed, and from `Judging::Ball` on as the tick has left it.
#[derive(Resource, Debug, Default)]
pub(crate) struct TrackedBall(pub Option<BallState>);

type Balls<'w, 's> =
    Query<'w, 's, (Entity, &'static Transform, &'static Velocity, &'static Elevation, &'static Radius), With<Ball>>;

pub(super) fn find_ball(mut tracked: ResMut<TrackedBall>, balls: Balls) {
    tracked.0 = balls.iter().next().map(|(entity, transform, velocity, elevation, radius)| {
        let position = transform.translation.with_z(elevation.height);
        BallState {
            entity,
            position,
            velocity: velocity.linear.extend(elevation.climb),
            radius: radius.0,
            before: position,
        }
    });
}

fn follow_ball(mut tracked: ResMut<TrackedBall>, balls: Balls) {
    if let Some(ball) = &mut tracked.0
        && let Ok((_, transform, velocity, elevation, _)) = balls.get(ball.entity)
    {
        ball.position = transform.translation.with_z(elevation.height);
        ball.velocity = velocity.linear.extend(elevation.climb);
    }
}
