//! Who has the ball at a moment of a replay, or what is to be done with it next.

use bevy::math::Vec2;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use super::replay::Replay;
use crate::drill::Pose;
use crate::drill::file::{InFlight, Part};
use crate::football::{Award, Pending};
use crate::sim::{EventKind, PitchEvent};

/// A ball this near a player, and moving with him, is his.
const AT_HIS_FEET: Metres = 1.5;
const WITH_HIM: MetresPerSecond = 4.0;
/// One who has been seen to take it may push it this far ahead.
const DRIBBLE: Metres = 4.0;
/// How far back the last man on the ball is looked for, and how long a ball may go unseen.
const MEMORY: Seconds = 6.0;

/// Players are places in the cast.
#[derive(Clone, Debug, Default)]
pub(crate) struct Custody {
    pub holder: Option<usize>,
    pub last_touch: Option<usize>,
    pub in_flight: Option<InFlight>,
    pub restart: Option<Pending>,
}

impl Replay {
    pub(crate) fn custody_at(&self, time: Seconds) -> Custody {
        use EventKind::{Clearance, Control, Deflection, Interception, Pass, Receive, Save, Shot, Tackle};
        if let Some(restart) = self.pending_at(time) {
            return Custody { restart: Some(restart), ..Custody::default() };
        }
        let is_touch = |event: &&PitchEvent| {
            matches!(
                event.kind,
                Receive | Control | Interception | Tackle | Save | Pass | Shot | Clearance | Deflection
            )
        };
        let Some(touch) = self.past(time).iter().rfind(is_touch) else {
            let frames = self.frame_at(time - MEMORY)..=self.frame_at(time);
            let last_touch = frames.rev().find_map(|frame| self.nearest_holder(self.frame(frame)));
            let holder = self.nearest_holder(&self.poses_at(time));
            return Custody { holder, last_touch: holder.or(last_touch), ..Custody::default() };
        };
        let (last_touch, poses) = (self.place_of(&touch.who), self.poses_at(time));
        let is_near = |&who: &usize| {
            self.ball_in(&poses).is_some_and(|ball| ball.position.distance(poses[who].position) < DRIBBLE)
        };
        let holder = match touch.kind {
            Receive | Control | Interception => last_touch.filter(is_near),
            Tackle | Save => self.nearest_holder(&poses).filter(|&who| Some(who) == last_touch),
            _ => None,
        };
        let in_flight = match touch.kind {
            Pass => touch.other.clone().map(InFlight::Pass),
            Shot => Some(InFlight::Shot),
            _ => None,
        };
        Custody { holder, last_touch, in_flight, restart: None }
    }

    /// The latest moment up to `time` at which someone had the ball, and so a choice of pass.
    pub(crate) fn last_choice(&self, time: Seconds) -> Option<Seconds> {
        let earlier = self.times[self.frame_at(time - MEMORY)..=self.frame_at(time)].iter().rev().copied();
        std::iter::once(time).chain(earlier).find(|&time| self.custody_at(time).holder.is_some())
    }

    /// The ball at `time`, or where it was last or next seen if tracking has lost it for a moment.
    pub(super) fn ball_near(&self, time: Seconds) -> Option<Pose> {
        let seen = || {
            let frames = self.frame_at(time - MEMORY)..=self.frame_at(time + MEMORY);
            let sighted = frames.filter_map(|frame| Some((self.times[frame], self.ball_in(self.frame(frame))?)));
            let (_, ball) = sighted.min_by_key(|(then, _)| (then - time).abs().to_bits())?;
            Some(Pose { velocity: Vec2::ZERO, height: 0.0, ..ball })
        };
        self.ball_in(&self.poses_at(time)).or_else(seen)
    }

    pub(super) fn ball_in(&self, poses: &[Pose]) -> Option<Pose> {
        let ball = self.header.cast.last().zip(poses.last());
        ball.filter(|(actor, pose)| actor.part == Part::Ball && pose.is_present()).map(|(_, pose)| *pose)
    }

    pub(crate) fn past(&self, time: Seconds) -> &[PitchEvent] {
        &self.events()[..self.events().partition_point(|event| self.time_of(event) <= time + 1e-5)]
    }

    fn nearest_holder(&self, poses: &[Pose]) -> Option<usize> {
        let ball = self.ball_in(poses).filter(|ball| ball.height < 1.5)?;
        let has_it = |&who: &usize| {
            let is_with_him = ball.velocity.distance(poses[who].velocity) < WITH_HIM;
            self.header.cast[who].is_footballer()
                && ball.position.distance(poses[who].position) < AT_HIS_FEET
                && is_with_him
        };
        (0..poses.len()).filter(has_it).min_by_key(|&who| ball.position.distance(poses[who].position).to_bits())
    }

    fn pending_at(&self, time: Seconds) -> Option<Pending> {
        // A scene that opens with a restart has it called on the first tick.
        let time = time.max(1.0 / self.ground.tick_rate as f32);
        let (stoppage, past) = (self.stoppage_at(time + 1e-5)?, self.past(time));
        let is_indirect = |tick| {
            let cause =
                |event: &&PitchEvent| event.tick == tick && matches!(event.kind, EventKind::Offside | EventKind::Foul);
            past.iter().rfind(cause).is_some_and(|cause| cause.kind == EventKind::Offside || cause.other.is_none())
        };
        past.iter().rev().find_map(|event| {
            let award = match event.kind {
                EventKind::KickOff => Award::KickOff,
                EventKind::ThrowIn => Award::ThrowIn,
                EventKind::GoalKick => Award::GoalKick,
                EventKind::Corner => Award::Corner,
                EventKind::Penalty => Award::Penalty,
                EventKind::FreeKick if is_indirect(event.tick) => Award::IndirectFreeKick,
                EventKind::FreeKick => Award::DirectFreeKick,
                _ => return None,
            };
            let team = self.header.cast[self.place_of(&event.who)?].team;
            Some(Pending { award, team, at: event.at, wait: (stoppage.end - time).max(0.0).floor() })
        })
    }
}
