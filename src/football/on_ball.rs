//! The player on the ball weighs a shot, each pass and a few dribbles by what they gain and what they risk.

use bevy::math::{Vec2, Vec3Swizzles};

use super::kick::{Aim, Kick, Strike};
use super::play::Play;
use super::player::{State, Who};
use crate::geometry::along_segment;
use crate::steering::Team;
use crate::units::{Fraction, Metres, Seconds};

/// Roughly the chance of a goal that an option leads to.
type Worth = f32;

impl Play {
    pub(super) fn decide_on_ball(&mut self, who: Who) {
        let (player, tactics) = (&self.players[who], self.constants.tactics);
        if self.now < player.rethink_at || player.kick.is_some() {
            return;
        }
        let (keeper, reaction) = (player.is_keeper(), player.level.reaction_time);
        let (dribble, to) = self.best_dribble(who);
        // The longer he has had it, the more he looks to give it.
        let dribble = dribble - tactics.whim_value * (self.now - self.held_since) / tactics.dwell_time;
        let shot = self.shot_worth(who).map(|worth| (worth, Kick { aim: Aim::Goal(None), loft: false }));
        let best = self.best_pass(who, f32::INFINITY).into_iter().chain(shot).max_by(|a, b| a.0.total_cmp(&b.0));
        let kick = if keeper {
            Some(self.forced_pass(who, f32::INFINITY))
        } else {
            best.filter(|(worth, _)| *worth > dribble).map(|(_, kick)| kick)
        };
        let player = &mut self.players[who];
        (player.state, player.kick, player.rethink_at) = (State::Dribble(Some(to)), kick, self.now + reaction * 0.6);
    }

    /// For when he must play it: the best pass within `range`, or else as far up the pitch as he can.
    pub(super) fn forced_pass(&mut self, who: Who, range: Metres) -> Kick {
        let upfield = self.ball.spot().move_towards(
            self.pitch.goal_for(self.players[who].team) / 2.0,
            range.min(self.constants.tactics.passing_range),
        );
        self.best_pass(who, range).map_or(Kick { aim: Aim::Spot(upfield), loft: true }, |(_, kick)| kick)
    }

    /// What having the ball at `point` is worth to `team`.
    pub(super) fn threat(&self, point: Vec2, team: Team) -> Worth {
        let tactics = &self.constants.tactics;
        let nearness = (1.0 - point.distance(self.pitch.goal_for(team)) / self.pitch.length).max(0.0);
        tactics.possession_value + tactics.progress_value * nearness * nearness + 0.5 * self.scoring_chance(point, team)
    }

    /// Grows with how much of the goal can be seen.
    fn scoring_chance(&self, point: Vec2, team: Team) -> Fraction {
        let offset = self.pitch.goal_for(team) - point;
        let angle = self.pitch.goal_width * offset.x.abs() / (offset.length_squared() + 1.0);
        (angle * angle * 0.7).min(0.8)
    }

    pub(super) fn shooting_range(&self) -> Metres {
        self.constants.tactics.shooting_range * (self.pitch.goal_width / 7.32).sqrt()
    }

    fn shot_worth(&self, who: Who) -> Option<Worth> {
        let (player, ball) = (&self.players[who], self.ball.spot());
        let goal = self.pitch.goal_for(player.team);
        if !player.kind.shoots || !self.pitch.goals || ball.distance(goal) > self.shooting_range() {
            return None;
        }
        let in_line = |at: Vec2| ball.lerp(goal, along_segment(ball, goal, at).max(0.05)).distance(at) < 0.8;
        let blockers = self
            .side(player.team.opponent())
            .filter(|(_, other)| !other.is_keeper() && in_line(other.body.position))
            .count();
        Some(self.constants.tactics.shooting_factor * self.scoring_chance(ball, player.team) / (1.0 + blockers as f32))
    }

    fn expected(&self, team: Team, point: Vec2, safety: Fraction) -> Worth {
        let loss = self.constants.tactics.loss_value * self.threat(self.ball.spot().midpoint(point), team.opponent());
        safety * self.threat(point, team) - (1.0 - safety) * loss
    }

    /// From the time by which we beat the quickest opponent, to a chance of keeping the ball.
    fn safety(&self, lead: Seconds) -> Fraction {
        1.0 / (1.0 + (-lead / self.constants.tactics.doubt_time).min(30.0).exp())
    }

    fn best_pass(&mut self, who: Who, range: Metres) -> Option<(Worth, Kick)> {
        let (team, tactics, from) = (self.players[who].team, self.constants.tactics, self.ball.spot());
        let offside = self.offside_players(who);
        let mut best: Option<(Worth, Kick)> = None;
        for mate in 0..self.players.len() {
            let distance = self.players[mate].body.position.distance(from);
            if mate == who
                || self.players[mate].team != team
                || distance > range.min(tactics.passing_range)
                || distance < 3.0
            {
                continue;
            }
            // He does not always see that a team-mate has just strayed.
            if offside.contains(&mate) && !self.chance(0.1) {
                continue;
            }
            let whim = self.scatter() * tactics.whim_value * self.players[who].level.error_factor;
            let reluctance = if self.players[mate].is_keeper() { tactics.possession_value } else { 0.0 };
            for loft in
                [false, true].into_iter().filter(|&loft| !loft || distance > tactics.loft_range * self.pitch.scale())
            {
                let kick = Kick { aim: Aim::Mate(mate), loft };
                let strike = self.solve(who, kick);
                let ceiling = self.threat(strike.target, team) + whim - reluctance;
                if best.is_some_and(|(worth, _)| worth >= ceiling) {
                    continue;
                }
                let safety = self.safety(self.lead_over_opponents(team, &strike))
                    * if strike.velocity.z > 0.0 { tactics.loft_share } else { 1.0 };
                let worth = self.expected(team, strike.target, safety) + whim - reluctance;
                if best.is_none_or(|(known, _)| worth > known) {
                    best = Some((worth, kick));
                }
            }
        }
        best
    }

    /// By how long the ball beats the first opponent who could reach its path; negative if he gets there first.
    fn lead_over_opponents(&self, team: Team, strike: &Strike) -> Seconds {
        let (from, reach) = (self.ball.spot(), self.constants.skills.foot_reach);
        // The share of its time that the ball would need at its launch speed; it slows from there.
        let brisk = (from.distance(strike.target) / (strike.velocity.xy().length() * strike.time).max(1e-3)).min(1.0);
        let leads = self.side(team.opponent()).map(|(_, opponent)| {
            let lead_at = |share: Fraction| {
                let run = opponent.time_to(from.lerp(strike.target, share), reach);
                run + (run * 4.0).min(1.0) * opponent.level.reaction_time * 0.5
                    - strike.time * share * (brisk + (1.0 - brisk) * share)
            };
            let nearest = along_segment(from, strike.target, opponent.body.position + opponent.body.velocity * 0.3);
            let in_reach = strike.velocity.z == 0.0 || nearest * from.distance(strike.target) < 3.0;
            // The ball slows as it goes, so his best chance may be some way past the nearest point.
            let on_the_way = if in_reach {
                lead_at(nearest.clamp(0.05, 0.9)).min(lead_at(nearest.midpoint(0.9)))
            } else {
                f32::INFINITY
            };
            on_the_way.min(lead_at(0.9)) - self.constants.tactics.doubt_time
        });
        leads.fold(f32::INFINITY, f32::min)
    }

    /// The worth of the best way to run with the ball, and a point along it.
    pub(super) fn best_dribble(&self, who: Who) -> (Worth, Vec2) {
        const TURNS: [(f32, f32); 8] = [
            (1., 0.),
            (0.82, 0.57),
            (0.82, -0.57),
            (0.26, 0.97),
            (0.26, -0.97),
            (-0.5, 0.87),
            (-0.5, -0.87),
            (-1., 0.),
        ];
        let (player, ball) = (&self.players[who], self.ball.spot());
        let forward = (self.pitch.goal_for(player.team) - ball).normalize_or(Vec2::X);
        let options = TURNS.into_iter().map(|turn| {
            let direction = Vec2::from(turn).rotate(forward);
            let (spot, onward) =
                (self.on_pitch(ball + direction * 4.0, 1.5), self.on_pitch(ball + direction * 10.0, 2.0));
            let theirs = self
                .side(player.team.opponent())
                .map(|(_, other)| other.time_to(spot, self.constants.skills.foot_reach));
            let lead = theirs.fold(f32::INFINITY, f32::min) - player.time_to(spot, 1.0);
            (self.expected(player.team, spot, 0.3 + 0.7 * self.safety(lead * 0.7)), onward)
        });
        options.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, ball))
    }
}
