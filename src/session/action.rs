//! Everything that a click, a key or a button can ask for. Screens only ask; `perform` does it.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use super::preferences::Preferences;
use super::reel::Reel;
use super::screen::{Menu, Screen};
use crate::drill::{Drill, Order};
use crate::export::PictureFormat;
use crate::football::Instructions;
use crate::record::Replay;
use crate::season::Attribute;
use crate::tracking::Import;

/// The drill that the game opens on.
pub(crate) const WARM_UP: &str = "warm-up";

#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// The only way from the window to the players.
    Give(Order),
    /// Places in the cast.
    Select(Vec<usize>),
    /// Puts a drill on the pitch at tick 0, without leaving the screen.
    Begin(Drill),
    /// Takes up a changed drill without moving anybody.
    Reload(Drill),
    /// The same drill from the start, keeping the selection and a puzzle's dials, with no brief to read again.
    Retry,
    /// Has the keys steer a player, or stop.
    Control(bool),
    /// Whom they steer, as a place in the cast.
    Pilot(usize),

    /// Starts what is waiting, retries what is over, or else pauses or resumes.
    StartOrPause,
    CountDown(Countdown),
    SkipBrief,
    TogglePause,
    Pause,
    /// Pauses, and runs exactly one tick.
    StepTick,
    SetSpeed(f32),
    ToggleSlowMotion,

    /// Asks first if it would lose work.
    Open(Opening),
    /// What to do with that work.
    Answer(Answer),
    /// A drill by its name or path.
    Play(PathBuf),
    Edit(PathBuf),
    /// A drill, a replay or tracking data.
    OpenFile(PathBuf),
    /// The drill so many places along the shelf.
    PlayNeighbour(isize),
    PlayDaily,
    League(LeagueAction),
    School(SchoolAction),
    Watch(Reel),
    /// Reads a replay or tracking data, and then reviews it.
    Import(Import),
    /// Asks how it should be read.
    AskAbout(Import),
    /// Has the coach choose a file.
    Browse(Purpose),
    /// Opens a draft that a crash left behind.
    Recover(PathBuf),
    /// Saves a moment of a replay as a drill, and opens it paused.
    PlayMoment {
        title: String,
        text: String,
    },
    /// Looks back over what has been played so far.
    ReviewPlay,
    /// From a review or a reel, at the pace that there was.
    BackToPlay,
    /// Plays the drill being edited.
    TryOut,
    BackToEditor,
    /// Enters a screen afresh, even if it is the present one.
    Show(Screen),
    ShowMenu(Menu),
    /// Looks at the drills and results on disk again.
    Rescan,
    FitView,
    FollowPlay,
    TogglePanel,
    Prefer(Preferences),

    SaveEdits,
    SaveEditsAs(PathBuf),
    /// Writes the sliders' changes into the drill's file.
    SaveToDrill,
    SaveToProfile,
    Export(Export),
    Tell(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Opening {
    Play(Drill),
    /// With none, an empty pitch.
    Edit(Option<Drill>),
    /// A drill from the draft at this path.
    Recover(Drill, PathBuf),
    /// With the file that it came from.
    Review(Arc<Replay>, Option<Import>),
    /// A file that is yet to be read, over the warm-up.
    Import(Import),
    Quit,
}

#[derive(Clone, Debug)]
pub(crate) enum LeagueAction {
    /// Reads the season again, or begins one.
    Look,
    /// A place in the squad.
    Train(usize, Attribute),
    /// The name of a formation.
    SetTactics(String, Instructions),
    KickOff(Part),
    CloseReport,
    BeginNext,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SchoolAction {
    /// Puts the drill back at its start, and has its learner begin from nothing.
    Train,
    /// The second half of that.
    Enrol,
    /// Stays on this generation, counted from 0.
    Show(usize),
    Race,
    Leave,
}

/// What the coach does in a league match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Play,
    Coach,
    Skip,
}

/// What a file is being chosen for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Purpose {
    Open,
    Edit,
    SaveAs,
    /// The second file of tracking data.
    Companion(Box<Import>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Save,
    Discard,
    KeepEditing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Countdown {
    Full,
    Quick,
}

#[derive(Clone, Debug)]
pub(crate) enum Export {
    /// With none, what has been played so far.
    Replay(Option<Arc<Replay>>),
    Gif {
        replay: Arc<Replay>,
        from: Seconds,
    },
    /// A GIF of a drill played from its start.
    Rehearsal(Drill),
    Diagram(Drill, PictureFormat),
    Plan {
        title: String,
        drills: Vec<Drill>,
    },
    /// The review's table.
    Figures(Arc<Replay>),
}

/// What has been asked for and not yet done, in order.
#[derive(Resource, Debug, Default)]
pub(crate) struct Actions(Vec<Action>);

impl Actions {
    pub fn push(&mut self, action: Action) {
        self.0.push(action);
    }

    pub fn tell(&mut self, message: impl ToString) {
        self.push(Action::Tell(message.to_string()));
    }

    pub(super) fn take(&mut self) -> Vec<Action> {
        std::mem::take(&mut self.0)
    }
}

impl Extend<Action> for Actions {
    fn extend<I: IntoIterator<Item = Action>>(&mut self, actions: I) {
        self.0.extend(actions);
    }
}
