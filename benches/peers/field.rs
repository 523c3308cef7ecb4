//! A field of random blocks, and the peers' programs that are given it.

use std::io::{Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::geometry::{Obstacle, Obstacles};

use crate::{Outcome, lists};

pub const RADIUS: f32 = 0.35;
/// A pitch has this many blocks, and a field with more is larger in proportion.
const BLOCKS_ON_A_PITCH: f32 = 66.0;

pub struct Field {
    pub blocks: Vec<Obstacle>,
    half: Vec2,
    random: Xoshiro256PlusPlus,
}

impl Field {
    /// Blocks of 1 to 6 m a side, at any angle, which may overlap.
    pub fn of(count: usize) -> Self {
        let half = Vec2::new(52.5, 34.0) * (count as f32 / BLOCKS_ON_A_PITCH).sqrt();
        let mut field = Self { blocks: Vec::new(), half, random: Xoshiro256PlusPlus::seed_from_u64(1) };
        for _ in 0..count {
            let size = Vec2::new(field.random.random_range(1.0..6.0), field.random.random_range(1.0..6.0));
            let block = Obstacle::block(field.anywhere(), size, field.random.random_range(0.0..std::f32::consts::PI));
            field.blocks.push(block);
        }
        field
    }

    /// Free places, at least a metre apart.
    pub fn places(&mut self, count: usize) -> Vec<Vec2> {
        let (obstacles, mut places) = (Obstacles::new(self.blocks.clone()), Vec::<Vec2>::new());
        while places.len() < count {
            let place = self.anywhere();
            if obstacles.is_clear(place, place, 2.0 * RADIUS) && places.iter().all(|other| other.distance(place) > 1.0)
            {
                places.push(place);
            }
        }
        places
    }

    /// What the polyanya program answers, with corners of so many `segments`.
    pub fn ask_polyanya(&self, segments: u8, merges: bool, queries: &[[Vec2; 2]]) -> Outcome<Vec<Vec<f32>>> {
        let edge = Obstacle::block(Vec2::ZERO, 2.0 * self.half + 20.0, 0.0).corners();
        let mut input =
            vec![vec![RADIUS, segments.into(), merges.into()], numbers(&edge), numbers(queries.as_flattened())];
        input.extend(self.blocks.iter().map(|block| numbers(&block.corners())));
        ask("polyanya", &input)
    }

    fn anywhere(&mut self) -> Vec2 {
        self.half * Vec2::new(self.random.random_range(-1.0..1.0), self.random.random_range(-1.0..1.0))
    }
}

pub fn numbers(points: &[Vec2]) -> Vec<f32> {
    points.iter().flat_map(Vec2::to_array).collect()
}

/// Builds and runs the program in the folder `peer`.
pub fn ask(peer: &str, input: &[Vec<f32>]) -> Outcome<Vec<Vec<f32>>> {
    let mut file = tempfile::tempfile()?;
    file.write_all(&lists::encode(input))?;
    file.rewind()?;
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--quiet", "--release", "--locked", "--manifest-path"])
        .arg(format!("benches/peers/{peer}/Cargo.toml"));
    cargo.arg("--target-dir").arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers"));
    let output = cargo.stdin(file).stderr(Stdio::inherit()).output()?;
    if output.status.success() { Ok(lists::decode(&output.stdout)) } else { Err(format!("{peer} failed").into()) }
}
