use avian2d::prelude::*;
use bevy::prelude::*;
use touchline_steering::prelude::*;

use crate::rig::*;

fn install(app: &mut App, plugins: impl PluginGroup) {
    app.add_plugins(plugins).insert_resource(Gravity::ZERO);
}

const DYNAMIC: Bridge = Bridge {
    name: "Avian, dynamic, every tick",
    install: |app| install(app, PhysicsPlugins::default()),
    body: |entity, radius| _ = entity.insert((RigidBody::Dynamic, Collider::circle(radius))),
    wall: |entity, size| _ = entity.insert((RigidBody::Static, Collider::rectangle(size.x, size.y))),
};
const KINEMATIC: Bridge = Bridge {
    name: "Avian, kinematic, every tick",
    body: |entity, radius| _ = entity.insert((RigidBody::Kinematic, Collider::circle(radius))),
    ..DYNAMIC
};

pub fn bridges() -> [Bridge; 5] {
    let every_frame = |app: &mut App| install(app, PhysicsPlugins::new(PostUpdate));
    let interpolated =
        |app: &mut App| install(app, PhysicsPlugins::default().set(PhysicsInterpolationPlugin::interpolate_all()));
    [
        DYNAMIC,
        KINEMATIC,
        Bridge { name: "Avian, dynamic, every frame", install: every_frame, ..DYNAMIC },
        Bridge { name: "Avian, kinematic, every frame", install: every_frame, ..KINEMATIC },
        Bridge { name: "Avian, with its own interpolation", install: interpolated, ..DYNAMIC },
    ]
}

#[test]
fn colliders_of_every_shape_are_obstacles() {
    let (a, b, c) = (v(0.0, -2.0), v(2.0, 0.0), v(0.0, 2.0));
    let shapes = [
        (Collider::circle(2.0), v(0.0, 1.95), v(1.5, 1.5)),
        (Collider::ellipse(1.0, 3.0), v(0.7, 2.1), v(0.8, 2.2)),
        (Collider::regular_polygon(2.0, 4), v(0.0, 1.95), v(1.1, 1.1)),
        (Collider::rectangle(2.0, 4.0), v(0.95, 1.95), v(1.05, 0.0)),
        (Collider::round_rectangle(2.0, 4.0, 0.5), v(1.45, 0.0), v(1.45, 2.45)),
        (Collider::capsule(0.5, 4.0), v(0.0, 2.45), v(0.45, 2.45)),
        (Collider::segment(a, c), v(0.0, 1.9), v(0.1, 0.0)),
        (Collider::polyline(vec![a, b, c], None), v(1.0, 1.0), v(0.5, 0.0)),
        (Collider::triangle(a, b, c), v(1.9, 0.0), v(1.1, 1.1)),
        (Collider::trimesh(vec![a, b, c, -b], vec![[0, 1, 2], [0, 2, 3]]), v(-1.9, 0.0), v(1.1, 1.1)),
        (Collider::convex_hull(vec![a, b, c, -b]).unwrap(), v(-1.9, 0.0), v(1.1, 1.1)),
        (Collider::heightfield(vec![-1.0, 1.0, -1.0], v(4.0, 1.0)), v(1.0, 0.0), v(0.0, 0.0)),
        (Collider::voxels(Vec2::ONE, &[ivec2(0, 0), ivec2(0, -1), ivec2(1, -1)]), v(1.9, -0.9), v(1.5, 0.5)),
        (
            Collider::compound(vec![(c, Rotation::degrees(90.0), Collider::rectangle(6.0, 1.0))]),
            v(0.0, 4.9),
            v(2.0, 2.0),
        ),
    ];
    for (collider, inside, outside) in shapes {
        println!("{collider:?}");
        assert_shape(DYNAMIC, (RigidBody::Static, collider), &[inside], &[outside]);
    }
}

#[test]
fn sensors_and_moving_bodies_are_no_obstacles() {
    let mut host = Host::new(DYNAMIC);
    let circle = |x: f32| (at(x, 0.0), Collider::circle(1.0));
    host.spawn((circle(0.0), RigidBody::Static, Sensor));
    host.spawn((circle(3.0), RigidBody::Static, ColliderDisabled));
    host.spawn((circle(6.0), RigidBody::Dynamic));
    host.spawn((at(9.0, 0.0), RigidBody::Kinematic, children![circle(0.0)]));
    host.spawn((RigidBody::Static, Position::from_xy(12.0, 0.0), Collider::circle(1.0)));
    host.seconds(0.1);
    let centres: Vec<_> = host.perception().obstacles.all().iter().map(|piece| piece.centre).collect();
    assert_eq!(centres, [v(12.0, 0.0)]);
}

#[test]
fn while_its_clock_is_paused_nobody_gives_up() {
    let mut host = Host::new(DYNAMIC);
    let runner = host.body(0.35, (Name::new("avian paused"), Goal(v(10.0, 0.0))));
    host.seconds(0.5);
    host.app.world_mut().resource_mut::<Time<Physics>>().pause();
    host.seconds(30.0);
    assert_eq!(*host.get::<Status>(runner), Status::Moving);
    host.app.world_mut().resource_mut::<Time<Physics>>().unpause();
    host.seconds(4.0);
    host.assert_arrived(runner, v(10.0, 0.0), 0.06);
    assert!(warnings_about("(avian paused)").is_empty());
}

#[test]
fn its_length_unit_is_ours_and_its_gravity_is_warned_of() {
    let in_pixels = |app: &mut App| _ = app.add_plugins(PhysicsPlugins::default().with_length_unit(50.0));
    let mut host = Host::new(Bridge { install: in_pixels, ..DYNAMIC });
    let runner = host.body(10.0, (Name::new("avian faller"), Goal(Vec2::X)));
    host.seconds(1.0);
    assert_eq!(host.get::<MaxSpeed>(runner).0, 400.0);
    assert_warned_once("avian faller", "GravityScale(0.0)");
}
