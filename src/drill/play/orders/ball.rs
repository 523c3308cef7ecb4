//! Orders about the ball: kicking it, fetching it, and marking those who might get it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};
use touchline_steering::plugin::{Goal, Waypoints};

use super::address::{Refusal, absent};
use crate::drill::file::{Fetch, MarkPlayer, Order, Pass, Shoot};
use crate::drill::play::scene::Scene;
use crate::football::{self, Aim, Ground, Kick, Lift, Players, Possession, Referee, Role, Tactics, Who};
use crate::limits::quantity;

/// The football as an order finds it.
#[derive(SystemParam)]
pub(crate) struct Game<'w> {
    pub scene: Res<'w, Scene>,
    pub ground: Res<'w, Ground>,
    pub players: Res<'w, Players>,
    pub possession: Res<'w, Possession>,
    pub referee: Res<'w, Referee>,
}

impl Game<'_> {
    /// Who would take a pass or a shot, and what he would be told.
    pub fn kick_for(&self, order: &Order) -> Result<(Who, Kick), Refusal> {
        let kicker = self.on_the_ball(order.who().first().map(String::as_str))?;
        let (aim, loft, curl) = match order {
            Order::Pass(Pass { to: Target::Player(name), loft, curl, .. }) => {
                (Aim::Mate(self.place(name)?), loft, curl)
            }
            Order::Pass(Pass { to: Target::Point(x, y), loft, curl, .. }) if (x + y).is_finite() => {
                let spot = Vec2::new(*x, *y);
                (
                    if self.scene.drill.file().is_in_small_goal(spot) { Aim::Net(spot) } else { Aim::Spot(spot) },
                    loft,
                    curl,
                )
            }
            Order::Shoot(Shoot { aim, loft, curl, .. }) => (Aim::Goal(aim.filter(|aim| aim.is_finite())), loft, curl),
            _ => return Err("A pass goes to a player or a point.".to_owned()),
        };
        if aim == Aim::Mate(kicker) {
            return Err("He cannot pass to himself.".to_owned());
        }
        quantity("curl").check(f64::from(*curl)).map_err(|why| format!("curl {why}"))?;
        // Only a ball in the air can bend.
        let lift = match aim {
            _ if *loft => Lift::Lofted,
            _ if *curl == 0.0 => Lift::Low,
            Aim::Goal(_) => Lift::Whipped,
            _ => Lift::Lofted,
        };
        Ok((kicker, Kick { aim, lift, curl: curl.to_radians() }))
    }

    /// The player named, or with no name whoever of team A would play the ball next.
    pub fn on_the_ball(&self, name: Option<&str>) -> Result<Who, Refusal> {
        match name {
            _ if !self.ground.has_ball => Err("There is no ball here.".to_owned()),
            Some(name) => self.place(name),
            None => football::kicker(Team::A, &self.players, &self.possession, &self.referee)
                .ok_or_else(|| "Team A has nobody to play the ball.".to_owned()),
        }
    }

    fn place(&self, name: &str) -> Result<Who, Refusal> {
        let who = self.scene.entity(name).and_then(|entity| self.players.find(entity));
        who.filter(|&who| self.players.is_playing(who)).ok_or_else(|| absent(name))
    }
}

pub(super) fn kick(InRef(order): InRef<Order>, game: Game, mut tactics: ResMut<Tactics>) -> Result<(), Refusal> {
    let (kicker, kick) = game.kick_for(order)?;
    tactics.order_kick(kicker, kick);
    Ok(())
}

pub(super) fn fetch(
    InRef(order): InRef<Fetch>,
    mut commands: Commands,
    game: Game,
    mut tactics: ResMut<Tactics>,
) -> Result<(), Refusal> {
    let fetcher = game.on_the_ball(order.who.as_deref())?;
    cancel_run(&mut commands, game.players[fetcher].entity);
    tactics.order_fetch(fetcher);
    Ok(())
}

pub(super) fn mark(
    InRef(order): InRef<MarkPlayer>,
    mut commands: Commands,
    game: Game,
    mut tactics: ResMut<Tactics>,
) -> Result<(), Refusal> {
    let (players, opponent) = (&game.players, game.place(&order.target)?);
    let spare = |who: Who| players[who].kind.role != Some(Role::Keeper) && game.possession.holder() != Some(who);
    let marker = match &order.who {
        Some(name) => game.place(name)?,
        None => {
            players.nearest(Team::A, players[opponent].body.position, spare).ok_or("There is nobody to mark him.")?
        }
    };
    cancel_run(&mut commands, players[marker].entity);
    tactics.order_mark(marker, opponent);
    Ok(())
}

fn cancel_run(commands: &mut Commands, player: Entity) {
    commands.entity(player).try_remove::<Goal>().try_insert(Waypoints::default());
}
