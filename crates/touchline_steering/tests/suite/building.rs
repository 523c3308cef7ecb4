//! Random buildings in which there is a way for everyone: each door and bay fits the widest, and each room has space.

use bevy::math::Vec2;
use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;
use touchline_steering::geometry::{Obstacle, Obstacles};

use crate::crowd::Walker;
use crate::support::*;

const THICKNESS: f32 = 0.2;

struct Builder {
    random: Xoshiro256PlusPlus,
    /// The radius of the widest walker.
    widest: f32,
    walls: Vec<Obstacle>,
    /// The middle lines of the doors and bays, where anyone who stands is in the way.
    narrows: Vec<[Vec2; 2]>,
}

impl Builder {
    fn number(&mut self, from: f32, to: f32) -> f32 {
        self.random.random_range(from..to)
    }

    /// A wall with an opening too narrow for two of the widest. It leads `depth` to the left, and may end there.
    fn pierced(&mut self, from: Vec2, to: Vec2, depth: f32, is_dead_end: bool) {
        let (middle, along) = (from.lerp(to, self.number(0.3, 0.7)), (to - from).normalize());
        let half = along * (self.widest * self.number(1.2, 1.9) + THICKNESS / 2.0);
        let inward = along.perp() * depth;
        self.walls.extend(Obstacle::polyline(&[from, middle - half, middle - half + inward], THICKNESS));
        self.walls.extend(Obstacle::polyline(&[to, middle + half, middle + half + inward], THICKNESS));
        if is_dead_end {
            self.walls.push(Obstacle::rod(middle - half + inward, middle + half + inward, THICKNESS));
        }
        self.narrows.push([middle, middle + inward]);
    }

    fn outer_wall(&mut self, from: Vec2, to: Vec2) {
        if self.number(0.0, 1.0) < 0.4 {
            let depth = self.number(2.0, 7.0);
            self.pierced(from, to, depth, true);
        } else {
            self.walls.push(Obstacle::rod(from, to, THICKNESS));
        }
    }

    /// A place for each radius, apart from each other. A third are in a door or a bay.
    fn scatter(&mut self, radii: &[f32], size: Vec2) -> Vec<Vec2> {
        let (walls, mut places) = (Obstacles::new(self.walls.clone()), Vec::<Vec2>::new());
        while let Some(&radius) = radii.get(places.len()) {
            let [mouth, end] = self.narrows[self.random.random_range(0..self.narrows.len())];
            let anywhere = v(self.number(0.0, size.x), self.number(0.0, size.y));
            let place = if self.number(0.0, 1.0) < 0.3 { mouth.lerp(end, self.number(0.0, 1.0)) } else { anywhere };
            let is_apart = places.iter().zip(radii).all(|(other, his)| other.distance(place) > (radius + his) * 1.25);
            places.extend((is_apart && walls.is_clear(place, place, radius * 1.15)).then_some(place));
        }
        places
    }
}

pub fn building(seed: u64) -> (Vec<Obstacle>, Vec<Walker>) {
    let mut random = random(seed);
    let (columns, rows, count) = (random.random_range(2..4), random.random_range(1..3), random.random_range(2..15));
    let widest = random.random_range(0.3..0.7);
    let mut builder = Builder { random, widest, walls: Vec::new(), narrows: Vec::new() };
    let side = builder.number(8.0, 11.0);
    let corner = |x: i32, y: i32| v(x as f32, y as f32) * side;
    for x in 0..columns {
        builder.outer_wall(corner(x + 1, 0), corner(x, 0));
        builder.outer_wall(corner(x, rows), corner(x + 1, rows));
        if rows > 1 {
            builder.pierced(corner(x, 1), corner(x + 1, 1), 0.0, false);
        }
    }
    for y in 0..rows {
        builder.outer_wall(corner(0, y), corner(0, y + 1));
        builder.outer_wall(corner(columns, y + 1), corner(columns, y));
        for x in 1..columns {
            let depth = builder.number(-3.0, 4.0).max(0.0);
            builder.pierced(corner(x, y), corner(x, y + 1), depth, false);
        }
    }
    let radii: Vec<f32> = (0..count).map(|_| widest * builder.number(0.4, 1.3).min(1.0)).collect();
    let [starts, goals] = [(); 2].map(|_| builder.scatter(&radii, corner(columns, rows)));
    let walker = |place: usize| Walker {
        radius: radii[place],
        speed: builder.number(2.0, 8.0),
        force: builder.number(250.0, 800.0),
        ..Walker::new(starts[place], goals[place])
    };
    let walkers = (0..count).map(walker).collect();
    (builder.walls, walkers)
}
