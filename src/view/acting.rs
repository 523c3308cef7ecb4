//! What each footballer is seen to be doing, from how he moves and what has just happened.

use bevy::prelude::*;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Radians, Seconds};

use super::picture::{Happening, Picture};
use crate::art::figures::Stance;
use crate::drill::Pose;
use crate::drill::file::Part;
use crate::sim::EventKind;

const FULL_STRIDE_SPEED: MetresPerSecond = 6.0;
/// Farther than this in a frame is a cut, and not a run.
const LONGEST_STEP: Metres = 5.0;
/// A keeper is drawn diving for a ball this fast that will pass this far from him this soon, and stays down so long.
const DIVE_SPEED: MetresPerSecond = 13.0;
const DIVE_REACH: std::ops::Range<Metres> = 0.7..3.0;
const DIVE_LEAD: Seconds = 0.25;
const DIVE_TIME: Seconds = 1.0;
const CELEBRATION: std::ops::Range<Seconds> = 0.35..4.0;
/// Slower than this he stays on his feet to tackle.
const SLIDING_SPEED: MetresPerSecond = 2.5;

/// What is remembered of one figure from frame to frame.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Acting {
    last_at: Vec2,
    cycle: Fraction,
    dive: Option<Dive>,
}

#[derive(Clone, Copy, Debug)]
struct Dive {
    began: Seconds,
    toward: Radians,
}

impl Acting {
    /// Moves his stride on by the ground that he has covered.
    pub fn run(&mut self, pose: &Pose) -> Stance {
        let travelled = std::mem::replace(&mut self.last_at, pose.position).distance(pose.position);
        let (direction, speed) = pose.velocity.normalize_and_length();
        if travelled < LONGEST_STEP {
            self.cycle = (self.cycle + travelled / (1.5 + speed * 0.33)).fract();
        }
        let step = Vec2::from_angle(-pose.heading).rotate(direction) * (speed / FULL_STRIDE_SPEED).min(1.0).sqrt();
        // In the air he holds a hurdler's split.
        Stance::Running { cycle: if pose.height > 0.0 { 0.25 } else { self.cycle }, step }
    }

    /// The stance of the player at `place` in the cast, and the way that he faces in it.
    pub fn act(&mut self, place: usize, picture: &Picture) -> (Stance, Radians) {
        let (actor, pose) = (&picture.stage.cast[place], &picture.poses[place]);
        let running = self.run(pose);
        self.dive
            .take_if(|dive| actor.part != Part::Keeper || !(0.0..DIVE_TIME).contains(&(picture.time - dive.began)));
        if actor.part == Part::Keeper && self.dive.is_none() {
            let toward = picture.ball().and_then(|(_, ball)| dive_for(pose, ball));
            self.dive = toward.map(|toward| Dive { began: picture.time, toward });
        }
        if let Some(dive) = self.dive {
            return (Stance::Diving((picture.time - dive.began) / DIVE_TIME), dive.toward);
        }
        // A header is reported just before the kick that it is, so the earliest that is not over is the one to show.
        let deed = picture.happenings.iter().find_map(|happening| reaction(happening, place, picture));
        let scored = picture.last_goal().filter(|goal| goal.at.x * actor.team.attack() > 0.0);
        let stance = match running {
            Stance::Running { step, .. }
                if scored.is_some_and(|goal| CELEBRATION.contains(&(picture.time - goal.time))) =>
            {
                Stance::Celebrating { cycle: (picture.time * 1.4 + place as f32 * 0.37).fract(), step }
            }
            _ => deed.unwrap_or(running),
        };
        (stance, pose.heading)
    }
}

fn reaction(happening: &Happening, place: usize, picture: &Picture) -> Option<Stance> {
    let within =
        |length: Seconds| Some((picture.time - happening.time) / length).filter(|share| (0.0..1.0).contains(share));
    match happening.kind {
        EventKind::Foul if happening.other == Some(place) => within(1.4).map(Stance::Falling),
        _ if happening.who != Some(place) => None,
        EventKind::Header => within(0.5).map(Stance::Heading),
        EventKind::Tackle | EventKind::Foul if happening.speed > SLIDING_SPEED => within(0.6).map(Stance::Sliding),
        EventKind::Pass | EventKind::Shot | EventKind::Clearance | EventKind::Tackle => {
            within(0.32).map(Stance::Kicking)
        }
        _ => None,
    }
}

/// The angle toward which a keeper throws himself, if the ball is about to go past him at pace.
fn dive_for(keeper: &Pose, ball: &Pose) -> Option<Radians> {
    let (direction, speed) = ball.velocity.normalize_and_length();
    let ahead = (keeper.position - ball.position).dot(direction);
    let miss = ball.position + direction * ahead - keeper.position;
    let goal_bound = direction.x * keeper.position.x > 0.0;
    let at_full_stretch = DIVE_REACH.contains(&miss.length()) && (0.0..speed * DIVE_LEAD).contains(&ahead);
    (speed > DIVE_SPEED && goal_bound && at_full_stretch).then(|| miss.to_angle())
}
