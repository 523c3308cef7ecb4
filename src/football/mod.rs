//! The ball, the skills, the referee and team play. Players still move only by steering forces.
//!
//! All of it works on one plain value, `Play`. The systems here copy bodies into it and its wishes back out.

mod attack;
mod ball;
mod constants;
mod control;
mod defence;
mod dribble;
mod frame;
mod keeper;
mod kick;
mod on_ball;
mod orders;
mod play;
mod player;
mod referee;
mod runs;
mod team;
mod touch;

use bevy::prelude::*;
pub(crate) use constants::{Constants, Formation, Role, Rules, Strength};
pub(crate) use kick::{Aim, Kick};
pub(crate) use play::Play;
pub(crate) use player::{Footballer, Skill};
pub(crate) use team::kick_off_place;

use crate::sim::*;
use crate::steering::run_off;

/// Makes the ball behave like one, and lets players play it. Needs [`PitchPlugin`].
#[derive(Default)]
pub struct FootballPlugin;

impl Plugin for FootballPlugin {
    fn build(&self, app: &mut App) {
        app.add_systems(
            FixedUpdate,
            (
                play_football.after(TickSet::Decide).before(TickSet::Steer),
                rebound_from_goals.in_set(Judging::GoalFrame),
                enforce_laws.in_set(Judging::Laws),
            )
                .run_if(|play: Option<Res<Play>>| play.is_some_and(|play| play.is_needed())),
        );
    }
}

type BallBody<'w, 's> = Query<
    'w,
    's,
    (&'static mut Transform, &'static mut Velocity, &'static mut Elevation, &'static mut Through),
    With<Ball>,
>;

fn play_football(
    mut play: ResMut<Play>,
    (roster, perception, clock): (Res<Roster>, Res<Perception>, Res<Clock>),
    behaviors: Query<&Steer>,
    mut events: ResMut<TickEvents>,
    mut players: Query<(&mut Mind, &Waypoints, Option<&Footballer>)>,
    mut balls: BallBody,
) {
    let play = &mut *play;
    play.enlist(&roster, |entity| players.get(entity).ok().and_then(|(.., footballer)| footballer.copied()));
    play.observe(&roster, &clock);
    if let Some(holder) = play.holder.map(|holder| &mut play.players[holder]) {
        let onward = players.get(holder.entity).map_or(&[][..], |(_, queue, _)| &queue.0);
        let direction = |goal: Vec2| (goal - holder.body.position).normalize_or_zero();
        holder.run_off = holder.goal.map_or(0.0, |goal| run_off(&holder.body, direction(goal), goal, onward));
    }
    let navigates = |holder: usize| behaviors.get(play.players[holder].entity).is_ok_and(|steer| steer.0.navigates());
    play.detour.allowed = play.holder.is_some_and(navigates);
    play.tick(&perception.obstacles);
    for player in &play.players {
        if let Ok((mut mind, ..)) = players.get_mut(player.entity) {
            mind.errand = player.errand;
        }
    }
    if let Some((_, mut velocity, mut elevation, mut through)) =
        roster.ball.and_then(|ball| balls.get_mut(ball.entity).ok())
    {
        let flown = play.fly_ball();
        velocity.linear = flown.velocity.truncate();
        (elevation.height, elevation.climb) = (flown.position.z, flown.velocity.z);
        *through = play.ball_passes_through();
    }
    play.publish(&roster, &mut events);
}

fn rebound_from_goals(
    mut play: ResMut<Play>,
    mut roster: ResMut<Roster>,
    mut events: ResMut<TickEvents>,
    mut balls: BallBody,
) {
    let Some(ball) = &mut roster.ball else { return };
    if !play.pitch.goals || play.is_ball_carried() {
        return;
    }
    let Some(rebound) = frame::rebound(ball, &play.pitch, &play.constants.ball) else { return };
    if rebound == frame::Rebound::Woodwork {
        events.report(EventKind::Woodwork, Roster::BALL, None, ball.position.truncate());
    }
    play.ball_was_moved(ball);
    if let Ok((mut transform, mut velocity, mut elevation, _)) = balls.get_mut(ball.entity) {
        transform.translation = ball.position.with_z(transform.translation.z);
        velocity.linear = ball.velocity.truncate();
        (elevation.height, elevation.climb) = (ball.position.z, ball.velocity.z);
    }
}

fn enforce_laws(mut play: ResMut<Play>, roster: Res<Roster>, mut score: ResMut<Score>, mut events: ResMut<TickEvents>) {
    play.notice_deflection(&roster);
    play.judge(&roster, &mut events.list, &mut score);
    play.publish(&roster, &mut events);
}
