//! How fast simulated time runs, and how often the window wakes.

use std::time::{Duration, Instant};

use bevy::app::FixedMain;
use bevy::ecs::message::{MessageCursor, MessageRegistry, ShouldUpdateMessages};
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WINIT_WINDOWS, WinitSettings, WinitUserEvent};

use super::course::Trial;
use super::review::Review;
use super::session::{Mode, Session};
use crate::football::Referee;
use crate::sim::{Clock, TickSet};
use crate::units::Seconds;
use bevy_egui::{EguiInput, egui};

/// The most of a frame that goes on ticks. Past it the game slows down, and the window stays responsive.
const TICK_BUDGET: Duration = Duration::from_millis(25);
const LONGEST_FRAME: Duration = Duration::from_millis(250);
/// Layout settles a frame or two after the event that changed it.
const SETTLING_FRAMES: u32 = 4;
/// Shaders compile in the background at first, and nothing announces when they are done.
const WARM_UP: Duration = Duration::from_secs(4);
pub(super) const SPEEDS: [(f32, &str); 5] = [(0.1, "0.1×"), (0.25, "¼×"), (0.5, "½×"), (1.0, "1×"), (2.0, "2×")];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pace>().init_resource::<Load>();
    app.add_systems(First, |mut load: ResMut<Load>| load.frame_began = Some(Instant::now()));
    app.add_systems(RunFixedMainLoop, set_pace.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop));
    app.add_systems(Update, drop_repeated_modifiers);
    app.add_systems(Last, end_frame);
    app.add_systems(FixedFirst, |mut load: ResMut<Load>| load.tick_began = Some(Instant::now()));
    app.add_systems(
        FixedUpdate,
        (|mut load: ResMut<Load>| load.tick = smoothed(load.tick, load.tick_began)).after(TickSet::Record),
    );
}

#[derive(Resource, Debug)]
pub(super) struct Pace {
    pub paused: bool,
    pub speed: f32,
}

impl Default for Pace {
    fn default() -> Self {
        Self { paused: false, speed: 1.0 }
    }
}

#[derive(Resource, Debug, Default)]
pub(super) struct Load {
    /// CPU time of a frame apart from rendering, and of one tick.
    pub frame: Duration,
    pub tick: Duration,
    frame_began: Option<Instant>,
    tick_began: Option<Instant>,
    /// Frames to draw before the window may sleep.
    awake_for: u32,
    occluded: bool,
    minimised: bool,
}

impl Load {
    pub fn keep_awake(&mut self) {
        self.awake_for = SETTLING_FRAMES;
    }
}

fn smoothed(mean: Duration, began: Option<Instant>) -> Duration {
    began.map_or(mean, |began| (mean * 7 + began.elapsed()) / 8)
}

/// Wakes a sleeping window from another thread.
pub(super) struct Waker(Option<bevy::winit::EventLoopProxy<WinitUserEvent>>);

impl Waker {
    pub fn new(world: &World) -> Self {
        Self(world.get_resource::<EventLoopProxyWrapper>().map(|proxy| (**proxy).clone()))
    }

    pub fn wake(&self) {
        self.0.iter().for_each(|proxy| _ = proxy.send_event(WinitUserEvent::WakeUp));
    }
}

pub(super) fn is_running(world: &World) -> bool {
    let load = world.resource::<Load>();
    let held = world.resource::<Pace>().paused
        || world.resource::<Trial>().holds_play()
        || world.resource::<Session>().pending.is_some();
    Mode::of(world) == Mode::Play && !held && !load.occluded && !load.minimised
}

/// Real time since the last frame, not counting any that the window slept through.
pub(super) fn frame_time(world: &World) -> Seconds {
    world.resource::<Time<Real>>().delta().min(LONGEST_FRAME).as_secs_f32()
}

/// How many times faster than the chosen speed the match is running, because play is stopped.
pub(super) fn hurry(world: &World) -> f32 {
    let now = world.resource::<Clock>().now();
    world.get_resource::<Referee>().map_or(1.0, |referee| super::hurry::of_match(referee, now))
}

fn set_pace(world: &mut World) {
    let (running, speed) = (is_running(world), world.resource::<Pace>().speed * hurry(world));
    let affordable = (TICK_BUDGET.as_secs_f32() / world.resource::<Load>().tick.as_secs_f32()).clamp(1.0, 1e4);
    let longest = world.resource::<Time<Fixed>>().timestep().mul_f32(affordable / speed).min(LONGEST_FRAME);
    let mut time = world.resource_mut::<Time<Virtual>>();
    time.set_max_delta(longest);
    time.set_relative_speed(speed);
    // This frame's time has been counted already. Taking it back stops play on the very tick, which a pause would not.
    if !running {
        time.advance_by(Duration::ZERO);
    }
}

/// Pauses, and runs exactly one tick.
pub(super) fn step(world: &mut World) {
    world.resource_mut::<Pace>().paused = true;
    if !world.resource::<Trial>().holds_play() {
        world.run_schedule(FixedMain);
    }
}

/// `bevy_egui` reports the modifier keys on every frame, and egui answers any event with another frame.
fn drop_repeated_modifiers(mut inputs: Query<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    for mut input in &mut inputs {
        input.events.retain(
            |event| !matches!(event, egui::Event::ModifiersChanged(now) if std::mem::replace(&mut *last, *now) == *now),
        );
    }
}

fn end_frame(world: &mut World, mut cursor: Local<MessageCursor<WindowEvent>>) {
    let events: Vec<WindowEvent> = cursor.read(world.resource::<Messages<WindowEvent>>()).cloned().collect();
    let unfocused =
        world.query::<(Entity, &Window)>().iter(world).find(|(_, window)| !window.focused).map(|(entity, _)| entity);
    // Not every system reports a hidden window as an event. Asking costs a round trip, so only an unfocused one is.
    let minimised = unfocused.is_some_and(|entity| {
        WINIT_WINDOWS.with_borrow(|windows| {
            windows
                .get_window(entity)
                .is_some_and(|window| window.is_minimized() == Some(true) || window.is_visible() == Some(false))
        })
    });
    let replaying = world.get_resource::<Review>().is_some() && !world.resource::<Pace>().paused;
    let animating = is_running(world)
        || replaying
        || world.resource::<Trial>().is_animating()
        || world.resource::<Time<Real>>().elapsed() < WARM_UP;
    let notices_to_clear = !world.resource::<Session>().notices.is_empty();

    let mut load = world.resource_mut::<Load>();
    (load.frame, load.minimised, load.awake_for) =
        (smoothed(load.frame, load.frame_began), minimised, load.awake_for.saturating_sub(1));
    for event in events {
        match event {
            WindowEvent::WindowOccluded(change) => load.occluded = change.occluded,
            WindowEvent::MouseMotion(_) | WindowEvent::RequestRedraw(_) => continue,
            _ => {}
        }
        load.keep_awake();
    }
    let awake = load.awake_for > 0 || (animating && !load.occluded && !load.minimised);
    let mode = if awake {
        UpdateMode::Continuous
    } else {
        UpdateMode::reactive_low_power(Duration::from_secs(if notices_to_clear { 1 } else { 60 }))
    };
    // Bevy clears messages only after a tick. With no ticks an old request to redraw would stand for ever.
    world.resource_mut::<MessageRegistry>().should_update = ShouldUpdateMessages::Ready;
    world.insert_resource(WinitSettings { focused_mode: mode, unfocused_mode: mode });
}
