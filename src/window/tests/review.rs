use bevy::prelude::*;
use touchline_steering::plugin::Clock;

use super::rig::Rig;
use crate::files;
use crate::record::Replay;
use crate::session::{Opening, Screen};
use crate::view::{Picture, Sketches};

/// Two seconds of a run along +x at 5 m/s, under review.
fn reviewing() -> Rig {
    let text = r#"(players: [(name: "Ann", at: (0, 0), goal: (50, 0), behavior: Direct, max_speed: 5)])"#;
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    rig.wait(2.0);
    rig.press("Review");
    assert_eq!(rig.screen(), Screen::Review);
    rig
}

#[test]
fn a_review_plays_the_run_again_and_closing_it_finds_the_play_where_it_was_left() {
    let mut rig = reviewing();
    let left_at = rig.get::<Clock>().tick;
    rig.wait(1.0);
    rig.key("Space");
    let time = rig.get::<Picture>().time;
    assert!((1.0..1.2).contains(&time) && (rig.shown_at("Ann").x - 5.0 * time).abs() < 0.01);
    rig.key(",");
    assert!((time - rig.get::<Picture>().time - 0.02).abs() < 1e-3);

    assert!(rig.get::<Sketches>().under.shapes.is_empty());
    rig.click(rig.shown_at("Ann"));
    assert!(!rig.get::<Sketches>().under.shapes.is_empty());

    rig.key("Escape");
    assert_eq!((rig.screen(), rig.get::<Clock>().tick), (Screen::Pitch, left_at));
    assert!((rig.shown_at("Ann").x - 0.1 * left_at as f32).abs() < 0.01);
}

#[test]
fn play_from_here_opens_that_moment_paused() {
    let mut rig = reviewing();
    rig.wait(1.0);
    rig.key("Space");
    let then = rig.shown_at("Ann");
    rig.press("Play from here");
    assert_eq!((rig.screen(), rig.get::<Clock>().tick), (Screen::Pitch, 0));
    assert!(rig.shown_at("Ann").distance(then) < 0.01);
}

#[test]
fn a_saved_replay_opens_when_dropped_on_the_window_and_closes_to_the_warm_up() {
    let mut rig = reviewing();
    rig.control_key("s");
    rig.wait_until(|rig| rig.has_said("Saved to"));
    rig.wait(0.2);
    let saved = files::list(&rig.data_folder().join("replays"), "replay").remove(0);
    assert!(Replay::open(&saved).unwrap().duration() >= 2.0);

    rig.queue(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: saved });
    rig.wait_until(|rig| rig.get::<Picture>().time < 0.1);
    rig.wait(0.5);
    assert!(rig.screen() == Screen::Review && (rig.shown_at("Ann").x - 2.5).abs() < 0.2);
    rig.press("Close");
    assert_eq!((rig.screen(), rig.drill().0.source.stem().as_str()), (Screen::Pitch, "warm-up"));
}

#[test]
fn tracking_that_is_unclear_is_asked_about_and_a_team_can_be_corrected() {
    let mut rig = Rig::playing("warm-up");
    let path = rig.data_folder().join("clip.csv");
    std::fs::write(&path, "frame,team,id,x,y\n0,home,9,-10,-9\n0,away,4,20,9\n25,home,9,-5,-9\n25,away,4,20,9\n")
        .unwrap();
    rig.queue(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: path });
    rig.wait_until(|rig| rig.shows("how many frames make a second"));
    rig.settle();
    rig.press("Open");
    rig.wait_until(|rig| rig.screen() == Screen::Review);
    rig.wait(1.5);
    assert!(rig.shows("metres from the centre spot") && rig.shows("5.0 m/s"));

    rig.click(Vec2::new(20.0, 9.0));
    assert!(rig.shows("Speed of B 4"));
    rig.press("B 4 plays for Yellow");
    rig.wait_until(|rig| rig.shows("A 4"));
    assert_eq!(rig.get::<Picture>().time, 1.0);
}

#[test]
fn a_what_if_is_drawn_on_the_pitch_and_compared() {
    let text =
        r#"(players: [(name: "Ann", at: (30, 0)), (name: "Bea", at: (40, 9))], ball: (at: (30.7, 0), holder: "Ann"))"#;
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    rig.wait(0.5);
    rig.press("Review");
    rig.press("What if…");
    rig.drag(Vec2::new(40.0, 9.0), Vec2::new(45.0, -4.0));
    rig.click(Vec2::new(45.0, -4.0));
    assert!(rig.shown_at("Bea") == Vec2::new(45.0, -4.0) && rig.shows("The pass goes to Bea"));
    rig.press("Run 100 seeds");
    rig.wait_until(|rig| rig.shows("played 100 times"));
    rig.press("Play it");
    assert!(rig.screen() == Screen::Pitch && rig.drill().file().orders.len() == 1);
}
