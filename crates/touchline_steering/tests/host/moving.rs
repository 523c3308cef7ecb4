use bevy::prelude::*;
use touchline_steering::agent::Integrator;
use touchline_steering::plugin::Integration;
use touchline_steering::prelude::*;

use crate::bridges::every_bridge;
use crate::rig::*;

#[test]
fn a_goal_alone_sends_an_entity() {
    for bridge in every_bridge() {
        for rate in [30.0, 60.0, 144.0] {
            let mut host = Host::new(bridge);
            host.frames_a_second(rate);
            let runner = host.body(0.35, (Name::new("sound"), Goal(v(8.0, 6.0))));
            host.seconds(8.0);
            host.assert_arrived(runner, v(8.0, 6.0), 0.06);
        }
    }
    assert_eq!(warnings_about("(sound)"), [""; 0]);
}

#[test]
fn each_of_the_four_components_has_its_say() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let limits = (MaxSpeed(4.0), MaxSteeringForce(150.0), ArrivalDistance(16.0));
        let runner = host.body(0.35, (Goal(v(30.0, 0.0)), limits));
        let places = host.trace(runner, 16.0);
        let speed_at = |frame: usize| (places[frame + 6].x - places[frame - 6].x) * 5.0;
        let speed_with = |left: f32| speed_at(places.iter().position(|place| place.x > 30.0 - left).unwrap());
        // 150 N on 75 kg for a second; then the limit; then even slowing, which leaves half the speed for the last quarter.
        assert!((speed_at(60) - 2.0).abs() < 0.1, "{}", speed_at(60));
        assert!((speed_with(18.0) - 4.0).abs() < 0.05, "{}", speed_with(18.0));
        assert!((speed_with(4.0) - 2.0).abs() < 0.1, "{}", speed_with(4.0));
        host.assert_arrived(runner, v(30.0, 0.0), 0.06);
    }
}

#[test]
fn the_child_of_a_moved_turned_and_scaled_parent_reaches_a_goal_in_the_world() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let level = host.spawn(at(30.0, -10.0).with_rotation(Quat::from_rotation_z(2.0)).with_scale(Vec3::splat(2.0)));
        let room = host.spawn((at(1.0, 2.0).with_rotation(Quat::from_rotation_z(-0.5)), ChildOf(level)));
        let runner = host.body(0.2, (Transform::from_xyz(1.0, 0.0, 3.0), ChildOf(room), Goal(v(20.0, 0.0))));
        host.seconds(6.0);
        host.assert_arrived(runner, v(20.0, 0.0), 0.06);
        assert_eq!(host.get::<Transform>(runner).translation.z.round(), 3.0);
    }
}

#[test]
fn he_faces_his_way_in_the_world_unless_he_is_upright() {
    let mut host = Host::new(NO_PHYSICS);
    let parent = host.spawn(Transform::from_rotation(Quat::from_rotation_z(1.0)));
    let turning = host.spawn((ChildOf(parent), Goal(v(0.0, 50.0))));
    let upright = host.spawn((at(5.0, 0.0), Upright, Goal(v(5.0, 50.0))));
    let idle = host.spawn((at(10.0, 0.0).with_rotation(Quat::from_rotation_z(std::f32::consts::PI)), Steer::default()));
    host.seconds(1.0);
    for (entity, facing) in [(turning, Vec2::Y), (upright, Vec2::X), (idle, Vec2::NEG_X)] {
        assert!(host.get::<GlobalTransform>(entity).right().truncate().distance(facing) < 1e-3);
    }
}

#[test]
fn a_body_with_a_sprite_under_it_keeps_its_speed_when_frames_are_longer_than_ticks() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let runner = host.body(0.35, (Goal(v(100.0, 0.0)), children![Transform::default()]));
        let places = host.trace(runner, 6.0);
        let speed = (places[359].x - places[119].x) / 4.0;
        assert!((speed - 8.0).abs() < 0.05, "{speed}");
    }
}

#[test]
fn every_integrator_gets_there() {
    for bridge in every_bridge() {
        for integrator in [Integrator::NewtonEuler, Integrator::SecondOrder] {
            let mut host = Host::new(bridge);
            let runner = host.body(0.35, (Goal(v(10.0, 0.0)), Integration(integrator)));
            host.seconds(5.0);
            host.assert_arrived(runner, v(10.0, 0.0), 0.06);
        }
    }
}

#[test]
fn with_advice_only_the_game_moves_him() {
    #[derive(Component)]
    struct Walking;

    for bridge in
        every_bridge().into_iter().filter(|bridge| !bridge.name.contains("dynamic") && !bridge.name.contains("own"))
    {
        let mut host = Host::with(bridge, |app| {
            app.add_systems(Update, |time: Res<Time>, mut walker: Single<(&Advice, &mut Transform), With<Walking>>| {
                let step = walker.0.velocity * time.delta_secs();
                walker.1.translation += step.extend(0.0);
            });
        });
        let walker = host.body(0.35, (Advice::default(), Goal(v(10.0, 0.0))));
        host.seconds(0.75);
        let advice = host.get::<Advice>(walker);
        assert_eq!(host.place(walker), Vec2::ZERO);
        assert!(
            advice.velocity.distance(v(5.0, 0.0)) < 0.15 && advice.force.distance(v(500.0, 0.0)) < 0.1,
            "{advice:?}"
        );
        host.entity(walker).insert(Walking);
        host.seconds(4.0);
        host.assert_arrived(walker, v(10.0, 0.0), 0.06);
    }
}

#[test]
fn after_a_teleport_he_finds_his_way_from_where_he_is() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        host.wall(v(1.0, 10.0), at(5.0, 0.0));
        host.wall(v(10.0, 1.0), at(10.0, 10.0));
        let runner = host.body(0.35, Goal(v(10.0, 0.0)));
        host.seconds(0.5);
        host.put(runner, v(10.0, 20.0));
        let places = host.trace(runner, 9.0);
        assert!(places[2].distance(v(10.0, 20.0)) < 0.3, "{}", places[2]);
        assert!(places[2..].iter().all(|place| (place.y - 10.0).abs() > 0.5 || (place.x - 10.0).abs() > 5.2));
        host.assert_arrived(runner, v(10.0, 0.0), 0.06);
    }
}

#[test]
fn orders_given_again_on_every_frame_change_nothing() {
    let mut host = Host::new(NO_PHYSICS);
    host.wall(v(1.0, 10.0), at(5.0, 0.0));
    let runner = host.spawn(at(0.0, 0.0));
    host.watch(7.0, |host| _ = host.entity(runner).insert((Steer::default(), Goal(v(10.0, 0.0)))));
    host.assert_arrived(runner, v(10.0, 0.0), 0.06);
}
