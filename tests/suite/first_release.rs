//! A program written against release d02f5b3, which names every public path, field, variant and trait that it had.
//!
//! Never edit this file. If it stops compiling or passing, the change has broken somebody's program.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::DerefMut;
use std::process::ExitCode;
use std::str::FromStr;

use bevy::app::PluginGroup;
use bevy::math::{IVec2, Rect};
use bevy::prelude::{App, Component, FixedUpdate, MinimalPlugins, Plugin, Resource, SystemSet, Transform, World};
use serde::Serialize;
use serde::de::DeserializeOwned;
use touchline::FileError;
use touchline::drill::{
    Behave, Drill, DrillPlugin, Fetch, Library, MarkPlayer, Medal, Move, Order, Orders, Outcome, Parameter, Pass, Pose,
    Shoot, Simulation, TouchlinePlugins, Tune, Watcher, reload, start,
};
use touchline::football::FootballPlugin;
use touchline::geometry::{Obstacle, ObstacleKind, Obstacles, SpatialIndex, limit, wrap_angle};
use touchline::prelude::{Vec2, Vec3};
use touchline::record::Replay;
use touchline::route::{
    Algorithm, BSpline, Cell, Grid, Plan, Planner, Progress, Request, Search, Smoother, Track, de_boor, fit_curve,
    peak_curvature, polyline_length, route_length, stopping_speed,
};
use touchline::sim::{
    ArrivalDistance, Ball, Clock, Elevation, EventKind, Explained, Fitness, Goal, GoalMouth, Heading, Integration,
    Line, LineSensor, Mass, MaxSpeed, MaxSteeringForce, Perception, Pitch, PitchEvent, PitchPlugin, Radius, Score,
    SoccerField, Steer, Steered, SteeringPlugin, StopDistance, TickEvents, TickSet, TurnLimits, Velocity, Waypoints,
};
use touchline::steering::projectile::{GRAVITY, fly, landing, launch_at_angle, launch_at_speed, launch_in_time};
use touchline::steering::{
    self, Agent, Align, Alignment, Arrive, AvoidAgents, AvoidObstacles, Behavior, Blend, Cohesion, Constraint, Context,
    Custom, Decomposer, Direct, Drive, Evade, Explanation, Face, Flee, Flock, FlowField, FollowPath, Hide, Integrator,
    Interpose, Jump, KeepClear, KeepSpace, KinematicArrive, KinematicFlee, KinematicWander, Leave, LookWhereYouGo,
    Mark, MatchVelocity, Memory, Navigate, Neighbor, OffsetPursuit, Part, Pipeline, Priority, Pursue, Routing, Seek,
    Separation, Sprint, StayInside, Steering, Surroundings, Target, Team, Turn, Wander,
};
use touchline::units::{
    Degrees, Fraction, Kilograms, Metres, MetresPerSecond, MetresPerSecondSquared, Newtons, Radians, Seconds, Tick,
};

const DRILLS: &str = "
    brakes corner counter-attack cross-and-head defend-the-counter dribbling-gates escape final first-touch
    five-oh-five flock-10000 hurdles illinois into-the-run lab-align lab-alignment lab-arrive lab-avoid-agents
    lab-avoid-obstacles lab-blend lab-cohesion lab-doorway lab-evade lab-face lab-facing lab-flee lab-flock
    lab-flow-field lab-follow-path lab-full-force lab-hide lab-integrators lab-interpose lab-jump lab-leave
    lab-light-and-heavy lab-match-velocity lab-offset-pursuit lab-pipeline lab-priority lab-projectile
    lab-pursue lab-ring lab-routes lab-separation lab-sprint lab-stay-inside lab-three-ways lab-wander lob
    match-11v11 match-5v5 one-on-one one-two outrun rondo shoulder-charge slalom sprint stop-in-the-box t-test
    tag three-v-one tight-corners two-v-one warm-up
";

/// Compiles only while each type has all the traits.
macro_rules! has {
    ($($first:ident $(+ $more:ident)*: $($kind:ty),+;)*) => {$({
        fn check<T: $first $(+ $more)*>() {}
        $(check::<$kind>();)+
    })*};
}

/// Compiles only while each struct has these public fields, of these types.
macro_rules! fields {
    ($($name:ty { $($field:tt: $kind:ty),* })*) => {$($(
        let _: fn(&$name) -> &$kind = |value| &value.$field;
    )*)*};
}

/// Compiles only while each function has this signature.
macro_rules! signatures {
    ($($($function:path),+ => $signature:ty;)*) => {$($(let _: $signature = $function;)+)*};
}

fn v(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

/// Nothing here needs to run.
const _: fn() = || {
    has! {
        Send + Sync: Agent, Behavior, Drill, FileError, Grid, Library, Memory, Obstacles, Order, Planner, Replay,
            Search, SpatialIndex, Surroundings, Track, Watcher;
        Debug: Context, Orders, Perception, Planner, SoccerField, TickEvents, Watcher;
        Clone + Debug: Drill, Explained, Grid, Memory, Obstacles, Search, SpatialIndex, Surroundings, Track;
        Clone + Debug + PartialEq: Custom, Explanation, Library, Mark, Outcome, Plan, Replay, Steer, Waypoints;
        Copy + Debug: Ball, Clock, GoalMouth, LineSensor, Steered;
        Copy + Debug + PartialEq: Agent, ArrivalDistance, BSpline, Drive, Elevation, Fitness, Goal, Heading,
            Integration, Mass, MaxSpeed, MaxSteeringForce, Neighbor, Obstacle, Pitch, Pose, Radius, Request, Smoother,
            Steering, StopDistance, Turn, TurnLimits;
        Copy + Debug + Eq: Algorithm, Integrator, Line, Medal, ObstacleKind, Parameter, Progress, Score;
        Copy + Eq + Hash: EventKind, Team, TickSet;
        Clone + Debug + Eq: FileError;
        Ord: Medal;
        Display: EventKind, FileError, Medal, Team;
        FromStr: Behavior, Drill, Order;
        Clone + Debug + PartialEq + Serialize + DeserializeOwned: Constraint, Decomposer, EventKind, Medal, PitchEvent;
        Clone + Debug + PartialEq + Default + Serialize + DeserializeOwned: Align, Alignment, Arrive, AvoidAgents,
            AvoidObstacles, BSpline, Behave, Behavior, Blend, Cohesion, Direct, Evade, Face, Fetch, Flee, Flock,
            FlowField, FollowPath, Hide, Integrator, Interpose, Jump, KeepClear, KeepSpace, KinematicArrive,
            KinematicFlee, KinematicWander, Leave, LookWhereYouGo, MarkPlayer, MatchVelocity, Move, Navigate,
            OffsetPursuit, Order, Parameter, Part, Pass, Pipeline, Pitch, Priority, Pursue, Routing, Seek, Separation,
            Shoot, Smoother, Sprint, StayInside, Target, Team, Tune, Wander;
        Default: Agent, Algorithm, Clock, Drive, Explanation, Grid, Library, Memory, Neighbor, Obstacles, Planner, Pose,
            Progress, Search, SpatialIndex, Steering, Surroundings, Track, Turn;
        Component: Goal, GoalMouth, LineSensor, SoccerField;
        Component + Default: ArrivalDistance, Ball, Elevation, Explained, Fitness, Heading, Integration, Mass, MaxSpeed,
            MaxSteeringForce, Radius, Steer, Steered, StopDistance, Team, TurnLimits, Velocity, Waypoints;
        Resource + Default: Clock, Orders, Perception, Pitch, Score, TickEvents;
        DerefMut: Perception;
        SystemSet: TickSet;
        Plugin + Default: DrillPlugin, FootballPlugin, PitchPlugin, SteeringPlugin;
        PluginGroup + Default: TouchlinePlugins;
    }
    let _ = (DrillPlugin, FootballPlugin, PitchPlugin, SteeringPlugin, TouchlinePlugins, Ball);
    let _: fn(FileError) -> Box<dyn std::error::Error> = |error| error.into();
    let _: bevy_rapier2d::prelude::Velocity = Velocity::zero();
    let _: (Metres, Seconds, MetresPerSecond, MetresPerSecondSquared, Kilograms) = (0f32, 0f32, 0f32, 0f32, 0f32);
    let _: (Newtons, Radians, Degrees, Fraction, Tick, Cell) = (0f32, 0f32, 0f32, 0f32, 0u64, IVec2::ZERO);

    fields! {
        FileError { file: String, place: Option<(usize, usize)>, field: String, message: String }
        Outcome { result: Option<f32>, medal: Option<Medal>, reason: String }
        Pose { position: Vec2, velocity: Vec2, heading: f32, height: f32 }
        Move { to: Vec2, who: Vec<String>, queue: bool, by: Option<f32> }
        Pass { to: Target, who: Option<String>, loft: bool }
        Shoot { who: Option<String>, aim: Option<f32>, loft: bool }
        Fetch { who: Option<String> }
        MarkPlayer { target: String, who: Option<String> }
        Tune { parameter: Parameter, value: f32, who: Vec<String> }
        Behave { behavior: Behavior, who: Vec<String> }
        Obstacle { centre: Vec2, half_size: Vec2, axis: Vec2, radius: f32, height: f32, kind: ObstacleKind }
        Request { from: Vec2, to: Vec2, radius: f32, smoother: Smoother }
        Plan { curve: Vec<Vec2>, reaches_goal: bool }
        BSpline { degree: usize }
        Heading { angle: f32, rate: f32 }
        TurnLimits { rate: f32, acceleration: f32 }
        Fitness { force_fade: f32, stamina: Option<f32>, fatigue: f32 }
        Elevation { height: f32, climb: f32 }
        Steered { steering: Steering, agent: Agent, force: Vec2 }
        PitchEvent { tick: u64, kind: EventKind, who: String, other: Option<String>, at: Vec2 }
        Pitch { length: f32, width: f32, goals: bool, goal_width: f32, goal_height: f32 }
        LineSensor { line: Line, outward: Vec2 }
        GoalMouth { attacked_by: Team, width: f32, height: f32 }
        Clock { tick: u64, dt: f32 }
        Agent {
            position: Vec2, velocity: Vec2, heading: f32, turn_rate: f32, radius: f32, mass: f32, max_speed: f32,
            max_force: f32, force_fade: f32, arrival_distance: f32, stop_distance: f32, max_turn_rate: f32,
            max_turn_acceleration: f32
        }
        Steering { drive: Drive, turn: Turn, desired: Option<Vec2>, lift: f32 }
        Neighbor { position: Vec2, velocity: Vec2, heading: f32, radius: f32, team: Team }
        Surroundings { obstacles: Obstacles, ball: Option<Neighbor>, cursor: Option<Vec2>, bounds: Option<Rect> }
        Explanation { parts: Vec<(&'static str, Vec2)>, marks: Vec<Mark>, target: Option<Vec2> }
        Align { target: Target, heading: Option<f32>, slow_angle: f32 }
        Face { target: Target, slow_angle: f32 }
        LookWhereYouGo { slow_angle: f32 }
        Arrive { target: Target, target_radius: f32, slow_radius: f32, time_to_target: f32 }
        MatchVelocity { target: Target, time_to_target: f32 }
        AvoidAgents { radius: f32, horizon: f32, clearance: f32 }
        AvoidObstacles { look_ahead: f32, clearance: f32, spread: f32 }
        Separation { radius: f32, field_of_view: f32 }
        Alignment { radius: f32, field_of_view: f32 }
        Cohesion { radius: f32, field_of_view: f32 }
        Flock { radius: f32, field_of_view: f32, separation: f32, alignment: f32, cohesion: f32, cruise: f32 }
        FlowField { angles: Vec<Vec<f32>>, at: Vec2, cell: f32, look_ahead: f32 }
        Jump { target: Target, take_off_speed: f32 }
        Direct { target: Target }
        KinematicFlee { target: Target }
        KinematicArrive { target: Target, time_to_target: f32, target_radius: f32 }
        KinematicWander { max_rotation: f32 }
        FollowPath { points: Vec<Vec2>, looped: bool, ahead: f32 }
        Interpose { target: Target, other: Target, share: f32 }
        OffsetPursuit { target: Target, offset: Vec2 }
        Hide { target: Target, clearance: f32, search_radius: f32 }
        StayInside { at: Vec2, size: Option<Vec2>, look_ahead: f32 }
        Pursue { target: Target, max_prediction: f32 }
        Evade { target: Target, max_prediction: f32 }
        Seek { target: Target, full_force: bool }
        Flee { target: Target, full_force: bool }
        Leave { target: Target, escape_radius: f32, danger_radius: f32, time_to_target: f32 }
        Sprint { target: Target }
        Wander { ahead: f32, radius: f32, drift: f32 }
        Part { behavior: Behavior, weight: f32 }
        Blend { parts: Vec<Part> }
        Priority { groups: Vec<Behavior>, threshold: f32 }
        Navigate { target: Target, smoother: Smoother, horizon: f32, clearance: f32 }
        Pipeline { target: Target, decomposer: Decomposer, constraints: Vec<Constraint>, actuator: Option<Box<Behavior>> }
        Routing { smoother: Smoother }
        KeepSpace { horizon: f32, clearance: f32 }
        KeepClear { clearance: f32 }
    }

    signatures! {
        touchline::cli::main => fn() -> ExitCode;
        start, reload => fn(&mut World, &Drill);
        Steer => fn(Behavior) -> Steer;
        Goal => fn(Vec2) -> Goal;
        Waypoints => fn(Vec<Vec2>) -> Waypoints;
        Integration => fn(Integrator) -> Integration;
        Explained => fn(Explanation) -> Explained;
        Score => fn([u32; 2]) -> Score;
        Behavior::Custom => fn(Custom) -> Behavior;
        Orders::give => fn(&mut Orders, Order);
        Simulation::restart, Simulation::reload => fn(&mut Simulation, &Drill);
        Replay::drill_from => fn(&Replay, f32) -> String;
        Grid::around => fn(&Obstacles, Rect, f32, f32) -> Grid;
        Planner::advance => fn(&mut Planner, &Obstacles, Request, &mut usize) -> Option<Plan>;
        fit_curve => fn(&[Vec2], &Obstacles, f32, Smoother) -> Vec<Vec2>;
        Track::progress => fn(&Track, Vec2, f32, f32) -> f32;
        Track::speed_limit => fn(&Track, f32, f32) -> f32;
        Agent::accelerate => fn(&mut Agent, &Steering, f32) -> Vec2;
        FlowField::direction => fn(&FlowField, Vec2) -> Vec2;
        launch_at_angle => fn(Vec3, Vec3, f32) -> Option<Vec3>;
        launch_at_speed => fn(Vec3, Vec3, f32) -> Option<[Vec3; 2]>;
        steering::direct, steering::kinematic_flee, steering::seek_full_force, steering::flee_full_force
            => fn(&Agent, Vec2) -> Steering;
        steering::seek, steering::flee, steering::arrival => fn(&Agent, Vec2, f32) -> Steering;
        steering::face, steering::match_velocity => fn(&Agent, Vec2, f32, f32) -> Steering;
        steering::pursue, steering::evade => fn(&Agent, &Neighbor, f32, f32) -> Steering;
        steering::align => fn(&Agent, f32, f32, f32) -> Steering;
        steering::look_where_you_go => fn(&Agent, f32, f32) -> Steering;
        steering::arrive => fn(&Agent, Vec2, &Arrive, f32) -> Steering;
        steering::leave => fn(&Agent, Vec2, &Leave, f32) -> Steering;
        steering::kinematic_arrive => fn(&Agent, Vec2, &KinematicArrive, f32) -> Steering;
        steering::sprint => fn(&Agent, Vec2, &[Vec2], f32) -> Steering;
        steering::predict => fn(&Agent, &Neighbor, f32) -> Vec2;
        steering::keep_station => fn(&Agent, &Neighbor, f32) -> Steering;
        steering::interpose => fn(&Agent, &Neighbor, &Neighbor, f32, f32) -> Steering;
        steering::offset_pursuit => fn(&Agent, &Neighbor, Vec2, f32) -> Steering;
        steering::hiding_place => fn(&Agent, Vec2, &Obstacles, &Hide) -> Option<Vec2>;
        steering::hide => fn(&Agent, Vec2, &Obstacles, &Hide, f32) -> Steering;
        steering::stay_inside => fn(&Agent, Rect, f32) -> Steering;
        steering::clearing_speed => fn(f32, f32, f32) -> Option<f32>;
        steering::avoid_agents => fn(&AvoidAgents, &mut Context) -> Steering;
        steering::avoid_obstacles => fn(&AvoidObstacles, &mut Context) -> Steering;
        steering::avoid_crowd => fn(Vec2, &KeepSpace, &mut Context) -> Steering;
        steering::separation => fn(&Separation, &mut Context) -> Steering;
        steering::alignment => fn(&Alignment, &mut Context) -> Steering;
        steering::cohesion => fn(&Cohesion, &mut Context) -> Steering;
        steering::flock => fn(&Flock, &mut Context) -> Steering;
        steering::follow_flow => fn(&FlowField, &mut Context) -> Steering;
        steering::follow_path => fn(&FollowPath, &mut Context) -> Steering;
        steering::jump => fn(&Jump, &mut Context) -> Steering;
        steering::kinematic_wander => fn(&KinematicWander, &mut Context) -> Steering;
        steering::wander => fn(&Wander, &mut Context) -> Steering;
        steering::blend => fn(&Blend, &mut Context) -> Steering;
        steering::priority => fn(&Priority, &mut Context) -> Steering;
        steering::navigate => fn(&Navigate, &mut Context) -> Steering;
        steering::pipeline => fn(&Pipeline, &mut Context) -> Steering;
    }

    let (at, side) = (Vec2::ZERO, Team::A);
    let _ =
        (MaxSpeed(1f32), MaxSteeringForce(1f32), ArrivalDistance(1f32), StopDistance(1f32), Mass(1f32), Radius(1f32));
    let _ = [ObstacleKind::Solid, ObstacleKind::Cone, ObstacleKind::Hurdle];
    let _ = [Progress::Searching, Progress::Found, Progress::Unreachable];
    let _ = [Smoother::Cubic, Smoother::Bezier, Smoother::BSpline(BSpline::default())];
    let _ = [Decomposer::Straight, Decomposer::Route(Routing::default())];
    let _ = [Constraint::Players(KeepSpace::default()), Constraint::Obstacles(KeepClear::default())];
    let _ = ([Drive::Idle, Drive::Force(at), Drive::Velocity(at)], [Turn::Follow, Turn::Accelerate(1.0)]);
    let _ = [Target::Goal, Target::Point(0.0, 0.0), Target::Player(String::new()), Target::Ball];
    let _ = [Target::Nearest(side), Target::Cursor];
    let _ = [Mark::Radius(at, 1.0), Mark::WanderCircle(at, 1.0, at), Mark::Predicted(at), Mark::Ray(at, at, true)];
    let _ = [Mark::Neighbor(at), Mark::Path(vec![at]), Mark::Flow(at, at)];
    let _ = [TickSet::Orders, TickSet::Sense, TickSet::Decide, TickSet::Steer];
    let _ = [TickSet::Apply, TickSet::Physics, TickSet::Referee, TickSet::Record];
    let _ = [Order::Move(Move::default()), Order::Pass(Pass::default()), Order::Shoot(Shoot::default())];
    let _ = [Order::Fetch(Fetch::default()), Order::Mark(MarkPlayer::default()), Order::Tune(Tune::default())];
    let _ = [Order::Behave(Behave::default()), Order::Cursor(0.0, 0.0), Order::Remove(String::new())];

    // These three could be matched with no wildcard, so they can gain no variant.
    let _ = |(Team::A | Team::B): Team, (Line::Touchline | Line::Byline): Line| ();
    let _ = |(Medal::Bronze | Medal::Silver | Medal::Gold): Medal| ();
};

/// A name added to the prelude could clash with one of Bevy's in a program that imports both whole.
#[test]
fn the_prelude_steers_an_entity_beside_bevys_prelude() {
    use bevy::prelude::*;
    use touchline::prelude::*;

    let _: Option<(Drill, Library, Order, Simulation, TouchlinePlugins)> = None;
    let _: Option<(GoalMouth, Steering, Target, TickSet)> = None;
    let limits = (MaxSpeed(5.0), MaxSteeringForce(400.0), Mass(60.0), Radius(0.3));
    let distances = (ArrivalDistance(4.0), StopDistance(0.05));
    let journey = (Steer(Behavior::default()), Goal(Vec2::new(10.0, 0.0)), Waypoints(vec![Vec2::new(10.0, 5.0)]));
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin));
    let runner = app.world_mut().spawn((journey, limits, distances, Team::B)).id();
    for _ in 0..600 {
        app.world_mut().run_schedule(FixedUpdate);
    }
    assert!(app.world().get::<Transform>(runner).unwrap().translation.distance(Vec3::new(10.0, 5.0, 0.0)) < 0.06);
    assert_eq!(app.world().get::<Velocity>(runner).unwrap().linear, Vec2::ZERO);
}

#[test]
fn the_steering_plugin_takes_obstacles_and_reports_a_goal_inside_one() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin));
    app.world_mut().resource_mut::<Perception>().obstacles = Obstacles::new(vec![Obstacle::disc(v(10.0, 0.0), 2.0)]);
    let runner = app.world_mut().spawn((Steer::default(), Goal(v(10.0, 0.0)), Explained::default())).id();
    let mut kinds = Vec::new();
    for _ in 0..640 {
        app.world_mut().run_schedule(FixedUpdate);
        kinds.extend(app.world().resource::<TickEvents>().iter().map(|event| event.kind));
    }
    let world = app.world();
    let short_by = world.get::<Transform>(runner).unwrap().translation.truncate().distance(v(10.0, 0.0));
    assert!((2.35..3.0).contains(&short_by), "{short_by}");
    assert_eq!(kinds, [EventKind::Unreachable]);
    assert_eq!(world.get::<Explained>(runner).unwrap().0.target, Some(v(10.0, 0.0)));
    assert_eq!(world.get::<Steered>(runner).unwrap().agent.mass, 75.0);
    // Bevy's fixed clock runs at 64 Hz.
    assert_eq!((world.resource::<Clock>().tick, world.resource::<Clock>().now()), (640, 10.0));
}

#[test]
fn the_plugin_group_plays_a_drill_in_another_app() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, bevy::transform::TransformPlugin, TouchlinePlugins));
    app.finish();
    app.update();
    start(app.world_mut(), &r#"(pitch: (length: 60, width: 40), players: [(at: (0, 0))])"#.parse().unwrap());
    app.world_mut().resource_mut::<Orders>().give("Move(to: (5, 5))".parse().unwrap());
    for _ in 0..250 {
        app.world_mut().run_schedule(FixedUpdate);
    }
    let world = app.world();
    assert!(world.resource::<Perception>().agents()[0].position.distance(v(5.0, 5.0)) < 0.06);
    let pitch = world.resource::<Pitch>();
    assert_eq!((pitch.half(), pitch.goal_for(Team::A)), (v(30.0, 20.0), v(30.0, 0.0)));
    assert_eq!(*world.resource::<Score>(), Score([0, 0]));
}

#[test]
fn every_drill_and_name_is_still_there() {
    let library = Library::built_in();
    let listed = library.drills();
    for name in DRILLS.split_whitespace() {
        assert!(listed.iter().any(|listed| listed == name) && library.load(name).is_ok(), "{name}");
    }

    macro_rules! behaviors {
        ($($name:ident)*) => { [$((Behavior::$name($name::default()), Behavior::from($name::default()), stringify!($name))),*] };
    }
    let all = Behavior::all();
    assert!(all.contains(&Behavior::Arrival));
    for (variant, converted, name) in behaviors!(
        Navigate Sprint Direct Seek Flee Arrive Leave Pursue Evade Wander KinematicFlee KinematicArrive KinematicWander
        Align Face LookWhereYouGo MatchVelocity Separation Alignment Cohesion Flock AvoidAgents AvoidObstacles
        FollowPath Interpose OffsetPursuit Hide FlowField StayInside Jump Blend Priority Pipeline
    ) {
        assert!(variant == converted && variant.name() == name && all.contains(&variant), "{name}");
        assert_eq!(name.parse(), Ok(variant));
    }

    macro_rules! spelled {
        ($kind:ident: $($variant:ident $word:literal)*) => { [$(($kind::$variant, $word)),*] };
    }
    for (kind, word) in spelled!(EventKind:
        Touchline "touchline" Byline "byline" Goal "goal" Contact "contact" Unreachable "unreachable" Pass "pass"
        Shot "shot" Receive "receive" Control "control" Interception "interception" Tackle "tackle" Header "header"
        Save "save" Woodwork "woodwork" KickOff "kick_off" ThrowIn "throw_in" GoalKick "goal_kick" Corner "corner"
        Offside "offside" HalfTime "half_time" FullTime "full_time" Task "task"
    ) {
        assert_eq!(serde_json::to_value(kind).unwrap(), word);
    }
    for (parameter, word) in spelled!(Parameter:
        MaxSpeed "max_speed" MaxSteeringForce "max_steering_force" Mass "mass" Radius "radius"
        ArrivalDistance "arrival_distance" StopDistance "stop_distance" MaxTurnRate "max_turn_rate"
        MaxTurnAcceleration "max_turn_acceleration" ForceFade "force_fade" Stamina "stamina" Accuracy "accuracy"
        Control "control" Tackling "tackling"
    ) {
        assert_eq!(parameter.name(), word);
    }
}

#[test]
fn a_simulation_is_run_recorded_and_replayed() {
    let drill: Drill = r#"(name: "Run", tick_rate: 25, players: [(name: "Nine", at: (0, 0))])"#.parse().unwrap();
    assert_eq!((drill.name(), drill.tick_rate()), ("Run".to_owned(), 25));
    let mut run = Move::default();
    run.to = v(60.0, 0.0);
    let mut simulation = Simulation::new(&drill.with_seed(3).unwrap());
    let at_first: u64 = simulation.checksum();
    simulation.give(Order::Move(run.clone()));
    let replay = Replay::record(&mut simulation, 300);
    let pose: Pose = simulation.body("Nine").unwrap();
    assert!(pose.is_present() && pose.position.distance(run.to) < 0.06 && simulation.checksum() != at_first);
    assert_eq!(simulation.bodies().collect::<Vec<(&str, Pose)>>(), [("Nine", pose)]);
    assert_eq!((simulation.tick(), simulation.score(), simulation.outcome()), (300, [0, 0], None));
    assert!(simulation.step().is_empty() && simulation.run(2).is_empty() && !simulation.is_over());
    assert_eq!(simulation.drill().name(), "Run");
    assert_eq!(simulation.world().resource::<Clock>().tick, 303);
    assert_eq!(simulation.world_mut().resource::<Clock>().tick, 303);

    let reopened = Replay::from_bytes("run.replay", &replay.to_bytes()).unwrap();
    assert!((reopened.duration() - 12.0).abs() < 1e-3);
    assert_eq!(reopened.events().iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Byline]);
    assert_eq!(reopened.orders().map(|(_, order): (Tick, Order)| order).collect::<Vec<_>>(), [Order::Move(run)]);
    assert_eq!(reopened.bodies(0.0).next().unwrap().0, "Nine");
    assert!(reopened.body("Nine", 12.0).unwrap().position.distance(pose.position) < 0.01);

    let mut sprint = Simulation::new(&Library::built_in().load("sprint").unwrap());
    sprint.play_solution();
    sprint.run(1000);
    assert_eq!(sprint.outcome().unwrap().medal, Some(Medal::Gold));
}

#[test]
fn files_are_opened_watched_and_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    std::fs::write(&path, r#"(name: "First")"#).unwrap();
    let library = Library::in_folder(folder.path());
    let mut watcher = Watcher::new(&library.load(&path).unwrap());
    assert!(watcher.poll().is_none());
    std::fs::write(&path, r#"(name: "And second")"#).unwrap();
    assert_eq!((0..3).find_map(|_| watcher.poll()).unwrap().unwrap().name(), "And second");

    let error = library.parse("bad.ron", b"(\nplayers: [(at: (0, 0), mass: -1)])").unwrap_err();
    assert_eq!((&*error.file, error.place.unwrap().0, &*error.field), ("bad.ron", 2, "players[0].mass"));
    assert!(Replay::open(folder.path().join("none.replay")).is_err());

    let side = |team: &str, x: f32| {
        let header = format!(",,,{team},,,\n,,,7,,,\nPeriod,Frame,Time [s],Player{team},,Ball,\n");
        format!("{header}1,1,0.04,{x},0.5,NaN,NaN\n1,2,0.08,{x},0.5,NaN,NaN\n")
    };
    let (home, away) = (side("Home", 0.5), side("Away", 1.0));
    let tracking = Replay::from_metrica(("home.csv", home.as_bytes()), ("away.csv", away.as_bytes())).unwrap();
    let places: Vec<Vec2> = tracking.bodies(0.0).map(|(_, pose)| pose.position).collect();
    assert!(places.contains(&Vec2::ZERO) && places.contains(&v(52.5, 0.0)));
}

#[test]
fn geometry_measures_as_it_did() {
    assert_eq!(limit(v(6.0, 8.0), 5.0), v(3.0, 4.0));
    assert!((wrap_angle(7.0) - (7.0 - std::f32::consts::TAU)).abs() < 1e-5);
    let block = Obstacle::block(v(5.0, 0.0), v(2.0, 4.0), 0.0);
    assert_eq!(block.bounds(), Rect::new(4.0, -2.0, 6.0, 2.0));
    assert_eq!(block.corners(), [v(6.0, 2.0), v(4.0, 2.0), v(4.0, -2.0), v(6.0, -2.0)]);
    assert_eq!(block.distance(Vec2::ZERO), (4.0, Vec2::NEG_X));
    assert_eq!(block.distance_to_segment(v(0.0, 3.0), v(9.0, 3.0)), (1.0, Vec2::Y));
    assert_eq!(block.cast(Vec2::ZERO, Vec2::X, 1.0), Some(3.0));

    let obstacles = Obstacles::new(vec![Obstacle::disc(v(0.0, 50.0), 1.0), block]);
    let mut near = Vec::new();
    obstacles.near(Vec2::ZERO, v(4.5, 0.0), 0.1, |place: usize, obstacle: &Obstacle| near.push((place, *obstacle)));
    assert_eq!((near, obstacles.all()[1]), (vec![(1, block)], block));
    assert_eq!(obstacles.clearance(Vec2::ZERO, Vec2::X, 9.0), 3.0);
    assert!(obstacles.is_clear(Vec2::ZERO, Vec2::X, 2.9) && !obstacles.is_clear(Vec2::ZERO, Vec2::X, 3.1));
    assert_eq!(obstacles.cast(Vec2::ZERO, Vec2::X, 1.0, 9.0), Some((3.0, &block)));

    let (mut index, mut found) = (SpatialIndex::default(), HashSet::new());
    index.rebuild([Vec2::ZERO, v(1.0, 0.0), v(9.0, 0.0)].into_iter());
    index.within(Vec2::ZERO, 2.0, |place| _ = found.insert(place));
    assert_eq!((found, index.nearest(Vec2::ZERO, |place| place > 1)), (HashSet::from([0, 1]), Some(2)));

    let throw = launch_in_time(Vec3::ZERO, Vec3::X * 10.0, 2.0);
    assert_eq!(throw, Vec3::new(5.0, 0.0, GRAVITY));
    assert!(fly(Vec3::ZERO, throw, 1.0).1.z.abs() < 1e-5);
    assert!(landing(Vec3::ZERO, throw, 0.0).unwrap().0.distance(v(10.0, 0.0)) < 1e-4);
}

#[test]
fn routes_are_searched_and_smoothed_as_they_were() {
    // The only way round the wall is along the top row, with no corner cut.
    let grid = Grid::from_fn(3, 3, |cell: Cell| cell.x == 1 && cell.y < 2);
    assert_eq!((grid.size(), grid.cell_size(), grid.is_free(Cell::X)), (IVec2::splat(3), 1.0, false));
    assert_eq!((grid.centre(Cell::ONE), grid.cell_at(v(2.9, 0.1))), (v(1.5, 1.5), Cell::new(2, 0)));
    let mut search = Search::default();
    for algorithm in [Algorithm::AStar, Algorithm::Dijkstra, Algorithm::BreadthFirst, Algorithm::DepthFirst] {
        assert_eq!(route_length(&search.run(&grid, algorithm, Cell::ZERO, Cell::new(2, 0)).unwrap()), 6f64);
    }
    search.start(&grid, Algorithm::AStar, Cell::ZERO, Cell::new(2, 0));
    assert_eq!(search.advance(&grid, &mut 2), Progress::Searching);
    assert_eq!((search.expanded(), search.explored(&grid).count(), search.route(&grid)[0]), (2, 2, Cell::ZERO));

    let wall = Obstacles::new(vec![Obstacle::block(Vec2::ZERO, v(1.0, 10.0), 0.0)]);
    let plan = Planner::default().plan(&wall, Request::new(v(-8.0, 0.0), v(8.0, 0.0), 0.35));
    assert!(plan.reaches_goal && plan.curve.windows(2).all(|leg| wall.is_clear(leg[0], leg[1], 0.35)));

    let corner = [Vec2::ZERO, v(4.0, 0.0), v(4.0, 4.0)];
    assert_eq!((polyline_length(&corner), de_boor(&corner, 2, 0.5)), (8.0, v(3.0, 1.0)));
    assert!(peak_curvature(&Smoother::b_spline(2).sample(&corner, 0.1)) < 0.5);
    let track = Track::new(corner.to_vec());
    assert_eq!((track.points(), track.length(), track.point_at(5.0)), (&corner[..], 8.0, v(4.0, 1.0)));
    assert!((stopping_speed(8.0, 4.0, 1e-4) - 8.0).abs() < 0.01);
}

#[test]
fn behaviours_run_with_no_ecs() {
    let mut agent = Agent::default();
    (agent.velocity, agent.max_speed, agent.max_force, agent.mass) = (Vec2::ONE, 2.0, 1.0, 1.0);
    assert!(agent.max_acceleration() == 1.0 && agent.forward().distance(Vec2::ONE.normalize()) < 1e-6);
    agent.advance(&steering::seek(&agent, v(6.0, 6.0), 1.0), Integrator::SemiImplicit, 1.0);
    assert!(agent.position.distance(Vec2::splat(2f32.sqrt())) < 1e-5);
    assert_eq!(Integrator::NewtonEuler.travel(Vec2::ZERO, Vec2::X), Vec2::ZERO);
    assert_eq!(Integrator::SecondOrder.travel(Vec2::ZERO, Vec2::X), Vec2::X / 2.0);
    assert_eq!(Steering::outright(Vec2::X).drive, Drive::Velocity(Vec2::X));
    assert_eq!((Steering::twist(1.0).turn, Steering::IDLE.force()), (Turn::Accelerate(1.0), Vec2::ZERO));
    assert_eq!((Team::A.opponent(), Team::B.attack()), (Team::B, -1.0));

    let mut world = Surroundings::default();
    let (me, it) = (Neighbor::of(&Agent::default(), Team::A), Neighbor::point(v(0.0, 2.0), Vec2::ZERO));
    world.set_agents(|all| all.extend([me, it]));
    world.set_names([("It", 1)]);
    assert_eq!((world.named("It"), world.nearest(Team::A, Vec2::ZERO, Some(0))), (Some(1), Some(1)));
    assert_eq!(world.index().nearest(Vec2::ZERO, |_| true), Some(0));

    let toward_it = Behavior::custom("toward it", |context: &mut Context| {
        let it = context.find(&Target::Player("It".into())).unwrap();
        context.neighbors(5.0, |place: usize, other: &Neighbor| assert_eq!((place, *other), (1, it)));
        context.explain(|| Mark::Neighbor(it.position));
        *context.note() += 1.0;
        let (draw, clock): ([f32; 2], f64) = (context.random(0), context.clock());
        assert!(draw.iter().all(|share| (0.0..1.0).contains(share)) && clock == 0.0);
        assert!(context.onward.is_empty() && context.world.agents().len() == 2 && context.dt == 0.02);
        Steering::push(it.position * 100.0)
    });
    let tree = Behavior::priority([Behavior::blend([(0.5, toward_it)])]);
    let (mut memory, mut explanation) = (Memory::seeded(1), Explanation::default());
    let mut context = Context::new(Agent::default(), &world, &mut memory, 0.02);
    (context.me, context.explanation) = (Some(0), Some(&mut explanation));
    assert_eq!(tree.evaluate(&mut context).force(), v(0.0, 100.0));
    assert_eq!(context.agent.steer_to(Vec2::X, 1.0).force(), v(75.0, 0.0));
    assert_eq!(explanation.parts, [("toward it", v(0.0, 100.0))]);

    let (mut walled, mut memory) = (Surroundings::default(), Memory::default());
    walled.obstacles = Obstacles::new(vec![Obstacle::disc(v(5.0, 0.0), 1.0)]);
    let mut context = Context::new(Agent::default(), &walled, &mut memory, 0.02);
    context.goal = Some(v(10.0, 0.0));
    Behavior::default().evaluate(&mut context);
    let plan = Planner::default().plan(&walled.obstacles, memory.request().unwrap());
    assert!(!memory.deliver(plan));
    assert!(memory.route().unwrap().last().unwrap().distance(v(10.0, 0.0)) < 1e-3);
}
