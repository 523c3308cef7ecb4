//! The referee's state, and each call that he makes.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::discipline::{self, Card};
use super::offside::beyond_the_line;
use super::restart::{Award, Pending, Restart};
use super::sight::Sight;
use super::stoppage::{Stoppage, usual_delay};
use crate::football::dice::Dice;
use crate::football::players::{Player, Who};
use crate::football::touch::{Deed, Foul, Limb, Touch};
use crate::sim::EventKind;

/// How long a half is extended after a penalty is struck, to see what comes of it (Law 14).
const PENALTY_TIME: Seconds = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Open,
    Stopped(Stoppage),
    Over,
}

/// Something that the referee has signalled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub kind: EventKind,
    pub who: Option<Who>,
    pub other: Option<Who>,
    pub at: Vec2,
}

#[derive(Resource, Debug)]
pub(crate) struct Referee {
    phase: Phase,
    /// From 1.
    half: u32,
    last_touch: Option<Who>,
    /// A restart that has been taken, until a second player touches the ball.
    untouched: Option<Restart>,
    /// Those who were offside when `passer` last touched the ball.
    offside: Vec<Who>,
    passer: Option<Who>,
    /// The team whose keeper may not use his hands just now.
    no_hands: Option<Team>,
    /// A foul that he is letting go, and until when he may still come back to it.
    advantage: Option<(Foul, Seconds)>,
    cards_due: Vec<(Who, Card)>,
    booked: Vec<Who>,
    /// The half cannot end before this.
    extended_until: Seconds,
    calls: Vec<Call>,
    dice: Dice,
}

impl Referee {
    pub(in crate::football) fn new(seed: u64) -> Self {
        Self {
            phase: Phase::Open,
            half: 1,
            last_touch: None,
            untouched: None,
            offside: Vec::new(),
            passer: None,
            no_hands: None,
            advantage: None,
            cards_due: Vec::new(),
            booked: Vec::new(),
            extended_until: 0.0,
            calls: Vec::new(),
            dice: Dice::new(seed),
        }
    }

    pub fn is_open(&self) -> bool {
        self.phase == Phase::Open
    }

    /// Who is to take the restart, while play is stopped.
    #[cfg(feature = "window")]
    pub fn taker(&self) -> Option<Who> {
        self.restart().and_then(|restart| restart.taker)
    }

    pub fn is_over(&self) -> bool {
        self.phase == Phase::Over
    }

    pub fn restart(&self) -> Option<&Restart> {
        if let Phase::Stopped(stoppage) = &self.phase { Some(&stoppage.restart) } else { None }
    }

    pub(in crate::football) fn last_touch(&self) -> Option<Who> {
        self.last_touch
    }

    /// False for the taker of a restart, until someone else has touched the ball.
    pub(in crate::football) fn may_touch(&self, who: Who) -> bool {
        self.untouched.is_none_or(|restart| restart.taker != Some(who))
    }

    /// False after a team-mate has kicked or thrown it to him, or he has let it go himself (Law 12).
    pub(in crate::football) fn may_handle(&self, keeper: &Player) -> bool {
        self.no_hands != Some(keeper.team)
    }

    pub(in crate::football) fn is_booked(&self, who: Who) -> bool {
        self.booked.contains(&who)
    }

    pub(in crate::football) fn take_calls(&mut self) -> Vec<Call> {
        std::mem::take(&mut self.calls)
    }

    /// `pending` and the rest are from play before the scene began.
    pub(in crate::football) fn begin(
        &mut self,
        pending: Option<Pending>,
        last_touch: Option<Who>,
        booked: Vec<Who>,
        sight: &Sight,
    ) {
        (self.last_touch, self.booked) = (sight.holder.or(last_touch), booked);
        self.half = sight.ground.rules.map_or(1, |rules| rules.half_at(sight.ground.opening_clock));
        if let Some(Pending { award, team, at, wait }) = pending {
            self.stop(Stoppage::new(award, team, sight.ground.pitch.within(at, 0.0), 0.0, wait, sight));
        } else if let Some(rules) = sight.ground.rules.filter(|rules| rules.kick_off && sight.ground.has_ball) {
            self.stop(Stoppage::new(Award::KickOff, rules.first, Vec2::ZERO, 0.0, 0.0, sight));
        } else if sight.holder.is_none() && (sight.ball.velocity == Vec3::ZERO || last_touch.is_some()) {
            self.judge_stray_ball(sight);
        }
    }

    /// A ball that lies out of play from the start will cross no line.
    fn judge_stray_ball(&mut self, sight: &Sight) {
        let (at, half) = (sight.ball.spot(), sight.ground.pitch.half() + sight.ground.constants.ball.radius);
        if at.y.abs() > half.y {
            self.judge_crossing(EventKind::Touchline, at, sight);
        } else if at.x.abs() > half.x {
            self.judge_crossing(EventKind::Byline, at, sight);
        }
    }

    /// Takes note of a touch, and says whether it stands.
    pub(in crate::football) fn witness(&mut self, touch: &Touch, sight: &Sight) -> bool {
        let team = sight.players[touch.who].team;
        match self.phase {
            Phase::Stopped(stoppage) if touch.deed.is_kick() && stoppage.restart.allowed => {
                self.resume(stoppage.restart, sight)
            }
            Phase::Stopped(_) | Phase::Over => return false,
            Phase::Open => {
                if self.is_offence(touch, sight) {
                    return false;
                }
                self.untouched = None;
            }
        }
        self.last_touch = Some(touch.who);
        self.note_offside(touch, sight);
        self.note_handling(touch, &sight.players[touch.who]);
        // A shot is all the advantage that anyone could ask.
        self.advantage.take_if(|(foul, _)| touch.deed == Deed::Shot && team == sight.players[foul.on].team);
        true
    }

    fn resume(&mut self, restart: Restart, sight: &Sight) {
        (self.phase, self.untouched) = (Phase::Open, Some(restart));
        if restart.award == Award::Penalty {
            self.extended_until = sight.now + PENALTY_TIME;
        }
    }

    /// Blows if the toucher is offside, or has played his own restart again.
    fn is_offence(&mut self, touch: &Touch, sight: &Sight) -> bool {
        if self.offside.contains(&touch.who) {
            if self.recall_advantage(sight) {
                return true;
            }
            self.call(EventKind::Offside, Some(touch.who), self.passer, touch.at);
        } else if !self.may_touch(touch.who) {
            self.call(EventKind::Foul, Some(touch.who), None, touch.at);
        } else {
            return false;
        }
        self.free_kick(Award::IndirectFreeKick, sight.players[touch.who].team.opponent(), touch.at, sight);
        true
    }

    /// A team-mate's touch draws the line afresh. An opponent's wipes it only if he meant it: a save does not.
    fn note_offside(&mut self, touch: &Touch, sight: &Sight) {
        let team = sight.players[touch.who].team;
        let exempt = self.untouched.is_some_and(|restart| !restart.award.has_offside());
        if exempt || touch.deed.is_deliberate() {
            self.offside.clear();
        }
        self.offside.retain(|&who| sight.players[who].team != team);
        if !exempt {
            self.offside.extend(beyond_the_line(sight.ground, sight.players, touch.who, touch.at));
        }
        if touch.deed.is_deliberate() || self.passer.is_none_or(|passer| sight.players[passer].team == team) {
            self.passer = Some(touch.who);
        }
    }

    fn note_handling(&mut self, touch: &Touch, player: &Player) {
        let played_on_purpose = match touch.deed {
            Deed::Parry | Deed::Deflect | Deed::Bounce | Deed::Poke => false,
            Deed::Pass | Deed::Shot => touch.with != Limb::Head,
            Deed::Clear => player.is_keeper() && touch.with == Limb::Foot,
            _ => touch.with == Limb::Foot,
        };
        // Letting a back-pass bounce off himself does not make it a ball that he may pick up.
        let still_barred = player.is_keeper() && !self.may_handle(player);
        self.no_hands = (played_on_purpose || still_barred).then_some(player.team);
    }

    pub(in crate::football) fn judge_foul(&mut self, foul: Foul, sight: &Sight) {
        if self.phase != Phase::Open {
            return;
        }
        let card = discipline::card_for(&foul, sight);
        let dismissal = card == Some(Card::Red) || (card.is_some() && self.is_booked(foul.by));
        if discipline::is_advantage(&foul, sight) && !dismissal {
            // The attack goes on, so nobody is booked for stopping it.
            self.cards_due.extend(discipline::card_for_force(&foul, sight).map(|card| (foul.by, card)));
            self.advantage = Some((foul, sight.now + sight.ground.constants.challenges.advantage_time));
            self.call(EventKind::Advantage, Some(foul.by), Some(foul.on), foul.at);
        } else {
            self.cards_due.extend(card.map(|card| (foul.by, card)));
            self.penalise(foul, sight);
        }
    }

    fn penalise(&mut self, foul: Foul, sight: &Sight) {
        let team = sight.players[foul.on].team;
        self.call(EventKind::Foul, Some(foul.by), Some(foul.on), foul.at);
        if discipline::is_penalty(&foul, sight) {
            self.award(Award::Penalty, team, sight.ground.pitch.penalty_mark(team), sight);
        } else {
            self.free_kick(Award::DirectFreeKick, team, foul.at, sight);
        }
    }

    /// Goes back to the foul that he let go, if there is one.
    fn recall_advantage(&mut self, sight: &Sight) -> bool {
        self.advantage.take().map(|(foul, _)| self.penalise(foul, sight)).is_some()
    }

    fn free_kick(&mut self, award: Award, team: Team, at: Vec2, sight: &Sight) {
        let pitch = &sight.ground.pitch;
        let mut spot = pitch.within(at, 0.2);
        let from_goal = (spot - pitch.goal_for(team)).abs();
        if pitch.goals && from_goal.cmplt(pitch.goal_area()).all() {
            spot.x = (pitch.half().x - pitch.goal_area().x) * team.attack();
        }
        self.award(award, team, spot, sight);
    }

    /// Rules on the ball's leaving the pitch at `at`. Returns what it counts as, or nothing if it was dead already.
    pub(in crate::football) fn judge_crossing(
        &mut self,
        kind: EventKind,
        at: Vec2,
        sight: &Sight,
    ) -> Option<EventKind> {
        if self.phase != Phase::Open {
            return None;
        }
        if sight.ground.rules.is_none() {
            return Some(kind);
        }
        let (pitch, defenders) = (&sight.ground.pitch, if at.x > 0.0 { Team::B } else { Team::A });
        let against = self.last_touch.map_or(defenders.opponent(), |who| sight.players[who].team);
        let barred = self.untouched.is_some_and(|restart| restart.team == defenders || !restart.award.is_direct());
        let kind = if kind == EventKind::Goal && barred { EventKind::Byline } else { kind };
        let corner = pitch.half() * at.signum();
        match kind {
            EventKind::Goal => self.award(Award::KickOff, defenders, Vec2::ZERO, sight),
            EventKind::Touchline => {
                self.award(Award::ThrowIn, against.opponent(), Vec2::new(pitch.within(at, 1.0).x, corner.y), sight)
            }
            _ if against == defenders => {
                self.award(Award::Corner, defenders.opponent(), pitch.within(corner, 0.4 * pitch.corner_arc()), sight)
            }
            _ => {
                let spot = Vec2::new(pitch.half().x - pitch.goal_area().x, 4.0 * pitch.scale()) * at.signum();
                self.award(Award::GoalKick, defenders, spot, sight);
            }
        }
        Some(kind)
    }

    /// Once a tick, when the bodies have moved.
    pub(in crate::football) fn watch(&mut self, sight: &Sight) {
        if let Some((foul, until)) = self.advantage {
            let lost = self.last_touch.is_some_and(|who| sight.players[who].team != sight.players[foul.on].team);
            if lost {
                self.recall_advantage(sight);
            } else if sight.now > until {
                self.advantage = None;
            }
        }
        if let Phase::Stopped(stoppage) = &mut self.phase {
            stoppage.watch(sight);
            if stoppage.restart.award == Award::Penalty && stoppage.restart.taker.is_some() {
                self.extended_until = sight.now + PENALTY_TIME;
            }
        }
        self.keep_time(sight);
    }

    fn keep_time(&mut self, sight: &Sight) {
        let Some(rules) = sight.ground.rules.filter(|_| self.phase != Phase::Over) else { return };
        let ends_at = rules.half_time * self.half as f32 - sight.ground.opening_clock;
        if sight.now + sight.dt / 2.0 < ends_at.max(self.extended_until) {
            return;
        }
        self.show_cards(sight);
        if self.half >= rules.halves {
            return self.blow_for_time(sight);
        }
        self.call(EventKind::HalfTime, None, None, sight.ball.spot());
        self.half += 1;
        let team = if self.half % 2 == 1 { rules.first } else { rules.first.opponent() };
        let pause = sight.ground.constants.referee.celebration_time;
        self.stop(Stoppage::new(Award::KickOff, team, Vec2::ZERO, pause, 0.0, sight));
    }

    pub(in crate::football) fn blow_for_time(&mut self, sight: &Sight) {
        self.call(EventKind::FullTime, None, None, sight.ball.spot());
        (self.phase, self.advantage) = (Phase::Over, None);
    }

    /// A kick of a shoot-out, which is never due: the taker waits to be told. The ball is left to run for `pause`.
    pub(in crate::football) fn order_penalty(&mut self, team: Team, pause: Seconds, sight: &Sight) {
        self.stop(Stoppage::new(
            Award::Penalty,
            team,
            sight.ground.pitch.penalty_mark(team),
            pause,
            f32::INFINITY,
            sight,
        ));
    }

    fn award(&mut self, award: Award, team: Team, spot: Vec2, sight: &Sight) {
        let constants = &sight.ground.constants;
        let pause =
            if award == Award::KickOff { constants.referee.celebration_time } else { constants.referee.dead_time };
        let writing = self.cards_due.len() as f32 * constants.stoppages.card_time * sight.players.formality();
        let delay = usual_delay(award, team, spot, sight, &mut self.dice) + writing;
        self.show_cards(sight);
        self.stop(Stoppage::new(award, team, spot, pause, delay, sight));
    }

    fn stop(&mut self, stoppage: Stoppage) {
        let Restart { award, taker, spot, .. } = stoppage.restart;
        (self.phase, self.untouched, self.advantage, self.no_hands) = (Phase::Stopped(stoppage), None, None, None);
        self.offside.clear();
        self.call(award.event(), taker, None, spot);
    }

    /// Shows every card that is owed.
    fn show_cards(&mut self, sight: &Sight) {
        let mut sent_off = Vec::new();
        for (who, card) in std::mem::take(&mut self.cards_due) {
            if !sight.players.is_playing(who) || sent_off.contains(&who) {
                continue;
            }
            let at = sight.players[who].at();
            if card == Card::Yellow {
                self.call(EventKind::YellowCard, Some(who), None, at);
            }
            if card == Card::Red || self.is_booked(who) {
                self.call(EventKind::RedCard, Some(who), None, at);
                sent_off.push(who);
            }
            self.booked.push(who);
        }
    }

    fn call(&mut self, kind: EventKind, who: Option<Who>, other: Option<Who>, at: Vec2) {
        self.calls.push(Call { kind, who, other, at });
    }
}
