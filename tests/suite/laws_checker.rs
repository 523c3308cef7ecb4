//! The Laws of the Game, checked from outside. It sees positions and events, and knows nothing of the referee.
//! Distances are IFAB's, shrunk with the markings on a pitch under 90 by 60 m.

use std::collections::HashMap;

use touchline::prelude::{Simulation, Vec2, Vec3};
use touchline::sim::EventKind::{self, *};
use touchline::sim::PitchEvent;

/// A body moves this far in a tick, so a closer call cannot be judged from the record.
const DOUBT: f32 = 0.3;
const RESTARTS: [EventKind; 6] = [KickOff, ThrowIn, GoalKick, Corner, FreeKick, Penalty];
const KICKS: [EventKind; 3] = [Pass, Shot, Clearance];
const OTHER_TOUCHES: [EventKind; 7] = [Receive, Control, Interception, Tackle, Header, Save, Deflection];

/// A match between squads, whose names begin with their team's letter and whose keepers wear 1.
#[derive(Clone)]
pub struct Record {
    pub half: Vec2,
    pub goal_width: f32,
    pub offside: bool,
    /// By tick.
    pub frames: Vec<HashMap<String, Vec3>>,
    pub events: Vec<PitchEvent>,
}

impl Record {
    pub fn of(mut simulation: Simulation, size: Vec2, goal_width: f32, offside: bool) -> Self {
        let frame = |simulation: &Simulation| {
            simulation.bodies().map(|(name, pose)| (name.to_owned(), pose.position.extend(pose.height))).collect()
        };
        let (mut frames, mut events) = (vec![frame(&simulation)], Vec::new());
        while !simulation.is_over() {
            let of_players =
                |event: &PitchEvent| matches!(event.kind, Contact | Touchline | Byline) && event.who != "ball";
            events.extend(simulation.step().iter().filter(|event| !of_players(event)).cloned());
            frames.push(frame(&simulation));
        }
        Self { half: size / 2.0, goal_width, offside, frames, events }
    }

    /// Every breach, as a Law's number and a sentence.
    pub fn breaches(&self) -> Vec<String> {
        let mut found = Vec::new();
        for (index, event) in self.events.iter().enumerate() {
            let mut require = |holds: bool, law: &str| {
                if !holds {
                    found.push(format!("{law} ({} {} at tick {})", event.kind, event.who, event.tick));
                }
            };
            let (before, after) = (&self.events[..index], &self.events[index + 1..]);
            match event.kind {
                kind if RESTARTS.contains(&kind) => self.restart(event, before, after, &mut require),
                Goal | Touchline | Byline => self.crossing(event, before, after, &mut require),
                kind if KICKS.contains(&kind) => self.kick(event, before, after, &mut require),
                Foul => self.foul(event, after, &mut require),
                YellowCard | RedCard => self.card(event, before, after, &mut require),
                _ => {}
            }
        }
        found.extend(self.handling());
        found.extend(self.goal_frames());
        found
    }

    fn scale(&self) -> f32 {
        (self.half.x / 45.0).min(self.half.y / 30.0).min(1.0)
    }

    fn at(&self, name: &str, tick: u64) -> Vec2 {
        self.frames[tick as usize][name].truncate()
    }

    fn players(&self, tick: u64) -> impl Iterator<Item = (&str, Vec2)> {
        let bodies = self.frames[tick as usize].iter().map(|(name, at)| (name.as_str(), at.truncate()));
        bodies.filter(|(name, _)| *name != "ball")
    }

    /// How far inside the penalty area defended by the team that attacks `way`; negative outside it.
    fn inside_area(&self, way: f32, point: Vec2) -> f32 {
        (16.5 * self.scale() - (point.x * way + self.half.x)).min(20.16 * self.scale() - point.y.abs())
    }

    fn restart(
        &self,
        award: &PitchEvent,
        before: &[PitchEvent],
        after: &[PitchEvent],
        require: &mut impl FnMut(bool, &str),
    ) {
        let Some(index) = after.iter().position(|event| is_touch(event) || is_whistle(event)) else { return };
        let kick = &after[index];
        if !is_touch(kick) {
            return require(
                matches!(kick.kind, HalfTime | FullTime) && award.kind != Penalty,
                "9: a call on a dead ball",
            );
        }
        let (ours, spot, ten_yards) = (way(&award.who), kick.at, 9.15 * self.scale());
        require(KICKS.contains(&kick.kind) && way(&kick.who) == ours, "9: the wrong touch restarted play");
        require(spot.distance(award.at) < 0.05, "13: taken from the wrong place");
        let from_corner = self.half - spot.abs();
        match award.kind {
            KickOff => require(spot.length() < 0.05, "8: not on the centre mark"),
            ThrowIn => require(
                from_corner.y.abs() < 0.05 && self.at(&kick.who, kick.tick).y.abs() > self.half.y,
                "15: not from the line",
            ),
            GoalKick => require(spot.x * ours + self.half.x < 5.5 * self.scale() + 0.05, "16: not in the goal area"),
            Corner => require(from_corner.length() < 1.0 && spot.x * ours > 0.0, "17: not in the corner arc"),
            Penalty => require(
                (from_corner.x - 11.0 * self.scale()).abs() < 0.05 && spot.y.abs() < 0.05,
                "14: not on the mark",
            ),
            _ => {}
        }
        for (name, at) in self.players(kick.tick).filter(|(name, _)| *name != kick.who) {
            let (opponent, gap) = (way(name) != ours, at.distance(spot));
            let on_goal_line = (at.x * ours - self.half.x).abs() < 0.4 && at.y.abs() < self.goal_width / 2.0;
            match award.kind {
                KickOff => require(at.x * way(name) <= 0.0 && (!opponent || gap >= ten_yards), "8: out of place"),
                Penalty if opponent && on_goal_line => {}
                Penalty => require(gap >= ten_yards && self.inside_area(-ours, at) <= 0.0, "14: encroaching"),
                _ if !opponent => {}
                ThrowIn => require(gap >= 2.0, "15: too near"),
                GoalKick => require(self.inside_area(ours, at) <= 0.0, "16: in the area"),
                Corner => require(at.distance(self.half * spot.signum()) >= ten_yards + self.scale(), "17: too near"),
                _ => {
                    require(gap >= ten_yards || on_goal_line, "13: too near");
                    require(self.inside_area(ours, spot) < 0.0 || self.inside_area(ours, at) <= 0.0, "13: in the area");
                }
            }
        }
        let Some(next) = after[index + 1..].iter().find(|event| is_touch(event) || is_whistle(event)) else { return };
        require(!is_touch(next) || next.who != kick.who, "13: a second touch");
        let cause = before.iter().rfind(|event| matches!(event.kind, Foul | Offside));
        let indirect =
            award.kind == FreeKick && cause.is_some_and(|cause| cause.kind == Offside || cause.other.is_none());
        let may_score = next.at.x * ours > 0.0 && award.kind != ThrowIn && !indirect;
        require(next.kind != Goal || may_score, "10: a goal straight from the restart");
    }

    fn crossing(
        &self,
        crossing: &PitchEvent,
        before: &[PitchEvent],
        after: &[PitchEvent],
        require: &mut impl FnMut(bool, &str),
    ) {
        let (at, ball) = (crossing.at, self.at("ball", crossing.tick));
        require(ball.abs().cmpgt(self.half).any(), "9: the ball was not out");
        require(crossing.kind != Goal || at.y.abs() < self.goal_width / 2.0, "10: not between the posts");
        let (Some(last), Some(award)) = (crossing.other.as_deref(), after.iter().find(|event| is_whistle(event)))
        else {
            return;
        };
        // A dribbler's touches are not reported, so he may have had one since the last that was.
        let recent = before.iter().rev().filter(|event| is_touch(event)).take(2).any(|touch| touch.who == last);
        require(recent, "9: put out by someone who had not touched it");
        let attackers = at.x.signum();
        let (kind, team) = match crossing.kind {
            Goal => (KickOff, -attackers),
            Touchline => (ThrowIn, -way(last)),
            _ if way(last) == attackers => (GoalKick, -attackers),
            _ => (Corner, attackers),
        };
        require((award.kind, way(&award.who)) == (kind, team), "9: the wrong restart");
        require(kind != ThrowIn || award.at.distance(at) < 1.3, "15: not where it went out");
        require(kind != Corner || award.at.y * at.y > 0.0, "17: the wrong corner");
    }

    /// Offside is judged at each kick, and holds through saves and deflections by the other team.
    fn kick(
        &self,
        kick: &PitchEvent,
        before: &[PitchEvent],
        after: &[PitchEvent],
        require: &mut impl FnMut(bool, &str),
    ) {
        let (ours, tick) = (way(&kick.who), kick.tick - 1);
        let previous = before.iter().rfind(|event| is_touch(event) || is_whistle(event));
        let exempt = !self.offside || previous.is_some_and(|event| matches!(event.kind, ThrowIn | GoalKick | Corner));
        let mut depths: Vec<f32> =
            self.players(tick).filter(|(name, _)| way(name) != ours).map(|(_, at)| at.x * ours).collect();
        depths.sort_by(|a, b| b.total_cmp(a));
        let line = depths[1].max(kick.at.x * ours).max(0.0);
        let rebound = |event: &PitchEvent| matches!(event.kind, Save | Deflection) && way(&event.who) != ours;
        let Some(next) = after.iter().find(|event| (is_touch(event) && !rebound(event)) || is_whistle(event)) else {
            return;
        };
        if next.who == kick.who || next.who == "referee" || next.who == "ball" || way(&next.who) != ours {
            return;
        }
        let beyond = self.at(&next.who, tick).x * ours - line;
        require(!is_touch(next) || exempt || beyond < DOUBT, "11: offside was not given");
        require(next.kind != Offside || (!exempt && beyond > -DOUBT), "11: he was not offside");
    }

    fn foul(&self, foul: &PitchEvent, after: &[PitchEvent], require: &mut impl FnMut(bool, &str)) {
        let Some(award) = after.iter().find(|event| is_whistle(event)) else { return };
        require(way(&award.who) != way(&foul.who), "12: given to the wrong team");
        let Some(victim) = &foul.other else { return require(award.kind == FreeKick, "13: no free kick") };
        // Advantage may have been played for a few seconds first.
        let met = (foul.tick.saturating_sub(200)..=foul.tick)
            .any(|tick| self.at(&foul.who, tick).distance(self.at(victim, tick)) < 2.6);
        require(met && way(victim) != way(&foul.who), "12: a foul with no challenge");
        let in_area = self.inside_area(way(&foul.who), foul.at) > 0.0;
        require(award.kind == if in_area { Penalty } else { FreeKick }, "14: the wrong kick for where it was");
        require(in_area || award.at.distance(foul.at) < 1.5, "13: not where the foul was");
    }

    fn card(
        &self,
        card: &PitchEvent,
        before: &[PitchEvent],
        after: &[PitchEvent],
        require: &mut impl FnMut(bool, &str),
    ) {
        let his = |events: &[PitchEvent], kinds: &[EventKind]| {
            events.iter().any(|event| event.who == card.who && kinds.contains(&event.kind))
        };
        require(his(before, &[Foul, Advantage]), "12: a card with no offence");
        if card.kind == YellowCard {
            return require(!his(before, &[YellowCard]) || his(&after[..1], &[RedCard]), "12: two cautions and no red");
        }
        require(!his(after, &KICKS) && !his(after, &OTHER_TOUCHES), "12: he played on after a red card");
        let restart = after.iter().find(|event| is_touch(event));
        require(
            restart.is_none_or(|kick| !self.frames[kick.tick as usize].contains_key(&card.who)),
            "12: he did not leave",
        );
    }

    /// A ball in play that stays at one height off the ground is in somebody's hands.
    fn handling(&self) -> Vec<String> {
        let (mut found, mut held_for) = (Vec::new(), 0);
        for (tick, pair) in self.frames.windows(2).enumerate().map(|(tick, pair)| (tick as u64 + 1, pair)) {
            let ball = pair[1]["ball"];
            held_for = if ball.z > 0.0 && ball.z == pair[0]["ball"].z { held_for + 1 } else { 0 };
            if held_for < 3 {
                continue;
            }
            let past = &self.events[..self.events.partition_point(|event| event.tick <= tick)];
            let mut story = past.iter().rev().filter(|event| is_touch(event) || is_whistle(event));
            let Some(catch) = story.next().filter(|event| is_touch(event)) else { continue };
            let from = story.find(|event| event.who != catch.who);
            let headed = |pass: &PitchEvent| past.iter().any(|event| event.kind == Header && event.tick == pass.tick);
            let back_pass =
                from.is_some_and(|pass| pass.kind == Pass && way(&pass.who) == way(&catch.who) && !headed(pass));
            let stand_in = past.iter().any(|event| event.kind == RedCard && &event.who[1..] == "1");
            for (broken, law) in [
                (&catch.who[1..] != "1" && !stand_in, "12: handball"),
                (self.inside_area(way(&catch.who), ball.truncate()) < 0.0, "12: handling outside the area"),
                (back_pass, "12: a back-pass picked up"),
                (held_for > 400, "12: held for over eight seconds"),
            ] {
                found.extend(broken.then(|| format!("{law} ({} at tick {tick})", catch.who)));
            }
        }
        found
    }

    /// Nobody gets into a net except across the goal line.
    fn goal_frames(&self) -> Vec<String> {
        let in_net = |at: Vec2| (0.0..1.5).contains(&(at.x.abs() - self.half.x)) && at.y.abs() < self.goal_width / 2.0;
        let through = |tick: u64| {
            let entered = move |&(name, at): &(&str, Vec2)| {
                let was = self.at(name, tick - 1);
                in_net(at) && was.x.abs() > self.half.x && was.y.abs() >= self.goal_width / 2.0
            };
            self.players(tick)
                .filter(entered)
                .map(move |(name, _)| format!("1: through the side netting ({name} at tick {tick})"))
        };
        (1..self.frames.len() as u64).flat_map(through).collect()
    }
}

/// 1 for a player of team A, who attacks +x, and -1 for one of team B.
fn way(name: &str) -> f32 {
    if name.starts_with('A') { 1.0 } else { -1.0 }
}

fn is_touch(event: &PitchEvent) -> bool {
    KICKS.contains(&event.kind) || OTHER_TOUCHES.contains(&event.kind)
}

fn is_whistle(event: &PitchEvent) -> bool {
    RESTARTS.contains(&event.kind)
        || matches!(event.kind, Goal | Touchline | Byline | Foul | Offside | HalfTime | FullTime)
}
