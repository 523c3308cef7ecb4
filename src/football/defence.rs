//! Off the ball in defence: one covers the presser, and the rest mark the most dangerous men near their places.

use bevy::math::Vec2;

use super::constants::Role;
use super::play::Play;
use super::player::{State, Who};
use crate::steering::Team;

impl Play {
    pub(super) fn defend(&mut self, team: Team, idle: &[Who]) {
        let (tactics, ball, goal) = (self.constants.tactics, self.focus(), self.pitch.goal_for(team.opponent()));
        let mut places: Vec<(Who, Vec2)> = idle.iter().map(|&who| (who, self.defensive_place(who))).collect();
        let mut assign = |play: &mut Self, point: Vec2, within: f32, state: State| {
            let cost = |&(who, place): &(Who, Vec2)| {
                let held = if play.players[who].state == state { 0.7 } else { 1.0 };
                place.midpoint(play.players[who].body.position).distance(point) * held
            };
            let nearest = places.iter().map(cost).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((index, _)) = nearest.filter(|&(_, cost)| cost < within) {
                play.players[places.swap_remove(index).0].state = state;
            }
        };

        let on_ball = self.holder.or(self.delivery.as_ref().and_then(|delivery| delivery.to));
        let mut threats: Vec<(Who, Vec2)> = self
            .side(team.opponent())
            .filter(|(who, player)| {
                !player.is_keeper() && Some(*who) != on_ball && !matches!(player.state, State::Restart(_))
            })
            .map(|(who, player)| (who, player.body.position))
            .collect();
        threats.sort_by_key(|(_, at)| (at.distance(goal) + 0.5 * at.distance(ball)).to_bits());
        // With men to spare, or the ball near goal, covering comes before marking.
        if idle.len() > 3 || ball.distance(goal) < self.shooting_range() * 1.2 {
            let behind =
                ball.move_towards(goal, (tactics.cover_distance * self.pitch.scale()).min(ball.distance(goal) / 2.0));
            assign(self, behind, f32::INFINITY, State::Cover(behind));
        }
        for (opponent, at) in threats {
            // Near goal nobody is left free, however far from his place the marker must come.
            let within = if at.distance(goal) < self.shooting_range() { f32::INFINITY } else { tactics.marking_radius };
            assign(self, at, within, State::Mark(opponent));
        }
        for (who, place) in places {
            self.players[who].state = State::Shape(place);
        }
    }

    /// His place in the formation, but a defender is never caught upfield of the ball.
    fn defensive_place(&self, who: Who) -> Vec2 {
        let (player, place) = (&self.players[who], self.formation_place(who, &self.constants.tactics.defending));
        let attack = player.team.attack();
        match player.kind.role {
            Some(Role::Defender) => {
                self.on_pitch(place.with_x((place.x * attack).min(self.focus().x * attack - 2.0) * attack), 2.0)
            }
            _ => place,
        }
    }

    /// Goal-side of his man and a little toward the ball; tighter the nearer the ball is.
    pub(super) fn marking_place(&self, who: Who, opponent: Who) -> Vec2 {
        let (man, distance) = (&self.players[opponent].body, self.constants.tactics.marking_distance);
        let ahead = man.position + man.velocity * 0.5;
        let to_goal = (self.pitch.goal_for(self.players[who].team.opponent()) - ahead).normalize_or_zero();
        let (to_ball, range) =
            if self.has_ball { (self.ball.spot() - ahead).normalize_and_length() } else { (Vec2::ZERO, 0.0) };
        self.kept_back(who, ahead + (to_goal + to_ball * 0.6) * (distance + range * 0.06))
    }
}
