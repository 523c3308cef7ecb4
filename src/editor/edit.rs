//! The changes that the tools make to a drill.

use bevy::math::Vec2;
use touchline_notation::FileError;
use touchline_steering::agent::{Target, Team};
use touchline_steering::units::Metres;

use super::clipping::Clipping;
use super::items::Item;
use super::shift::Shift;
use super::squad::{self, Newcomers};
use super::steps::{Chain, Step};
use crate::drill::file::{Cue, DrillFile, InFlight, Measure, ObstacleFile, Scenery, Task, Trigger};
use crate::drill::{Drill, Move, Order, Pass, Shoot};

/// A ball put down this near a player is his, and lies this far in front of him.
const WITHIN_REACH: Metres = 2.0;
const AT_HIS_FEET: Metres = 0.75;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    AddPlayer(Team, Vec2),
    /// By the formation's name.
    AddFormation(Team, String),
    PlaceBall(Vec2),
    AddObstacle(ObstacleFile),
    AddScenery(Scenery),
    AddTask(Task),
    Shift(Vec<Item>, Shift),
    MirrorAll(Shift),
    Paste(Box<Clipping>, Shift),
    Delete(Vec<Item>),
    /// The player at this place.
    Rename(usize, String),
    /// For the player at this place, after what is drawn already.
    Run(usize, Vec2),
    /// By whoever has the ball after what is drawn already.
    Pass(Target, bool),
    Shoot,
    /// Whether the kick at this place in the move is played without a touch to control it.
    FirstTime(usize, bool),
    /// Takes a step from one place in the move to another.
    Reorder {
        from: usize,
        to: usize,
    },
}

impl Drill {
    pub(crate) fn after(&self, edit: &Edit) -> Result<Self, FileError> {
        match edit {
            Edit::AddPlayer(team, at) => {
                let mut player = squad::drawn_player(*team, *at);
                Newcomers::to(self).admit(&mut player);
                self.edited(|file| file.players.push(player))
            }
            Edit::AddFormation(team, name) => {
                let players = squad::line_up(self, *team, &self.formation(name)?);
                self.edited(|file| file.players.extend(players))
            }
            Edit::PlaceBall(at) => self.edited(|file| self.place_ball(file, *at)),
            Edit::AddObstacle(obstacle) => self.edited(|file| file.obstacles.push(obstacle.clone())),
            Edit::AddScenery(thing) => self.edited(|file| file.scenery.push(thing.clone())),
            Edit::AddTask(task) => self.edited(|file| file.objective.get_or_insert_default().tasks.push(task.clone())),
            Edit::Shift(items, shift) => self.edited(|file| shift.items(self, file, items)),
            Edit::MirrorAll(shift) => self.edited(|file| shift.everything(self, file)),
            Edit::Paste(clipping, shift) => clipping.paste(self, *shift),
            Edit::Delete(items) => self.edited(|file| self.delete(file, items)),
            Edit::Rename(place, name) => self.edited(|file| squad::rename(self, file, *place, name.trim())),
            Edit::Run(place, to) => {
                let who = vec![self.0.players[*place].name.clone()];
                self.with_step(Order::Move(Move { to: *to, who, queue: true, by: None }))
            }
            Edit::Pass(to, loft) => {
                self.with_step(Order::Pass(Pass { to: to.clone(), loft: *loft, ..Pass::default() }))
            }
            Edit::Shoot => self.with_step(Order::Shoot(Shoot::default())),
            Edit::FirstTime(index, is_first_time) => {
                let mut steps = self.steps();
                steps[*index].cue.when = if *is_first_time { Trigger::Kicks(String::new()) } else { Trigger::Start };
                steps[*index].is_drawn = true;
                self.with_steps(steps, "nobody has the ball by then")
            }
            Edit::Reorder { from, to } => {
                let mut steps = self.steps();
                let step = steps.remove(*from);
                steps.insert(*to, step);
                self.with_steps(steps, "a player would then have to pass to himself")
            }
        }
    }

    fn with_step(&self, order: Order) -> Result<Self, FileError> {
        let why = match self.last_holder() {
            Some(_) => "he has the ball already",
            None => "nobody has the ball; put it at a player's feet first",
        };
        self.with_steps([self.steps(), vec![Step::drawn(order)]].concat(), why)
    }

    /// Fails with `why` if any of them cannot be played.
    fn with_steps(&self, steps: Vec<Step>, why: &str) -> Result<Self, FileError> {
        let (count, cues) = (steps.len(), Chain::new(self, self.first_holder(), &[]).thread(steps));
        if cues.len() < count {
            return Err(FileError::new(&self.0.source.label, why));
        }
        self.edited(|file| file.orders = cues)
    }

    /// Given to another player, the move begins with him, unless that would lose a pass.
    fn place_ball(&self, file: &mut DrillFile, at: Vec2) {
        let near = self.0.players.iter().filter(|player| player.file.at.distance(at) < WITHIN_REACH);
        let holder = near.min_by_key(|player| player.file.at.distance(at).to_bits());
        let ball = file.ball.get_or_insert_default();
        ball.at = holder.map_or(at, |holder| holder.file.at + Vec2::X * holder.file.team.attack() * AT_HIS_FEET);
        ball.holder = holder.map(|holder| holder.name.clone());
        let cues = Chain::new(self, ball.holder.clone(), &[]).thread(self.steps());
        if cues.len() == file.orders.len() {
            file.orders = cues;
        }
    }

    /// Steps that depend on what is deleted go with it, and the rest close up. Anything else that does makes the edit fail.
    fn delete(&self, file: &mut DrillFile, items: &[Item]) {
        let is_deleted = |item: Item| items.contains(&item);
        let gone: Vec<String> = (0..file.players.len())
            .filter(|&index| is_deleted(Item::Player(index)))
            .map(|index| self.0.players[index].name.clone())
            .collect();
        // Given names and numbers go by place in the list, so they are fixed before that changes.
        let first_gone = (0..file.players.len()).find(|&index| is_deleted(Item::Player(index)));
        for (player, lineup) in file.players.iter_mut().zip(&self.0.players).skip(first_gone.unwrap_or(usize::MAX)) {
            if player.name.is_none() {
                (player.name, player.number) = (Some(lineup.name.clone()), Some(lineup.footballer.number));
            }
        }
        remove(&mut file.players, |index| is_deleted(Item::Player(index)));
        remove(&mut file.obstacles, |index| is_deleted(Item::Obstacle(index)));
        remove(&mut file.scenery, |index| is_deleted(Item::Scenery(index)));
        if let Some(objective) = &mut file.objective {
            remove(&mut objective.tasks, |index| is_deleted(Item::Task(index)));
        }
        file.objective.take_if(|objective| objective.tasks.is_empty() && objective.measure == Measure::Time);
        file.ball.take_if(|_| is_deleted(Item::Ball));
        file.ball.iter_mut().for_each(|ball| drop(ball.holder.take_if(|holder| gone.contains(holder))));
        // One that names nobody is for the whole team.
        file.groups.retain(|group| group.who.is_empty() || !group.who.iter().all(|name| gone.contains(name)));
        file.groups.iter_mut().for_each(|group| group.who.retain(|name| !gone.contains(name)));
        if let Some(resume) = &mut file.resume {
            resume.booked.retain(|name| !gone.contains(name));
            resume.last_touch.take_if(|name| gone.contains(name));
            let has_no_kicker = resume.last_touch.is_none();
            resume
                .in_flight
                .take_if(|kick| has_no_kicker || matches!(kick, InFlight::Pass(name) if gone.contains(name)));
        }

        let mut steps = self.steps();
        remove(&mut steps, |index| is_deleted(Item::Cue(index)));
        steps.retain(|step| survives(step, &gone, file.ball.is_some()));
        let holder = file.ball.as_ref().and_then(|ball| ball.holder.clone());
        file.orders = Chain::new(self, holder, &gone).thread(steps);
    }
}

fn remove<T>(list: &mut Vec<T>, is_removed: impl Fn(usize) -> bool) {
    let mut places = 0..;
    list.retain(|_| !places.next().is_some_and(&is_removed));
}

/// A drawn step finds a new trigger, and a drawn pass a new passer. One written by hand cannot.
fn survives(step: &Step, gone: &[String], has_ball: bool) -> bool {
    let mut cue = step.cue.clone();
    if step.is_drawn {
        cue = Cue { order: cue.order, ..Cue::default() };
        if let Order::Pass(Pass { who, .. }) | Order::Shoot(Shoot { who, .. }) = &mut cue.order {
            *who = None;
        }
    }
    let is_without_ball = matches!(cue.order, Order::Move(_))
        && matches!(cue.when, Trigger::Start | Trigger::Time(_) | Trigger::Arrives(_));
    (has_ball || is_without_ball) && cue.names().iter().all(|name| !gone.contains(name))
}
