use bevy::prelude::*;

use super::rig::Rig;
use crate::football::Shootout;
use crate::session::{Opening, Schooling};
use crate::view::Picture;

#[test]
fn a_right_drag_sends_the_team_in_the_chosen_shape_facing_the_way_it_went() {
    let mut rig =
        Rig::open(Opening::Play("(players: [(at: (-9, 5)), (at: (-9, 0)), (at: (-9, -5))])".parse().unwrap()));
    rig.drag(Vec2::new(-14.0, 9.0), Vec2::new(-4.0, -9.0));
    rig.press("Wedge");
    rig.queue_drag(MouseButton::Right, Vec2::new(10.0, 0.0), Vec2::new(10.0, 12.0));
    rig.wait(8.0);
    let mut places = ["A1", "A2", "A3"].map(|name| rig.shown_at(name));
    places.sort_by(|a, b| a.x.total_cmp(&b.x));
    let [left, tip, right] = places;
    assert!(((left + tip + right) / 3.0).distance(Vec2::new(10.0, 0.0)) < 0.3);
    assert!(tip.y > left.y + 2.0 && (left.y - right.y).abs() < 0.2 && (tip.x - 10.0).abs() < 0.3, "{places:?}");
}

#[test]
fn generations_run_as_ghosts_and_then_the_winner_is_raced_for_no_medal() {
    let text = "(pitch: (length: 24, width: 16, goals: false), players: [(at: (-10, 2), behavior: FollowValues(finish: (10, 2)))])";
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    rig.press("Train from nothing");
    rig.wait_until(|rig| rig.get::<Schooling>().graduate.is_some());
    assert!(rig.get::<Picture>().ghosts.len() > 3 && rig.shown_at("A1") == Vec2::new(-10.0, 2.0));
    rig.press("Race the winner");
    rig.click(Vec2::new(11.0, 2.0));
    rig.wait(3.5);
    assert!(rig.get::<Picture>().ghosts[0].1.position.x > -9.0);
    rig.wait(5.0);
    assert!(rig.shows("You beat the trained one") && !rig.data_folder().join("results").exists());
}

#[test]
fn a_puzzle_can_be_trained_and_left_for_an_attempt_of_ones_own() {
    let mut rig = Rig::playing("brakes");
    rig.press("Train");
    rig.wait_until(|rig| !rig.get::<Schooling>().generations.is_empty());
    assert!(rig.shows("Watching generation 1 of"));
    rig.key("Space");
    rig.wait(2.5);
    assert!(rig.world().get_resource::<Schooling>().is_none() && rig.shown_at("Nine").x > -19.0);
}

#[test]
fn a_click_takes_a_penalty_and_the_keepers_notes_follow() {
    let mut rig = Rig::playing("lab-n-gram");
    for _ in 0..2 {
        rig.click(Vec2::new(50.0, 3.0));
        rig.wait(7.0);
    }
    assert!(rig.get::<Shootout>().taken.len() == 2 && rig.shows("He will go left"));
}

#[test]
fn each_form_of_decision_and_the_network_have_their_dock() {
    for scene in ["lab-decision-tree", "lab-state-machine", "lab-behavior-tree", "lab-utility", "lab-neural"] {
        let mut rig = Rig::playing(scene);
        rig.wait(0.2);
        assert!(rig.shows(if scene == "lab-neural" { "Network's network" } else { "How Defender decides" }), "{scene}");
    }
}

#[test]
fn a_slider_changes_a_decision_which_outlives_a_retry_and_can_be_saved() {
    let text = r#"(players: [(name: "Guard", team: B, at: (0, 0),
        decides: If(Near(Point(10, 0), distance: 9.9), then: Do(Sprint(target: Point(10, 0)))))], shelf: Lab(1))"#;
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    rig.wait(1.0);
    assert!(rig.shows("within 9.9 m") && rig.shown_at("Guard") == Vec2::ZERO);
    rig.click_first_slider();
    rig.key("r");
    rig.wait(4.0);
    assert!(rig.shown_at("Guard").x > 9.0);
    rig.press("Save to drill");
    let saved = std::fs::read_to_string(rig.drill().0.source.path.as_ref().unwrap()).unwrap();
    assert!(saved.contains("distance: 25"), "{saved}");
}
