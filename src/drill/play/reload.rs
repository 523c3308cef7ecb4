//! Taking up a changed drill without moving anybody.

use bevy::prelude::*;
use bevy_rapier2d::prelude::Restitution;
use touchline_steering::agent::Team;
use touchline_steering::plugin::{
    Clock, Elevation, Goal, Group, Heading, Integration, Mass, Radius, Velocity, Waypoints,
};

use super::attempt::Attempt;
use super::deciding::{Thinking, set_playbook};
use super::queue::Orders;
use super::scene::{Scene, Sent};
use super::spawn::{lay_out_ground, set_objective, set_run, start, take_stock};
use super::trainer::Trainer;
use crate::drill::file::{Drill, Form, Tuning};
use crate::football::Tactics;
use crate::sim::Score;

/// Changes the drill being played to `drill`, leaving everyone where he is.
///
/// Only what differs between the two is touched, so a goal or a slider set by hand outlives an unrelated edit.
pub fn reload(world: &mut World, drill: &Drill) {
    let Some(old) = world.get_resource::<Scene>().map(|scene| scene.drill.clone()) else { return start(world, drill) };
    let roles = |drill: &Drill| drill.cast().into_iter().map(|actor| (actor.name, actor.team)).collect::<Vec<_>>();
    let under_way = world.resource::<Clock>().tick > 0;
    if roles(&old) == roles(drill)
        && old.tick_rate() == drill.tick_rate()
        && old.file().shootout == drill.file().shootout
    {
        update_in_place(world, &old, drill);
    } else {
        recast(world, &old, drill);
    }
    take_stock(world);
    if let Some(mut attempt) = world.get_resource_mut::<Attempt>() {
        attempt.spoiled |= (under_way
            || attempt.clicks > 0
            || old.0.players != drill.0.players
            || old.file().ball != drill.file().ball)
            && old.0.fingerprint != drill.0.fingerprint;
    }
}

/// A drill before and after a save that left its cast as it was.
struct Change {
    old: Drill,
    new: Drill,
}

fn update_in_place(world: &mut World, old: &Drill, new: &Drill) {
    world.resource_mut::<Scene>().drill = new.clone();
    world.insert_resource(new.ground());
    let change = Change { old: old.clone(), new: new.clone() };
    world.run_system_cached_with(update_teams, &change).ok();
    world.run_system_cached_with(update_players, &change).ok();
    world.run_system_cached_with(update_numbers, &change).ok();
    world.run_system_cached(update_ball).ok();
    let (was, is) = (old.file(), new.file());
    if (was.pitch, &was.obstacles, &was.areas, &was.objective) != (is.pitch, &is.obstacles, &is.areas, &is.objective) {
        lay_out_ground(world);
    }
    if (&was.orders, &was.objective) != (&is.orders, &is.objective) {
        set_objective(world);
    }
    world.run_system_cached_with(update_groups, &change).ok();
}

fn update_groups(
    InRef(change): InRef<Change>,
    mut commands: Commands,
    mut scene: ResMut<Scene>,
    mut orders: ResMut<Orders>,
) {
    let (was, is) = (&change.old.file().groups, &change.new.file().groups);
    let is_deleted = |sent: &mut Sent| was.contains(&sent.order) && !is.contains(&sent.order);
    scene.groups.extract_if(.., is_deleted).for_each(|sent| commands.entity(sent.group).despawn());
    orders.send_groups(is.iter().filter(|group| !was.contains(group)));
}

/// The orders that would send each formation on as it is, with those of its members who are in `new`.
fn standing_groups(world: &World, old: &Drill, new: &Drill) -> Vec<Form> {
    let stays = |name: &String| new.0.players.iter().any(|player| player.name == *name);
    let is_deleted = |order: &Form| old.file().groups.contains(order) && !new.file().groups.contains(order);
    let standing = |sent: &Sent| {
        let names = world.get::<Group>(sent.group)?.members().filter_map(|member| world.get::<Name>(member));
        let who: Vec<String> = names.map(Name::to_string).filter(stays).collect();
        (!who.is_empty() && !is_deleted(&sent.order)).then(|| Form { who, ..sent.order.clone() })
    };
    world.resource::<Scene>().groups.iter().filter_map(standing).collect()
}

fn update_teams(InRef(change): InRef<Change>, mut scene: ResMut<Scene>, mut tactics: ResMut<Tactics>) {
    let (was, is) = (change.old.file(), change.new.file());
    for team in [Team::A, Team::B] {
        if was.instructions(team) != is.instructions(team) {
            tactics.instruct(team, is.instructions(team));
        }
        let [before, after] = [was, is].map(|file| file.squad(team).map(|squad| squad.formation.clone()));
        if before != after {
            scene.formations[team as usize] = after;
        }
    }
}

fn update_players(
    InRef(Change { old, new }): InRef<Change>,
    mut commands: Commands,
    scene: Res<Scene>,
    thinkers: Query<&Thinking>,
) {
    // A formation changed from the touchline outlives a save that leaves the team as it was.
    let lineup = |drill: &Drill| drill.0.players.iter().map(|player| player.footballer).collect::<Vec<_>>();
    let relined = lineup(old) != lineup(new);
    for (place, &entity) in scene.players.iter().enumerate() {
        let (was, is) = (&old.0.players[place], &new.0.players[place]);
        let Ok(mut player) = commands.get_entity(entity) else { continue };
        player.insert(Integration(is.file.integrator));
        if relined {
            player.insert(is.footballer);
        }
        if (was.file.goal, &was.file.waypoints) != (is.file.goal, &is.file.waypoints) {
            set_run(&mut player, &is.file);
        }
        if was.file.decides != is.file.decides {
            match (thinkers.get(entity), &is.file.decides) {
                (Ok(thinking), Some(playbook)) => _ = player.insert(thinking.revised(playbook.clone())),
                _ => set_playbook(&mut player, &is.file),
            }
        }
    }
}

fn update_numbers(InRef(Change { old, new }): InRef<Change>, scene: Res<Scene>, mut trainer: Trainer) {
    for (place, &entity) in scene.players.iter().enumerate() {
        let (was, is) = (&old.0.players[place], &new.0.players[place]);
        take_up_tuning(&mut trainer, entity, was.tuning, is.tuning);
        if was.file.behavior != is.file.behavior {
            trainer.set_behavior(entity, &is.file.behavior);
        }
    }
    for (place, &entity) in scene.flocks.iter().enumerate() {
        let (was, is) = (&old.file().flocks[place], &new.file().flocks[place]);
        take_up_tuning(&mut trainer, entity, old.0.flocks[place].1, new.0.flocks[place].1);
        if was.behavior != is.behavior {
            trainer.set_behavior(entity, &is.behavior);
        }
        if was.goal != is.goal {
            trainer.send_flock(entity, is.goal);
        }
    }
}

fn take_up_tuning(trainer: &mut Trainer, entity: Entity, was: Tuning, is: Tuning) {
    let live = trainer.tuning(entity).unwrap_or(is);
    let value = |index: usize| if was.0[index] == is.0[index] { live.0[index] } else { is.0[index] };
    trainer.retune(entity, Tuning(std::array::from_fn(value)));
}

fn update_ball(scene: Res<Scene>, mut bodies: Query<(&mut Mass, &mut Radius, &mut Restitution)>) {
    let constants = scene.drill.0.constants.ball;
    if let Some((mut mass, mut radius, mut rebound)) = scene.ball.and_then(|ball| bodies.get_mut(ball).ok()) {
        (mass.0, radius.0, rebound.coefficient) = (constants.mass, constants.radius, constants.body_share);
    }
}

/// With other bodies the scene is spawned again, and those who stay are put back as they were.
fn recast(world: &mut World, old: &Drill, new: &Drill) {
    let (scene, score) = (world.resource::<Scene>(), *world.resource::<Score>());
    let names = old.0.players.iter().map(|player| (Some(player.name.as_str()), player.file.goal));
    let bodies = names.zip(&scene.players).chain(scene.ball.iter().map(|ball| ((None, None), ball)));
    let kept: Vec<_> = bodies
        .filter_map(|((name, written_goal), &entity)| {
            let body = world.get_entity(entity).ok()?;
            let motion = (*body.get::<Transform>()?, *body.get::<Velocity>()?, *body.get::<Elevation>()?);
            Some((
                name,
                written_goal,
                motion,
                body.get::<Heading>().copied(),
                body.get::<Goal>().copied().zip(body.get::<Waypoints>().cloned()),
            ))
        })
        .collect();
    let mut groups = standing_groups(world, old, new);
    groups.extend(new.file().groups.iter().filter(|group| !old.file().groups.contains(group)).cloned());
    start(world, new);
    world.insert_resource(Orders::default());
    world.resource_mut::<Orders>().send_groups(&groups);
    world.insert_resource(score);
    for (name, written_goal, motion, heading, run) in kept {
        let scene = world.resource::<Scene>();
        let Some(entity) =
            name.map_or(scene.ball, |name| scene.entity(name)).filter(|entity| !scene.flocks.contains(entity))
        else {
            continue;
        };
        let mut body = world.entity_mut(entity);
        body.insert(motion);
        if let Some(heading) = heading {
            body.insert(heading);
        }
        if let Some(run) = run.filter(|_| body.get::<Goal>().map(|goal| goal.0) == written_goal) {
            body.insert(run);
        }
    }
}
