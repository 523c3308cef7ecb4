//! Off the ball in defence: one confronts the ball, one covers him, the back line holds, and the rest mark by zone.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond};

use super::effort::run_to;
use super::shape::{Block, Placing};
use super::snapshot::Snapshot;
use super::state::Tactics;
use crate::football::intention::{Job, Post};
use crate::football::laws::Award;
use crate::football::players::{Player, Who};
use crate::football::setup::{Role, lean};
use crate::football::skills::marking_place;

/// A man going at their goal faster than this is followed.
const RUNNER: MetresPerSecond = 4.5;
/// How far in front of the line a defender will go to mark.
const STEP_OUT: Metres = 5.0;

impl Tactics {
    pub(super) fn defending_places(&self, team: Team, idle: &[Who], game: &Snapshot) -> Vec<Placing> {
        let (block, attack) = (self.defending_block(team, game), team.attack());
        let place = |&who: &Who| {
            let player = &game.players[who];
            let mut place = block.place(player, game);
            if player.is(Role::Defender) {
                place.x = block.back * attack;
            }
            // The nearer their own goal, the more they all draw in to defend it.
            place.y *= 1.0 - 0.4 * danger(place.with_y(0.0), team, game);
            Placing { who, place, post: Post::Shape, fixed: false }
        };
        idle.iter().map(place).collect()
    }

    /// The line drops off a free man and steps up behind a pressed one, and is never caught upfield of the ball.
    fn defending_block(&self, team: Team, game: &Snapshot) -> Block {
        let (pitch, constants, ball) = (game.pitch(), game.constants(), game.focus() * team.attack());
        let mut block = Block::new(&constants.tactics.defending, &self.instructions(team), ball, game);
        let room = (game.players.gap_to(team, game.focus(), 0.5) / 6.0).min(1.0);
        block.back += constants.movement.line_step_distance * pitch.scale() * (1.0 - 2.0 * room);
        block.back = block.back.min(ball.x - 3.0 * pitch.scale()).min(-1.0).max(-0.92 * pitch.half().x);
        block
    }

    pub(super) fn defend(&mut self, team: Team, mut places: Vec<Placing>, game: &Snapshot) {
        let constants = game.constants();
        let line = self.defending_block(team, game).back;
        if game.referee.is_open() && !game.possession.is_in_hands() {
            let presser = self.first_defender(team, &places, game);
            if let Some(who) = presser.map(|index| places.swap_remove(index).who) {
                self.intentions[who].job = self.confront(who, game);
            }
            cover(team, &mut places, game);
        }
        self.mark(team, &mut places, line, game);
        let threat = danger(game.focus(), team, game);
        for Placing { who, place, post, fixed } in places {
            let player = &game.players[who];
            let mut roam = if post == Post::Shape { self.roam(who, game) } else { Vec2::ZERO };
            if (fixed || player.is(Role::Defender)) && game.referee.is_open() {
                roam *= Vec2::new(0.15, 0.6);
            }
            // Getting back matters more than getting up, and most to those between the ball and their goal.
            let goal_ward =
                ((player.at().x - place.x) * team.attack() / constants.tactics.hurry_distance).clamp(0.0, 1.0);
            let stake = if player.is(Role::Forward) { 0.3 } else { 0.5 + 0.5 * threat };
            let mut urgency = constants.effort.shape_share + constants.effort.recovery_share * goal_ward.sqrt() * stake;
            if let Some(man) = self.thoughts[who].marking.map(|man| &game.players[man]) {
                let running = man.body.velocity.x * man.team.attack() / man.body.max_speed;
                urgency = urgency.max(1.25 * running).max(0.7 * threat * danger(man.at(), team, game));
            } else if post == Post::Cover {
                urgency = urgency.max(constants.effort.support_share);
            }
            self.intentions[who].job = Job::Go(post, run_to(player, place + roam, urgency, game));
        }
    }

    /// Which of `places` can soonest be between the ball and his goal.
    fn first_defender(&self, team: Team, places: &[Placing], game: &Snapshot) -> Option<usize> {
        let goal_side = game.focus().move_towards(game.pitch().own_goal(team), 2.5);
        let cost = |placing: &Placing| {
            let already = matches!(self.intentions[placing.who].job, Job::Jockey(..) | Job::Tackle | Job::Chase(_));
            let recovering = (game.possession.ready_at(placing.who) - game.now).max(0.0);
            let out_of_zone = placing.place.distance(goal_side) * 0.03;
            game.players[placing.who].time_to(goal_side, 1.0) + recovering + out_of_zone
                - if already { 0.35 } else { 0.0 }
        };
        let alert = (0..places.len()).filter(|&index| game.players.follows_ball(places[index].who));
        alert.min_by(|&a, &b| cost(&places[a]).total_cmp(&cost(&places[b])))
    }

    /// He closes the ball down as far as his team presses there, and tackles when he sees his chance.
    fn confront(&mut self, who: Who, game: &Snapshot) -> Job {
        let (player, constants, ball) = (&game.players[who], game.constants(), game.focus());
        let pressing = lean(self.instructions(player.team).pressing);
        let upfield = (ball.x * player.team.attack() / game.pitch().half().x).clamp(-1.0, 1.0);
        // A drill's defenders are there to win the ball, and a small game has no room to stand off in.
        let restraint = if game.ground.rules.is_some() { 0.4 + 0.6 * game.players.formality() } else { 0.0 };
        let containing = constants.movement.contain_share * (1.0 - danger(ball, player.team, game));
        let usual = ((upfield + 0.45) * 0.8).max(containing);
        let holding_off: Fraction = (usual - 0.6 * pressing).clamp(0.0, 1.0) * restraint;
        // The best time to win it back is while they are still in their defending shape.
        let just_lost = game.now < self.turnover_at + constants.movement.counter_press_time * (1.0 + pressing);
        let holding_off = if just_lost { 0.0 } else { holding_off };

        let dribbler = game.possession.holder().map(|holder| &game.players[holder]);
        if dribbler.is_some_and(|dribbler| self.goes_in(who, dribbler, pressing, game)) {
            return Job::Tackle;
        }
        let distance = constants.movement.jockey_distance + constants.movement.stand_off_distance * holding_off;
        let to = ball.move_towards(game.pitch().own_goal(player.team), distance);
        let urgency = constants.effort.press_share * (1.0 - 0.6 * holding_off) + 0.15 * pressing;
        let urgency = urgency.max(danger(ball, player.team, game)).max(1.0 - 2.0 * restraint);
        Job::Jockey(distance, run_to(player, to, urgency, game))
    }

    fn goes_in(&mut self, who: Who, dribbler: &Player, pressing: f32, game: &Snapshot) -> bool {
        let (player, constants) = (&game.players[who], game.constants());
        let gap = player.at().distance(game.ball());
        if gap > constants.challenges.lunge_distance || game.now < game.possession.ready_at(who) {
            return false;
        }
        let there_to_be_won = gap < dribbler.at().distance(game.ball()) + 0.3;
        let rate = constants.challenges.tackle_rate
            * (1.0 + 0.6 * pressing)
            * if game.ground.rules.is_some() { 1.0 } else { 3.0 };
        self.intentions[who].job == Job::Tackle
            || there_to_be_won
            || self.dice.chance(rate * constants.tactics.think_time)
    }

    /// Gives the most dangerous men markers from those whose places are near them.
    fn mark(&mut self, team: Team, places: &mut [Placing], line: Metres, game: &Snapshot) {
        let (constants, ball, goal) = (game.constants(), game.focus(), game.pitch().own_goal(team));
        let on_ball = game.on_ball();
        let throw_in = game.referee.restart().is_some_and(|restart| restart.award == Award::ThrowIn);
        let mut men: Vec<(Who, &Player)> =
            game.players.outfield(team.opponent()).filter(|(man, _)| Some(*man) != on_ball).collect();
        men.sort_by_key(|(_, man)| (man.at().distance(goal) + 0.5 * man.at().distance(ball)).to_bits());
        let before: Vec<Option<Who>> = places.iter().map(|placing| self.thoughts[placing.who].marking.take()).collect();
        for (man, opponent) in men {
            let peril = danger(opponent.at(), team, game) * danger(ball, team, game).max(0.3);
            let cost = |index: usize| {
                let Placing { who, place, .. } = places[index];
                let kept = if before[index] == Some(man) { 0.65 } else { 1.0 };
                let man = game.players.as_known(who, man);
                man.map_or(f32::INFINITY, |man| place.midpoint(game.players[who].at()).distance(man.at()) * kept)
            };
            let spare = (0..places.len()).filter(|&index| places[index].post == Post::Shape && !places[index].fixed);
            // Near goal nobody is left free, however far from his place the marker must come.
            let within = constants.tactics.marking_radius * (1.0 + 2.0 * peril + f32::from(throw_in));
            let Some(index) = spare.min_by_key(|&index| cost(index).to_bits()).filter(|&index| cost(index) < within)
            else {
                continue;
            };
            let (placing, attack) = (&mut places[index], team.attack());
            let (marker, opponent) = (&game.players[placing.who], game.players.as_known(placing.who, man));
            let Some(opponent) = opponent.as_deref() else { continue };
            let near_ball = (1.3 - opponent.at().distance(ball) / (30.0 * game.pitch().scale())).clamp(0.3, 1.0);
            let pressing = 1.0 + 0.35 * lean(self.instructions(team).pressing);
            let offers_for_throw = throw_in && opponent.at().distance(ball) < constants.skills.throw_range;
            let zonal = (constants.movement.tight_share * near_ball * pressing + peril).min(1.0);
            let tightness = if offers_for_throw { 1.0 } else { zonal };
            let tight = marking_place(marker, opponent, Some(ball), game.ground);
            let mut place = placing.place.lerp(tight, tightness);
            if marker.is(Role::Defender) && !self.set_piece.is_some_and(|restart| restart.is_set_piece()) {
                let running = opponent.body.velocity.x * -attack > RUNNER;
                let deepest = line - if running { STEP_OUT } else { 2.0 * peril };
                let depth = if running { tight.x } else { place.x } * attack;
                place.x = depth.max(deepest).min(line + STEP_OUT * near_ball) * attack;
            }
            (placing.place, placing.post) = (game.pitch().within(place, 0.5), Post::Mark);
            self.thoughts[placing.who].marking = Some(man);
        }
    }
}

/// Whoever's place is nearest tucks in behind the man on the ball.
fn cover(team: Team, places: &mut [Placing], game: &Snapshot) {
    let (ball, goal) = (game.focus(), game.pitch().own_goal(team));
    let distance = game.constants().tactics.cover_distance * game.pitch().scale();
    let behind = ball.move_towards(goal, distance.min(ball.distance(goal) / 2.0));
    let spare = places.iter_mut().filter(|placing| !placing.fixed);
    if let Some(placing) = spare.min_by_key(|placing| placing.place.distance_squared(behind).to_bits()) {
        let pull = 0.5 + 0.5 * danger(ball, team, game);
        let to = placing.place.lerp(behind, pull);
        // A defender covers along his line, not out of it.
        placing.place =
            if game.players[placing.who].is(Role::Defender) { to.with_x(placing.place.x.midpoint(to.x)) } else { to };
        placing.post = Post::Cover;
    }
}

/// From 0 well out of shooting range of `team`'s goal to 1 well inside it.
fn danger(point: Vec2, team: Team, game: &Snapshot) -> Fraction {
    (1.6 - point.distance(game.pitch().own_goal(team)) / (0.85 * game.ground.shooting_range())).clamp(0.0, 1.0)
}
