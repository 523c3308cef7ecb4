//! Plays a drill out of sight and notes each run and kick with its timing, for diagrams and the editor.

use std::sync::Arc;

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::plugin::Goal;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use crate::art::notation::Stroke;
use crate::drill::file::{ObstacleFile, SmallGoal};
use crate::drill::play::{ARRIVED, NEAR_ENOUGH, Script};
use crate::drill::{Drill, Pose, Simulation};
use crate::football::{Players, Possession};
use crate::record::{Recorder, Replay};
use crate::sim::{BALL, EventKind, PitchEvent};

const LONGEST: Seconds = 300.0;
/// How long play is followed after the last order, if it neither settles nor is decided.
const PATIENCE: Seconds = 40.0;
/// Players who decide for themselves never come to rest, and a long spell of them is only scribble.
const PATIENCE_UNSCRIPTED: Seconds = 12.0;
/// The same once the objective is decided or a goal is in, for whatever has been drawn beyond that.
const AFTERWARDS: Seconds = 8.0;
/// Within this an order has been taken up, and the next cue has come if it is going to.
const TAKING_UP: Seconds = 0.8;
/// The kicks that show a move which goes round and round.
const MOST_REPEATS: usize = 8;
const AT_REST: MetresPerSecond = 0.02;
/// A kick that rises faster than this is drawn as lofted. A driven one only skims.
const LOFTED: MetresPerSecond = 3.6;
/// The least distance between two points of a path.
const PATH_STEP: Metres = 0.1;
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

#[derive(Clone, Debug)]
pub(crate) struct Rehearsal {
    pub replay: Arc<Replay>,
    /// In the order they began.
    pub movements: Vec<Movement>,
}

impl Rehearsal {
    /// `simulation` is at tick 0. The move is followed to its own end, whatever becomes of the objective.
    pub fn of(simulation: &mut Simulation) -> Self {
        let drill: Drill = simulation.drill().clone();
        let ticks = ((LONGEST * drill.tick_rate() as f32) as usize).min(MOST_WORK / simulation.cast().len().max(1));
        let mut notes = Notes::new(&drill, simulation.poses());
        let (mut recorder, mut ending) = (Recorder::of(simulation, MOST_WORK), Ending::new(&drill));
        for tick in 1..=ticks {
            let events = simulation.step().to_vec();
            recorder.follow(simulation);
            notes.now = tick as f32 / drill.tick_rate() as f32;
            notes.follow(simulation, &events);
            if ending.has_come(simulation, &notes) {
                break;
            }
        }
        Self { replay: Arc::new(recorder.into_replay()), movements: notes.movements }
    }
}

fn is_drawn(drill: &Drill) -> bool {
    drill.file().orders.iter().any(|cue| cue.order.is_click())
}

/// Knows when there is no more to see.
struct Ending {
    patience: Seconds,
    has_roles: bool,
    /// Whether a move is drawn among players who decide for themselves, and will go on after it.
    is_opposed: bool,
    /// Whether some order is given again and again, so that waiting for the last would never end.
    repeats: bool,
    cues_left: usize,
    last_order_at: Seconds,
    decided_at: Option<Seconds>,
    last_moved_at: Seconds,
}

impl Ending {
    fn new(drill: &Drill) -> Self {
        let has_roles = drill.0.players.iter().any(|player| player.file.role.is_some());
        let is_unscripted = has_roles && drill.file().objective.is_none();
        let patience = if is_unscripted { PATIENCE_UNSCRIPTED } else { PATIENCE };
        let repeats = drill.file().orders.iter().chain(&drill.file().solution).any(|cue| cue.repeat);
        Self {
            patience,
            has_roles,
            is_opposed: has_roles && is_drawn(drill),
            repeats,
            cues_left: 0,
            last_order_at: 0.0,
            decided_at: None,
            last_moved_at: 0.0,
        }
    }

    fn has_come(&mut self, simulation: &Simulation, notes: &Notes) -> bool {
        let (script, now, file) = (simulation.world().resource::<Script>(), notes.now, simulation.drill().file());
        if std::mem::replace(&mut self.cues_left, script.cues_left()) != self.cues_left {
            self.last_order_at = now;
        }
        if simulation.is_over() || (file.rules.is_none() && simulation.score() != file.opening_score()) {
            self.decided_at.get_or_insert(now);
        }
        if notes.poses.iter().any(|pose| pose.velocity.length() > AT_REST) {
            self.last_moved_at = now;
        }
        if script.has_orders_due() && !self.repeats {
            return false;
        }
        let quiet_for = now - self.last_order_at;
        let is_under_way = notes.kick.is_some() || notes.runs.iter().any(Option::is_some);
        let is_played_out = self.cues_left == 0 && quiet_for > TAKING_UP && !is_under_way;
        let is_over = self.decided_at.is_some_and(|decided_at| {
            is_played_out || (self.has_roles && quiet_for.min(now - decided_at) > AFTERWARDS)
        });
        let is_still = quiet_for.min(now - self.last_moved_at) > TAKING_UP;
        let has_gone_round = self.repeats
            && notes.movements.iter().filter(|movement| movement.bound_for.is_none()).count() >= MOST_REPEATS;
        is_over
            || is_still
            || (self.is_opposed && is_played_out)
            || (has_gone_round && notes.kick.is_none())
            || quiet_for > self.patience
    }
}

/// The movements so far, and which of them are still going on.
struct Notes<'a> {
    drill: &'a Drill,
    now: Seconds,
    poses: Vec<Pose>,
    movements: Vec<Movement>,
    runs: Vec<Option<usize>>,
    kick: Option<usize>,
}

impl<'a> Notes<'a> {
    fn new(drill: &'a Drill, poses: Vec<Pose>) -> Self {
        Self { drill, now: 0.0, poses, movements: Vec::new(), runs: vec![None; drill.0.players.len()], kick: None }
    }

    fn follow(&mut self, simulation: &Simulation, events: &[PitchEvent]) {
        let before = std::mem::replace(&mut self.poses, simulation.poses());
        let (players, possession) =
            (simulation.world().resource::<Players>(), simulation.world().resource::<Possession>());
        for (who, player) in players.all().iter().enumerate() {
            if !players.is_playing(who) || !self.poses[who].is_present() {
                self.runs[who] = None;
                continue;
            }
            let stroke = if possession.holder() == Some(who) { Stroke::Dribble } else { Stroke::Run };
            let bound_for = simulation.world().get::<Goal>(player.entity).map(|goal| goal.0);
            let path = vec![before[who].position, self.poses[who].position];
            self.follow_run(Movement { stroke, who, bound_for, path, began: self.now, ended: None });
        }
        let ball = possession.ball();
        events.iter().for_each(|event| self.follow_event(event, ball.velocity.z));
        let Some(kick) = self.kick.map(|index| &mut self.movements[index]) else { return };
        let from = kick.path[kick.path.len() - 1];
        kick.path.push(ball.spot());
        let lets_in = |goal: &SmallGoal| goal.lets_in(from, ball.spot(), ball.position.z);
        let mut obstacles = self.drill.file().obstacles.iter();
        if obstacles.any(|obstacle| matches!(obstacle, ObstacleFile::SmallGoal(goal) if lets_in(goal))) {
            (kick.ended, self.kick) = (Some(self.now), None);
        }
    }

    fn follow_event(&mut self, event: &PitchEvent, climb: MetresPerSecond) {
        use EventKind::{Clearance, Control, Goal, Interception, Pass, Receive, Save, Shot, Woodwork};
        let who = self.drill.0.players.iter().position(|player| player.name == event.who);
        let ends_kick = matches!(event.kind, Receive | Goal | Control | Interception | Save | Clearance)
            || (event.who == BALL && event.kind != Woodwork);
        if let Some(kick) = self.kick.take_if(|_| ends_kick).map(|index| &mut self.movements[index]) {
            kick.path.push(event.at);
            kick.ended = matches!(event.kind, Receive | Goal).then_some(self.now);
        }
        let stroke = match event.kind {
            Shot => Stroke::Shot,
            Pass if climb > LOFTED => Stroke::Loft,
            Pass => Stroke::Pass,
            _ => return,
        };
        // What an opponent does unbidden once he has the ball is no part of a drawn move.
        let is_unbidden = |&who: &usize| {
            let player = &self.drill.0.players[who];
            let is_ordered = self.drill.file().orders.iter().any(|cue| cue.order.who().contains(&player.name));
            player.file.team == Team::B && !is_ordered && is_drawn(self.drill)
        };
        let Some(who) = who.filter(|who| !is_unbidden(who)) else { return };
        self.kick = Some(self.movements.len());
        self.movements.push(Movement {
            stroke,
            who,
            bound_for: None,
            path: vec![event.at],
            began: self.now,
            ended: None,
        });
    }

    /// Adds one tick's `step` to its player's run, ending that or beginning another as needed.
    fn follow_run(&mut self, step: Movement) {
        let (at, open) = (step.path[1], &mut self.runs[step.who]);
        let left = step.bound_for.map_or(0.0, |goal| goal.distance(at));
        if let Some(run) = open.map(|index| &mut self.movements[index]) {
            if run.path.last().is_none_or(|last| last.distance(at) > PATH_STEP) {
                run.path.push(at);
            }
            let changed = (run.stroke, run.bound_for) != (step.stroke, step.bound_for);
            let near = if changed { NEAR_ENOUGH + ARRIVED } else { ARRIVED };
            let there = run.bound_for.is_some_and(|goal| goal.distance(at) < near);
            run.ended = there.then_some(step.began);
            if there || changed {
                *open = None;
            }
        }
        let been_there = || {
            let last = self.movements.iter().rfind(|last| last.who == step.who && last.bound_for.is_some());
            last.is_some_and(|last| last.ended.is_some() && last.bound_for == step.bound_for)
        };
        if open.is_none() && left >= ARRIVED && !been_there() {
            *open = Some(self.movements.len());
            self.movements.push(step);
        }
    }
}
