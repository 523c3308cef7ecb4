use std::collections::HashSet;

use bevy::prelude::*;

use super::rig::Rig;
use crate::daily::Date;
use crate::drill::file::Shelf;
use crate::session::{Opening, Struggle};
use crate::view::Picture;

const DASH: &str = r#"(hint: "Click early.", teaches: "Hurry", lesson: "lab-sprint", players: [(at: (0, 0))],
    objective: (tasks: [Reach(at: (4, 0))], limits: [TimeLimit(1.2)], medals: (gold: 1, silver: 1.1, bronze: 1.2)),
    solution: [(order: Move(to: (9, 0)))])"#;

#[test]
fn two_failures_bring_the_hint_and_three_the_solution_as_a_ghost() {
    let mut rig = Rig::open(Opening::Play(DASH.parse().unwrap()));
    rig.key("Space");
    for has_hint in [false, true, true] {
        rig.wait(4.5);
        assert_eq!(rig.shows("Hint: Click early."), has_hint);
        assert!(rig.get::<Picture>().ghosts.is_empty());
        rig.press("Retry (R)");
    }
    rig.wait_until(|rig| rig.get::<Struggle>().solution.is_some());
    rig.wait(0.6);
    assert!(rig.get::<Picture>().ghosts[0].1.position.x > 0.5 && rig.shown_at("A1") == Vec2::ZERO);
}

#[test]
fn a_drill_says_what_it_teaches_and_leads_to_its_lesson() {
    let mut rig = Rig::open(Opening::Play(DASH.parse().unwrap()));
    assert!(rig.shows("Teaches: Hurry"));
    rig.choose("In the Lab");
    assert!(matches!(rig.drill().file().shelf, Some(Shelf::Lab(_))));
    rig.press("Sprint");
    assert!(matches!(rig.drill().file().shelf, Some(Shelf::Course(_))));
}

#[test]
fn attempts_meet_different_set_ups_of_what_is_still_one_drill() {
    let text = DASH.replace("(at: (0, 0))]", r#"(at: (0, 0)), (name: "D", team: B, at: (9, 9), or_at: [(9, -9)])]"#);
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    let (mut sides, mut fingerprints) = (HashSet::new(), HashSet::new());
    for _ in 0..30 {
        rig.key("r");
        sides.insert(rig.shown_at("D").y as i32);
        fingerprints.insert(rig.drill().0.fingerprint);
    }
    assert_eq!((sides, fingerprints.len()), (HashSet::from([9, -9]), 1));
}

#[test]
fn the_map_leads_to_the_drill_of_the_day() {
    let mut rig = Rig::playing("warm-up");
    rig.press("Course");
    let day = Date::today();
    rig.press("Play today's drill");
    rig.wait_until(|rig| [day.title(), Date::today().title()].contains(&rig.drill().name()));
}
