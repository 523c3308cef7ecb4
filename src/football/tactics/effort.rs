//! How hard a player runs: no harder than the moment asks.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Seconds};

use super::snapshot::Snapshot;
use super::state::{Lasting, Tactics};
use crate::football::intention::Run;
use crate::football::players::{Player, Who};

/// Nearer his place than this, even a walk slows.
const LAST_STEPS: Metres = 1.0;
/// He likes to be in place this long before a restart is due.
const EARLY: Seconds = 4.0;

/// A walk while he is near his place, and faster the farther off it he is and the more `urgency` there is.
pub(super) fn run_to(player: &Player, to: Vec2, urgency: Fraction, game: &Snapshot) -> Run {
    let (effort, tactics) = (&game.constants().effort, &game.constants().tactics);
    let (gap, urgency) = (player.at().distance(to), urgency.clamp(0.0, 1.0));
    if let Some(restart) = game.referee.restart() {
        let informality = 1.0 - game.players.formality();
        let in_time = gap / (restart.due_at - EARLY - game.now).max(1.5 - informality);
        let most = player.top_speed() * (0.5 + 0.35 * informality);
        let push = effort.easy_push_share.max(0.7 * informality);
        return Run { to, speed: walk(gap, game).max(in_time.min(most)), push };
    }
    let lagging = (gap - effort.slack_distance * (1.0 - urgency)).max(0.0);
    let catching_up = lagging / (effort.catch_up_time * (1.0 - 0.75 * urgency));
    let hurry = urgency * (0.4 + 0.6 * (gap / tactics.hurry_distance).min(1.0));
    let most = player.top_speed() * (tactics.jog_share + (1.0 - tactics.jog_share) * hurry);
    let speed = (walk(gap, game) + catching_up).min(most);
    // Checking a fast run takes a firm step, however little hurry he is in.
    let change = player.body.velocity.distance((to - player.at()).normalize_or_zero() * speed);
    let firmness = (urgency * urgency).max((change / effort.check_speed).powi(2)).min(1.0);
    Run { to, speed, push: effort.easy_push_share + (1.0 - effort.easy_push_share) * firmness }
}

pub(super) fn sprint_to(player: &Player, to: Vec2) -> Run {
    Run { to, speed: player.top_speed(), push: 1.0 }
}

fn walk(gap: Metres, game: &Snapshot) -> MetresPerSecond {
    game.constants().effort.walk_speed * (gap / LAST_STEPS).clamp(0.3, 1.0)
}

impl Tactics {
    /// How far off his mark `who` has wandered just now.
    pub(super) fn roam(&mut self, who: Who, game: &Snapshot) -> Vec2 {
        let (effort, roam) = (&game.constants().effort, &mut self.thoughts[who].roam);
        if roam.at(game.now).is_none() {
            let value = self.dice.direction() * effort.roam_radius * game.pitch().scale() * self.dice.between(0.5, 1.0);
            *roam = Lasting { value, until: game.now + effort.roam_time * self.dice.between(0.5, 1.5) };
        }
        roam.value
    }
}
