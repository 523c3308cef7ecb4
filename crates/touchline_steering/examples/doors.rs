//! A tile map with no physics engine. Mice carry cheese home; click the doors to shut them out, or to let them by.
//!
//! `cargo run --example doors --features examples`

use bevy::color::palettes::tailwind::{AMBER_700, NEUTRAL_200, NEUTRAL_600, NEUTRAL_900, RED_500, YELLOW_400};
use bevy::prelude::*;
use touchline_steering::prelude::*;

const TILE: f32 = 56.0;
const OPEN_DOOR_ALPHA: f32 = 0.02;
/// Walls, doors, the cheese, and a hole for each mouse.
const MAP: [&str; 11] = [
    "#####################",
    "#o.....#......#.....#",
    "#......D......D.....#",
    "#o.....#..##..#.....#",
    "#......#..##..###D###",
    "#o.....#......#.....#",
    "###D#######D###.....#",
    "#......#......#..C..#",
    "#o.....D......D.....#",
    "#......#......#.....#",
    "#####################",
];

#[derive(Component)]
struct Door;

#[derive(Component)]
struct Mouse {
    hole: Vec2,
}

#[derive(Resource, Default)]
struct Cheese {
    at: Vec2,
    stolen: u32,
}

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, SteeringPlugin))
        .insert_resource(LengthUnit(30.0))
        .insert_resource(ClearColor(NEUTRAL_900.into()))
        .init_resource::<Cheese>()
        .add_systems(Startup, build_house)
        .add_systems(Update, (swing_doors, paint_mice, show_score))
        .add_observer(turn_back)
        .run();
}

fn tiles() -> impl Iterator<Item = (char, Vec2)> {
    let middle = vec2(MAP[0].len() as f32 - 1.0, MAP.len() as f32 - 1.0) / 2.0;
    MAP.iter().rev().enumerate().flat_map(move |(row, line)| {
        line.chars().enumerate().map(move |(column, tile)| (tile, (vec2(column as f32, row as f32) - middle) * TILE))
    })
}

fn build_house(mut commands: Commands, mut cheese: ResMut<Cheese>) {
    commands.spawn(Camera2d);
    cheese.at = tiles().find(|&(tile, _)| tile == 'C').expect("the map has cheese").1;
    for (tile, at) in tiles() {
        let place = Transform::from_translation(at.extend(0.0));
        let square = |colour: Srgba, side: f32| (Sprite::from_color(colour, Vec2::splat(side)), place);
        match tile {
            '#' => _ = commands.spawn((Solid::rectangle(TILE, TILE), square(NEUTRAL_600, TILE))),
            'D' => {
                _ = commands.spawn((
                    Door,
                    Solid::rectangle(TILE, TILE),
                    Passable,
                    square(AMBER_700.with_alpha(OPEN_DOOR_ALPHA), TILE),
                ))
            }
            'C' => _ = commands.spawn(square(YELLOW_400, 30.0)),
            'o' => {
                commands.spawn(square(Srgba::BLACK, 30.0));
                let look = Sprite::from_color(NEUTRAL_200, vec2(20.0, 11.0));
                commands.spawn((
                    Mouse { hole: at },
                    Goal(cheese.at),
                    look,
                    Transform::from_translation(at.extend(1.0)),
                ));
            }
            _ => {}
        }
    }
}

fn swing_doors(
    mut commands: Commands,
    mouse: Res<ButtonInput<MouseButton>>,
    (window, camera): (Single<&Window>, Single<(&Camera, &GlobalTransform)>),
    mut doors: Query<(Entity, &Transform, &mut Sprite, Has<Passable>), With<Door>>,
) {
    let (camera, eye) = *camera;
    let pointer = window.cursor_position().and_then(|at| camera.viewport_to_world_2d(eye, at).ok());
    let Some(click) = pointer.filter(|_| mouse.just_pressed(MouseButton::Left)) else { return };
    for (door, place, mut sprite, is_open) in &mut doors {
        if Rect::from_center_size(place.translation.truncate(), Vec2::splat(TILE)).contains(click) {
            sprite.color.set_alpha(if is_open { 1.0 } else { OPEN_DOOR_ALPHA });
            if is_open {
                commands.entity(door).remove::<Passable>();
            } else {
                commands.entity(door).insert(Passable);
            }
        }
    }
}

fn turn_back(arrived: On<Arrived>, mut cheese: ResMut<Cheese>, mut mice: Query<(&Mouse, &mut Goal)>) {
    let Ok((mouse, mut goal)) = mice.get_mut(arrived.entity) else { return };
    let is_home = goal.0 == mouse.hole;
    cheese.stolen += u32::from(is_home);
    goal.0 = if is_home { cheese.at } else { mouse.hole };
}

fn paint_mice(mut mice: Query<(&Mouse, &Goal, &Status, &mut Sprite)>) {
    for (mouse, goal, status, mut sprite) in &mut mice {
        sprite.color = match status {
            Status::Unreachable | Status::Blocked => RED_500.into(),
            _ if goal.0 == mouse.hole => YELLOW_400.into(),
            _ => NEUTRAL_200.into(),
        };
    }
}

fn show_score(cheese: Res<Cheese>, mut window: Single<&mut Window>) {
    if cheese.is_changed() {
        window.title = format!("Doors: click one to shut or open it. Cheese stolen: {}", cheese.stolen);
    }
}
