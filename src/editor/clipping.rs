//! Part of a drill, copied so that it can be pasted into the same one or another.

use std::collections::HashMap;

use bevy::math::{Rect, Vec2};
use touchline_notation::FileError;

use super::items::Item;
use super::shift::Shift;
use super::squad::Newcomers;
use super::steps::{Chain, Step};
use crate::drill::file::{BallFile, Mover, ObstacleFile, PlayerFile, Scenery, SpareBall, Task};
use crate::drill::{Drill, Order};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Clipping {
    /// Each with his name and number written out.
    players: Vec<PlayerFile>,
    ball: Option<BallFile>,
    obstacles: Vec<ObstacleFile>,
    scenery: Vec<Scenery>,
    tasks: Vec<Task>,
    /// The drawn steps that concern those players alone.
    steps: Vec<Step>,
    /// The middle of it all.
    pub centre: Vec2,
}

impl Clipping {
    /// None if `items` has nothing that stands by itself.
    pub fn of(drill: &Drill, items: &[Item]) -> Option<Self> {
        let (file, mut clipping, mut bounds) = (drill.file(), Self::default(), Rect::EMPTY);
        let mut items = items.to_vec();
        items.sort();
        for item in items.into_iter().filter(|item| !matches!(item, Item::Cue(_))) {
            let Some(place) = drill.place_of(item) else { continue };
            bounds = bounds.union_point(place);
            match item {
                Item::Player(index) => {
                    let lineup = &drill.0.players[index];
                    let (name, number) = (Some(lineup.name.clone()), Some(lineup.footballer.number));
                    clipping.players.push(PlayerFile { name, number, ..lineup.file.clone() });
                }
                Item::Ball => clipping.ball = file.ball.clone(),
                Item::Obstacle(index) => clipping.obstacles.push(file.obstacles[index].clone()),
                Item::Scenery(index) => clipping.scenery.push(file.scenery[index].clone()),
                Item::Task(index) => clipping.tasks.push(file.tasks()[index].clone()),
                Item::Cue(_) => {}
            }
        }
        let is_copied = |name: &String| clipping.players.iter().any(|player| player.name.as_ref() == Some(name));
        let is_theirs = |step: &Step| {
            let is_run = matches!(step.cue.order, Order::Move(_));
            let all_named = || step.cue.clone().names().into_iter().all(|name| is_copied(name));
            step.is_drawn
                && !step.cue.order.who().is_empty()
                && step.cue.order.who().iter().all(is_copied)
                && (is_run || all_named())
        };
        clipping.steps = drill.steps().into_iter().filter(is_theirs).collect();
        clipping.centre = bounds.center();
        bounds.min.is_finite().then_some(clipping)
    }

    /// `drill` with all of it added. A drill has one ball in play, so a second comes as a spare, without its passes.
    pub(super) fn paste(&self, drill: &Drill, shift: Shift) -> Result<Drill, FileError> {
        let (mut copy, mut newcomers, mut names) = (self.clone(), Newcomers::to(drill), HashMap::new());
        for player in &mut copy.players {
            let old_name = player.name.clone().unwrap_or_default();
            names.insert(old_name, newcomers.admit(player));
            shift.player(player);
        }
        let rename = |name: &mut String| *name = names.get(name).cloned().unwrap_or_default();
        copy.obstacles.iter_mut().for_each(|obstacle| shift.obstacle(obstacle));
        copy.scenery.iter_mut().for_each(|thing| shift.scenery(thing));
        for task in &mut copy.tasks {
            shift.task(task);
            if let Some(mover @ Mover::Player(_)) = task.mover_mut() {
                let named = if let Mover::Player(name) = &*mover { names.get(name).cloned() } else { None };
                *mover = named.map_or(Mover::Anyone, Mover::Player);
            }
        }
        if let Some(ball) = &mut copy.ball {
            shift.ball(ball);
            ball.holder = ball.holder.as_ref().and_then(|holder| names.get(holder).cloned());
        }
        let spare = copy.ball.take_if(|_| drill.file().ball.is_some());
        copy.scenery.extend(spare.map(|ball| Scenery::Ball(SpareBall { at: ball.at })));
        for step in &mut copy.steps {
            shift.order(&mut step.cue.order);
            step.cue.names().into_iter().for_each(rename);
        }
        let holder = copy.ball.as_ref().and_then(|ball| ball.holder.clone());
        let peopled = drill.edited(|file| {
            file.players.extend(copy.players);
            file.obstacles.extend(copy.obstacles);
            file.scenery.extend(copy.scenery);
            file.ball = file.ball.take().or(copy.ball);
            copy.tasks.into_iter().for_each(|task| file.objective.get_or_insert_default().tasks.push(task));
        })?;
        let cues = Chain::new(&peopled, holder, &[]).thread(copy.steps);
        // Runs that start at once go first, where they will stay so if the move is put in another order.
        let place = if drill.file().ball.is_some() { 0 } else { drill.file().orders.len() };
        peopled.edited(|file| drop(file.orders.splice(place..place, cues)))
    }
}
