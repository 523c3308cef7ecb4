//! A squad on Rapier, sent by clicks among walls. Take all the flags.
//!
//! `cargo run --example squad --features examples`

use bevy::color::palettes::tailwind::{AMBER_400, EMERALD_950, SKY_200, SKY_600, STONE_500};
use bevy::prelude::*;
use bevy_rapier2d::prelude::*;
use touchline_steering::prelude::*;

const SOLDIER_RADIUS: f32 = 11.0;
const FLAGS: [Vec2; 3] = [vec2(-20.0, 270.0), vec2(520.0, 200.0), vec2(330.0, -180.0)];

#[derive(Component)]
struct Soldier {
    is_selected: bool,
}

#[derive(Component)]
struct Flag;

fn main() {
    App::new()
        // Steering takes its unit of length from Rapier.
        .add_plugins((DefaultPlugins, RapierPhysicsPlugin::<NoUserData>::pixels_per_meter(32.0)))
        .add_plugins((SteeringPlugin, SteeringGizmosPlugin))
        // By default Rapier falls behind the clock below 60 frames a second.
        .insert_resource(TimestepMode::Variable { max_dt: 0.1, time_scale: 1.0, substeps: 1 })
        .insert_resource(ClearColor(EMERALD_950.into()))
        .add_systems(Startup, (build_walls, muster))
        .add_systems(Update, (command, paint_selection, take_flags, toggle_gizmos))
        .run();
}

fn build_walls(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, mut paints: ResMut<Assets<ColorMaterial>>) {
    let stone = paints.add(Color::from(STONE_500));
    let mut build = |mesh: Mesh, collider: Collider, at: Vec2, angle: f32| {
        let transform = Transform::from_translation(at.extend(0.0)).with_rotation(Quat::from_rotation_z(angle));
        commands.spawn((collider, transform, Mesh2d(meshes.add(mesh)), MeshMaterial2d(stone.clone())));
    };
    let walls = [
        (vec2(-200.0, 215.0), vec2(24.0, 330.0)),
        (vec2(-200.0, -150.0), vec2(24.0, 220.0)),
        (vec2(330.0, -90.0), vec2(260.0, 24.0)),
        (vec2(212.0, -180.0), vec2(24.0, 200.0)),
        (vec2(330.0, -270.0), vec2(260.0, 24.0)),
    ];
    for (at, size) in walls {
        build(Rectangle::from_size(size).into(), Collider::cuboid(size.x / 2.0, size.y / 2.0), at, 0.0);
    }
    build(Circle::new(70.0).into(), Collider::ball(70.0), vec2(30.0, 40.0), 0.0);
    build(Capsule2d::new(20.0, 240.0).into(), Collider::capsule_y(120.0, 20.0), vec2(340.0, 170.0), 0.5);
}

fn muster(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, mut paints: ResMut<Assets<ColorMaterial>>) {
    commands.spawn(Camera2d);
    for number in 0..12 {
        commands.spawn((
            Soldier { is_selected: true },
            Steer::default(),
            (RigidBody::Dynamic, Collider::ball(SOLDIER_RADIUS), GravityScale(0.0), LockedAxes::ROTATION_LOCKED),
            Transform::from_xyz(-520.0 + 40.0 * (number % 3) as f32, -60.0 + 40.0 * (number / 3) as f32, 1.0),
            Mesh2d(meshes.add(Circle::new(SOLDIER_RADIUS))),
            MeshMaterial2d(paints.add(Color::WHITE)),
        ));
    }
    let pennant = meshes.add(Triangle2d::new(vec2(-12.0, -14.0), vec2(18.0, 0.0), vec2(-12.0, 14.0)));
    for at in FLAGS {
        let look = (Mesh2d(pennant.clone()), MeshMaterial2d(paints.add(Color::from(AMBER_400))));
        commands.spawn((Flag, Transform::from_translation(at.extend(0.0)), look));
    }
}

/// A drag selects, and a click sends those who are selected. With one goal for all, they gather round it.
fn command(
    mut commands: Commands,
    mut pressed_at: Local<Vec2>,
    mut gizmos: Gizmos,
    mouse: Res<ButtonInput<MouseButton>>,
    (window, camera): (Single<&Window>, Single<(&Camera, &GlobalTransform)>),
    mut soldiers: Query<(Entity, &Transform, &mut Soldier)>,
) {
    let (camera, eye) = *camera;
    let Some(pointer) = window.cursor_position().and_then(|at| camera.viewport_to_world_2d(eye, at).ok()) else {
        return;
    };
    if mouse.just_pressed(MouseButton::Left) {
        *pressed_at = pointer;
    }
    let dragged = Rect::from_corners(*pressed_at, pointer);
    if mouse.pressed(MouseButton::Left) {
        gizmos.rect_2d(dragged.center(), dragged.size(), SKY_200);
    }
    if !mouse.just_released(MouseButton::Left) {
        return;
    }
    for (entity, transform, mut soldier) in &mut soldiers {
        if dragged.size().length() > SOLDIER_RADIUS {
            soldier.is_selected = dragged.contains(transform.translation.truncate());
        } else if soldier.is_selected {
            commands.entity(entity).insert(Goal(pointer));
        }
    }
}

fn paint_selection(
    mut paints: ResMut<Assets<ColorMaterial>>,
    soldiers: Query<(&Soldier, &MeshMaterial2d<ColorMaterial>), Changed<Soldier>>,
) {
    for (soldier, paint) in &soldiers {
        if let Some(mut paint) = paints.get_mut(paint) {
            paint.color = if soldier.is_selected { SKY_200 } else { SKY_600 }.into();
        }
    }
}

fn take_flags(
    mut commands: Commands,
    mut window: Single<&mut Window>,
    flags: Query<(Entity, &Transform), With<Flag>>,
    soldiers: Query<&Transform, With<Soldier>>,
) {
    for (flag, place) in &flags {
        if soldiers.iter().any(|soldier| soldier.translation.distance(place.translation) < 3.0 * SOLDIER_RADIUS) {
            commands.entity(flag).despawn();
        }
    }
    let title = format!("Squad: click to send, drag to select, G for routes. Flags left: {}", flags.count());
    window.reborrow().map_unchanged(|window| &mut window.title).set_if_neq(title);
}

fn toggle_gizmos(keys: Res<ButtonInput<KeyCode>>, mut store: ResMut<GizmoConfigStore>) {
    if keys.just_pressed(KeyCode::KeyG) {
        store.config_mut::<SteeringGizmos>().0.enabled ^= true;
    }
}
