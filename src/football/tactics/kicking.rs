//! Every kick that the man on the ball could play, and what each is worth.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::geometry::nearest_on_segment;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Seconds};

use super::passing::{balance, gets_through, is_taken};
use super::value::{Scales, Worth};
use crate::football::dice::Dice;
use crate::football::intention::{Aim, Kick, Lift};
use crate::football::laws::{Award, offside_line};
use crate::football::players::{Player, Who};
use crate::football::skills::{Aiming, Stroke, WORST_MISS, kicking_error};

const SHORTEST_PASS: Metres = 5.0;
const SHORT_PASS: Metres = 15.0;
/// A longer one would have to be hit too hard to be safe.
const LONGEST_BACK_PASS: Metres = 30.0;
/// How far ahead of a runner a ball is played for him to chase.
const LEADS: [Metres; 2] = [7.0, 14.0];
/// A team-mate going forward faster than this is on a run.
const ON_A_RUN: MetresPerSecond = 2.8;
const CLEARANCE_LENGTH: Metres = 42.0;
/// What a header is worth as a shot, against the same chance on the ground.
const HEADED: Fraction = 0.55;
/// What a central free kick near goal is worth as a shot, against a cross from one.
const FREE_SHOT: f32 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub kick: Kick,
    pub worth: Worth,
}

/// One player's chance to kick, `delay` from now.
pub(super) struct Opening<'a> {
    pub scales: &'a Scales<'a>,
    pub aiming: Aiming<'a>,
    pub delay: Seconds,
    /// How closely he will be pressed.
    pub crowding: Fraction,
    /// The restart that this is, if it is one.
    pub award: Option<Award>,
}

impl Opening<'_> {
    /// The best of the passes, the shot and the clearances, each as he judges it.
    pub fn best(&self, dice: &mut Dice) -> Option<Choice> {
        let game = self.scales.game;
        let whim = game.constants().tactics.whim_value * self.kicker().level.error_factor;
        let mut best = self.shot().map(|shot| Choice { worth: shot.worth * (1.0 + 0.25 * dice.scatter()), ..shot });
        for clearance in self.clearances() {
            keep_better(&mut best, Choice { worth: clearance.worth + dice.scatter() * whim, ..clearance });
        }
        let line = match self.award {
            Some(award) if !award.has_offside() => f32::INFINITY,
            _ => offside_line(game.ground, game.players, self.scales.team, self.from()),
        };
        for (mate, player) in game.players.side(self.scales.team).filter(|(mate, _)| *mate != self.aiming.who) {
            // He cannot watch the ball, the runner and the line at once.
            let seen = player.at().x * player.team.attack() + dice.scatter() * game.constants().judgement.offside_error;
            let fancy = dice.scatter() * whim;
            for kick in self.passes_to(mate).into_iter().filter(|_| seen <= line) {
                let to_beat = best.map_or(f32::MIN, |best| best.worth - fancy);
                if let Some(worth) = self.pass_worth(kick, player, to_beat) {
                    keep_better(&mut best, Choice { kick, worth: worth + fancy });
                }
            }
        }
        best
    }

    fn kicker(&self) -> &Player {
        &self.scales.game.players[self.aiming.who]
    }

    fn from(&self) -> Vec2 {
        self.aiming.from.xy()
    }

    /// How far this stroke can send the ball.
    fn range(&self) -> Metres {
        let constants = self.scales.game.constants();
        match self.aiming.stroke {
            Stroke::Header => constants.skills.header_speed * 1.15,
            Stroke::Throw => constants.skills.throw_range,
            _ if self.kicker().is_keeper() => constants.tactics.passing_range * 1.35,
            Stroke::FirstTime => constants.tactics.passing_range * 0.7,
            Stroke::Settled | Stroke::DeadBall => constants.tactics.passing_range,
        }
    }

    /// To his feet, over the top, into his run, and on to his head, as far as each makes sense.
    fn passes_to(&self, mate: Who) -> Vec<Kick> {
        let (game, from) = (self.scales.game, self.from());
        let (constants, pitch, player) = (game.constants(), game.pitch(), &game.players[mate]);
        let distance = player.at().distance(from);
        if distance < SHORTEST_PASS * pitch.scale() || distance > self.range() {
            return Vec::new();
        }
        let defending_a_cross = self.aiming.stroke == Stroke::Header && pitch.in_area_of(player.team, from, 0.0);
        if player.is_keeper() && (defending_a_cross || distance > LONGEST_BACK_PASS * pitch.scale()) {
            return Vec::new();
        }
        if matches!(self.aiming.stroke, Stroke::Header | Stroke::Throw) {
            return vec![Kick::new(Aim::Mate(mate), Lift::Low)];
        }
        // A corner is crossed or played short.
        if self.award == Some(Award::Corner) && distance > SHORT_PASS * pitch.scale() {
            return self.cross_to(mate, player).into_iter().collect();
        }
        let mut kicks = Vec::with_capacity(8);
        let mut offer = |aim: Aim, target: Vec2| {
            let length = target.distance(from);
            let rolls = constants.ball.launch_speed(length, constants.skills.pass_arrival_speed)
                < constants.technique.drive_speed;
            kicks.push(Kick::new(aim, if rolls { Lift::Low } else { Lift::Driven }));
            if length > constants.tactics.loft_range * pitch.scale() && !player.is_keeper() {
                kicks.push(Kick::new(aim, Lift::Lofted));
            }
        };
        offer(Aim::Mate(mate), player.at());
        if player.body.velocity.x * player.team.attack() > ON_A_RUN && !player.is_keeper() {
            let course = player.body.forward();
            for spot in LEADS.map(|lead| pitch.within(player.at() + course * lead * pitch.scale(), 3.0)) {
                offer(Aim::Ahead(mate, spot), spot);
            }
        }
        kicks.extend(self.cross_to(mate, player));
        kicks
    }

    fn cross_to(&self, mate: Who, player: &Player) -> Option<Kick> {
        let (game, from) = (self.scales.game, self.from());
        let spot = player.at() + player.body.velocity + Vec2::X * player.team.attack();
        let wide = from.y.abs() > 0.8 * game.pitch().penalty_area().y || self.award.is_some();
        let in_box = game.pitch().in_area_of(player.team.opponent(), spot, 0.0) && game.pitch().contains(spot);
        let inswing = game.constants().technique.curl_rate.to_radians() * (from.y * player.team.attack()).signum();
        // Swung away from the keeper, unless from so near the byline that it would start by going out.
        let by_the_line = game.pitch().half().x - from.x.abs() < game.pitch().goal_area().x;
        let curl = if by_the_line { inswing } else { -inswing };
        let far_enough = spot.distance(from) > 12.0 * game.pitch().scale();
        (wide && in_box && far_enough).then_some(Kick { aim: Aim::Ahead(mate, spot), lift: Lift::Whipped, curl })
    }

    /// None if it could not be worth more than `to_beat`, however safe.
    fn pass_worth(&self, kick: Kick, receiver: &Player, to_beat: Worth) -> Option<Worth> {
        let (scales, constants) = (self.scales, self.scales.game.constants());
        let (strike, judgement) = (self.aiming.solve(kick), &constants.judgement);
        let gain = match kick.lift {
            Lift::Whipped => scales.ceiling(strike.target) * judgement.crossing_factor,
            _ if receiver.is_keeper() => judgement.keeper_factor * scales.worth(strike.target, strike.time),
            _ => scales.worth(strike.target, strike.time + self.delay),
        };
        // A very short pass moves no defender, and a direct team has no time for it.
        let shortness = 1.0 / (1.0 + (strike.length() / (SHORT_PASS * scales.game.pitch().scale())).powi(2));
        let gain = gain - judgement.short_pass_value * (shortness - 0.5) * (1.0 + 0.8 * scales.directness);
        let extra = self.worth_of_trying(kick, strike.target);
        let too_short = strike.length() < SHORTEST_PASS * scales.game.pitch().scale();
        let walled_off =
            || kick.lift != Lift::Lofted && !scales.game.obstacles.is_clear(self.from(), strike.target, 0.1);
        if gain + extra <= to_beat || too_short || walled_off() {
            return None;
        }
        let gap = scales.game.players.gap_to(scales.team.opponent(), self.from(), self.delay);
        let error = kicking_error(self.kicker(), kick, self.aiming.stroke, gap, constants);
        let mut chance = gets_through(scales, &strike, self.delay)
            * is_taken(scales, &strike, receiver, error)
            * balance(self.kicker(), self.from(), strike.target)
            * self.sight_of(strike.target);
        if matches!(kick.lift, Lift::Lofted | Lift::Whipped) {
            // What is not won outright drops for anybody.
            chance *= constants.tactics.loft_share;
            let second_ball = (1.0 - chance) * judgement.second_ball_share;
            let scraps = second_ball * scales.ceiling(strike.target.move_towards(self.from(), 10.0)).min(gain);
            return Some(chance * gain + scraps + extra - (1.0 - chance - second_ball) * scales.loss(strike.target));
        }
        let in_the_way = |mate: &Player| {
            let lane = nearest_on_segment(self.from(), strike.target, mate.at());
            mate.entity != receiver.entity
                && mate.entity != self.kicker().entity
                && lane.distance_squared(mate.at()) < 1.0
        };
        if scales.game.players.side(scales.team).any(|(_, mate)| in_the_way(mate)) {
            chance *= 0.6;
        }
        Some(scales.weigh(chance, gain, self.from().lerp(strike.target, 0.65)) + extra)
    }

    /// What a high ball is worth whoever wins it: a long one turns the other team, and a set piece has men up for it.
    fn worth_of_trying(&self, kick: Kick, target: Vec2) -> Worth {
        let (scales, judgement) = (self.scales, &self.scales.game.constants().judgement);
        match kick.lift {
            Lift::Whipped if self.award.is_some() => judgement.set_piece_value,
            Lift::Lofted => {
                let length = (target.distance(self.from()) / (CLEARANCE_LENGTH * scales.game.pitch().scale())).min(1.0);
                let punt = if self.kicker().is_keeper() { judgement.punt_value * length } else { 0.0 };
                (judgement.long_ball_value * scales.directness + punt * (1.0 + 0.8 * scales.directness)) * length
            }
            _ if self.aiming.stroke == Stroke::Throw => {
                judgement.punt_value * ((target - self.from()).x * scales.team.attack() / self.range()).max(0.0)
            }
            _ => 0.0,
        }
    }

    /// Pressed, he tends to play the way that he is facing.
    fn sight_of(&self, target: Vec2) -> Fraction {
        let facing = Vec2::from_angle(self.kicker().body.heading);
        let behind = (1.0 - facing.dot((target - self.from()).normalize_or_zero())) / 2.0;
        let hurried = if self.aiming.stroke == Stroke::FirstTime { 1.0 } else { self.crowding };
        1.0 - self.scales.game.constants().judgement.blind_share * behind * hurried
    }

    fn shot(&self) -> Option<Choice> {
        let (scales, from, game) = (self.scales, self.from(), self.scales.game);
        let (goal, constants) = (game.pitch().goal_for(scales.team), game.constants());
        let lawful = self.award.is_none_or(Award::is_direct) && self.award != Some(Award::Corner);
        let range = game.ground.shooting_range() * if self.aiming.stroke == Stroke::Header { 0.5 } else { 1.0 };
        if !self.kicker().kind.shoots || !game.pitch().goals || !lawful || from.distance(goal) > range {
            return None;
        }
        let mut kick = Kick::new(Aim::Goal(None), Lift::Low);
        let chance = scales.scoring_chance(from, scales.team);
        // From the byline there is nothing to aim at, and in a small game a corner is worth little.
        let squareness = (goal - from).normalize_or_zero().x.abs().sqrt();
        let nearness = (2.0 - 1.5 * from.distance(goal) / range).min(1.0);
        let attempt = constants.judgement.attempt_value * squareness * nearness * (1.0 - 0.5 * game.smallness());
        let mut worth = (constants.tactics.shooting_factor * chance + attempt) * balance(self.kicker(), from, goal);
        if self.award.is_some() {
            let curl = constants.technique.curl_rate.to_radians() * (from.y * scales.team.attack()).signum();
            kick = Kick { lift: Lift::Whipped, curl, ..kick };
            worth += FREE_SHOT * constants.judgement.set_piece_value * nearness * squareness.powi(4);
        } else {
            let gap = |other: &Player| {
                nearest_on_segment(from.move_towards(goal, 0.5), goal, other.at()).distance(other.at())
            };
            let outfield = scales.opponents.iter().filter(|other| !other.is_keeper());
            worth *= outfield.map(|other| 1.0 - 0.12 / (1.0 + gap(other).powi(4))).product::<f32>();
        }
        if self.aiming.stroke == Stroke::Header {
            worth *= HEADED;
        }
        Some(Choice { kick, worth })
    }

    /// Up the wing, into touch, and behind his own goal: for a man in trouble near his own goal, and for a keeper.
    fn clearances(&self) -> Vec<Choice> {
        let (scales, from, game) = (self.scales, self.from(), self.scales.game);
        let (half, attack, side) = (game.pitch().half(), scales.team.attack(), from.y.signum());
        let troubled = self.crowding > 0.35 || self.aiming.stroke == Stroke::Header;
        if from.x * attack > -0.25 * half.x || !troubled || self.award.is_some() || game.possession.is_in_hands() {
            return Vec::new();
        }
        let length = (CLEARANCE_LENGTH * game.pitch().scale()).min(self.range());
        let directions = [(1.0, 0.0), (0.8, 0.6), (0.3, 0.95), (-0.65, 0.76)];
        let choices = directions.into_iter().filter_map(|(ahead, aside)| {
            let target = from + Vec2::new(ahead * attack, aside * side) * length;
            let exit = game.pitch().exit(from, target);
            let gain = match exit {
                _ if ahead < 0.0 && !self.may_put_it_behind(target) => return None,
                Some(exit) if exit.y.abs() < half.y - 0.01 => -game.constants().judgement.corner_value,
                Some(exit) => -0.75 * scales.loss(exit),
                None => scales.weigh(game.constants().judgement.second_ball_share, scales.worth(target, 1.0), target),
            };
            let kick = Kick::new(Aim::Away(target), Lift::Lofted);
            Some(Choice { kick, worth: scales.weigh(balance(self.kicker(), from, target).powi(3), gain, from) })
        });
        choices.collect()
    }

    /// Only from near the line, and so far wide of his goal that even a bad miss does not go in.
    fn may_put_it_behind(&self, target: Vec2) -> bool {
        let (pitch, from) = (self.scales.game.pitch(), self.from());
        let near_post = pitch.own_goal(self.scales.team) + Vec2::Y * from.y.signum() * pitch.goal_width / 2.0;
        let near_the_line = (near_post.x - from.x).abs() < 0.8 * pitch.penalty_area().x;
        near_the_line && (target - from).angle_to(near_post - from).abs() > WORST_MISS
    }
}

fn keep_better(best: &mut Option<Choice>, choice: Choice) {
    if best.is_none_or(|best| choice.worth > best.worth) {
        *best = Some(choice);
    }
}
