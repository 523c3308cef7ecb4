//! Obstacles, and the rough ground that routes would rather avoid.

use std::f32::consts::{FRAC_PI_2, PI};

use bevy::math::Vec2;
use touchline_steering::geometry::{Obstacle, ObstacleKind};
use touchline_steering::units::Metres;

use super::palette::{CHALK, CONE, MUD, SHADOW, WALL, WALL_EDGE, WHITE};
use super::sketch::Sketch;
use crate::drill::file::{AreaFile, ObstacleFile};

pub(crate) fn areas(sketch: &mut Sketch, areas: &[AreaFile]) {
    for area in areas {
        let pieces = area.shape.pieces();
        for piece in &pieces {
            sketch.fill(outline(sketch, piece, 0.0), MUD);
        }
        let size = |piece: &&Obstacle| piece.bounds().size().min_element().to_bits();
        if let Some(largest) = pieces.iter().max_by_key(size) {
            sketch.text(largest.centre, format!("×{}", area.cost), 13.0, CHALK);
        }
    }
}

pub(crate) fn obstacles(sketch: &mut Sketch, obstacles: &[ObstacleFile]) {
    let cast = Vec2::new(1.0, -1.0) * sketch.metres(2.5);
    for wall in obstacles.iter().flat_map(ObstacleFile::pieces).filter(|piece| piece.kind == ObstacleKind::Solid) {
        sketch.fill(outline(sketch, &wall, 0.0).iter().map(|&point| point + cast).collect::<Vec<_>>(), SHADOW);
    }
    for obstacle in obstacles {
        let pieces = obstacle.pieces();
        match (obstacle, &pieces[..]) {
            (ObstacleFile::Cone(_), [piece]) => cone(sketch, piece, cast),
            (ObstacleFile::Hurdle(_), [piece]) => hurdle(sketch, piece, cast),
            (ObstacleFile::Wall(_), _) => {
                // Every edge first, so that none shows where two stretches join.
                for (beyond, colour) in [(sketch.metres(0.6), WALL_EDGE), (sketch.metres(-0.6), WALL)] {
                    pieces.iter().for_each(|piece| sketch.fill(outline(sketch, piece, beyond), colour));
                }
            }
            (ObstacleFile::Polygon(polygon), _) => {
                for piece in &pieces {
                    sketch.fill(outline(sketch, piece, 0.0), WALL);
                    sketch.outline(outline(sketch, piece, 0.0), 1.0, WALL);
                }
                sketch.outline(polygon.points.clone(), 1.2, WALL_EDGE);
            }
            _ => {
                for piece in &pieces {
                    sketch.fill(outline(sketch, piece, 0.0), WALL);
                    sketch.outline(outline(sketch, piece, 0.0), 1.2, WALL_EDGE);
                }
            }
        }
    }
}

/// A stretch of wall is drawn `beyond` its own thickness.
fn outline(sketch: &Sketch, piece: &Obstacle, beyond: Metres) -> Vec<Vec2> {
    if let Some(triangle) = piece.triangle() {
        triangle.to_vec()
    } else if piece.half_size == Vec2::ZERO {
        sketch.circle(piece.centre, piece.radius)
    } else if piece.radius > 0.0 {
        let (reach, half) = ((piece.radius + beyond).max(0.0), piece.axis * piece.half_size.x);
        let end = |half: Vec2| sketch.arc(piece.centre + half, reach, half.to_angle() - FRAC_PI_2, PI);
        [end(half), end(-half)].concat()
    } else {
        piece.corners().to_vec()
    }
}

fn cone(sketch: &mut Sketch, cone: &Obstacle, cast: Vec2) {
    let radius = cone.radius.max(sketch.metres(5.0));
    sketch.disc(cone.centre + cast * 0.6, radius, SHADOW);
    for (share, colour) in [(1.0, CONE), (0.6, WHITE), (0.36, CONE)] {
        sketch.disc(cone.centre, radius * share, colour);
    }
}

fn hurdle(sketch: &mut Sketch, bar: &Obstacle, cast: Vec2) {
    let (half, width) = (bar.axis.perp() * bar.half_size.y, (0.2 * sketch.scale).max(4.0));
    let along = |share: f32| bar.centre + half * share;
    sketch.line([along(-1.0) + cast, along(1.0) + cast], width, SHADOW);
    sketch.line([along(-1.0), along(1.0)], width, WHITE);
    for from in [-1.0, -0.2, 0.6] {
        sketch.line([along(from), along(from + 0.4)], width, CONE);
    }
}
