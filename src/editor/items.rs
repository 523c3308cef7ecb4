//! The things on the pitch that can be picked up, and where they are.

use bevy::math::Vec2;
use touchline_steering::agent::{Target, Team};

use crate::drill::{Drill, Move, Order, Pass};

/// Something on the pitch that can be picked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Player(usize),
    Ball,
    Obstacle(usize),
    Task(usize),
    /// The end of a run, or of a pass to a spot.
    Cue(usize),
}

impl Drill {
    /// Where `item` is, if it has a place.
    pub(crate) fn place_of(&self, item: Item) -> Option<Vec2> {
        let file = self.file();
        match item {
            Item::Player(index) => file.players.get(index).map(|player| player.at),
            Item::Ball => file.ball.as_ref().map(|ball| ball.at),
            Item::Obstacle(index) => file.obstacles.get(index)?.places().first().copied(),
            Item::Task(index) => file.objective.as_ref()?.tasks.get(index)?.place(),
            Item::Cue(index) => match file.orders.get(index)?.order {
                Order::Move(Move { to, .. }) => Some(to),
                Order::Pass(Pass { to: Target::Point(x, y), .. }) => Some(Vec2::new(x, y)),
                _ => None,
            },
        }
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = Item> + use<> {
        let file = self.file();
        let (tasks, players) = (
            file.objective.as_ref().map_or(0, |objective| objective.tasks.len()),
            (0..file.players.len()).map(Item::Player),
        );
        let props = (0..file.obstacles.len()).map(Item::Obstacle).chain((0..tasks).map(Item::Task));
        players
            .chain(file.ball.is_some().then_some(Item::Ball))
            .chain((0..file.orders.len()).map(Item::Cue))
            .chain(props)
    }

    /// Where the player at `place` is once the runs drawn for him are done.
    pub(crate) fn end_of_runs(&self, place: usize) -> Vec2 {
        let player = &self.0.players[place];
        let runs = self
            .file()
            .orders
            .iter()
            .filter_map(|cue| if let Order::Move(run) = &cue.order { Some(run) } else { None });
        let mut own = runs.filter(|run| run.who.contains(&player.name)).map(|run| run.to);
        own.next_back().or(player.file.waypoints.last().copied()).or(player.file.goal).unwrap_or(player.file.at)
    }

    /// Who has the ball, in turn, as the passes drawn so far are played.
    pub(crate) fn chain_of_possession(&self) -> Vec<String> {
        let mut chain: Vec<String> = self.file().ball.iter().filter_map(|ball| ball.holder.clone()).collect();
        for cue in &self.file().orders {
            match &cue.order {
                Order::Pass(Pass { to: Target::Player(name), .. }) => chain.push(name.clone()),
                Order::Pass(Pass { to: Target::Point(x, y), .. }) => {
                    let team = self
                        .0
                        .players
                        .iter()
                        .find(|player| Some(&player.name) == chain.last())
                        .map_or(Team::A, |passer| passer.file.team);
                    let mates = self
                        .0
                        .players
                        .iter()
                        .enumerate()
                        .filter(|(_, player)| player.file.team == team && Some(&player.name) != chain.last());
                    let nearest =
                        mates.min_by_key(|(place, _)| self.end_of_runs(*place).distance(Vec2::new(*x, *y)).to_bits());
                    chain.extend(nearest.map(|(_, player)| player.name.clone()));
                }
                _ => {}
            }
        }
        chain
    }
}
