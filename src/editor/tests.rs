use bevy::math::Vec2;
use proptest::prelude::*;
use touchline_notation::write_new;
use touchline_steering::agent::{Target, Team};

use super::edit::Edit;
use super::items::Item;
use super::rehearsal::Rehearsal;
use super::workbench::Workbench;
use crate::art::notation::Stroke;
use crate::drill::file::{Gate, Hurdle, ObstacleFile, ProfileFile, Source, Task};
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
        4 => Edit::Move(item()?, at),
        5 | 6 => Edit::Delete(item()?),
        7 => Edit::Run(player().map(|_| pick % drill.0.players.len())?, at),
        8 => Edit::Pass(Target::Player(player()?.name.clone()), pick.is_multiple_of(2)),
        _ => Edit::Shoot,
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn edits_keep_every_comment_survive_saving_and_undo_to_the_letter(
        start in 0usize..4,
        steps in prop::collection::vec((0u8..10, 0usize..99, -50f32..50.0, -30f32..30.0), 1..14),
    ) {
        let cramped = "(players:[(at:(0,0)/* one */),(at:(5,0))// two\n,(at:(9,9),team:B)] // end\n)";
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
    let without = drill.after(&Edit::Delete(Item::Player(2))).unwrap();
    assert_eq!(without.file().orders.len(), drill.file().orders.len() - 1);
}
