//! The result of a run as words and as JSON.

use std::collections::BTreeMap;
use std::fmt::Write;

use bevy::math::Vec2;
use serde::Serialize;
use touchline_steering::agent::{Status, Team};
use touchline_steering::units::{Degrees, Metres, Seconds, Tick};

use crate::analysis::{Comparison, Effort};
use crate::drill::file::{Actor, Part};
use crate::drill::{Medal, Pose, Simulation};
use crate::record::Replay;
use crate::sim::{EventKind, PitchEvent};

const MOST_PLAYERS_LISTED: usize = 24;

/// A run's events: counted always, and kept only if they will be printed.
pub(super) struct Tally {
    counts: BTreeMap<u8, (EventKind, u64)>,
    events: Option<Vec<PitchEvent>>,
}

impl Tally {
    pub fn new(keep_events: bool) -> Self {
        Self { counts: BTreeMap::new(), events: keep_events.then(Vec::new) }
    }

    pub fn add(&mut self, events: &[PitchEvent]) {
        events.iter().for_each(|event| self.counts.entry(event.kind as u8).or_insert((event.kind, 0)).1 += 1);
        self.events.iter_mut().for_each(|kept| kept.extend_from_slice(events));
    }

    pub fn count(&self, kind: EventKind) -> u64 {
        self.counts.get(&(kind as u8)).map_or(0, |(_, count)| *count)
    }
}

/// None for a drill with no objective.
pub(super) fn outcome_word(simulation: &Simulation) -> Option<&'static str> {
    let word = simulation
        .outcome()
        .map_or("unfinished", |outcome| if outcome.result.is_some() { "success" } else { "failure" });
    simulation.drill().file().objective.as_ref().map(|_| word)
}

pub(super) fn seconds(simulation: &Simulation) -> f64 {
    simulation.tick() as f64 / f64::from(simulation.drill().tick_rate())
}

pub(super) fn summary(simulation: &Simulation, tally: &Tally) -> String {
    let (drill, [ours, theirs]) = (simulation.drill(), simulation.score());
    let mut lines = vec![format!(
        "{}: {} ticks, {:.2} s, checksum {:016x}",
        drill.name(),
        simulation.tick(),
        seconds(simulation),
        simulation.checksum()
    )];
    if let Some((word, objective)) = outcome_word(simulation).zip(drill.file().objective.as_ref()) {
        let outcome = simulation.outcome();
        let result = outcome
            .and_then(|outcome| outcome.result)
            .map_or(String::new(), |result| format!(", {}", objective.measure.show(result)));
        lines.push(
            format!("outcome: {word}{result}. {}", outcome.map_or("", |outcome| &outcome.reason)).trim_end().to_owned(),
        );
        lines.push(format!(
            "medal: {}",
            outcome.and_then(|outcome| outcome.medal).map_or("none".to_owned(), |medal| medal.to_string())
        ));
    }
    if drill.file().rules.is_some() || ours + theirs > 0 {
        lines.push(format!("score: A {ours}, B {theirs}"));
    }
    let counts: Vec<String> = tally.counts.values().map(|(kind, count)| format!("{count} {kind}")).collect();
    lines.push(format!("events: {}", if counts.is_empty() { "none".to_owned() } else { counts.join(", ") }));
    let mut text = lines.join("\n") + "\n";
    let bodies: Vec<(&str, Pose)> = simulation.bodies().collect();
    let width =
        bodies.iter().take(MOST_PLAYERS_LISTED).map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(40);
    for (name, Pose { position, velocity, .. }) in bodies.iter().take(MOST_PLAYERS_LISTED) {
        let trouble = match simulation.status(name) {
            Some(Status::Unreachable) => "  cannot get to his goal",
            Some(Status::Blocked) => "  blocked by others",
            _ => "",
        };
        let (Vec2 { x, y }, speed) = (position, velocity.length());
        writeln!(text, "  {name:<width$}  at ({x:8.4}, {y:8.4})  {speed:5.2} m/s{trouble}").ok();
    }
    if bodies.len() > MOST_PLAYERS_LISTED {
        writeln!(text, "  and {} more; --json lists them all", bodies.len() - MOST_PLAYERS_LISTED).ok();
    }
    text
}

#[derive(Serialize)]
struct Body<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    team: Option<Team>,
    /// Null for a tracked player who is absent at that moment.
    position: Option<Vec2>,
    velocity: Vec2,
    heading: Degrees,
    height: Metres,
    #[serde(skip_serializing_if = "Option::is_none")]
    state: Option<Status>,
    #[serde(flatten)]
    effort: Option<Effort>,
}

impl<'a> Body<'a> {
    fn new((actor, pose): (&'a Actor, Pose)) -> Self {
        let (team, position) =
            ((actor.part != Part::Ball).then_some(actor.team), pose.is_present().then_some(pose.position));
        Self {
            name: &actor.name,
            team,
            position,
            velocity: pose.velocity,
            heading: pose.heading.to_degrees(),
            height: pose.height,
            state: None,
            effort: None,
        }
    }
}

pub(super) fn json(simulation: &Simulation, tally: &Tally) -> String {
    #[derive(Serialize)]
    struct Run<'a> {
        drill: String,
        seed: u64,
        ticks: Tick,
        seconds: f64,
        checksum: String,
        score: [u32; 2],
        outcome: Option<&'a str>,
        result: Option<f32>,
        medal: Option<Medal>,
        reason: Option<&'a str>,
        players: Vec<Body<'a>>,
        ball: Option<Body<'a>>,
        events: &'a [PitchEvent],
    }
    let states = simulation.statuses().into_iter().chain([None]);
    let bodies = simulation.cast().iter().zip(simulation.poses()).map(Body::new).zip(states);
    let bodies = bodies.map(|(body, state)| Body { state, ..body }).filter(|body| body.position.is_some());
    let ((players, mut ball), outcome): ((_, Vec<_>), _) =
        (bodies.partition(|body| body.team.is_some()), simulation.outcome());
    line(&Run {
        drill: simulation.drill().name(),
        seed: simulation.drill().file().seed,
        ticks: simulation.tick(),
        seconds: seconds(simulation),
        checksum: format!("{:016x}", simulation.checksum()),
        score: simulation.score(),
        outcome: outcome_word(simulation),
        result: outcome.and_then(|outcome| outcome.result),
        medal: outcome.and_then(|outcome| outcome.medal),
        reason: outcome.map(|outcome| outcome.reason.as_str()),
        players,
        ball: ball.pop(),
        events: tally.events.as_deref().unwrap_or_default(),
    })
}

pub(super) fn replay_json(replay: &Replay, time: Seconds, what_if: Option<&Comparison>) -> String {
    #[derive(Serialize)]
    struct Play<'a> {
        seconds: Seconds,
        frames: usize,
        score: [u32; 2],
        players: Vec<Body<'a>>,
        ball: Option<Body<'a>>,
        events: &'a [PitchEvent],
        pitch: Vec2,
        assumed: &'a [String],
        #[serde(skip_serializing_if = "Option::is_none")]
        what_if: Option<&'a Comparison>,
    }
    let bodies = replay.header.cast.iter().zip(replay.poses_at(time)).map(Body::new).enumerate();
    let (players, mut ball): (_, Vec<_>) = bodies
        .map(|(index, body)| Body { effort: Some(Effort::of(replay, index)), ..body })
        .partition(|body| body.team.is_some());
    line(&Play {
        seconds: replay.duration(),
        frames: replay.times.len(),
        score: replay.score_at(f32::INFINITY),
        players,
        ball: ball.pop(),
        events: replay.events(),
        pitch: replay.ground.pitch.half() * 2.0,
        assumed: replay.assumed(),
        what_if,
    })
}

pub(super) fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default() + "\n"
}
