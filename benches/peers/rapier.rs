//! Bare Rapier: the floor that any tick of ours stands on.

use std::time::Duration;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use touchline::drill::{Library, Pose, Simulation};

use crate::{Outcome, Target, report, timed};

/// Round bodies and nothing else, stepped as we step ours: `FixedUpdate` alone, on one thread.
pub struct Bare {
    app: App,
    bodies: Vec<Entity>,
}

impl Bare {
    pub fn new(poses: &[Pose]) -> Self {
        let mut app = App::new();
        app.insert_resource(TimestepMode::Fixed { dt: 0.02, substeps: 1 });
        app.add_plugins((
            MinimalPlugins,
            TransformPlugin,
            RapierPhysicsPlugin::<NoUserData>::default().in_fixed_schedule(),
        ));
        app.edit_schedule(FixedUpdate, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
        app.finish();
        app.update();
        let body = |pose: &Pose| {
            (
                RigidBody::Dynamic,
                Collider::ball(0.35),
                GravityScale(0.0),
                Velocity::zero(),
                Transform::from_translation(pose.position.extend(0.0)),
            )
        };
        Self { bodies: poses.iter().map(|pose| app.world_mut().spawn(body(pose)).id()).collect(), app }
    }

    /// The time of one tick in which each body makes for where ours went. Setting the velocities is not timed.
    pub fn follow(&mut self, poses: &[Pose]) -> Duration {
        let world = self.app.world_mut();
        for (&body, pose) in self.bodies.iter().zip(poses) {
            let at = world.get::<Transform>(body).map_or(pose.position, |transform| transform.translation.truncate());
            world
                .get_mut::<Velocity>(body)
                .into_iter()
                .for_each(|mut velocity| velocity.linear = ((pose.position - at) / 0.02).clamp_length_max(30.0));
        }
        timed(|| world.run_schedule(FixedUpdate))
    }
}

pub fn poses(simulation: &Simulation) -> Vec<Pose> {
    simulation.bodies().map(|(_, pose)| pose).collect()
}

pub fn football() -> Outcome {
    let mut simulation = Simulation::new(&Library::built_in().load("match-11v11")?);
    let (mut bare, mut ours, mut theirs) = (Bare::new(&poses(&simulation)), Duration::ZERO, Duration::ZERO);
    let names: Vec<String> = simulation.bodies().map(|(name, _)| name.to_owned()).collect();
    let mut latest = poses(&simulation);
    // Turn about in blocks, so that each side has a warm cache and both see the same machine.
    while !simulation.is_over() {
        let block: Vec<Vec<Pose>> = (0..500)
            .map(|_| {
                ours += timed(|| simulation.step().len());
                // One who is sent off stays where he was last seen.
                for (name, pose) in names.iter().zip(&mut latest) {
                    *pose = simulation.body(name).unwrap_or(*pose);
                }
                latest.clone()
            })
            .collect();
        theirs += block.iter().map(|poses| bare.follow(poses)).sum();
    }
    let ticks = simulation.tick() as u32;
    report("A tick of `match-11v11`", ours / ticks, "23 bare Rapier bodies", theirs / ticks, Target::AtMostTimes(3.0));
    Ok(())
}
