//! A hero on Avian, moved by the arrow keys, and a growing horde that hunts him. Last as long as you can.
//!
//! `cargo run --example horde --features examples,avian`

use avian2d::prelude::*;
use bevy::color::palettes::tailwind::{LIME_300, RED_500, SLATE_600, SLATE_900};
use bevy::prelude::*;
use touchline_steering::prelude::*;

const HERO_SPEED: f32 = 260.0;
const HUNTER_SPEED: f32 = 170.0;
const SECONDS_BETWEEN_HUNTERS: f32 = 1.5;
const GATES: [Vec2; 4] = [vec2(-560.0, 290.0), vec2(560.0, -290.0), vec2(560.0, 290.0), vec2(-560.0, -290.0)];

#[derive(Component)]
struct Hero;

#[derive(Component)]
struct Hunter;

#[derive(Resource, Default)]
struct Round {
    seconds: f32,
    best: f32,
}

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, PhysicsPlugins::default(), SteeringPlugin))
        .insert_resource(LengthUnit(40.0))
        .insert_resource(Gravity::ZERO)
        .insert_resource(ClearColor(SLATE_900.into()))
        .init_resource::<Round>()
        .add_systems(Startup, build_arena)
        .add_systems(Update, (move_hero, send_hunters, keep_score))
        .add_observer(start_again)
        .run();
}

fn build_arena(mut commands: Commands, mut meshes: ResMut<Assets<Mesh>>, mut paints: ResMut<Assets<ColorMaterial>>) {
    commands.spawn(Camera2d);
    let halves = [
        (vec2(0.0, 345.0), vec2(1280.0, 30.0)),
        (vec2(625.0, 0.0), vec2(30.0, 720.0)),
        (vec2(250.0, 140.0), vec2(280.0, 30.0)),
        (vec2(375.0, 40.0), vec2(30.0, 170.0)),
        (vec2(-220.0, 170.0), vec2(90.0, 90.0)),
    ];
    for (at, size) in halves.into_iter().flat_map(|(at, size)| [(at, size), (-at, size)]) {
        let look = Sprite::from_color(SLATE_600, size);
        commands.spawn((
            RigidBody::Static,
            Collider::rectangle(size.x, size.y),
            Transform::from_xyz(at.x, at.y, 0.0),
            look,
        ));
    }
    commands.spawn((
        Hero,
        (RigidBody::Dynamic, Collider::circle(14.0), LockedAxes::ROTATION_LOCKED, TransformInterpolation),
        (Mesh2d(meshes.add(Circle::new(14.0))), MeshMaterial2d(paints.add(Color::from(LIME_300)))),
    ));
}

fn move_hero(keys: Res<ButtonInput<KeyCode>>, mut velocity: Single<&mut LinearVelocity, With<Hero>>) {
    let axis = |less, more| f32::from(keys.pressed(more)) - f32::from(keys.pressed(less));
    let way = vec2(axis(KeyCode::ArrowLeft, KeyCode::ArrowRight), axis(KeyCode::ArrowDown, KeyCode::ArrowUp));
    velocity.0 = way.normalize_or_zero() * HERO_SPEED;
}

fn send_hunters(
    mut commands: Commands,
    (mut meshes, mut paints): (ResMut<Assets<Mesh>>, ResMut<Assets<ColorMaterial>>),
    round: Res<Round>,
    hero: Single<Entity, With<Hero>>,
    hunters: Query<(), With<Hunter>>,
) {
    let count = hunters.count();
    if round.seconds > (count + 1) as f32 * SECONDS_BETWEEN_HUNTERS {
        commands.spawn((
            (Hunter, Steer::chase(*hero), MaxSpeed(HUNTER_SPEED)),
            (RigidBody::Dynamic, Collider::circle(12.0), LockedAxes::ROTATION_LOCKED),
            Transform::from_translation(GATES[count % GATES.len()].extend(0.0)),
            (Mesh2d(meshes.add(Circle::new(12.0))), MeshMaterial2d(paints.add(Color::from(RED_500)))),
        ));
    }
}

/// A hunter who has arrived is standing beside the hero.
fn start_again(_: On<Arrived>, mut commands: Commands, mut round: ResMut<Round>, hunters: Query<Entity, With<Hunter>>) {
    hunters.iter().for_each(|hunter| commands.entity(hunter).despawn());
    round.seconds = 0.0;
}

fn keep_score(time: Res<Time>, mut round: ResMut<Round>, mut window: Single<&mut Window>) {
    round.seconds += time.delta_secs();
    round.best = round.best.max(round.seconds);
    let title = format!("Horde: run with the arrow keys. {:.0} s, best {:.0} s", round.seconds, round.best);
    window.reborrow().map_unchanged(|window| &mut window.title).set_if_neq(title);
}
