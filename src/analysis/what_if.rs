//! One moment played many times as it was, and as many with a change, to see what the change is worth.

use std::sync::atomic::{AtomicU32, Ordering};

use bevy::math::Vec2;
use serde::Serialize;
use touchline_notation::{FileError, composed, unknown, write_new};
use touchline_steering::agent::{Target, Team};
use touchline_steering::units::{Fraction, Metres, Seconds};

use crate::drill::file::{Cue, DrillFile};
use crate::drill::{Drill, Order, Pass, Shoot, Simulation};
use crate::football::{Players, Possession, Referee};
use crate::meter::Meter;
use crate::record::Replay;
use crate::sim::EventKind;

pub(crate) const USUAL_RUNS: u32 = 100;
/// How long each run is followed.
pub(crate) const HORIZON: Seconds = 10.0;
/// How far outside the lines a player may be stood.
const RUN_OFF: Metres = 5.0;
/// Standard errors either side that hold 95% of what chance alone would do.
const CONFIDENCE: f32 = 1.96;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Move {
        who: String,
        to: Vec2,
    },
    /// By whoever has the ball, at once.
    Pass(Target),
    Shoot,
}

#[derive(Clone, Debug)]
pub(crate) struct WhatIf {
    /// The moment itself, which is earlier than was asked if the ball had already been kicked.
    pub time: Seconds,
    pub untouched: Drill,
    pub changed: Drill,
    /// The side that has the ball, by its letter in the two drills, and in the replay.
    side: Team,
    team: Team,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Comparison {
    /// Whose outcomes these are.
    pub team: Team,
    pub from: Seconds,
    pub runs: u32,
    pub outcomes: Vec<Row>,
}

/// How often one thing happened.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Row {
    pub outcome: &'static str,
    pub untouched: Fraction,
    pub changed: Fraction,
    /// A difference smaller than this may be chance.
    pub margin: Fraction,
}

impl Row {
    pub fn is_clear(&self) -> bool {
        (self.changed - self.untouched).abs() > self.margin
    }
}

/// What came of one run, for the side that had the ball.
#[derive(Clone, Copy, Default)]
struct Ending {
    scored: bool,
    shot: bool,
    entered_area: bool,
    kept_ball: bool,
    conceded: bool,
}

impl Ending {
    const NAMES: [&str; 5] = ["scored", "shot", "entered_area", "kept_ball", "conceded"];

    fn flags(self) -> [bool; 5] {
        [self.scored, self.shot, self.entered_area, self.kept_ball, self.conceded]
    }
}

impl WhatIf {
    /// The error is a sentence for the coach.
    pub fn new(replay: &Replay, time: Seconds, changes: &[Change]) -> Result<Self, String> {
        let has_kick = changes.iter().any(|change| !matches!(change, Change::Move { .. }));
        let time = match has_kick {
            true => replay.last_choice(time).ok_or("nobody has the ball at that moment, or had it just before")?,
            false => time,
        };
        let untouched = replay.moment(time);
        let ball = untouched.ball.as_ref().ok_or("there is no ball at that moment, and so nothing to compare")?;
        let resume = untouched.resume.clone().unwrap_or_default();
        let toucher = untouched.players.iter().find(|player| player.name == resume.last_touch);
        let nearest = || untouched.players.iter().min_by_key(|player| player.at.distance(ball.at).to_bits());
        let side = resume.restart.map(|restart| restart.team).or(toucher.or_else(nearest).map(|player| player.team));
        let side = side.ok_or("there are no players at that moment")?;
        let mut changed = untouched.clone();
        changes.iter().try_for_each(|change| apply(change, &mut changed))?;
        let load = |file: &DrillFile| replay.library().parse(&file.name, write_new(file).as_bytes());
        let explain = |error: FileError| format!("{}: {}", error.field, error.message);
        let team = if replay.is_reversed(time) { side.opponent() } else { side };
        Ok(Self {
            time,
            untouched: load(&untouched).map_err(explain)?,
            changed: load(&changed).map_err(explain)?,
            side,
            team,
        })
    }

    /// Plays both on seeds 1 to `runs`, on all cores. The result is the same on any number.
    pub fn compare(&self, runs: u32, meter: &Meter) -> Comparison {
        let next = AtomicU32::new(0);
        let work = || {
            let (mut simulation, mut pairs) = (Simulation::new(&self.untouched), Vec::new());
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for number in numbers.take_while(|&number| number < runs && !meter.is_abandoned()) {
                meter.set(number as f32 / runs as f32);
                pairs.push([&self.untouched, &self.changed].map(|drill| self.play(&mut simulation, drill, number + 1)));
            }
            pairs
        };
        let threads = std::thread::available_parallelism().map_or(1, usize::from).min(runs as usize);
        let pairs: Vec<[Ending; 2]> = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
            workers.into_iter().filter_map(|worker| worker.join().ok()).flatten().collect()
        });
        let count = pairs.len().max(1) as f32;
        let row = |(index, outcome): (usize, &'static str)| {
            let hits = [0, 1].map(|version| pairs.iter().filter(|pair| pair[version].flags()[index]).count() as f32);
            // Agresti and Caffo's interval, which holds for rare outcomes too.
            let variance = |hits: f32| (hits + 1.0) * (count + 1.0 - hits) / (count + 2.0).powi(3);
            let margin = CONFIDENCE * (variance(hits[0]) + variance(hits[1])).sqrt();
            Row { outcome, untouched: hits[0] / count, changed: hits[1] / count, margin }
        };
        let outcomes = Ending::NAMES.into_iter().enumerate().map(row).collect();
        Comparison { team: self.team, from: self.time, runs: pairs.len() as u32, outcomes }
    }

    fn play(&self, simulation: &mut Simulation, drill: &Drill, seed: u32) -> Ending {
        simulation.restart(&drill.with_seed(seed.into()).unwrap_or_else(|_| drill.clone()));
        let (side, pitch, mut ending) =
            (self.side, drill.file().pitch, Ending { kept_ball: true, ..Ending::default() });
        let is_ours = |name: &str| drill.0.players.iter().any(|player| player.name == name && player.file.team == side);
        while (simulation.tick() as f32) < HORIZON * drill.tick_rate() as f32 && !simulation.is_over() {
            for event in simulation.step() {
                match event.kind {
                    EventKind::Goal if event.at.x * side.attack() > 0.0 => {
                        return Ending { scored: true, kept_ball: true, ..ending };
                    }
                    EventKind::Goal => return Ending { conceded: true, kept_ball: false, ..ending },
                    EventKind::Shot => ending.shot |= is_ours(&event.who),
                    _ => {}
                }
            }
            let world = simulation.world();
            let (possession, players) = (world.resource::<Possession>(), world.resource::<Players>());
            let holder = possession.holder().map(|holder| players[holder].team);
            let owner = holder.or(world.resource::<Referee>().restart().map(|restart| restart.team));
            ending.kept_ball &= owner != Some(side.opponent());
            let in_area = pitch.in_area_of(side.opponent(), possession.ball().spot(), 0.0);
            ending.entered_area |= in_area && (holder == Some(side) || (ending.shot && ending.kept_ball));
        }
        ending
    }
}

fn apply(change: &Change, file: &mut DrillFile) -> Result<(), String> {
    let holder = file.ball.as_ref().and_then(|ball| ball.holder.clone());
    let order = match change {
        Change::Move { who, to } => {
            let place = find(who, file)?;
            if file.pitch.within(*to, -RUN_OFF) != *to {
                return Err(format!("{}, {} is off the pitch", to.x, to.y));
            }
            let by = *to - std::mem::replace(&mut file.players[place].at, *to);
            let carried = file.ball.iter_mut().filter(|_| holder == file.players[place].name);
            carried.for_each(|ball| ball.at += by);
            return Ok(());
        }
        Change::Pass(Target::Player(name)) => {
            let (receiver, passer) =
                (&file.players[find(name, file)?], file.players.iter().find(|player| player.name == holder));
            if passer.is_none_or(|passer| passer.team != receiver.team || passer.name == receiver.name) {
                return Err(format!("{name} is not a team-mate of {}, who has the ball", holder.unwrap_or_default()));
            }
            Order::Pass(Pass {
                to: Target::Player(receiver.name.clone().unwrap_or_default()),
                who: holder,
                ..Pass::default()
            })
        }
        Change::Pass(to) => Order::Pass(Pass { to: to.clone(), who: holder, ..Pass::default() }),
        Change::Shoot => Order::Shoot(Shoot { who: holder, ..Shoot::default() }),
    };
    file.orders.push(Cue { order, ..Cue::default() });
    Ok(())
}

fn find(name: &str, file: &DrillFile) -> Result<usize, String> {
    let names = || file.players.iter().map(|player| player.name.as_deref().unwrap_or_default());
    names().position(|own| own == composed(name)).ok_or_else(|| unknown("player", name, names()))
}
