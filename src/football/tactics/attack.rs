//! Off the ball in attack: the block opens out, the nearest offer themselves, and forwards run in behind and into the box.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::geometry::nearest_on_segment;
use touchline_steering::units::{Fraction, Metres};

use super::effort::{run_to, sprint_to};
use super::shape::{Block, Placing, onside};
use super::snapshot::Snapshot;
use super::state::{Lasting, Tactics};
use super::value::Scales;
use crate::football::intention::{Job, Post};
use crate::football::laws::{Award, offside_line};
use crate::football::players::{Player, Who};
use crate::football::setup::{Role, lean};

/// The spots round his place that a supporter tries.
const RING: [(f32, f32); 9] =
    [(0., 0.), (1., 0.), (0.5, 0.87), (0.5, -0.87), (-0.5, 0.87), (-0.5, -0.87), (-1., 0.), (0., 0.5), (0., -0.5)];
/// From the goal line, and toward the side the ball is on: the near post, the far post and the penalty spot.
const BOX_SPOTS: [(Metres, Metres); 4] = [(7.0, 2.5), (8.0, -5.0), (12.5, 0.0), (18.5, 3.0)];
/// Of the half-length: with the ball beyond this, they get into the box.
const FINAL_THIRD: Fraction = 0.42;
/// A forward waits this far short of the offside line, and runs from no farther back than `SHOULDER`.
const ONSIDE_ROOM: Metres = 1.2;
const SHOULDER: Metres = 8.0;
/// The urgency with which he comes back from beyond it.
const BACK_ONSIDE: Fraction = 0.45;
/// How far past the line a run goes, and the least grass there must be for one.
const RUN_DEPTH: Metres = 14.0;

impl Tactics {
    /// Everyone's place in open play.
    pub(super) fn attacking_places(&self, team: Team, idle: &[Who], game: &Snapshot) -> Vec<Placing> {
        let (pitch, ball) = (game.pitch(), game.focus() * team.attack());
        let mut block = Block::new(&game.constants().tactics.attacking, &self.instructions(team), ball, game);
        block.front =
            block.front.min(offside_line(game.ground, game.players, team, game.focus()) + 2.0).max(block.back);
        let place = |&who: &Who| {
            let (player, mut place) = (&game.players[who], block.place(&game.players[who], game));
            // A full-back joins in on the side that the ball is on.
            let on_his_side = (player.kind.slot.y * ball.y / pitch.half().y).max(0.0);
            if player.kind.slot.x < 0.0 && player.kind.slot.y.abs() > 0.7 {
                let overlap = (ball.x - 6.0 * pitch.scale() - place.x * team.attack()).max(0.0);
                place.x +=
                    overlap * (on_his_side * 1.6).min(1.0) * game.constants().movement.overlap_share * team.attack();
            }
            Placing { who, place, post: Post::Shape, fixed: false }
        };
        let mut places: Vec<Placing> = idle.iter().map(place).collect();
        if ball.x > FINAL_THIRD * pitch.half().x && pitch.goals {
            fill_the_box(&mut places, team, game);
        }
        places
    }

    pub(super) fn attack(&mut self, team: Team, mut places: Vec<Placing>, game: &Snapshot) {
        let (constants, ball) = (game.constants(), game.focus());
        // Nobody is offside from a throw-in either, but he would be from the pass after it.
        let exempt = game.referee.restart().is_some_and(|restart| restart.award == Award::Corner);
        let line = if exempt { f32::INFINITY } else { offside_line(game.ground, game.players, team, ball) };
        let scales = Scales::new(game, team, &self.instructions(team));
        places.sort_by_key(|placing| placing.place.distance_squared(ball).to_bits());
        for (rank, Placing { who, place, post, fixed }) in places.into_iter().enumerate() {
            let player = &game.players[who];
            if let Some(to) = self.run_in_behind(who, line, &scales).filter(|_| !fixed) {
                self.intentions[who].job = Job::Go(Post::InBehind, sprint_to(player, to));
                continue;
            }
            let (to, post) = if rank < constants.tactics.supporters && !fixed {
                (place + self.support(who, place, line, &scales), Post::Support)
            } else {
                (place + self.roam(who, game), post)
            };
            let mut urgency =
                if post == Post::Shape { constants.effort.shape_share } else { constants.effort.support_share };
            if player.at().x * team.attack() > line {
                urgency = urgency.max(BACK_ONSIDE);
            }
            let to = game.pitch().within(onside(to, team, line, ONSIDE_ROOM), 1.0);
            self.intentions[who].job = Job::Go(post, run_to(player, to, urgency, game));
        }
    }

    /// Where his run is taking him, if he is on one or starts one now.
    fn run_in_behind(&mut self, who: Who, line: Metres, scales: &Scales) -> Option<Vec2> {
        let game = scales.game;
        let (player, pitch, movement) = (&game.players[who], game.pitch(), &game.constants().movement);
        let run = self.thoughts[who].run;
        let attack = player.team.attack();
        if game.now < run.until + movement.run_time || !game.referee.is_open() {
            // Once he is offside and the ball has not come, he checks his run.
            if player.at().x * attack > line {
                self.thoughts[who].run.until = run.until.min(game.now);
            }
            return self.thoughts[who].run.at(game.now).filter(|_| game.referee.is_open());
        }
        let last_man = scales.opponents.iter().filter(|other| !other.is_keeper()).map(|other| other.at().x * attack);
        let line = line.min(last_man.fold(0.0, f32::max));
        let (depth, ball) = (player.at().x * attack, game.focus());
        let passer_is_free = game.possession.holder().is_some() && scales.crowding(ball, 0.0) < 0.6;
        let is_on = passer_is_free
            && player.kind.slot.x > -0.3
            && (line - SHOULDER * pitch.scale()..line).contains(&depth)
            && pitch.half().x - line > RUN_DEPTH * pitch.scale()
            && ball.distance(player.at()) < 0.8 * game.constants().tactics.passing_range;
        let keenness = (1.0 + 0.5 * lean(self.instructions(player.team).directness)) * movement.run_rate;
        if !is_on || !self.dice.chance(keenness * game.constants().tactics.think_time) {
            return None;
        }
        let inward = player.at().y * self.dice.between(0.6, 1.0) + self.dice.scatter() * 3.0;
        let to =
            pitch.within(Vec2::new((line + 1.5 * RUN_DEPTH * pitch.scale()) * attack, inward), 5.0 * pitch.scale());
        self.thoughts[who].run = Lasting { value: to, until: game.now + movement.run_time };
        Some(to)
    }

    /// From his place to the best spot near it: free, in sight of the ball, and a handy pass away.
    fn support(&mut self, who: Who, place: Vec2, line: Metres, scales: &Scales) -> Vec2 {
        let game = scales.game;
        if let Some(step) = self.thoughts[who].support.at(game.now) {
            return step;
        }
        let (player, pitch, tactics) = (&game.players[who], game.pitch(), &game.constants().tactics);
        let radius = tactics.support_radius * pitch.scale();
        let spots = RING.map(|step| {
            let spot = place + Vec2::from(step) * radius * player.team.attack();
            pitch.within(onside(spot, player.team, line, ONSIDE_ROOM), 1.5)
        });
        let best =
            spots.into_iter().max_by_key(|&spot| usefulness(who, player, spot, scales).to_bits()).unwrap_or(place);
        self.thoughts[who].support = Lasting { value: best - place, until: game.now + tactics.support_time };
        best - place
    }
}

fn usefulness(who: Who, player: &Player, spot: Vec2, scales: &Scales) -> f32 {
    let (game, ball) = (scales.game, scales.game.focus());
    let handy = game.constants().movement.support_distance * game.pitch().scale();
    let gap = |other: &&Player| {
        nearest_on_segment(ball.move_towards(spot, 2.0), spot, other.at()).distance_squared(other.at())
    };
    let lane = scales.opponents.iter().map(gap).fold(9.0, f32::min).sqrt() / 3.0;
    let mates = game.players.side(player.team).filter(|(mate, _)| *mate != who);
    let taken = mates.map(|(mate, player)| game.possession.errand(mate).map_or(player.at(), |errand| errand.to));
    let nearest_mate = taken.map(|at| at.distance_squared(spot)).fold(spot.distance_squared(ball), f32::min).sqrt();
    let elbow_room = (nearest_mate / (0.7 * handy)).min(1.0);
    let in_range = 1.0 / (1.0 + ((spot.distance(ball) - handy).max(0.0) / handy).powi(2));
    let effort = 1.0 + 0.02 * spot.distance(player.at());
    (0.4 + lane) * elbow_room * in_range * scales.worth(spot, 0.5).max(0.0) / effort
}

/// Sends the forwards, and the midfielders who are not needed by the ball, to where a cross would come.
fn fill_the_box(places: &mut [Placing], team: Team, game: &Snapshot) {
    let (pitch, ball) = (game.pitch(), game.focus());
    let spots = BOX_SPOTS.map(|(depth, across)| {
        pitch.goal_for(team) + Vec2::new(-depth * team.attack(), across * ball.y.signum()) * pitch.scale()
    });
    // The nearer the byline the ball gets, the more of them go in.
    let progress = (ball.x * team.attack() / pitch.half().x / (1.6 * FINAL_THIRD)).min(1.0);
    let wanted = ((places.len() * 4).div_ceil(9) as f32 * progress * progress).round() as usize;
    for spot in spots.into_iter().take(wanted) {
        let able = places.iter_mut().filter(|placing| {
            let by_the_ball = placing.place.distance(ball) < 0.7 * placing.place.distance(spot);
            placing.post == Post::Shape && !game.players[placing.who].is(Role::Defender) && !by_the_ball
        });
        if let Some(placing) = able.min_by_key(|placing| placing.place.distance_squared(spot).to_bits()) {
            (placing.place, placing.post) = (spot, Post::Support);
        }
    }
}
