use bevy::prelude::*;
use touchline_steering::behaviors::{Flee, FollowPath, Hide, Pursue, Wander};
use touchline_steering::prelude::*;

use crate::rig::*;

type Mistake<'a> = &'a dyn Fn(&mut EntityWorldMut);

#[test]
fn each_mistake_is_named_once_with_its_cure() {
    let named = |name: &'static str| Steer(Behavior::default().targeting(Target::Player(name.into())));
    let mistakes: [(Mistake, &str); 17] = [
        (&|it| _ = it.insert((Goal(v(9.0, 0.0)), MaxSpeed(0.0))), "`MaxSpeed(0)` and cannot move"),
        (&|it| _ = it.insert((Goal(v(9.0, 0.0)), MaxSteeringForce(0.0))), "`MaxSteeringForce(0)` and cannot move"),
        (&|it| _ = it.insert((Goal(v(9.0, 0.0)), Mass(-1.0))), "`Mass(-1)`"),
        (&|it| _ = it.insert((Goal(v(900.0, 0.0)), MaxSpeed(200.0), MaxSteeringForce(300.0))), "needs 50 s"),
        (&|it| _ = it.insert((Goal(v(900.0, 0.0)), Radius(16.0))), "LengthUnit"),
        (&|it| _ = it.insert(Goal(Vec2::NAN)), "a real point"),
        (&|it| _ = it.insert((Goal(v(9.0, 0.0)), at(f32::NAN, 0.0))), "somewhere real"),
        (
            &|it| _ = it.insert((Goal(v(9.0, 0.0)), Steer(Wander::default().into()))),
            "(Wander) steers by something else",
        ),
        (&|it| _ = it.insert(Waypoints(vec![Vec2::X])), "first point its `Goal`"),
        (&|it| _ = it.insert(Steer(Pursue::default().into())), "Behavior::targeting"),
        (&|it| _ = it.insert(Steer(Hide::default().into())), "Perception::cursor"),
        (&|it| _ = it.insert(Steer(Flee::default().into())), "nothing to run from"),
        (&|it| _ = it.insert(Steer(FollowPath::default().into())), "no points"),
        (&|it| _ = it.insert(named("nobody")), "\"nobody\""),
        (&|it| _ = it.insert(Solid::polygon(&[v(0.0, 0.0), v(1.0, 1.0), v(1.0, 0.0), v(0.0, 1.0)])), "cross itself"),
        (&|it| _ = it.insert((Goal(v(90.0, 0.0)), Advice::default())), "Advice::velocity"),
        (
            &|it| {
                let parent = it.world_scope(|world| world.spawn(Transform::from_scale(Vec3::ZERO)).id());
                it.insert((Goal(v(9.0, 0.0)), ChildOf(parent)));
            },
            "scale other than zero",
        ),
    ];
    for (make, cure) in mistakes {
        let mut host = Host::new(NO_PHYSICS);
        make(&mut host.app.world_mut().spawn(Name::new("mistaken")));
        host.seconds(6.0);
        assert_warned_once("mistaken", cure);
    }
}

#[test]
fn a_target_that_is_nowhere_and_a_missing_plugin_are_named() {
    let mut host = Host::new(NO_PHYSICS);
    let idea = host.spawn(());
    host.spawn((Name::new("dreamer"), Steer::chase(idea)));
    host.seconds(1.0);
    assert_warned_once("dreamer", "Give that a `Transform`");

    let mut world = World::new();
    world.spawn((Name::new("forgotten"), Goal(Vec2::X)));
    world.spawn((Name::new("forgotten"), Goal(Vec2::X)));
    assert_warned_once("forgotten", "SteeringPlugin");
}

#[test]
fn a_mistake_made_a_thousand_times_names_five_entities() {
    let mut host = Host::new(NO_PHYSICS);
    for number in 0..1000 {
        host.spawn((Name::new("legion"), at(number as f32, 0.0), Goal(Vec2::NAN)));
    }
    host.seconds(1.0);
    assert_eq!(warnings_about("(legion)").len(), 5);
}

#[test]
fn no_number_makes_a_panic_or_keeps_a_sound_neighbour_from_his_goal() {
    let spoilers: [fn(&mut EntityWorldMut, f32); 10] = [
        |it, bad| _ = it.insert(MaxSpeed(bad)),
        |it, bad| _ = it.insert(MaxSteeringForce(bad)),
        |it, bad| _ = it.insert(Mass(bad)),
        |it, bad| _ = it.insert(Radius(bad)),
        |it, bad| _ = it.insert((ArrivalDistance(bad), StopDistance(bad))),
        |it, bad| _ = it.insert(Goal(v(bad, 4.0))),
        |it, bad| _ = it.insert(Velocity::linear(v(0.0, bad))),
        |it, bad| _ = it.insert(at(bad, 3.0)),
        |it, bad| _ = it.remove::<Steer>().insert((Bystander, at(bad, 3.0), Radius(bad))),
        |it, bad| {
            _ = it
                .remove::<Steer>()
                .insert((Solid::rectangle(bad, 0.1), at(0.0, 30.0).with_scale(Vec3::new(bad, 1.0, 1.0))))
        },
    ];
    for (kind, spoil) in spoilers.into_iter().enumerate() {
        for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, f32::MAX, 1e-30, 0.0, -1.0] {
            let mut host = Host::new(NO_PHYSICS);
            println!("spoiler {kind} with {bad}");
            host.wall(v(1.0, 5.0), at(5.0, 1.0));
            let (sound, spoilt) = (host.spawn(Goal(v(10.0, 0.0))), host.spawn((at(0.0, 3.0), Goal(v(10.0, 3.0)))));
            host.seconds(0.2);
            spoil(&mut host.entity(spoilt), bad);
            host.seconds(8.0);
            host.assert_arrived(sound, v(10.0, 0.0), 0.06);
        }
    }
}
