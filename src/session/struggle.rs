//! Help for someone who keeps failing a drill: first its hint, and then its solution as a ghost.

use std::sync::Arc;

use bevy::prelude::*;
use touchline_steering::units::Tick;

use super::background::Background;
use super::stage::Staged;
use super::trial::Finished;
use super::wake::Waker;
use crate::drill::Simulation;
use crate::drill::play::Scene;
use crate::record::Replay;
use crate::view::FrameSet;

const FAILURES_FOR_HINT: u32 = 2;
const FAILURES_FOR_GHOST: u32 = 3;
/// Of a solution, in seconds.
const LONGEST: Tick = 600;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Struggle>().add_observer(count_failure).add_observer(prepare_help);
    app.add_systems(Update, take_solution.in_set(FrameSet::Advance));
}

#[derive(Resource, Default)]
pub(crate) struct Struggle {
    /// Of the drill.
    fingerprint: u64,
    /// Attempts in a row with no medal.
    failures: u32,
    solving: Option<Background<Replay>>,
    /// As it goes with this attempt's set-up.
    pub solution: Option<Arc<Replay>>,
}

impl Struggle {
    pub fn wants_hint(&self) -> bool {
        self.failures >= FAILURES_FOR_HINT
    }

    pub fn wants_ghost(&self) -> bool {
        self.failures >= FAILURES_FOR_GHOST
    }
}

fn count_failure(finished: On<Finished>, mut struggle: ResMut<Struggle>) {
    struggle.failures = if finished.0.medal.is_some() { 0 } else { struggle.failures + 1 };
}

fn prepare_help(_: On<Staged>, scene: Res<Scene>, waker: Res<Waker>, mut struggle: ResMut<Struggle>) {
    let (drill, fingerprint) = (scene.drill.clone(), scene.drill.0.fingerprint);
    let failures = if struggle.fingerprint == fingerprint { struggle.failures } else { 0 };
    *struggle = Struggle { fingerprint, failures, solving: None, solution: None };
    if struggle.wants_ghost() && !drill.file().solution.is_empty() {
        struggle.solving = Some(Background::start(&waker, move |_| {
            let mut simulation = Simulation::new(&drill);
            simulation.play_solution();
            Replay::record(&mut simulation, LONGEST * Tick::from(drill.tick_rate()))
        }));
    }
}

fn take_solution(mut struggle: ResMut<Struggle>) {
    if let Some(solution) = struggle.solving.as_ref().and_then(Background::take) {
        (struggle.solution, struggle.solving) = (Some(Arc::new(solution)), None);
    }
}
