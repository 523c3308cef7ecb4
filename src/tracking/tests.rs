//! One invented match, written in each layout. Everyone runs in a straight line, so the true figures are known.

use std::fmt::Write;
use std::fs;

use bevy::math::Vec2;
use serde_json::json;
use touchline_steering::agent::Team;

use super::refusal::{Lack, Refusal};
use super::{Import, Origin, Reading, TimeUnit, Unit};
use crate::analysis::Effort;
use crate::drill::file::Actor;
use crate::football::Role;
use crate::meter::Meter;
use crate::record::Replay;

const PITCH: Vec2 = Vec2::new(105.0, 68.0);
/// In each of two periods, at 20 frames a second.
const FRAMES: usize = 41;
const STEP: f32 = 0.05;

#[derive(Clone, Copy)]
struct Sighting {
    period: usize,
    /// Within the period.
    frame: usize,
    /// From 0 to 21, home first; 22 is the ball.
    who: usize,
    at: Vec2,
}

impl Sighting {
    fn time(&self) -> f32 {
        self.frame as f32 * STEP
    }

    fn count(&self) -> usize {
        self.period * 1000 + self.frame
    }

    fn side(&self) -> &'static str {
        ["home", "away", "ball"][self.who / 11]
    }

    fn shirt(&self) -> usize {
        self.who % 11 + 1
    }
}

fn speed(who: usize) -> f32 {
    0.5 + 0.25 * (who % 11) as f32
}

/// A kick-off in each half, with the ends changed.
fn play() -> Vec<Sighting> {
    let mut all = Vec::new();
    for (period, frame, who) in
        (1..=2).flat_map(|period| (0..FRAMES * 23).map(move |index| (period, index / 23, index % 23)))
    {
        let (rank, end) = ((who % 11) as f32, if (who < 11) == (period == 1) { 1.0 } else { -1.0 });
        let start = if who % 11 == 0 {
            Vec2::new(-49.0, 0.5)
        } else {
            Vec2::new(2.4 * rank - 32.0, (rank * 4.0 % 11.0 - 5.5) * 6.5)
        };
        let at = if who == 22 { Vec2::ZERO } else { (start + Vec2::X * speed(who) * frame as f32 * STEP) * end };
        all.push(Sighting { period, frame, who, at });
    }
    all
}

fn frames(play: &[Sighting]) -> impl Iterator<Item = &[Sighting]> {
    play.chunk_by(|one, other| one.count() == other.count())
}

fn table(header: &str, play: &[Sighting], row: impl Fn(&Sighting) -> String) -> String {
    play.iter().fold(format!("{header}\n"), |text, sighting| text + &row(sighting) + "\n")
}

/// With no period column, and a clock that runs on.
fn long(play: &[Sighting], place: impl Fn(Vec2) -> Vec2, in_a_second: f64) -> String {
    table("frame,t,team,id,x,y", play, |own| {
        let (frame, at) = ((own.period - 1) * FRAMES + own.frame, place(own.at));
        format!("{frame},{},{},{},{},{}", frame as f64 * 0.05 * in_a_second, own.side(), own.shirt(), at.x, at.y)
    })
}

fn from_top_left(at: Vec2) -> Vec2 {
    Vec2::new(at.x, -at.y) / PITCH + 0.5
}

fn kloppy(id: impl Fn(usize) -> String, order: &[usize]) -> String {
    let mut text =
        ",period_id,timestamp,frame_id,ball_state,ball_owning_team_id,ball_x,ball_y,ball_z,ball_speed".to_owned();
    order.iter().for_each(|&who| write!(text, ",{0}_x,{0}_y,{0}_d,{0}_s", id(who)).unwrap());
    for (index, frame) in frames(&play()).enumerate() {
        let first = frame[0];
        write!(
            text,
            "\n{index},{},0 days 00:00:{:09.6},{},alive,,0.5,0.5,0.11,",
            first.period,
            first.time(),
            first.count()
        )
        .unwrap();
        order
            .iter()
            .map(|&who| from_top_left(frame[who].at))
            .for_each(|at| write!(text, ",{},{},,", at.x, at.y).unwrap());
    }
    text
}

fn named_kloppy() -> String {
    kloppy(|who| format!("{}_{}", ["home", "away"][who / 11], who % 11 + 1), &Vec::from_iter(0..22))
}

fn last_row() -> String {
    table("play,player,frame,x,y,z,dx,dy,player_num,team,edgecolor,bgcolor", &play(), |own| {
        let (at, start) = ((own.at / PITCH + 0.5) * 100.0, format!("Goal {}", ["one", "two"][own.period - 1]));
        match own.who {
            22 => format!("{start},0,{},{},{},0,0,0,,,,", own.frame, at.x, at.y),
            who => format!(
                "{start},{},{},{},{},,0,0,{}.0,{},white,red",
                500 + who,
                own.frame,
                at.x,
                at.y,
                own.shirt(),
                ["attack", "defense"][who / 11]
            ),
        }
    })
}

fn tracab() -> String {
    let line = |frame: &[Sighting]| {
        let target = |own: &Sighting| {
            format!("{},{},{},{},{},0.00;", 1 - own.who / 11, own.who, own.shirt(), own.at.x * 100.0, own.at.y * 100.0)
        };
        let targets: String = frame[..22].iter().map(target).collect();
        format!("{}:{targets}3,23,1,0,900,0.00;4,24,-1,5550,4400,0.00;:0,0,11,0.0,H,Alive;:\n", frame[0].count())
    };
    // The first line is from the warm-up.
    "7:1,1,1,0,0,0.00;:0,0,0,0,H,Dead;:\n".to_owned() + &frames(&play()).map(line).collect::<String>()
}

const TRACAB_XML: &str = r#"<TracabMetaData><match iFrameRateFps="20" fPitchXSizeMeters="104,00" fPitchYSizeMeters="67.00">
<period iId="1" iStartFrame="1000" iEndFrame="1040"/><period iId="2" iStartFrame="2000" iEndFrame="2040"/></match>
<HomeTeam><Players><Player><FirstName>José</FirstName><LastName>Example</LastName><JerseyNo>1</JerseyNo></Player></Players></HomeTeam>
</TracabMetaData>"#;
const TRACAB_JSON: &str = r#"{"FrameRate": 20, "PitchLongSide": 10400, "PitchShortSide": 6700, "Phase1StartFrame": 1000,
"Phase1EndFrame": 1040, "Phase2StartFrame": 2000, "Phase2EndFrame": 2040, "Phase3StartFrame": 0, "Phase3EndFrame": 0}"#;

fn tracab_json() -> String {
    let frame = |frame: &[Sighting]| {
        let target = |own: &Sighting| json!({"Team": 1 - own.who / 11, "JerseyNumber": own.shirt(), "X": own.at.x * 100.0, "Y": own.at.y * 100.0});
        json!({"FrameCount": frame[0].count(), "PlayerPositions": Vec::from_iter(frame[..22].iter().map(target)), "BallPosition": [{"X": 0, "Y": 0, "Z": 11}]})
    };
    format!("{:#}", json!({"FrameData": Vec::from_iter(frames(&play()).map(frame))}))
}

fn skillcorner(is_older: bool) -> String {
    let record = |frame: &[Sighting]| {
        let (first, key) = (frame[0], if is_older { "trackable_object" } else { "player_id" });
        let mut seen: Vec<_> =
            frame[..22].iter().map(|own| json!({"x": own.at.x, "y": own.at.y, key: 100 + own.who})).collect();
        let clock = format!("{}:{:05.2}", 45 * (first.period - 1), first.time());
        if !is_older {
            return json!({"frame": first.count(), "period": first.period, "timestamp": clock, "ball_data": {"x": 0, "y": 0}, "player_data": seen});
        }
        seen.extend([json!({"x": 0, "y": 0, key: 55}), json!({"x": 0, "y": 9, key: 77})]);
        json!({"frame": first.count(), "period": first.period, "time": clock, "data": seen})
    };
    let idle = json!({"frame": 0, "period": null, "timestamp": null, "player_data": []});
    let records: Vec<String> =
        std::iter::once(idle).chain(frames(&play()).map(record)).map(|record| record.to_string()).collect();
    if is_older { format!("[{}]", records.join(",")) } else { records.join("\n") }
}

fn skillcorner_match() -> String {
    let person = |who: usize| json!({"id": 100 + who, "trackable_object": 100 + who, "team_id": 8 - who / 11, "number": who % 11 + 1});
    let players = Vec::from_iter((0..22).map(person));
    let officials = [json!({"trackable_object": 77})];
    json!({"home_team": {"id": 8}, "players": players, "referees": officials, "ball": {"trackable_object": 55}, "pitch_length": 104, "pitch_width": 67}).to_string()
}

/// Opens the first of `files`, all being in one folder.
fn open(files: &[(&str, &[u8])], reading: Reading) -> Result<Replay, Refusal> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    Import { reading, ..Import::of(folder.path().join(files[0].0)) }.open(&Meter::default())
}

fn read(text: &str) -> Result<Replay, Refusal> {
    open(&[("play.csv", text.as_bytes())], Reading::default())
}

fn effort(replay: &Replay, who: usize) -> Effort {
    let is_him = |actor: &Actor| (actor.team as usize, actor.number as usize) == (who / 11, who % 11 + 1);
    Effort::of(replay, replay.header.cast.iter().position(is_him).unwrap())
}

#[track_caller]
fn assert_true_figures(opened: Result<Replay, Refusal>, case: &str) -> Replay {
    let replay = opened.unwrap_or_else(|refusal| panic!("{case}: {}", refusal.error));
    assert_eq!((replay.header.cast.len(), replay.times.len()), (23, 2 * FRAMES), "{case}");
    for who in 0..22 {
        let Effort { distance, top_speed, .. } = effort(&replay, who);
        assert!(
            (distance - 4.0 * speed(who)).abs() < 0.02 && (top_speed - speed(who)).abs() < 0.02,
            "{case}: {who} ran {distance} at {top_speed}"
        );
    }
    assert!(!replay.is_reversed(0.0) && replay.is_reversed(replay.duration()), "{case}");
    replay
}

fn layouts() -> Vec<(&'static str, String, &'static str, String)> {
    let usual = table("Half,Timestamp (ms),Player Name,Club,Jersey Number,X Pos,Y Pos", &play(), |own| {
        let (name, club) = if own.who == 22 {
            ("Ball".to_owned(), "")
        } else {
            (format!("Né {}", own.who), ["Åby", "Öis"][own.who / 11])
        };
        format!("{}H,{},{name},{club},{},{},{}", own.period, own.frame * 50, own.shirt(), own.at.x, own.at.y)
    });
    vec![
        ("plain.csv", long(&play(), |at| at, 1.0), "other", String::new()),
        ("usual.csv", usual, "other", String::new()),
        ("kloppy.csv", named_kloppy(), "other", String::new()),
        ("last_row.csv", last_row(), "other", String::new()),
        ("raw.dat", tracab(), "meta.xml", TRACAB_XML.to_owned()),
        ("raw.json", tracab_json(), "meta.json", TRACAB_JSON.to_owned()),
        ("tracking.jsonl", skillcorner(false), "match.json", skillcorner_match()),
        ("structured.json", skillcorner(true), "match.json", skillcorner_match()),
    ]
}

#[test]
fn every_layout_gives_the_true_figures_however_windows_saves_it() {
    let savings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
    ];
    for (name, text, second_name, second) in layouts() {
        let opened =
            savings.map(|save| open(&[(name, &save(&text)), (second_name, &save(&second))], Reading::default()));
        let replays = opened.map(|opened| assert_true_figures(opened, name));
        assert!(replays.iter().all(|replay| *replay == replays[0]), "{name}");
        let pitch = if second.is_empty() { PITCH } else { PITCH - 1.0 };
        assert_eq!(replays[0].ground.pitch.half() * 2.0, pitch, "{name}");
        assert_eq!(Replay::from_bytes("saved", &replays[0].to_bytes()).unwrap(), replays[0]);
    }
}

#[test]
fn every_table_gives_them_as_a_spreadsheet_saves_it() {
    for (name, text, ..) in layouts().into_iter().filter(|(name, ..)| name.ends_with(".csv")) {
        for saved in
            [text.replace(',', ";").replace('.', ","), format!("Cup tie\n\n{}\n\t\t\n", text.replace(',', "\t"))]
        {
            assert_true_figures(read(&saved), name);
        }
    }
}

#[test]
fn tracab_gives_them_after_a_spreadsheet_has_split_its_lines() {
    let quoted = |separator: &str| {
        tracab().lines().map(|line| format!("\"{}\"\n", line.replace(';', &format!("\"{separator}\"")))).collect()
    };
    for text in [tracab().replace(';', "\t"), quoted(","), quoted(";")] {
        assert_true_figures(
            open(&[("raw.csv", text.as_bytes()), ("meta.xml", TRACAB_XML.as_bytes())], Reading::default()),
            "split",
        );
    }
}

#[test]
fn units_origin_and_time_are_worked_out_and_said() {
    type Writing = fn(Vec2) -> Vec2;
    let scales: [(&str, Writing); 7] = [
        ("fractions", from_top_left),
        ("percent", |at| (at / PITCH + 0.5) * 100.0),
        ("metres from the bottom left", |at| at + PITCH / 2.0),
        ("120 by 80", |at| from_top_left(at) * Vec2::new(120.0, 80.0)),
        ("centimetres from the centre", |at| at * 100.0),
        ("millimetres from the bottom left", |at| (at + PITCH / 2.0) * 1000.0),
        ("half-pitches", |at| at / PITCH * 2.0),
    ];
    let clocks = [("in seconds", 1.0), ("milliseconds", 1e3), ("microseconds", 1e6)];
    for ((scale, place), (clock, in_a_second)) in scales.into_iter().zip(clocks.into_iter().cycle()) {
        let replay = assert_true_figures(read(&long(&play(), place, in_a_second)), scale);
        let said = replay.assumed().join(" ");
        assert!(
            [scale, clock, "20 frames a second", "105 by 68 m, assumed"].iter().all(|words| said.contains(words)),
            "{said}"
        );
        assert!(replay.body("A 1", 0.0).unwrap().position.distance(Vec2::new(-49.0, 0.5)) < 0.01, "{scale}");
    }
}

#[test]
fn what_the_data_cannot_settle_is_refused_with_the_option_that_does() {
    let two: Vec<Sighting> = play().into_iter().filter(|own| own.period == 1 && [14, 17].contains(&own.who)).collect();
    let cornered = Reading { unit: Some(Unit::Metres), origin: Some(Origin::BottomLeft), ..Reading::default() };
    let centred = Reading { unit: Some(Unit::Percent), origin: Some(Origin::Centre), ..Reading::default() };
    let timeless =
        table("frame,team,id,x,y", &two, |own| format!("{},away,{},{},{}", own.frame, own.shirt(), own.at.x, own.at.y));
    for (text, option, reading) in [
        (long(&two, |at| at + PITCH / 2.0, 1.0), "--units metres --origin bottom-left", cornered),
        (long(&two, |at| -at / PITCH * 100.0, 1.0), "--units percent --origin centre", centred),
        (timeless, "--frame-rate", Reading { frame_rate: Some(20.0), ..Reading::default() }),
        (
            long(&two, |at| at, 1.0 / 60.0),
            "--time-unit",
            Reading { time_unit: Some(TimeUnit::Minutes), ..Reading::default() },
        ),
        (long(&two, |at| -at / 0.3048, 1.0), "--units", Reading { unit: Some(Unit::Feet), ..Reading::default() }),
    ] {
        let refusal = read(&text).map(|replay| replay.assumed().to_vec()).unwrap_err();
        assert!(refusal.doubt.is_some() && refusal.error.message.contains(option), "{}", refusal.error);
        let replay = open(&[("play.csv", text.as_bytes())], reading).unwrap();
        assert!((effort(&replay, 17).distance - 2.0 * speed(17)).abs() < 0.01, "{option}");
    }
}

#[test]
fn gaps_glitches_and_substitutes_add_no_distance_and_no_speed() {
    let mut play: Vec<Sighting> = play().into_iter().filter(|own| own.period == 1).collect();
    // Half a second is missing for everyone, and 5 is out of sight for three frames besides.
    play.retain(|own| !matches!((own.who, own.frame), (_, 11..20) | (5, 25..28)));
    for own in &mut play {
        match (own.who, own.frame) {
            (3, 30) => own.at.y += 0.6,
            (4, 30..) => own.at.x += 15.0,
            (6, 30..) => (own.who, own.at) = (6 + 22 * 2, own.at + Vec2::X * 20.0),
            _ => {}
        }
    }
    let text = table("frame,t,team,id,x,y", &play, |own| {
        let (side, id) = if own.who > 22 { ("home", 12) } else { (own.side(), own.shirt()) };
        format!("{},{},{side},{id},{},{}", own.frame, own.time(), own.at.x, own.at.y)
    });
    let replay = read(&text).unwrap();
    for (who, steps) in [(2, 30), (3, 28), (4, 29), (5, 26), (6, 19)] {
        let Effort { distance, top_speed, .. } = effort(&replay, who);
        assert!(
            (distance - steps as f32 * STEP * speed(who)).abs() < 0.01 && (top_speed - speed(who)).abs() < 0.01,
            "{who}: {distance} at {top_speed}"
        );
    }
    assert!((Effort::of(&replay, replay.place_of("A 12").unwrap()).distance - 10.0 * STEP * speed(6)).abs() < 0.01);
    assert_eq!(replay.body("A 3", 0.7), replay.body("A 3", 0.5), "nobody glides across the gap");
}

/// Twenty seconds of four players, each running straight at 3 m/s, as `row` writes him at a time and a place.
fn straight_runs(row: impl Fn(usize, usize, f64, Vec2) -> String) -> Replay {
    let sighting = |(frame, who): (usize, usize)| {
        let at = Vec2::new(-25.0, who as f32 * 5.0 - 28.0) + Vec2::new(0.8, 0.6) * 3.0 * frame as f32 * STEP;
        row(frame, who, frame as f64 * 0.05, at)
    };
    let rows: String = (0..=400).flat_map(|frame| (0..4).map(move |who| (frame, who))).map(sighting).collect();
    read(&format!("t,team,id,x,y\n{rows}")).unwrap()
}

#[test]
fn rounding_dropped_samples_and_players_sampled_at_their_own_times_leave_the_figures_true() {
    let line = |time: f64, who: usize, at: Vec2| format!("{time:.3},{},{who},{},{}\n", who % 2, at.x, at.y);
    let only_if = |is_kept: bool, line: String| if is_kept { line } else { String::new() };
    for (replay, said, slack) in [
        (straight_runs(|_, who, time, at| line(time, who, at.round())), "smoothed", 0.03),
        (straight_runs(|_, who, time, at| line(time, who, (at * 10.0).round() / 10.0)), "smoothed", 0.01),
        (straight_runs(|frame, who, time, at| only_if(frame % 7 != who + 2, line(time, who, at))), "filled in", 0.001),
        (straight_runs(|frame, who, time, at| only_if(frame % 4 == who, line(time, who, at))), "filled in", 0.011),
        (
            straight_runs(|_, who, time, at| line(time, who, at) + &line(time, who + 4, Vec2::splat(-999.0))),
            "metres",
            0.001,
        ),
    ] {
        assert!(replay.assumed().concat().contains(said) && replay.header.cast.len() == 4, "{:?}", replay.assumed());
        for Effort { distance, top_speed, .. } in (0..4).map(|who| Effort::of(&replay, who)) {
            assert!(
                (distance / 60.0 - 1.0).abs() < slack && (top_speed / 3.0 - 1.0).abs() < 10.0 * slack,
                "{said}: {distance} at {top_speed}"
            );
        }
    }
}

#[test]
fn a_walker_rounded_to_whole_metres_is_not_taken_to_jump() {
    let rows: String =
        (0..=3000).map(|frame| format!("{},a,1,{},-9\n", frame * 20, (frame as f32 * 0.01).round())).collect();
    assert!((Effort::of(&read(&format!("ms,team,id,x,y\n{rows}")).unwrap(), 0).distance - 30.0).abs() < 1.0);
}

#[test]
fn numbers_that_would_put_two_teams_in_a_huddle_or_have_thousands_separators_are_refused() {
    let refusal = |place: fn(Vec2) -> Vec2| read(&long(&play(), place, 1.0)).map(drop).unwrap_err().error.message;
    assert!(
        refusal(|at| at * 10.0).contains("--units")
            && refusal(|at| Vec2::new(51.5, 3.2) + at / 111_000.0).contains("--units")
    );
    let as_read =
        |at: Vec2| (at * 100.0).round().map(|number| if number.abs() < 1000.0 { number } else { number / 1000.0 });
    assert!(refusal(as_read).contains("thousands"));
}

#[test]
fn a_third_team_numbered_zero_is_the_ball() {
    let text = long(&play(), |at| at, 1.0).replace("home", "1").replace("away", "2").replace("ball,1", "0,0");
    assert_true_figures(read(&text.replacen("team,id,x,y", "side,jersey_number,pos_x,pos_y", 1)), "numbered teams");
}

#[test]
fn jitter_round_a_spot_is_no_distance() {
    let rows: String =
        (0..500).map(|frame| format!("{frame},{},a,1,{},-9\n", frame * 40, 0.01 * (frame % 3) as f32)).collect();
    assert!(Effort::of(&read(&format!("frame,ms,team,id,x,y\n{rows}")).unwrap(), 0).distance < 0.03);
}

#[test]
fn teams_that_are_not_named_are_inferred_in_any_order_of_columns_and_can_be_corrected() {
    let text = kloppy(|who| format!("P{who}"), &Vec::from_iter((0..22).map(|place| place * 7 % 22)));
    let team_of = |replay: &Replay, who: usize| replay.header.cast[replay.place_of(&format!("P{who}")).unwrap()].team;
    let replay = read(&text).unwrap();
    assert!(
        (0..22).all(|who| team_of(&replay, who) as usize == who / 11) && replay.assumed().concat().contains("inferred")
    );

    let correct = |id: &str| {
        open(&[("play.csv", text.as_bytes())], Reading { teams: [vec![], vec![id.to_owned()]], ..Reading::default() })
    };
    assert_eq!([3, 4].map(|who| team_of(&correct("P3").unwrap(), who)), [Team::B, Team::A]);
    assert!(correct("Q3").unwrap_err().error.message.contains("unknown player `Q3`"));
}

#[test]
fn metadata_is_found_beside_the_data_but_never_another_matchs() {
    let (data, other_match) = (tracab(), TRACAB_XML.replace("=\"20\"", "=\"25\""));
    let files = [
        ("2417.dat", data.as_bytes()),
        ("2416_meta.xml", other_match.as_bytes()),
        ("2417_meta.xml", TRACAB_XML.as_bytes()),
    ];
    assert!(
        assert_true_figures(open(&files, Reading::default()), "numbered").body("Jose\u{301} Example", 0.0).is_some()
    );
    assert!(open(&files[..2], Reading::default()).unwrap().assumed()[0].contains("No metadata"));

    let unclear = open(&[("raw.dat", files[0].1), ("a.xml", files[1].1), ("b.xml", files[2].1)], Reading::default());
    let alone = open(&[("raw.jsonl", skillcorner(false).as_bytes())], Reading::default());
    for refusal in [unclear.unwrap_err(), alone.unwrap_err()] {
        assert!(refusal.error.message.contains("--meta") && refusal.doubt.unwrap().lack == Lack::Companion);
    }
}

#[test]
fn a_damaged_file_is_refused_with_its_line_and_field() {
    let cut = |text: String| text[..text.len() - 40].to_owned();
    for (text, expected) in [
        (tracab().replacen("1,3,4,", "1,3,four,", 1), ":2:"),
        (tracab().replacen("1,3,4,", "1,3,four,", 1), "jersey: `four` is not a number"),
        (cut(tracab()), ":83:"),
        (cut(skillcorner(false)), ":83:"),
        (skillcorner(true).trim_end_matches(']').to_owned(), "cut short"),
        (skillcorner(false).replace("\"0:00.10\"", "\"soon\""), ":4:1: timestamp: `soon` is not a time"),
        (named_kloppy().replacen("00:00:00.050000", "noon", 1), ":3:3: timestamp: `0 days noon`"),
        (cut(named_kloppy()), ":83:"),
        (last_row().replacen("attack", "atack", 1), ":13:10: team: expected `ball` or one of two teams"),
    ] {
        let refusal =
            open(&[("data", text.as_bytes()), ("match.json", skillcorner_match().as_bytes())], Reading::default());
        let message = refusal.map(drop).unwrap_err().error.to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_real_moment_plays_on_under_the_laws_in_its_own_half() {
    let replay = read(&named_kloppy()).unwrap();
    let file = replay.moment(replay.duration());
    assert!(file.rules.is_some_and(|rules| !rules.kick_off) && file.opening_clock() == 2702.0);
    let keeper = file.players.iter().find(|player| player.name.as_deref() == Some("home_1")).unwrap();
    assert_eq!((keeper.team, keeper.role, keeper.at.x), (Team::B, Some(Role::Keeper), 48.0));
}
