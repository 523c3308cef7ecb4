//! The shapes that a restart has of its own. Whoever is not given a part keeps his place in the block.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::{Fraction, Metres};

use super::shape::{Placing, kick_off_place};
use super::snapshot::Snapshot;
use crate::football::intention::Post;
use crate::football::laws::{Award, Restart};
use crate::football::setup::Role;

/// A spot as metres out from a goal line, and toward the side that the ball is on.
type BySide = (Metres, Metres);

const CORNER_ATTACK: [BySide; 7] = [(8., 0.), (6., 4.), (7.5, -4.5), (11.5, 2.), (11., -3.5), (19., 5.), (23., -6.)];
/// The first three are zones. The rest are where markers begin.
const CORNER_DEFENCE: [BySide; 9] =
    [(3.5, 5.), (5., 0.5), (15.5, 2.), (7., 0.), (5.5, 3.5), (6.5, -4.), (10., 2.), (10., -3.), (16., -4.)];
const CORNER_ZONES: usize = 3;
const GOAL_KICK_SPLIT: [BySide; 2] = [(9., 15.), (9., -15.)];
/// From the thrower, upfield and infield.
const THROW_OFFERS: [(Metres, Metres); 3] = [(15., 3.), (4., 9.), (-8., 9.)];
/// Of the pitch's length: a free kick nearer goal than this is put into the box.
const CROSSING_RANGE: Fraction = 0.4;
const SHOULDER_TO_SHOULDER: Metres = 0.8;

/// Changes `team`'s `places` to suit the restart.
pub(super) fn line_up(restart: &Restart, team: Team, places: &mut [Placing], game: &Snapshot) {
    let pitch = game.pitch();
    let mut sheet = Sheet { restart, places, game };
    let ours = restart.team == team;
    let threatens = pitch.goals && restart.spot.distance(pitch.goal_for(restart.team)) < CROSSING_RANGE * pitch.length;
    match restart.award {
        Award::KickOff => sheet.kick_off(),
        Award::Corner if ours => sheet.attack_corner(),
        Award::Corner => sheet.defend_corner(),
        Award::ThrowIn if ours => sheet.offer_for_throw(),
        Award::GoalKick if ours => sheet.split_for_goal_kick(),
        Award::DirectFreeKick | Award::IndirectFreeKick if threatens && ours => sheet.attack_free_kick(),
        Award::DirectFreeKick | Award::IndirectFreeKick if threatens => sheet.defend_free_kick(),
        _ => {}
    }
}

struct Sheet<'a> {
    restart: &'a Restart,
    places: &'a mut [Placing],
    game: &'a Snapshot<'a>,
}

impl Sheet<'_> {
    /// A spot by the goal that `attackers` are going for.
    fn by_goal(&self, attackers: Team, (depth, across): BySide) -> Vec2 {
        let pitch = self.game.pitch();
        let offset = Vec2::new(-depth * attackers.attack(), across * self.restart.spot.y.signum());
        pitch.goal_for(attackers) + offset * pitch.scale()
    }

    /// Gives `spot` to the nearest who has no part yet, by where he belongs in the block.
    fn give(&mut self, spot: Vec2, post: Post) {
        let spare = self.places.iter_mut().filter(|placing| !placing.fixed);
        if let Some(placing) = spare.min_by_key(|placing| placing.place.distance_squared(spot).to_bits()) {
            *placing = Placing { place: self.game.pitch().within(spot, 0.0), post, fixed: true, ..*placing };
        }
    }

    fn kick_off(&mut self) {
        for placing in self.places.iter_mut() {
            let player = &self.game.players[placing.who];
            placing.place = kick_off_place(player.kind.slot, false, player.team, self.game.pitch());
            (placing.post, placing.fixed) = (Post::Shape, true);
        }
    }

    /// Full-backs stay back for choice, and the centre-backs go up.
    fn leave_a_guard(&mut self) {
        let (attack, half) = (self.restart.team.attack(), self.game.pitch().half());
        let players = self.game.players;
        let homeliness = |placing: &Placing| {
            let player = &players[placing.who];
            player.kind.slot.y.abs() * 0.5 - player.kind.slot.x + f32::from(player.is(Role::Defender))
        };
        for _ in 0..(self.places.len() + 1) / 4 {
            let spare = self.places.iter_mut().filter(|placing| !placing.fixed);
            if let Some(placing) = spare.max_by(|a, b| homeliness(a).total_cmp(&homeliness(b))) {
                let side = players[placing.who].kind.slot.y;
                (placing.place, placing.fixed) = (Vec2::new(0.2, 0.25 * side) * half * attack, true);
            }
        }
    }

    fn attack_corner(&mut self) {
        self.leave_a_guard();
        for spot in CORNER_ATTACK {
            self.give(self.by_goal(self.restart.team, spot), Post::Support);
        }
    }

    fn defend_corner(&mut self) {
        let zones = CORNER_ZONES.min(self.places.len() / 3);
        let parts = (self.places.len() - self.places.len() / 10).min(CORNER_DEFENCE.len());
        let spots = CORNER_DEFENCE[..zones].iter().chain(&CORNER_DEFENCE[CORNER_ZONES..]);
        for (index, &spot) in spots.take(parts).enumerate() {
            self.give(self.by_goal(self.restart.team, spot), if index < zones { Post::Cover } else { Post::Shape });
        }
        for placing in self.places.iter_mut().filter(|placing| placing.post == Post::Shape) {
            placing.fixed = !placing.fixed;
        }
    }

    fn offer_for_throw(&mut self) {
        let (spot, scale) = (self.restart.spot, self.game.pitch().scale());
        for (ahead, inward) in THROW_OFFERS.into_iter().take(self.places.len().div_ceil(2)) {
            let offer = spot + Vec2::new(ahead * self.restart.team.attack(), -inward * spot.y.signum()) * scale;
            self.give(self.game.pitch().within(offer, 3.0), Post::Support);
        }
    }

    fn split_for_goal_kick(&mut self) {
        for spot in GOAL_KICK_SPLIT {
            self.give(self.by_goal(self.restart.team.opponent(), spot), Post::Support);
        }
    }

    /// How far from their goal line the defenders hold their line at a free kick.
    fn line_depth(&self) -> Metres {
        let pitch = self.game.pitch();
        let depth = (self.restart.spot.x - pitch.goal_for(self.restart.team).x).abs() / pitch.scale();
        (depth - 10.0).clamp(5.0, 17.5)
    }

    fn attack_free_kick(&mut self) {
        self.leave_a_guard();
        for across in [-3.0, -7.0, 1.0, -11.0, 5.0].into_iter().take(self.places.len().div_ceil(2)) {
            self.give(self.by_goal(self.restart.team, (self.line_depth() + 2.0, across)), Post::Support);
        }
    }

    fn defend_free_kick(&mut self) {
        let (ground, spot) = (self.game.ground, self.restart.spot);
        let goal = ground.pitch.goal_for(self.restart.team);
        // The wall takes the near half of the goal, and the keeper the other.
        let near_post = goal + Vec2::Y * spot.y.signum() * ground.pitch.goal_width / 4.0;
        let (line, distance) = (near_post - spot).normalize_and_length();
        let threat = (1.35 - distance / ground.shooting_range()) * line.x.abs();
        let men = ((1.0 + 7.0 * threat) as usize).clamp(1, 5).min(self.places.len().div_ceil(2));
        let ten_yards = ground.constants.referee.wall_distance * ground.pitch.scale() + 0.8;
        let (middle, along) =
            if ten_yards < distance { (spot + line * ten_yards, line.perp()) } else { (goal, Vec2::Y) };
        for man in 0..men {
            self.give(middle + along * (man as f32 - (men - 1) as f32 / 2.0) * SHOULDER_TO_SHOULDER, Post::Wall);
        }
        for across in [-3.0, -6.5, 0.5, -10.0, 4.0, 8.0].into_iter().take((self.places.len() - men).saturating_sub(1)) {
            self.give(self.by_goal(self.restart.team, (self.line_depth(), across)), Post::Cover);
        }
    }
}
