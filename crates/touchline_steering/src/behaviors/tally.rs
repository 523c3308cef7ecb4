//! Adding up what a member of a flock sees, eight neighbours at a time.
//!
//! This is most of a flock's tick, so it is built for each set of vector instructions and takes the best that the
//! processor has. All of them do the same sums in the same order.

use bevy::math::Vec2;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, u32x8};

use crate::agent::Surroundings;
use crate::geometry::WIDEST_READ;
use crate::units::Metres;

/// Nearer than this share of the radius, two agents are on one spot.
const ONE_SPOT: f32 = 3e-5;

/// Who is looking, and how.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub eye: Vec2,
    pub forward: Vec2,
    pub radius: Metres,
    /// The cosine of the widest angle from `forward`.
    pub edge: f32,
    /// His team, as the way that it attacks.
    pub side: f32,
    /// The layers that he heeds, unless everybody heeds everybody.
    pub heeds: Option<u32>,
}

/// Sums over those in view.
pub(super) struct Tally {
    /// Directions away from everyone, each weighted from one when touching to zero at the radius.
    pub away: Vec2,
    /// How many are on his own spot, himself included.
    pub coincident: f32,
    /// How many are of his team, and their offsets and velocities.
    pub mates: f32,
    pub offsets: Vec2,
    pub velocities: Vec2,
}

#[inline]
pub(super) fn tally(view: &View, world: &Surroundings) -> Tally {
    dispatch!(Level::new(), simd => tally_with(simd, view, world))
}

#[inline(always)]
fn tally_with<S: Simd>(simd: S, view: &View, world: &Surroundings) -> Tally {
    let (zero, one) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 1.0));
    let lanes = f32x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    let [mut mates, mut coincident, mut away_x, mut away_y, mut middle_x, mut middle_y, mut flow_x, mut flow_y] =
        [zero; 8];
    // With one length for all, one check of the bounds serves every column.
    let [x, y] = world.index().coordinates();
    let [across, up, teams] = &world.columns;
    let (y, across, up, teams) = (&y[..x.len()], &across[..x.len()], &up[..x.len()], &teams[..x.len()]);
    let fade = 1.0 / view.radius;
    world.index().runs(
        view.eye,
        Vec2::splat(view.radius),
        #[inline(always)]
        |run| {
            let mut slot = run.start;
            while slot < run.end {
                let eight = slot..slot + WIDEST_READ;
                let dx = f32x8::from_slice(simd, &x[eight.clone()]) - view.eye.x;
                let dy = f32x8::from_slice(simd, &y[eight.clone()]) - view.eye.y;
                let distance = (dx * dx + dy * dy).sqrt();
                let mut inside = distance.simd_le(view.radius) & lanes.simd_lt((run.end - slot) as i32 as f32);
                if let Some(heeds) = view.heeds {
                    inside &= (u32x8::from_slice(simd, &world.memberships[eight.clone()]) & heeds).simd_ne(0);
                }
                let apart = distance.simd_gt(view.radius * ONE_SPOT);
                let seen = inside & apart & (dx * view.forward.x + dy * view.forward.y).simd_ge(distance * view.edge);
                let mate = seen & f32x8::from_slice(simd, &teams[eight.clone()]).simd_eq(view.side);
                // (1 - d / r)², over d to make the offset a unit direction.
                let nearness = one - distance * fade;
                let push = seen.select(nearness * nearness / distance, zero);
                away_x -= dx * push;
                away_y -= dy * push;
                coincident += (inside & !apart).select(one, zero);
                mates += mate.select(one, zero);
                middle_x += mate.select(dx, zero);
                middle_y += mate.select(dy, zero);
                flow_x += mate.select(f32x8::from_slice(simd, &across[eight.clone()]), zero);
                flow_y += mate.select(f32x8::from_slice(simd, &up[eight]), zero);
                slot += WIDEST_READ;
            }
        },
    );
    Tally {
        away: Vec2::new(away_x.reduce_sum(), away_y.reduce_sum()),
        coincident: coincident.reduce_sum(),
        mates: mates.reduce_sum(),
        offsets: Vec2::new(middle_x.reduce_sum(), middle_y.reduce_sum()),
        velocities: Vec2::new(flow_x.reduce_sum(), flow_y.reduce_sum()),
    }
}
