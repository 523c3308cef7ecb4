//! The one way agents find their neighbours: points sorted into grid cells.
//!
//! Coordinates lie in separate arrays in cell order, so a row of cells is one run of memory that vector
//! instructions read four at a time. The grid wraps round, so a far-off stray does not coarsen it.

use std::ops::Range;

use bevy::math::{IVec2, Vec2};
use wide::f32x4;

use crate::units::{Metres, Scale};

const LANES: usize = 4;
/// Columns are padded, so that this many can be read from any slot.
pub(crate) const WIDEST_READ: usize = 8;
/// Bodies of the default size are found fastest with cells of this side.
const USUAL_CELL: Metres = 3.0;
/// Bodies that do not overlap could not fill a usual cell with half this many.
const PILE: f32 = 64.0;
/// Up to this many points share one cell: reading them all is quicker than finding rows.
const FEW: usize = 32;

/// How finely an index is cut, and how much of a pile it keeps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grain {
    pub cell: Metres,
    /// Points beyond this many in one cell are left out, or each of a pile would have to look at all the rest.
    most_in_a_cell: u32,
}

impl Default for Grain {
    fn default() -> Self {
        Self { cell: USUAL_CELL, most_in_a_cell: u32::MAX }
    }
}

impl Grain {
    /// For bodies that are mostly of one scale, and none smaller than another.
    pub fn for_bodies(typical: Scale, smallest: Scale) -> Self {
        let most_in_a_cell = (PILE * (typical / smallest).clamp(1.0, 4.0).powi(2)) as u32;
        Self { cell: USUAL_CELL * typical, most_in_a_cell }
    }

    /// The same with cells `share` times as wide.
    pub fn times(self, share: f32) -> Self {
        let most_in_a_cell = (self.most_in_a_cell as f32 * share.min(1.0).powi(2)).max(FEW as f32) as u32;
        Self { cell: self.cell * share, most_in_a_cell }
    }
}

/// Points, by their place in the list they were built from, ready for look-up by distance.
#[derive(Clone, Debug, Default)]
pub struct SpatialIndex {
    origin: Vec2,
    cells_per_metre: f32,
    /// Columns and rows as powers of two.
    shift: IVec2,
    starts: Vec<u32>,
    cells: Vec<u32>,
    ids: Vec<u32>,
    x: Vec<f32>,
    y: Vec<f32>,
}

impl SpatialIndex {
    /// Replaces the contents with `points`, reusing the memory.
    pub fn rebuild(&mut self, points: impl ExactSizeIterator<Item = Vec2> + Clone) {
        self.rebuild_with(points, Grain::default());
    }

    pub(crate) fn rebuild_with(&mut self, points: impl ExactSizeIterator<Item = Vec2> + Clone, grain: Grain) {
        let count = points.len();
        self.cells_per_metre = 1.0 / grain.cell;
        self.shift = IVec2::ZERO;
        if count > FEW {
            let (low, high) =
                points.clone().fold((Vec2::MAX, Vec2::MIN), |(low, high), at| (low.min(at), high.max(at)));
            self.origin = low;
            let bits = |side: f32| ((side / grain.cell).min(1e6) as u32 + 1).next_power_of_two().ilog2() as i32;
            self.shift = IVec2::new(bits(high.x - low.x), bits(high.y - low.y));
            while self.shift.element_sum() > count.ilog2() as i32 + 3 {
                self.shift -= if self.shift.x > self.shift.y { IVec2::X } else { IVec2::Y };
            }
        }
        let mut cells = std::mem::take(&mut self.cells);
        cells.clear();
        cells.extend(points.clone().map(|point| self.cell_number(point)));
        self.starts.clear();
        self.starts.resize((1 << self.shift.element_sum()) + 2, 0);
        cells.iter().for_each(|&cell| self.starts[cell as usize + 2] += 1);
        let (mut total, mut is_piled) = (0, false);
        for start in &mut self.starts {
            is_piled |= *start > grain.most_in_a_cell;
            total += (*start).min(grain.most_in_a_cell);
            *start = total;
        }
        self.ids.resize(total as usize, 0);
        self.x.resize(total as usize + WIDEST_READ, 0.0);
        self.y.resize(total as usize + WIDEST_READ, 0.0);
        let ends = if is_piled { self.starts[2..].to_vec() } else { Vec::new() };
        for (id, (point, &cell)) in points.zip(&cells).enumerate() {
            let next = &mut self.starts[cell as usize + 1];
            if ends.get(cell as usize) == Some(next) {
                continue;
            }
            let slot = *next as usize;
            *next += 1;
            (self.ids[slot], self.x[slot], self.y[slot]) = (id as u32, point.x, point.y);
        }
        self.cells = cells;
    }

    /// Visits every point no farther than `radius` from `centre`, in an order that depends on the points alone.
    #[inline]
    pub fn within(&self, centre: Vec2, radius: Metres, mut visit: impl FnMut(usize)) {
        self.batches(centre, radius, |slot, _, inside| self.each_of(slot, inside.to_bitmask(), &mut visit));
    }

    /// Visits the points of one batch whose bits are set in `lanes`.
    #[inline(always)]
    fn each_of(&self, slot: usize, mut lanes: u32, visit: &mut impl FnMut(usize)) {
        while lanes != 0 {
            visit(self.ids[slot + lanes.trailing_zeros() as usize] as usize);
            lanes &= lanes - 1;
        }
    }

    /// The point nearest to `centre` among those that `accept` allows.
    pub fn nearest(&self, centre: Vec2, accept: impl Fn(usize) -> bool) -> Option<usize> {
        let mut radius = 1.0 / self.cells_per_metre;
        loop {
            let mut best: Option<(f32, usize)> = None;
            self.batches(centre, radius, |slot, [dx, dy], inside| {
                let (squared, lanes) = ((dx * dx + dy * dy).to_array(), inside.to_bitmask());
                for lane in (0..LANES).filter(|lane| lanes >> lane & 1 == 1) {
                    let found = (squared[lane], self.ids[slot + lane] as usize);
                    if best.is_none_or(|best| found < best) && accept(found.1) {
                        best = Some(found);
                    }
                }
            });
            if best.is_some() || radius.is_infinite() {
                return best.map(|(_, id)| id);
            }
            radius = if radius * self.cells_per_metre > 700.0 { f32::INFINITY } else { radius * 3.0 };
        }
    }

    /// Visits candidates four at a time: their first slot, their offsets from `centre`, and which are inside.
    #[inline(always)]
    pub(crate) fn batches(&self, centre: Vec2, radius: Metres, mut visit: impl FnMut(usize, [f32x4; 2], f32x4)) {
        let reach = f32x4::splat(radius * radius);
        self.batches_in(
            centre,
            Vec2::splat(radius),
            #[inline(always)]
            |slot, [dx, dy], in_run| {
                visit(slot, [dx, dy], (dx * dx + dy * dy).simd_le(reach) & in_run);
            },
        );
    }

    /// The same for every cell that a rectangle touches, marking only which lanes hold a point.
    #[inline(always)]
    pub(crate) fn batches_in(&self, centre: Vec2, half_size: Vec2, mut visit: impl FnMut(usize, [f32x4; 2], f32x4)) {
        let (x, y) = (f32x4::splat(centre.x), f32x4::splat(centre.y));
        self.runs(
            centre,
            half_size,
            #[inline(always)]
            |run| {
                let mut slot = run.start;
                while slot < run.end {
                    let (dx, dy) = (Self::lanes(&self.x, slot) - x, Self::lanes(&self.y, slot) - y);
                    let in_run =
                        f32x4::from_array([0.0, 1.0, 2.0, 3.0]).simd_lt(f32x4::splat((run.end - slot) as i32 as f32));
                    visit(slot, [dx, dy], in_run);
                    slot += LANES;
                }
            },
        );
    }

    /// Lays out one number for each point in slot order, for reading beside [`Self::batches`].
    pub(crate) fn arrange<T: Copy + Default>(&self, column: &mut Vec<T>, value: impl Fn(usize) -> T) {
        column.clear();
        column.extend(self.ids.iter().map(|&id| value(id as usize)));
        column.extend([T::default(); WIDEST_READ]);
    }

    #[inline(always)]
    pub(crate) fn lanes(column: &[f32], slot: usize) -> f32x4 {
        let four = &column[slot..slot + LANES];
        f32x4::from_array([four[0], four[1], four[2], four[3]])
    }

    /// The bits of its column and row, interleaved. Points with close numbers are mostly close in both directions.
    pub(crate) fn place_on_z_curve(&self, point: Vec2) -> u32 {
        let spread = |bits: i32| {
            let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
            steps.into_iter().fold(bits as u32 & 0xffff, |bits, (shift, mask)| (bits | bits << shift) & mask)
        };
        let cell = self.cell(point);
        spread(cell.y) << 1 | spread(cell.x)
    }

    #[inline]
    fn cell_number(&self, point: Vec2) -> u32 {
        let cell = self.cell(point) & ((IVec2::ONE << self.shift) - 1);
        (cell.y << self.shift.x | cell.x) as u32
    }

    /// Points left of or below the origin count as in its column or row; nothing is stored there.
    #[inline(always)]
    fn cell(&self, point: Vec2) -> IVec2 {
        // Adding 2²³ leaves the rounded whole number in the low bits, which is much quicker than a saturating cast.
        const SHIFT: f32 = 8_388_608.0;
        let whole = |place: f32| {
            ((if place > 0.0 { place } else { 0.0 }).min(SHIFT / 2.0) + SHIFT).to_bits() as i32 & 0x7f_ffff
        };
        let place = (point - self.origin) * self.cells_per_metre - 0.5;
        IVec2::new(whole(place.x), whole(place.y))
    }

    /// Every x and every y, in slot order.
    #[inline(always)]
    pub(crate) fn coordinates(&self) -> [&[f32]; 2] {
        [&self.x, &self.y]
    }

    /// Visits the slots of the cells that a rectangle touches, a row at a time.
    #[inline(always)]
    pub(crate) fn runs(&self, centre: Vec2, half_size: Vec2, mut visit: impl FnMut(Range<usize>)) {
        if self.ids.is_empty() {
            return;
        }
        let size = IVec2::ONE << self.shift;
        let low = self.cell(centre - half_size);
        let count = (self.cell(centre + half_size) - low + 1).min(size);
        let first = low.x & (size.x - 1);
        let wrapped = first + count.x - size.x;
        for row in low.y..low.y + count.y {
            let base = (row & (size.y - 1)) << self.shift.x;
            let start = |column: i32| self.starts[(base + column) as usize] as usize;
            let (mut columns, mut more) = (first..(first + count.x).min(size.x), wrapped > 0);
            loop {
                visit(start(columns.start)..start(columns.end));
                if !std::mem::take(&mut more) {
                    break;
                }
                columns = 0..wrapped;
            }
        }
    }
}
