//! Off the ball in attack: the nearest few offer themselves where the team controls the grass, and the rest hold shape.

use bevy::math::Vec2;

use super::constants::Role;
use super::play::Play;
use super::player::{State, Who};
use crate::geometry::nearest_on_segment;
use crate::steering::Team;
use crate::units::Metres;

impl Play {
    pub(super) fn attack(&mut self, team: Team, idle: &[Who]) {
        let (tactics, ball, line) = (self.constants.tactics, self.focus(), self.offside_line(team));
        let mut places: Vec<(Who, Vec2)> =
            idle.iter().map(|&who| (who, self.formation_place(who, &tactics.attacking))).collect();
        places.sort_by_key(|(_, place)| place.distance_squared(ball).to_bits());
        for (rank, (who, place)) in places.into_iter().enumerate() {
            let player = &self.players[who];
            let offers = rank < tactics.supporters || player.kind.role == Some(Role::Forward);
            if !offers {
                self.players[who].state = State::Shape(onside(place, team, line));
            } else if self.now >= player.rethink_at || !matches!(player.state, State::Support(_)) {
                let spot = self.best_support(who, place, line);
                let player = &mut self.players[who];
                (player.state, player.rethink_at) = (State::Support(spot), self.now + tactics.support_time);
            }
        }
    }

    /// Of a ring of spots round his place, the one that is worth most, given control of it and a clear lane to it.
    fn best_support(&self, who: Who, place: Vec2, line: Metres) -> Vec2 {
        const RING: [(f32, f32); 7] =
            [(0.0, 0.0), (1.0, 0.0), (0.5, 0.87), (0.5, -0.87), (-0.5, 0.87), (-0.5, -0.87), (-1.0, 0.0)];
        let (player, ball) = (&self.players[who], self.focus());
        let radius = self.constants.tactics.support_radius * self.pitch.scale();
        let worth = |spot: Vec2| {
            let gap =
                |other: Vec2| nearest_on_segment(ball.move_towards(spot, 2.0), spot, other).distance_squared(other);
            let lane =
                self.side(player.team.opponent()).map(|(_, other)| gap(other.body.position)).fold(9.0, f32::min).sqrt()
                    / 3.0;
            let others = self.side(player.team).filter(|(mate, _)| *mate != who);
            let taken = others
                .map(|(_, mate)| mate.errand.map_or(mate.body.position, |errand| errand.to).distance_squared(spot));
            let elbow_room = (taken.fold(spot.distance_squared(ball), f32::min).sqrt() / (1.2 * radius)).min(1.0);
            let control = self.control_at(spot, player.team);
            let effort = 1.0 + 0.01 * spot.distance(player.body.position);
            (0.3 + control) * (0.4 + lane) * elbow_room * self.threat(spot, player.team) / effort
        };
        let spots = RING.map(|step| {
            self.on_pitch(onside(place + Vec2::from(step) * radius * player.team.attack(), player.team, line), 2.5)
        });
        spots
            .into_iter()
            .map(|spot| (worth(spot), spot))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(place, |(_, spot)| spot)
    }
}

/// `line` is measured in the direction that `team` attacks.
fn onside(spot: Vec2, team: Team, line: Metres) -> Vec2 {
    spot.with_x((spot.x * team.attack()).min(line - 0.7) * team.attack())
}
