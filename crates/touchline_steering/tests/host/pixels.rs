use bevy::prelude::*;
use touchline_steering::behaviors::{FollowPath, Jump};
use touchline_steering::prelude::*;

use crate::bridges::every_bridge;
use crate::rig::*;

#[test]
fn what_is_left_out_gets_the_unit_and_what_is_given_does_not() {
    let mut host = Host::with(NO_PHYSICS, |app| _ = app.insert_resource(LengthUnit(20.0)));
    let unit = host.spawn((Goal(Vec2::X), MaxSteeringForce(500.0)));
    assert_eq!((host.get::<MaxSpeed>(unit).0, host.get::<Radius>(unit).0), (160.0, 7.0));
    assert_eq!((host.get::<ArrivalDistance>(unit).0, host.get::<StopDistance>(unit).0), (160.0, 1.0));
    assert_eq!((host.get::<MaxSteeringForce>(unit).0, host.get::<Mass>(unit).0), (500.0, 75.0));
}

#[test]
fn with_its_defaults_every_behaviour_runs_in_pixels_as_it_does_in_metres() {
    let run = |behavior: &Behavior, unit: f32| {
        let mut host = Host::with(NO_PHYSICS, |app| _ = app.insert_resource(LengthUnit(unit)));
        let mut behavior = behavior.clone();
        match &mut behavior {
            Behavior::FollowPath(FollowPath { points, .. }) => *points = vec![v(0.0, 3.0) * unit, v(9.0, 3.0) * unit],
            Behavior::FlowField(field) => field.angles = vec![vec![0.0, 90.0], vec![180.0, 40.0]],
            _ => {}
        }
        host.spawn((Solid::circle(unit), at(4.0 * unit, 0.5 * unit)));
        let other = host.spawn((at(2.0 * unit, 1.5 * unit), Goal(v(-5.0, -3.0) * unit)));
        let agent = host.spawn(Steer(behavior.targeting(other)));
        host.entity(agent).insert(Goal(v(9.0, 0.0) * unit));
        host.entity(agent).get_mut::<Velocity>().unwrap().linear = v(2.0, 0.0) * unit;
        host.seconds(2.0);
        host.place(agent) / unit
    };
    // Heights stay in metres, so a jump is the one thing that differs.
    for behavior in Behavior::all().into_iter().filter(|behavior| *behavior != Jump::default().into()) {
        let (metres, pixels) = (run(&behavior, 1.0), run(&behavior, 64.0));
        assert!(metres.distance(pixels) < 0.01, "{}: {metres} and {pixels}", behavior.name());
    }
}

#[test]
fn a_game_in_pixels_works_with_a_unit_or_with_numbers_of_its_own() {
    for bridge in every_bridge() {
        for (has_unit, rate) in [(true, 60.0), (false, 60.0), (false, 25.0)] {
            let mut host =
                Host::with(bridge, |app| _ = app.insert_resource(LengthUnit(if has_unit { 40.0 } else { 1.0 })));
            host.frames_a_second(rate);
            host.wall(v(20.0, 300.0), at(200.0, 0.0));
            let mut soldier = host.app.world_mut().spawn(Name::new("in pixels"));
            if !has_unit {
                soldier.insert((MaxSpeed(250.0), MaxSteeringForce(900.0), Mass(1.0), ArrivalDistance(80.0)));
            }
            (bridge.body)(soldier.insert(Goal(v(400.0, 0.0))), 14.0);
            let soldier = soldier.id();
            host.seconds(10.0);
            assert!((host.get::<Radius>(soldier).0 - 14.0).abs() < 1e-3);
            host.watch(0.5, |host| host.assert_arrived(soldier, v(400.0, 0.0), 2.1));
        }
    }
    assert_eq!(warnings_about("(in pixels)"), [""; 0]);
}
