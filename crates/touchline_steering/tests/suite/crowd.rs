//! Running a crowd until it has settled, and watching that nobody touches anything on the way.

use bevy::prelude::*;
use touchline_steering::geometry::Obstacle;
use touchline_steering::plugin::{Blocked, Perception, Unreachable};
use touchline_steering::prelude::*;

use crate::support::*;

#[derive(Clone, Copy, Debug)]
pub struct Walker {
    pub from: Vec2,
    pub to: Vec2,
    pub radius: f32,
    pub speed: f32,
    pub force: f32,
}

impl Walker {
    pub fn new(from: Vec2, to: Vec2) -> Self {
        Self { from, to, radius: 0.35, speed: 8.0, force: 500.0 }
    }
}

#[derive(Resource, Default)]
pub struct Reports(pub Vec<(Entity, Status)>);

pub struct Crowd {
    pub game: Game,
    pub entities: Vec<Entity>,
    /// The deepest that anyone has been into anything, as a share of his radius.
    pub overlap: f32,
}

impl Crowd {
    pub fn new(obstacles: &[Obstacle], walkers: &[Walker]) -> Self {
        let mut game = Game::among(obstacles);
        game.0.init_resource::<Reports>();
        game.0
            .add_observer(|it: On<Blocked>, mut reports: ResMut<Reports>| reports.0.push((it.entity, Status::Blocked)));
        game.0.add_observer(|it: On<Unreachable>, mut reports: ResMut<Reports>| {
            reports.0.push((it.entity, Status::Unreachable))
        });
        let spawn = |walker: &Walker| {
            let body = (Radius(walker.radius), StopDistance(walker.radius / 7.0));
            let limits = (MaxSpeed(walker.speed), MaxSteeringForce(walker.force));
            game.spawn(walker.from, (Steer::default(), Goal(walker.to), body, limits))
        };
        Self { entities: walkers.iter().map(spawn).collect(), game, overlap: 0.0 }
    }

    /// The time from which nobody moved or meant to for three seconds, if that came within `seconds`.
    pub fn settle(&mut self, seconds: f32) -> Option<f32> {
        let mut since = 0.0;
        for now in (1..=((seconds + 3.0) / DT) as u32).map(|tick| tick as f32 * DT) {
            self.step();
            let is_busy = |&entity: &Entity| {
                *self.game.get::<Status>(entity) == Status::Moving
                    || self.game.get::<Velocity>(entity).linear != Vec2::ZERO
            };
            if self.entities.iter().any(is_busy) {
                since = now;
            } else if now >= since + 3.0 {
                return Some(since);
            }
        }
        None
    }

    pub fn step(&mut self) {
        self.game.seconds(DT);
        let world = self.game.0.world().resource::<Perception>();
        for (place, body) in world.agents().iter().enumerate() {
            let mut room = world.obstacles.clearance(body.position, body.position, body.radius);
            for other in &world.agents()[..place] {
                room = room.min(other.position.distance(body.position) - other.radius);
            }
            self.overlap = self.overlap.max(1.0 - room / body.radius);
        }
    }

    pub fn statuses(&self) -> Vec<Status> {
        self.entities.iter().map(|&entity| *self.game.get(entity)).collect()
    }

    pub fn reports(&self) -> &[(Entity, Status)] {
        &self.game.0.world().resource::<Reports>().0
    }

    /// How far the one who is farthest from his goal is from it.
    pub fn worst_miss(&self) -> f32 {
        self.entities
            .iter()
            .map(|&entity| self.game.at(entity).distance(self.game.get::<Goal>(entity).0))
            .fold(0.0, f32::max)
    }
}
