//! Drawing what the agents see and do, with Bevy's gizmos.

use bevy::prelude::*;

use super::components::{Steer, Steered};
use super::mind::Mind;
use super::roster::Perception;
use crate::agent::Status;
use crate::geometry::Obstacle;
use crate::units::Seconds;

const VELOCITY: Color = Color::srgb(0.3, 0.85, 1.0);
const FORCE: Color = Color::srgb(1.0, 0.55, 0.2);
const OBSTACLE: Color = Color::srgb(1.0, 0.4, 0.75);
/// The arrow of a velocity shows where he would be after this long.
const LOOK_AHEAD: Seconds = 0.3;
/// The arrow of his whole force is this many radii long.
const FULL_FORCE: f32 = 3.0;
const ARC_STEPS: usize = 6;

/// Draws each agent's body and route in the colour of his status, his velocity in blue and his force in orange, and the
/// obstacles in pink. White is moving, green arrived, grey idle, yellow blocked and red unreachable.
#[derive(Default)]
pub struct SteeringGizmosPlugin;

impl Plugin for SteeringGizmosPlugin {
    fn build(&self, app: &mut App) {
        let draw = (draw_agents, draw_obstacles).run_if(resource_exists::<Perception>);
        app.init_gizmo_group::<SteeringGizmos>().add_systems(PostUpdate, draw.after(TransformSystems::Propagate));
    }
}

/// What [`SteeringGizmosPlugin`] draws. Reach it with `GizmoConfigStore::config_mut::<SteeringGizmos>()`.
#[derive(GizmoConfigGroup, Clone, Debug, Reflect)]
#[non_exhaustive]
pub struct SteeringGizmos {
    /// Each agent's radius.
    pub bodies: bool,
    /// The way still ahead.
    pub routes: bool,
    /// Velocity and force.
    pub forces: bool,
    /// As agents see them.
    pub obstacles: bool,
}

impl Default for SteeringGizmos {
    fn default() -> Self {
        Self { bodies: true, routes: true, forces: true, obstacles: true }
    }
}

fn colour_of(status: Status) -> Color {
    match status {
        Status::Idle => Color::srgb(0.6, 0.6, 0.6),
        Status::Moving => Color::WHITE,
        Status::Arrived => Color::srgb(0.4, 0.95, 0.45),
        Status::Blocked => Color::srgb(1.0, 0.9, 0.2),
        Status::Unreachable => Color::srgb(1.0, 0.25, 0.2),
    }
}

fn draw_agents(
    mut gizmos: Gizmos<SteeringGizmos>,
    agents: Query<(&GlobalTransform, &Steered, &Mind, &Status), With<Steer>>,
) {
    let shown = gizmos.config_ext.clone();
    for (transform, Steered { agent, force, .. }, mind, &status) in &agents {
        let at = transform.translation().truncate();
        if shown.bodies {
            gizmos.circle_2d(at, agent.radius, colour_of(status));
        }
        if shown.routes {
            gizmos.linestrip_2d(std::iter::once(at).chain(mind.way_ahead()), colour_of(status).with_alpha(0.35));
        }
        let push = *force / agent.max_force * FULL_FORCE * agent.radius;
        for (arrow, colour) in [(agent.velocity * LOOK_AHEAD, VELOCITY), (push, FORCE)] {
            if shown.forces && arrow.length() > agent.radius / 4.0 {
                gizmos.arrow_2d(at, at + arrow, colour).with_tip_length(agent.radius / 2.0);
            }
        }
    }
}

fn draw_obstacles(mut gizmos: Gizmos<SteeringGizmos>, perception: Res<Perception>) {
    if gizmos.config.enabled && gizmos.config_ext.obstacles {
        for obstacle in perception.obstacles.all() {
            gizmos.lineloop_2d(rim(obstacle), OBSTACLE);
        }
    }
}

/// Its corners, or for a rounded one its farthest point in each of many directions.
fn rim(obstacle: &Obstacle) -> Vec<Vec2> {
    let corners = obstacle.corners();
    if obstacle.radius == 0.0 {
        return corners.to_vec();
    }
    let farthest = |step: usize| {
        let turn = (step as f32 + 0.5) / ARC_STEPS as f32 * std::f32::consts::FRAC_PI_2;
        let outward = Vec2::from_angle(turn).rotate(obstacle.axis);
        let corner = corners.into_iter().max_by(|a, b| a.dot(outward).total_cmp(&b.dot(outward)));
        corner.unwrap_or(obstacle.centre) + outward * obstacle.radius
    };
    (0..4 * ARC_STEPS).map(farthest).collect()
}
