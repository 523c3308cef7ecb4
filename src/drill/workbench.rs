//! Editing a drill with undo. Every state is a checked drill whose text keeps the file's comments and layout.

use std::path::{Path, PathBuf};

use bevy::math::Vec2;

use super::*;
use crate::files::{self, FileError};
use crate::steering::{Target, Team};

const MOST_UNDOS: usize = 500;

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

#[derive(Clone, Debug)]
pub(crate) struct Workbench {
    drill: Drill,
    undone: Vec<Drill>,
    done: Vec<Drill>,
    /// The text as last opened or saved, and where.
    saved: (String, Option<PathBuf>),
}

impl Workbench {
    /// A drill from the library's own folder is treated as built in, and saved as a copy.
    pub fn new(drill: Drill) -> Self {
        let in_library = |path: &PathBuf| drill.0.library.folder().is_some_and(|folder| path.starts_with(folder));
        let saved = (drill.0.source.text.clone(), drill.0.source.path.clone().filter(|path| !in_library(path)));
        Self { drill, undone: Vec::new(), done: Vec::new(), saved }
    }

    pub fn drill(&self) -> &Drill {
        &self.drill
    }

    pub fn is_unsaved(&self) -> bool {
        self.drill.0.source.text != self.saved.0
    }

    /// Takes `drill` as the next state. With `merge`, one undo takes back this change and the last together.
    pub fn commit(&mut self, drill: Drill, merge: bool) {
        if drill.0.source.text != self.drill.0.source.text {
            let before = std::mem::replace(&mut self.drill, drill);
            self.done.extend((!merge).then_some(before));
            self.done.drain(..self.done.len().saturating_sub(MOST_UNDOS));
            self.undone.clear();
        }
    }

    pub fn undo(&mut self) -> bool {
        self.done.pop().map(|earlier| self.undone.push(std::mem::replace(&mut self.drill, earlier))).is_some()
    }

    pub fn redo(&mut self) -> bool {
        self.undone.pop().map(|later| self.done.push(std::mem::replace(&mut self.drill, later))).is_some()
    }

    /// Saves to the drill's own file. A new drill, or one whose file someone else has changed, gets a new one.
    pub fn save(&mut self, folder: &Path) -> Result<PathBuf, FileError> {
        let ours =
            |path: &PathBuf| !path.exists() || Source::read(path).is_ok_and(|on_disk| on_disk.text == self.saved.0);
        let path = match self.saved.1.clone().filter(ours) {
            Some(path) => path,
            None => files::unused_path(folder, &self.drill.name(), "ron")?,
        };
        let source = &self.drill.0.source;
        files::write(&path, &source.encoding.encode(&source.text))?;
        self.saved = (source.text.clone(), Some(path.clone()));
        Ok(path)
    }
}

impl Drill {
    /// Where `item` is, if it has a place.
    pub(crate) fn place_of(&self, item: Item) -> Option<Vec2> {
        let file = self.file();
        match item {
            Item::Player(index) => file.players.get(index).map(|player| player.at),
            Item::Ball => file.ball.as_ref().map(|ball| ball.at),
            Item::Obstacle(index) => file.obstacles.get(index).map(|obstacle| obstacle.build().centre),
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
            Edit::AddObstacle(obstacle) => file.obstacles.push(*obstacle),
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
