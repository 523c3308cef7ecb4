//! The README's first program: `cargo run --example start --features examples`

use {bevy::prelude::*, touchline_steering::prelude::*};

fn main() {
    let mut app = App::new();
    let world = app.add_plugins((DefaultPlugins, SteeringPlugin)).insert_resource(LengthUnit(30.0)).world_mut();
    world.spawn(Camera2d);
    world.spawn((Solid::rectangle(20.0, 300.0), Sprite::sized(vec2(20.0, 300.0)), Transform::from_xyz(200., 0., 0.)));
    world.spawn((Goal(vec2(400.0, 0.0)), Sprite::sized(vec2(18.0, 10.0))));
    app.run();
}
