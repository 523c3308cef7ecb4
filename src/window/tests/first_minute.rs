use bevy::prelude::*;
use bevy_egui::egui::accesskit::Role;

use super::rig::Rig;
use crate::art::Shape;
use crate::drill::play::Scene;
use crate::session::{Action, Actions, Opening, Preferences, Screen};
use crate::sim::Clock;
use crate::view::{Picture, Sketches, View};

const GRASS: Vec2 = Vec2::new(2.0, 14.0);

#[test]
fn the_opening_pitch_has_the_width_of_the_window_and_four_sliders() {
    let rig = Rig::playing("warm-up");
    assert_eq!((rig.get::<View>().area.width(), rig.count(Role::Slider)), (1280.0, 4));
    assert!(rig.count(Role::Button) <= 12);
}

#[test]
fn one_tip_shows_at_a_time_and_a_learnt_one_does_not_come_back() {
    let mut rig = Rig::playing("warm-up");
    assert!(rig.shows("Click the grass") && !rig.shows("Drag a slider"));
    rig.click(GRASS);
    assert!(!rig.shows("Click the grass") && rig.shows("Drag a slider"));
    rig.press("×");
    rig.key("m");
    let rig = rig.restarted();
    assert!(rig.shows("Click the ball") && rig.get::<Preferences>().muted);
}

#[test]
fn a_longer_arrival_distance_is_drawn_and_brings_them_in_later() {
    let left_after_four_seconds = |distance: f32| {
        let mut rig = Rig::playing("warm-up");
        let tune = format!("Tune(parameter: arrival_distance, value: {distance})").parse().unwrap();
        rig.world().resource_mut::<Actions>().push(Action::Give(tune));
        rig.click(rig.shown_at("Eight"));
        rig.click(GRASS);
        let is_the_ring = |shape: &Shape| matches!(shape, Shape::Stroke { points, .. } if points.iter().all(|point| (point.distance(GRASS) - distance).abs() < 0.01));
        assert!(rig.get::<Sketches>().under.shapes.iter().any(is_the_ring));
        rig.wait(4.2);
        rig.shown_at("Eight").distance(GRASS)
    };
    assert!(left_after_four_seconds(24.0) > left_after_four_seconds(4.0) + 2.0);
}

#[test]
fn a_goal_in_a_match_is_replayed_while_play_waits_and_the_camera_follows_until_it_is_moved() {
    let text = r#"(players: [(name: "N", at: (40, 0), accuracy: 1), (team: B, at: (0, 20), role: Forward)],
        ball: (at: (40.6, 0), holder: "N"), rules: (kick_off: false), orders: [(when: Time(2), order: Shoot)])"#;
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    rig.wait(1.9);
    let visible = rig.get::<View>().visible();
    assert!(visible.contains(Vec2::new(52.5, 0.0)) && !visible.contains(Vec2::new(-30.0, 0.0)));
    rig.wait(3.6);
    let tick = rig.get::<Clock>().tick;
    assert_eq!((rig.screen(), rig.get::<Picture>().score), (Screen::Reel, [0, 0]));
    rig.wait(1.0);
    assert_eq!(rig.get::<Scene>().ticks_done, tick);
    rig.click(Vec2::new(45.0, 0.0));
    rig.wait(1.0);
    assert!(rig.screen() == Screen::Pitch && rig.get::<Picture>().score == [1, 0] && rig.get::<Clock>().tick > tick);

    rig.key("f");
    rig.wait(1.0);
    assert!(rig.get::<View>().visible().contains(Vec2::new(-52.5, 0.0)));
    rig.press("Follow play");
    assert!(rig.get::<View>().is_following);
}

#[test]
fn a_tab_chosen_during_a_replay_stays_open() {
    let text = r#"(players: [(name: "N", at: (45, 0))], ball: (at: (45.6, 0), holder: "N"), orders: [(order: Shoot(aim: 0))])"#;
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    rig.wait(3.5);
    assert_eq!(rig.screen(), Screen::Reel);
    rig.press("Course");
    rig.wait(5.0);
    assert!(rig.screen() == Screen::Pitch && rig.shows("The course"));
}
