use bevy::prelude::*;
use touchline_steering::behaviors::{Context, Flee, MatchVelocity, Navigate};
use touchline_steering::prelude::*;

use crate::bridges::every_bridge;
use crate::rig::*;

#[test]
fn an_entity_that_is_not_steered_is_chased_by_id_or_by_name() {
    for bridge in every_bridge() {
        for by_name in [false, true] {
            let mut host = Host::new(bridge);
            host.wall(v(1.0, 8.0), at(5.0, 0.0));
            let ship = host.spawn(at(10.0, 0.0));
            let hero = host.spawn((Name::new("hero"), at(0.0, 1.0), ChildOf(ship)));
            let target = if by_name { Target::Player("hero".into()) } else { hero.into() };
            let chaser = host.body(0.35, Steer(Behavior::from(Navigate::default()).targeting(target)));
            host.watch(3.0, |host| host.put(ship, host.place(ship) + v(0.05, 0.0)));
            host.seconds(5.0);
            host.assert_arrived(chaser, v(19.0, 1.0), 0.1);
        }
    }
}

#[test]
fn chasers_stop_round_a_hero_who_has_a_body() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let hero = host.body(0.6, at(10.0, 0.0));
        if bridge.name == NO_PHYSICS.name {
            host.entity(hero).insert(Bystander);
        }
        let pack = [-3.0, 0.0, 3.0].map(|y| host.body(0.35, (at(0.0, y), Steer::chase(hero))));
        host.seconds(8.0);
        assert!(host.place(hero).distance(v(10.0, 0.0)) < 1e-3);
        for chaser in pack {
            assert!(host.place(chaser).distance(v(10.0, 0.0)) > 0.95);
            host.assert_arrived(chaser, v(10.0, 0.0), 2.0);
        }
    }
}

#[test]
fn a_large_chaser_reaches_a_small_hero_in_a_corner() {
    let mut host = Host::new(NO_PHYSICS);
    host.record::<Unreachable>();
    host.wall(v(1.0, 10.0), at(10.5, 0.0));
    host.wall(v(10.0, 1.0), at(6.0, 3.5));
    let hero = host.body(0.3, (at(9.7, 2.7), Bystander));
    let ogre = host.body(0.8, Steer::chase(hero));
    host.seconds(6.0);
    host.assert_arrived(ogre, v(9.7, 2.7), 1.8);
    assert!(host.heard::<Unreachable>().is_empty());
}

#[test]
fn a_targets_velocity_is_worked_out_at_any_frame_rate_and_a_teleport_is_no_speed() {
    for rate in [30.0, 60.0, 144.0] {
        let mut host = Host::new(NO_PHYSICS);
        host.frames_a_second(rate);
        let hero = host.spawn(at(0.0, 0.0));
        let shadow = host.spawn((at(0.0, 9.0), Steer(Behavior::from(MatchVelocity::default()).targeting(hero))));
        let stroll = |host: &mut Host| host.put(hero, host.place(hero) + v(3.0 / rate, 0.0));
        host.watch(3.0, stroll);
        host.put(hero, v(0.0, -500.0));
        host.app.update();
        host.watch(1.0, |host| {
            stroll(host);
            let velocity = host.get::<Velocity>(shadow).linear;
            assert!(velocity.distance(v(3.0, 0.0)) < 0.9, "{velocity} at {rate}");
        });
    }
}

#[test]
fn when_his_target_is_despawned_he_says_so_once_and_stops() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        host.record::<TargetLost>();
        let prey = host.body(0.35, (at(20.0, 0.0), Goal(v(60.0, 0.0))));
        let hunter = host.body(0.35, Steer::chase(prey));
        host.seconds(1.0);
        host.entity(prey).despawn();
        let newcomer = host.spawn(at(-10.0, 0.0));
        host.seconds(2.0);
        let lost: Vec<_> = host.heard::<TargetLost>().iter().map(|lost| (lost.entity, lost.target.clone())).collect();
        assert_eq!(lost, [(hunter, Target::Entity(prey))]);
        let places = host.trace(hunter, 0.2);
        assert!(places[0].distance(places[11]) < 1e-3 && *host.get::<Status>(hunter) == Status::Idle);
        host.entity(hunter).insert(Steer::chase(newcomer));
        host.seconds(5.0);
        host.assert_arrived(hunter, v(-10.0, 0.0), 0.06);
    }
}

#[test]
fn a_name_passes_to_the_next_entity_that_has_it() {
    let mut host = Host::new(NO_PHYSICS);
    let first_life = host.spawn((Name::new("hero"), at(-1.0, 0.0)));
    let coward = host.spawn(Steer(Behavior::from(Flee::default()).targeting(Target::Player("hero".into()))));
    host.seconds(1.0);
    assert!(host.get::<Velocity>(coward).linear.x > 1.0);
    host.entity(first_life).despawn();
    host.seconds(2.0);
    host.spawn((Name::new("hero"), at(100.0, 0.0)));
    host.seconds(1.0);
    assert!(host.get::<Velocity>(coward).linear.x < -1.0);
}

#[test]
fn a_behaviour_of_the_games_own_can_look_for_any_entity() {
    let mut host = Host::new(NO_PHYSICS);
    let lamp = host.spawn(at(0.0, 50.0));
    let to_the_lamp = move |context: &mut Context| {
        context.find(&lamp.into()).map_or(Steering::IDLE, |lamp| Steering::push(lamp.position - context.agent.position))
    };
    let moth = host.spawn(Steer(Behavior::custom("to the lamp", to_the_lamp)));
    host.seconds(1.0);
    assert!(host.get::<Velocity>(moth).linear.distance(v(0.0, 50.0 / 75.0)) < 0.04);
}
