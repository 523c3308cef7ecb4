//! Whether simulated time is running, and how fast.

use std::time::Duration;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::plugin::Clock;

use super::hurry;
use super::load::Load;
use super::opening::HeldBack;
use super::pace::{LONGEST_FRAME, Pace};
use super::schooling::Schooling;
use super::screen::{Menu, Screen};
use super::trial::Trial;
use super::wake::Wakefulness;
use crate::drill::play::Scene;
use crate::football::Referee;

/// The most of a frame that goes on ticks. Past it the game slows down, and the window stays responsive.
const TICK_BUDGET: Duration = Duration::from_millis(25);
/// Nobody asked for a stoppage to be hurried, so it may take only this much.
const HURRY_BUDGET: Duration = Duration::from_millis(1);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(RunFixedMainLoop, set_pace.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop));
}

/// Everything that can stop play or speed it up.
#[derive(SystemParam)]
pub(crate) struct Flow<'w> {
    pub pace: Res<'w, Pace>,
    screen: Res<'w, State<Screen>>,
    menu: Res<'w, State<Menu>>,
    scene: Res<'w, Scene>,
    trial: Res<'w, Trial>,
    held_back: Res<'w, HeldBack>,
    wakefulness: Res<'w, Wakefulness>,
    referee: Res<'w, Referee>,
    clock: Res<'w, Clock>,
    schooling: Option<Res<'w, Schooling>>,
}

impl Flow<'_> {
    pub fn is_live(&self) -> bool {
        self.screen.is_live()
    }

    pub fn is_running(&self) -> bool {
        // A lesson runs on beside a list. Anything that can be lost waits.
        let is_set_aside = self.menu.is_sheet() || (*self.menu.get() != Menu::Closed && self.scene.drill.is_contest());
        let held = self.pace.paused || self.trial.holds_play() || self.held_back.is_asking() || is_set_aside;
        self.is_live() && !held && self.schooling.is_none() && !self.wakefulness.is_hidden()
    }

    /// Whether anything on screen is moving by itself.
    pub fn is_animating(&self) -> bool {
        let is_counting = self.trial.is_animating() && *self.menu.get() == Menu::Closed;
        let replaying = *self.screen.get() == Screen::Review && !self.pace.paused;
        self.is_running() || replaying || *self.screen.get() == Screen::Reel || is_counting
    }

    /// How many times faster than the chosen speed the match is running, because play is stopped.
    pub fn hurry(&self) -> f32 {
        hurry::of_match(&self.referee, self.clock.now())
    }
}

fn set_pace(
    flow: Flow,
    load: Res<Load>,
    (fixed, real): (Res<Time<Fixed>>, Res<Time<Real>>),
    mut time: ResMut<Time<Virtual>>,
) {
    let spare_ticks = HURRY_BUDGET.div_duration_f32(load.tick.mean);
    let fastest = spare_ticks * fixed.timestep().div_duration_f32(real.delta());
    let speed = (flow.pace.speed * flow.hurry()).min(fastest.max(flow.pace.speed));
    let affordable = (TICK_BUDGET.as_secs_f32() / load.tick.mean.as_secs_f32()).clamp(1.0, 1e4);
    time.set_max_delta(fixed.timestep().mul_f32(affordable / speed).min(LONGEST_FRAME));
    time.set_relative_speed(speed);
    // This frame's time has been counted already. Taking it back stops play on the very tick, which a pause would not.
    if !flow.is_running() {
        time.advance_by(Duration::ZERO);
    }
}
