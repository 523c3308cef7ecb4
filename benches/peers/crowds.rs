//! The flock beside Yuka and beside itself, and a ring of navigators beside `dodgy_2d` and bare Rapier.

use std::borrow::Cow;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use touchline::drill::Pose;
use touchline::prelude::*;
use touchline::steering::{Agent, Context, KeepSpace, Memory, Neighbor, Surroundings, avoid_crowd};

use crate::rapier::{Bare, poses};
use crate::{Outcome, Target as Aim, heap, note, report, timed};

/// RVO2's own settings for this scene: the ten nearest within 15 m.
const DODGY_NEIGHBORS: (usize, f32) = (10, 15.0);
/// They are looked for within one of these first, and it is timed with each.
const DODGY_FIRST_LOOKS: [f32; 3] = [2.0, 3.0, 4.5];

fn yuka_tick() -> Outcome<Duration> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("yuka");
    let package = folder.join("node_modules/yuka");
    if !package.exists()
        && !Command::new("npm").args(["install", "--silent", "yuka@0.7.8", "--prefix"]).arg(&folder).status()?.success()
    {
        return Err("npm could not install yuka".into());
    }
    let output = Command::new("node").arg("benches/peers/yuka.cjs").arg(package).output()?;
    Ok(Duration::from_secs_f64(String::from_utf8(output.stdout)?.trim().parse::<f64>()? / 1e3))
}

/// From the fourth second on: the difference between a long run of the game's own command and a short one.
fn tick_in_a_plain_build() -> Outcome<Duration> {
    const TICKS: u32 = 2_000;
    let run = |ticks: u32| -> Outcome<Duration> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--", "run", "flock-10000", "--ticks", &ticks.to_string()]);
        let mut has_run = false;
        let time = timed(|| has_run = cargo.output().is_ok_and(|output| output.status.success()));
        if has_run { Ok(time) } else { Err("`cargo run` failed".into()) }
    };
    run(1)?;
    Ok(run(200 + TICKS)?.saturating_sub(run(200)?) / TICKS)
}

pub fn flock() -> Outcome {
    let text = std::fs::read_to_string("assets/drills/flock-10000.ron")?;
    let tenfold = text
        .replace("count: 10000", "count: 100000")
        .replace("(250, 160)", "(790.6, 506)")
        .replace("length: 250, width: 160", "length: 790.6, width: 506");
    let before = heap::live_bytes();
    let mut large = Simulation::new(&tenfold.parse()?);
    large.run(200);
    let bytes_each = (heap::live_bytes() - before) / 100_000;
    let mut small = Simulation::new(&text.parse()?);
    small.run(200);
    // From the fourth second on, when streams have formed and each member has more neighbours than at the start.
    let [small, large] = (0..8)
        .fold([Duration::ZERO; 2], |[a, b], _| [a + timed(|| small.run(64)), b + timed(|| large.run(64))])
        .map(|total| total / 512);
    report("A tick of 100,000 agents", large, "our 10,000", small, Aim::AtMostTimes(12.0));
    note("Memory at 100,000 agents", &format!("{bytes_each} B each"), "", "", "under 1,024", bytes_each < 1024);
    let (plain, yuka) = (tick_in_a_plain_build()?, yuka_tick()?);
    report("A tick of `flock-10000`, in a `cargo run` build", plain, "Yuka 0.7.8", yuka, Aim::TimesFaster(75.0));
    Ok(())
}

pub fn ring() -> Outcome {
    let goals: Vec<Vec2> =
        (0..1000).map(|index| Vec2::from_angle(index as f32 * std::f32::consts::TAU / 1000.0) * 200.0).collect();
    let players: String =
        goals.iter().map(|goal| format!("(at: ({}, {}), goal: ({}, {})),", -goal.x, -goal.y, goal.x, goal.y)).collect();
    let mut simulation = Simulation::new(&format!("(pitch: (length: 500, width: 500), players: [{players}])").parse()?);
    let (mut bare, mut world, mut memories) =
        (Bare::new(&poses(&simulation)), Surroundings::default(), vec![Memory::default(); goals.len()]);
    let [mut tick, mut rapier, mut avoidance] = [Duration::ZERO; 3];
    let mut dodgy = DODGY_FIRST_LOOKS.map(|_| Duration::ZERO);
    // Until nine in ten are home: after that both sides would be timed mostly on standing still.
    while poses(&simulation).iter().zip(&goals).filter(|(pose, goal)| pose.position.distance(**goal) < 1.0).count()
        < 900
    {
        let block: Vec<Vec<Pose>> = (0..50)
            .map(|_| {
                tick += timed(|| simulation.step().len());
                poses(&simulation)
            })
            .collect();
        rapier += block.iter().map(|poses| bare.follow(poses)).sum();
        avoidance += block.iter().map(|poses| timed(|| our_step(poses, &goals, &mut world, &mut memories))).sum();
        for (total, first_look) in dodgy.iter_mut().zip(DODGY_FIRST_LOOKS) {
            *total += block.iter().map(|poses| timed(|| dodgy_step(poses, &goals, &mut world, first_look))).sum();
        }
    }
    let ticks = simulation.tick() as u32;
    report(
        "Avoidance for 1,000 crossing a ring",
        avoidance / ticks,
        "`dodgy_2d`",
        dodgy.into_iter().min().unwrap_or_default() / ticks,
        Aim::TimesFaster(2.0),
    );
    report("Their whole tick", tick / ticks, "1,000 bare Rapier bodies", rapier / ticks, Aim::AtMostTimes(3.0));
    Ok(())
}

fn agent(pose: &Pose) -> Agent {
    let mut agent = Agent::default();
    (agent.position, agent.velocity) = (pose.position, pose.velocity);
    agent
}

fn look(poses: &[Pose], world: &mut Surroundings) {
    world.set_agents(|all| all.extend(poses.iter().map(|pose| Neighbor::of(&agent(pose), Team::A))));
}

fn our_step(poses: &[Pose], goals: &[Vec2], world: &mut Surroundings, memories: &mut [Memory]) -> Vec2 {
    look(poses, world);
    let avoid = |(me, memory): (usize, &mut Memory)| {
        let mut context = Context::new(agent(&poses[me]), world, memory, 0.02);
        context.me = Some(me);
        avoid_crowd((goals[me] - poses[me].position).clamp_length_max(8.0), &KeepSpace::default(), &mut context).force()
    };
    memories.iter_mut().enumerate().map(avoid).sum()
}

/// `dodgy_2d` leaves finding neighbours to its caller, so it is lent our index, searched no wider than need be.
fn dodgy_step(poses: &[Pose], goals: &[Vec2], world: &mut Surroundings, first_look: f32) -> dodgy_2d::Vec2 {
    look(poses, world);
    let convert = |vector: Vec2| dodgy_2d::Vec2::new(vector.x, vector.y);
    let describe = |pose: &Pose| dodgy_2d::Agent {
        position: convert(pose.position),
        velocity: convert(pose.velocity),
        radius: 0.35,
        avoidance_responsibility: 1.0,
    };
    let (agents, options) = (
        poses.iter().map(describe).collect::<Vec<_>>(),
        dodgy_2d::AvoidanceOptions { obstacle_margin: 0.0, time_horizon: 3.0, obstacle_time_horizon: 1.0 },
    );
    let (mut near, mut neighbors, (most, range)) = (Vec::new(), Vec::new(), DODGY_NEIGHBORS);
    let avoid = |(me, pose): (usize, &Pose)| {
        for radius in [first_look, range / 2.0, range] {
            near.clear();
            world.index().within(pose.position, radius, |other| {
                near.extend(
                    (other != me).then(|| (poses[other].position.distance_squared(pose.position).to_bits(), other)),
                )
            });
            if near.len() > most {
                near.select_nth_unstable(most);
                break;
            }
        }
        neighbors.clear();
        neighbors.extend(near.iter().take(most).map(|&(_, other)| Cow::Borrowed(&agents[other])));
        agents[me].compute_avoiding_velocity(
            &neighbors,
            &[],
            convert((goals[me] - pose.position).clamp_length_max(8.0)),
            8.0,
            0.02,
            &options,
        )
    };
    poses.iter().enumerate().map(avoid).sum()
}
