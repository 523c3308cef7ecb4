use bevy::prelude::*;

use super::rig::Rig;
use crate::drill::Simulation;
use crate::record::Recorder;
use crate::session::{Opening, Pilot};
use crate::view::Picture;

const MOVE: &str = r#"(players: [(name: "Ann", at: (20, 0), accuracy: 1), (name: "Bea", at: (38, 12), accuracy: 1, control: 1),
    (name: "Cy", at: (10, -15))], ball: (at: (20.7, 0), holder: "Ann"))"#;

#[test]
fn keys_dribble_pass_and_score_and_the_recorded_orders_repeat_it_exactly() {
    let mut rig = Rig::open(Opening::Play(MOVE.parse().unwrap()));
    rig.tap(KeyCode::Enter);
    rig.hold(KeyCode::KeyD);
    rig.wait(1.5);
    assert!(rig.shown_at("Ann").x > 24.0 && rig.shown_at("ball").distance(rig.shown_at("Ann")) < 2.5);
    rig.tap(KeyCode::KeyJ);
    rig.release(KeyCode::KeyD);
    rig.wait(2.5);
    assert_eq!(rig.get::<Pilot>().place, Some(1));
    rig.tap(KeyCode::KeyK);
    rig.wait(1.8);
    assert_eq!(rig.get::<Picture>().score, [1, 0]);

    let (replay, mut again) = (rig.get::<Recorder>().replay(), Simulation::new(&rig.drill()));
    for tick in 1..replay.times.len() as u64 {
        replay.orders().filter(|(at, _)| *at == tick).for_each(|(_, order)| again.give(order));
        again.step();
    }
    assert!(again.bodies().eq(replay.bodies(replay.duration())));
}

#[test]
fn a_rebound_key_is_kept_and_steers_and_the_switch_key_picks_another_player() {
    let mut rig = Rig::playing("warm-up");
    rig.press("⚙");
    rig.press("W");
    rig.tap(KeyCode::KeyI);
    let mut rig = rig.restarted();
    let start = rig.shown_at("Nine");
    rig.tap(KeyCode::Enter);
    rig.hold(KeyCode::KeyW);
    rig.wait(0.5);
    assert_eq!(rig.shown_at("Nine"), start);
    rig.hold(KeyCode::KeyI);
    rig.wait(1.0);
    assert!(rig.shown_at("Nine").y > start.y + 2.0);

    let first = rig.get::<Pilot>().place;
    rig.tap(KeyCode::KeyQ);
    assert!(rig.get::<Pilot>().place.is_some_and(|place| Some(place) != first));
    rig.tap(KeyCode::Enter);
    assert!(!rig.get::<Pilot>().is_on);
}

#[test]
fn a_drill_that_counts_clicks_says_why_it_cannot_be_steered() {
    let mut rig = Rig::playing("tag");
    rig.tap(KeyCode::Enter);
    assert!(rig.has_said("no direct control") && !rig.get::<Pilot>().is_on);
}
