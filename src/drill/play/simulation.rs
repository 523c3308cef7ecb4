//! A drill running with no window, one tick at a time, on the same plugins as the game.

use bevy::ecs::message::{MessageRegistry, ShouldUpdateMessages};
use bevy::prelude::*;
use touchline_notation::composed;
use touchline_steering::agent::Status;
use touchline_steering::plugin::Clock;
use touchline_steering::units::Tick;

use super::attempt::{Attempt, Outcome};
use super::hand::Hand;
use super::plugins::TouchlinePlugins;
use super::pose::{Pose, poses, statuses};
use super::queue::{Orders, Voice};
use super::reload::reload;
use super::scene::Scene;
use super::script::Script;
use super::spawn::start;
use crate::digest::Digest;
use crate::drill::file::{Actor, Drill, Order};
use crate::football::Referee;
use crate::sim::{PitchEvent, Score, TickEvents};

/// A headless run of a drill.
pub struct Simulation {
    app: App,
    cast: Vec<Actor>,
}

impl Simulation {
    /// The drill at tick 0.
    pub fn new(drill: &Drill) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, TransformPlugin, TouchlinePlugins));
        // Bevy would wait for its own fixed-time loop before clearing messages, and here that never runs.
        app.world_mut().resource_mut::<MessageRegistry>().should_update = ShouldUpdateMessages::Always;
        app.finish();
        let mut simulation = Self { app, cast: Vec::new() };
        simulation.restart(drill);
        simulation
    }

    /// Begins `drill` at tick 0, which is quicker than making a new simulation and runs exactly the same.
    pub fn restart(&mut self, drill: &Drill) {
        start(self.app.world_mut(), drill);
        self.cast = drill.cast();
        // A whole frame, with no time passing, lets Bevy drop what it was keeping about the last scene.
        self.app.insert_resource(bevy::time::TimeUpdateStrategy::ManualDuration(default()));
        self.app.update();
    }

    /// Takes up a changed drill as [`reload`] does.
    pub fn reload(&mut self, drill: &Drill) {
        reload(self.app.world_mut(), drill);
        self.cast = drill.cast();
    }

    /// Has the drill's stored solution given as the coach's orders. Call it at tick 0.
    pub fn play_solution(&mut self) {
        self.play_solution_with(Hand::STEADY);
    }

    pub(crate) fn play_solution_with(&mut self, hand: Hand) {
        let drill = self.drill().clone();
        let mut script = self.app.world_mut().resource_mut::<Script>();
        script.hand = hand;
        script.add(&drill.file().solution, Voice::Coach, 0.0);
    }

    /// Gives an order as the coach, for the next tick.
    pub fn give(&mut self, order: Order) {
        self.app.world_mut().resource_mut::<Orders>().give(order);
    }

    /// Runs one tick, and returns what happened in it.
    pub fn step(&mut self) -> &[PitchEvent] {
        self.app.world_mut().run_schedule(FixedUpdate);
        &self.world().resource::<TickEvents>().list
    }

    /// Runs `ticks` more, or until [`Self::is_over`], and returns what happened.
    pub fn run(&mut self, ticks: Tick) -> Vec<PitchEvent> {
        let mut events = Vec::new();
        for _ in 0..ticks {
            if self.is_over() {
                break;
            }
            events.extend_from_slice(self.step());
        }
        events
    }

    /// Whether the objective has been decided or the match has ended. Free play never is.
    pub fn is_over(&self) -> bool {
        self.outcome().is_some() || self.world().resource::<Referee>().is_over()
    }

    /// How the objective ended, once it has.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.world().get_resource::<Attempt>()?.outcome.as_ref()
    }

    /// The ticks done.
    pub fn tick(&self) -> Tick {
        self.world().resource::<Clock>().tick
    }

    /// Goals by team A and by team B.
    pub fn score(&self) -> [u32; 2] {
        self.world().resource::<Score>().0
    }

    /// The drill being run.
    pub fn drill(&self) -> &Drill {
        &self.world().resource::<Scene>().drill
    }

    /// Every body that is present, by name: players, then flock members, then `ball`.
    pub fn bodies(&self) -> impl Iterator<Item = (&str, Pose)> {
        self.cast.iter().map(|actor| actor.name.as_str()).zip(self.poses()).filter(|(_, pose)| pose.is_present())
    }

    /// The body of this name.
    pub fn body(&self, name: &str) -> Option<Pose> {
        let name = composed(name);
        self.bodies().find(|(own, _)| *own == name).map(|(_, pose)| pose)
    }

    /// A hash of every body's exact state and the score.
    pub fn checksum(&self) -> u64 {
        let numbers = self.poses().into_iter().flat_map(|pose| {
            [pose.position.x, pose.position.y, pose.velocity.x, pose.velocity.y, pose.heading, pose.height]
        });
        numbers
            .map(f32::to_bits)
            .chain(self.score())
            .fold(Digest::default(), |digest, number| digest.add(&number.to_le_bytes()))
            .0
    }

    /// The Bevy world underneath.
    pub fn world(&self) -> &World {
        self.app.world()
    }

    /// The same, for changing.
    pub fn world_mut(&mut self) -> &mut World {
        self.app.world_mut()
    }

    /// How the journey of the player called `name` stands.
    pub fn status(&self, name: &str) -> Option<Status> {
        *self.statuses().get(self.cast.iter().position(|actor| actor.name == composed(name))?)?
    }

    pub(crate) fn statuses(&self) -> Vec<Option<Status>> {
        statuses(self.world())
    }

    pub(crate) fn cast(&self) -> &[Actor] {
        &self.cast
    }

    pub(crate) fn poses(&self) -> Vec<Pose> {
        let mut all = Vec::with_capacity(self.cast.len());
        poses(self.world(), &mut all);
        all
    }
}
