use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use touchline_steering::behaviors::Sprint;
use touchline_steering::prelude::*;

use crate::support::*;

#[test]
fn an_agent_with_a_rigid_body_is_moved_by_rapier_and_stopped_by_its_walls() {
    let mut game = Game::among(&[]);
    game.0.insert_resource(TimestepMode::Fixed { dt: DT, substeps: 1 });
    game.0.add_plugins((TransformPlugin, RapierPhysicsPlugin::<NoUserData>::default().in_fixed_schedule()));
    game.0.finish();
    game.0.update();
    game.spawn(v(10.0, 0.0), Collider::cuboid(0.5, 20.0));
    let run_to = |goal: Vec2| (Steer(Sprint::default().into()), Goal(goal));
    let body = || (RigidBody::Dynamic, Collider::ball(0.35), GravityScale(0.0));
    let short_of_the_wall = game.spawn(v(0.0, -3.0), (run_to(v(5.0, -3.0)), body()));
    let into_the_wall = game.spawn(Vec2::ZERO, (run_to(v(20.0, 0.0)), body()));
    let ghost = game.spawn(v(0.0, 3.0), run_to(v(20.0, 3.0)));
    game.seconds(6.0);
    assert!(game.at(short_of_the_wall).distance(v(5.0, -3.0)) < 0.06);
    assert!((game.at(into_the_wall).x - 9.15).abs() < 0.06, "{}", game.at(into_the_wall));
    assert!(game.at(ghost).distance(v(20.0, 3.0)) < 0.06);
}
