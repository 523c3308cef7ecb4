//! From each player's intention to the run that serves it.

use bevy::math::{Vec2, Vec3Swizzles};
use touchline_steering::behaviors::Errand;
use touchline_steering::units::{Fraction, Metres, MetresPerSecond, Radians, Seconds};

use super::possession::Possession;
use super::situation::Situation;
use crate::football::beliefs::BallNews;
use crate::football::ground::Ground;
use crate::football::intention::{Job, Post, Run};
use crate::football::laws::Restart;
use crate::football::players::{Player, Standing, Who};

/// Run-offs: enough not to brake at all, and enough to reach a still ball at a pace that can control it.
const FLAT_OUT: Metres = 30.0;
const GATHERING: Metres = 1.0;
/// Up to this speed a player can move sideways or backward, and so keeps his eyes on the ball.
const SHUFFLE: MetresPerSecond = 2.6;
/// The pace that is left to a player who has lost a duel.
const STUMBLING: Fraction = 0.4;
/// How far round he keeps looking when he has lost the ball, which sets how fast he turns.
const SCAN: Radians = 0.7;

impl Possession {
    pub(in crate::football) fn set_errands(&mut self, scene: &Situation) {
        for (who, player) in scene.players.all().iter().enumerate() {
            let errand = self.errand_for(who, scene).filter(|_| player.standing != Standing::Gone);
            let errand = errand.map(|errand| look_for_ball(errand, who, scene));
            let hobbled = if scene.now < self.legs[who].steady_at { STUMBLING } else { 1.0 };
            self.legs[who].errand =
                errand.map(|errand| errand.with_pace(errand.pace.min(hobbled) * player.level.pace_share));
        }
    }

    fn errand_for(&self, who: Who, scene: &Situation) -> Option<Errand> {
        let (player, open) = (&scene.players[who], scene.referee.is_open());
        let watching = scene.ground.has_ball.then(|| self.ball.spot());
        Some(match scene.intentions[who].job {
            Job::Free => return None,
            Job::Go(Post::Leave, run) => go(player, run),
            Job::Go(Post::Driven, run) => go(player, run).polite(false),
            Job::Go(Post::Restart, run) => {
                let arrived = player.at().distance(run.to) < 1.0;
                go(player, run).facing(watching.filter(|_| arrived))
            }
            Job::Go(post, run) => {
                let shuffles = run.speed < SHUFFLE * if post == Post::Guard { 2.0 } else { 1.0 };
                let polite = !matches!(post, Post::Guard | Post::Wall) || player.at().distance(run.to) > 2.0;
                go(player, run).facing(watching.filter(|_| shuffles)).polite(polite)
            }
            Job::Mark(opponent) => {
                let man = scene.players.as_known(who, opponent);
                let place =
                    man.map_or(player.stopping_place(), |man| marking_place(player, &man, watching, scene.ground));
                // One who has only his eyes keeps them on the ball, and so has a blind side.
                let eyes_on = watching.filter(|_| scene.players.ball_news(who).is_some());
                let permitted =
                    |restart: &Restart| restart.nearest_permitted(scene.ground, scene.obstacles, player, place);
                Errand::sprint(scene.referee.restart().map_or(place, permitted)).polite(true).facing(eyes_on)
            }
            Job::Jockey(distance, run) => self.jockey(player, distance, run, scene),
            Job::Dive(to) => Errand::sprint(to).with_run_off(0.4).facing(watching),
            Job::Hold => {
                let upfield = Vec2::X * player.team.attack();
                let edge = scene.ground.pitch.within_area_of(player.team, player.at() + upfield * 3.0, 4.0);
                Errand::sprint(edge).with_pace(0.2).facing(Some(player.at() + upfield))
            }
            Job::Tackle | Job::Chase(_) | Job::Receive | Job::Carry if !open => return None,
            Job::Tackle => self.chase(who, scene),
            Job::Chase(pace) => self.chase(who, scene).with_pace(pace).with_push(pace),
            Job::Receive => self.receive(who, scene),
            Job::Carry => self.dribble(who, scene),
        })
    }

    /// He gives ground with the dribbler, and is never drawn past the ball.
    fn jockey(&self, player: &Player, distance: Metres, run: Run, scene: &Situation) -> Errand {
        let Some(dribbler) = self.holder.map(|holder| &scene.players[holder]) else { return go(player, run) };
        let goal = scene.ground.pitch.own_goal(player.team);
        let ball = self.ball.spot() + dribbler.body.velocity * 0.35;
        let to = scene.ground.in_play(ball.move_towards(goal, distance), 0.3);
        let keeping_up = dribbler.body.velocity.length() + player.at().distance(to);
        let speed = keeping_up.min(run.speed.max(dribbler.body.velocity.length() * 1.25));
        let retreat = dribbler.body.velocity.length_squared() / (2.0 * player.body.max_acceleration());
        let facing = (player.body.velocity.length() < 1.5 * SHUFFLE).then(|| self.ball.spot());
        go(player, Run { to, speed, ..run }).with_run_off(retreat).facing(facing).polite(false)
    }

    fn chase(&self, who: Who, scene: &Situation) -> Errand {
        let player = &scene.players[who];
        // A dribbled ball will be touched again, so its forecast is good only for a moment.
        let dribbler = self.holder.filter(|&holder| holder != who).map(|holder| &scene.players[holder].body);
        let latest = if dribbler.is_some() { 0.6 } else { f32::INFINITY };
        let Some(meeting) = self.meeting(player, 0.0, latest, scene.ground, scene.now) else {
            let velocity = dribbler.map_or(Vec2::ZERO, |body| body.velocity);
            let mut leads = (1..=8).map(|step| step as f32 * 0.25);
            let lead = leads.find(|&time| player.time_to(self.ball.spot() + velocity * time, 0.5) <= time);
            let to = scene.ground.in_play(self.ball.spot() + velocity * lead.unwrap_or(2.0), -0.5);
            return Errand::sprint(to).with_run_off(if velocity.length() > 3.0 { FLAT_OUT } else { GATHERING });
        };
        let to = scene.ground.in_play(meeting.ball.spot(), -0.5);
        // With time in hand he is set when it comes, and with a line just beyond it he must be able to stop.
        let early = meeting.time > player.time_to(to, 0.0) + 0.2;
        let near_line = scene.ground.in_play(to, 2.0) != to;
        let run_off = match meeting.ball.velocity.xy().length() {
            _ if early => 0.0,
            speed if speed > 3.0 && !near_line && !player.is_keeper() => FLAT_OUT,
            _ => GATHERING,
        };
        Errand::sprint(to).with_run_off(run_off)
    }

    /// The player a pass was meant for meets it about where it was meant, and does not charge up the line at it.
    fn receive(&self, who: Who, scene: &Situation) -> Errand {
        let player = &scene.players[who];
        let Some(meeting) = self.reception(player, scene.players, scene.ground, scene.now) else {
            return self.chase(who, scene);
        };
        let (spot, time) = (meeting.ball.spot(), meeting.time);
        let spare: Seconds = time - player.time_to(spot, 0.0);
        let moving_on = player.body.velocity.length() > 3.0 && spare < 0.5;
        if !moving_on {
            let easy = spare > 0.25 && player.kind.role.is_some();
            let face = (player.at().distance(spot) < 2.0).then(|| self.ball.spot());
            return Errand::sprint(spot).with_push(if easy { 0.6 } else { 1.0 }).facing(face);
        }
        let in_time = player.at().distance(spot) / (time * player.top_speed()).max(0.1);
        let follows_goal = player.kind.role.is_none() || scene.intentions[who].ordered;
        let onward = |goal: Vec2| (goal - spot).dot(player.body.forward()).max(0.0);
        let run_off = player.goal.filter(|_| follows_goal).map_or(FLAT_OUT, onward);
        Errand::sprint(spot).with_pace((in_time * 1.05).clamp(0.4, 1.0)).with_run_off(run_off)
    }

    /// He runs his course while the ball lies on it, and goes for the ball when it does not.
    fn dribble(&self, who: Who, scene: &Situation) -> Errand {
        let (player, reach) = (&scene.players[who], scene.ground.constants.skills.foot_reach);
        let (heading, intention) = (self.heading(who, scene), &scene.intentions[who]);
        let to_ball = self.ball.spot() - player.at();
        let (course, left) = (heading.to - player.at()).normalize_and_length();
        let on_course =
            to_ball.dot(course) > 0.0 && to_ball.perp_dot(course).abs() < reach * 0.6 && to_ball.length() < left;
        let keeping_up = (self.ball.velocity.xy().length() + to_ball.length()) / player.top_speed();
        if to_ball.length() < reach || (on_course && intention.kick.is_none()) {
            let pace = if to_ball.length() > 2.0 * reach { heading.pace.max(keeping_up) } else { heading.pace };
            return Errand::sprint(heading.to).with_pace(pace.min(1.0)).with_run_off(heading.run_off);
        }
        let pace = if intention.course.is_some() { (keeping_up + 0.1).min(1.0) } else { 1.0 };
        let run_off = self.ball.velocity.length_squared() / player.body.max_acceleration();
        self.chase(who, scene).with_pace(pace).with_run_off(run_off)
    }
}

/// One who has lost sight of the ball looks where it was, and then all round. He cannot chase it meanwhile.
fn look_for_ball(errand: Errand, who: Who, scene: &Situation) -> Errand {
    let player = &scene.players[who];
    let (last_seen, look) = match scene.players.ball_news(who).filter(|_| scene.ground.has_ball) {
        None | Some(BallNews::Fresh) => return errand,
        Some(BallNews::LastSeen(spot)) => (Some(spot), spot),
        Some(BallNews::Lost) => (None, player.at() + Vec2::from_angle(player.body.heading + SCAN)),
    };
    let needs_the_ball =
        matches!(scene.intentions[who].job, Job::Tackle | Job::Chase(_) | Job::Jockey(..) | Job::Receive);
    let errand = if needs_the_ball { Errand::sprint(last_seen.unwrap_or(player.stopping_place())) } else { errand };
    errand.facing(Some(look))
}

/// Goal-side of his man and a little toward the ball; tighter the nearer the ball is.
pub(in crate::football) fn marking_place(marker: &Player, man: &Player, ball: Option<Vec2>, ground: &Ground) -> Vec2 {
    let ahead = man.at() + man.body.velocity * 0.5;
    let to_goal = (ground.pitch.own_goal(marker.team) - ahead).normalize_or_zero();
    let (to_ball, range) = ball.map_or((Vec2::ZERO, 0.0), |ball| (ball - ahead).normalize_and_length());
    ahead + (to_goal + to_ball * 0.6) * (ground.constants.tactics.marking_distance + range * 0.04)
}

fn go(player: &Player, run: Run) -> Errand {
    let pace = (run.speed / player.top_speed()).clamp(0.01, 1.0);
    Errand::sprint(run.to).with_pace(pace).with_push(run.push).polite(true)
}
