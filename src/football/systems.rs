//! The football's part of a tick: bodies are copied in, each job is done in turn, and the wishes are copied out.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::agent::{Neighbor, Team};
use touchline_steering::behaviors::run_off;
use touchline_steering::plugin::{
    Ball, Clock, Elevation, Mind, Perception, Roster, Sounds, Steer, TickSet, Velocity, Waypoints,
};
use touchline_steering::senses::{Awareness, SHOUT, Sighting, Sound, Thing};
use touchline_steering::units::Metres;

use super::ball::Flight;
use super::ball::frame::{Rebound, rebound};
use super::ground::Ground;
use super::laws::{Referee, Sight};
use super::players::{Footballer, Players, Standing, Who};
use super::shootout::Shootout;
use super::skills::{Possession, Situation, Walk};
use super::tactics::{Snapshot, Tactics};
use super::touch::{Deed, Limb, Touch};
use crate::sim::{BALL, EventKind, Judging, PitchEvent, Score, Through, TickEvents, TrackedBall};

/// A dismissed player is gone once he is this far off the pitch.
const OFF_THE_PITCH: Metres = 1.5;

/// Makes the ball behave like one, and lets players play it. Needs [`PitchPlugin`](crate::sim::PitchPlugin).
#[derive(Default)]
pub struct FootballPlugin;

impl Plugin for FootballPlugin {
    fn build(&self, app: &mut App) {
        app.add_systems(
            FixedUpdate,
            (
                (observe, play, move_bodies).chain().after(TickSet::Decide).before(TickSet::Steer),
                rebound_from_goals.in_set(Judging::GoalFrame),
                enforce_laws.in_set(Judging::Laws),
                sound_kicks.in_set(TickSet::Record).run_if(any_with_component::<Awareness>),
            )
                .run_if(is_needed),
        );
    }
}

/// False for a scene with no ball in which nobody has been told to mark.
fn is_needed(ground: Option<Res<Ground>>, tactics: Option<Res<Tactics>>) -> bool {
    ground.zip(tactics).is_some_and(|(ground, tactics)| ground.has_ball || tactics.has_markers())
}

/// What every job may read.
#[derive(SystemParam)]
struct Setting<'w> {
    ground: Res<'w, Ground>,
    perception: Res<'w, Perception>,
    clock: Res<'w, Clock>,
}

impl Setting<'_> {
    fn sight<'a>(&'a self, players: &'a Players, possession: &Possession) -> Sight<'a> {
        let (ball, holder, obstacles) = (possession.ball(), possession.holder(), &self.perception.obstacles);
        Sight { ground: &self.ground, players, obstacles, ball, holder, now: self.clock.now(), dt: self.clock.dt }
    }

    fn snapshot<'a>(&'a self, players: &'a Players, possession: &'a Possession, referee: &'a Referee) -> Snapshot<'a> {
        let (obstacles, now) = (&self.perception.obstacles, self.clock.now());
        Snapshot { ground: &self.ground, players, possession, referee, obstacles, now, dt: self.clock.dt }
    }

    fn situation<'a>(
        &'a self,
        players: &'a Players,
        tactics: &'a Tactics,
        referee: &'a Referee,
        walk: Walk,
    ) -> Situation<'a> {
        let (obstacles, intentions, now) = (&self.perception.obstacles, tactics.intentions(), self.clock.now());
        Situation { ground: &self.ground, players, referee, intentions, obstacles, walk, now, dt: self.clock.dt }
    }
}

/// The three jobs.
#[derive(SystemParam)]
struct Jobs<'w> {
    tactics: ResMut<'w, Tactics>,
    possession: ResMut<'w, Possession>,
    referee: ResMut<'w, Referee>,
}

impl Jobs<'_> {
    /// Shows the referee what the players have just done, reports what stands, and lets the teams react.
    fn account_for_deeds(&mut self, setting: &Setting, players: &Players, events: &mut TickEvents) {
        let (mut touches, foul) = self.possession.take_deeds();
        let sight = setting.sight(players, &self.possession);
        touches.retain(|touch| {
            // A chance bounce is news only where the last touch matters, and only if it changes that.
            let changes_last_touch = setting.ground.rules.is_some() && self.referee.last_touch() != Some(touch.who);
            let stands = self.referee.witness(touch, &sight);
            if stands && (touch.deed != Deed::Bounce || changes_last_touch) {
                report_touch(touch, players, events);
            }
            stands
        });
        foul.into_iter().for_each(|foul| self.referee.judge_foul(foul, &sight));
        if !self.referee.is_open() {
            self.possession.let_go();
        }
        self.tactics.react(&touches, &setting.snapshot(players, &self.possession, &self.referee));
    }
}

fn report_touch(touch: &Touch, players: &Players, events: &mut TickEvents) {
    let (name, other) = (&players[touch.who].name, touch.other.map(|other| players[other].name.as_str()));
    if touch.with == Limb::Head {
        events.report(EventKind::Header, name, None, touch.at);
    }
    if let Some(kind) = touch.deed.event() {
        events.report(kind, name, other, touch.at);
    }
}

fn observe(
    setting: Setting,
    roster: Res<Roster>,
    ball: Res<TrackedBall>,
    (kinds, queues): (Query<&Footballer>, Query<&Waypoints>),
    limited: Query<(Entity, &Awareness)>,
    mut players: ResMut<Players>,
    mut jobs: Jobs,
) {
    players.observe(&roster, &setting.ground.constants, |entity| kinds.get(entity).ok().copied());
    players.note_waypoints(|entity| queues.get(entity).ok().map(|queue| &queue.0));
    players.note_beliefs(limited.iter());
    jobs.possession.observe(ball.0.as_ref().map(Flight::from), &setting.ground, &players, setting.clock.now());
    jobs.tactics.enlist(&players);
}

fn play(
    setting: Setting,
    players: Res<Players>,
    walkers: Query<(&Steer, &Waypoints)>,
    mut jobs: Jobs,
    mut events: ResMut<TickEvents>,
) {
    let walk_of = |holder: Who| {
        let (player, (steer, queue)) = (&players[holder], walkers.get(players[holder].entity).ok()?);
        let beyond = |goal: Vec2| run_off(&player.body, (goal - player.at()).normalize_or_zero(), goal, &queue.0);
        Some(Walk { navigates: steer.0.navigates(), run_off: player.goal.map_or(0.0, beyond) })
    };
    let walk = jobs.possession.holder().and_then(walk_of).unwrap_or_default();
    if setting.ground.has_ball {
        jobs.tactics.decide(&setting.snapshot(&players, &jobs.possession, &jobs.referee));
        jobs.possession.play(&setting.situation(&players, &jobs.tactics, &jobs.referee, walk));
        jobs.account_for_deeds(&setting, &players, &mut events);
    }
    jobs.possession.set_errands(&setting.situation(&players, &jobs.tactics, &jobs.referee, walk));
}

type BallBody<'w, 's> = Query<
    'w,
    's,
    (&'static mut Transform, &'static mut Velocity, &'static mut Elevation, &'static mut Through),
    With<Ball>,
>;

fn move_bodies(
    setting: Setting,
    (players, referee): (Res<Players>, Res<Referee>),
    mut possession: ResMut<Possession>,
    mut minds: Query<&mut Mind>,
    mut balls: BallBody,
) {
    for (who, player) in players.all().iter().enumerate() {
        if let Ok(mut mind) = minds.get_mut(player.entity) {
            mind.errand = possession.errand(who);
        }
    }
    if let Some((_, mut velocity, mut elevation, mut through)) = balls.iter_mut().next() {
        *through = possession.fly(&setting.ground, &players, &referee, setting.clock.now(), setting.clock.dt);
        let ball = possession.ball();
        velocity.linear = ball.velocity.truncate();
        (elevation.height, elevation.climb) = (ball.position.z, ball.velocity.z);
    }
}

fn rebound_from_goals(
    (ground, clock): (Res<Ground>, Res<Clock>),
    mut possession: ResMut<Possession>,
    mut tracked: ResMut<TrackedBall>,
    mut events: ResMut<TickEvents>,
    mut balls: BallBody,
) {
    let Some(ball) = &mut tracked.0 else { return };
    let Ok((mut transform, mut velocity, mut elevation, through)) = balls.get_mut(ball.entity) else { return };
    if !ground.pitch.goals || *through == Through::Everyone {
        return;
    }
    let Some(rebound) = rebound(ball, &ground.pitch, &ground.constants.ball) else { return };
    if rebound == Rebound::Woodwork {
        events.report(EventKind::Woodwork, BALL, None, ball.position.truncate());
    }
    possession.rebounded(Flight::from(&*ball), &ground, clock.now());
    transform.translation = ball.position.with_z(transform.translation.z);
    velocity.linear = ball.velocity.truncate();
    (elevation.height, elevation.climb) = (ball.position.z, ball.velocity.z);
}

fn enforce_laws(
    mut commands: Commands,
    setting: Setting,
    (roster, tracked): (Res<Roster>, Res<TrackedBall>),
    mut players: ResMut<Players>,
    mut jobs: Jobs,
    (mut score, mut events): (ResMut<Score>, ResMut<TickEvents>),
    shootout: Option<ResMut<Shootout>>,
) {
    let Some(ball) = &tracked.0 else { return };
    players.observe(&roster, &setting.ground.constants, |_| None);
    jobs.possession.notice_deflection(
        Flight::from(ball),
        &setting.ground,
        &players,
        setting.clock.now(),
        setting.clock.dt,
    );
    jobs.account_for_deeds(&setting, &players, &mut events);
    judge_crossing(&setting, &players, &mut jobs, &mut score, &mut events.list);
    let sight = setting.sight(&players, &jobs.possession);
    if let Some(mut shootout) = shootout {
        let is_goal = events.iter().any(|event| event.kind == EventKind::Goal && event.at.x > 0.0);
        shootout.follow(is_goal, &sight, &mut jobs.referee, &mut jobs.tactics);
    }
    jobs.referee.watch(&sight);

    for call in jobs.referee.take_calls() {
        let name = |who: Option<Who>| who.map(|who| players[who].name.as_str());
        events.report(call.kind, name(call.who).unwrap_or("referee"), name(call.other), call.at);
        if let (EventKind::RedCard, Some(who)) = (call.kind, call.who) {
            players.send_off(who);
        }
    }
    for player in players.all().iter().filter(|player| player.standing == Standing::SentOff) {
        if setting.ground.pitch.within(player.at(), -OFF_THE_PITCH) != player.at() {
            commands.entity(player.entity).try_despawn();
        }
    }
}

/// A struck ball is as loud as a shout, and turns the heads of those who hear it.
fn sound_kicks(events: Res<TickEvents>, possession: Res<Possession>, mut sounds: ResMut<Sounds>) {
    if events.iter().any(|event| matches!(event.kind, EventKind::Pass | EventKind::Shot | EventKind::Clearance)) {
        let ball = Neighbor::point(possession.ball().spot(), possession.ball().velocity.truncate());
        sounds.make(Sound::of(Sighting::new(Thing::Ball, ball), SHOUT));
    }
}

/// The sensors report every crossing and count every ball in a net. The referee says which of them stand.
fn judge_crossing(
    setting: &Setting,
    players: &Players,
    jobs: &mut Jobs,
    score: &mut Score,
    events: &mut Vec<PitchEvent>,
) {
    let is_crossing = |event: &PitchEvent| {
        event.who == BALL && matches!(event.kind, EventKind::Goal | EventKind::Byline | EventKind::Touchline)
    };
    let Some(index) = events.iter().position(is_crossing) else { return };
    let PitchEvent { kind, at, .. } = events[index];
    events[index].other = jobs.referee.last_touch().map(|who| players[who].name.clone());
    let sight = setting.sight(players, &jobs.possession);
    let ruling = jobs.referee.judge_crossing(kind, at, &sight);
    match ruling {
        Some(ruling) => events[index].kind = ruling,
        None => drop(events.remove(index)),
    }
    if ruling == Some(EventKind::Goal) {
        jobs.tactics.goal_scored();
        jobs.possession.let_go();
    } else if kind == EventKind::Goal {
        let scorers = if at.x > 0.0 { Team::A } else { Team::B };
        score.0[scorers as usize] -= 1;
    }
}
