//! Walks a crowd over a mesh with landmass.
//!
//! In: the settings, each agent's start and goal, the mesh's vertices, then each polygon. Out: the time of a tick,
//! then everyone's position after each.

#[path = "../lists.rs"]
mod lists;

use std::io::{Read, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use glam::Vec2;
use landmass::{Agent, Archipelago, ArchipelagoOptions, FromAgentRadius, Island, NavigationMesh, Transform, XY};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input)?;
    let input = lists::decode(&input);
    let [settings, runs, vertices, polygons @ ..] = &input[..] else { return Err("too few lists".into()) };
    let [radius, speed, dt, ticks, neighbourhood, horizon] = settings[..] else {
        return Err("six settings are needed".into());
    };

    let mut options = ArchipelagoOptions::<XY>::from_agent_radius(radius);
    (options.neighbourhood, options.avoidance_time_horizon) = (neighbourhood, horizon);
    let mut archipelago = Archipelago::new(options);
    let indices = |polygon: &Vec<f32>| polygon.iter().map(|&vertex| vertex as usize).collect();
    let polygons: Vec<Vec<usize>> = polygons.iter().filter(|polygon| !polygon.is_empty()).map(indices).collect();
    let mesh = NavigationMesh {
        vertices: vertices.chunks(2).map(Vec2::from_slice).collect(),
        polygon_type_indices: vec![0; polygons.len()],
        polygons,
        height_mesh: None,
    };
    archipelago.add_island(Island::new(Transform::default(), Arc::new(mesh.validate()?)));
    let add = |run: &[f32]| {
        let mut agent = Agent::create(Vec2::from_slice(run), Vec2::ZERO, radius, speed, speed);
        agent.current_target = Some(Vec2::from_slice(&run[2..]));
        archipelago.add_agent(agent)
    };
    let agents: Vec<_> = runs.chunks(4).map(add).collect();

    let (mut output, mut total) = (vec![Vec::new()], Duration::ZERO);
    for _ in 0..ticks as usize {
        let (began, mut positions) = (Instant::now(), Vec::with_capacity(agents.len() * 2));
        archipelago.update(dt);
        for &id in &agents {
            let agent = archipelago.get_agent_mut(id).ok_or("an agent has gone")?;
            agent.velocity = *agent.get_desired_velocity();
            agent.position += agent.velocity * dt;
            positions.extend(agent.position.to_array());
        }
        total += began.elapsed();
        output.push(positions);
    }
    output[0].push(total.as_secs_f32() / ticks);
    Ok(std::io::stdout().write_all(&lists::encode(&output))?)
}
