use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use touchline_steering::geometry::{Obstacle, Obstacles};
use touchline_steering::plugin::Perception;
use touchline_steering::prelude::*;

pub const DT: f32 = 0.02;

pub fn random(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn v(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

/// Seeded, quick, and leaving no files behind.
pub fn cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// Somebody else's game, with nothing in it but the plugin.
pub struct Game(pub App);

impl Game {
    pub fn among(obstacles: &[Obstacle]) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, SteeringPlugin)).insert_resource(Time::<Fixed>::from_seconds(DT.into()));
        app.edit_schedule(FixedUpdate, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
        app.world_mut().resource_mut::<Perception>().obstacles = Obstacles::new(obstacles.to_vec());
        Self(app)
    }

    pub fn spawn(&mut self, at: Vec2, bundle: impl Bundle) -> Entity {
        self.0.world_mut().spawn((Transform::from_translation(at.extend(0.0)), bundle)).id()
    }

    pub fn seconds(&mut self, seconds: f32) {
        for _ in 0..(seconds / DT).round() as u32 {
            self.0.world_mut().run_schedule(FixedUpdate);
        }
    }

    pub fn get<C: Component>(&self, entity: Entity) -> &C {
        self.0.world().get(entity).unwrap()
    }

    pub fn at(&self, entity: Entity) -> Vec2 {
        self.get::<Transform>(entity).translation.truncate()
    }
}
