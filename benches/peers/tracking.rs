//! Opening a whole match of tracking data, beside opening a tenth of it.

use std::fmt::Write;
use std::time::Duration;

use touchline::prelude::*;
use touchline::record::Replay;

use crate::{Outcome, Target, report, timed};

/// Ninety minutes at 25 Hz.
const FRAMES: usize = 135_000;
const PLAYERS: usize = 22;

/// Each jogs round a circle of his own.
fn place(player: usize, frame: usize) -> Vec2 {
    let centre = Vec2::new(player as f32 * 4.0 - 42.0, (player * 7 % 11) as f32 * 4.6 - 23.0);
    centre + Vec2::from_angle(player as f32 + frame as f32 * 0.01) * 8.0
}

fn long_table(frames: usize) -> Outcome<String> {
    let mut text = "frame,t,team,id,x,y\n".to_owned();
    for (frame, player) in (0..frames * PLAYERS).map(|row| (row / PLAYERS, row % PLAYERS)) {
        let (Vec2 { x, y }, team) = (place(player, frame), ["home", "away"][player % 2]);
        writeln!(text, "{frame},{:.2},{team},{player},{x:.3},{y:.3}", frame as f64 / 25.0)?;
    }
    Ok(text)
}

/// With no teams named, so that they must be inferred.
fn wide_table(frames: usize) -> Outcome<String> {
    let mut text = "period_id,timestamp,frame_id,ball_x,ball_y".to_owned();
    (0..PLAYERS).try_for_each(|player| write!(text, ",{player}_x,{player}_y,{player}_d,{player}_s"))?;
    for frame in 0..frames {
        write!(text, "\n1,{:.2},{frame},0.5,0.5", frame as f64 / 25.0)?;
        for at in (0..PLAYERS).map(|player| place(player, frame).as_dvec2()) {
            write!(text, ",{},{},,", at.x / 105.0 + 0.5, 0.5 - at.y / 68.0)?;
        }
    }
    Ok(text)
}

fn tracab(frames: usize) -> Outcome<String> {
    let mut text = String::new();
    for frame in 0..frames {
        write!(text, "{frame}:")?;
        for player in 0..PLAYERS {
            let Vec2 { x, y } = place(player, frame) * 100.0;
            write!(text, "{},{player},{player},{x:.0},{y:.0},2.00;", player % 2)?;
        }
        text += ":0,0,11,0.0,H,Alive;:\n";
    }
    Ok(text)
}

pub fn open() -> Outcome {
    type Layout = fn(usize) -> Outcome<String>;
    for (name, write) in [("a long table", long_table as Layout), ("a kloppy export", wide_table), ("Tracab", tracab)] {
        let (texts, mut least) = ([write(FRAMES / 10)?, write(FRAMES)?], [Duration::MAX; 2]);
        for _ in 0..3 {
            for (text, least) in texts.iter().zip(&mut least) {
                let mut opened = Ok(());
                *least = timed(|| opened = Replay::from_bytes("match", text.as_bytes()).map(drop)).min(*least);
                opened?;
            }
        }
        let work = format!("Open 90 minutes at 25 Hz as {name}, {} MB", texts[1].len() / 1_000_000);
        report(&work, least[1], "9 minutes", least[0], Target::AtMostTimes(12.0));
    }
    Ok(())
}
