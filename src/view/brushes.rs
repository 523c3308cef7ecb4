//! A painting as triangles. Every dab is cut from one small texture, so a whole crowd is one draw call.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::sprite_render::AlphaMode2d;

use crate::art::Colour;
use crate::art::dabs::{Dab, Painting};

/// The texture is two squares of this side: a disc, and a haze.
const CELL: u32 = 128;
const MIP_LEVELS: u32 = 5;
/// The disc leaves a margin in its square, for its edge to blur into when it is drawn small.
const MARGIN: f32 = 1.25;
const DISC: Vec2 = Vec2::new(0.25, 0.5);
const HAZE: Vec2 = Vec2::new(0.75, 0.5);
const HALF_CELL: Vec2 = Vec2::new(0.25, 0.5);

/// What paintings are shown with.
#[derive(Resource)]
pub(super) struct Brushes(Handle<ColorMaterial>);

impl FromWorld for Brushes {
    fn from_world(world: &mut World) -> Self {
        let texture = Some(world.resource_mut::<Assets<Image>>().add(texture()));
        let material = ColorMaterial { texture, alpha_mode: AlphaMode2d::Blend, ..default() };
        Self(world.resource_mut::<Assets<ColorMaterial>>().add(material))
    }
}

impl Brushes {
    pub fn show(&self, painting: &Painting, meshes: &mut Assets<Mesh>) -> impl Bundle + use<> {
        (Mesh2d(meshes.add(mesh_of(painting))), MeshMaterial2d(self.0.clone()))
    }
}

fn texture() -> Image {
    let mut pixels = Vec::new();
    for side in (0..MIP_LEVELS).map(|level| CELL >> level) {
        let half = side as f32 / 2.0;
        for (x, y) in (0..side).flat_map(|y| (0..2 * side).map(move |x| (x, y))) {
            let out = (UVec2::new(x % side, y).as_vec2() + 0.5 - half).length();
            let opacity =
                if x < side { half / MARGIN - out + 0.5 } else { (1.0 - (out / half).powi(2)).max(0.0).powi(2) };
            pixels.extend([255, 255, 255, (opacity.clamp(0.0, 1.0) * 255.0) as u8]);
        }
    }
    mipmapped(UVec2::new(2 * CELL, CELL), MIP_LEVELS, pixels)
}

/// `pixels` are those of each level in turn, as sRGB with opacity.
pub(super) fn mipmapped(size: UVec2, levels: u32, pixels: Vec<u8>) -> Image {
    let size = Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 };
    let mut image =
        Image::new_uninit(size, TextureDimension::D2, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::RENDER_WORLD);
    (image.data, image.texture_descriptor.mip_level_count) = (Some(pixels), levels);
    image
}

pub(super) fn mesh_of(painting: &Painting) -> Mesh {
    let mut ribbon = Ribbon::default();
    painting.0.iter().for_each(|dab| ribbon.add(dab));
    // The renderer cannot allocate an empty mesh.
    if ribbon.indices.is_empty() {
        ribbon.add(&Dab::Haze { centre: Vec2::ZERO, radii: Vec2::ZERO, colour: Colour([0; 4]) });
    }
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, ribbon.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, ribbon.places)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, ribbon.colours)
        .with_inserted_indices(Indices::U32(ribbon.indices))
}

#[derive(Default)]
struct Ribbon {
    positions: Vec<[f32; 3]>,
    /// In the texture.
    places: Vec<[f32; 2]>,
    colours: Vec<[f32; 4]>,
    indices: Vec<u32>,
}

impl Ribbon {
    fn add(&mut self, dab: &Dab) {
        let linear = |colour: Colour| Color::from(colour).to_linear().to_f32_array();
        match *dab {
            Dab::Stroke { from, to, radius, colour } => {
                let along = (to - from).normalize_or(Vec2::X) * radius * MARGIN;
                let rungs = [(from - along, -1.0), (from, 0.0), (to, 0.0), (to + along, 1.0)];
                let rungs = if from == to { &[rungs[0], rungs[3]][..] } else { &rungs };
                self.add_ladder(rungs, along.perp(), DISC, linear(colour));
            }
            Dab::Haze { centre, radii, colour } => {
                let rungs = [(centre - radii.with_y(0.0), -1.0), (centre + radii.with_y(0.0), 1.0)];
                self.add_ladder(&rungs, radii.with_x(0.0), HAZE, linear(colour));
            }
            Dab::Panel { corners, colours } => {
                let first = self.positions.len() as u32;
                self.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
                self.positions.extend(corners.map(|corner| [corner.x, corner.y, 0.0]));
                self.places.extend([DISC.to_array(); 4]);
                self.colours.extend(colours.map(linear));
            }
        }
    }

    /// Each rung is its middle, and how far across the texture's `cell` it lies, from -1 to 1.
    fn add_ladder(&mut self, rungs: &[(Vec2, f32)], half_rung: Vec2, cell: Vec2, colour: [f32; 4]) {
        for (index, &(middle, across)) in rungs.iter().enumerate() {
            let first = self.positions.len() as u32;
            if index > 0 {
                self.indices.extend([first - 2, first, first + 1, first - 2, first + 1, first - 1]);
            }
            for side in [-1.0, 1.0] {
                self.positions.push((middle + half_rung * side).extend(0.0).to_array());
                self.places.push((cell + HALF_CELL * Vec2::new(across, side)).to_array());
                self.colours.push(colour);
            }
        }
    }
}
