//! The laws: restarts from the sensors and the last touch, offside, halves and the final whistle.

use bevy::math::{Vec2, Vec3};

use super::play::Play;
use super::player::{State, Who};
use super::team::kick_off_place;
use crate::sim::{EventKind, PitchEvent, Roster, Score};
use crate::steering::Team;
use crate::units::{Metres, MetresPerSecond, Seconds};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phase {
    Open,
    Restart(Restart),
    Over,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Restart {
    /// `Offside` stands for the free kick.
    pub kind: EventKind,
    pub team: Team,
    pub spot: Vec2,
    /// When the ball starts on its way to the spot.
    fetched_at: Seconds,
    /// When it got there.
    placed_at: Option<Seconds>,
}

impl Play {
    pub fn begin(&mut self) {
        if let Some(rules) = self.rules.filter(|rules| rules.kick_off && self.has_ball) {
            self.award(EventKind::KickOff, rules.first, Vec2::ZERO, 0.0);
        }
    }

    pub(super) fn judge(&mut self, roster: &Roster, events: &mut Vec<PitchEvent>, score: &mut Score) {
        let left = |event: &PitchEvent| {
            event.who == Roster::BALL
                && matches!(event.kind, EventKind::Goal | EventKind::Byline | EventKind::Touchline)
        };
        if let Some(index) = events.iter().position(left) {
            let (kind, at) = (events[index].kind, events[index].at);
            events[index].other = self.last_touch.and_then(|who| roster.names.get(who)).cloned();
            if self.phase != Phase::Open {
                // A dead ball neither scores nor goes out.
                events.remove(index);
                score.0[usize::from(at.x < 0.0)] -= u32::from(kind == EventKind::Goal);
            } else if self.rules.is_some() {
                self.restart_after(kind, at);
            } else if kind == EventKind::Goal {
                self.holder.take().into_iter().for_each(|scorer| self.players[scorer].state = State::Free);
                self.end_delivery();
            }
        }
        let Some(rules) = self.rules.filter(|_| self.phase != Phase::Over) else { return };
        if self.now + self.dt / 2.0 < rules.half_time * self.half as f32 {
            return;
        }
        if self.half >= rules.halves {
            self.report(EventKind::FullTime, None, None);
            self.stop_play();
            self.phase = Phase::Over;
        } else {
            self.report(EventKind::HalfTime, None, None);
            self.half += 1;
            let team = if self.half % 2 == 1 { rules.first } else { rules.first.opponent() };
            self.award(EventKind::KickOff, team, Vec2::ZERO, self.constants.referee.celebration_time);
        }
    }

    fn restart_after(&mut self, kind: EventKind, at: Vec2) {
        let (referee, half) = (self.constants.referee, self.pitch.half());
        let defenders = if at.x > 0.0 { Team::B } else { Team::A };
        let against = self.last_touch.map_or(defenders.opponent(), |who| self.players[who].team);
        let corner = half * at.signum();
        match kind {
            EventKind::Goal => self.award(EventKind::KickOff, defenders, Vec2::ZERO, referee.celebration_time),
            EventKind::Touchline => {
                let spot = Vec2::new(self.on_pitch(at, 1.0).x, corner.y);
                self.award(EventKind::ThrowIn, against.opponent(), spot, referee.dead_time);
            }
            _ if against == defenders => {
                self.award(EventKind::Corner, defenders.opponent(), self.on_pitch(corner, 0.4), referee.dead_time)
            }
            _ => {
                let spot = Vec2::new(half.x - 5.5 * self.pitch.scale(), 4.0 * self.pitch.scale()) * at.signum();
                self.award(EventKind::GoalKick, defenders, spot, referee.dead_time);
            }
        }
    }

    fn stop_play(&mut self) {
        (self.holder, self.delivery, self.think_at) = (None, None, 0.0);
        for player in &mut self.players {
            (player.state, player.kick, player.obeys_until) = (State::Free, None, 0.0);
        }
    }

    fn award(&mut self, kind: EventKind, team: Team, spot: Vec2, pause: Seconds) {
        self.stop_play();
        let team = if self.side(team).next().is_some() { team } else { team.opponent() };
        self.phase = Phase::Restart(Restart { kind, team, spot, fetched_at: self.now + pause, placed_at: None });
        let taker = self.reappoint_taker();
        if kind != EventKind::Offside {
            self.news.push((kind, taker, None, spot));
        }
    }

    /// The keeper takes goal kicks; the nearest outfield player takes the rest.
    pub(super) fn reappoint_taker(&mut self) -> Option<Who> {
        let Phase::Restart(Restart { kind, team, spot, .. }) = self.phase else { return None };
        let suited = |who: Who| self.players[who].is_keeper() == (kind == EventKind::GoalKick);
        let taker = self.nearest(team, spot, suited).or_else(|| self.nearest(team, spot, |_| true))?;
        let behind = if kind == EventKind::KickOff || kind == EventKind::Offside {
            Vec2::NEG_X * team.attack()
        } else {
            spot.normalize_or_zero()
        };
        self.players[taker].state = State::Restart(spot + behind * (self.players[taker].body.radius + 0.2));
        Some(taker)
    }

    /// A dead ball is lobbed back to its spot and held there, so that not even the ball teleports.
    pub(super) fn returning_to(&self) -> Option<(Vec3, MetresPerSecond)> {
        let Phase::Restart(restart) = self.phase else { return None };
        let height = (restart.spot.distance(self.ball.spot()) * 0.15).min(3.0);
        let to = if height > 0.3 {
            self.ball.spot().move_towards(restart.spot, 4.0).extend(height)
        } else {
            restart.spot.extend(0.0)
        };
        (self.now >= restart.fetched_at).then_some((to, self.constants.referee.return_speed))
    }

    pub(super) fn take_restart(&mut self) {
        let Phase::Restart(restart) = &mut self.phase else { return };
        if self.now < restart.fetched_at || self.ball.position.distance(restart.spot.extend(0.0)) > 0.02 {
            return;
        }
        let (waited, restart) = (self.now - *restart.placed_at.get_or_insert(self.now), *restart);
        let Some(taker) = self.players.iter().position(|player| matches!(player.state, State::Restart(_))) else {
            return;
        };
        let (referee, body) = (self.constants.referee, &self.players[taker].body);
        let there = body.position.distance(restart.spot) < body.radius + self.constants.skills.foot_reach;
        let in_own_halves = || self.players.iter().all(|player| player.body.position.x * player.team.attack() < 0.5);
        let set = waited > referee.setting_time && (restart.kind != EventKind::KickOff || in_own_halves());
        if !there || !(set || waited > referee.longest_wait_time) {
            return;
        }
        let thrown = restart.kind == EventKind::ThrowIn;
        if thrown {
            self.ball.position.z = self.constants.skills.throw_height;
        }
        let range = if thrown { self.constants.skills.throw_range } else { f32::INFINITY };
        let kick = self.players[taker].kick.unwrap_or_else(|| self.forced_pass(taker, range));
        self.strike(taker, kick);
        // He may not play it twice, and needs a moment to get out of its way.
        self.players[taker].ready_at = self.now + 3.0 * self.constants.skills.recovery_time;
    }

    pub(super) fn resume_play(&mut self) {
        if matches!(self.phase, Phase::Restart(_)) {
            self.phase = Phase::Open;
        }
    }

    /// Overrules team play where a dead ball says where people must stand.
    pub(super) fn respect_restart(&mut self) {
        let lining_up = match self.phase {
            Phase::Open => return,
            Phase::Restart(restart) => restart.kind == EventKind::KickOff,
            Phase::Over => true,
        };
        for who in 0..self.players.len() {
            let player = &self.players[who];
            self.players[who].state = match player.state {
                State::Restart(_) | State::Free => continue,
                _ if lining_up => State::Shape(
                    self.kept_back(who, kick_off_place(player.kind.slot, player.is_keeper(), player.team, &self.pitch)),
                ),
                State::Shape(to) | State::Cover(to) => State::Shape(self.kept_back(who, to)),
                State::Chase | State::Save(_) => State::Shape(player.body.position),
                _ => continue,
            };
        }
    }

    /// `place`, moved out to the distance that opponents must keep from a dead ball.
    pub(super) fn kept_back(&self, who: Who, place: Vec2) -> Vec2 {
        let (Phase::Restart(restart), team) = (self.phase, self.players[who].team) else { return place };
        let referee = &self.constants.referee;
        let distance = if restart.kind == EventKind::ThrowIn {
            referee.throw_distance
        } else {
            referee.wall_distance * self.pitch.scale() + 0.4
        };
        if team == restart.team || place.distance(restart.spot) >= distance {
            return place;
        }
        self.on_pitch(restart.spot + (place - restart.spot).normalize_or(Vec2::NEG_X * team.attack()) * distance, 0.5)
    }

    /// How far forward `team` may be: the second-last opponent, the ball or halfway, whichever is farthest.
    pub(super) fn offside_line(&self, team: Team) -> Metres {
        let exempt = matches!(self.phase, Phase::Restart(restart) if matches!(restart.kind, EventKind::ThrowIn | EventKind::GoalKick | EventKind::Corner));
        if exempt || !self.rules.is_some_and(|rules| rules.offside) {
            return f32::INFINITY;
        }
        let depths = self.side(team.opponent()).map(|(_, player)| player.body.position.x * team.attack());
        let (_, second_last) =
            depths.fold((f32::MIN, f32::MIN), |(last, second), depth| (last.max(depth), second.max(depth.min(last))));
        second_last.max(self.ball.position.x * team.attack()).max(0.0)
    }

    pub(super) fn offside_players(&self, kicker: Who) -> Vec<Who> {
        let team = self.players[kicker].team;
        let line = self.offside_line(team);
        self.side(team)
            .filter(|(who, player)| *who != kicker && player.body.position.x * team.attack() > line)
            .map(|(who, _)| who)
            .collect()
    }

    /// Blows for offside if `who`, about to touch the ball, was offside when it was played.
    pub(super) fn is_caught_offside(&mut self, who: Who) -> bool {
        let Some(passer) =
            self.delivery.as_ref().filter(|delivery| delivery.offside.contains(&who)).map(|delivery| delivery.from)
        else {
            return false;
        };
        self.report(EventKind::Offside, Some(who), Some(passer));
        self.award(
            EventKind::Offside,
            self.players[who].team.opponent(),
            self.on_pitch(self.ball.spot(), 1.0),
            self.constants.referee.dead_time,
        );
        true
    }
}
