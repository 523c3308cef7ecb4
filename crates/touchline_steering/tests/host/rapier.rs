use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use touchline_steering::prelude::*;

use crate::rig::*;

fn install(app: &mut App, plugin: RapierPhysicsPlugin) {
    app.add_plugins(plugin).add_systems(Startup, |mut configuration: Single<&mut RapierConfiguration>| {
        configuration.gravity = Vec2::ZERO;
    });
}

fn every_frame(app: &mut App) {
    install(app, RapierPhysicsPlugin::default());
}

fn every_tick(app: &mut App) {
    install(
        app.insert_resource(TimestepMode::Fixed { dt: 1.0 / 64.0, substeps: 1 }),
        RapierPhysicsPlugin::default().in_fixed_schedule(),
    );
}

const DYNAMIC: Bridge = Bridge {
    name: "Rapier, dynamic, every frame",
    install: every_frame,
    body: |entity, radius| _ = entity.insert((RigidBody::Dynamic, Collider::ball(radius))),
    wall: |entity, size| _ = entity.insert(Collider::cuboid(size.x / 2.0, size.y / 2.0)),
};
const BY_VELOCITY: Bridge = Bridge {
    name: "Rapier, kinematic by velocity, every frame",
    body: |entity, radius| _ = entity.insert((RigidBody::KinematicVelocityBased, Collider::ball(radius))),
    wall: |entity, size| _ = entity.insert((RigidBody::Fixed, Collider::cuboid(size.x / 2.0, size.y / 2.0))),
    ..DYNAMIC
};
const BY_POSITION: Bridge = Bridge {
    name: "Rapier, kinematic by position, every frame",
    body: |entity, radius| _ = entity.insert((RigidBody::KinematicPositionBased, Collider::ball(radius))),
    ..DYNAMIC
};

pub fn bridges() -> [Bridge; 6] {
    [
        DYNAMIC,
        BY_VELOCITY,
        BY_POSITION,
        Bridge { name: "Rapier, dynamic, every tick", install: every_tick, ..DYNAMIC },
        Bridge { name: "Rapier, kinematic by velocity, every tick", install: every_tick, ..BY_VELOCITY },
        Bridge { name: "Rapier, kinematic by position, every tick", install: every_tick, ..BY_POSITION },
    ]
}

#[test]
fn colliders_of_every_shape_are_obstacles() {
    let (a, b, c) = (v(0.0, -2.0), v(2.0, 0.0), v(0.0, 2.0));
    let shapes = [
        (Collider::ball(2.0), v(0.0, 1.95), v(1.5, 1.5)),
        (Collider::cuboid(1.0, 2.0), v(0.95, 1.95), v(1.05, 0.0)),
        (Collider::round_cuboid(1.0, 2.0, 0.5), v(1.45, 0.0), v(1.45, 2.45)),
        (Collider::capsule_y(2.0, 0.5), v(0.0, 2.45), v(0.45, 2.45)),
        (Collider::segment(a, c), v(0.0, 1.9), v(0.1, 0.0)),
        (Collider::polyline(vec![a, b, c], None), v(1.0, 1.0), v(0.5, 0.0)),
        (Collider::triangle(a, b, c), v(1.9, 0.0), v(1.1, 1.1)),
        (Collider::round_triangle(a, b, c, 0.5), v(1.3, 1.3), v(1.5, 1.5)),
        (Collider::trimesh(vec![a, b, c, -b], vec![[0, 1, 2], [0, 2, 3]]).unwrap(), v(-1.9, 0.0), v(1.1, 1.1)),
        (Collider::convex_hull(&[a, b, c, -b]).unwrap(), v(-1.9, 0.0), v(1.1, 1.1)),
        (Collider::round_convex_hull(&[a, b, c, -b], 0.5).unwrap(), v(-2.4, 0.0), v(1.5, 1.5)),
        (Collider::heightfield(vec![-1.0, 1.0, -1.0], v(4.0, 1.0)), v(1.0, 0.0), v(0.0, 0.0)),
        (Collider::voxels(Vec2::ONE, &[ivec2(0, 0), ivec2(0, -1), ivec2(1, -1)]), v(1.9, -0.9), v(1.5, 0.5)),
        (Collider::compound(vec![(c, 90f32.to_radians(), Collider::cuboid(3.0, 0.5))]), v(0.0, 4.9), v(2.0, 2.0)),
    ];
    for (collider, inside, outside) in shapes {
        println!("{collider:?}");
        assert_shape(DYNAMIC, collider, &[inside], &[outside]);
    }
}

#[test]
fn nobody_looks_for_a_way_round_the_end_of_a_half_space() {
    let mut host = Host::new(DYNAMIC);
    host.spawn((at(0.0, -3.0), Collider::halfspace(Vec2::Y).unwrap()));
    let runner = host.body(0.35, (at(300.0, 0.0), Goal(v(305.0, -9.0))));
    host.seconds(6.0);
    assert_eq!(*host.get::<Status>(runner), Status::Unreachable);
    assert!(host.place(runner).distance(v(305.0, -2.65)) < 0.3, "{}", host.place(runner));
}

#[test]
fn only_colliders_that_stand_still_and_stop_people_are_obstacles() {
    let mut host = Host::new(DYNAMIC);
    let ball = |x: f32| (at(x, 0.0), Collider::ball(1.0));
    host.spawn((ball(0.0), Sensor));
    host.spawn((ball(3.0), ColliderDisabled));
    host.spawn((ball(6.0), RigidBody::Dynamic));
    host.spawn((ball(9.0), KinematicCharacterController::default()));
    host.spawn((at(12.0, 0.0), RigidBody::KinematicPositionBased, children![ball(0.0)]));
    host.spawn((ball(15.0), RigidBody::KinematicPositionBased, Impassable));
    host.spawn((at(16.0, 0.0), RigidBody::Fixed, children![ball(2.0)]));
    let centres = |host: &mut Host| {
        host.seconds(0.1);
        let mut all: Vec<_> = host.perception().obstacles.all().iter().map(|piece| piece.centre.x as i32).collect();
        all.sort();
        all
    };
    assert_eq!(centres(&mut host), [15, 18]);
    host.app.insert_resource(IgnoreColliders);
    assert_eq!(centres(&mut host), [15]);
}

#[test]
fn a_character_controller_is_driven_by_advice() {
    let mut host = Host::with(DYNAMIC, |app| {
        app.add_systems(Update, |time: Res<Time>, mut walker: Single<(&Advice, &mut KinematicCharacterController)>| {
            walker.1.translation = Some(walker.0.velocity * time.delta_secs());
        });
    });
    host.wall(v(1.0, 8.0), at(5.0, 0.0));
    let controller = (KinematicCharacterController::default(), RigidBody::KinematicPositionBased, Collider::ball(0.4));
    let walker = host.spawn((controller, Advice::default(), Goal(v(10.0, 0.0))));
    host.seconds(7.0);
    host.assert_arrived(walker, v(10.0, 0.0), 0.06);
}

#[test]
fn the_advised_force_drives_a_dynamic_body() {
    let mut host = Host::with(Bridge { install: every_tick, ..DYNAMIC }, |app| {
        let push = |mut body: Single<(&Advice, &mut ExternalForce)>| body.1.force = body.0.force;
        app.add_systems(FixedUpdate, push.after(TickSet::Apply).before(TickSet::Physics));
    });
    let body = (ExternalForce::default(), ColliderMassProperties::Mass(75.0));
    let pushed = host.body(0.35, (body, Advice::default(), Goal(v(10.0, 0.0))));
    host.seconds(6.0);
    host.assert_arrived(pushed, v(10.0, 0.0), 0.06);
}

#[test]
fn its_pixels_per_metre_are_the_length_unit_unless_the_game_has_one() {
    let in_pixels = Bridge { install: |app| install(app, RapierPhysicsPlugin::pixels_per_meter(50.0)), ..DYNAMIC };
    for (own_unit, speed) in [(None, 400.0), (Some(10.0), 80.0)] {
        let mut host = Host::with(in_pixels, |app| {
            own_unit.into_iter().for_each(|unit| _ = app.insert_resource(LengthUnit(unit)))
        });
        let runner = host.spawn(Goal(Vec2::X));
        assert_eq!(host.get::<MaxSpeed>(runner).0, speed);
    }
}

#[test]
fn while_its_pipeline_is_off_nobody_gives_up() {
    let mut host = Host::new(DYNAMIC);
    let runner = host.body(0.35, (Name::new("frozen"), Goal(v(10.0, 0.0))));
    for (is_active, seconds, status) in
        [(true, 0.5, Status::Moving), (false, 30.0, Status::Moving), (true, 4.0, Status::Arrived)]
    {
        let world = host.app.world_mut();
        world.query::<&mut RapierConfiguration>().single_mut(world).unwrap().physics_pipeline_active = is_active;
        host.seconds(seconds);
        assert_eq!(*host.get::<Status>(runner), status);
    }
    assert!(warnings_about("(frozen)").is_empty());
}

#[test]
fn a_body_that_cannot_be_steered_is_told_why() {
    let mut host =
        Host::new(Bridge { install: |app| _ = app.add_plugins(RapierPhysicsPlugin::<()>::default()), ..DYNAMIC });
    let sent = |name: &'static str, y: f32| (Name::new(name), at(0.0, y), Goal(v(10.0, y)));
    host.body(0.35, sent("rapier faller", -20.0));
    host.spawn((sent("rapier statue", 0.0), RigidBody::Fixed));
    host.body(0.35, (sent("rapier disabled", 10.0), GravityScale(0.0), RigidBodyDisabled));
    host.body(0.35, (sent("rapier walled", 20.0), GravityScale(0.0)));
    host.wall(v(1.0, 6.0), (at(2.0, 20.0), Passable));
    host.seconds(6.0);
    assert_warned_once("rapier faller", "GravityScale(0.0)");
    assert_warned_once("rapier statue", "Make it dynamic");
    assert_warned_once("rapier disabled", "Enable");
    assert_warned_once("rapier walled", "`Passable`");

    let mut host = Host::new(Bridge { install: |_| {}, ..DYNAMIC });
    let runner = host.body(0.35, sent("no rapier", 0.0));
    host.seconds(5.0);
    host.assert_arrived(runner, v(10.0, 0.0), 0.06);
    assert_warned_once("no rapier", "RapierPhysicsPlugin");
}
