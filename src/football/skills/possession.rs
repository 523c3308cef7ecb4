//! The ball and who has it: the state that the skills own.

use bevy::prelude::*;
use touchline_steering::behaviors::Errand;
use touchline_steering::route::{Planner, Track};
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use crate::football::ball::{Flight, Forecast};
use crate::football::dice::Dice;
use crate::football::ground::Ground;
use crate::football::laws::{Award, Referee};
use crate::football::players::{Players, Who};
use crate::football::touch::{Deed, Foul, Limb, Touch};
use crate::sim::Through;

/// Something outside the football may move the ball, so its forecast is not trusted for longer than this.
const FORECAST_LIFE: Seconds = 0.25;
/// A pass that nobody has touched this long after it was due is a loose ball.
const OVERDUE: Seconds = 3.0;
/// Where a keeper holds the ball.
const WAIST: Metres = 1.0;

/// A kick that nobody has touched yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Delivery {
    pub from: Who,
    pub to: Option<Who>,
    pub(in crate::football) deed: Deed,
    pub kicked_at: Seconds,
    pub due_at: Seconds,
}

/// What a player's legs are doing.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Legs {
    pub errand: Option<Errand>,
    /// He cannot touch the ball before this.
    pub ready_at: Seconds,
    /// Beaten in a duel, he is slow until this.
    pub steady_at: Seconds,
}

/// The holder's way round, while the straight line is blocked.
#[derive(Debug, Default)]
pub(super) struct Detour {
    pub planner: Planner,
    /// The goal it leads to, the route, and how far along it the ball has come.
    pub route: Option<(Vec2, Track, Metres)>,
    /// The point to make for now, and how far past it he may run.
    pub via: Option<(Vec2, Metres)>,
}

#[derive(Resource, Debug)]
pub(crate) struct Possession {
    pub(super) ball: Flight,
    pub(super) forecast: Forecast,
    pub(super) holder: Option<Who>,
    /// Whether the holder is a keeper who has picked it up.
    pub(super) in_hands: bool,
    pub(super) held_since: Seconds,
    pub(super) last_touch: Option<Who>,
    pub(super) touched_at: Seconds,
    pub(super) delivery: Option<Delivery>,
    pub(super) legs: Vec<Legs>,
    pub(super) detour: Detour,
    pub(super) dice: Dice,
    pub(super) touches: Vec<Touch>,
    pub(super) foul: Option<Foul>,
}

impl Possession {
    pub(in crate::football) fn new(ball: Flight, holder: Option<Who>, seed: u64) -> Self {
        Self {
            ball,
            forecast: Forecast::default(),
            holder,
            in_hands: false,
            held_since: 0.0,
            last_touch: holder,
            touched_at: f32::MIN,
            delivery: None,
            legs: Vec::new(),
            detour: Detour::default(),
            dice: Dice::new(seed),
            touches: Vec::new(),
            foul: None,
        }
    }

    /// Joins play in which `toucher` has the ball, or touched it last with a pass to `receiver`, a shot, or neither.
    pub(in crate::football) fn take_up(
        &mut self,
        toucher: Who,
        receiver: Option<Who>,
        is_shot: bool,
        players: &Players,
        ground: &Ground,
    ) {
        let player = &players[toucher];
        self.last_touch = Some(toucher);
        if self.holder.is_some() {
            let is_held = (self.ball.position.z - WAIST).abs() < 0.3 && self.ball.velocity.z.abs() < 1.0;
            self.in_hands = self.holder == Some(toucher) && player.is_keeper() && is_held;
            return;
        }
        // A ball that has only just left his foot must not be his again.
        self.legs.resize(players.all().len(), Legs::default());
        let target = receiver.map(|who| players[who].at()).or(is_shot.then(|| ground.pitch.goal_for(player.team)));
        let Some(target) = target else { return };
        let speed = self.ball.velocity.truncate().length().max(1.0);
        self.touched_at = -player.at().distance(self.ball.spot()) / speed;
        self.legs[toucher].ready_at = self.touched_at + ground.constants.skills.recovery_time;
        self.delivery = Some(Delivery {
            from: toucher,
            to: receiver,
            deed: if is_shot { Deed::Shot } else { Deed::Pass },
            kicked_at: self.touched_at,
            due_at: target.distance(self.ball.spot()) / speed,
        });
    }

    pub fn ball(&self) -> Flight {
        self.ball
    }

    pub fn forecast(&self) -> &Forecast {
        &self.forecast
    }

    /// Who has the ball under control.
    /// Whom the ball is on its way to.
    #[cfg(feature = "window")]
    pub fn receiver(&self) -> Option<Who> {
        self.delivery.and_then(|delivery| delivery.to)
    }

    pub fn holder(&self) -> Option<Who> {
        self.holder
    }

    pub fn held_since(&self) -> Seconds {
        self.held_since
    }

    pub fn is_in_hands(&self) -> bool {
        self.in_hands && self.holder.is_some()
    }

    pub fn delivery(&self) -> Option<&Delivery> {
        self.delivery.as_ref()
    }

    #[cfg(feature = "window")]
    pub fn is_shot(&self) -> bool {
        self.delivery.is_some_and(|delivery| delivery.deed == Deed::Shot)
    }

    pub(in crate::football) fn touched_at(&self) -> Seconds {
        self.touched_at
    }

    pub(in crate::football) fn ready_at(&self, who: Who) -> Seconds {
        self.legs[who].ready_at
    }

    pub(in crate::football) fn errand(&self, who: Who) -> Option<Errand> {
        self.legs.get(who)?.errand
    }

    /// Takes in where the ball is, and lets go of one that its holder can no longer have.
    pub(in crate::football) fn observe(
        &mut self,
        ball: Option<Flight>,
        ground: &Ground,
        players: &Players,
        now: Seconds,
    ) {
        self.legs.resize(players.all().len(), Legs::default());
        let Some(ball) = ball else { return };
        self.ball = Flight { curl: self.ball.curl, ..ball };
        if self.forecast.age(now) > FORECAST_LIFE {
            self.forecast.make(self.ball, now, &ground.constants.ball);
        }
        let reach = ground.constants.skills.possession_radius;
        self.holder
            .take_if(|holder| !players.is_playing(*holder) || players[*holder].at().distance(ball.spot()) > reach);
        self.delivery.take_if(|delivery| now > delivery.due_at + OVERDUE);
    }

    /// The ball is dead, or in the net.
    pub(in crate::football) fn let_go(&mut self) {
        (self.holder, self.delivery) = (None, None);
    }

    /// What has been done since this was last called.
    pub(in crate::football) fn take_deeds(&mut self) -> (Vec<Touch>, Option<Foul>) {
        (std::mem::take(&mut self.touches), self.foul.take())
    }

    pub(super) fn note(&mut self, who: Who, deed: Deed, with: Limb, other: Option<Who>) {
        self.touches.push(Touch { who, deed, with, other, at: self.ball.spot() });
    }

    pub(super) fn set_ball(&mut self, who: Who, ball: Flight, ground: &Ground, now: Seconds) {
        (self.ball, self.last_touch, self.touched_at) = (ball, Some(who), now);
        self.forecast.make(ball, now, &ground.constants.ball);
    }

    /// `who` sends the ball off, and cannot touch it again at once.
    pub(super) fn release(&mut self, who: Who, velocity: Vec3, ground: &Ground, now: Seconds) {
        self.set_ball(who, Flight { velocity, curl: 0.0, ..self.ball }, ground, now);
        self.legs[who].ready_at = now + ground.constants.skills.recovery_time;
        (self.holder, self.delivery) = (None, None);
    }

    /// The loser of a duel is out of it for `time`.
    pub(super) fn stumble(&mut self, who: Who, time: Seconds, now: Seconds) {
        (self.legs[who].ready_at, self.legs[who].steady_at) = (now + time, now + time);
    }

    /// The ball has come off the goal frame or a body.
    pub(in crate::football) fn rebounded(&mut self, ball: Flight, ground: &Ground, now: Seconds) {
        if ball.velocity.truncate().dot(self.ball.velocity.truncate()) < 0.0 {
            self.delivery = None;
        }
        self.ball = ball;
        self.forecast.make(ball, now, &ground.constants.ball);
    }

    /// A ball that left the step with a velocity other than it was given has hit something. If a player, he touched it.
    pub(in crate::football) fn notice_deflection(
        &mut self,
        ball: Flight,
        ground: &Ground,
        players: &Players,
        now: Seconds,
        dt: Seconds,
    ) {
        if ball.velocity.truncate().distance(self.ball.velocity.truncate()) <= 0.3 {
            self.ball.position = ball.position;
            return;
        }
        let reach = ground.constants.ball.radius + 0.1 + ball.velocity.length().max(self.ball.velocity.length()) * dt;
        let gaps = players.playing().map(|(who, player)| (who, player.at().distance(ball.spot()) - player.body.radius));
        let near = gaps.filter(|&(who, gap)| Some(who) != self.holder && gap < reach);
        let hit = near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(who, _)| who);
        self.rebounded(ball, ground, now);
        if let Some(who) = hit {
            self.last_touch = Some(who);
            self.note(who, Deed::Bounce, Limb::Body, None);
        }
    }

    /// Slows, drops or carries the ball for the coming step, and says whom it passes through meanwhile.
    pub(in crate::football) fn fly(
        &mut self,
        ground: &Ground,
        players: &Players,
        referee: &Referee,
        now: Seconds,
        dt: Seconds,
    ) -> Through {
        let from = self.ball.position;
        if let Some((to, speed)) = self.carried_to(ground, players, referee, now) {
            let step = (to - from).clamp_length_max(speed * dt);
            self.ball = Flight { position: from + step, velocity: step.with_z(0.0) / dt, curl: 0.0 };
            return Through::Everyone;
        }
        self.ball = self.ball.after(dt, &ground.constants.ball);
        let just_kicked = self.last_touch.filter(|_| now < self.touched_at + ground.constants.skills.recovery_time);
        self.holder.or(just_kicked).map_or(Through::Nobody, |who| Through::Player(players[who].entity))
    }

    /// Where hands are taking the ball, and how fast: a keeper's, or those returning it for a restart.
    fn carried_to(
        &self,
        ground: &Ground,
        players: &Players,
        referee: &Referee,
        now: Seconds,
    ) -> Option<(Vec3, MetresPerSecond)> {
        if let Some(keeper) = self.holder.filter(|_| self.in_hands).map(|holder| &players[holder]) {
            let hands = keeper.at() + Vec2::from_angle(keeper.body.heading) * keeper.body.radius;
            return Some((
                ground.pitch.within_area_of(keeper.team, hands, 0.1).extend(WAIST),
                2.0 * keeper.body.max_speed,
            ));
        }
        // A dead ball is lobbed back to its spot and held there, so that not even the ball teleports.
        let restart = referee.restart().filter(|restart| now >= restart.fetched_at)?;
        let lob = (restart.spot.distance(self.ball.spot()) * 0.15).min(3.0);
        let picked_up = restart.award == Award::ThrowIn
            && restart.taker.is_some_and(|taker| players[taker].at().distance(restart.spot) < 1.5);
        let to = if lob > 0.3 {
            self.ball.spot().move_towards(restart.spot, 4.0).extend(lob)
        } else {
            restart.spot.extend(if picked_up { ground.constants.skills.throw_height } else { 0.0 })
        };
        Some((to, ground.constants.referee.return_speed))
    }
}
