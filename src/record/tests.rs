use std::fs;
use std::path::Path;

use super::progress::Progress;
use super::recorder::Recorder;
use super::replay::Replay;
use crate::drill::{Drill, Library, Medal, Simulation};

fn direct() -> Drill {
    Library::in_folder("tests/samples/v1").load("direct").unwrap()
}

fn attempt(drill: &Drill) -> Replay {
    let mut simulation = Simulation::new(drill);
    simulation.play_solution();
    Replay::record(&mut simulation, 500)
}

fn best(folder: &Path, drill: &Drill) -> Option<(f32, Option<Medal>)> {
    Progress::open(folder).best(drill).map(|(_, result, medal)| (result, medal))
}

#[test]
fn only_a_better_result_is_kept_and_two_running_copies_lose_nothing() {
    let (folder, drill, other) = (tempfile::tempdir().unwrap(), direct(), direct().with_seed(2).unwrap());
    let [mut one, mut two] = [(); 2].map(|()| Progress::open(folder.path()));
    assert!(one.submit(&drill, &attempt(&drill), 2.5) && two.submit(&other, &attempt(&other), 3.5));
    assert!(
        !two.submit(&drill, &attempt(&drill), 2.6)
            && two.submit(&drill, &attempt(&drill), 1.9)
            && !one.submit(&drill, &attempt(&drill), 2.0)
    );
    assert_eq!(
        [best(folder.path(), &drill), best(folder.path(), &other)],
        [Some((1.9, Some(Medal::Gold))), Some((3.5, Some(Medal::Bronze)))]
    );
}

#[test]
fn a_result_stands_through_comments_and_titles_but_not_through_a_changed_drill_or_profile() {
    let (folder, assets) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let text = direct().0.source.text.clone();
    let load = |text: &str| Library::in_folder(assets.path()).parse("direct", text.as_bytes()).unwrap();
    Progress::open(folder.path()).submit(&load(&text), &attempt(&load(&text)), 2.0);
    assert!(
        best(
            folder.path(),
            &load(&format!("// note\n{}", text.replace("\"Direct\"", "\"Renamed\"").replace("4)", "4.0 )")))
        )
        .is_some()
    );
    assert!(best(folder.path(), &load(&text.replace("7.96", "7.9"))).is_none());
    fs::create_dir(assets.path().join("profiles"))
        .and_then(|()| fs::write(assets.path().join("profiles/default.ron"), "(mass: 9)"))
        .unwrap();
    assert!(best(folder.path(), &load(&text)).is_none());
}

#[test]
fn a_medal_outlives_a_change_to_its_drill_and_is_marked_until_it_is_won_again() {
    let (folder, drill) = (tempfile::tempdir().unwrap(), direct());
    let (mut progress, changed) = (Progress::open(folder.path()), drill.with_seed(2).unwrap());
    let shown = |progress: &Progress| progress.record(&changed).map(|record| (record.medal, record.earlier));
    progress.submit(&drill, &attempt(&drill), 1.9);
    assert!(shown(&progress) == Some((Some(Medal::Gold), true)) && progress.best(&changed).is_none());
    progress.submit(&changed, &attempt(&changed), 3.5);
    assert_eq!(shown(&progress), Some((Some(Medal::Gold), true)));
    progress.submit(&changed, &attempt(&changed), 2.0);
    assert_eq!(shown(&progress), Some((Some(Medal::Gold), false)));
    assert!(progress.record(&drill.edited(|file| (file.name, file.seed) = ("Another".into(), 3)).unwrap()).is_none());
}

#[test]
fn a_damaged_file_is_set_aside_whole_and_a_newer_one_left_alone() {
    let (folder, drill) = (tempfile::tempdir().unwrap(), direct());
    Progress::open(folder.path()).submit(&drill, &attempt(&drill), 2.0);
    let file = |name: &str| folder.path().join("results").join(name);
    for (name, contents) in [("x.replay", "torn"), ("x.damaged-1", "earlier"), ("y.replay", "touchline replay 9\n")] {
        fs::write(file(name), contents).unwrap();
    }
    let progress = Progress::open(folder.path());
    assert!(
        progress.best(&drill).is_some()
            && progress.messages[0].contains("set aside")
            && progress.messages[1].contains("newer")
    );
    assert_eq!(
        ["x.damaged-1", "x.damaged-2", "y.replay"].map(|name| fs::read_to_string(file(name)).unwrap()),
        ["earlier", "torn", "touchline replay 9\n"]
    );
}

#[test]
fn a_folder_that_cannot_be_written_keeps_the_result_until_it_can() {
    let (folder, drill) = (tempfile::tempdir().unwrap(), direct());
    // A file in the folder's place refuses even an administrator, whom permissions would not.
    fs::write(folder.path().join("results"), "").unwrap();
    let mut progress = Progress::open(folder.path());
    assert!(
        progress.submit(&drill, &attempt(&drill), 2.0)
            && progress.best(&drill).is_some()
            && progress.messages[0].contains("cannot be written")
    );
    fs::remove_file(folder.path().join("results")).unwrap();
    drop(progress);
    assert_eq!(best(folder.path(), &drill), Some((2.0, Some(Medal::Gold))));
}

#[test]
fn the_frozen_version_1_result_still_counts_and_has_its_ghost() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("results"))
        .and_then(|()| fs::copy("tests/samples/v1/result.replay", folder.path().join("results/a.replay")))
        .unwrap();
    let progress = Progress::open(folder.path());
    let (ghost, result, medal) = progress.best(&direct()).unwrap();
    assert!(
        (result, medal) == (2.0, Some(Medal::Gold)) && (ghost.body("Nine", 1.0).unwrap().position.x - 4.0).abs() < 1e-3
    );
}

#[test]
fn a_full_recorder_thins_its_frames_and_keeps_the_whole_run() {
    let mut simulation =
        Simulation::new(&"(players: [(at: (0, 0), goal: (900, 0), behavior: Direct, max_speed: 5)])".parse().unwrap());
    let mut recorder = Recorder::of(&simulation, 64);
    for _ in 0..1003 {
        simulation.step();
        recorder.follow(&mut simulation);
    }
    let replay = recorder.into_replay();
    assert!((32..=64).contains(&replay.times.len()) && replay.duration() == 20.06);
    assert!(
        [0.0, 7.77, 20.06].iter().all(|&time| (replay.body("A1", time).unwrap().position.x - 5.0 * time).abs() < 0.01)
    );
}
