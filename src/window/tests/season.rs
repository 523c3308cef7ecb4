use bevy::prelude::*;

use super::rig::Rig;
use crate::season::{Season, SeasonFile};
use crate::session::{League, Menu, Pace, Screen};
use crate::view::Picture;

fn with_halves_of(seconds: f32) -> Rig {
    let mut rig = Rig::playing("warm-up");
    let shorten = |season: &mut Season| {
        (season.seed, season.half_time) = (3, seconds);
        Ok(())
    };
    SeasonFile::new(&rig.data_folder()).change(shorten).unwrap();
    rig.press("Season");
    rig
}

fn season(rig: &Rig) -> Season {
    rig.get::<League>().season.clone().unwrap().unwrap()
}

#[test]
fn a_medal_buys_skill_that_is_there_in_the_match_whose_result_is_kept() {
    let mut rig = with_halves_of(8.0);
    rig.press("Sprint");
    rig.click(Vec2::new(20.0, 0.0));
    rig.wait(8.0);
    assert!(rig.shows("Next (N)"));
    rig.press("Back to the season");
    assert_eq!(season(&rig).unspent, 3);
    rig.press("Buy: 1");
    assert_eq!((season(&rig).unspent, season(&rig).squad[4].skill_level), (2, 1));

    rig.press("Coach it");
    assert_eq!(rig.drill().0.players[4].tuning.skill().accuracy, 0.68);
    rig.key("Space");
    rig.key("r");
    assert!(rig.has_said("cannot be started again"));
    rig.wait(15.0);
    rig.wait_until(|rig| rig.shows("Match report"));
    rig.settle();
    rig.press("Match report");
    rig.wait_until(|rig| rig.shows("Possession"));
    let rig = rig.restarted();
    assert_eq!((season(&rig).round(), season(&rig).unspent), (1, 2));
}

#[test]
fn a_skipped_match_has_highlights_that_lead_back_to_its_report() {
    let mut rig = with_halves_of(60.0);
    rig.press("Skip");
    rig.wait_until(|rig| rig.shows("Possession"));
    rig.choose("Highlights");
    assert_eq!(rig.screen(), Screen::Reel);
    rig.wait(1.0);
    rig.tap(KeyCode::Escape);
    assert_eq!(*rig.get::<State<Menu>>().get(), Menu::Season);
    rig.press("Continue");
    assert!(rig.shows("Round 2 of 10"));
}

#[test]
fn a_match_that_is_left_is_played_out_from_there_and_cannot_be_had_again() {
    let mut rig = with_halves_of(8.0);
    rig.press("Play");
    rig.key("Space");
    rig.wait(4.5);
    rig.hold(KeyCode::KeyW);
    rig.wait(1.5);
    rig.key("Space");
    let (time, poses) = (rig.get::<Picture>().time, rig.get::<Picture>().poses.clone());
    rig.press("Pitch");
    rig.wait_until(|rig| rig.get::<League>().report.is_some());
    let played = &rig.get::<League>().report.as_ref().unwrap().own;
    assert!(time > 3.0 && played.poses_at(time) == poses && played.duration() >= 16.0);
    assert_eq!(season(&rig).round(), 1);
}

#[test]
fn whoever_is_steering_gets_a_break_at_half_time() {
    let mut rig = with_halves_of(5.0);
    rig.press("Play");
    rig.key("Space");
    rig.wait(9.0);
    assert!(rig.get::<Pace>().paused && rig.get::<Picture>().turned && rig.has_said("the other way"));
}
