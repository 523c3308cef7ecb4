//! One moment of a replay as a drill to play on from.

use bevy::math::Vec2;
use touchline_notation::write_new;
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::replay::Replay;
use crate::drill::Pose;
use crate::drill::file::{Actor, BallFile, DrillFile, Part, PlayerFile};
use crate::football::Role;

impl Replay {
    /// The text of a drill that starts with the positions and velocities at `time`, and plays on by itself.
    pub fn drill_from(&self, time: Seconds) -> String {
        let round = |vector: Vec2| (vector * 1000.0).round() / 1000.0 + Vec2::ZERO;
        let present: Vec<(&Actor, Pose)> =
            self.header.cast.iter().zip(self.poses_at(time)).filter(|(_, pose)| pose.is_present()).collect();
        let footballers = || present.iter().filter(|(actor, _)| actor.is_footballer());
        let depths =
            |team: Team| footballers().filter(move |(actor, _)| actor.team == team).map(|(_, pose)| pose.position.x);
        let mean = |team: Team| depths(team).sum::<f32>() / depths(team).count() as f32;
        // Tracking does not say who attacks which way, and team A must attack +x.
        let swapped = self.header.uses.is_empty() && mean(Team::A) > mean(Team::B);
        let ball = present.iter().find(|(actor, _)| actor.part == Part::Ball).map(|(_, pose)| pose);
        let player = |(actor, pose): &(&Actor, Pose)| {
            let team = if swapped { actor.team.opponent() } else { actor.team };
            let depth = pose.position.x * team.attack();
            let behind = depths(actor.team).filter(|x| x * team.attack() < depth).count();
            let in_goal = behind == 0
                && self.header.uses.is_empty()
                && pose.position.distance(self.ground.pitch.goal_for(team.opponent())) < 16.5;
            let third = 3 * behind / depths(actor.team).count();
            let role = if actor.part == Part::Keeper || in_goal {
                Role::Keeper
            } else {
                [Role::Defender, Role::Midfielder, Role::Forward][third]
            };
            PlayerFile {
                name: Some(actor.name.clone()),
                team,
                number: Some(actor.number),
                at: round(pose.position),
                velocity: round(pose.velocity),
                role: ball.map(|_| role),
                profile: if role == Role::Keeper { "keeper" } else { "athlete" }.to_owned(),
                ..PlayerFile::default()
            }
        };
        write_new(&DrillFile {
            name: format!("{} at {time:.1} s", self.header.title),
            brief: if swapped { "The kits are exchanged, since yellow always attacks to the right." } else { "" }
                .to_owned(),
            pitch: self.ground.pitch,
            players: footballers().map(player).collect(),
            ball: ball.map(|pose| BallFile {
                at: round(pose.position),
                velocity: round(pose.velocity),
                elevation: pose.height.max(0.0),
                ..BallFile::default()
            }),
            obstacles: self.ground.obstacles.clone(),
            areas: self.ground.areas.clone(),
            ..DrillFile::default()
        })
    }
}
