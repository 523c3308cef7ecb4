//! Who goes for a ball that nobody has.

use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::snapshot::Snapshot;
use super::state::Tactics;
use crate::football::intention::Job;
use crate::football::players::Who;
use crate::football::skills::Meeting;

/// Whoever is already after it keeps the job unless beaten to it by this.
const HEAD_START: Seconds = 0.2;
/// He still goes for a ball that an opponent will reach this much sooner: on the ground, and in the air.
const WORTH_A_TRY: (Seconds, Seconds) = (0.12, 0.45);

/// A team's first man to the ball.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contender {
    pub who: Who,
    pub meeting: Meeting,
}

impl Tactics {
    /// The first of `team` to the ball, if anyone can get to it before it goes out.
    pub(super) fn contender(&self, team: Team, game: &Snapshot) -> Option<Contender> {
        let (possession, ground) = (game.possession, game.ground);
        let in_play = |meeting: &Meeting| ground.in_play(meeting.ball.spot(), -0.1) == meeting.ball.spot();
        let receiver = game.players.side(team).find(|(who, _)| self.intentions[*who].job == Job::Receive);
        if let Some((who, player)) = receiver
            && let Some(meeting) = possession.reception(player, game.players, ground, game.now)
        {
            return Some(Contender { who, meeting });
        }
        let mut best: Option<(Seconds, Contender)> = None;
        for (who, player) in game.players.side(team) {
            let after_it = matches!(self.intentions[who].job, Job::Chase(_) | Job::Receive);
            let is_available = after_it || self.is_free(who, game.players);
            if !is_available || !game.referee.may_touch(who) || !game.players.follows_ball(who) {
                continue;
            }
            let head_start = if after_it { HEAD_START } else { 0.0 };
            let latest = best.map_or(f32::INFINITY, |(time, _)| time + head_start);
            let earliest = possession.ready_at(who) - game.now;
            let Some(meeting) = possession.meeting(player, earliest, latest, ground, game.now).filter(in_play) else {
                continue;
            };
            // A keeper leaves to others what is outside his area, unless it is clearly his.
            let strays = player.is_keeper() && !game.pitch().in_area_of(team, meeting.ball.spot(), 0.0);
            let time = meeting.time - head_start + if strays { 0.7 } else { 0.0 };
            if best.is_none_or(|(known, _)| time < known) {
                best = Some((time, Contender { who, meeting }));
            }
        }
        best.map(|(_, contender)| contender)
    }

    /// The job of a team's contender, if it is worth his going. `rival` is the other team's.
    pub(super) fn pursuit(&self, own: Contender, rival: Option<Contender>, game: &Snapshot) -> Option<Job> {
        let player = &game.players[own.who];
        let lead = rival.map_or(f32::INFINITY, |rival| rival.meeting.time - own.meeting.time);
        let high = own.meeting.ball.velocity.z.abs() > 3.0;
        let margin = match player.is_keeper() {
            true => -0.1,
            false if high => WORTH_A_TRY.1,
            false => WORTH_A_TRY.0,
        };
        // A defender needs a moment to see where a kick is going.
        let unseen = game.possession.delivery().is_some_and(|kick| {
            game.players[kick.from].team != player.team && game.now < kick.kicked_at + player.level.reaction_time * 0.5
        });
        let gentle = lead > 1.2 && own.meeting.ball.velocity.length() < 5.0;
        (lead > -margin && !unseen).then_some(Job::Chase(if gentle { 0.6 } else { 1.0 }))
    }
}
