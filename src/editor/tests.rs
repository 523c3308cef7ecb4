use bevy::math::Vec2;
use proptest::prelude::*;
use touchline_notation::write_new;
use touchline_steering::agent::{Target, Team};

use super::clipping::Clipping;
use super::draft::Draft;
use super::edit::Edit;
use super::items::Item;
use super::rehearsal::Rehearsal;
use super::shift::Shift;
use super::workbench::Workbench;
use crate::art::notation::Stroke;
use crate::drill::file::{Cue, Gate, Hurdle, Mover, ObstacleFile, ProfileFile, SmallGoal, Source, Task, Trigger};
use crate::drill::{Drill, Library, Parameter, Simulation};
use crate::notation::rewrite;

fn frozen() -> Drill {
    Library::in_folder("tests/samples/v1").load("every-field").unwrap()
}

fn comments(text: &str) -> Vec<&str> {
    let mut found: Vec<&str> = text
        .lines()
        .filter_map(|line| Some(line[line.find("//").or(line.find("/*"))?..].split_inclusive("*/").next()?.trim()))
        .collect();
    found.sort_unstable();
    found
}

/// An edit of the given kind, on the `pick`th thing that there is to pick.
fn edit(drill: &Drill, kind: u8, pick: usize, at: Vec2) -> Option<Edit> {
    let item = || drill.items().nth(pick % drill.items().count().max(1));
    let player = || drill.0.players.get(pick % drill.0.players.len().max(1));
    Some(match kind {
        0 => Edit::AddPlayer([Team::A, Team::B][pick % 2], at),
        1 => Edit::PlaceBall(player().map_or(at, |player| player.file.at)),
        2 => Edit::AddObstacle(ObstacleFile::Hurdle(Hurdle { at, angle: at.x, ..Hurdle::default() })),
        3 => Edit::AddTask(Task::Gate(Gate { from: at, to: at + 2.0, ..Gate::default() })),
        4 => Edit::Shift(vec![item()?], Shift::by(at)),
        5 | 6 => Edit::Delete(vec![item()?]),
        7 => Edit::Run(player().map(|_| pick % drill.0.players.len())?, at),
        8 => Edit::Pass(Target::Player(player()?.name.clone()), pick.is_multiple_of(2)),
        9 => Edit::Shoot,
        10 => Edit::Paste(Box::new(Clipping::of(drill, &[item()?])?), Shift::OTHER_WING),
        11 => Edit::Reorder { from: pick.checked_rem(drill.file().orders.len())?, to: 0 },
        _ => Edit::Delete(drill.items().skip(pick % 5).step_by(3).collect()),
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn edits_keep_every_comment_survive_saving_and_undo_to_the_letter(
        start in 0usize..4,
        steps in prop::collection::vec((0u8..13, 0usize..99, -50f32..50.0, -30f32..30.0), 1..14),
    ) {
        let cramped = "(players:[(at:(0,0)/* one */\n),(at:(5,0))// two\n,(at:(9,9),team:B)] // end\n)";
        let drill = [frozen(), Library::built_in().load("warm-up").unwrap(), "()".parse().unwrap(), cramped.parse().unwrap()][start].clone();
        let (mut bench, mut texts, folder) = (Workbench::new(drill.clone()), vec![drill.0.source.text.clone()], tempfile::tempdir().unwrap());
        for (kind, pick, x, y) in steps {
            if let Some(edited) = edit(bench.drill(), kind, pick, Vec2::new(x, y)).and_then(|edit| bench.drill().after(&edit).ok()) {
                texts.push(edited.0.source.text.clone());
                bench.commit(edited, false);
            }
        }
        texts.dedup();
        prop_assert_eq!(comments(&texts[texts.len() - 1]), comments(&texts[0]));
        let reopened = drill.0.library.load(bench.save(folder.path()).unwrap()).unwrap();
        prop_assert!(reopened.file() == bench.drill().file() && !bench.is_unsaved());
        for text in texts.iter().rev().skip(1) {
            prop_assert!(bench.undo() && bench.drill().0.source.text == *text);
        }
        prop_assert!(!bench.undo());
        for text in &texts[1..] {
            prop_assert!(bench.redo() && bench.drill().0.source.text == *text);
        }
    }
}

#[test]
fn writing_afresh_loses_no_field_of_any_drill() {
    let library = Library::built_in();
    for drill in library.drills().iter().map(|name| library.load(name).unwrap()).chain([frozen()]) {
        assert_eq!(drill.0.library.parse("again", write_new(drill.file()).as_bytes()).unwrap().file(), drill.file());
        assert_eq!(rewrite(&drill.0.source.text, drill.file()), drill.0.source.text);
    }
}

#[test]
fn a_saved_value_changes_its_own_digits_and_nothing_else() {
    let text = "// top\n(\n    max_speed:   8,  // m/s\n    mass: Some( 75.0 ) /* kg */\n)\n";
    let set = |parameter, value| {
        let mut profile: ProfileFile =
            Source::from_bytes("", text.as_bytes()).unwrap().document().unwrap().decode().unwrap();
        profile.set(parameter, value);
        rewrite(text, &profile)
    };
    assert_eq!(set(Parameter::MaxSpeed, 9.1), text.replace('8', "9.1"));
    assert_eq!(set(Parameter::Mass, 60.0), text.replace("75.0", "60"));
    assert_eq!(set(Parameter::Radius, 0.5), text.replace("0 ) /*", "0 ), radius: 0.5 /*"));

    let nested: Drill =
        "(players: [(at: (0, 0), behavior: Priority([\n  Wander, // first\n  Arrive(slow_radius: 3),\n]))])"
            .parse()
            .unwrap();
    let retuned = "Priority([Wander(radius: 2), Arrive(slow_radius: 4.5)])".parse().unwrap();
    let edited = nested.edited(|file| file.players[0].behavior = retuned).unwrap();
    assert_eq!(edited.0.source.text, nested.0.source.text.replace("Wander", "Wander(radius: 2)").replace('3', "4.5"));
}

#[test]
fn saving_keeps_the_encoding_and_never_overwrites_someone_elses_change() {
    let (folder, windows) = (tempfile::tempdir().unwrap(), |text: &str| {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()
    });
    let path = folder.path().join("mine.ron");
    std::fs::write(&path, windows("\u{feff}(\r\n  name: \"../Ж: 1\",\r\n  seed: 2,\r\n)")).unwrap();
    let mut bench = Workbench::new(Library::built_in().load(&path).unwrap());
    bench.commit(bench.drill().with_seed(3).unwrap(), false);
    assert!(bench.is_unsaved() && bench.save(folder.path()).unwrap() == path);
    assert_eq!(std::fs::read(&path).unwrap(), windows("\u{feff}(\r\n  name: \"../Ж: 1\",\r\n  seed: 3,\r\n)"));
    std::fs::write(&path, "(seed: 9)").unwrap();
    assert_eq!(bench.save(folder.path()).unwrap(), folder.path().join("ж-1.ron"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "(seed: 9)");
}

#[test]
fn a_drawn_move_is_played_in_the_order_it_was_drawn_and_its_runs_are_timed() {
    let (at, pass) = (Vec2::new, |name: &str| Edit::Pass(Target::Player(name.to_owned()), false));
    let edits = [
        Edit::AddPlayer(Team::A, at(0.0, 0.0)),
        Edit::AddPlayer(Team::A, at(12.0, 10.0)),
        Edit::AddPlayer(Team::A, at(0.0, -25.0)),
        Edit::PlaceBall(at(0.0, 0.0)),
        Edit::Run(2, at(40.0, -25.0)),
        pass("A2"),
        Edit::Run(0, at(38.0, 0.0)),
        Edit::Run(1, at(22.0, 10.0)),
        pass("A1"),
        Edit::Shoot,
    ];
    let drill = edits.iter().fold("()".parse::<Drill>().unwrap(), |drill, edit| drill.after(edit).unwrap());
    let movements = Rehearsal::of(&mut Simulation::new(&drill)).movements;
    let on_ball: Vec<_> = movements
        .iter()
        .filter(|movement| movement.stroke != Stroke::Run)
        .map(|movement| (movement.who, movement.stroke, movement.ended.is_some()))
        .collect();
    assert_eq!(
        on_ball,
        [
            (0, Stroke::Pass, true),
            (1, Stroke::Dribble, true),
            (1, Stroke::Pass, true),
            (0, Stroke::Dribble, true),
            (0, Stroke::Shot, true)
        ]
    );
    // 40 m takes 6.2 s from rest to rest, and the last 0.6 m of it 0.42 s.
    assert!((movements.iter().find(|movement| movement.who == 2).unwrap().ended.unwrap() - 5.78).abs() < 0.05);
    let without = drill.after(&Edit::Delete(vec![Item::Player(2)])).unwrap();
    assert_eq!(without.file().orders.len(), drill.file().orders.len() - 1);
}

fn drawn(edits: &[Edit]) -> Drill {
    edits.iter().fold("()".parse().unwrap(), |drill: Drill, edit| drill.after(edit).unwrap())
}

fn pass_to(name: &str) -> Edit {
    Edit::Pass(Target::Player(name.to_owned()), false)
}

/// A1 to A2 to A3, who has made a run meanwhile.
fn triangle() -> Vec<Edit> {
    let players = [(0.0, 0.0), (10.0, 10.0), (20.0, -5.0)].map(|at| Edit::AddPlayer(Team::A, at.into()));
    [&players[..], &[Edit::PlaceBall(Vec2::ZERO), pass_to("A2"), Edit::Run(2, Vec2::new(28.0, 2.0)), pass_to("A3")]]
        .concat()
}

fn kickers(drill: &Drill) -> Vec<(usize, bool)> {
    let movements = Rehearsal::of(&mut Simulation::new(drill)).movements;
    movements.iter().filter(|movement| movement.is_kick()).map(|kick| (kick.who, kick.ended.is_some())).collect()
}

#[test]
fn steps_put_in_another_order_or_deleted_are_played_as_if_drawn_so() {
    let (edits, drill) = (triangle(), drawn(&triangle()));
    let reordered = drill.after(&Edit::Reorder { from: 2, to: 0 }).unwrap();
    assert_eq!(reordered.file(), drawn(&[&edits[..4], &edits[6..], &edits[4..6]].concat()).file());
    assert_eq!(kickers(&reordered), [(0, true), (2, true)]);
    assert_eq!(
        drill.after(&Edit::Delete(vec![Item::Cue(0)])).unwrap().file(),
        drawn(&[&edits[..4], &edits[5..]].concat()).file()
    );
    assert_eq!(kickers(&drill.after(&Edit::Delete(vec![Item::Player(1)])).unwrap()), [(0, true)]);

    let back = drill.after(&pass_to("A1")).unwrap();
    assert!(back.after(&Edit::Reorder { from: 3, to: 0 }).unwrap_err().message.contains("pass to himself"));
}

#[test]
fn mirroring_twice_changes_nothing_and_once_turns_goals_round() {
    for (drill, shift) in [(frozen(), Shift::OTHER_WING), (drawn(&triangle()), Shift::OTHER_END)] {
        let mirror = Edit::MirrorAll(shift);
        let once = drill.after(&mirror).unwrap();
        assert!(once.file() != drill.file() && once.after(&mirror).unwrap().file() == drill.file());
    }
    let goal =
        |at: (f32, f32), angle| ObstacleFile::SmallGoal(SmallGoal { at: at.into(), angle, ..SmallGoal::default() });
    let mirrored =
        |shift| drawn(&[Edit::AddObstacle(goal((9.0, 4.0), 30.0)), Edit::Shift(vec![Item::Obstacle(0)], shift)]);
    assert_eq!(mirrored(Shift::OTHER_WING).file().obstacles, [goal((9.0, -4.0), -30.0)]);
    assert_eq!(mirrored(Shift::OTHER_END).file().obstacles, [goal((-9.0, 4.0), 150.0)]);
}

#[test]
fn a_mirrored_drill_plays_as_its_own_reflection() {
    let drill: Drill = r#"(pitch: (goals: false), players: [
        (name: "Thinker", at: (5, 20), heading: 0, decides: If(Near(Point(15, 20), distance: 6),
            then: Order(Move(to: (18, 24))), otherwise: Do(Sprint(target: Point(12, 20))))),
        (name: "Left", at: (-30, 13), heading: 0), (name: "Right", at: (-30, 7), heading: 0),
        (name: "Walker", at: (-40, -10), heading: 0, behavior: FollowPath(points: [(-40, -10), (-30, -20), (-20, -15)])),
        (name: "Drifter", at: (-10, -3), heading: 0, max_speed: 2, behavior: FlowField(angles: [[10, 70], [-30, 200]])),
        (name: "Detour", at: (20, 5), heading: 0, goal: (44, 5)),
        (name: "Stepper", at: (26, -20), heading: 0, behavior: FollowValues(finish: (30, -24), at: (28, -22), cell: 4, values: [
            [(-1, -9, -9, -9, -9, -9, -9, -9), (-9, -9, -9, -9, -9, -9, -1, -9)],
            [(-9, -9, -1, -9, -9, -9, -9, -9), (0, 0, 0, 0, 0, 0, 0, 0)],
        ]))],
        areas: [(shape: Block(at: (32, 6), size: (8, 8)), cost: 9)],
        groups: [(to: (-20, 12), who: ["Left", "Right"], shape: Custom([(1, 1), (0, 0)]), heading: 30)],
        orders: [(when: Sees(Near(who: "Detour", to: Point(44, 5), distance: 9)), order: Move(who: "Detour", to: (40, 15)))])"#
        .parse()
        .unwrap();
    for (shift, flip) in [(Shift::OTHER_WING, Vec2::new(1.0, -1.0)), (Shift::OTHER_END, Vec2::new(-1.0, 1.0))] {
        let mirrored = drill.after(&Edit::MirrorAll(shift)).unwrap();
        let [mut plain, mut reflected] = [&drill, &mirrored].map(Simulation::new);
        for _ in 0..6 {
            plain.run(50);
            reflected.run(50);
            for player in &drill.0.players {
                let [there, here] = [&plain, &reflected].map(|run| run.body(&player.name).unwrap().position);
                assert!((there * flip).distance(here) < 1.5, "{}: {there} and {here}", player.name);
            }
        }
    }
    let group_after = |places: &[usize]| {
        let items = places.iter().copied().map(Item::Player).collect();
        drill.after(&Edit::Shift(items, Shift::OTHER_WING)).unwrap().file().groups[0].to
    };
    assert_eq!((group_after(&[0, 1]).y, group_after(&[1, 2]).y), (12.0, -12.0));
}

#[test]
fn a_move_pasted_on_an_empty_pitch_is_whole_and_beside_itself_has_new_players_and_a_spare_ball() {
    let drill = drawn(&triangle());
    let paste = |shift| Edit::Paste(Box::new(Clipping::of(&drill, &Vec::from_iter(drill.items())).unwrap()), shift);
    assert_eq!(drawn(&[paste(Shift::by(Vec2::ZERO))]).file(), drill.file());

    let doubled = drill.after(&paste(Shift::by(Vec2::new(-40.0, 0.0)))).unwrap();
    assert!(doubled.0.players.iter().map(|player| player.name.as_str()).eq(["A1", "A2", "A3", "A4", "A5", "A6"]));
    assert_eq!(
        (doubled.end_of_runs(5), doubled.file().scenery[0].at()),
        (Vec2::new(-12.0, 2.0), Vec2::new(-39.25, 0.0))
    );
    assert_eq!(kickers(&doubled), kickers(&drill));
}

#[test]
fn a_formation_is_dropped_in_its_own_half_and_a_renamed_player_keeps_his_steps() {
    let teams = drawn(&[Edit::AddFormation(Team::A, "4-3-3".into()), Edit::AddFormation(Team::B, "2-2".into())]);
    assert_eq!([Team::A, Team::B].map(|team| teams.count_of(team)), [11, 5]);
    assert!(teams.file().players.iter().all(|player| player.at.x * player.team.attack() < 0.0));

    let renamed = drawn(&triangle()).after(&Edit::Rename(1, "Zoë".into())).unwrap();
    assert!(!renamed.0.source.text.contains("A2") && kickers(&renamed) == [(0, true), (1, true)]);
    assert!(renamed.after(&Edit::Rename(0, "Zoe\u{308}".into())).unwrap_err().message.contains("another player"));
}

#[test]
fn a_change_of_name_reaches_behaviours_and_decisions_and_a_deleted_player_leaves_his_formation() {
    let drill: Drill = r#"(groups: [(to: (9, 9), who: ["Ann", "Cy"]), (to: (0, 9), who: "Cy")], players: [
        (name: "Ann", at: (0, 0)), (name: "Cy", at: (0, 5)),
        (at: (5, 0), behavior: Seek(target: Player("Ann")), decides: If(Sees(Player("Ann")), then: Order(Mark("Ann"))))])"#
        .parse()
        .unwrap();
    let text = drill.after(&Edit::Rename(0, "Bea".into())).unwrap().0.source.text.clone();
    assert_eq!((text.matches("Ann").count(), text.matches("Bea").count()), (0, 5));
    let groups = drill.after(&Edit::Delete(vec![Item::Player(1)])).unwrap().file().groups.clone();
    assert!(groups.len() == 1 && groups[0].who == ["Ann"]);
}

#[test]
fn the_rehearsal_goes_on_past_the_objective_and_past_a_goal_and_stops_when_all_is_still() {
    let gate =
        Edit::AddTask(Task::Gate(Gate { from: Vec2::new(2.0, -9.0), to: Vec2::new(2.0, 9.0), who: Mover::Ball }));
    let drill = drawn(&[triangle(), vec![gate, Edit::Run(2, Vec2::new(44.0, 0.0)), Edit::Shoot]].concat());
    let late = drill.edited(|file| {
        file.orders.push(Cue {
            when: Trigger::Time(45.0),
            order: "Move(who: \"A1\", to: (0, 9))".parse().unwrap(),
            ..Cue::default()
        })
    });
    let rehearsal = Rehearsal::of(&mut Simulation::new(&late.unwrap()));
    assert_eq!(kickers(&drill), [(0, true), (1, true), (2, true)]);
    assert!(
        rehearsal.movements.last().unwrap().began > 45.0 && (46.5..50.0).contains(&rehearsal.replay.duration()),
        "{}",
        rehearsal.replay.duration()
    );
}

#[test]
fn a_pass_into_a_small_goal_is_a_finish() {
    let goal = SmallGoal { at: Vec2::new(12.0, 0.0), ..SmallGoal::default() };
    let edits = [
        Edit::AddPlayer(Team::A, Vec2::ZERO),
        Edit::PlaceBall(Vec2::ZERO),
        Edit::AddObstacle(ObstacleFile::SmallGoal(goal)),
    ];
    let finish = |y: f32| kickers(&drawn(&[&edits[..], &[Edit::Pass(Target::Point(12.5, y), false)]].concat()));
    assert_eq!([finish(0.0), finish(4.0)], [[(0, true)], [(0, false)]]);
}

#[test]
fn a_draft_is_left_behind_only_by_an_editor_that_has_gone() {
    let folder = tempfile::tempdir().unwrap();
    let [crashed, running, tidy] = [(); 3].map(|()| Draft::begin(folder.path()).unwrap());
    [(&crashed, "lost"), (&running, "busy"), (&tidy, "saved")]
        .into_iter()
        .for_each(|(draft, text)| draft.keep(text).unwrap());
    drop(crashed);
    tidy.discard();
    Draft::begin(folder.path()).unwrap().keep("next").unwrap();
    let left: Vec<String> =
        Draft::left_behind(folder.path()).iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    assert_eq!(left, ["lost", "next"]);
}

#[test]
fn runs_are_rehearsed_in_a_drill_with_no_ball() {
    let drill =
        drawn(&[Edit::AddPlayer(Team::A, Vec2::ZERO), Edit::Run(0, Vec2::X * 9.0), Edit::Run(0, Vec2::splat(9.0))]);
    let movements = Rehearsal::of(&mut Simulation::new(&drill)).movements;
    assert!(movements.len() == 2 && movements.iter().all(|run| run.ended.is_some()), "{movements:?}");
}

#[test]
fn a_kick_played_first_time_leaves_as_the_ball_arrives_and_the_move_goes_on() {
    let drill = drawn(&[triangle(), vec![pass_to("A2"), pass_to("A1"), Edit::FirstTime(2, true)]].concat());
    let movements = Rehearsal::of(&mut Simulation::new(&drill)).movements;
    let kicks: Vec<_> = movements.iter().filter(|movement| movement.is_kick()).collect();
    assert_eq!(kickers(&drill), [(0, true), (1, true), (2, true), (1, true)]);
    assert!(kicks[0].ended == Some(kicks[1].began) && kicks[2].ended < Some(kicks[3].began));
    assert_eq!(drill.after(&Edit::FirstTime(2, false)).unwrap().file().orders[4].nth, 2);
}

#[test]
fn what_an_opposing_keeper_does_after_his_save_is_no_part_of_the_move() {
    let drill: Drill = r#"(players: [(name: "P", at: (22, 0), accuracy: 1), (team: B, at: (51, 0), role: Keeper), (team: B, at: (0, 20))],
        ball: (at: (22.7, 0), holder: "P"), orders: [(order: Shoot(who: "P", aim: 0))])"#.parse().unwrap();
    assert_eq!(kickers(&drill), [(0, false)]);
    assert!(Rehearsal::of(&mut Simulation::new(&drill)).replay.duration() < 4.0);
}
