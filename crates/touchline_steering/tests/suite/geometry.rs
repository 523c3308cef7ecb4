use bevy::math::{Vec2, Vec3};
use proptest::prelude::*;
use rand::RngExt;
use touchline_steering::geometry::SpatialIndex;
use touchline_steering::projectile::{fly, landing, launch_at_angle, launch_at_speed};

use crate::support::*;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn solved_launches_pass_through_their_target(x in -40f32..40.0, y in 1f32..30.0, from in 0f32..2.0, angle in 10f32..70.0) {
        let (from, to) = (Vec3::Z * from, Vec3::new(x, y, 0.0));
        let [flat, high] = launch_at_speed(from, to, 30.0).unwrap();
        prop_assert!((flat.length() - 30.0).abs() < 0.01 && (high.length() - 30.0).abs() < 0.01 && high.z > flat.z);
        for velocity in [flat, high, launch_at_angle(from, to, angle.to_radians()).unwrap()] {
            let (spot, time) = landing(from, velocity, 0.0).unwrap();
            prop_assert!(spot.distance(to.truncate()) < 0.05 && fly(from, velocity, time).0.distance(to) < 0.05);
        }
        // The greatest range at 10 m/s from 2 m up is 12.03 m.
        prop_assert_eq!(launch_at_speed(from, to.normalize() * 12.1, 10.0), None);
    }

    #[test]
    fn the_spatial_index_agrees_with_brute_force(seed: u64, count in 0usize..400, side in prop::sample::select(vec![1f32, 30.0, 300.0, 9000.0]), radius in 0f32..40.0) {
        let mut random = random(seed);
        let mut point = |side: f32| (v(random.random_range(-side..side), random.random_range(-side..side)) * 2.0).round() / 2.0;
        let points: Vec<Vec2> = (0..count).map(|index| point(if index % 50 == 49 { side * 30.0 } else { side })).collect();
        let mut index = SpatialIndex::default();
        index.rebuild(points.iter().copied());
        for centre in points.iter().copied().take(10).chain([point(side * 2.0)]) {
            let mut found = Vec::new();
            index.within(centre, radius, |id| found.push(id));
            found.sort_unstable();
            prop_assert_eq!(found, (0..count).filter(|&id| points[id].distance_squared(centre) <= radius * radius).collect::<Vec<_>>());
            let odd = (0..count).filter(|id| id % 2 == 1).min_by_key(|&id| points[id].distance_squared(centre).to_bits());
            prop_assert_eq!(index.nearest(centre, |id| id % 2 == 1), odd);
        }
    }
}
