//! Plays a drill out of sight and notes each run and kick with its timing, for diagrams and the editor.

use bevy::math::Vec2;
use touchline_steering::units::Seconds;

use crate::art::notation::Stroke;
use crate::drill::play::{ARRIVED, NEAR_ENOUGH};
use crate::drill::{Drill, Pose, Simulation};
use crate::football::{Players, Possession};
use crate::sim::{BALL, EventKind};

const LONGEST: Seconds = 40.0;
/// Players who decide for themselves never come to rest, and a long spell of them is only scribble.
const LONGEST_UNSCRIPTED: Seconds = 12.0;
/// Body-ticks after which a rehearsal stops, so that a huge drill does not hold the editor up.
const MOST_WORK: usize = 400_000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Movement {
    pub stroke: Stroke,
    /// The runner or kicker, by his place in the cast.
    pub who: usize,
    /// The goal that a run was for.
    pub bound_for: Option<Vec2>,
    pub path: Vec<Vec2>,
    pub began: Seconds,
    /// When the run arrived, or the ball was received or scored. None if it never was.
    pub ended: Option<Seconds>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rehearsal {
    pub start: Vec<Pose>,
    /// In the order they began.
    pub movements: Vec<Movement>,
}

impl Rehearsal {
    /// `simulation` is at tick 0.
    pub fn of(simulation: &mut Simulation) -> Self {
        let drill: Drill = simulation.drill().clone();
        let (rate, players) = (drill.tick_rate() as f32, &drill.0.players);
        let scripted = !drill.file().orders.is_empty()
            || drill.file().objective.is_some()
            || players.iter().all(|player| player.file.role.is_none());
        let ticks = (((if scripted { LONGEST } else { LONGEST_UNSCRIPTED }) * rate) as usize)
            .min(MOST_WORK / simulation.cast().len().max(1));
        let mut rehearsal = Self { start: simulation.poses(), movements: Vec::new() };
        let (mut runs, mut kick, mut before): (Vec<Option<usize>>, Option<usize>, _) =
            (vec![None; players.len()], None, simulation.poses());
        for tick in 1..=ticks {
            let (events, now, poses) = (simulation.step().to_vec(), tick as f32 / rate, simulation.poses());
            let (footballers, possession) =
                (simulation.world().resource::<Players>(), simulation.world().resource::<Possession>());
            let place = |name: &str| players.iter().position(|player| player.name == name);
            for (who, member) in footballers.playing().filter(|(who, _)| poses[*who].is_present()) {
                let stroke = if possession.holder() == Some(who) { Stroke::Dribble } else { Stroke::Run };
                rehearsal.follow_run(
                    &mut runs[who],
                    Movement {
                        stroke,
                        who,
                        bound_for: member.goal,
                        path: vec![before[who].position, poses[who].position],
                        began: now,
                        ended: None,
                    },
                );
            }
            for event in &events {
                let succeeded = matches!(event.kind, EventKind::Receive | EventKind::Goal);
                let ends_kick = succeeded
                    || matches!(
                        event.kind,
                        EventKind::Control | EventKind::Interception | EventKind::Save | EventKind::Clearance
                    )
                    || (event.who == BALL && event.kind != EventKind::Woodwork);
                if let Some(ended) = kick.take_if(|_| ends_kick).map(|index| &mut rehearsal.movements[index]) {
                    ended.path.push(event.at);
                    ended.ended = succeeded.then_some(now);
                }
                if let (EventKind::Pass | EventKind::Shot, Some(who)) = (event.kind, place(&event.who)) {
                    let stroke = if event.kind == EventKind::Shot {
                        Stroke::Shot
                    } else if possession.ball().velocity.z > 2.0 {
                        Stroke::Loft
                    } else {
                        Stroke::Pass
                    };
                    kick = Some(rehearsal.movements.len());
                    rehearsal.movements.push(Movement {
                        stroke,
                        who,
                        bound_for: None,
                        path: vec![event.at],
                        began: now,
                        ended: None,
                    });
                }
            }
            if let Some(index) = kick {
                rehearsal.movements[index].path.push(possession.ball().spot());
            }
            before = poses;
            if simulation.is_over() || (drill.file().rules.is_none() && simulation.score() != [0, 0]) {
                break;
            }
        }
        rehearsal
    }

    /// Adds one tick's `step` to the run that is `open`, ending it or beginning another as needed.
    fn follow_run(&mut self, open: &mut Option<usize>, step: Movement) {
        let at = step.path[1];
        let left = step.bound_for.map_or(0.0, |goal| goal.distance(at));
        if let Some(run) = open.map(|index| &mut self.movements[index]) {
            if run.path.last().is_none_or(|last| last.distance(at) > 0.1) {
                run.path.push(at);
            }
            let changed = (run.stroke, run.bound_for) != (step.stroke, step.bound_for);
            let there = run
                .bound_for
                .is_some_and(|goal| goal.distance(at) < if changed { NEAR_ENOUGH + ARRIVED } else { ARRIVED });
            run.ended = there.then_some(step.began);
            if there || changed {
                *open = None;
            }
        }
        let been_there = || {
            self.movements
                .iter()
                .rfind(|last| last.who == step.who && last.bound_for.is_some())
                .is_some_and(|last| last.ended.is_some() && last.bound_for == step.bound_for)
        };
        if open.is_none() && left >= ARRIVED && !been_there() {
            *open = Some(self.movements.len());
            self.movements.push(step);
        }
    }
}
