//! What ends an attempt, and whether its result then stands.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::plugin::Member;

use super::attempt::{Attempt, Outcome};
use super::evidence::Evidence;
use crate::drill::file::{Limit, Measure, Mover, Task};
use crate::football::Role;
use crate::sim::{BALL, EventKind};

/// How the attempt ends on this tick, if it does. `just_done` are the tasks that the tick did.
pub(super) fn outcome(attempt: &Attempt, just_done: &[Task], seen: &Evidence) -> Option<Outcome> {
    let (objective, left) = (&attempt.objective, attempt.tasks_left());
    let result = attempt.standing(seen.now, seen.score);
    let stands = |reason: String| Outcome { result: Some(result), medal: objective.medal(result), reason };
    let is_finished = left.is_empty() && !objective.outlasts_its_tasks();
    let scene = Scene { attempt, just_done, seen, is_finished };

    let breach = objective.limits.iter().find_map(|&limit| scene.breach(limit));
    if breach.is_none() && is_finished {
        return Some(stands("Completed.".to_owned()));
    }
    let time_up = scene.time_up().filter(|_| breach.is_none());
    let is_played_out = time_up.is_some() && left.is_empty();
    let reason = breach.or(time_up).or_else(|| scene.dead_end())?;
    // Where lasting is the point, a task of lasting that is cut short still earns its medal.
    let is_lasting =
        |task: &Task| matches!((task, objective.measure), (Task::HoldOut(_), _) | (Task::Passes(_), Measure::Passes));
    let earns = objective.medal(result).is_some() && left.iter().all(is_lasting);
    let so_far_stands = objective.measure.is_of_lasting() && (earns || (left.is_empty() && objective.medals.is_none()));
    if so_far_stands || (is_played_out && (objective.measure != Measure::Passes || objective.medals.is_none())) {
        return Some(stands(reason));
    }
    let reason = left.first().map_or(reason.clone(), |task| format!("{reason} You still had to {}.", task.describe()));
    Some(Outcome { result: None, medal: None, reason })
}

/// Keeps track of whether `KeepBall` is in force, once a tick has been judged.
pub(super) fn follow_ball(attempt: &mut Attempt, seen: &Evidence) {
    if seen.goal_by(Team::A) || seen.has(EventKind::HalfTime) {
        attempt.has_ball_to_keep = false;
    } else if seen.has_ball(Team::A) || seen.of_kind(EventKind::Pass).any(|pass| seen.is_ours(&pass.who)) {
        attempt.has_ball_to_keep = true;
    }
}

struct Scene<'a> {
    attempt: &'a Attempt,
    just_done: &'a [Task],
    seen: &'a Evidence<'a>,
    is_finished: bool,
}

impl Scene<'_> {
    fn breach(&self, limit: Limit) -> Option<String> {
        let seen = self.seen;
        match limit {
            Limit::TouchNothing => {
                let (who, what) = seen.contacts().find(|(_, other)| seen.team_of(other).is_none())?;
                Some(match what.split(' ').next() {
                    Some(kind @ ("cone" | "hurdle")) => format!("{who} touched a {kind}."),
                    _ => format!("{who} ran into an obstacle."),
                })
            }
            Limit::NotTagged => {
                let is_catch =
                    |(_, other): &(&str, &str)| seen.team_of(other) == Some(Team::B) && !self.is_quarry(other);
                seen.contacts().find(is_catch).map(|(who, by)| format!("{who} was caught by {by}."))
            }
            Limit::StayOnPitch if seen.is_dead_ball => None,
            Limit::StayOnPitch => self.left_pitch(|who| seen.is_ours(who)).map(|who| format!("{who} left the pitch.")),
            Limit::KeepBall if self.is_finished || !self.attempt.has_ball_to_keep => None,
            Limit::KeepBall => self.loss_of_ball(),
            Limit::CleanSheet => seen.goal_by(Team::B).then(|| "They scored.".to_owned()),
            Limit::TimeLimit(_) => None,
            Limit::Clicks(budget) => {
                let is_spent = budget > 0 && self.attempt.clicks >= budget;
                (is_spent && self.is_at_a_standstill()).then(|| "You ran out of clicks.".to_owned())
            }
        }
    }

    /// Touching the man who is to be tagged, or has been, is not being caught by him.
    fn is_quarry(&self, name: &str) -> bool {
        let so_far = self.attempt.objective.tasks.iter().take(self.attempt.done + 1);
        so_far.into_iter().any(|task| matches!(task, Task::Tag(quarry) if quarry == name))
    }

    fn left_pitch(&self, accept: impl Fn(&str) -> bool) -> Option<&str> {
        let crossings = self.seen.of_kind(EventKind::Touchline).chain(self.seen.of_kind(EventKind::Byline));
        crossings.map(|event| event.who.as_str()).find(|who| accept(who))
    }

    fn loss_of_ball(&self) -> Option<String> {
        let seen = self.seen;
        if self.left_pitch(|who| who == BALL).is_some() {
            return Some("The ball went out.".to_owned());
        }
        let takes = [
            (EventKind::Tackle, "made the tackle"),
            (EventKind::Interception, "cut out the pass"),
            (EventKind::Control, "got to the ball first"),
            (EventKind::Clearance, "cleared it"),
            (EventKind::FreeKick, "has a free kick"),
            (EventKind::Penalty, "has a penalty"),
            (EventKind::KickOff, "kicks off"),
        ];
        let is_earned = seen.goal_by(Team::A) || seen.has(EventKind::HalfTime);
        let theirs = |kind| seen.of_kind(kind).find(|event| seen.team_of(&event.who) == Some(Team::B) && !is_earned);
        let taken = takes.into_iter().find_map(|(kind, how)| Some(format!("{} {how}.", theirs(kind)?.who)));
        let holder = seen.holder.filter(|holder| holder.team == Team::B);
        taken.or(holder.map(|holder| match holder.kind.role {
            Some(Role::Keeper) => "The keeper has it.".to_owned(),
            _ => format!("{} has the ball.", holder.name),
        }))
    }

    /// Whether nothing moves, and waiting could change nothing.
    fn is_at_a_standstill(&self) -> bool {
        let is_resting =
            |member: &Member| member.agent.velocity == Vec2::ZERO && member.before == member.agent.position;
        let is_a_wait = matches!(self.attempt.tasks_left().first(), None | Some(Task::HoldOut(_) | Task::Win));
        let is_ball_still = self.seen.ball.is_none_or(|ball| ball.velocity == Vec3::ZERO);
        !is_a_wait && !self.seen.has_orders_due && is_ball_still && self.seen.roster.members().iter().all(is_resting)
    }

    fn time_up(&self) -> Option<String> {
        let [ours, theirs] = self.seen.score.0;
        if self.seen.has(EventKind::FullTime) {
            return Some(format!("Full time, {ours}–{theirs}."));
        }
        let is_up = self.attempt.objective.time_limit().is_some_and(|limit| self.seen.now >= limit - 1e-4);
        is_up.then(|| "Time ran out.".to_owned())
    }

    /// Why what is left can no longer be done, if it cannot.
    fn dead_end(&self) -> Option<String> {
        let (seen, left) = (self.seen, self.attempt.tasks_left());
        let mut needed = left.iter().filter_map(Task::player);
        if let Some(name) = needed.find(|name| seen.member(name).is_none()) {
            return Some(format!("{name} is no longer on the pitch."));
        }
        // With no referee, nobody brings the ball back out of the net.
        let is_in_net = |task: &Task| {
            task.mover() == Some(&Mover::Ball) && task.place().is_some_and(|at| !seen.ground.pitch.contains(at))
        };
        let needs_it = left.iter().any(|task| task.needs_ball() && !is_in_net(task));
        if seen.ground.rules.is_some() || !needs_it {
            return None;
        }
        let is_too_soon = seen.goal_by(Team::A) && !self.just_done.contains(&Task::Score);
        let own_goal = seen.goal_by(Team::B).then(|| "The ball is in your own net.".to_owned());
        own_goal.or(is_too_soon.then(|| "The goal came too soon.".to_owned()))
    }
}
