//! Direct control. A `Goal` is held out ahead of the driven player, so the same forces move him as after a click.

use bevy::prelude::*;
use touchline_steering::plugin::{Goal, Roster, Waypoints};
use touchline_steering::units::Fraction;

use crate::football::{Ground, Players, Possession, Referee, Tactics};

/// Of his top speed, when he is not sprinting.
const STEADY_PACE: Fraction = 0.7;

/// There is one while somebody is being driven.
#[derive(Resource, Clone, Copy, Debug)]
pub(crate) struct Driven {
    pub(super) entity: Entity,
    /// Of length one, or zero.
    pub(super) toward: Vec2,
    pub(super) sprint: bool,
}

pub(super) fn lead_driven(
    mut commands: Commands,
    driven: If<Res<Driven>>,
    (roster, ground, players, referee): (Res<Roster>, Res<Ground>, Res<Players>, Res<Referee>),
    possession: Res<Possession>,
    mut tactics: ResMut<Tactics>,
) {
    let Some(body) = roster.members().iter().find(|member| member.entity == driven.entity).map(|member| member.agent)
    else {
        return commands.remove_resource::<Driven>();
    };
    let pace = if driven.sprint { 1.0 } else { STEADY_PACE };
    // A runner holds the speed from which he could just stop on his goal.
    let room_to_stop = |speed: f32| speed * speed / (2.0 * body.max_acceleration());
    let room = if driven.sprint { 2.0 * room_to_stop(body.max_speed) } else { room_to_stop(body.max_speed * pace) };
    let lead = driven.toward * room;
    commands.entity(driven.entity).try_insert((Goal(body.position + lead), Waypoints::default()));
    if let Some(who) = players.find(driven.entity).filter(|&who| ground.has_ball && players.is_playing(who)) {
        tactics.drive(who, driven.toward, pace, &players, &possession, &referee);
    }
}
