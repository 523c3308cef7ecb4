use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::plugin::Clock;

use super::rig::Rig;
use crate::art::Shape;
use crate::drill::file::Shelf;
use crate::files;
use crate::football::Strength;
use crate::session::{Menu, Screen};
use crate::view::{Picture, Sketches};

#[test]
fn the_first_drill_of_the_course_is_won_with_a_click_and_then_raced_against() {
    let mut rig = Rig::playing("warm-up");
    rig.press("Course");
    rig.choose("1. Sprint");
    assert!(rig.shows("Start  (Space)") && rig.get::<Clock>().tick == 0);

    // Beyond the gate, as the brief says.
    rig.click(Vec2::new(20.0, 0.0));
    rig.wait(8.0);
    assert!(rig.shows("Retry, and you race the ghost"));
    assert_eq!(files::list(&rig.data_folder().join("results"), "replay").len(), 1);

    rig.press("Retry (R)");
    rig.wait(2.0);
    assert_eq!(rig.get::<Picture>().ghosts.len(), 1);
    rig.key("n");
    assert_ne!(rig.drill().name(), "Sprint");
}

#[test]
fn a_match_kicks_off_as_it_was_set_up_and_takes_instructions() {
    let mut rig = Rig::playing("warm-up");
    for button in ["Match", "Elite", "1 min", "Kick off"] {
        rig.press(button);
    }
    let drill = rig.drill();
    assert_eq!(drill.file().squad(Team::B).unwrap().strength, Strength::Elite);
    assert_eq!(drill.file().rules.unwrap().half_time, 60.0);
    assert!(!rig.shows("CPU"));
    rig.press("Tactics");
    assert!(rig.shows("YOUR INSTRUCTIONS") && rig.get::<Clock>().tick > 0);
}

#[test]
fn a_lesson_opens_with_its_forces_drawn_and_its_tab_leads_back_to_it() {
    let mut rig = Rig::playing("warm-up");
    assert!(rig.get::<Sketches>().over.shapes.iter().all(|shape| matches!(shape, Shape::Text { .. })));
    rig.press("Lab");
    rig.choose("Seek and pursue");
    assert!(matches!(rig.drill().file().shelf, Some(Shelf::Lab(_))));
    assert!(rig.get::<Sketches>().over.shapes.iter().any(|shape| matches!(shape, Shape::Stroke { .. })));

    let menu = |rig: &Rig| *rig.get::<State<Menu>>().get();
    assert_eq!(menu(&rig), Menu::Closed);
    rig.press("Course");
    assert_eq!(menu(&rig), Menu::Course);
    rig.press("Lab");
    assert_eq!(menu(&rig), Menu::Closed);
}

#[test]
fn the_coach_finds_his_own_drill_to_play_and_to_edit() {
    let mut rig = Rig::playing("warm-up");
    let folder = rig.data_folder().join("drills");
    files::make_folder(&folder).unwrap();
    std::fs::write(folder.join("mine.ron"), r#"(name: "Tuesday", players: [(at: (0, 0))])"#).unwrap();
    rig.press("Coach");
    rig.choose("Tuesday");
    assert_eq!((rig.screen(), rig.drill().name().as_str()), (Screen::Pitch, "Tuesday"));
    rig.press("Coach");
    rig.press("Edit");
    assert_eq!((rig.screen(), rig.drill().name().as_str()), (Screen::Editor, "Tuesday"));
    rig.press("Coach");
    rig.press("New drill");
    assert!(rig.drill().file().players.is_empty() && rig.shows("Click to place one of yours"));
}
