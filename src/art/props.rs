//! Obstacles, spare balls, and the rough ground that routes would rather avoid.

use std::f32::consts::{FRAC_PI_2, PI};

use bevy::math::Vec2;
use touchline_steering::geometry::{Obstacle, ObstacleKind};
use touchline_steering::units::Metres;

use super::palette::{CHALK, CONE, INK, MANNEQUIN, MUD, SHADOW, WALL, WALL_EDGE, WHITE};
use super::sketch::Sketch;
use crate::drill::file::{AreaFile, ObstacleFile, Scenery, SmallGoal};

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
    let is_wall =
        |obstacle: &&ObstacleFile| !matches!(obstacle, ObstacleFile::Mannequin(_) | ObstacleFile::SmallGoal(_));
    for wall in obstacles
        .iter()
        .filter(is_wall)
        .flat_map(ObstacleFile::pieces)
        .filter(|piece| piece.kind == ObstacleKind::Solid)
    {
        sketch.fill(outline(sketch, &wall, 0.0).iter().map(|&point| point + cast).collect::<Vec<_>>(), SHADOW);
    }
    for obstacle in obstacles {
        let pieces = obstacle.pieces();
        match (obstacle, &pieces[..]) {
            (ObstacleFile::Cone(_), [piece]) => cone(sketch, piece, cast),
            (ObstacleFile::Hurdle(_), [piece]) => hurdle(sketch, piece, cast),
            (ObstacleFile::Mannequin(_), [piece]) => mannequin(sketch, piece, cast),
            (ObstacleFile::SmallGoal(goal), _) => small_goal(sketch, goal),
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

/// Standing up, so that it is not taken for a player.
fn mannequin(sketch: &mut Sketch, base: &Obstacle, cast: Vec2) {
    let size = (base.radius * 1.3).max(sketch.metres(7.5));
    let at = |x: f32, y: f32| base.centre + Vec2::new(x, y) * size;
    let body = [at(-0.55, -1.0), at(0.55, -1.0), at(1.0, 0.7), at(-1.0, 0.7)];
    sketch.fill(body.map(|corner| corner + cast), SHADOW);
    [-0.35, 0.35].into_iter().for_each(|leg| sketch.line([at(leg, -1.0), at(leg, -1.6)], 1.6, WHITE));
    sketch.fill(body, MANNEQUIN);
    sketch.outline(body, 1.0, WHITE);
    sketch.disc(at(0.0, 1.25), size * 0.45, MANNEQUIN);
    sketch.ring(at(0.0, 1.25), size * 0.45, 1.0, WHITE);
}

fn small_goal(sketch: &mut Sketch, goal: &SmallGoal) {
    let [post, back, other_back, other_post] = goal.corners();
    sketch.fill(goal.corners(), WHITE.faded(0.25));
    let strands = ((goal.width * sketch.scale / 6.0) as usize).clamp(2, 40);
    for share in (1..strands).map(|strand| strand as f32 / strands as f32) {
        sketch.line([post.lerp(other_post, share), back.lerp(other_back, share)], 0.8, WHITE.faded(0.5));
    }
    sketch.line(goal.corners(), 2.2, WHITE);
    [post, other_post].into_iter().for_each(|post| sketch.disc(post, sketch.metres(3.0), CONE));
}

pub(crate) fn spare_balls(sketch: &mut Sketch, scenery: &[Scenery]) {
    let radius = sketch.metres(5.5).max(0.11);
    for at in scenery.iter().filter(|thing| matches!(thing, Scenery::Ball(_))).map(Scenery::at) {
        sketch.disc(at + Vec2::new(0.3, -0.3) * radius, radius, SHADOW);
        sketch.disc(at, radius, WHITE);
        sketch.ring(at, radius, 1.0, INK);
        sketch.disc(at, radius * 0.35, INK);
    }
}
