//! The tabs of the bar.

use crate::drill::Drill;
use crate::drill::file::Shelf;
use crate::session::{Action, LeagueAction, Menu, WARM_UP};
use crate::{daily, season};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tab {
    Pitch,
    Course,
    Season,
    Match,
    Lab,
    Coach,
}

impl Tab {
    pub const ALL: [Self; 6] = [Self::Pitch, Self::Course, Self::Season, Self::Match, Self::Lab, Self::Coach];

    /// The tab that what is open belongs to.
    pub fn of(drill: &Drill, is_being_edited: bool) -> Self {
        match drill.file().shelf {
            _ if is_being_edited => Self::Coach,
            Some(Shelf::Course(_)) => Self::Course,
            Some(Shelf::Match(_)) => Self::Match,
            Some(Shelf::Lab(_)) => Self::Lab,
            None if drill.0.source.stem() == WARM_UP => Self::Pitch,
            None if season::is_match(drill) => Self::Season,
            None if daily::is_daily(drill) => Self::Course,
            None => Self::Coach,
        }
    }

    pub fn menu(self) -> Menu {
        match self {
            Self::Pitch => Menu::Closed,
            Self::Course => Menu::Course,
            Self::Season => Menu::Season,
            Self::Match => Menu::Match,
            Self::Lab => Menu::Lab,
            Self::Coach => Menu::Coach,
        }
    }

    /// A tab opens its list or its sheet. While a list is open, the scene's `own` tab goes back to the scene.
    pub fn clicked(self, own: Self, open: Menu) -> Vec<Action> {
        let goes_back = self == own && open != Menu::Closed && (open == self.menu() || !self.menu().is_sheet());
        let mut actions = vec![Action::Rescan];
        actions.extend((self == Self::Season).then_some(Action::League(LeagueAction::Look)));
        actions.push(Action::ShowMenu(if goes_back { Menu::Closed } else { self.menu() }));
        if self == Self::Pitch && own != Self::Pitch {
            actions.push(Action::Play(WARM_UP.into()));
        }
        actions
    }
}
