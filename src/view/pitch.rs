//! Grass, lines, props and nets. Each is drawn again only when what it shows, or the zoom, has changed.

use std::sync::Arc;

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_steering::units::Seconds;

use super::frame::{FrameSet, Sketches};
use super::layers::SortingLayer;
use super::mesh::Easel;
use super::picture::Picture;
use super::stage::Stage;
use crate::art::{ground, palette, props};
use crate::sim::{Pitch, SoccerField};

const RIPPLE_TIME: Seconds = 1.6;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, set_up).add_systems(Update, (mow, redraw).in_set(FrameSet::Draw));
}

#[derive(Component, Clone, Copy, PartialEq)]
#[require(Drawn, NoFrustumCulling)]
enum Layer {
    Lines,
    Areas,
    Markers,
    Props,
    Nets,
}

/// What a layer was last drawn from: the stage, the zoom, and whatever else moves it.
#[derive(Component, Default)]
struct Drawn(Option<(Arc<Stage>, f32, Option<u32>)>);

/// One mown stripe.
#[derive(Component)]
struct Grass;

#[derive(Resource)]
struct Grain(Handle<Image>);

fn set_up(
    mut commands: Commands,
    mut easel: Easel,
    mut images: ResMut<Assets<Image>>,
    field: Single<Entity, With<SoccerField>>,
) {
    let (size, mut random) =
        (Extent3d { width: 48, height: 512, depth_or_array_layers: 1 }, Xoshiro256PlusPlus::seed_from_u64(1));
    let pixels = (0..size.width * size.height)
        .map(|_| 255 - random.random_range(0..12u8))
        .flat_map(|light| [light, light, light, 255]);
    commands.insert_resource(Grain(images.add(Image::new(
        size,
        TextureDimension::D2,
        pixels.collect(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::RENDER_WORLD,
    ))));
    let lines = (Name::new("lines"), Layer::Lines, easel.blank(), SortingLayer::Terrain.at(Vec2::ZERO, 1));
    commands.entity(*field).insert(Visibility::default()).with_child(lines);
    commands.spawn((Layer::Areas, easel.blank(), SortingLayer::Terrain.at(Vec2::ZERO, 2)));
    for (layer, sorting) in [
        (Layer::Markers, SortingLayer::Markers),
        (Layer::Props, SortingLayer::Props),
        (Layer::Nets, SortingLayer::Overhead),
    ] {
        commands.spawn((layer, easel.blank(), sorting.at(Vec2::ZERO, 0)));
    }
}

fn mow(
    mut commands: Commands,
    (picture, grain): (Res<Picture>, Res<Grain>),
    (field, old): (Single<Entity, With<SoccerField>>, Query<Entity, With<Grass>>),
    mut mown: Local<Option<Pitch>>,
) {
    if mown.replace(picture.stage.pitch) == Some(picture.stage.pitch) {
        return;
    }
    old.iter().for_each(|stripe| commands.entity(stripe).despawn());
    for (stripe, colour) in ground::stripes(&picture.stage.pitch) {
        let sprite = Sprite {
            image: grain.0.clone(),
            color: colour.into(),
            custom_size: Some(stripe.size()),
            flip_y: colour == palette::GRASS[0],
            ..default()
        };
        commands.spawn((
            Name::new("grass"),
            Grass,
            ChildOf(*field),
            sprite,
            SortingLayer::Terrain.at(stripe.center(), 0),
        ));
    }
}

fn redraw(
    picture: Res<Picture>,
    sketches: Res<Sketches>,
    mut easel: Easel,
    mut layers: Query<(&Layer, &Mesh2d, &mut Drawn, &mut Transform)>,
    mut had_markers: Local<bool>,
) {
    let stage = &picture.stage;
    let ripple = picture
        .last_goal()
        .map(|goal| (goal.at, picture.time - goal.time))
        .filter(|(_, age)| (0.0..RIPPLE_TIME).contains(age));
    for (layer, mesh, mut drawn, mut transform) in &mut layers {
        if *layer == Layer::Lines {
            // The markings are the same either way round, and this keeps the corner flags upright.
            transform.rotation = Quat::from_rotation_z(Vec2::Y.angle_to(picture.up()));
        }
        let state = match layer {
            Layer::Props => picture.tasks_done.map(|done| done as u32),
            Layer::Nets => ripple.map(|(_, age)| age.to_bits()),
            Layer::Lines | Layer::Areas | Layer::Markers => None,
        };
        let mut sketch = easel.sketch();
        let same = drawn.0.as_ref().is_some_and(|(old, scale, old_state)| {
            Arc::ptr_eq(old, stage) && (*scale, *old_state) == (sketch.scale, state)
        });
        drawn.0 = Some((stage.clone(), sketch.scale, state));
        match layer {
            Layer::Markers
                if std::mem::replace(&mut *had_markers, !sketches.under.shapes.is_empty()) || *had_markers =>
            {
                easel.draw(mesh, &sketches.under);
                continue;
            }
            Layer::Lines if !same => ground::markings(&mut sketch, &stage.pitch),
            Layer::Areas if !same => props::areas(&mut sketch, &stage.areas),
            Layer::Props if !same => {
                ground::tasks(&mut sketch, &stage.tasks, picture.tasks_done);
                props::obstacles(&mut sketch, &stage.obstacles);
                props::spare_balls(&mut sketch, &stage.scenery);
            }
            Layer::Nets if !same => ground::goals(&mut sketch, &stage.pitch, |point| {
                let push = |(at, age): (Vec2, Seconds)| {
                    (-(point.y - at.y).powi(2) / 4.0).exp()
                        * (age * 9.0).sin()
                        * (1.0 - age / RIPPLE_TIME).powi(2)
                        * 1.4
                };
                ripple.filter(|(at, _)| at.x * point.x > 0.0).map_or(0.0, push)
            }),
            _ => continue,
        }
        easel.draw(mesh, &sketch);
    }
}
