//! A coarse grid that lists, for each of its cells, the boxes that touch it.

use std::ops::ControlFlow;

use bevy::math::{Rect, UVec2, Vec2};

use super::hull::Stretch;
use crate::units::Metres;

/// The cells at the edge reach on for ever, so a box outside the area is still found.
#[derive(Clone, Debug, Default)]
pub(super) struct Buckets {
    pub area: Rect,
    size: UVec2,
    per_metre: Vec2,
    lists: Vec<Vec<u32>>,
}

impl Buckets {
    /// About one square cell for each of `boxes`, which all lie in `area`.
    pub fn of(boxes: &[Rect], area: Rect) -> Self {
        let extent = area.size().max(Vec2::splat(area.size().max_element() * 1e-3)).max(Vec2::splat(1e-20));
        // Many boxes that each span the scene would fill every cell, so those get fewer cells.
        let coverage: f32 = boxes.iter().map(|own| (own.size() / extent).element_product()).sum();
        let cells = boxes.len() as f32 / coverage.max(1.0);
        let size = (cells * extent / Vec2::new(extent.y, extent.x)).map(f32::sqrt).as_uvec2();
        let size = size.clamp(UVec2::ONE, UVec2::splat(512));
        let lists = vec![Vec::new(); size.element_product() as usize];
        let mut buckets = Self { area, size, per_metre: size.as_vec2() / extent, lists };
        for (place, own) in boxes.iter().enumerate() {
            buckets.add(place, own);
        }
        buckets
    }

    pub fn add(&mut self, place: usize, own: &Rect) {
        self.change(own, |list| list.push(place as u32));
    }

    pub fn remove(&mut self, place: usize, own: &Rect) {
        self.change(own, |list| list.retain(|&listed| listed as usize != place));
    }

    #[inline]
    pub fn cell(&self, point: Vec2) -> UVec2 {
        ((point - self.area.min) * self.per_metre).as_uvec2().min(self.size - 1)
    }

    #[inline]
    pub fn list(&self, cell: UVec2) -> &[u32] {
        &self.lists[(cell.y * self.size.x + cell.x) as usize]
    }

    /// Visits the list of each cell within `margin` of `stretch`, the nearest to its start first.
    #[inline]
    pub fn along(&self, stretch: &Stretch, margin: Metres, mut visit: impl FnMut(&[u32]) -> ControlFlow<()>) {
        let (from, to) = (stretch.from, stretch.end());
        let major = usize::from(stretch.direction.y.abs() > stretch.direction.x.abs());
        let (minor, (low, high)) = (1 - major, (from.min(to), from.max(to)));
        let (first, last) = (self.cell(low - margin)[major], self.cell(high + margin)[major]);
        let (slope, width) = (stretch.direction[minor] / stretch.direction[major], 1.0 / self.per_metre[major]);
        let across = |at: Metres| from[minor] + (at.max(low[major]).min(high[major]) - from[major]) * slope;
        for step in 0..(last + 1).saturating_sub(first) {
            let column = if stretch.direction[major] < 0.0 { last - step } else { first + step };
            let start = self.area.min[major] + column as f32 * width;
            let near = across(if column == first { low[major] } else { start - margin });
            let far = across(if column == last { high[major] } else { start + width + margin });
            let row = |at: Metres| self.cell(Vec2::splat(at))[minor];
            for row in row(near.min(far) - margin)..row(near.max(far) + margin) + 1 {
                let cell = if major == 0 { UVec2::new(column, row) } else { UVec2::new(row, column) };
                if visit(self.list(cell)).is_break() {
                    return;
                }
            }
        }
    }

    fn change(&mut self, own: &Rect, change: impl Fn(&mut Vec<u32>)) {
        let (low, high) = (self.cell(own.min), self.cell(own.max));
        for y in low.y..=high.y {
            for x in low.x..=high.x {
                change(&mut self.lists[(y * self.size.x + x) as usize]);
            }
        }
    }
}
