//! The changes that the tools make to a drill.

use bevy::math::Vec2;
use touchline_notation::FileError;
use touchline_steering::agent::{Target, Team};

use super::items::Item;
use crate::drill::file::{
    Block, ConeFile, Cue, Disc, DrillFile, Hurdle, Measure, ObstacleFile, PlayerFile, Polygon, Task, Trigger, Wall,
};
use crate::drill::{Drill, MarkPlayer, Move, Order, Pass, Shoot};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    AddPlayer(Team, Vec2),
    PlaceBall(Vec2),
    AddObstacle(ObstacleFile),
    AddTask(Task),
    Move(Item, Vec2),
    Delete(Item),
    /// For the player at this place, after what is drawn already.
    Run(usize, Vec2),
    /// By whoever has the ball after what is drawn already.
    Pass(Target, bool),
    Shoot,
}

impl Drill {
    pub(crate) fn after(&self, edit: &Edit) -> Result<Self, FileError> {
        let chain = self.chain_of_possession();
        if matches!(edit, Edit::Pass(..) | Edit::Shoot) && chain.is_empty() {
            return Err(FileError::new(&self.0.source.label, "nobody has the ball; put it at a player's feet first"));
        }
        let turns = |name: &String, chain: &[String]| chain.iter().filter(|holder| *holder == name).count() as u32;
        let kick = |order: Order| {
            chain.last().map(|holder| Cue {
                when: Trigger::Ready(holder.clone()),
                nth: turns(holder, &chain),
                order,
                ..Cue::default()
            })
        };
        self.edited(|file| match edit {
            Edit::AddPlayer(team, at) => {
                let taken = |number: &u32| {
                    self.0.players.iter().any(|player| {
                        player.name == format!("{team}{number}")
                            || (player.file.team, player.footballer.number) == (*team, *number)
                    })
                };
                let number = (1..).find(|number| !taken(number));
                file.players.push(PlayerFile {
                    name: number.map(|number| format!("{team}{number}")),
                    team: *team,
                    number,
                    at: *at,
                    ..PlayerFile::default()
                });
            }
            Edit::PlaceBall(at) | Edit::Move(Item::Ball, at) => {
                let near = self.0.players.iter().filter(|player| player.file.at.distance(*at) < 2.0);
                let holder = near.min_by_key(|player| player.file.at.distance(*at).to_bits());
                let ball = file.ball.get_or_insert_default();
                ball.at = holder.map_or(*at, |holder| holder.file.at + Vec2::X * holder.file.team.attack() * 0.75);
                ball.holder = holder.map(|holder| holder.name.clone());
            }
            Edit::AddObstacle(obstacle) => file.obstacles.push(obstacle.clone()),
            Edit::AddTask(task) => file.objective.get_or_insert_default().tasks.push(task.clone()),
            Edit::Move(item, to) => {
                self.place_of(*item).into_iter().for_each(|from| self.shift(file, *item, *to, *to - from))
            }
            Edit::Delete(item) => self.delete(file, *item),
            Edit::Run(place, to) => {
                let name = &self.0.players[*place].name;
                // The man on the ball sets off when it reaches him; anyone else, when the last pass is played.
                let (when, nth) = match &chain[..] {
                    [_, .., holder] if holder == name => (Trigger::Receives(name.clone()), turns(name, &chain[1..])),
                    [.., passer, _] => (Trigger::Kicks(passer.clone()), turns(passer, &chain[..chain.len() - 1])),
                    _ => (Trigger::Start, 1),
                };
                file.orders.push(Cue {
                    when,
                    nth,
                    order: Order::Move(Move { to: *to, who: vec![name.clone()], queue: true, by: None }),
                    ..Cue::default()
                });
            }
            Edit::Pass(to, loft) => file.orders.extend(kick(Order::Pass(Pass {
                to: to.clone(),
                who: chain.last().cloned(),
                loft: *loft,
                curl: 0.0,
            }))),
            Edit::Shoot => {
                file.orders.extend(kick(Order::Shoot(Shoot { who: chain.last().cloned(), ..Shoot::default() })))
            }
        })
    }

    fn shift(&self, file: &mut DrillFile, item: Item, to: Vec2, by: Vec2) {
        let tidy = |point: Vec2| ((point + by) * 1000.0).round() / 1000.0;
        match item {
            Item::Player(index) => {
                file.players[index].at = to;
                let held =
                    file.ball.iter_mut().filter(|ball| ball.holder.as_ref() == Some(&self.0.players[index].name));
                held.for_each(|ball| ball.at = tidy(ball.at));
            }
            Item::Obstacle(index) => match &mut file.obstacles[index] {
                ObstacleFile::Disc(Disc { at, .. })
                | ObstacleFile::Block(Block { at, .. })
                | ObstacleFile::Cone(ConeFile { at })
                | ObstacleFile::Hurdle(Hurdle { at, .. }) => *at = to,
                ObstacleFile::Wall(Wall { points, .. }) | ObstacleFile::Polygon(Polygon { points, .. }) => {
                    points.iter_mut().for_each(|point| *point = tidy(*point));
                }
            },
            Item::Task(index) => match file.objective.as_mut().map(|objective| &mut objective.tasks[index]) {
                Some(Task::Reach(zone) | Task::Stop(zone)) => zone.at = to,
                Some(Task::Gate(gate)) => (gate.from, gate.to) = (tidy(gate.from), tidy(gate.to)),
                _ => {}
            },
            Item::Cue(index) => match &mut file.orders[index].order {
                Order::Move(run) => run.to = to,
                Order::Pass(pass) => pass.to = Target::Point(to.x, to.y),
                _ => {}
            },
            Item::Ball => {}
        }
    }

    /// Runs and passes that depend on what is deleted go with it. Anything else that does makes the edit fail.
    fn delete(&self, file: &mut DrillFile, item: Item) {
        match item {
            Item::Player(index) => {
                let name = &self.0.players[index].name;
                // Given names and numbers go by place in the list, so those after him are fixed before they shift.
                for (player, lineup) in file
                    .players
                    .iter_mut()
                    .zip(&self.0.players)
                    .skip(index + 1)
                    .filter(|(player, _)| player.name.is_none())
                {
                    (player.name, player.number) = (Some(lineup.name.clone()), Some(lineup.footballer.number));
                }
                file.players.remove(index);
                file.orders.retain(|cue| !cue.names().any(|named| named == name));
                file.ball.iter_mut().for_each(|ball| drop(ball.holder.take_if(|holder| holder == name)));
            }
            Item::Ball => {
                file.ball = None;
                file.orders.retain(|cue| {
                    matches!(cue.order, Order::Move(_))
                        && matches!(cue.when, Trigger::Start | Trigger::Time(_) | Trigger::Arrives(_))
                });
            }
            Item::Obstacle(index) => drop(file.obstacles.drain(index..=index)),
            Item::Task(index) => {
                file.objective.iter_mut().for_each(|objective| drop(objective.tasks.remove(index)));
                file.objective.take_if(|objective| objective.tasks.is_empty() && objective.measure == Measure::Time);
            }
            Item::Cue(index) => drop(file.orders.remove(index)),
        }
    }
}

impl Cue {
    /// Every player that it mentions.
    fn names(&self) -> impl Iterator<Item = &String> {
        let watched = match &self.when {
            Trigger::Receives(name) | Trigger::Kicks(name) | Trigger::Arrives(name) | Trigger::Ready(name) => {
                Some(name)
            }
            _ => None,
        };
        let object = match &self.order {
            Order::Pass(Pass { to: Target::Player(name), .. }) | Order::Mark(MarkPlayer { target: name, .. }) => {
                Some(name)
            }
            _ => None,
        };
        self.order.who().iter().chain(watched).chain(object)
    }
}
