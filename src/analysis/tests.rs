use bevy::math::{IVec2, Vec2};
use touchline_steering::agent::{Target, Team};

use super::effort::speed_trace;
use super::heat::heat_map;
use super::shape::TeamShape;
use super::{Change, Fate, WhatIf, kicks};
use crate::drill::Simulation;
use crate::meter::Meter;
use crate::record::Replay;

fn record(drill: &str, ticks: u64) -> Replay {
    Replay::record(&mut Simulation::new(&drill.parse().unwrap()), ticks)
}

#[test]
fn the_heat_map_is_hottest_where_a_player_stood() {
    let replay = record("(pitch: (length: 100, width: 60), players: [(at: (-25, -15), goal: (25, 15))])", 1500);
    let heat = heat_map(&replay, 0, IVec2::new(10, 6));
    assert!(heat[4 * 10 + 7] == 1.0 && heat[10 + 2] > 0.0 && heat[5 * 10] == 0.0);
}

#[test]
fn a_speed_trace_breaks_where_the_track_does() {
    let rows: String =
        [0, 1, 2, 5, 6, 7].map(|frame| format!("{frame},0.{frame},a,9,{},-9\n", 0.5 * frame as f32)).concat();
    let replay =
        Replay::from_bytes("", format!("frame,t,team,id,x,y\n{rows}3,0.3,b,1,0,0\n4,0.4,b,1,0,0\n").as_bytes())
            .unwrap();
    let runs = speed_trace(&replay, 0, 0.0..1.0);
    assert!(runs.iter().map(Vec::len).eq([3, 3]) && runs.concat().iter().all(|[_, speed]| (speed - 5.0).abs() < 1e-3));
}

#[test]
fn a_teams_lines_are_counted_from_its_own_goal_and_its_outline_leaves_out_those_inside() {
    let line = |x: f32, ys: &[f32]| {
        ys.iter().enumerate().map(|(place, &y)| Vec2::new(x + place as f32 % 2.0, y)).collect::<Vec<_>>()
    };
    let players =
        [line(-30.0, &[-20.0, -7.0, 7.0, 20.0]), line(-15.0, &[-24.0, -9.0, 0.0, 9.0, 24.0]), line(2.0, &[0.0])]
            .concat();
    let [rightward, leftward] = [1.0, -1.0].map(|attack| TeamShape::of(players.clone(), attack).unwrap());
    assert_eq!(
        (rightward.formation().as_str(), rightward.back_line(), rightward.bounds.size()),
        ("4-5-1", -29.5, Vec2::new(32.0, 48.0))
    );
    assert_eq!((leftward.formation().as_str(), leftward.back_line()), ("1-5-4", 2.0));
    assert!(rightward.outline.contains(&Vec2::new(2.0, 0.0)) && !rightward.outline.contains(&Vec2::new(-15.0, 0.0)));
}

/// Eight is far out, with Nine alone in front of an open goal.
const CHANCE: &str = r#"(
    players: [(name: "Eight", at: (20, 0), accuracy: 1), (name: "Nine", at: (42, 3), accuracy: 1), (name: "Two", team: B, at: (-30, 25))],
    ball: (at: (20.7, 0), holder: "Eight"),
    orders: [(when: Time(1), order: Pass(to: Player("Nine"))), (when: Ready("Nine"), order: Shoot)],
)"#;

#[test]
fn each_pass_and_shot_has_its_fate() {
    let fates = |drill: &str| {
        kicks(&record(drill, 400)).iter().map(|kick| (kick.by, kick.is_shot, kick.fate)).collect::<Vec<_>>()
    };
    assert_eq!(fates(CHANCE), [(0, false, Fate::Received(1)), (1, true, Fate::Goal)]);
    assert_eq!(fates(&CHANCE.replace("Shoot", "Shoot(aim: 9)"))[1], (1, true, Fate::Lost));
    assert_eq!(fates(&CHANCE.replace("(-30, 25)", "(36, 2.2), role: Defender, control: 1"))[0], (0, false, Fate::Lost));
}

#[test]
fn a_what_if_finds_nothing_in_no_change_and_much_in_a_large_one() {
    let replay = record(CHANCE, 400);
    let compare = |change: Change| WhatIf::new(&replay, 0.5, &[change]).unwrap().compare(8, &Meter::default());
    let same = compare(Change::Move { who: "Two".into(), to: Vec2::new(-30.0, 25.0) });
    assert!(
        same.team == Team::A
            && same.runs == 8
            && same.outcomes.iter().all(|row| row.changed == row.untouched && !row.is_clear())
    );

    let given_away = compare(Change::Pass(Target::Point(-29.0, 24.0)));
    let scored = given_away.outcomes[0];
    assert!(scored.untouched > 0.7 && scored.changed == 0.0 && scored.is_clear(), "{given_away:?}");
}

#[test]
fn another_pass_is_chosen_from_just_before_the_one_that_was_played() {
    let replay = record(CHANCE, 400);
    assert!((0.9..1.1).contains(&WhatIf::new(&replay, 1.6, &[Change::Shoot]).unwrap().time));
    let refusal = |name: &str| WhatIf::new(&replay, 0.5, &[Change::Pass(Target::Player(name.into()))]).unwrap_err();
    assert!(refusal("Two").contains("not a team-mate") && refusal("Nien").contains("did you mean `Nine`"));
}
