//! A collider's shape as obstacles.

use bevy::math::{Affine2, Vec2};

use crate::geometry::{Obstacle, place_all};
use crate::units::Metres;

/// The sides of the polygon that is put round a curved shape of a game's own.
const SIDES: usize = 24;

#[derive(Default)]
pub(super) struct Outline {
    pub pieces: Vec<Obstacle>,
    /// How far a half-plane is drawn out.
    reach: Metres,
    /// Whether it has one.
    pub is_endless: bool,
}

impl Outline {
    pub fn reaching(reach: Metres) -> Self {
        Self { reach, ..Self::default() }
    }

    /// The radius of the circle about the origin that holds it, once it is placed.
    pub fn radius(&self, placing: Affine2) -> Metres {
        let farthest = |piece: Obstacle| piece.corners().map(|corner| corner.length() + piece.radius);
        place_all(&self.pieces, placing).into_iter().flat_map(farthest).fold(0.0, f32::max)
    }

    pub fn block(&mut self, centre: Vec2, half_size: Vec2, border: Metres) {
        let mut block = Obstacle::block(centre, half_size.abs() * 2.0, 0.0);
        block.radius = border.abs();
        self.pieces.push(block);
    }

    pub fn rod(&mut self, from: Vec2, to: Vec2, radius: Metres) {
        self.pieces.push(Obstacle::rod(from, to, 2.0 * radius.abs()));
    }

    /// One that encloses nothing is still a line.
    pub fn polygon(&mut self, corners: &[Vec2], border: Metres) {
        let mut pieces = Obstacle::polygon(corners).unwrap_or_else(|| Obstacle::polyline(corners, 0.0));
        pieces.iter_mut().for_each(|piece| piece.radius = border.abs());
        self.pieces.extend(pieces);
    }

    pub fn half_plane(&mut self, outward: Vec2) {
        let size = Vec2::new(self.reach, 2.0 * self.reach);
        self.pieces.push(Obstacle::block(-outward * self.reach / 2.0, size, outward.to_angle()));
        self.is_endless = true;
    }

    /// A polygon round the convex shape whose farthest point in each direction is `support`.
    pub fn around(&mut self, support: impl Fn(Vec2) -> Vec2) {
        let step = std::f32::consts::TAU / SIDES as f32;
        let corner = |side: usize| {
            let [first, second] = [side, side + 1].map(|side| Vec2::from_angle(side as f32 * step));
            let (on_first, on_second) = (support(first), support(second));
            on_first + first.perp() * (on_second - on_first).dot(second) / step.sin()
        };
        let mut corners: Vec<Vec2> = (0..SIDES).map(corner).collect();
        // Several sides meet at a sharp corner, and rounding would make them cross there.
        let tolerance = 1e-3 * corners.iter().map(|corner| corner.length()).fold(0.0, f32::max);
        corners.dedup_by(|a, b| a.distance(*b) < tolerance);
        if corners.len() > 1 && corners[0].distance(corners[corners.len() - 1]) < tolerance {
            corners.pop();
        }
        self.polygon(&corners, 0.0);
    }

    /// Adds what `draw` adds, placed by `placing`.
    pub fn part(&mut self, placing: Affine2, draw: impl FnOnce(&mut Self)) {
        let first = self.pieces.len();
        draw(self);
        let own = self.pieces.split_off(first);
        self.pieces.extend(place_all(&own, placing));
    }
}

/// Defines `draw_shape` for the `Shape` and `TypedShape` in scope: the two engines use different versions of Parry.
macro_rules! define_draw_shape {
    () => {
        fn draw_shape(shape: &dyn Shape, outline: &mut Outline) {
            match shape.as_typed_shape() {
                TypedShape::Ball(ball) => outline.block(Vec2::ZERO, Vec2::ZERO, ball.radius),
                TypedShape::Cuboid(cuboid) => outline.block(Vec2::ZERO, cuboid.half_extents, 0.0),
                TypedShape::RoundCuboid(round) => {
                    outline.block(Vec2::ZERO, round.inner_shape.half_extents, round.border_radius);
                }
                TypedShape::Capsule(capsule) => outline.rod(capsule.segment.a, capsule.segment.b, capsule.radius),
                TypedShape::Segment(segment) => outline.rod(segment.a, segment.b, 0.0),
                TypedShape::Polyline(line) => line.segments().for_each(|side| outline.rod(side.a, side.b, 0.0)),
                TypedShape::HeightField(field) => field.segments().for_each(|side| outline.rod(side.a, side.b, 0.0)),
                TypedShape::Triangle(triangle) => outline.polygon(triangle.vertices(), 0.0),
                TypedShape::RoundTriangle(round) => outline.polygon(round.inner_shape.vertices(), round.border_radius),
                TypedShape::TriMesh(mesh) => mesh.triangles().for_each(|face| outline.polygon(face.vertices(), 0.0)),
                TypedShape::ConvexPolygon(polygon) => outline.polygon(polygon.points(), 0.0),
                TypedShape::RoundConvexPolygon(round) => {
                    outline.polygon(round.inner_shape.points(), round.border_radius)
                }
                TypedShape::HalfSpace(half) => outline.half_plane(half.normal),
                TypedShape::Voxels(voxels) => {
                    for voxel in voxels.voxels().filter(|voxel| !voxel.state.is_empty()) {
                        outline.block(voxel.center, voxels.voxel_size() / 2.0, 0.0);
                    }
                }
                TypedShape::Compound(compound) => {
                    for (pose, part) in compound.shapes() {
                        let placing =
                            bevy::math::Affine2::from_angle_translation(pose.rotation.angle(), pose.translation);
                        outline.part(placing, |outline| draw_shape(&**part, outline));
                    }
                }
                TypedShape::Custom(custom) => match (custom.as_support_map(), custom.compute_local_aabb()) {
                    (Some(convex), _) => outline.around(|direction| convex.local_support_point(direction)),
                    (None, bounds) => outline.block(bounds.center(), bounds.half_extents(), 0.0),
                },
            }
        }
    };
}
pub(super) use define_draw_shape;
