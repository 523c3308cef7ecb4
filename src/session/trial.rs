//! One try at a drill with an objective, from the brief through the countdown to the result.

use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use super::action::Countdown;
use super::collection::Collection;
use super::editing::Editing;
use super::pace::frame_time;
use super::screen::{Live, Menu};
use super::stage::Staged;
use crate::drill::Outcome;
use crate::drill::play::{Attempt, Scene};
use crate::record::{Recorder, Replay};
use crate::season;
use crate::training::Race;
use crate::view::FrameSet;

const COUNTDOWN: Seconds = 2.1;
const QUICK_COUNTDOWN: Seconds = 0.9;
/// Play runs on for this long after the end.
const RUN_ON: Seconds = 2.2;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Trial>().add_observer(begin_trial);
    app.add_systems(
        Update,
        follow_attempt.in_set(FrameSet::Advance).run_if(in_state(Live).and_then(in_state(Menu::Closed))),
    );
}

/// An attempt that counts has ended.
#[derive(Event, Debug)]
pub(crate) struct Finished(pub Outcome);

/// The drill on the pitch is being played against the winner of its training.
#[derive(Resource, Debug)]
pub(crate) struct Racing(pub Race);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Phase {
    Waiting,
    Countdown {
        left: Seconds,
        length: Seconds,
    },
    #[default]
    Running,
    Over {
        since: Seconds,
    },
}

#[derive(Resource, Debug, Default)]
pub(crate) struct Trial {
    phase: Phase,
    /// The best attempt, and its result, when this one began.
    pub ghost: Option<Arc<Replay>>,
    pub previous_best: Option<f32>,
    pub is_new_best: bool,
    /// A race that was made for the occasion keeps no result.
    is_friendly: bool,
}

impl Trial {
    pub fn phase(&self) -> Phase {
        self.phase
    }

    pub fn is_waiting(&self) -> bool {
        self.phase == Phase::Waiting
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::Over { .. })
    }

    pub fn holds_play(&self) -> bool {
        matches!(self.phase, Phase::Waiting | Phase::Countdown { .. } | Phase::Over { since: RUN_ON.. })
    }

    pub fn is_animating(&self) -> bool {
        matches!(self.phase, Phase::Countdown { .. } | Phase::Over { since: ..RUN_ON })
    }

    pub(super) fn count_down(&mut self, countdown: Countdown) {
        let length = if countdown == Countdown::Quick { QUICK_COUNTDOWN } else { COUNTDOWN };
        self.phase = Phase::Countdown { left: length, length };
    }

    pub(super) fn skip_to_play(&mut self) {
        self.phase = Phase::Running;
    }
}

fn begin_trial(
    _: On<Staged>,
    mut commands: Commands,
    (scene, collection): (Res<Scene>, Res<Collection>),
    racing: Option<Res<Racing>>,
    mut trial: ResMut<Trial>,
) {
    let race =
        racing.as_ref().map(|racing| &racing.0).filter(|race| race.drill.0.fingerprint == scene.drill.0.fingerprint);
    if race.is_none() {
        commands.remove_resource::<Racing>();
    }
    let best = collection.progress.best(&scene.drill);
    *trial = Trial {
        phase: if scene.drill.file().objective.is_some() { Phase::Waiting } else { Phase::Running },
        ghost: race.map(|race| &race.ghost).or(best.map(|(ghost, ..)| ghost)).cloned(),
        previous_best: best.map(|(_, result, _)| result),
        is_new_best: false,
        is_friendly: race.is_some_and(|race| race.is_made_up),
    };
}

/// Moves the trial on by a frame, and keeps a new best.
fn follow_attempt(
    mut commands: Commands,
    time: Res<Time<Real>>,
    (scene, recorder): (Res<Scene>, Res<Recorder>),
    attempt: Option<Res<Attempt>>,
    editing: Option<Res<Editing>>,
    mut collection: ResMut<Collection>,
    mut trial: ResMut<Trial>,
) {
    let elapsed = frame_time(&time);
    let outcome = attempt.as_ref().and_then(|attempt| attempt.outcome.as_ref());
    let counts = editing.is_none() && !trial.is_friendly && attempt.as_ref().is_some_and(|attempt| !attempt.spoiled);
    trial.phase = match (trial.phase, outcome) {
        (Phase::Countdown { left, length }, _) if left > elapsed => Phase::Countdown { left: left - elapsed, length },
        (Phase::Waiting, _) if attempt.is_some() => Phase::Waiting,
        (Phase::Over { since }, Some(_)) => Phase::Over { since: since + elapsed },
        (_, Some(outcome)) => {
            // A league match is played once, so it has no best.
            let is_fixture = season::is_match(&scene.drill);
            if counts {
                commands.trigger(Finished(outcome.clone()));
            }
            if let Some(result) = outcome.result.filter(|_| counts && !is_fixture) {
                trial.is_new_best = collection.progress.submit(&scene.drill, recorder.replay(), result);
            }
            Phase::Over { since: 0.0 }
        }
        (_, None) => Phase::Running,
    };
}
