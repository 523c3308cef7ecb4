//! A penalty shoot-out against a keeper who looks for a pattern in the kicks so far.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::learn::{Habit, NGram};
use touchline_steering::units::{Fraction, Seconds};

use super::dice::Dice;
use super::laws::{Referee, Sight};
use super::setup::ShootoutRules;
use super::tactics::Tactics;
use super::third::Third;

/// A kick that is not in by now has been saved or missed.
const LONGEST_KICK: Seconds = 1.3;
/// A habit is called a tell if luck would give it less often than this.
const DOUBT: Fraction = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Penalty {
    pub shot: Third,
    pub guess: Third,
    pub is_goal: bool,
}

#[derive(Resource, Debug)]
pub(crate) struct Shootout {
    pub rules: ShootoutRules,
    pub taken: Vec<Penalty>,
    pub reader: NGram,
    /// For the next kick, or the one in the air.
    guess: Third,
    /// Where the one in the air is going, and when it was struck.
    in_flight: Option<(Third, Seconds)>,
    dice: Dice,
}

impl Shootout {
    pub(super) fn begin(
        rules: ShootoutRules,
        seed: u64,
        sight: &Sight,
        referee: &mut Referee,
        tactics: &mut Tactics,
    ) -> Self {
        let reader = NGram::new(rules.n_gram, Third::ALL.len());
        let mut shootout =
            Self { rules, taken: Vec::new(), reader, guess: Third::Middle, in_flight: None, dice: Dice::new(seed) };
        shootout.line_up(0.0, sight, referee, tactics);
        shootout
    }

    /// Once a tick, when the referee has ruled on any crossing of a line.
    pub(super) fn follow(&mut self, is_goal: bool, sight: &Sight, referee: &mut Referee, tactics: &mut Tactics) {
        if self.in_flight.is_none() && referee.is_open() {
            let (ball, pitch) = (sight.ball, &sight.ground.pitch);
            let flight_time = (pitch.goal_for(Team::A).x - ball.position.x) / ball.velocity.x.max(1.0);
            self.in_flight = Some((Third::at(ball.flown(flight_time).position.y, pitch), sight.now));
        }
        let is_dead = is_goal || sight.holder.is_some() || !referee.is_open();
        let ended = self.in_flight.take_if(|(_, struck_at)| is_dead || sight.now > *struck_at + LONGEST_KICK);
        let Some((shot, _)) = ended else { return };
        self.taken.push(Penalty { shot, guess: self.guess, is_goal });
        self.reader.observe(shot as usize);
        if self.taken.len() < self.rules.kicks as usize {
            self.line_up(sight.ground.constants.referee.dead_time, sight, referee, tactics);
        } else {
            referee.blow_for_time(sight);
        }
    }

    /// He makes up his mind before the taker does.
    fn line_up(&mut self, pause: Seconds, sight: &Sight, referee: &mut Referee, tactics: &mut Tactics) {
        let by_luck = (self.dice.between(0.0, 3.0) as usize).min(2);
        self.guess = Third::ALL[self.reader.predict().map_or(by_luck, |habit| habit.then)];
        tactics.penalty_guess = Some(self.guess);
        referee.order_penalty(Team::A, pause, sight);
    }

    pub fn goals(&self) -> usize {
        self.taken.iter().filter(|penalty| penalty.is_goal).count()
    }

    /// The habit that stands out most from chance, if any does.
    pub fn tell(&self) -> Option<Habit> {
        self.reader.tell(DOUBT)
    }

    /// How it went, and what gave the taker away.
    pub fn verdict(&self) -> String {
        let read = self.taken.iter().filter(|penalty| penalty.guess == penalty.shot).count();
        let tally = format!("You scored {} of {}, and he guessed {read} right.", self.goals(), self.taken.len());
        let Some(Habit { after, then, times, out_of, .. }) = self.tell() else {
            return format!("{tally} Nothing gave you away.");
        };
        let when = if after.is_empty() { String::new() } else { format!("after {}, ", describe_run(&after)) };
        let way = if Third::ALL[then] == Third::Middle { "down the middle" } else { Third::ALL[then].name() };
        format!("{tally} What gave you away: {when}you went {way} {times} times out of {out_of}.")
    }
}

/// Such as "left then right".
pub(crate) fn describe_run(run: &[usize]) -> String {
    run.iter().map(|&third| Third::ALL[third].name()).collect::<Vec<_>>().join(" then ")
}
