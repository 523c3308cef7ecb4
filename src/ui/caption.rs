//! The caption that says what has just happened.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::units::Seconds;

use super::widgets;
use crate::record::Replay;
use crate::sim::{BALL, EventKind, PitchEvent};

const SHOWN_FOR: Seconds = 2.2;
/// The most recent events that are looked through.
const RECENT: usize = 200;

pub(super) struct Caption {
    pub text: String,
    pub is_big: bool,
    /// A place on the pitch to put a ring round.
    pub ring: Option<Vec2>,
    /// If it is of a goal, who has scored and how long ago.
    pub goal: Option<(Team, Seconds)>,
}

/// The latest thing worth saying at `now`. A goal or a whistle outranks the rest, and stays up until the restart.
pub(super) fn caption(replay: &Replay, now: Seconds) -> Option<Caption> {
    let past = &replay.events()[..replay.events().partition_point(|event| replay.time_of(event) <= now + 0.02)];
    // With no rules, the only stoppages are between the kicks of a shoot-out, and the news is how the last one went.
    let stoppage = replay.stoppage_at(now).filter(|_| replay.ground.rules.is_some());
    let since = stoppage.map_or(now - SHOWN_FOR, |stoppage| stoppage.start - 0.1);
    let is_recent = |event: &&PitchEvent| replay.time_of(event) > since;
    // A referee has words of his own for a crossing, and an objective says so if one ends it.
    let refereed = replay.ground.rules.is_some() || replay.ground.objective.is_some();
    let recent = past.iter().rev().take(RECENT).take_while(is_recent).filter(|event| !(refereed && is_crossing(event)));
    // The final whistle stays up for good, whatever happens after it.
    let recent = replay.events_until(now + 0.02, EventKind::FullTime).chain(recent);
    let (event, text) =
        recent.filter_map(|event| Some((event, headline(event, replay)?))).min_by_key(|(event, _)| rank(event))?;
    let ring =
        (is_crossing(event) || matches!(event.kind, EventKind::Unreachable | EventKind::Blocked)).then_some(event.at);
    let scorers = if event.at.x > 0.0 { Team::A } else { Team::B };
    let goal = (event.kind == EventKind::Goal).then(|| (scorers, now - replay.time_of(event)));
    Some(Caption { text, is_big: rank(event) <= 1, ring, goal })
}

fn is_crossing(event: &PitchEvent) -> bool {
    matches!(event.kind, EventKind::Touchline | EventKind::Byline)
}

/// Lower is more important.
fn rank(event: &PitchEvent) -> u8 {
    match event.kind {
        EventKind::Goal | EventKind::HalfTime | EventKind::FullTime | EventKind::Penalty => 0,
        EventKind::RedCard => 1,
        EventKind::YellowCard => 2,
        EventKind::Foul | EventKind::Offside => 3,
        _ => 4,
    }
}

fn headline(event: &PitchEvent, replay: &Replay) -> Option<String> {
    let who = if event.who == BALL { "The ball" } else { &event.who };
    let has_a_name = |name: &str| replay.place_of(name).is_some_and(|place| replay.header.cast[place].has_a_name());
    Some(match (event.kind, &event.other) {
        (EventKind::Goal, Some(scorer)) if replay.is_own_goal(event) => format!("Own goal by {scorer}"),
        (EventKind::Goal, Some(scorer)) if has_a_name(scorer) => format!("GOAL!  {scorer}"),
        (EventKind::Goal, _) => "GOAL!".to_owned(),
        (EventKind::Penalty, _) if replay.ground.rules.is_some() => "Penalty!".to_owned(),
        (EventKind::Touchline | EventKind::Byline, _) => format!("{who} crossed the {}", event.kind),
        (EventKind::Unreachable, _) => format!("{who} cannot get there, and goes as near as he can"),
        (EventKind::Blocked, _) => format!("{who} cannot get past, and waits for a way to open"),
        (EventKind::Woodwork, _) => "Off the woodwork!".to_owned(),
        (EventKind::Save, _) => "Saved!".to_owned(),
        (EventKind::KickOff, _) => "Kick-off".to_owned(),
        (EventKind::ThrowIn, _) => "Throw-in".to_owned(),
        (EventKind::Foul, Some(victim)) => format!("Free kick: {who} fouled {victim}"),
        (EventKind::Foul, None) => format!("Free kick: {who} played it twice"),
        (EventKind::Offside, _) => format!("{who} is offside"),
        (EventKind::Advantage, _) => "Advantage: play on".to_owned(),
        (EventKind::YellowCard, _) => format!("Yellow card for {who}"),
        (EventKind::RedCard, _) => format!("Red card for {who}"),
        (EventKind::HalfTime, _) => "Half time: change ends".to_owned(),
        (EventKind::GoalKick | EventKind::Corner | EventKind::FullTime, _) => widgets::spoken(&event.kind.to_string()),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::Simulation;
    use crate::record::Recorder;

    #[test]
    fn full_time_stays_up_when_players_bump_into_each_other_afterwards() {
        let text = r#"(players: [(at: (-9, 9)), (at: (0, 9))], ball: (), rules: (halves: 1, half_time: 1, kick_off: false),
            orders: [(order: Behave(who: "A1", behavior: Seek(target: Player("A2"))))])"#;
        let mut simulation = Simulation::new(&text.parse().unwrap());
        let mut recorder = Recorder::of(&simulation, 10_000);
        for _ in 0..500 {
            simulation.step();
            recorder.follow(&mut simulation);
        }
        let replay = recorder.replay();
        assert_eq!(replay.events().last().unwrap().kind, EventKind::Contact);
        assert_eq!(caption(replay, 10.0).unwrap().text, "Full time");
    }
}
