//! Another game's own entities, steered with no pitch and no physics: moths that circle a wandering lamp.

use bevy::prelude::*;
use touchline_steering::behaviors::{Context, Separation};
use touchline_steering::prelude::*;

fn main() {
    App::new().add_plugins((DefaultPlugins, SteeringPlugin)).add_systems(Startup, spawn).run();
}

/// A custom behaviour is a function of the context. This one orbits whatever is called "lamp".
fn orbit(context: &mut Context) -> Steering {
    let Some(lamp) = context.find(&Target::Player("lamp".into())) else { return Steering::IDLE };
    let (inward, distance) = (lamp.position - context.agent.position).normalize_and_length();
    let desired = (inward.perp() + inward * (distance - 5.0) * 0.4).normalize_or_zero() * context.agent.max_speed;
    context.agent.steer_to(desired, context.dt)
}

fn spawn(mut commands: Commands) {
    commands.spawn((Camera2d, Transform::from_scale(Vec3::new(0.05, 0.05, 1.0))));
    let stroll = "Priority([StayInside(size: (40, 20)), Wander])".parse().expect("a valid behaviour");
    commands.spawn((Name::new("lamp"), Steer(stroll), MaxSpeed(2.0), Sprite::from_color(Color::WHITE, Vec2::ONE)));

    let flutter = Behavior::blend([(1.0, Behavior::custom("orbit", orbit)), (1.0, Separation::default().into())]);
    for moth in 0..40 {
        let sprite = Sprite::from_color(Color::srgb(1.0, 0.8, 0.3), Vec2::new(0.6, 0.25));
        commands.spawn((
            Steer(flutter.clone()),
            Mass(20.0),
            sprite,
            Transform::from_xyz(moth as f32 - 20.0, -12.0, 0.0),
        ));
    }
}
