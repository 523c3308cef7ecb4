//! What happened on a tick, as one list that the referee, objectives, replays and output all read.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use touchline_steering::plugin::{Blocked, Clock, CountTick, TickSet, Unreachable};
use touchline_steering::units::Tick;

/// The kinds of [`PitchEvent`]. `docs/command-line.md` says who `who` and `other` are for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EventKind {
    /// A body has wholly left over a touchline.
    Touchline,
    /// A body has wholly left over a byline.
    Byline,
    /// The ball has wholly crossed between the posts and under the bar.
    Goal,
    /// A player has begun to touch another, or an obstacle.
    Contact,
    /// A player's goal is blocked or walled off; he goes as near as he can.
    Unreachable,
    /// The ball was kicked toward a team-mate or a spot.
    Pass,
    /// The ball was kicked at goal.
    Shot,
    /// A pass reached a team-mate.
    Receive,
    /// A loose ball was brought under control.
    Control,
    /// An opponent's pass was cut out.
    Interception,
    /// The ball was taken from a dribbler.
    Tackle,
    /// The ball was headed.
    Header,
    /// A keeper stopped a shot.
    Save,
    /// The ball hit a post or the bar.
    Woodwork,
    /// A kick-off was given.
    KickOff,
    /// A throw-in was given.
    ThrowIn,
    /// A goal kick was given.
    GoalKick,
    /// A corner was given.
    Corner,
    /// A player was offside, and a free kick given.
    Offside,
    /// A half other than the last has ended.
    HalfTime,
    /// The match has ended.
    FullTime,
    /// One of the objective's tasks was done.
    Task,
    /// A player has been penalised: for a challenge on another, or for playing his own restart twice.
    Foul,
    /// A foul was seen, and play was allowed to go on.
    Advantage,
    /// A free kick was given.
    FreeKick,
    /// A penalty was given.
    Penalty,
    /// A player was cautioned.
    YellowCard,
    /// A player was sent off.
    RedCard,
    /// The ball was kicked, headed or punched out of danger.
    Clearance,
    /// The ball came off a player who did not control it, as in a block.
    Deflection,
    /// Others are in a player's way and cannot or will not make room, so he has stopped.
    Blocked,
}

impl std::fmt::Display for EventKind {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.serialize(f)
    }
}

/// One thing that happened.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PitchEvent {
    /// The tick during which it happened.
    pub tick: Tick,
    /// What it was.
    pub kind: EventKind,
    /// The name of the body that did it.
    pub who: String,
    /// A second party, where there is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub other: Option<String>,
    /// Where.
    pub at: Vec2,
}

/// The events of the current tick. Read them in [`TickSet::Record`].
#[derive(Resource, Debug, Default)]
pub struct TickEvents {
    tick: Tick,
    pub(crate) list: Vec<PitchEvent>,
}

impl TickEvents {
    /// The events in the order they happened.
    pub fn iter(&self) -> std::slice::Iter<'_, PitchEvent> {
        self.list.iter()
    }

    pub(crate) fn report(&mut self, kind: EventKind, who: &str, other: Option<&str>, at: Vec2) {
        self.list.push(PitchEvent { tick: self.tick, kind, who: who.to_owned(), other: other.map(str::to_owned), at });
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<TickEvents>().add_observer(report_unreachable).add_observer(report_blocked);
    app.add_systems(FixedUpdate, clear_events.after(CountTick).before(TickSet::Orders));
}

fn clear_events(clock: Res<Clock>, mut events: ResMut<TickEvents>) {
    events.tick = clock.tick;
    events.list.clear();
}

fn report_unreachable(unreachable: On<Unreachable>, names: Query<&Name>, mut events: ResMut<TickEvents>) {
    let name = names.get(unreachable.entity).map_or("", Name::as_str);
    events.report(EventKind::Unreachable, name, None, unreachable.goal);
}

fn report_blocked(blocked: On<Blocked>, names: Query<&Name>, mut events: ResMut<TickEvents>) {
    events.report(EventKind::Blocked, names.get(blocked.entity).map_or("", Name::as_str), None, blocked.at);
}
