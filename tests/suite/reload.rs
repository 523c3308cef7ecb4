use std::fs;
use std::path::Path;

use touchline::FileError;
use touchline::drill::Watcher;
use touchline::prelude::*;

use crate::support::*;

const DRILL: &str = r#"(players: [(name: "Nine", at: (0, 0), goal: (900, 0), profile: "mine")])"#;

fn settle(watcher: &mut Watcher) -> Option<Result<Drill, FileError>> {
    watcher.poll().or_else(|| watcher.poll())
}

fn running(folder: &Path) -> (Simulation, Watcher) {
    fs::create_dir(folder.join("profiles")).unwrap();
    fs::write(folder.join("profiles/mine.ron"), "(max_speed: 3)").unwrap();
    fs::write(folder.join("drill.ron"), DRILL).unwrap();
    let drill = Library::in_folder(folder).load(folder.join("drill.ron")).unwrap();
    let mut simulation = Simulation::new(&drill);
    simulation.seconds(2.0);
    (simulation, Watcher::new(&drill))
}

#[test]
fn a_profile_saved_in_any_way_changes_the_player_where_he_is() {
    let folder = tempfile::tempdir().unwrap();
    let ((mut simulation, mut watcher), profile) = (running(folder.path()), folder.path().join("profiles/mine.ron"));
    assert!(settle(&mut watcher).is_none());
    for (speed, how) in [(4.0, "in place"), (5.0, "by rename"), (6.0, "by delete and recreate")] {
        let text = format!("(max_speed: {speed})");
        if how == "by delete and recreate" {
            fs::remove_file(&profile).unwrap();
            assert!(settle(&mut watcher).unwrap().is_err());
        }
        let written = if how == "by rename" { folder.path().join("draft") } else { profile.clone() };
        fs::write(&written, text).and_then(|()| fs::rename(&written, &profile)).unwrap();
        let before = simulation.pose("Nine");
        simulation.reload(&settle(&mut watcher).unwrap().unwrap());
        assert_eq!(simulation.pose("Nine"), before);
        simulation.seconds(1.0);
        assert!((simulation.speed("Nine") - speed).abs() < 1e-4, "{how}");
    }
}

#[test]
fn a_broken_save_is_an_error_until_it_is_mended() {
    let folder = tempfile::tempdir().unwrap();
    let ((_, mut watcher), drill) = (running(folder.path()), folder.path().join("drill.ron"));
    fs::write(&drill, DRILL.replace("mine", "later")).unwrap();
    assert_eq!(settle(&mut watcher).unwrap().unwrap_err().field, "players[0].profile");
    assert!(settle(&mut watcher).is_none());
    fs::write(folder.path().join("profiles/later.ron"), "(mass: -1)").unwrap();
    assert!(settle(&mut watcher).unwrap().unwrap_err().file.ends_with("later.ron"));
    fs::write(folder.path().join("profiles/later.ron"), "(mass: 1)").unwrap();
    assert!(settle(&mut watcher).unwrap().is_ok());
}

#[test]
fn a_new_player_joins_and_those_who_stay_keep_their_place_and_their_orders() {
    let mut simulation = simulate(
        r#"(players: [(name: "Nine", at: (0, 0)), (name: "Gone", at: (5, 5))], ball: (at: (0, -9), velocity: (9, 0)))"#,
    );
    simulation.order(r#"Move(who: "Nine", to: (30, 0))"#);
    simulation.seconds(1.5);
    let (nine, ball) = (simulation.pose("Nine"), simulation.pose("ball"));
    simulation.reload(&drill(r#"(players: [(name: "New", at: (9, 9)), (name: "Nine", at: (-40, 0))], ball: ())"#));
    assert_eq!(
        (simulation.pose("Nine"), simulation.pose("ball"), simulation.at("New"), simulation.body("Gone")),
        (nine, ball, v(9.0, 9.0), None)
    );
    assert!(simulation.follow("Nine", DT)[0].position.distance(nine.position) < 0.2);
    simulation.seconds(5.0);
    assert!(simulation.at("Nine").distance(v(30.0, 0.0)) < 0.06);
}

#[test]
fn a_reloaded_mass_counts_in_collisions_too() {
    let with = |mass: u32| {
        drill(&format!(
            "(players: [(at: (-9, 0), goal: (90, 0), behavior: Seek, velocity: (8, 0), mass: {mass}), (at: (0, 0), behavior: Arrival)])"
        ))
    };
    let mut simulation = Simulation::new(&with(75));
    simulation.step();
    simulation.reload(&with(675));
    // Momentum: 675 kg at 8 m/s shared with 75 kg at rest.
    let fastest = simulation.follow("A2", 1.3).iter().map(|pose| pose.velocity.x).fold(0.0, f32::max);
    assert!((fastest - 7.2).abs() < 0.2, "{fastest}");
}
