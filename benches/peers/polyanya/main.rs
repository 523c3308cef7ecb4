//! Lays a mesh and answers queries with polyanya.
//!
//! In: the settings, the outer edge, the queries, then each block. Out: the two times, each route's length, the
//! mesh's vertices, then each polygon.

#[path = "../lists.rs"]
mod lists;

use std::io::{Read, Write};
use std::time::Instant;

use glam::Vec2;
use polyanya::{Mesh, Triangulation};

const REPEATS: usize = 5;

fn points(numbers: &[f32]) -> Vec<Vec2> {
    numbers.chunks(2).map(Vec2::from_slice).collect()
}

/// The least of several times, in seconds, and the answer.
fn fastest<T>(work: impl Fn() -> T) -> (f32, T) {
    let timed = |_| {
        let began = Instant::now();
        let answer = work();
        (began.elapsed().as_secs_f32(), answer)
    };
    (0..REPEATS).map(timed).min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are repeats")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input)?;
    let input = lists::decode(&input);
    let [settings, edge, queries, blocks @ ..] = &input[..] else { return Err("too few lists".into()) };
    let [radius, segments, merges] = settings[..] else { return Err("three settings are needed".into()) };

    let (laying, mesh): (f32, Mesh) = fastest(|| {
        let mut triangulation = Triangulation::from_outer_edges(&points(edge));
        triangulation.set_agent_radius(radius);
        triangulation.set_agent_radius_segments(segments as u8);
        triangulation.add_obstacles(blocks.iter().map(|block| points(block)));
        let mut mesh = triangulation.as_navmesh();
        if merges > 0.0 {
            while mesh.merge_polygons() {}
            mesh.bake();
        }
        mesh
    });
    let queries = points(queries);
    let length = |ends: &[Vec2]| mesh.path(ends[0], ends[1]).map_or(f32::NAN, |path| path.length);
    let (searching, lengths) = fastest(|| queries.chunks(2).map(length).collect::<Vec<f32>>());

    let layer = &mesh.layers[0];
    let vertices = layer.vertices.iter().flat_map(|vertex| vertex.coords.to_array()).collect();
    let mut output = vec![vec![laying, searching / lengths.len().max(1) as f32], lengths, vertices];
    output.extend(layer.polygons.iter().map(|polygon| polygon.vertices.iter().map(|&vertex| vertex as f32).collect()));
    Ok(std::io::stdout().write_all(&lists::encode(&output))?)
}
