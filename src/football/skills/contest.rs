//! Who touches the ball on this tick, and which skill he uses.

use bevy::math::{Vec2, Vec3, Vec3Swizzles};
use touchline_steering::units::{Fraction, Seconds};

use super::aim::Stroke;
use super::possession::Possession;
use super::situation::Situation;
use crate::football::ball::Flight;
use crate::football::intention::{Aim, Job, Kick, Lift};
use crate::football::laws::Award;
use crate::football::players::Who;
use crate::football::touch::{Deed, Limb};

/// The least time between two touches of a dribble.
const STRIDE: Seconds = 0.2;
/// A kick that reaches an opponent sooner than this can only be blocked.
const NO_TIME: Seconds = 0.3;

impl Possession {
    pub(in crate::football) fn play(&mut self, scene: &Situation) {
        if !scene.referee.is_open() {
            self.let_go();
            return self.take_restart(scene);
        }
        self.find_detour(scene);
        match self.holder {
            Some(keeper) if self.in_hands => self.distribute(keeper, scene),
            Some(holder) => self.play_held_ball(holder, scene),
            None => self.first_to_it(scene).into_iter().for_each(|(who, stretch)| self.meet(who, stretch, scene)),
        }
    }

    fn take_restart(&mut self, scene: &Situation) {
        let Some(restart) = scene.referee.restart().filter(|restart| restart.allowed) else { return };
        let Some(taker) = restart.taker else { return };
        let Some(mut kick) = scene.intentions[taker].kick else { return };
        let goes_forward = match kick.aim {
            Aim::Goal(_) => true,
            Aim::Spot(spot) => (spot - restart.spot).x * restart.team.attack() > 1.0,
            _ => false,
        };
        if restart.award == Award::Penalty && !goes_forward {
            // A penalty must go forward, and every team-mate is behind it.
            kick = Kick::new(Aim::Goal(None), Lift::Low);
        }
        self.strike(taker, kick, if restart.award == Award::ThrowIn { Stroke::Throw } else { Stroke::DeadBall }, scene);
    }

    fn distribute(&mut self, keeper: Who, scene: &Situation) {
        if let Some(kick) = scene.intentions[keeper].kick {
            self.strike(keeper, kick, Stroke::Settled, scene);
        }
    }

    fn play_held_ball(&mut self, holder: Who, scene: &Situation) {
        let since_touch = scene.now - self.touched_at;
        let in_reach = self.stretch(holder, scene).is_some();
        if let Some(kick) = scene.intentions[holder].kick.filter(|_| in_reach && since_touch >= STRIDE / 2.0) {
            return self.strike(holder, kick, Stroke::Settled, scene);
        }
        let challenger = self.first_to_it(scene).map(|(who, _)| who).or_else(|| self.tackler_on(holder, scene));
        match challenger {
            Some(who) if self.tackle(who, holder, scene) => {
                let smothered = self.uses_hands(who, scene);
                self.note(who, Deed::Tackle, if smothered { Limb::Hands } else { Limb::Foot }, Some(holder));
                self.take(who, smothered, scene);
                if !smothered {
                    self.push(who, 0.0, scene);
                }
            }
            None if in_reach && since_touch >= STRIDE => self.push(holder, 0.0, scene),
            _ => {}
        }
    }

    /// Whoever, other than the holder, wants the ball and has least far to stretch for it.
    fn first_to_it(&self, scene: &Situation) -> Option<(Who, Fraction)> {
        let others = scene.players.playing().filter(|(who, _)| Some(*who) != self.holder);
        let reaching = others.filter_map(|(who, _)| Some((who, self.stretch(who, scene)?)));
        reaching.filter(|(who, _)| self.wants_ball(*who, scene)).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn wants_ball(&self, who: Who, scene: &Situation) -> bool {
        let (player, job) = (&scene.players[who], scene.intentions[who].job);
        let chasing = matches!(job, Job::Chase(_));
        let keen = job != Job::Free || player.kind.role.is_some() || scene.ground.eager;
        let meant_for_another = self.delivery.is_some_and(|delivery| {
            let early = scene.now < delivery.due_at && !chasing;
            early && delivery.to != Some(who) && scene.players[delivery.from].team == player.team
        });
        let ours = self.holder.is_some_and(|holder| scene.players[holder].team == player.team);
        keen && !meant_for_another && !ours && (scene.referee.may_touch(who) || chasing)
    }

    /// `who` reaches a ball that nobody has.
    fn meet(&mut self, who: Who, stretch: Fraction, scene: &Situation) {
        let high = self.ball.position.z > scene.ground.constants.skills.chest_height;
        if self.uses_hands(who, scene) {
            if self.keep_goal(who, scene) {
                self.note_gain(who, Limb::Hands, scene);
                self.take(who, true, scene);
            }
            return;
        }
        let Some(who) = (if high { self.jump(who, scene) } else { Some(who) }) else { return };
        if !self.is_clean(who, stretch, scene) {
            return self.deflect(who, scene);
        }
        let intention = scene.intentions[who];
        let unready = intention.course.is_none() && !intention.ordered && scene.players[who].kind.role.is_some();
        let head_clear = (high && unready).then(|| self.away_from_goal(who, scene));
        let stroke = if high { Stroke::Header } else { Stroke::FirstTime };
        match intention.kick.or(head_clear) {
            Some(kick @ Kick { aim: Aim::Away(_), .. }) => self.strike(who, kick, stroke, scene),
            Some(kick) => {
                self.note_gain(who, if high { Limb::Body } else { Limb::Foot }, scene);
                self.take(who, false, scene);
                self.strike(who, kick, stroke, scene);
            }
            None => self.trap(who, scene),
        }
    }

    /// Whether he does what he meant to with it. A fast ball, a surprise and a full stretch all count against him.
    fn is_clean(&mut self, who: Who, stretch: Fraction, scene: &Situation) -> bool {
        let player = &scene.players[who];
        let theirs = self.delivery.filter(|delivery| scene.players[delivery.from].team != player.team);
        let awkward = match theirs {
            Some(kick) if scene.now < kick.kicked_at + NO_TIME => 0.9,
            Some(_) if !matches!(scene.intentions[who].job, Job::Chase(_)) => 0.25 * stretch,
            _ => 0.0,
        };
        let difficulty = self.difficulty(who, scene).max(awkward);
        !self.dice.chance(difficulty * (1.7 - player.kind.skill.control) / player.level.duel_factor)
    }

    /// It comes off him any way at all, keeping more of its pace the less it is turned.
    fn deflect(&mut self, who: Who, scene: &Situation) {
        let (turn, speed) = (self.dice.scatter() * 1.1, self.ball.velocity.length());
        let kept = scene.ground.constants.ball.body_share * (1.15 + 0.45 * turn.cos());
        let along = Vec2::from_angle(turn).rotate(self.ball.velocity.xy()) * kept.min(1.0);
        let climb = self.dice.between(-0.15, 0.3).max(0.0) * speed;
        self.note(who, Deed::Deflect, Limb::Body, self.delivery.map(|delivery| delivery.from));
        self.release(who, along.extend(climb), scene.ground, scene.now);
    }

    fn away_from_goal(&self, who: Who, scene: &Situation) -> Kick {
        let upfield = Vec2::new(scene.players[who].team.attack(), 0.4 * self.ball.position.y.signum());
        Kick::new(Aim::Away(self.ball.spot() + upfield * scene.ground.constants.skills.header_speed), Lift::Lofted)
    }

    /// Brings it under control. A dropping ball and an opponent at his back both make for a heavy touch.
    fn trap(&mut self, who: Who, scene: &Situation) {
        let (player, constants) = (&scene.players[who], &scene.ground.constants);
        let gap = scene.players.gap_to(player.team.opponent(), player.at(), 0.0);
        let pressure = (1.0 - gap / constants.skills.pressure_radius).max(0.0);
        let bounce = (self.ball.velocity.z.abs() / 10.0).min(1.0) * (0.3 + pressure);
        let pace = (self.ball.velocity.length() / constants.skills.easy_speed).min(1.5);
        let clumsiness = (1.0 - player.kind.skill.control) * player.level.error_factor;
        self.note_gain(who, Limb::Foot, scene);
        self.take(who, false, scene);
        self.push(who, constants.technique.heavy_touch_speed * clumsiness * pace * (pressure + bounce), scene);
    }

    /// Notes how `who` came by the ball, which depends on the kick that he is ending.
    fn note_gain(&mut self, who: Who, with: Limb, scene: &Situation) {
        let (deed, other) = match self.delivery.filter(|delivery| delivery.from != who) {
            Some(kick) if kick.deed == Deed::Shot && with == Limb::Hands => (Deed::Catch, None),
            Some(kick) if kick.deed == Deed::Pass => {
                let ours = scene.players[kick.from].team == scene.players[who].team;
                (if ours { Deed::Receive } else { Deed::Intercept }, Some(kick.from))
            }
            _ => (Deed::Control, None),
        };
        self.note(who, deed, with, other);
    }

    fn take(&mut self, who: Who, in_hands: bool, scene: &Situation) {
        (self.holder, self.in_hands, self.held_since, self.delivery) = (Some(who), in_hands, scene.now, None);
        if in_hands {
            self.set_ball(who, Flight { velocity: Vec3::ZERO, curl: 0.0, ..self.ball }, scene.ground, scene.now);
        }
    }
}
