//! Which screen is up, and which list is open beside it. Only [`Action`](super::action::Action)s change either.

use bevy::prelude::*;

use crate::drill::Drill;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_state::<Menu>().add_computed_state::<Live>();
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
}

impl Screen {
    /// Where `drill` is played.
    pub fn for_playing(drill: &Drill) -> Self {
        if drill.file().board.is_some() { Self::Board } else { Self::Pitch }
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

/// The list that the panel shows in place of the screen's own page. The screen carries on beside it.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Menu {
    #[default]
    Closed,
    Course,
    Match,
    Lab,
    Coach,
}
