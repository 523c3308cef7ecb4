//! The things on the pitch that can be picked up, and where they are.

use bevy::math::{Rect, Vec2};
use touchline_steering::agent::Target;

use crate::drill::file::Scenery;
use crate::drill::{Drill, Move, Order, Pass};

/// Something on the pitch that can be picked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Item {
    Player(usize),
    Ball,
    /// The end of a run, or of a pass to a spot.
    Cue(usize),
    Obstacle(usize),
    Scenery(usize),
    Task(usize),
}

impl Drill {
    /// Where `item` is, if it has a place.
    pub(crate) fn place_of(&self, item: Item) -> Option<Vec2> {
        let file = self.file();
        match item {
            Item::Player(index) => file.players.get(index).map(|player| player.at),
            Item::Ball => file.ball.as_ref().map(|ball| ball.at),
            Item::Obstacle(index) => file.obstacles.get(index)?.places().first().copied(),
            Item::Scenery(index) => file.scenery.get(index).map(Scenery::at),
            Item::Task(index) => file.tasks().get(index)?.place(),
            Item::Cue(index) => match file.orders.get(index)?.order {
                Order::Move(Move { to, .. }) => Some(to),
                Order::Pass(Pass { to: Target::Point(x, y), .. }) => Some(Vec2::new(x, y)),
                _ => None,
            },
        }
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = Item> + use<> {
        let file = self.file();
        let bodies = (0..file.players.len()).map(Item::Player).chain(file.ball.is_some().then_some(Item::Ball));
        let props = (0..file.obstacles.len()).map(Item::Obstacle).chain((0..file.scenery.len()).map(Item::Scenery));
        bodies.chain((0..file.orders.len()).map(Item::Cue)).chain(props).chain((0..file.tasks().len()).map(Item::Task))
    }

    pub(crate) fn items_in(&self, area: Rect) -> Vec<Item> {
        self.items().filter(|&item| self.place_of(item).is_some_and(|place| area.contains(place))).collect()
    }

    /// `items`, and the steps that the players among them take.
    pub(crate) fn with_their_steps(&self, items: &[Item]) -> Vec<Item> {
        let is_among = |name: &String| {
            items.iter().any(|item| matches!(item, Item::Player(place) if self.0.players[*place].name == *name))
        };
        let is_theirs = |item: &Item| matches!(item, Item::Cue(index) if self.file().orders[*index].order.who().iter().any(is_among));
        self.items().filter(|item| items.contains(item) || is_theirs(item)).collect()
    }
}
