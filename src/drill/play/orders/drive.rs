//! Taking direct control of a player, and giving it up.

use bevy::prelude::*;

use super::address::{Refusal, absent};
use crate::drill::file::Drive;
use crate::drill::play::driving::Driven;
use crate::drill::play::scene::Scene;
use crate::football::{Players, Tactics};

pub(super) fn drive(
    InRef(order): InRef<Drive>,
    mut commands: Commands,
    (scene, players): (Res<Scene>, Res<Players>),
    driven: Option<Res<Driven>>,
    mut tactics: ResMut<Tactics>,
) -> Result<(), Refusal> {
    let who = scene.entity(&order.who).and_then(|entity| players.find(entity));
    let who = who.filter(|&who| players.is_playing(who)).ok_or_else(|| absent(&order.who))?;
    if scene.drill.0.players.iter().any(|player| player.name == order.who && player.file.decides.is_some()) {
        return Err(format!("{} makes his own decisions.", order.who));
    }
    let before = driven.and_then(|driven| players.find(driven.entity));
    if before != Some(who) {
        before.into_iter().for_each(|before| tactics.stop_driving(before));
        tactics.order_run(who, &players);
    } else if order.toward != Vec2::ZERO {
        tactics.call_off_chase(who);
    }
    let toward = order.toward.normalize_or_zero();
    commands.insert_resource(Driven { entity: players[who].entity, toward, sprint: order.sprint });
    Ok(())
}

pub(super) fn let_go(
    mut commands: Commands,
    driven: Option<Res<Driven>>,
    players: Res<Players>,
    mut tactics: ResMut<Tactics>,
) -> Result<(), Refusal> {
    driven.and_then(|driven| players.find(driven.entity)).into_iter().for_each(|who| tactics.stop_driving(who));
    commands.remove_resource::<Driven>();
    Ok(())
}
