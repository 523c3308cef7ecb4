//! Each pass and shot among a replay's events, and what came of it.

use bevy::math::Vec2;

use crate::record::Replay;
use crate::sim::{BALL, EventKind, PitchEvent};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KickMade {
    /// The kicker's place in the cast.
    pub by: usize,
    pub is_shot: bool,
    pub from: Vec2,
    pub to: Vec2,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// By the team-mate at this place in the cast.
    Received(usize),
    Goal,
    Saved,
    /// Cut out, blocked, put out or called back.
    Lost,
}

/// A kick that is still travelling when the replay ends is left out.
pub(crate) fn kicks(replay: &Replay) -> Vec<KickMade> {
    let events = replay.events();
    let kick = |(index, kick): (usize, &PitchEvent)| {
        let is_shot = kick.kind == EventKind::Shot;
        let by = (is_shot || kick.kind == EventKind::Pass).then(|| replay.place_of(&kick.who))??;
        let mut sequel = events[index + 1..].iter().filter(|event| ends_a_kick(event));
        let end = sequel.next()?;
        // A shot that a keeper gets a hand to may still go in.
        let goal = [Some(end), sequel.next().filter(|_| end.kind == EventKind::Save)].into_iter().flatten();
        let is_ours = |event: &&PitchEvent| event.at.x * replay.header.cast[by].team.attack() > 0.0;
        let goal = goal.filter(|event| event.kind == EventKind::Goal).find(is_ours);
        let fate = match end.kind {
            _ if goal.is_some() => Fate::Goal,
            EventKind::Receive if !is_shot => replay.place_of(&end.who).map_or(Fate::Lost, Fate::Received),
            EventKind::Save if is_shot => Fate::Saved,
            _ => Fate::Lost,
        };
        let on_the_way = events[index + 1..].iter().take_while(|event| !ends_a_kick(event));
        let block = on_the_way
            .filter(|_| fate == Fate::Lost)
            .find(|event| matches!(event.kind, EventKind::Deflection | EventKind::Woodwork));
        Some(KickMade { by, is_shot, from: kick.at, to: goal.or(block).unwrap_or(end).at, fate })
    };
    events.iter().enumerate().filter_map(kick).collect()
}

fn ends_a_kick(event: &PitchEvent) -> bool {
    use EventKind::{
        Byline, Clearance, Control, Foul, FullTime, Goal, HalfTime, Interception, Offside, Pass, Receive, Save, Shot,
        Touchline,
    };
    match event.kind {
        Touchline | Byline => event.who == BALL,
        Receive | Control | Interception | Save | Clearance | Pass | Shot | Goal => true,
        Offside | Foul | HalfTime | FullTime => true,
        _ => false,
    }
}
