//! What `touchline replay` accepts. The comments here are its help text.

use std::path::PathBuf;

use bevy::math::Vec2;
use clap::Args;
use touchline_steering::agent::Target;

use crate::analysis::Change;
use crate::tracking::{Import, Origin, Reading, TimeUnit, Unit};

#[derive(Debug, Args)]
pub(super) struct ReplayOptions {
    /// A replay, tracking data in any known layout, or a folder with Metrica's home.csv and away.csv
    pub file: PathBuf,
    /// The other Metrica file, or Tracab's or SkillCorner's metadata, if it is not found beside FILE
    #[arg(value_name = "SECOND")]
    away: Option<PathBuf>,
    /// Save an animation, with no window
    #[arg(long, value_name = "FILE.gif")]
    pub gif: Option<PathBuf>,
    /// Save the moment at --from as a drill, with no window
    #[arg(long, value_name = "FILE.ron")]
    pub drill: Option<PathBuf>,
    /// Save the table of each player's figures, with no window
    #[arg(long, value_name = "FILE.csv")]
    pub csv: Option<PathBuf>,
    /// Print each player's figures and his place at --from, with no window
    #[arg(long)]
    pub json: bool,
    /// The time to start from
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub from: Option<f64>,
    /// The time at which the animation ends
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub to: Option<f64>,
    #[command(flatten)]
    tracking: TrackingOptions,
    #[command(flatten)]
    pub what_if: WhatIfOptions,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Tracking data (each is worked out if it is left out)")]
struct TrackingOptions {
    /// The same as SECOND
    #[arg(long, alias = "metadata", value_name = "FILE", conflicts_with = "away")]
    meta: Option<PathBuf>,
    /// What x and y are measured in
    #[arg(long, alias = "unit", value_name = "UNIT")]
    units: Option<Unit>,
    /// Where x and y are measured from
    #[arg(long)]
    origin: Option<Origin>,
    /// The pitch in metres, as in 105x68
    #[arg(long, value_name = "LxW", value_parser = pitch)]
    pitch: Option<Vec2>,
    /// Frames a second, in place of the file's times
    #[arg(long, alias = "fps", value_name = "HZ", value_parser = rate, conflicts_with = "time_unit")]
    frame_rate: Option<f64>,
    /// What the times are measured in
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<TimeUnit>,
    /// Put these players in team A, by id or name, with commas between
    #[arg(long, value_name = "IDS", value_delimiter = ',')]
    team_a: Vec<String>,
    /// The same for team B
    #[arg(long, value_name = "IDS", value_delimiter = ',')]
    team_b: Vec<String>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "What if (compares the moment at --from with and without a change)")]
pub(super) struct WhatIfOptions {
    /// Stand a player somewhere else, as in "A9=30,-5". May be repeated
    #[arg(long = "move", value_name = "NAME=X,Y", value_parser = moved)]
    moves: Vec<Change>,
    /// Have the man on the ball pass to this team-mate, or to X,Y
    #[arg(long, value_name = "NAME|X,Y", allow_hyphen_values = true, conflicts_with = "shoot")]
    pass: Option<String>,
    /// Have him shoot
    #[arg(long)]
    shoot: bool,
    /// How many seeds to play each on [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub runs: Option<u32>,
}

impl ReplayOptions {
    pub fn import(&self) -> Import {
        let given = &self.tracking;
        let reading = Reading {
            unit: given.units,
            origin: given.origin,
            pitch: given.pitch,
            frame_rate: given.frame_rate,
            time_unit: given.time_unit,
            teams: [given.team_a.clone(), given.team_b.clone()],
        };
        Import { path: self.file.clone(), companion: self.away.clone().or(given.meta.clone()), reading }
    }
}

impl WhatIfOptions {
    pub fn changes(&self) -> Vec<Change> {
        let target =
            |text: &String| pair(text, ',').map_or(Target::Player(text.clone()), |at| Target::Point(at.x, at.y));
        let kick = self.pass.as_ref().map(target).map(Change::Pass).or(self.shoot.then_some(Change::Shoot));
        self.moves.iter().cloned().chain(kick).collect()
    }
}

pub(super) fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
    seconds.ok_or("expected a number of seconds, zero or more")
}

fn pair(text: &str, separator: char) -> Option<Vec2> {
    let (x, y) = text.split_once(separator)?;
    Some(Vec2::new(x.trim().parse().ok()?, y.trim().parse().ok()?)).filter(|pair| pair.is_finite())
}

fn pitch(text: &str) -> Result<Vec2, &'static str> {
    let size = ['x', 'X', '×', ','].into_iter().find_map(|separator| pair(text, separator));
    let size = size.filter(|size| size.min_element() >= 5.0 && size.max_element() <= 2000.0);
    size.ok_or("expected a length and a width of 5 to 2000 metres, as in 105x68")
}

fn rate(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|rate| (0.1..=1000.0).contains(rate)).ok_or("expected 0.1 to 1000 frames a second")
}

fn moved(text: &str) -> Result<Change, &'static str> {
    let change = |(who, to): (&str, &str)| Some(Change::Move { who: who.trim().to_owned(), to: pair(to, ',')? });
    text.rsplit_once('=').and_then(change).ok_or("expected a name and a place, as in A9=30,-5")
}
