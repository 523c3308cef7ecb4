//! Who is in a drill, in the order that every list of bodies keeps.

use serde::{Deserialize, Serialize};
use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use super::loaded::Drill;
use crate::football::Role;
use crate::sim::BALL;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Part {
    Player,
    Keeper,
    /// A member of a flock.
    Light,
    Ball,
}

/// What does not change about a body.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Actor {
    pub name: String,
    pub part: Part,
    pub team: Team,
    pub number: u32,
    pub radius: Metres,
}

impl Actor {
    /// False if he is known only by his team and his number.
    #[cfg(feature = "window")]
    pub fn has_a_name(&self) -> bool {
        self.name != format!("{}{}", self.team, self.number)
    }

    pub fn is_footballer(&self) -> bool {
        matches!(self.part, Part::Player | Part::Keeper)
    }
}

impl Drill {
    /// Players, then flock members, then the ball: the order of every list of poses.
    pub(crate) fn cast(&self) -> Vec<Actor> {
        let players = self.0.players.iter().map(|player| Actor {
            name: player.name.clone(),
            part: if player.file.role == Some(Role::Keeper) { Part::Keeper } else { Part::Player },
            team: player.file.team,
            number: player.footballer.number,
            radius: player.tuning.agent().radius,
        });
        let members = self.0.flocks.iter().zip(&self.file().flocks).flat_map(|((name, tuning), flock)| {
            let radius = tuning.agent().radius;
            (1..=flock.count as u32).map(move |number| Actor {
                name: format!("{name}.{number}"),
                part: Part::Light,
                team: flock.team,
                number,
                radius,
            })
        });
        let ball = self.file().ball.iter().map(|_| Actor {
            name: BALL.to_owned(),
            part: Part::Ball,
            team: Team::A,
            number: 0,
            radius: self.0.constants.ball.radius,
        });
        players.chain(members).chain(ball).collect()
    }
}
