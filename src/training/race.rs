//! A race against what training has made.

use std::sync::Arc;

use bevy::math::Vec2;
use touchline_notation::FileError;
use touchline_steering::agent::{Target, Team};
use touchline_steering::behaviors::{Behavior, Sprint};
use touchline_steering::units::{Seconds, Tick};

use super::network::errand_of;
use super::pupil::{Pupil, Subject, learnt_behavior};
use crate::drill::file::{Limit, Objective, PlayerFile, Task, Zone};
use crate::drill::{Drill, Simulation};
use crate::record::Replay;

const TIME_LIMIT: Seconds = 60.0;
/// Of the winner's run, in seconds.
const LONGEST: Tick = 600;

#[derive(Clone, Debug)]
pub(crate) struct Race {
    /// What the coach plays.
    pub drill: Drill,
    /// Whether that was made for the race, and so has no medals or best to keep.
    pub is_made_up: bool,
    /// The winner's run at it.
    pub ghost: Arc<Replay>,
    pub result: Option<f32>,
}

impl Race {
    /// A puzzle is raced as it stands. Otherwise the coach has the pupil's own body and start, and steers by clicks.
    pub fn against(winner: &Drill, original: &Drill, pupil: &Pupil) -> Result<Self, FileError> {
        let is_made_up = pupil.subject != Subject::Dials;
        let theirs = if is_made_up { course(winner, pupil.place)? } else { winner.clone() };
        let by_hand = |player: &mut PlayerFile| (player.behavior, player.goal) = (Sprint::default().into(), None);
        let drill =
            if is_made_up { theirs.edited(|file| by_hand(&mut file.players[0]))?.detached() } else { original.clone() };
        let mut simulation = Simulation::new(&theirs);
        simulation.play_solution();
        let ghost = Arc::new(Replay::record(&mut simulation, LONGEST * Tick::from(theirs.tick_rate())));
        Ok(Self { drill, is_made_up, ghost, result: simulation.outcome().and_then(|outcome| outcome.result) })
    }
}

/// The drill with only the pupil in it, steered by nothing but what he has learnt, and that as its objective.
fn course(winner: &Drill, place: usize) -> Result<Drill, FileError> {
    let lineup = &winner.0.players[place];
    let mut runner = PlayerFile { team: Team::A, decides: None, role: None, or_at: Vec::new(), ..lineup.file.clone() };
    runner.behavior = learnt_behavior(&lineup.file).cloned().unwrap_or_default();
    let (mut limits, (target, must_stop)) = (vec![Limit::TimeLimit(TIME_LIMIT)], errand_of(winner, place));
    let zone = |at: Vec2, radius| Zone { at, radius, ..Zone::default() };
    let (task, brief) = match &mut runner.behavior {
        Behavior::FollowValues(grid) => {
            limits.push(Limit::TouchNothing);
            (
                Task::Reach(zone(grid.finish, grid.cell / 2.0)),
                "Get to the finish first. Shift-click to queue your turns.",
            )
        }
        Behavior::Neural(neural) if must_stop => {
            (neural.target, runner.goal) = (Target::Goal, Some(target.position));
            (Task::Stop(zone(target.position, 1.0)), "Be the first to stop in the circle.")
        }
        _ => (Task::WinBall, "Get to the ball first. Click where you can cut it off."),
    };
    runner.waypoints.clear();
    let is_listed = winner.0.library.drills().contains(&winner.0.source.stem());
    winner.edited(|file| {
        file.name = "Race the winner".to_owned();
        file.brief = format!("The ghost is what training made. {brief}");
        // It stays on its lesson's shelf, and links back to it.
        (file.teaches, file.hint, file.lesson) =
            (String::new(), String::new(), is_listed.then(|| winner.0.source.stem()));
        (file.squads, file.flocks, file.groups, file.orders, file.solution) = Default::default();
        (file.rules, file.resume, file.shootout) = (None, None, None);
        file.ball.iter_mut().for_each(|ball| ball.holder = None);
        file.players = vec![runner];
        file.objective = Some(Objective { tasks: vec![task], limits, ..Objective::default() });
    })
}
