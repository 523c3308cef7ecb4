//! The players and their ghosts, painted afresh on each frame.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use touchline_steering::units::Metres;

use super::acting::Acting;
use super::brushes::{Brushes, mesh_of};
use super::confetti::paint_confetti;
use super::frame::FrameSet;
use super::layers::SortingLayer;
use super::picture::{Picture, drawn_radius};
use super::rolling::Rolling;
use super::viewport::View;
use crate::art::dabs::{Dab, Painting};
use crate::art::figures::{Dress, Standing, paint_footballer, paint_shadow};
use crate::art::palette::{INK, LIT};
use crate::drill::file::Part;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, |mut commands: Commands, brushes: Res<Brushes>, mut meshes: ResMut<Assets<Mesh>>| {
        let blank = brushes.show(&Painting::default(), &mut meshes);
        commands.spawn((Cast::default(), blank, NoFrustumCulling, SortingLayer::Figures.at(Vec2::ZERO, 0)));
    });
    app.add_systems(Update, paint_cast.in_set(FrameSet::Draw));
}

#[derive(Component, Default)]
struct Cast {
    /// In the order of the picture's cast, and of its ghosts.
    players: Vec<Acting>,
    ghosts: Vec<Acting>,
    ball: Rolling,
}

fn paint_cast(
    picture: Res<Picture>,
    view: Res<View>,
    mut meshes: ResMut<Assets<Mesh>>,
    cast: Single<(&mut Cast, &Mesh2d)>,
) {
    let ((mut cast, mesh), mut painting) = (cast.into_inner(), Painting::default());
    cast.paint_ghosts(&mut painting, &picture, view.scale());
    cast.ball.paint_wake(&mut painting, &picture, view.scale());
    if picture.is_crowded() {
        paint_counters(&mut painting, &picture, view.scale());
    } else {
        cast.paint_players(&mut painting, &picture);
    }
    paint_confetti(&mut painting, &picture, view.scale());
    // Over everyone, so that the eye always finds it.
    cast.ball.paint(&mut painting, &picture, view.scale());
    meshes.insert(&mesh.0, mesh_of(&painting)).ok();
}

impl Cast {
    fn paint_players(&mut self, painting: &mut Painting, picture: &Picture) {
        self.players.resize(picture.outlines.len(), Acting::default());
        let (up, mut shown) = (picture.up(), Vec::new());
        for (place, actor, pose) in picture.footballers() {
            let (outline, (stance, heading)) = (picture.outlines[place], self.players[place].act(place, picture));
            let standing = Standing { feet: outline.feet(up), size: outline.size, heading, up };
            paint_shadow(painting, standing);
            shown.push((Standing { feet: standing.feet + picture.lift(pose.height), ..standing }, stance, actor));
        }
        shown.sort_by(|(one, ..), (other, ..)| other.feet.dot(up).total_cmp(&one.feet.dot(up)));
        for (standing, stance, actor) in shown {
            paint_footballer(painting, standing, stance, &Dress::of(actor, picture.stage.kits[actor.team as usize]));
        }
    }

    fn paint_ghosts(&mut self, painting: &mut Painting, picture: &Picture, scale: f32) {
        self.ghosts.resize(picture.ghosts.len(), Acting::default());
        let mut ghosts = Painting::default();
        for ((actor, pose), acting) in picture.ghosts.iter().zip(&mut self.ghosts) {
            let (feet, size) = (pose.position + picture.lift(pose.height), drawn_radius(actor, scale));
            if actor.part == Part::Ball {
                painting.dot(feet, size, LIT.faded(0.55));
            } else {
                let standing = Standing { feet, size, heading: pose.heading, up: picture.up() };
                paint_footballer(&mut ghosts, standing, acting.run(pose), &Dress::of(actor, picture.stage.kits[0]));
            }
        }
        for dab in ghosts.0 {
            if let Dab::Stroke { from, to, radius, .. } = dab {
                painting.stroke(from, to, radius * 0.85, LIT.faded(0.09));
            }
        }
    }
}

/// Too many for figures: each is a counter of his true size.
fn paint_counters(painting: &mut Painting, picture: &Picture, scale: f32) {
    for (_, actor, pose) in picture.footballers() {
        let radius: Metres = actor.radius.max(2.0 / scale);
        painting.dot(pose.position, radius, picture.stage.kits[actor.team as usize].shirt.into());
        painting.dot(pose.position + Vec2::from_angle(pose.heading) * radius * 0.45, radius * 0.35, INK);
    }
}
