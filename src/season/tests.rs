use std::collections::HashMap;
use std::fs;

use rayon::prelude::*;

use super::schedule::{fixtures, table};
use super::squad::{Attribute, TOP_LEVEL, Training};
use super::*;
use crate::analysis::Effort;
use crate::drill::{Library, Medal};
use crate::meter::Meter;

fn some_results(season: &Season) -> Vec<Played> {
    fixtures(season.round())[1..].iter().map(|&clubs| Played { clubs, score: [1, 1] }).collect()
}

fn edit(file: &mut SeasonFile, change: impl FnOnce(&mut Season)) -> Season {
    let always = |season: &mut Season| {
        change(season);
        Ok(())
    };
    file.change(always).unwrap()
}

/// A data folder with a season in which something has been done.
fn saved() -> (tempfile::TempDir, SeasonFile, Season) {
    let data = tempfile::tempdir().unwrap();
    let mut file = SeasonFile::new(data.path());
    let first = file.open().unwrap();
    let season = file.change(|season| {
        season.earn("sprint", Medal::Gold);
        season.train(4, Attribute::Speed)?;
        season.record(&first, [2, 0], &some_results(&first))
    });
    (data, file, season.unwrap())
}

#[test]
fn everyone_plays_once_a_round_and_everyone_else_twice_a_season() {
    let mut meetings = HashMap::new();
    for round in (0..ROUNDS).map(fixtures) {
        let mut playing = round.as_flattened().to_vec();
        playing.sort();
        assert_eq!(playing, [0, 1, 2, 3, 4, 5]);
        round.iter().for_each(|[one, other]| *meetings.entry((*one.min(other), *one.max(other))).or_insert(0) += 1);
    }
    assert!(meetings.len() == 15 && meetings.values().all(|&count| count == 2));
}

#[test]
fn the_table_goes_by_points_then_goal_difference_then_goals() {
    let results = [([0, 1], [1, 0]), ([2, 3], [0, 3]), ([4, 5], [4, 3]), ([2, 1], [0, 0])];
    let table = table(&results.map(|(clubs, score)| Played { clubs, score }));
    let lines: Vec<_> = table.iter().map(|line| (line.club, line.points())).collect();
    assert_eq!(lines, [(3, 3), (4, 3), (0, 3), (1, 1), (2, 1), (5, 0)]);
}

#[test]
fn a_medal_pays_once_a_round_and_only_in_the_drills_that_were_set() {
    let mut season = Season::default();
    let paid = [Medal::Bronze, Medal::Gold, Medal::Gold, Medal::Silver].map(|medal| season.earn("sprint", medal));
    assert_eq!((paid, season.earn("illinois", Medal::Gold), season.unspent), ([1, 2, 0, 0], 0, 3));
    let bought = [(); 3].map(|()| season.train(1, Attribute::Force).is_ok());
    assert_eq!((bought, season.unspent, season.squad[1].force_level), ([true, true, false], 1, 2));
}

#[test]
fn a_whole_season_is_played_trained_for_and_saved_with_no_window() {
    let data = tempfile::tempdir().unwrap();
    let (mut file, meter) = (SeasonFile::new(data.path()), Meter::default());
    let mut season = edit(&mut file, |season| (season.seed, season.half_time) = (7, 30.0));
    while season.next_rival().is_some() {
        for drill in season.training() {
            assert!(Library::built_in().load(drill).unwrap().file().objective.is_some());
            edit(&mut file, |season| _ = season.earn(drill, Medal::Silver));
        }
        let before = file.change(|season| season.train(season.round() % 5, Attribute::Speed)).unwrap();
        let (own, others) = rayon::join(
            || play_out(&own_match(&before).unwrap(), Vec::new(), &meter),
            || other_results(&before, &meter).unwrap(),
        );
        season = file.change(|season| season.record(&before, own.score_at(own.duration()), &others)).unwrap();
    }
    let table = season.table();
    let total = |goals: fn(&super::schedule::Standing) -> u32| table.iter().map(goals).sum::<u32>();
    assert!(table.iter().all(|line| line.played() == 10));
    assert!(total(|line| line.scored) == total(|line| line.conceded) && total(|line| line.scored) > 0);
    // Three silvers a round, less ten levels at a point each.
    assert_eq!(season.unspent, 10 * 3 * 2 - 10);
    assert_eq!(SeasonFile::new(data.path()).open().unwrap(), season);

    let next = file.change(Season::begin_next).unwrap();
    assert_eq!((next.finishes.as_slice(), next.round(), next.squad), ([season.place()].as_slice(), 0, season.squad));
    assert!(file.messages.is_empty());
}

#[test]
fn training_shows_on_the_pitch_in_speed_and_in_goals() {
    let play = |level: u32| {
        let training = Training { speed_level: level, force_level: level, skill_level: level };
        let one = |seed| {
            let replay = play_out(
                &own_match(&Season { seed, squad: [training; 5], ..Season::default() }).unwrap(),
                Vec::new(),
                &Meter::default(),
            );
            let [ours, theirs] = replay.score_at(replay.duration());
            (ours as i32 - theirs as i32, Effort::of(&replay, 4).top_speed)
        };
        (0..6).into_par_iter().map(one).reduce(|| (0, 0.0), |a, b| (a.0 + b.0, a.1.max(b.1)))
    };
    let ((raw_lead, raw_speed), (trained_lead, trained_speed)) = (play(0), play(TOP_LEVEL));
    assert!(trained_speed > raw_speed + 1.0 && trained_lead >= raw_lead + 6, "{raw_lead} to {trained_lead}");
}

#[test]
fn no_damage_to_either_copy_loses_the_season_or_is_misread() {
    let (data, mut file, season) = saved();
    for name in ["season.ron", "season-spare.ron"] {
        let path = data.path().join(name);
        let whole = fs::read(&path).unwrap();
        let flipped = |place: usize| [&whole[..place], &[whole[place] ^ 1], &whole[place + 1..]].concat();
        let cuts = (0..whole.len() - 2).step_by(37).map(|length| whole[..length].to_vec());
        for damaged in cuts.chain((0..whole.len()).step_by(5).map(flipped)).chain([vec![0xff; 64]]) {
            fs::write(&path, &damaged).unwrap();
            assert_eq!(file.open().unwrap(), season, "{}", String::from_utf8_lossy(&damaged));
        }
        assert!(file.messages.last().unwrap().contains(name));
        fs::remove_file(&path).unwrap();
        assert_eq!(file.open().unwrap(), season);
    }
}

#[test]
fn a_season_from_a_later_release_is_refused_and_left_as_it_is() {
    let (data, mut file, _) = saved();
    let path = data.path().join("season.ron");
    let newer = fs::read_to_string(&path).unwrap().replace("version: 1", "version: 2, cup: true");
    fs::write(&path, &newer).unwrap();
    assert_eq!(file.open().unwrap_err().field, "version");
    assert_eq!(fs::read_to_string(&path).unwrap(), newer);
}

#[test]
fn two_running_copies_lose_no_change_and_cannot_both_play_one_round() {
    let (data, mut file, season) = saved();
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                let mut file = SeasonFile::new(data.path());
                (0..10).for_each(|_| _ = edit(&mut file, |season| season.unspent += 1));
            });
        }
    });
    let [first, second] =
        [[3, 0], [0, 3]].map(|score| file.change(|now| now.record(&season, score, &some_results(&season))).unwrap());
    assert_eq!((first.unspent, first.round(), &second), (season.unspent + 20, 2, &first));
    assert!(file.messages[0].contains("another window"));
}

#[test]
fn the_frozen_season_opens_whole() {
    let data = tempfile::tempdir().unwrap();
    fs::copy("tests/samples/v2/season.ron", data.path().join("season.ron")).unwrap();
    let mut file = SeasonFile::new(data.path());
    let season = file.open().unwrap();
    assert!(file.messages.is_empty() && own_match(&season).is_ok());
    assert_eq!((season.finishes.as_slice(), season.round(), season.unspent), ([5].as_slice(), 2, 3));
    assert_eq!((season.medals, season.half_time), ([Some(Medal::Gold), None, Some(Medal::Silver)], 90.0));
    assert_eq!((season.squad[1].force_level, season.squad[4].speed_level), (1, 1));
    assert_eq!((season.formation.as_str(), season.instructions.pressing), ("2-2", 0.8));
    assert_eq!((season.table()[0].club, season.table()[0].scored), (1, 13));
}
