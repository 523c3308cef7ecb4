//! Setting the football up for a scene whose bodies have been spawned.

use bevy::prelude::*;
use touchline_steering::plugin::{Perception, Roster};
use touchline_steering::units::{Radians, Seconds};

use super::ball::Flight;
use super::ground::Ground;
use super::laws::{Pending, Referee, Sight};
use super::players::{Footballer, Players};
use super::setup::{Instructions, ShootoutRules};
use super::shootout::Shootout;
use super::skills::Possession;
use super::tactics::Tactics;
use crate::sim::TrackedBall;

/// How a scene's football begins.
pub(crate) struct Opening {
    pub ground: Ground,
    pub instructions: [Instructions; 2],
    pub holder: Option<Entity>,
    pub curl: Radians,
    pub seed: u64,
    pub earlier: Earlier,
    pub shootout: Option<ShootoutRules>,
}

/// What still counts from play before the scene began.
#[derive(Default)]
pub(crate) struct Earlier {
    pub restart: Option<Pending>,
    pub booked: Vec<Entity>,
    pub last_touch: Option<Entity>,
    /// Whom the ball is on its way to, if it is a pass.
    pub receiver: Option<Entity>,
    pub is_shot: bool,
}

/// The roster must be up to date.
pub(crate) fn start(world: &mut World, opening: Opening) {
    let Opening { ground, instructions, holder, curl, seed, earlier, shootout } = opening;
    let mut players = Players::default();
    players.observe(world.resource::<Roster>(), &ground.constants, |entity| world.get::<Footballer>(entity).copied());
    let holder = holder.and_then(|holder| players.find(holder));
    let (mut referee, obstacles) = (Referee::new(seed), &world.resource::<Perception>().obstacles);
    let ball = Flight { curl, ..world.resource::<TrackedBall>().0.as_ref().map(Flight::from).unwrap_or_default() };
    let [last_touch, receiver] = [earlier.last_touch, earlier.receiver].map(|entity| players.find(entity?));
    let booked = earlier.booked.iter().filter_map(|&entity| players.find(entity)).collect();
    let sight = Sight { ground: &ground, players: &players, obstacles, ball, holder, now: 0.0, dt: 0.0 };
    referee.begin(earlier.restart, last_touch, booked, &sight);

    let mut possession = Possession::new(ball, holder, seed.wrapping_add(1));
    let mut tactics = Tactics::new(instructions, &players, holder, seed.wrapping_add(2));
    if let Some(toucher) = last_touch.filter(|_| referee.is_open()) {
        possession.take_up(toucher, receiver, earlier.is_shot, &players, &ground);
        tactics.take_up(players[toucher].team, receiver);
    }
    match shootout.map(|rules| Shootout::begin(rules, seed.wrapping_add(3), &sight, &mut referee, &mut tactics)) {
        Some(shootout) => world.insert_resource(shootout),
        None => drop(world.remove_resource::<Shootout>()),
    }
    world.insert_resource(possession);
    world.insert_resource(tactics);
    world.insert_resource(referee);
    world.insert_resource(players);
    world.insert_resource(ground);
    take_stock(world, 0.0);
}

/// Brings the football up to date with the roster, between ticks.
pub(crate) fn take_stock(world: &mut World, now: Seconds) {
    let ground = *world.resource::<Ground>();
    world.resource_scope(|world, mut players: Mut<Players>| {
        let roster = world.resource::<Roster>();
        players.observe(roster, &ground.constants, |entity| world.get::<Footballer>(entity).copied());
        let ball = world.resource::<TrackedBall>().0.as_ref().map(Flight::from);
        world.resource_mut::<Possession>().observe(ball, &ground, &players, now);
        world.resource_mut::<Tactics>().enlist(&players);
    });
}
