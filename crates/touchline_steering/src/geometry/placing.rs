//! Carrying obstacles from an entity's own frame into the world.

use bevy::math::{Affine2, Vec2};

use super::obstacle::Obstacle;

/// `pieces`, moved, turned and scaled by `placing`. A round piece that is stretched becomes a rounded box that holds it.
/// Pieces that are not finite are left out.
pub(crate) fn place_all(pieces: &[Obstacle], placing: Affine2) -> Vec<Obstacle> {
    let is_finite = |piece: &Obstacle| piece.bounds().size().is_finite() && piece.centre.is_finite();
    pieces.iter().flat_map(|piece| place(piece, placing)).filter(is_finite).collect()
}

fn place(piece: &Obstacle, placing: Affine2) -> Vec<Obstacle> {
    let (along, across) = (placing.transform_vector2(piece.axis), placing.transform_vector2(piece.axis.perp()));
    let stretch = Vec2::new(along.length(), across.length());
    let keeps_right_angles = along.dot(across).abs() <= 1e-4 * stretch.element_product();
    if piece.triangle().is_none() && (keeps_right_angles || piece.half_size.min_element() == 0.0) {
        let mut placed = *piece;
        placed.centre = placing.transform_point2(piece.centre);
        placed.axis = along.normalize_or(Vec2::X);
        placed.radius = piece.radius * stretch.min_element();
        placed.half_size = piece.half_size * stretch + piece.radius * (stretch - stretch.min_element());
        return vec![placed];
    }
    let corners = piece.corners().map(|corner| placing.transform_point2(corner));
    let count = if piece.triangle().is_some() { 3 } else { 4 };
    let mut triangles = Obstacle::polygon(&corners[..count]).unwrap_or_default();
    for triangle in &mut triangles {
        *triangle = triangle.with_height(piece.height).with_kind(piece.kind);
        triangle.radius = piece.radius * stretch.max_element();
    }
    triangles
}
