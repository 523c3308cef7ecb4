//! One footballer: what kind he is, and what he is doing.

use bevy::prelude::*;

use super::constants::{Level, Role, Strength};
use super::kick::Kick;
use crate::sim::Errand;
use crate::steering::{Agent, Team};
use crate::units::{Fraction, Metres, Seconds};

/// A player's place in the roster.
pub(crate) type Who = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Skill {
    pub accuracy: Fraction,
    pub control: Fraction,
    pub tackling: Fraction,
}

/// What kind of footballer an entity is.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Footballer {
    pub number: u32,
    /// With none he does only what he is told.
    pub role: Option<Role>,
    /// His slot in the formation.
    pub slot: Vec2,
    pub strength: Option<Strength>,
    pub skill: Skill,
    /// Whether he shoots without being told to.
    pub shoots: bool,
}

/// What a player is doing: the states of the team-play machines.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum State {
    /// His own behaviour and `Goal` move him.
    #[default]
    Free,
    Shape(Vec2),
    Support(Vec2),
    Cover(Vec2),
    Mark(Who),
    /// After the player on the ball.
    Press,
    /// After a loose ball.
    Chase,
    Receive,
    /// Toward a point of his choosing, or with none toward his `Goal`.
    Dribble(Option<Vec2>),
    /// A keeper narrowing the angle.
    Guard(Vec2),
    Save(Vec2),
    /// A keeper with the ball in his hands.
    Hold,
    /// On his way to take a restart at this spot.
    Restart(Vec2),
}

impl State {
    #[cfg(feature = "window")]
    pub fn label(&self) -> &'static str {
        match self {
            Self::Free => "",
            Self::Shape(_) => "shape",
            Self::Support(_) => "support",
            Self::Cover(_) => "cover",
            Self::Mark(_) => "mark",
            Self::Press => "press",
            Self::Chase => "chase",
            Self::Receive => "receive",
            Self::Dribble(_) => "dribble",
            Self::Guard(_) => "guard",
            Self::Save(_) => "save",
            Self::Hold => "hold",
            Self::Restart(_) => "restart",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Player {
    pub entity: Entity,
    pub body: Agent,
    pub team: Team,
    pub goal: Option<Vec2>,
    /// How far past his goal he may run, given the points queued after it.
    pub(super) run_off: Metres,
    pub kind: Footballer,
    pub(super) level: Level,
    pub state: State,
    /// To be played with his next touch.
    pub kick: Option<Kick>,
    pub(super) errand: Option<Errand>,
    /// He cannot touch the ball before this.
    pub(super) ready_at: Seconds,
    /// Beaten in a tackle, he is slow until this.
    pub(super) steady_at: Seconds,
    /// When he next reconsiders a supporting run, or what to do with the ball.
    pub(super) rethink_at: Seconds,
    /// Until this he follows the coach, not his own mind.
    pub(super) obeys_until: Seconds,
}

impl Player {
    pub(super) fn is_keeper(&self) -> bool {
        self.kind.role == Some(Role::Keeper)
    }
}
