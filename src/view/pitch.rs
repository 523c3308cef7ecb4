//! Grass, lines, props and nets. Each is drawn again only when what it shows, or the zoom, has changed.

use std::sync::Arc;

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::mesh::Easel;
use super::{Drawing, Picture, SortingLayer, Stage};
use crate::art::{ground, palette};
use crate::sim::{Pitch, SoccerField};
use crate::units::Seconds;

const RIPPLE_TIME: Seconds = 1.6;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, set_up).add_systems(Update, (dress_field, redraw).chain().in_set(Drawing));
}

#[derive(Component, Clone, Copy, PartialEq)]
#[require(Drawn, NoFrustumCulling)]
enum Layer {
    Lines,
    Markers,
    Props,
    Nets,
}

/// What a layer was last drawn from: the stage, the zoom, and whatever else moves it.
#[derive(Component, Default)]
struct Drawn(Option<(Arc<Stage>, f32, Option<u32>)>);

/// Grain for the grass, and the lines' mesh. Both outlive any one field, so that a new field never flickers.
#[derive(Resource)]
struct Turf {
    grain: Handle<Image>,
    lines: (Mesh2d, MeshMaterial2d<ColorMaterial>),
}

fn set_up(mut commands: Commands, mut easel: Easel, mut images: ResMut<Assets<Image>>) {
    let (size, mut random) = (Extent3d { width: 48, height: 512, depth_or_array_layers: 1 }, Xoshiro256PlusPlus::seed_from_u64(1));
    let pixels = (0..size.width * size.height).map(|_| 255 - random.random_range(0..12u8)).flat_map(|light| [light, light, light, 255]);
    let grain = images.add(Image::new(size, TextureDimension::D2, pixels.collect(), TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::RENDER_WORLD));
    commands.insert_resource(Turf { grain, lines: easel.blank() });
    for (layer, sorting) in [(Layer::Markers, SortingLayer::Markers), (Layer::Props, SortingLayer::Props), (Layer::Nets, SortingLayer::Overhead)] {
        commands.spawn((layer, easel.blank(), sorting.at(Vec2::ZERO, 0)));
    }
}

fn dress_field(mut commands: Commands, fields: Query<Entity, Added<SoccerField>>, pitch: Res<Pitch>, turf: Res<Turf>) {
    for field in &fields {
        commands.entity(field).insert(Visibility::default()).with_children(|field| {
            for (stripe, colour) in ground::stripes(&pitch) {
                let sprite = Sprite { image: turf.grain.clone(), color: colour.into(), custom_size: Some(stripe.size()), flip_y: colour == palette::GRASS[0], ..default() };
                field.spawn((Name::new("grass"), sprite, SortingLayer::Terrain.at(stripe.center(), 0)));
            }
            field.spawn((Name::new("lines"), Layer::Lines, turf.lines.clone(), SortingLayer::Terrain.at(Vec2::ZERO, 1)));
        });
    }
}

fn redraw(picture: Res<Picture>, mut easel: Easel, mut layers: Query<(&Layer, &Mesh2d, &mut Drawn)>, mut had_markers: Local<bool>) {
    let stage = &picture.stage;
    let ripple = picture.last_goal.map(|(at, time)| (at, picture.time - time)).filter(|(_, age)| (0.0..RIPPLE_TIME).contains(age));
    for (layer, mesh, mut drawn) in &mut layers {
        let state = match layer {
            Layer::Props => picture.tasks_done.map(|done| done as u32),
            Layer::Nets => ripple.map(|(_, age)| age.to_bits()),
            Layer::Lines | Layer::Markers => None,
        };
        let mut sketch = easel.sketch();
        let same = drawn.0.as_ref().is_some_and(|(old, scale, old_state)| Arc::ptr_eq(old, stage) && (*scale, *old_state) == (sketch.scale, state));
        drawn.0 = Some((stage.clone(), sketch.scale, state));
        match layer {
            Layer::Markers if std::mem::replace(&mut *had_markers, !picture.markers.shapes.is_empty()) || *had_markers => {
                easel.draw(mesh, &picture.markers);
                continue;
            }
            Layer::Lines if !same => ground::markings(&mut sketch, &stage.pitch),
            Layer::Props if !same => {
                ground::tasks(&mut sketch, &stage.tasks, picture.tasks_done);
                ground::obstacles(&mut sketch, &stage.obstacles);
            }
            Layer::Nets if !same => ground::goals(&mut sketch, &stage.pitch, |point| {
                let push = |(at, age): (Vec2, Seconds)| (-(point.y - at.y).powi(2) / 4.0).exp() * (age * 9.0).sin() * (1.0 - age / RIPPLE_TIME).powi(2) * 1.4;
                ripple.filter(|(at, _)| at.x * point.x > 0.0).map_or(0.0, push)
            }),
            _ => continue,
        }
        easel.draw(mesh, &sketch);
    }
}
