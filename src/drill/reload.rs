//! Following a drill's files as they are saved, and taking up the changes without moving anybody.

use std::path::PathBuf;
use std::time::SystemTime;

use bevy::prelude::*;
use bevy_rapier2d::prelude::Restitution;

use super::scene::*;
use super::*;
use crate::files::{self, Digest, FileError, MEBIBYTE};
use crate::football::Tactics;
use crate::sim::*;
use crate::steering::Team;

/// Notices when a drill's file, or any profile, formation or constant it could use, has been saved.
///
/// It compares contents and not notifications, so saving in place, by rename, and by delete and recreate all work.
#[derive(Debug)]
pub struct Watcher {
    drill: Drill,
    loaded: Vec<Stamp>,
    last_seen: Vec<Stamp>,
}

type Stamp = (PathBuf, Option<(u64, Option<SystemTime>, u64)>);

impl Watcher {
    /// Watches the files of `drill` from their present state.
    pub fn new(drill: &Drill) -> Self {
        let stamps = stamps(drill);
        Self { drill: drill.clone(), loaded: stamps.clone(), last_seen: stamps }
    }

    /// Call a few times a second. Once a change has stood for two calls, answers with the drill or what is wrong.
    pub fn poll(&mut self) -> Option<Result<Drill, FileError>> {
        let now = stamps(&self.drill);
        let settled = now == self.last_seen;
        self.last_seen = now;
        if !settled || self.last_seen == self.loaded {
            return None;
        }
        self.loaded.clone_from(&self.last_seen);
        let loaded = &self.drill.0;
        // Falling back on the built-in copy of a file that is being replaced would make the game lurch.
        if let Some(gone) = loaded.uses.values().filter_map(|used| used.path.as_ref()).find(|path| !path.exists()) {
            return Some(Err(FileError::new(
                gone.display(),
                "has gone; its last values stay in force until it is back",
            )));
        }
        let source = loaded.source.path.as_deref().map_or_else(|| Ok(loaded.source.clone()), Source::read);
        Some(
            source
                .and_then(|source| Drill::resolve(source, &loaded.library))
                .inspect(|drill| self.drill = drill.clone()),
        )
    }
}

fn stamps(drill: &Drill) -> Vec<Stamp> {
    let own = drill.0.uses.values().chain([&drill.0.source]).filter_map(|source| source.path.clone());
    let shelves = drill
        .0
        .library
        .folder()
        .into_iter()
        .flat_map(|folder| ["", "profiles", "formations"].map(|kind| files::list(&folder.join(kind), "ron")));
    let mut paths: Vec<PathBuf> = own.chain(shelves.flatten()).collect();
    paths.sort();
    paths.dedup();
    let stamp = |path: PathBuf| {
        let contents = || files::read(&path, MEBIBYTE / 4).map_or(0, |bytes| Digest::default().add(&bytes).0);
        let state = path
            .metadata()
            .ok()
            .filter(|file| file.is_file())
            .map(|file| (file.len(), file.modified().ok(), contents()));
        (path, state)
    };
    paths.into_iter().map(stamp).collect()
}

/// Changes the drill being played to `drill`, leaving everyone where he is.
///
/// Only what differs between the two is touched, so a goal or a slider set by hand outlives an unrelated edit.
pub fn reload(world: &mut World, drill: &Drill) {
    let Some(old) = world.get_resource::<Scene>().map(|scene| scene.drill.clone()) else { return start(world, drill) };
    let roles = |drill: &Drill| drill.cast().into_iter().map(|actor| (actor.name, actor.team)).collect::<Vec<_>>();
    let under_way = world.resource::<Clock>().tick > 0;
    if roles(&old) == roles(drill) && old.tick_rate() == drill.tick_rate() {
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

fn update_in_place(world: &mut World, old: &Drill, new: &Drill) {
    let mut scene = world.resource_mut::<Scene>();
    scene.drill = new.clone();
    let (players, flocks, ball) = (scene.players.clone(), scene.flocks.clone(), scene.ball);
    let (was, is) = (old.file(), new.file());
    world.insert_resource(new.ground());
    for team in [Team::A, Team::B] {
        if was.instructions(team) != is.instructions(team) {
            world.resource_mut::<Tactics>().instruct(team, is.instructions(team));
        }
        let [before, after] = [was, is].map(|file| file.squad(team).map(|squad| squad.formation.clone()));
        if before != after {
            world.resource_mut::<Scene>().formations[team as usize] = after;
        }
    }
    // A formation changed from the touchline outlives a save that leaves the team as it was.
    let lineup = |drill: &Drill| drill.0.players.iter().map(|player| player.footballer).collect::<Vec<_>>();
    let relined = lineup(old) != lineup(new);

    for ((entity, was), is) in players.into_iter().zip(&old.0.players).zip(&new.0.players) {
        let Ok(mut player) = world.get_entity_mut(entity) else { continue };
        player.insert(Integration(is.file.integrator));
        if relined {
            player.insert(is.footballer);
        }
        if (was.file.goal, &was.file.waypoints) != (is.file.goal, &is.file.waypoints) {
            set_run(&mut player, &is.file);
        }
        take_up_tuning(world, entity, was.tuning, is.tuning);
        if was.file.behavior != is.file.behavior {
            set_behavior(world, entity, &is.file.behavior);
        }
    }
    for (place, entity) in flocks.into_iter().enumerate() {
        take_up_tuning(world, entity, old.0.flocks[place].1, new.0.flocks[place].1);
        if was.flocks[place].behavior != is.flocks[place].behavior {
            set_behavior(world, entity, &is.flocks[place].behavior);
        }
        if let Some(mut flock) =
            world.get_mut::<LightAgents>(entity).filter(|_| was.flocks[place].goal != is.flocks[place].goal)
        {
            flock.goal = is.flocks[place].goal;
        }
    }
    if let Some(mut ball) = ball.and_then(|ball| world.get_entity_mut(ball).ok()) {
        let constants = new.0.constants.ball;
        ball.insert((Mass(constants.mass), Radius(constants.radius)));
        ball.get_mut::<Restitution>().into_iter().for_each(|mut rebound| rebound.coefficient = constants.body_share);
    }
    if (was.pitch, &was.obstacles, &was.objective) != (is.pitch, &is.obstacles, &is.objective) {
        lay_out_ground(world);
    }
    if (&was.orders, &was.objective) != (&is.orders, &is.objective) {
        set_objective(world);
    }
}

fn take_up_tuning(world: &mut World, entity: Entity, was: Tuning, is: Tuning) {
    let live = world.get::<Tuning>(entity).copied().unwrap_or(is);
    retune(
        world,
        entity,
        Tuning(std::array::from_fn(|index| if was.0[index] == is.0[index] { live.0[index] } else { is.0[index] })),
    );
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
    start(world, new);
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
