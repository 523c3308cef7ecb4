//! Which screen is up, and which list is open beside it. Only [`Action`](super::action::Action)s change either.

use bevy::prelude::*;

use crate::drill::Drill;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_state::<Menu>().add_computed_state::<Live>().init_resource::<Panel>();
}

/// What is on the grass, and what a click on it does.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Screen {
    /// A drill being played: free play, the course, a match or a lesson.
    #[default]
    Pitch,
    /// A drill being played on a board of cells.
    Board,
    Editor,
    Review,
    /// Clips of a replay, with nothing to do but watch.
    Reel,
}

impl Screen {
    /// Where `drill` is played.
    pub fn for_playing(drill: &Drill) -> Self {
        if drill.file().board.is_some() { Self::Board } else { Self::Pitch }
    }

    pub fn shows_a_replay(self) -> bool {
        matches!(self, Self::Review | Self::Reel)
    }

    pub fn is_live(self) -> bool {
        matches!(self, Self::Pitch | Self::Board)
    }
}

/// Either of the screens on which the simulation runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Live;

impl ComputedStates for Live {
    type SourceStates = Screen;

    fn compute(screen: Screen) -> Option<Self> {
        screen.is_live().then_some(Self)
    }
}

/// A list in the panel, beside which the screen carries on, or a sheet that covers it and holds play.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Menu {
    #[default]
    Closed,
    Course,
    Match,
    Lab,
    Coach,
    Season,
    Settings,
}

impl Menu {
    pub fn is_sheet(self) -> bool {
        matches!(self, Self::Course | Self::Season | Self::Settings)
    }
}

/// Whether the pitch has the panel beside it. The other screens always do.
#[derive(Resource, Debug, Default)]
pub(crate) struct Panel {
    pub is_open: bool,
}
