//! How far and how fast a player ran.

use serde::Serialize;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use crate::record::Replay;

/// A sprint is a spell above 7 m/s (25.2 km/h) that lasts at least half a second.
pub(crate) const SPRINT_SPEED: MetresPerSecond = 7.0;
const SPRINT_TIME: Seconds = 0.5;
/// Distance is counted in strides of at least this, so that the jitter of tracking a man who stands still adds none.
const STRIDE: Metres = 0.05;
/// The quickest footballers close on this speed with this time constant.
const FLAT_OUT: MetresPerSecond = 10.5;
const GETTING_GOING: Seconds = 1.3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Effort {
    pub distance: Metres,
    pub top_speed: MetresPerSecond,
    pub sprints: u32,
    /// The time that the other figures cover.
    pub seconds: Seconds,
}

impl Effort {
    /// Of the body at this place in the cast. Gaps, jumps and the breaks between periods count for nothing.
    pub fn of(replay: &Replay, body: usize) -> Self {
        let (mut effort, mut sprinting, mut speed) = (Self::default(), 0.0, 0.0);
        let is_noisy = replay.header.tracked.as_ref().is_some_and(|tracked| tracked.is_noisy(body));
        let (mut distance, mut seconds, mut counted_to) = (0.0, 0.0, None);
        for frame in 1..replay.times.len() {
            if !replay.is_step(body, frame) {
                (sprinting, speed) = (0.0, 0.0);
                continue;
            }
            let (from, to) = (replay.frame(frame - 1)[body], replay.frame(frame)[body]);
            let elapsed = replay.times[frame] - replay.times[frame - 1];
            // On a noisy track a speed is believed only as far as he could have built up to it.
            let believable = FLAT_OUT - (FLAT_OUT - speed) * (-elapsed / GETTING_GOING).exp();
            speed = if is_noisy { to.velocity.length().min(believable) } else { to.velocity.length() };
            let stride = counted_to.get_or_insert(from.position).distance(to.position);
            let is_last = frame + 1 == replay.times.len() || !replay.is_step(body, frame + 1);
            if stride >= STRIDE || is_last {
                (distance, counted_to) = (distance + f64::from(stride), None);
            }
            seconds += f64::from(elapsed);
            effort.top_speed = effort.top_speed.max(speed);
            let spell = if speed >= SPRINT_SPEED { sprinting + elapsed } else { 0.0 };
            effort.sprints += u32::from(sprinting < SPRINT_TIME && spell >= SPRINT_TIME);
            sprinting = spell;
        }
        Self { distance: distance as f32, seconds: seconds as f32, ..effort }
    }
}

/// A body's speed over `span`, as times and speeds. A new run of them begins after each break in its track.
#[cfg(any(feature = "window", test))]
pub(crate) fn speed_trace(replay: &Replay, body: usize, span: std::ops::Range<Seconds>) -> Vec<Vec<[f32; 2]>> {
    let frames: Vec<usize> = (replay.frame_at(span.start)..=replay.frame_at(span.end)).collect();
    let runs = frames.chunk_by(|_, &next| replay.is_step(body, next)).filter(|run| run.len() > 1);
    let point = |&frame: &usize| [replay.times[frame], replay.frame(frame)[body].velocity.length()];
    runs.map(|run| run.iter().map(point).collect()).collect()
}
