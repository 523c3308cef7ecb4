//! What the teams have in mind: the state that the tactics own.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use crate::football::dice::Dice;
use crate::football::intention::{Intention, Job};
use crate::football::laws::Restart;
use crate::football::players::{Players, Who};
use crate::football::setup::Instructions;
use crate::football::third::Third;

#[derive(Resource, Debug)]
pub(crate) struct Tactics {
    pub(super) intentions: Vec<Intention>,
    pub(super) thoughts: Vec<Thoughts>,
    pub(super) instructions: [Instructions; 2],
    /// The team that has the ball, or had it last.
    pub(super) attackers: Option<Team>,
    /// When it last changed hands in open play.
    pub(super) turnover_at: Seconds,
    /// When the teams next take stock. Any change of hands brings it forward.
    pub(super) think_at: Seconds,
    /// The restart that they are lined up for, until someone has met the ball from it.
    pub(super) set_piece: Option<Restart>,
    /// Where a keeper who has studied the taker will go. With none he tosses a coin.
    pub(in crate::football) penalty_guess: Option<Third>,
    pub(super) dice: Dice,
}

/// What one player remembers from one look at the game to the next.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Thoughts {
    /// Until this he follows the coach, not his own mind.
    pub obeys_until: Seconds,
    /// When he next considers what to do with the ball, and the earliest that he will kick it.
    pub decide_at: Seconds,
    pub settled_at: Seconds,
    /// How inclined he is to keep the ball this time, about 1 on the whole.
    pub patience: f32,
    /// Nobody stands exactly on his mark.
    pub roam: Lasting<Vec2>,
    /// From his place to the space that he has found near it.
    pub support: Lasting<Vec2>,
    /// Where a run behind the defence is taking him.
    pub run: Lasting<Vec2>,
    pub marking: Option<Who>,
}

/// A choice that is kept to for a while.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lasting<T> {
    pub value: T,
    pub until: Seconds,
}

impl<T: Copy> Lasting<T> {
    pub fn at(&self, now: Seconds) -> Option<T> {
        (now < self.until).then_some(self.value)
    }
}

impl Tactics {
    pub(in crate::football) fn new(
        instructions: [Instructions; 2],
        players: &Players,
        holder: Option<Who>,
        seed: u64,
    ) -> Self {
        let job = |who: Who| if holder == Some(who) { Job::Carry } else { Job::Free };
        Self {
            intentions: (0..players.all().len()).map(|who| Intention { job: job(who), ..default() }).collect(),
            thoughts: Vec::new(),
            instructions,
            attackers: None,
            turnover_at: f32::MIN,
            think_at: 0.0,
            set_piece: None,
            penalty_guess: None,
            dice: Dice::new(seed),
        }
    }

    /// Joins play in which `attackers` touched the ball last, perhaps with a pass to `receiver`.
    pub(in crate::football) fn take_up(&mut self, attackers: Team, receiver: Option<Who>) {
        self.attackers = Some(attackers);
        receiver.into_iter().for_each(|who| self.intentions[who].job = Job::Receive);
    }

    pub fn intentions(&self) -> &[Intention] {
        &self.intentions
    }

    pub fn instructions(&self, team: Team) -> Instructions {
        self.instructions[team as usize]
    }

    /// Makes room for anyone who has joined.
    pub(in crate::football) fn enlist(&mut self, players: &Players) {
        self.intentions.resize(players.all().len(), Intention::default());
        self.thoughts.resize(players.all().len(), Thoughts::default());
    }

    /// Whether `who` is making up his own mind.
    pub(super) fn is_free(&self, who: Who, players: &Players) -> bool {
        players[who].kind.role.is_some() && !self.intentions[who].ordered
    }
}
