//! What a player means to do while a person is steering him.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, Metres};

use super::state::Tactics;
use crate::football::intention::{Course, Intention, Job, Post, Run};
use crate::football::laws::Referee;
use crate::football::players::{Players, Who};
use crate::football::skills::Possession;

/// Far enough that he does not brake for it.
const AHEAD: Metres = 9.0;
/// Keys have only eight directions, so a run is bent on to a ball that is this near and roughly ahead.
const MAGNET: Metres = 5.0;
const MAGNET_COSINE: f32 = 0.7;

impl Tactics {
    /// Call on every tick. He still takes a pass that is coming to him, and a kick that was ordered.
    pub fn drive(
        &mut self,
        who: Who,
        toward: Vec2,
        pace: Fraction,
        players: &Players,
        possession: &Possession,
        referee: &Referee,
    ) {
        let (player, intention) = (&players[who], &mut self.intentions[who]);
        if !referee.is_open() {
            // He lines up for a restart like anyone else, and may be told how to take it.
            intention.ordered &= intention.kick.is_some();
            return;
        }
        let to = player.at() + toward * AHEAD;
        if !intention.ordered {
            intention.kick = None;
        }
        match intention.job {
            Job::Hold => return,
            Job::Carry | Job::Receive => {
                // Told to stand, he stops with the ball in front of him.
                let to = if toward == Vec2::ZERO { player.stopping_place() } else { to };
                intention.course = Some(Course { to, pace, shielding: false });
            }
            Job::Chase(_) if intention.ordered => {}
            _ => {
                let is_ours = possession.holder().is_some_and(|holder| players[holder].team == player.team);
                let (way, distance) = (possession.ball().spot() - player.at()).normalize_and_length();
                let is_meant = !is_ours && distance < MAGNET && way.dot(toward) > MAGNET_COSINE;
                let to = if is_meant { player.at() + way * AHEAD } else { to };
                intention.job = Job::Go(Post::Driven, Run { to, speed: player.top_speed() * pace, push: 1.0 });
            }
        }
        (intention.ordered, self.thoughts[who].obeys_until) = (true, f32::INFINITY);
    }

    /// A new direction takes him off the ball that he was sent after.
    pub fn call_off_chase(&mut self, who: Who) {
        let intention = &mut self.intentions[who];
        if matches!(intention.job, Job::Chase(_)) {
            (intention.job, intention.kick) = (Job::Free, None);
        }
    }

    /// He makes up his own mind again at once, unless he has a kick to take.
    pub fn stop_driving(&mut self, who: Who) {
        let Intention { job, kick, .. } = self.intentions[who];
        let job = if matches!(job, Job::Go(Post::Driven, _)) { Job::Free } else { job };
        self.intentions[who] = Intention { job, kick, course: None, ordered: kick.is_some() };
        self.think_at = 0.0;
    }
}
