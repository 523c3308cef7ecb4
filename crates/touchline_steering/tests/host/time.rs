use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings};
use bevy::prelude::*;
use bevy::state::app::StatesPlugin;
use touchline_steering::agent::Neighbor;
use touchline_steering::plugin::Sounds;
use touchline_steering::prelude::*;
use touchline_steering::senses::{Awareness, SHOUT, Senses, Sighting, Sound, Thing};

use crate::bridges::every_bridge;
use crate::rig::*;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Screen {
    #[default]
    Playing,
    Menu,
}

fn with_screens(app: &mut App) {
    app.add_plugins(StatesPlugin).init_state::<Screen>();
    app.configure_sets(FixedUpdate, SteeringSystems.run_if(in_state(Screen::Playing)));
}

fn go_to(host: &mut Host, screen: Screen) {
    host.app.world_mut().resource_mut::<NextState<Screen>>().set(screen);
}

#[test]
fn the_schedule_is_built_with_nothing_for_bevy_to_warn_of() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let strict = ScheduleBuildSettings { hierarchy_detection: LogLevel::Error, ..default() };
        let build =
            |world: &mut World, schedule: &mut Schedule| schedule.set_build_settings(strict).initialize(world).is_ok();
        assert!(host.app.world_mut().schedule_scope(FixedUpdate, build));
    }
}

#[test]
fn at_144_frames_a_second_every_frame_shows_the_same_step() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        host.frames_a_second(144.0);
        let runner = host.body(0.35, Goal(v(100.0, 0.0)));
        host.seconds(2.0);
        for pair in host.trace(runner, 1.0).windows(2) {
            let speed = (pair[1].x - pair[0].x) * 144.0;
            assert!((speed - 8.0).abs() < 0.1, "{speed}");
        }
    }
}

#[test]
fn smoothing_changes_nothing_but_what_is_drawn() {
    let ticks = |is_smoothed: bool| {
        let mut host = Host::new(NO_PHYSICS);
        host.frames_a_second(144.0);
        host.wall(v(1.0, 8.0), at(5.0, 0.0));
        let runner = host.spawn(Goal(v(10.0, 0.0)));
        if !is_smoothed {
            host.entity(runner).insert(Unsmoothed);
        }
        let mut sensed = Vec::new();
        host.watch(3.0, |host| sensed.extend(host.perception().agents().first().map(|agent| agent.position)));
        sensed
    };
    assert!(ticks(true) == ticks(false));
}

#[test]
fn a_push_on_every_frame_adds_to_his_own_running() {
    let mut host = Host::new(NO_PHYSICS);
    host.frames_a_second(144.0);
    let runner = host.spawn(Goal(v(1000.0, 0.0)));
    host.seconds(2.0);
    let start = host.place(runner);
    host.watch(1.0, |host| host.entity(runner).get_mut::<Transform>().unwrap().translation.x += 2.0 / 144.0);
    assert!((host.place(runner).x - start.x - 10.0).abs() < 0.05, "{}", host.place(runner) - start);
}

#[test]
fn while_the_clock_is_paused_or_the_state_is_another_he_stands_and_then_runs_on() {
    let pauses: [[fn(&mut Host); 2]; 2] = [
        [
            |host| host.app.world_mut().resource_mut::<Time<Virtual>>().pause(),
            |host| host.app.world_mut().resource_mut::<Time<Virtual>>().unpause(),
        ],
        [|host| go_to(host, Screen::Menu), |host| go_to(host, Screen::Playing)],
    ];
    for bridge in every_bridge() {
        for [pause, resume] in pauses {
            let mut host = Host::with(bridge, with_screens);
            let runner = host.body(0.35, Goal(v(30.0, 0.0)));
            host.seconds(1.5);
            pause(&mut host);
            host.seconds(0.1);
            let places = host.trace(runner, 5.0);
            assert!(places.iter().all(|place| place.distance(places[0]) < 1e-4));
            resume(&mut host);
            let places = host.trace(runner, 5.0);
            assert!(((places[12].x - places[6].x) * 10.0 - 8.0).abs() < 0.1, "{}", places[12] - places[6]);
            host.assert_arrived(runner, v(30.0, 0.0), 0.06);
        }
    }
}

#[test]
fn a_level_that_goes_with_its_state_leaves_nothing_in_the_next() {
    for bridge in every_bridge() {
        let mut host = Host::with(bridge, with_screens);
        host.wall(v(1.0, 30.0), (at(5.0, 0.0), DespawnOnExit(Screen::Playing)));
        host.body(0.35, (at(3.0, 0.0), Steer::default(), DespawnOnExit(Screen::Playing)));
        for screen in [Screen::Playing, Screen::Menu, Screen::Playing] {
            host.seconds(0.5);
            go_to(&mut host, screen);
        }
        let runner = host.body(0.35, Goal(v(10.0, 0.0)));
        assert!(host.trace(runner, 4.0).iter().all(|place| place.y.abs() < 1e-3));
        host.assert_arrived(runner, v(10.0, 0.0), 0.06);
    }
}

#[test]
fn a_sound_made_while_steering_is_off_is_not_heard_when_it_goes_on_again() {
    let is_heard = |screen: Screen| {
        let mut host = Host::with(NO_PHYSICS, with_screens);
        let guard = host.spawn((Steer::default(), Senses::default()));
        go_to(&mut host, screen);
        host.seconds(0.1);
        let bounce = Sighting::new(Thing::Ball, Neighbor::point(v(-5.0, 0.0), Vec2::ZERO));
        host.app.world_mut().resource_mut::<Sounds>().make(Sound::of(bounce, SHOUT));
        host.seconds(0.1);
        go_to(&mut host, Screen::Playing);
        host.seconds(0.1);
        host.get::<Awareness>(guard).of(Thing::Ball).is_some()
    };
    assert!(is_heard(Screen::Playing) && !is_heard(Screen::Menu));
}
