//! Figures are larger than life, so where they gather they are eased apart, and shrunk if that is not enough.

use bevy::math::Vec2;
use touchline_steering::units::Metres;

use crate::art::figures::SLIMNESS;

/// The farthest that a figure is drawn from its place, as a share of its size.
const FARTHEST: f32 = 0.7;
const ROUNDS: usize = 6;

/// The upright oval that a figure fills.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Outline {
    pub centre: Vec2,
    /// Half its height.
    pub size: Metres,
}

impl Outline {
    pub fn standing(feet: Vec2, size: Metres, up: Vec2) -> Self {
        Self { centre: feet + up * size, size }
    }

    pub fn feet(&self, up: Vec2) -> Vec2 {
        self.centre - up * self.size
    }

    /// From its centre to `point`, stretched so that the oval is a circle.
    pub fn reach_to(&self, point: Vec2) -> Vec2 {
        (point - self.centre) / Vec2::new(SLIMNESS, 1.0)
    }
}

/// Leaves no two of `outlines` overlapping.
pub(super) fn keep_apart(outlines: &mut [Outline]) {
    let wanted = outlines.to_vec();
    let pairs = || (0..wanted.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
    let is_near = |&(one, other): &(usize, usize)| {
        wanted[one].centre.distance(wanted[other].centre) < (wanted[one].size + wanted[other].size) * (1.0 + FARTHEST)
    };
    let near: Vec<(usize, usize)> = pairs().filter(is_near).collect();
    for _ in 0..ROUNDS {
        for &(one, other) in &near {
            let apart = outlines[one].reach_to(outlines[other].centre);
            let overlap = (outlines[one].size + outlines[other].size - apart.length()).max(0.0);
            let push = apart.normalize_or(Vec2::X) * Vec2::new(SLIMNESS, 1.0) * overlap / 2.0;
            for (who, push) in [(one, -push), (other, push)] {
                let Outline { centre, size } = wanted[who];
                outlines[who].centre =
                    centre + (outlines[who].centre + push - centre).clamp_length_max(size * FARTHEST);
            }
        }
    }
    for &(one, other) in &near {
        let room = outlines[one].reach_to(outlines[other].centre).length() / (wanted[one].size + wanted[other].size);
        for who in [one, other] {
            outlines[who].size = outlines[who].size.min(wanted[who].size * room);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn no_point_is_in_two_figures_however_they_gather_and_one_alone_is_left_where_he_is() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(16);
        for _ in 0..200 {
            let mut spot = || Vec2::new(random.random_range(-3.0..3.0), random.random_range(-3.0..3.0));
            let alone = Outline { centre: Vec2::splat(40.0), size: 1.4 };
            let mut crowd: Vec<Outline> =
                (0..11).map(|_| Outline { centre: spot(), size: 1.4 }).chain([alone]).collect();
            keep_apart(&mut crowd);
            assert_eq!(crowd[11], alone);
            for point in (0..300).map(|_| spot()) {
                assert!(
                    crowd.iter().filter(|figure| figure.reach_to(point).length() < figure.size - 1e-4).count() <= 1
                );
            }
        }
    }

    #[test]
    fn two_shoulder_to_shoulder_keep_their_size() {
        let mut pair = [0.0, 0.7].map(|x| Outline { centre: Vec2::X * x, size: 1.4 });
        keep_apart(&mut pair);
        assert!(pair.iter().all(|figure| figure.size > 1.39));
    }
}
