//! Putting a drill on the pitch.

use std::time::Duration;

use bevy::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::agent::Team;
use touchline_steering::geometry::{Obstacles, wrap_angle};
use touchline_steering::plugin::{
    Clock, Elevation, Goal, Heading, Integration, LightAgents, Mind, Perception, Steer, Waypoints,
};

use super::attempt::Attempt;
use super::deciding::set_playbook;
use super::driving::Driven;
use super::judge::task_sensor;
use super::piles::starting_places;
use super::queue::{Orders, Voice};
use super::scene::Scene;
use super::script::Script;
use super::trainer::set_senses;
use crate::drill::file::{AreaFile, Drill, InFlight, Lineup, PlayerFile, Resume};
use crate::football::{self, Earlier, Opening};
use crate::sim::{
    self, BALL, ObstacleNumbers, Score, ball_body, mark_out_field, obstacle_body, player_body, register_bodies,
};

const TEAMS: [Team; 2] = [Team::A, Team::B];
/// A flock given no size has this much ground for each member.
const SQUARE_METRES_EACH: f32 = 4.0;

/// Replaces whatever drill is in `world` with `drill` at tick 0. The world needs [`TouchlinePlugins`](crate::drill::TouchlinePlugins).
pub fn start(world: &mut World, drill: &Drill) {
    if let Some(old) = world.remove_resource::<Scene>() {
        let groups = old.groups.iter().map(|sent| sent.group).collect();
        for entity in [old.players, old.flocks, old.props, groups].into_iter().flatten().chain(old.ball) {
            world.try_despawn(entity).ok();
        }
    }
    let (file, constants) = (drill.file(), drill.0.constants);
    world.insert_resource(Time::<Fixed>::from_duration(Duration::from_secs(1) / file.tick_rate));
    sim::reset(world);
    world.insert_resource(Orders::default());
    world.remove_resource::<Driven>();

    let mut random = Xoshiro256PlusPlus::seed_from_u64(file.seed);
    let seed = random.random();
    let mut players = Vec::with_capacity(drill.0.players.len());
    // Rapier adds its handles one component at a time, moving each body between tables. In batches that stays in the cache.
    for (batch, places) in drill.0.players.chunks(256).zip(starting_places(drill).chunks(256)) {
        let bundles = batch.iter().zip(places).map(|(player, &at)| player_bundle(player, at, random.random()));
        players.extend(bundles.map(|bundle| world.spawn(bundle).id()));
        register_bodies(world);
    }
    let ball = file.ball.as_ref().map(|ball| {
        let body =
            ball_body(ball.at, ball.velocity, constants.ball.radius, constants.ball.mass, constants.ball.body_share);
        world.spawn((Name::new(BALL), body, Elevation::new(ball.elevation, ball.climb))).id()
    });
    register_bodies(world);
    for (&entity, player) in players.iter().zip(&drill.0.players) {
        let mut commands = world.commands();
        let mut body = commands.entity(entity);
        set_run(&mut body, &player.file);
        set_playbook(&mut body, &player.file);
        set_senses(&mut body, &player.tuning);
    }
    world.flush();
    let flocks: Vec<Entity> =
        (0..file.flocks.len()).map(|place| world.spawn(flock_bundle(drill, place, &mut random)).id()).collect();
    let names = drill
        .0
        .players
        .iter()
        .map(|player| &player.name)
        .zip(&players)
        .chain(drill.0.flocks.iter().map(|(name, _)| name).zip(&flocks));
    let names = names.map(|(name, &entity)| (name.clone(), entity)).collect();
    world.insert_resource(Scene {
        drill: drill.clone(),
        players,
        flocks,
        ball,
        props: Vec::new(),
        groups: Vec::new(),
        names,
        ticks_done: 0,
        formations: TEAMS.map(|team| file.squad(team).map(|squad| squad.formation.clone())),
    });
    lay_out_ground(world);
    set_objective(world);
    world.resource_mut::<Orders>().send_groups(&file.groups);

    sim::refresh(world);
    let holder = file.ball.as_ref().and_then(|ball| world.resource::<Scene>().entity(ball.holder.as_ref()?));
    let curl = file.ball.as_ref().map_or(0.0, |ball| ball.curl.to_radians());
    let instructions = TEAMS.map(|team| file.instructions(team));
    let earlier = file.resume.as_ref().map(|resume| earlier(resume, world.resource())).unwrap_or_default();
    world.insert_resource(Score(file.opening_score()));
    let (ground, shootout) = (drill.ground(), file.shootout);
    football::start(world, Opening { ground, instructions, holder, curl, seed, earlier, shootout });
}

fn earlier(resume: &Resume, scene: &Scene) -> Earlier {
    Earlier {
        restart: resume.restart,
        booked: resume.booked.iter().filter_map(|name| scene.entity(name)).collect(),
        last_touch: resume.last_touch.as_ref().and_then(|name| scene.entity(name)),
        receiver: if let Some(InFlight::Pass(name)) = &resume.in_flight { scene.entity(name) } else { None },
        is_shot: resume.in_flight == Some(InFlight::Shot),
    }
}

fn player_bundle(player: &Lineup, at: Vec2, seed: u64) -> impl Bundle + use<> {
    let (file, agent) = (&player.file, player.tuning.agent());
    let facing = [Some(file.velocity), file.goal.map(|goal| goal - file.at)]
        .into_iter()
        .flatten()
        .find(|&way| way != Vec2::ZERO);
    let angle = file.heading.map_or_else(
        || facing.unwrap_or(Vec2::new(file.team.attack(), 0.0)).to_angle(),
        |heading| wrap_angle(heading.to_radians()),
    );
    (
        (Name::new(player.name.clone()), file.team, player.footballer, Heading::new(angle)),
        (Steer(file.behavior.clone()), Integration(file.integrator), Mind::seeded(seed)),
        player_body(at, file.velocity, agent.radius, agent.mass),
        player.tuning.components(0.0),
    )
}

/// Sends a player where the file says, or nowhere.
pub(super) fn set_run(player: &mut EntityCommands, file: &PlayerFile) {
    player.remove::<Goal>().insert(Waypoints(file.waypoints.clone()));
    if let Some(goal) = file.goal {
        player.insert(Goal(goal));
    }
}

fn flock_bundle(drill: &Drill, place: usize, random: &mut Xoshiro256PlusPlus) -> impl Bundle + use<> {
    let (file, (name, tuning)) = (&drill.file().flocks[place], &drill.0.flocks[place]);
    let mut flock = LightAgents::new(tuning.agent(), file.behavior.clone(), file.count);
    (flock.team, flock.goal) = (file.team, file.goal);
    let size = file.size.unwrap_or(Vec2::splat((file.count as f32 * SQUARE_METRES_EACH).sqrt()));
    let obstacles = Obstacles::new(drill.obstacles());
    for _ in 0..file.count {
        let mut scatter = || file.at + (Vec2::new(random.random(), random.random()) - 0.5) * size;
        let position = std::iter::repeat_with(&mut scatter)
            .take(8)
            .find(|&at| obstacles.is_clear(at, at, flock.body.radius))
            .unwrap_or(file.at);
        let velocity = Vec2::from_angle(random.random::<f32>() * std::f32::consts::TAU) * flock.body.max_speed / 2.0;
        flock.add(position, velocity, random.random());
    }
    (Name::new(name.clone()), file.team, *tuning, flock)
}

/// Puts up the field, the obstacles and the objective's sensors of the scene's drill, in place of any there were.
pub(super) fn lay_out_ground(world: &mut World) {
    let mut scene = world.resource_mut::<Scene>();
    let (drill, old_props) = (scene.drill.clone(), std::mem::take(&mut scene.props));
    for prop in old_props {
        world.try_despawn(prop).ok();
    }
    let (pitch, mut obstacles) = (drill.file().pitch, drill.obstacles());
    // With no ball it is a scene about steering, and the goals are only scenery.
    if drill.file().ball.is_some() {
        obstacles.extend(pitch.goal_frames());
    }
    world.run_system_cached_with(mark_out_field, pitch).ok();
    register_bodies(world);
    let mut props: Vec<Entity> =
        obstacles.iter().filter_map(obstacle_body).map(|body| world.spawn(body).id()).collect();
    register_bodies(world);
    let tasks = drill.file().objective.iter().flat_map(|objective| &objective.tasks).enumerate();
    props.extend(tasks.filter_map(|(index, task)| task_sensor(index, task)).map(|sensor| world.spawn(sensor).id()));
    register_bodies(world);

    world.insert_resource(pitch);
    let mut perception = world.resource_mut::<Perception>();
    perception.bounds = Some(Rect::from_center_half_size(Vec2::ZERO, pitch.half()));
    if perception.obstacles.all() != obstacles {
        perception.obstacles = Obstacles::new(obstacles);
    }
    perception.obstacles.set_areas(drill.file().areas.iter().flat_map(AreaFile::pieces).collect());
    let listed = drill.file().obstacles.iter().enumerate();
    let numbers = listed.flat_map(|(index, obstacle)| std::iter::repeat_n(index, obstacle.pieces().len()));
    world.insert_resource(ObstacleNumbers(numbers.collect()));
    world.resource_mut::<Scene>().props = props;
}

/// Begins the scene's script and objective afresh from the present time.
pub(super) fn set_objective(world: &mut World) {
    let (drill, mut script) = (world.resource::<Scene>().drill.clone(), Script::default());
    script.add(&drill.file().orders, Voice::Script, world.resource::<Clock>().now());
    world.insert_resource(script);
    match drill.file().objective.clone() {
        Some(objective) => world.insert_resource(Attempt::new(objective, &drill)),
        None => drop(world.remove_resource::<Attempt>()),
    }
}

/// Brings the roster and the football up to date with the entities, between ticks.
pub(super) fn take_stock(world: &mut World) {
    sim::refresh(world);
    let mut clock = *world.resource::<Clock>();
    clock.tick = world.resource::<Scene>().ticks_done;
    football::take_stock(world, clock.now());
}
