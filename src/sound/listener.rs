//! What there is to hear between one picture and the next.

use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Seconds};

use super::effects::Effect;
use super::mixer::Cue;
use crate::drill::Pose;
use crate::sim::EventKind;
use crate::view::{Happening, Picture, View};

/// A longer step in time is a cut, and what it passes over is not heard.
const LONGEST_STEP: Seconds = 1.0;
const HARDEST_KICK: MetresPerSecond = 28.0;
/// A rolling ball that gains this much speed has been touched.
const TOUCH: MetresPerSecond = 0.8;
/// A fall from this high makes the loudest bounce.
const HIGHEST_FALL: Metres = 5.0;
const MURMUR: Fraction = 0.16;
const ROAR_TIME: Seconds = 4.0;
const GASP_TIME: Seconds = 1.0;

#[derive(Debug, Default)]
pub(crate) struct Listener {
    time: Seconds,
    ball: Option<Pose>,
    /// How high the ball was when it began to come down, while it is coming down.
    falling_from: Option<Metres>,
}

impl Listener {
    pub fn hear(&mut self, picture: &Picture, view: &View) -> Vec<Cue> {
        let (since, now) = (std::mem::replace(&mut self.time, picture.time), picture.time);
        let ball = picture.ball().map(|(_, pose)| *pose);
        let before = std::mem::replace(&mut self.ball, ball);
        if !(now > since && now < since + LONGEST_STEP) {
            self.falling_from.take_if(|_| now != since);
            return Vec::new();
        }
        let is_new = |happening: &&Happening| happening.time > since + 1e-5;
        let speed = ball.map_or(0.0, |ball| ball.velocity.length());
        let mut heard: Vec<(Effect, Fraction)> =
            picture.happenings.iter().filter(is_new).filter_map(|happening| sound_of(happening.kind, speed)).collect();
        heard.dedup_by_key(|(effect, _)| *effect);
        let unreported = before.zip(ball).and_then(|(before, ball)| self.follow_ball(&before, &ball));
        heard.extend(unreported.filter(|_| heard.is_empty()));
        let across =
            ball.map_or(0.0, |ball| (view.to_screen(ball.position).x - view.area.center().x) / view.area.width());
        heard.into_iter().map(|(effect, strength)| Cue { effect, strength, pan: across.clamp(-0.6, 0.6) }).collect()
    }

    /// Bounces and the touches of a dribble are not events, but they show in how the ball moves.
    fn follow_ball(&mut self, before: &Pose, ball: &Pose) -> Option<(Effect, Fraction)> {
        if ball.height < before.height && ball.height > 0.0 {
            self.falling_from.get_or_insert(before.height);
            return None;
        }
        match self.falling_from.take() {
            Some(height) if height > 0.2 => Some((Effect::Bounce, (height / HIGHEST_FALL).sqrt().min(1.0))),
            _ => (ball.velocity.length() > before.velocity.length() + TOUCH).then_some((Effect::Kick, 0.14)),
        }
    }

    /// How loud the crowd is: the nearer the ball to a goal, the louder.
    pub fn excitement(picture: &Picture) -> Fraction {
        if !picture.stage.is_stadium {
            return 0.0;
        }
        let pitch = &picture.stage.pitch;
        let in_play = picture.ball().filter(|(_, ball)| pitch.contains(ball.position));
        let to_goal = in_play.map(|(_, ball)| ball.position.abs().distance(pitch.half().with_y(0.0)));
        let danger = to_goal.map_or(0.0, |distance| (1.0 - distance / (0.4 * pitch.length)).max(0.0));
        let outburst = |happening: &Happening| match (happening.kind, picture.time - happening.time) {
            (EventKind::Goal, ..ROAR_TIME) => 1.0,
            (EventKind::Shot | EventKind::Save | EventKind::Woodwork | EventKind::Penalty, ..GASP_TIME) => 0.65,
            _ => 0.0,
        };
        picture.happenings.iter().map(outburst).fold(MURMUR + 0.36 * danger, f32::max)
    }
}

fn sound_of(kind: EventKind, ball_speed: MetresPerSecond) -> Option<(Effect, Fraction)> {
    Some(match kind {
        EventKind::Pass | EventKind::Shot | EventKind::Clearance => {
            (Effect::Kick, (ball_speed / HARDEST_KICK).clamp(0.2, 1.0))
        }
        EventKind::Receive | EventKind::Control | EventKind::Interception => (Effect::Thud, 0.35),
        EventKind::Header | EventKind::Tackle | EventKind::Deflection => (Effect::Thud, 0.7),
        EventKind::Save => (Effect::Thud, 1.0),
        EventKind::Woodwork => (Effect::Post, 1.0),
        EventKind::Goal => (Effect::Net, 1.0),
        EventKind::FreeKick | EventKind::Penalty | EventKind::KickOff | EventKind::HalfTime => (Effect::Whistle, 1.0),
        EventKind::FullTime => (Effect::FinalWhistle, 1.0),
        EventKind::Task => (Effect::Chime, 1.0),
        _ => return None,
    })
}
