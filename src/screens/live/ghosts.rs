//! The ghost of the best attempt, or of the drill's solution.

use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};
use touchline_steering::units::Seconds;

use crate::art::palette::LIT;
use crate::drill::file::{Actor, Part};
use crate::drill::{Order, Pass};
use crate::session::{Racing, Struggle, Trial, Wakefulness, frame_time};
use crate::sim::BALL;
use crate::view::{Picture, Sketches};

/// The solution's ghost goes round and round before the whistle, and waits this long between goes.
const BREATHER: Seconds = 1.0;
/// Each of its clicks shows for this long.
const CLICK_LIFE: Seconds = 0.9;

/// The moment that the solution's ghost has got to, while there is one.
#[derive(Resource, Default)]
pub(super) struct Haunting {
    solution_time: Option<Seconds>,
}

pub(super) fn pose_ghosts(
    (trial, struggle, real): (Res<Trial>, Res<Struggle>, Res<Time<Real>>),
    racing: Option<Res<Racing>>,
    mut picture: ResMut<Picture>,
    mut haunting: ResMut<Haunting>,
    mut wakefulness: ResMut<Wakefulness>,
) {
    // In a match a second team of ghosts would only be in the way.
    let [solution, best] =
        [&struggle.solution, &trial.ghost].map(|ghost| ghost.as_ref().filter(|ghost| ghost.ground.rules.is_none()));
    let time = match solution {
        Some(solution) if trial.is_waiting() => {
            wakefulness.keep_awake();
            (haunting.solution_time.unwrap_or(0.0) + frame_time(&real)) % (solution.duration() + BREATHER)
        }
        // A rival waits at the finish, so that you see that he was there first.
        _ => best.filter(|_| racing.is_some()).map_or(picture.time, |rival| picture.time.min(rival.duration())),
    };
    haunting.solution_time = solution.map(|_| time);
    let ghost = solution.or(best).filter(|ghost| time > 0.0 && time <= ghost.duration());
    let bodies = ghost.into_iter().flat_map(|ghost| ghost.header.cast.iter().cloned().zip(ghost.poses_at(time)));
    // Before the whistle the defenders are ghosts too, since the solution is an answer to them.
    let is_shown = |actor: &Actor| (actor.team == Team::A || trial.is_waiting()) && actor.part != Part::Light;
    picture.ghosts = bodies.filter(|(actor, pose)| is_shown(actor) && pose.is_present()).collect();
}

/// Where the solution clicks, as it does so.
pub(super) fn draw_ghost_clicks(struggle: Res<Struggle>, haunting: Res<Haunting>, mut sketches: ResMut<Sketches>) {
    let Some((solution, now)) = struggle.solution.as_ref().zip(haunting.solution_time) else { return };
    let over = &mut sketches.over;
    for (tick, order) in solution.orders() {
        let then = tick as f32 / solution.ground.tick_rate as f32;
        let body = |name: &str| solution.body(name, then).map(|pose| pose.position);
        let (at, words) = match &order {
            Order::Move(run) => (Some(run.to), if run.queue { "Shift-click" } else { "click" }),
            Order::Pass(Pass { to: Target::Player(name), loft, .. }) => {
                (body(name), if *loft { "loft" } else { "pass" })
            }
            Order::Pass(Pass { to: Target::Point(x, y), .. }) => (Some(Vec2::new(*x, *y)), "pass"),
            Order::Shoot(shot) => {
                (Some(solution.ground.pitch.goal_for(Team::A).with_y(shot.aim.unwrap_or(0.0))), "shoot")
            }
            Order::Form(form) => (Some(form.to), "right-drag"),
            Order::Fetch(_) => (body(BALL), "fetch"),
            Order::Mark(mark) => (body(&mark.target), "mark"),
            _ => continue,
        };
        if let Some(at) = at.filter(|_| (0.0..CLICK_LIFE).contains(&(now - then))) {
            over.ring(at, over.metres(6.0 + 14.0 * (now - then)), 2.5, LIT);
            over.label(at + Vec2::Y * over.metres(26.0), words, 13.0, LIT);
        }
    }
}
