//! Sprites for players and the ball, painted at start-up from the art's shapes.

use std::f32::consts::TAU;

use bevy::asset::RenderAssetUsages;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use touchline_steering::units::{Metres, MetresPerSecond, Radians, Seconds};

use super::frame::FrameSet;
use super::layers::SortingLayer;
use super::picture::{Picture, drawn_radius};
use super::viewport::View;
use crate::art::{Canvas, Colour, Sketch, figures, palette};
use crate::drill::Pose;
use crate::drill::file::{Actor, Part};

/// Frames from one foot forward to the other, and for half a turn of the ball, after which it looks the same.
const STRIDE_FRAMES: usize = 13;
const ROLL_FRAMES: usize = 12;
const TEXTURE_SIZE: u32 = 128;
const FULL_STRIDE_SPEED: MetresPerSecond = 5.0;
/// A keeper is drawn diving for a ball this fast that will pass this far from him this soon, and stays down so long.
const DIVE_SPEED: MetresPerSecond = 13.0;
const DIVE_REACH: std::ops::Range<Metres> = 0.7..3.0;
const DIVE_LEAD: Seconds = 0.25;
const DIVE_TIME: Seconds = 0.9;
/// From his middle to his fingertips, in radii.
const DIVE_LENGTH: f32 = 1.9;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Wardrobe>().add_systems(Update, place_figures.in_set(FrameSet::Draw));
}

/// Textures, each painted the first time it is needed.
#[derive(Resource, Default)]
struct Wardrobe(HashMap<Look, Handle<Image>>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Look {
    Shadow,
    Ball(usize),
    Player(Colour, Colour, usize),
    Diving(Colour, Colour),
}

impl Look {
    fn draw(self, sketch: &mut Sketch) {
        match self {
            Self::Shadow => figures::shadow(sketch),
            Self::Diving(shirt, trim) => figures::diving(sketch, shirt, trim),
            Self::Ball(frame) => figures::ball(sketch, frame as f32 / ROLL_FRAMES as f32 / 2.0),
            Self::Player(shirt, trim, frame) => {
                figures::player(sketch, shirt, trim, frame as f32 / (STRIDE_FRAMES / 2) as f32 - 1.0)
            }
        }
    }

    /// Every mip level is drawn afresh from the shapes, which is sharper than shrinking the one above.
    fn paint(self) -> Image {
        let levels = TEXTURE_SIZE.ilog2() - 2;
        let mut pixels = Vec::new();
        for mut canvas in (0..levels).filter_map(|level| Canvas::new(UVec2::splat(TEXTURE_SIZE >> level), Vec2::ZERO)) {
            let mut sketch = Sketch::new(canvas.pixels.width() as f32 / 2.0);
            self.draw(&mut sketch);
            canvas.draw(&sketch);
            pixels.extend(
                canvas
                    .pixels
                    .pixels()
                    .iter()
                    .map(|pixel| pixel.demultiply())
                    .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]),
            );
        }
        let size = Extent3d { width: TEXTURE_SIZE, height: TEXTURE_SIZE, depth_or_array_layers: 1 };
        let mut image = Image::new_uninit(
            size,
            TextureDimension::D2,
            TextureFormat::Rgba8UnormSrgb,
            RenderAssetUsages::RENDER_WORLD,
        );
        (image.data, image.texture_descriptor.mip_level_count) = (Some(pixels), levels);
        image
    }
}

/// One body's sprite and shadow, and how far through its stride or its roll it is.
struct Figure {
    sprites: [Entity; 2],
    last_at: Vec2,
    cycle: f32,
    facing: f32,
    /// When a keeper left his feet, and toward what angle.
    dive: Option<(Seconds, Radians)>,
}

/// The angle toward which a keeper throws himself, if the ball is about to go past him at pace.
fn dive_for(keeper: &Pose, ball: &Pose) -> Option<Radians> {
    let (direction, speed) = ball.velocity.normalize_and_length();
    let ahead = (keeper.position - ball.position).dot(direction);
    let miss = ball.position + direction * ahead - keeper.position;
    let goal_bound = direction.x * keeper.position.x > 0.0;
    let at_full_stretch = DIVE_REACH.contains(&miss.length()) && (0.0..speed * DIVE_LEAD).contains(&ahead);
    (speed > DIVE_SPEED && goal_bound && at_full_stretch).then(|| miss.to_angle())
}

impl Figure {
    /// The look, and the transforms of the body and of its shadow.
    fn animate(&mut self, actor: &Actor, pose: &Pose, picture: &Picture, scale: f32) -> (Look, [Transform; 2]) {
        self.dive
            .take_if(|(since, _)| actor.part != Part::Keeper || !(0.0..DIVE_TIME).contains(&(picture.time - *since)));
        if actor.part == Part::Keeper && self.dive.is_none() {
            self.dive = picture.ball().and_then(|(_, ball)| dive_for(pose, ball)).map(|angle| (picture.time, angle));
        }
        let (radius, speed) = (drawn_radius(actor, scale), pose.velocity.length());
        let travelled = Some(std::mem::replace(&mut self.last_at, pose.position).distance(pose.position))
            .filter(|travelled| *travelled < 5.0)
            .unwrap_or(0.0);
        let (look, layer, size) = if actor.part == Part::Ball {
            self.cycle = (self.cycle + (travelled / (radius * TAU / 2.0)).min(0.3)).fract();
            self.facing = if speed > 0.05 { pose.velocity.to_angle() } else { self.facing };
            (
                Look::Ball((self.cycle * ROLL_FRAMES as f32) as usize),
                SortingLayer::Ball,
                radius * (1.0 + pose.height.min(12.0) * 0.09),
            )
        } else if let Some((_, angle)) = self.dive {
            self.facing = angle;
            (
                Look::Diving(palette::shirt(actor), palette::trim(actor.team)),
                SortingLayer::Players,
                radius * DIVE_LENGTH,
            )
        } else {
            (self.cycle, self.facing) = ((self.cycle + travelled / (1.6 + speed * 0.3)).fract(), pose.heading);
            let swing = if pose.height > 0.0 {
                1.0
            } else {
                (self.cycle * TAU).sin() * (speed / FULL_STRIDE_SPEED).min(1.0).sqrt()
            };
            let frame = ((swing + 1.0) * (STRIDE_FRAMES / 2) as f32).round() as usize;
            (
                Look::Player(palette::shirt(actor), palette::trim(actor.team), frame),
                SortingLayer::Players,
                radius / figures::SHOULDERS * (1.0 + pose.height * 0.5),
            )
        };
        // What is in the air is drawn above its shadow, which marks its true place.
        let body = layer
            .at(pose.position + picture.up() * pose.height * 0.5, 0)
            .with_rotation(Quat::from_rotation_z(self.facing));
        let shadow = SortingLayer::Shadows.at(pose.position + Vec2::new(0.25, -0.3) * picture.up().y * radius, 0);
        (
            look,
            [
                body.with_scale(Vec3::new(size, size, 1.0)),
                shadow.with_scale(Vec3::new(radius * 1.4, radius * 1.4, 1.0)),
            ],
        )
    }
}

fn place_figures(
    mut commands: Commands,
    (picture, view): (Res<Picture>, Res<View>),
    (mut wardrobe, mut images): (ResMut<Wardrobe>, ResMut<Assets<Image>>),
    mut figures: Local<Vec<Figure>>,
    mut sprites: Query<(&mut Sprite, &mut Transform)>,
) {
    let real = picture
        .ball()
        .into_iter()
        .chain(picture.footballers().map(|(_, actor, pose)| (actor, pose)))
        .map(|(actor, pose)| (actor, pose, false));
    let mut count = 0;
    for (actor, pose, is_ghost) in real.chain(picture.ghosts.iter().map(|(actor, pose)| (actor, pose, true))) {
        if count == figures.len() {
            figures.push(Figure {
                sprites: [(); 2].map(|()| commands.spawn_empty().id()),
                last_at: pose.position,
                cycle: 0.0,
                facing: 0.0,
                dive: None,
            });
        }
        let (look, transforms) = figures[count].animate(actor, pose, &picture, view.scale());
        let opacities = if is_ghost { [0.3, 0.0] } else { [1.0; 2] };
        for (((entity, look), mut transform), opacity) in
            figures[count].sprites.into_iter().zip([look, Look::Shadow]).zip(transforms).zip(opacities)
        {
            let image = wardrobe.0.entry(look).or_insert_with(|| images.add(look.paint())).clone();
            let sprite = Sprite {
                image,
                color: Color::WHITE.with_alpha(opacity),
                custom_size: Some(Vec2::splat(2.0)),
                ..default()
            };
            transform.translation.z += if is_ghost { -1.0 } else { count as f32 * 1e-4 }.min(9.0);
            match sprites.get_mut(entity) {
                Ok(mut shown) => (*shown.0, *shown.1) = (sprite, transform),
                Err(_) => _ = commands.entity(entity).insert((sprite, transform)),
            }
        }
        count += 1;
    }
    figures.drain(count..).flat_map(|figure| figure.sprites).for_each(|sprite| commands.entity(sprite).despawn());
}
