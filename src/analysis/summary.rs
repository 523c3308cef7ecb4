//! A match in a few figures, and the parts of it that are worth seeing again.

use std::ops::Range;

use touchline_steering::agent::Team;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use super::effort::Effort;
use super::kicks::{Fate, KickMade, kicks};
use crate::record::Replay;
use crate::sim::{EventKind, PitchEvent};

const BUILD_UP: Seconds = 4.5;
const AFTERMATH: Seconds = 1.5;
/// Chances are added to the goals until there are this many clips.
const ENOUGH_CLIPS: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TeamFigures {
    /// From each touch of theirs to the next touch or the whistle.
    pub on_the_ball: Seconds,
    pub shots: usize,
    pub on_target: usize,
    pub passes: usize,
    pub completed: usize,
    pub tackles: usize,
    pub distance: Metres,
    pub top_speed: MetresPerSecond,
}

impl TeamFigures {
    pub fn of(replay: &Replay, team: Team) -> Self {
        let (cast, events) = (&replay.header.cast, replay.events());
        let is_theirs = |event: &PitchEvent| replay.place_of(&event.who).is_some_and(|place| cast[place].team == team);
        let own: Vec<KickMade> = kicks(replay).into_iter().filter(|kick| cast[kick.by].team == team).collect();
        let count = |is_counted: fn(&KickMade) -> bool| own.iter().filter(|kick| is_counted(kick)).count();
        let players = (0..cast.len()).filter(|&place| cast[place].is_footballer() && cast[place].team == team);
        let efforts: Vec<Effort> = players.map(|place| Effort::of(replay, place)).collect();
        let turns: Vec<&PitchEvent> = events.iter().filter(|event| is_touch(event) || is_whistle(event)).collect();
        let spells = turns.windows(2).filter(|pair| is_touch(pair[0]) && is_theirs(pair[0]));
        Self {
            on_the_ball: spells.map(|pair| replay.time_of(pair[1]) - replay.time_of(pair[0])).sum(),
            shots: count(|kick| kick.is_shot),
            on_target: count(|kick| kick.is_shot && kick.fate != Fate::Lost),
            passes: count(|kick| !kick.is_shot),
            completed: count(|kick| matches!(kick.fate, Fate::Received(_))),
            tackles: events.iter().filter(|event| event.kind == EventKind::Tackle && is_theirs(event)).count(),
            distance: efforts.iter().map(|effort| effort.distance).sum(),
            top_speed: efforts.iter().map(|effort| effort.top_speed).fold(0.0, f32::max),
        }
    }
}

fn is_touch(event: &PitchEvent) -> bool {
    use EventKind::{Clearance, Control, Interception, Pass, Receive, Save, Shot, Tackle};
    matches!(event.kind, Pass | Shot | Clearance | Receive | Control | Interception | Tackle | Save)
}

fn is_whistle(event: &PitchEvent) -> bool {
    use EventKind::{Corner, FreeKick, FullTime, GoalKick, KickOff, Penalty, ThrowIn};
    matches!(event.kind, KickOff | ThrowIn | GoalKick | Corner | FreeKick | Penalty | FullTime)
}

/// From a little before `time` to a little after.
pub(crate) fn clip_round(time: Seconds, replay: &Replay) -> Range<Seconds> {
    (time - BUILD_UP).max(0.0)..(time + AFTERMATH).min(replay.duration())
}

/// Every goal, and the best of the chances, in order.
pub(crate) fn highlights(replay: &Replay) -> Vec<Range<Seconds>> {
    let times = |kind: EventKind| replay.events_until(f32::INFINITY, kind).map(|event| replay.time_of(event));
    let mut moments: Vec<Seconds> = times(EventKind::Goal).collect();
    for chance in [EventKind::Woodwork, EventKind::Save, EventKind::Shot].into_iter().flat_map(times) {
        if moments.len() < ENOUGH_CLIPS && moments.iter().all(|moment| (moment - chance).abs() > BUILD_UP + AFTERMATH) {
            moments.push(chance);
        }
    }
    moments.sort_by(f32::total_cmp);
    moments.into_iter().map(|moment| clip_round(moment, replay)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::Simulation;

    #[test]
    fn a_pass_and_a_goal_are_counted_for_their_team_and_the_goal_is_the_one_highlight() {
        let text = r#"(players: [(name: "P", at: (30, 8), accuracy: 1), (name: "S", at: (42, 0), accuracy: 1, control: 1),
            (team: B, at: (-20, 0))], ball: (at: (30.6, 8), holder: "P"),
            orders: [(when: Time(5), order: Pass(to: Player("S"))), (when: Ready("S"), order: Shoot(aim: 0))])"#;
        let replay = Replay::record(&mut Simulation::new(&text.parse().unwrap()), 600);
        let (ours, theirs) = (TeamFigures::of(&replay, Team::A), TeamFigures::of(&replay, Team::B));
        assert_eq!([ours.passes, ours.completed, ours.shots, ours.on_target], [1; 4]);
        assert!(ours.on_the_ball > 0.5 && theirs == TeamFigures::default());
        let goal = replay.time_of(replay.events_until(12.0, EventKind::Goal).next().unwrap());
        assert!(matches!(&highlights(&replay)[..], [clip] if clip.contains(&goal) && clip.contains(&5.0)));
    }
}
