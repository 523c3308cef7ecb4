//! What is open in the window, and what can be done to it. Screens read this, and change it only by `Action`s.

mod action;
mod background;
mod bindings;
mod browsing;
mod camerawork;
mod collection;
mod drafting;
mod editing;
mod exports;
mod flow;
mod goal_replay;
pub(crate) mod hurry;
mod importing;
mod league;
mod load;
mod notices;
mod opening;
mod pace;
mod perform;
mod pilot;
mod play;
mod preferences;
mod recording;
mod reel;
mod remembering;
mod reviewing;
mod saving;
mod schooling;
mod screen;
mod selection;
mod showing;
mod sounding;
mod stage;
mod struggle;
mod subjects;
mod today;
mod trial;
mod wake;
mod watch;

use bevy::prelude::*;

use crate::view::FrameSet;

pub(crate) use action::{Action, Actions, Answer, Export, LeagueAction, Opening, Part, Purpose, SchoolAction, WARM_UP};
pub(crate) use background::Background;
pub(crate) use bindings::{Bindings, Command};
pub(crate) use browsing::Browsing;
pub(crate) use collection::Collection;
pub(crate) use editing::Editing;
pub(crate) use exports::GIF_LENGTH;
pub(crate) use flow::Flow;
pub(crate) use importing::{ImportStage, Importing};
pub(crate) use league::{League, Round};
pub(crate) use load::Load;
pub(crate) use notices::Notices;
pub(crate) use opening::HeldBack;
pub(crate) use pace::{Pace, frame_time};
pub(crate) use perform::perform_actions;
pub(crate) use pilot::Pilot;
pub(crate) use play::Given;
pub(crate) use preferences::Preferences;
pub(crate) use reel::Reel;
pub(crate) use reviewing::Reviewed;
pub(crate) use schooling::Schooling;
pub(crate) use screen::{Live, Menu, Panel, Screen};
pub(crate) use selection::Selection;
pub(crate) use stage::{Reloaded, Staged};
pub(crate) use struggle::Struggle;
pub(crate) use subjects::{MOST_SEARCHED, Subject, Subjects};
pub(crate) use today::LayingOut;
pub(crate) use trial::{Phase, Racing, Trial};
pub(crate) use wake::{Wakefulness, Waker};

/// Needs a [`Collection`], and something opened before the first frame.
pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Actions>().init_resource::<HeldBack>().init_resource::<Wakefulness>().init_resource::<Waker>();
    app.add_plugins((screen::plugin, selection::plugin, notices::plugin, pace::plugin, load::plugin, flow::plugin));
    app.add_plugins((trial::plugin, recording::plugin, showing::plugin, exports::plugin));
    app.add_plugins((importing::plugin, browsing::plugin, drafting::plugin, remembering::plugin));
    app.add_plugins((pilot::plugin, camerawork::plugin, sounding::plugin, goal_replay::plugin, struggle::plugin));
    app.add_plugins((today::plugin, league::plugin, schooling::plugin));
    app.add_systems(Update, (watch::take_up_changes, perform_actions).chain().before(FrameSet::Advance));
}
