//! Sketches as triangles with feathered edges, so that lines stay crisp at any zoom.

use bevy::asset::RenderAssetUsages;
use bevy::ecs::system::SystemParam;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::sprite_render::AlphaMode2d;
use bevy_egui::egui::{self, Color32, Pos2, epaint};

use super::viewport::View;
use crate::art::{Colour, Shape, Sketch};

impl From<Colour> for Color {
    fn from(Colour([red, green, blue, alpha]): Colour) -> Self {
        Self::srgba_u8(red, green, blue, alpha)
    }
}

impl From<Colour> for Color32 {
    fn from(Colour([red, green, blue, alpha]): Colour) -> Self {
        Self::from_rgba_unmultiplied(red, green, blue, alpha)
    }
}

/// None for text, which needs fonts.
pub(crate) fn egui_shape(shape: &Shape, place: impl Fn(Vec2) -> Vec2) -> Option<egui::Shape> {
    let placed = |points: &[Vec2]| {
        let mut points: Vec<Pos2> = points
            .iter()
            .map(|&point| place(point))
            .filter(|point| point.is_finite())
            .map(|point| point.to_array().into())
            .collect();
        points.dedup_by(|next, kept| next.distance_sq(*kept) < 0.01);
        points
    };
    match shape {
        Shape::Stroke { points, closed, width, colour } => {
            let (points, stroke) = (placed(points), egui::Stroke::new(*width, *colour));
            Some(if *closed { egui::Shape::closed_line(points, stroke) } else { egui::Shape::line(points, stroke) })
        }
        Shape::Fill { points, colour } => {
            Some(egui::Shape::convex_polygon(placed(points), *colour, egui::Stroke::NONE))
        }
        Shape::Text { .. } => None,
    }
}

#[derive(Default)]
pub(super) struct Triangles {
    pub positions: Vec<[f32; 3]>,
    pub colours: Vec<[f32; 4]>,
    pub indices: Vec<u32>,
}

impl Triangles {
    fn of(sketch: &Sketch, pixels_per_point: f32) -> Self {
        let options = epaint::TessellationOptions {
            coarse_tessellation_culling: false,
            round_line_segments_to_pixels: false,
            ..default()
        };
        let (mut tessellator, mut flat, mut triangles) = (
            epaint::Tessellator::new(pixels_per_point, options, [1, 1], Vec::new()),
            epaint::Mesh::default(),
            Self::default(),
        );
        for shape in &sketch.shapes {
            let (Shape::Stroke { colour, .. } | Shape::Fill { colour, .. }, Some(outline)) =
                (shape, egui_shape(shape, |point| point * sketch.scale))
            else {
                continue;
            };
            tessellator.tessellate_shape(outline, &mut flat);
            // The feather fades to clear black, which without premultiplying would leave a dark fringe.
            let solid = Color::from(*colour).to_linear();
            let added = flat.vertices[triangles.colours.len()..].iter();
            triangles
                .colours
                .extend(added.map(|vertex| solid.with_alpha(f32::from(vertex.color.a()) / 255.0).to_f32_array()));
        }
        triangles.positions = flat
            .vertices
            .iter()
            .map(|vertex| [vertex.pos.x / sketch.scale, vertex.pos.y / sketch.scale, 0.0])
            .collect();
        Self { indices: flat.indices, ..triangles }
    }

    fn into_mesh(mut self) -> Mesh {
        // The renderer cannot allocate an empty mesh.
        if self.indices.is_empty() {
            self = Self { positions: vec![[0.0; 3]], colours: vec![[0.0; 4]], indices: vec![0; 3] };
        }
        Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
            .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, self.colours)
            .with_inserted_indices(Indices::U32(self.indices))
    }
}

/// Makes and redraws entities that each show one batch of coloured triangles.
#[derive(SystemParam)]
pub(super) struct Easel<'w, 's> {
    meshes: ResMut<'w, Assets<Mesh>>,
    materials: ResMut<'w, Assets<ColorMaterial>>,
    window: Single<'w, 's, &'static Window>,
    pub view: Res<'w, View>,
}

impl Easel<'_, '_> {
    pub fn blank(&mut self) -> (Mesh2d, MeshMaterial2d<ColorMaterial>) {
        let material = self.materials.add(ColorMaterial { alpha_mode: AlphaMode2d::Blend, ..default() });
        (Mesh2d(self.meshes.add(Triangles::default().into_mesh())), MeshMaterial2d(material))
    }

    pub fn sketch(&self) -> Sketch {
        Sketch::new(self.view.scale())
    }

    pub fn draw(&mut self, on: &Mesh2d, sketch: &Sketch) {
        self.set(on, Triangles::of(sketch, self.view.pixels_per_point * self.window.scale_factor()));
    }

    pub fn set(&mut self, on: &Mesh2d, triangles: Triangles) {
        self.meshes.insert(&on.0, triangles.into_mesh()).ok();
    }
}
