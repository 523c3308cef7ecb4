//! What the command line accepts. The comments here are its help text.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::replay_options::{ReplayOptions, seconds};
use super::sweep::Sweep;
use crate::daily::Date;
use crate::drill::play::Hand;

/// A soccer-training game and steering lab. With no command, it opens on the warm-up pitch.
#[derive(Debug, Parser)]
#[command(name = "touchline", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Use the drills, profiles and constants in DIR in place of the built-in ones
    #[arg(long, global = true, value_name = "DIR")]
    pub assets: Option<PathBuf>,
    /// Keep results, your drills and exports in DIR, not in the platform's data folder
    #[arg(long, global = true, value_name = "DIR")]
    pub data_dir: Option<PathBuf>,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Open a drill, and reload it when its files change
    Play {
        /// A path or a built-in name
        drill: PathBuf,
    },
    /// Simulate a drill with no window, as fast as possible, and print a summary
    Run(RunOptions),
    /// Search a puzzle's dials, or train a player's network or Q-values, and write the drill with the result
    Train(TrainOptions),
    /// Check drills, profiles, formations and constants for mistakes
    Check {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// List the built-in drills
    List,
    /// Show the medals you have won, and your best marks
    Results {
        /// Print them as one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Play the drill of the day
    Daily {
        /// Another day's, as in 2027-03-31 [default: today, in UTC]
        #[arg(long)]
        date: Option<Date>,
        /// Write it here, and open no window
        #[arg(long, value_name = "FILE.ron")]
        out: Option<PathBuf>,
    },
    /// Show the league table of your season
    Season {
        /// First play this many rounds with nobody watching
        #[arg(long, value_name = "ROUNDS", default_value_t = 0)]
        skip: usize,
    },
    /// Write editable copies of the built-in files, for use with --assets
    Init { dir: PathBuf },
    /// Open the editor on a drill, or on an empty pitch
    Edit { drill: Option<PathBuf> },
    /// Review a replay or tracking data, or turn it into a GIF, a drill, CSV or JSON
    Replay(ReplayOptions),
    /// Draw a drill in coaching notation
    Diagram {
        /// A path or a built-in name
        drill: PathBuf,
        /// Where to write the picture, as PNG or SVG
        #[arg(value_name = "FILE.png|FILE.svg")]
        output: PathBuf,
        /// Draw the stored solution
        #[arg(long)]
        solution: bool,
    },
    /// Put several drills, with their diagrams and notes, on printable pages
    Plan {
        /// Paths or built-in names, in the order of the session
        #[arg(required = true, value_name = "DRILL")]
        drills: Vec<PathBuf>,
        /// Where to write the pages
        #[arg(long, value_name = "FILE.pdf")]
        out: PathBuf,
        /// What to head each page with
        #[arg(long, default_value = "Training plan")]
        title: String,
    },
}

#[derive(Debug, Args)]
pub(super) struct RunOptions {
    /// A path or a built-in name
    pub drill: PathBuf,
    /// Run this many ticks [default: to the end of an objective or a match, otherwise 10 seconds]
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    pub ticks: Option<u64>,
    /// Run this much simulated time
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub seconds: Option<f64>,
    /// Use this seed in place of the drill's
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Give the orders of the drill's stored solution
    #[arg(long)]
    pub solution: bool,
    /// Give them as a person would: each click 0.2 m off, and up to 0.2 s late
    #[arg(long, requires = "solution")]
    pub shaky: bool,
    #[command(flatten)]
    pub outputs: Outputs,
    #[command(flatten)]
    pub experiment: Experiment,
}

impl RunOptions {
    /// With which the solution is played, if it is.
    pub fn hand(&self, seed: u64) -> Option<Hand> {
        self.solution.then(|| if self.shaky { Hand::shaky(seed) } else { Hand::STEADY })
    }
}

#[derive(Debug, Args)]
#[group(id = "outputs", conflicts_with = "experiment")]
pub(super) struct Outputs {
    /// Write every body's state on every tick
    #[arg(long, value_name = "FILE.csv")]
    pub trace: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Save a replay
    #[arg(long, value_name = "FILE.replay")]
    pub replay: Option<PathBuf>,
    /// Save an animation of the first minute
    #[arg(long, value_name = "FILE.gif")]
    pub gif: Option<PathBuf>,
    /// Write home.csv and away.csv in Metrica's tracking layout
    #[arg(long, value_name = "DIR")]
    pub metrica: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[group(id = "experiment")]
#[command(next_help_heading = "Experiments (one CSV row a run)")]
pub(super) struct Experiment {
    /// Run N seeds, counting up from the first
    #[arg(long, value_name = "N")]
    pub runs: Option<NonZeroUsize>,
    /// Try STEPS values of a parameter, as in max_steering_force=200..800:7. Put `NAME.` or `A.` first to change one
    /// player or team. May be repeated
    #[arg(long, value_name = "PARAMETER=FROM..TO:STEPS")]
    pub sweep: Vec<Sweep>,
    /// Write the rows here, not to standard output
    #[arg(long, value_name = "FILE.csv")]
    pub csv: Option<PathBuf>,
    /// Runs at a time [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

#[derive(Debug, Args)]
pub(super) struct TrainOptions {
    /// A path or a built-in name
    pub drill: PathBuf,
    /// Where to write the trained drill, which may be its own file. Ctrl-C writes the best so far
    #[arg(long, value_name = "FILE.ron")]
    pub out: PathBuf,
    /// Of the search. The same seed gives the same file, on any number of threads
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Train this player alone [default: the one whom the puzzle tunes, or the first whose behaviour is learnt]
    #[arg(long, value_name = "NAME")]
    pub who: Option<String>,
    /// Rounds of tries [default: 24 for dials, 250 for a network, 80 for Q-values]
    #[arg(long, value_name = "N")]
    pub generations: Option<NonZeroUsize>,
    /// Tries at a time [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}
