//! Whether what a cue looks for is there to be seen.

use bevy::math::Vec2;
use touchline_steering::agent::Target;
use touchline_steering::geometry::along_segment;
use touchline_steering::units::{Metres, Seconds};

use super::scene::Scene;
use crate::drill::file::{Gap, Look};
use crate::football::{self, Players, Possession, Referee, Who};

/// An opponent is judged by where this much more of his run will take him.
const ANTICIPATION: Seconds = 0.4;

pub(super) struct Onlooker<'a> {
    pub scene: &'a Scene,
    pub players: &'a Players,
    pub possession: &'a Possession,
    pub referee: &'a Referee,
    /// Where the player of this name is now.
    pub position_of: &'a dyn Fn(&str) -> Option<Vec2>,
}

impl Onlooker<'_> {
    /// False of anyone who has left the pitch.
    pub fn sees(&self, look: &Look) -> bool {
        match look {
            Look::Freest(name) => self.is_freest(name).unwrap_or(false),
            Look::Near(gap) => self.measure(gap).is_some_and(|distance| distance < gap.distance),
            Look::Far(gap) => self.measure(gap).is_some_and(|distance| distance >= gap.distance),
        }
    }

    fn measure(&self, gap: &Gap) -> Option<Metres> {
        let other = match &gap.to {
            Target::Player(name) => (self.position_of)(name)?,
            Target::Point(x, y) => Vec2::new(*x, *y),
            _ => self.possession.ball().spot(),
        };
        Some((self.position_of)(&gap.who)?.distance(other))
    }

    fn is_freest(&self, name: &str) -> Option<bool> {
        let who = self.players.find(self.scene.entity(name)?)?;
        let team = self.players[who].team;
        let kicker = football::kicker(team, self.players, self.possession, self.referee)?;
        let mates = self.players.side(team).map(|(mate, _)| mate).filter(|&mate| mate != kicker);
        Some(mates.max_by_key(|&mate| self.lane(kicker, mate).to_bits())? == who)
    }

    /// How near any opponent comes to the line of a pass.
    fn lane(&self, kicker: Who, mate: Who) -> Metres {
        let (from, to) = (self.players[kicker].body.position, self.players[mate].body.position);
        let gaps = self.players.side(self.players[kicker].team.opponent()).map(|(_, opponent)| {
            let at = opponent.body.position + opponent.body.velocity * ANTICIPATION;
            from.lerp(to, along_segment(from, to, at)).distance(at)
        });
        gaps.fold(f32::INFINITY, f32::min)
    }
}
