//! Routes beside polyanya's, and a crowd among obstacles beside landmass's.

use std::collections::HashSet;
use std::time::Duration;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use touchline_steering::geometry::{Obstacles, SpatialIndex};
use touchline_steering::plugin::Perception;
use touchline_steering::prelude::*;
use touchline_steering::route::VisibilityGraph;

use crate::field::{Field, RADIUS, ask, numbers};
use crate::{Outcome, Target, note, report, timed};

const QUERIES: usize = 500;
const REPEATS: usize = 5;
/// The segments of a rounded corner that polyanya is tried with. Lengths are compared with the last.
const SEGMENTS: [u8; 4] = [1, 3, 5, 16];

const AGENTS: usize = 1_000;
const SPEED: f32 = 4.0;
const DT: f32 = 0.02;
const TICKS: usize = 1_000;
/// How far landmass looks for neighbours, and how many seconds ahead it avoids them.
const NEIGHBOURHOODS: [f32; 3] = [1.0, 2.0, 3.5];
const HORIZONS: [f32; 2] = [0.5, 1.5];

fn fastest<T>(mut work: impl FnMut() -> T) -> Duration {
    (0..REPEATS).map(|_| timed(&mut work)).min().unwrap_or_default()
}

pub fn routes() -> Outcome {
    for count in [66, 777] {
        let mut field = Field::of(count);
        let (obstacles, mut graph) = (Obstacles::new(field.blocks.clone()), VisibilityGraph::default());
        let mut queries = field.places(2 * QUERIES).as_chunks::<2>().0.to_vec();
        queries.retain(|&[from, to]| graph.route(&obstacles, from, to, RADIUS).reaches_goal);

        let (mut laying, mut searching, mut lengths) = (f32::MAX, f32::MAX, Vec::new());
        for (segments, merges) in SEGMENTS.into_iter().flat_map(|segments| [(segments, false), (segments, true)]) {
            let mut answer = field.ask_polyanya(segments, merges, &queries)?;
            (laying, searching, lengths) =
                (laying.min(answer[0][0]), searching.min(answer[0][1]), answer.swap_remove(1));
        }
        let mut solve =
            || queries.iter().map(|&[from, to]| graph.route(&obstacles, from, to, RADIUS).cost).collect::<Vec<_>>();
        let ours = fastest(&mut solve) / queries.len() as u32;
        let ratios: Vec<f32> =
            solve().iter().zip(lengths).map(|(ours, theirs)| ours / theirs).filter(|ratio| ratio.is_finite()).collect();
        let worst = 100.0 * (ratios.iter().copied().fold(0.0, f32::max) - 1.0);

        let beside = |work: String, ours: Duration, theirs: f32| {
            report(&work, ours, "polyanya", Duration::from_secs_f32(theirs), Target::TimesFaster(1.0));
        };
        beside(format!("A route among {count} blocks"), ours, searching);
        note(
            &format!("Its length, at worst of {}", ratios.len()),
            &format!("{worst:+.2}%"),
            "polyanya",
            "",
            "within 1%",
            worst <= 1.0,
        );
        beside("Laying that map".to_owned(), fastest(|| Obstacles::new(field.blocks.clone())), laying);
    }
    Ok(())
}

/// How a crowd did.
struct Walk {
    tick: Duration,
    /// How often two bodies began to overlap by more than a hundredth.
    contacts: usize,
    /// Within a metre of their goals at the end.
    home: usize,
}

impl Walk {
    fn of(tick: Duration, frames: &[Vec<Vec2>], goals: &[Vec2]) -> Self {
        let (mut index, mut touching, mut contacts) = (SpatialIndex::default(), HashSet::new(), 0);
        for frame in frames {
            let mut now = HashSet::new();
            index.rebuild(frame.iter().copied());
            for (one, &position) in frame.iter().enumerate() {
                index.within(position, 2.0 * RADIUS, |other| {
                    let is_deep = frame[other].distance(position) < 1.98 * RADIUS;
                    now.extend((one < other && (is_deep || touching.contains(&(one, other)))).then_some((one, other)));
                });
            }
            contacts += now.difference(&touching).count();
            touching = now;
        }
        let home = frames[frames.len() - 1].iter().zip(goals).filter(|(at, goal)| at.distance(**goal) < 1.0).count();
        Self { tick, contacts, home }
    }
}

pub fn crowd() -> Outcome {
    let mut field = Field::of(66);
    let (starts, goals) = (field.places(AGENTS), field.places(AGENTS));
    let runs: Vec<Vec2> = starts.iter().zip(&goals).flat_map(|(&start, &goal)| [start, goal]).collect();
    let mesh = field.ask_polyanya(1, true, &[])?.split_off(2);
    let mut theirs = Vec::new();
    for (neighbourhood, horizon) in
        NEIGHBOURHOODS.into_iter().flat_map(|reach| HORIZONS.map(|horizon| (reach, horizon)))
    {
        let settings = vec![RADIUS, SPEED, DT, TICKS as f32, neighbourhood, horizon];
        let answer = ask("landmass", &[&[settings, numbers(&runs)], &mesh[..]].concat())?;
        let frames: Vec<Vec<Vec2>> =
            answer[1..].iter().map(|frame| frame.chunks(2).map(Vec2::from_slice).collect()).collect();
        theirs.push(Walk::of(Duration::from_secs_f32(answer[0][0]), &frames, &goals));
    }
    let ours = rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(|| our_walk(&field, &starts, &goals));

    let quickest = theirs.iter().map(|walk| walk.tick).min().unwrap_or_default();
    let fewest = theirs.iter().map(|walk| walk.contacts).min().unwrap_or_default();
    let most_home = theirs.iter().map(|walk| walk.home).max().unwrap_or_default();
    report("A tick of 1,000 agents among 66 blocks", ours.tick, "landmass", quickest, Target::TimesFaster(3.0));
    note(
        "Their contacts in 20 s",
        &ours.contacts.to_string(),
        "landmass",
        &fewest.to_string(),
        "fewer",
        ours.contacts < fewest,
    );
    note("Home by then", &ours.home.to_string(), "landmass", &most_home.to_string(), "", true);
    Ok(())
}

fn our_walk(field: &Field, starts: &[Vec2], goals: &[Vec2]) -> Walk {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin)).insert_resource(Time::<Fixed>::from_seconds(DT.into()));
    app.edit_schedule(FixedUpdate, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    let world = app.world_mut();
    world.resource_mut::<Perception>().obstacles = Obstacles::new(field.blocks.clone());
    for (start, &goal) in starts.iter().zip(goals) {
        world.spawn((Steer::default(), Goal(goal), MaxSpeed(SPEED), Transform::from_translation(start.extend(0.0))));
    }
    let (mut total, mut frames) = (Duration::ZERO, Vec::new());
    for _ in 0..TICKS {
        total += timed(|| world.run_schedule(FixedUpdate));
        frames.push(world.resource::<Perception>().agents().iter().map(|agent| agent.position).collect());
    }
    Walk::of(total / TICKS as u32, &frames, goals)
}
