//! A drill as entities: spawning it, and reading its bodies back in a fixed order.

use std::time::Duration;

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde::{Deserialize, Serialize};

use super::attempt::task_sensor;
use super::load::Lineup;
use super::orders::Voice;
use super::*;
use crate::football::{self, Footballer, Ground, Opening, Players, Role, Tactics};
use crate::geometry::{Obstacle, Obstacles};
use crate::sim::{self, *};
use crate::steering::{Behavior, Team};
use crate::units::{Metres, Radians, Tick};

const TEAMS: [Team; 2] = [Team::A, Team::B];
/// A flock given no size has this much ground for each member.
const SQUARE_METRES_EACH: f32 = 4.0;

/// The drill being played, and its entities.
#[derive(Resource, Debug)]
pub(crate) struct Scene {
    pub drill: Drill,
    /// In the drill's order. One who has been removed keeps his place.
    pub players: Vec<Entity>,
    pub flocks: Vec<Entity>,
    pub ball: Option<Entity>,
    /// Obstacles' colliders and the objective's sensors.
    props: Vec<Entity>,
    names: HashMap<String, Entity>,
    pub ticks_done: Tick,
    /// What each team is playing now, if it has a formation.
    pub formations: [Option<String>; 2],
}

impl Scene {
    /// The player or flock of this name.
    pub fn entity(&self, name: &str) -> Option<Entity> {
        self.names.get(name).copied()
    }
}

/// A body at one tick.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Pose {
    /// Where it is. Not finite for a body that is absent.
    pub position: Vec2,
    /// How it is moving.
    pub velocity: Vec2,
    /// Which way it faces.
    pub heading: Radians,
    /// How far it is off the grass.
    pub height: Metres,
}

/// Two absent bodies are equal, though their positions are not numbers.
impl PartialEq for Pose {
    fn eq(&self, other: &Self) -> bool {
        let state =
            |pose: &Self| pose.is_present().then_some((pose.position, pose.velocity, pose.heading, pose.height));
        state(self) == state(other)
    }
}

impl Pose {
    pub(crate) const ABSENT: Self = Self { position: Vec2::NAN, velocity: Vec2::ZERO, heading: 0.0, height: 0.0 };

    /// False for a player who has been removed, or whom tracking has lost.
    pub fn is_present(&self) -> bool {
        self.position.is_finite()
    }

    /// The pose `share` of the way to `next`.
    pub(crate) fn toward(&self, next: &Self, share: f32) -> Self {
        if !self.is_present() || !next.is_present() {
            return if share < 0.5 { *self } else { *next };
        }
        Self {
            position: self.position.lerp(next.position, share),
            velocity: self.velocity.lerp(next.velocity, share),
            heading: self.heading + crate::geometry::wrap_angle(next.heading - self.heading) * share,
            height: self.height + (next.height - self.height) * share,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Part {
    Player,
    Keeper,
    /// A member of a flock.
    Light,
    Ball,
}

/// What does not change about a body.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Actor {
    pub name: String,
    pub part: Part,
    pub team: Team,
    pub number: u32,
    pub radius: Metres,
}

impl Actor {
    pub fn is_footballer(&self) -> bool {
        matches!(self.part, Part::Player | Part::Keeper)
    }
}

impl Drill {
    /// Players, then flock members, then the ball: the order of [`poses`].
    pub(crate) fn cast(&self) -> Vec<Actor> {
        let players = self.0.players.iter().map(|player| Actor {
            name: player.name.clone(),
            part: if player.file.role == Some(Role::Keeper) { Part::Keeper } else { Part::Player },
            team: player.file.team,
            number: player.footballer.number,
            radius: player.tuning.agent().radius,
        });
        let members = self.0.flocks.iter().zip(&self.file().flocks).flat_map(|((name, tuning), flock)| {
            let radius = tuning.agent().radius;
            (1..=flock.count as u32).map(move |number| Actor {
                name: format!("{name}.{number}"),
                part: Part::Light,
                team: flock.team,
                number,
                radius,
            })
        });
        let ball = self.file().ball.iter().map(|_| Actor {
            name: Roster::BALL.to_owned(),
            part: Part::Ball,
            team: Team::A,
            number: 0,
            radius: self.0.constants.ball.radius,
        });
        players.chain(members).chain(ball).collect()
    }

    pub(super) fn ground(&self) -> Ground {
        let file = self.file();
        let eager = file.rules.is_some() || file.objective.is_some();
        Ground {
            constants: self.0.constants,
            pitch: file.pitch,
            rules: file.rules,
            has_ball: file.ball.is_some(),
            eager,
        }
    }

    pub(crate) fn obstacles(&self) -> Vec<Obstacle> {
        self.file().obstacles.iter().map(ObstacleFile::build).collect()
    }
}

/// Replaces whatever drill is in `world` with `drill` at tick 0. The world needs [`TouchlinePlugins`].
pub fn start(world: &mut World, drill: &Drill) {
    if let Some(old) = world.remove_resource::<Scene>() {
        despawn_all(world, [old.players, old.flocks, old.props, old.ball.into_iter().collect()].concat());
    }
    let (file, constants) = (drill.file(), drill.0.constants);
    world.insert_resource(Time::<Fixed>::from_duration(Duration::from_secs(1) / file.tick_rate));
    sim::reset(world);
    reset_physics(world);
    world.insert_resource(Orders::default());

    let mut random = Xoshiro256PlusPlus::seed_from_u64(file.seed);
    let seed = random.random();
    let mut players = Vec::with_capacity(drill.0.players.len());
    // Rapier adds its handles one component at a time, moving each body between tables. In batches that stays in the cache.
    for batch in drill.0.players.chunks(256) {
        players.extend(batch.iter().map(|player| world.spawn(player_bundle(player, random.random())).id()));
        register_bodies(world);
    }
    let ball = file.ball.as_ref().map(|ball| {
        let body =
            ball_body(ball.at, ball.velocity, constants.ball.radius, constants.ball.mass, constants.ball.body_share);
        world.spawn((Name::new(Roster::BALL), body, Elevation { height: ball.elevation, climb: ball.climb })).id()
    });
    register_bodies(world);
    for (&entity, player) in players.iter().zip(&drill.0.players) {
        set_run(&mut world.entity_mut(entity), &player.file);
    }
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
        names,
        ticks_done: 0,
        formations: TEAMS.map(|team| file.squad(team).map(|squad| squad.formation.clone())),
    });
    lay_out_ground(world);
    set_objective(world);

    sim::refresh(world);
    let holder = file.ball.as_ref().and_then(|ball| world.resource::<Scene>().entity(ball.holder.as_ref()?));
    let curl = file.ball.as_ref().map_or(0.0, |ball| ball.curl.to_radians());
    let instructions = TEAMS.map(|team| file.instructions(team));
    football::start(world, Opening { ground: drill.ground(), instructions, holder, curl, seed });
}

fn player_bundle(player: &Lineup, seed: u64) -> impl Bundle + use<> {
    let (file, agent) = (&player.file, player.tuning.agent());
    let facing = [Some(file.velocity), file.goal.map(|goal| goal - file.at)]
        .into_iter()
        .flatten()
        .find(|&way| way != Vec2::ZERO);
    let angle = file.heading.map_or_else(
        || facing.unwrap_or(Vec2::new(file.team.attack(), 0.0)).to_angle(),
        |heading| crate::geometry::wrap_angle(heading.to_radians()),
    );
    (
        (Name::new(player.name.clone()), file.team, player.footballer, Heading { angle, rate: 0.0 }),
        (Steer(file.behavior.clone()), Integration(file.integrator), Mind::seeded(seed)),
        player_body(file.at, file.velocity, agent.radius, agent.mass),
        player.tuning.components(0.0),
    )
}

/// Sends a player where the file says, or nowhere.
pub(super) fn set_run(player: &mut EntityWorldMut, file: &PlayerFile) {
    player.remove::<Goal>().insert(Waypoints(file.waypoints.clone()));
    if let Some(goal) = file.goal {
        player.insert(Goal(goal));
    }
}

fn flock_bundle(drill: &Drill, place: usize, random: &mut Xoshiro256PlusPlus) -> impl Bundle + use<> {
    let (file, (name, tuning)) = (&drill.file().flocks[place], &drill.0.flocks[place]);
    let mut flock = LightAgents {
        place,
        team: file.team,
        body: tuning.agent(),
        behavior: file.behavior.clone(),
        goal: file.goal,
        members: Vec::with_capacity(file.count),
    };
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
    despawn_all(world, old_props);
    let (pitch, mut obstacles) = (drill.file().pitch, drill.obstacles());
    // With no ball it is a scene about steering, and the goals are only scenery.
    if drill.file().ball.is_some() {
        obstacles.extend(pitch.goal_frames());
    }
    mark_out_field(world, &pitch);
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
    world.resource_mut::<Scene>().props = props;
}

/// Begins the scene's script and objective afresh from the present time.
pub(super) fn set_objective(world: &mut World) {
    let (drill, mut script) = (world.resource::<Scene>().drill.clone(), Script::default());
    script.add(&drill.file().orders, Voice::Script, world.resource::<Clock>().now());
    world.insert_resource(script);
    match drill.file().objective.clone() {
        Some(objective) => world.insert_resource(Attempt::new(objective)),
        None => drop(world.remove_resource::<Attempt>()),
    }
}

/// Brings the roster and the football up to date with the entities, between ticks.
pub(super) fn take_stock(world: &mut World) {
    sim::refresh(world);
    let clock = Clock { tick: world.resource::<Scene>().ticks_done, ..*world.resource::<Clock>() };
    football::take_stock(world, clock.now());
}

/// Gives a player or a flock new numbers where it stands.
pub(super) fn retune(world: &mut World, entity: Entity, tuning: Tuning) {
    let Ok(mut body) = world.get_entity_mut(entity) else { return };
    let agent = tuning.agent();
    if let Some(mut flock) = body.get_mut::<LightAgents>() {
        flock.body = agent;
        body.insert(tuning);
        return;
    }
    let fatigue = body
        .get::<Fitness>()
        .filter(|_| tuning.get(Parameter::Stamina).is_some())
        .map_or(0.0, |fitness| fitness.fatigue);
    let footballer = Footballer { skill: tuning.skill(), ..body.get::<Footballer>().copied().unwrap_or_default() };
    body.insert((tuning.components(fatigue), Mass(agent.mass), Radius(agent.radius), footballer));
    let (constants, mut players) = (world.resource::<Ground>().constants, world.resource_mut::<Players>());
    let demoted = players.find(entity).filter(|&who| players[who].kind.role.is_some() && footballer.role.is_none());
    players.retrain(entity, footballer, &constants);
    demoted.into_iter().for_each(|who| world.resource_mut::<Tactics>().stand_easy(who));
}

pub(super) fn set_behavior(world: &mut World, entity: Entity, behavior: &Behavior) {
    if let Some(mut flock) = world.get_mut::<LightAgents>(entity) {
        flock.behavior = behavior.clone();
    } else if let Some(mut steer) = world.get_mut::<Steer>(entity) {
        steer.set_if_neq(Steer(behavior.clone()));
    }
}

/// Fills `poses` with every body of the scene, in the order of [`Drill::cast`].
pub(crate) fn poses(world: &World, poses: &mut Vec<Pose>) {
    let scene = world.resource::<Scene>();
    let pose = |entity: &Entity| {
        let body = world.get_entity(*entity).ok()?;
        let (position, velocity) = (body.get::<Transform>()?.translation.truncate(), body.get::<Velocity>()?.linear);
        let heading = body
            .get::<Heading>()
            .map_or_else(|| if velocity == Vec2::ZERO { 0.0 } else { velocity.to_angle() }, |heading| heading.angle);
        Some(Pose { position, velocity, heading, height: body.get::<Elevation>()?.height })
    };
    poses.clear();
    poses.extend(scene.players.iter().map(|player| pose(player).unwrap_or(Pose::ABSENT)));
    for (&entity, file) in scene.flocks.iter().zip(&scene.drill.file().flocks) {
        let first = poses.len();
        poses.resize(first + file.count, Pose::ABSENT);
        for member in world.get::<LightAgents>(entity).iter().flat_map(|flock| &flock.members) {
            poses[first + member.number as usize] =
                Pose { position: member.position, velocity: member.velocity, heading: member.heading, height: 0.0 };
        }
    }
    poses.extend(scene.ball.iter().map(|ball| pose(ball).unwrap_or(Pose::ABSENT)));
}
