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
    let saved = files::list(&rig.data_folder().join("replays"), "replay").remove(0);
    assert!(Replay::open(&saved).unwrap().duration() >= 2.0);

    rig.queue(FileDragAndDrop::DroppedFile { window: Entity::PLACEHOLDER, path_buf: saved });
    rig.wait(0.5);
    assert!(rig.screen() == Screen::Review && (rig.shown_at("Ann").x - 2.5).abs() < 0.2);
    rig.press("Close review");
    assert_eq!((rig.screen(), rig.drill().0.source.stem().as_str()), (Screen::Pitch, "warm-up"));
}
