use bevy::ecs::entity_disabling::Disabled;
use bevy::prelude::*;
use touchline_steering::behaviors::{AvoidObstacles, Direct, Flee, Seek, Wander};
use touchline_steering::geometry::{Obstacle, Obstacles};
use touchline_steering::plugin::Perception;
use touchline_steering::prelude::*;

use crate::bridges::every_bridge;
use crate::rig::*;

fn least_gap(places: &[Vec2], wall: Rect) -> f32 {
    places.iter().map(|place| place.distance(place.clamp(wall.min, wall.max))).fold(f32::MAX, f32::min)
}

#[test]
fn a_wall_is_planned_round_with_room_for_the_body() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        host.wall(v(1.0, 10.0), at(5.0, 0.0));
        let runner = host.body(0.8, Goal(v(10.0, 0.0)));
        let gap = least_gap(&host.trace(runner, 8.0), Rect::new(4.5, -5.0, 5.5, 5.0));
        assert!(gap > 0.8, "{gap}");
        host.assert_arrived(runner, v(10.0, 0.0), 0.06);
    }
}

#[test]
fn a_wall_is_placed_and_scaled_by_its_ancestors() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let level = host.spawn(at(5.0, 1.0).with_rotation(Quat::from_rotation_z(std::f32::consts::FRAC_PI_2)));
        host.wall(Vec2::ONE, (at(2.0, 0.0).with_scale(Vec3::new(10.0, 2.0, 1.0)), ChildOf(level)));
        host.seconds(0.1);
        let bounds = host.perception().obstacles.all()[0].bounds();
        assert!(bounds.min.distance(v(4.0, -2.0)) < 1e-3 && bounds.max.distance(v(6.0, 8.0)) < 1e-3, "{bounds:?}");
    }
}

#[test]
fn a_door_lets_him_out_however_it_opens() {
    let ways: [fn(&mut Host, Entity); 4] = [
        |host, door| host.entity(door).despawn(),
        |host, door| host.put(door, v(30.0, 30.0)),
        |host, door| _ = host.entity(door).insert(Disabled),
        |host, door| _ = host.entity(door).insert(Passable),
    ];
    for (bridge, ways) in
        every_bridge().into_iter().zip(std::iter::once(&ways[..]).chain(std::iter::repeat(&ways[..2])))
    {
        for open in ways {
            let mut host = Host::new(bridge);
            for (size, place) in
                [(v(6.0, 1.0), at(0.0, 2.5)), (v(6.0, 1.0), at(0.0, -2.5)), (v(1.0, 6.0), at(-2.5, 0.0))]
            {
                host.wall(size, place);
            }
            let door = host.wall(v(1.0, 4.0), at(2.5, 0.0));
            let prisoner = host.body(0.35, Goal(v(10.0, 0.0)));
            host.seconds(2.0);
            assert!(*host.get::<Status>(prisoner) == Status::Unreachable && host.place(prisoner).x < 1.66);
            open(&mut host, door);
            host.seconds(4.5);
            host.assert_arrived(prisoner, v(10.0, 0.0), 0.06);
        }
    }
}

#[test]
fn a_wall_that_is_built_across_his_way_is_gone_round() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let runner = host.body(0.35, Goal(v(25.0, 0.0)));
        host.seconds(1.0);
        host.wall(v(1.0, 8.0), at(12.0, 0.0));
        assert!(least_gap(&host.trace(runner, 7.0), Rect::new(11.5, -4.0, 12.5, 4.0)) > 0.35);
        host.assert_arrived(runner, v(25.0, 0.0), 0.06);
    }
}

#[test]
fn solids_of_every_shape_are_obstacles() {
    let (a, b, c) = (v(0.0, -2.0), v(2.0, 0.0), v(0.0, 2.0));
    assert_shape(NO_PHYSICS, Solid::circle(2.0), &[v(0.0, 1.95)], &[v(1.5, 1.5)]);
    assert_shape(NO_PHYSICS, Solid::rectangle(2.0, 4.0), &[v(0.95, 1.95)], &[v(1.05, 0.0)]);
    assert_shape(NO_PHYSICS, Solid::line(&[a, b, c], 0.2), &[v(1.05, 1.05)], &[v(0.5, 0.0)]);
    assert_shape(NO_PHYSICS, Solid::polygon(&[a, b, c, v(1.0, 0.0)]), &[v(1.5, 0.0)], &[v(0.5, 0.0)]);
}

#[test]
fn a_stretched_or_skewed_solid_covers_what_its_sprite_would() {
    for (solid, rim) in [(Solid::circle(1.0), v(0.7, 0.7)), (Solid::rectangle(2.0, 2.0), v(0.99, 0.99))] {
        let mut host = Host::new(NO_PHYSICS);
        let parent = host.spawn(Transform::from_scale(Vec3::new(-3.0, 1.0, 1.0)));
        let angle = if rim.x < 0.9 { 0.0 } else { 0.6 };
        let wall = host.spawn((solid, Transform::from_rotation(Quat::from_rotation_z(angle)), ChildOf(parent)));
        host.seconds(0.1);
        for sign in [v(1.0, 1.0), v(-1.0, 1.0), v(1.0, -1.0), v(-1.0, -1.0)] {
            let is_covered = |own: Vec2| {
                let point = host.get::<GlobalTransform>(wall).transform_point(own.extend(0.0)).truncate();
                host.perception().obstacles.all().iter().any(|piece| piece.distance(point).0 <= 0.0)
            };
            assert!(is_covered(rim * sign) && !is_covered(rim * sign * 1.4));
        }
    }
}

#[test]
fn walls_outlive_a_new_set_of_the_games_own_obstacles() {
    let mut host = Host::new(NO_PHYSICS);
    let wall = host.wall(Vec2::ONE, at(5.0, 0.0));
    host.seconds(0.1);
    let rock = Obstacle::disc(v(0.0, 9.0), 1.0);
    host.app.world_mut().resource_mut::<Perception>().obstacles = Obstacles::new(vec![rock]);
    host.seconds(0.1);
    assert_eq!(host.perception().obstacles.all().len(), 2);
    host.entity(wall).despawn();
    host.seconds(0.1);
    assert_eq!(host.perception().obstacles.all(), [rock]);
}

#[test]
fn no_behaviour_takes_an_agent_with_no_body_through_a_solid() {
    let roaming = Behavior::priority([AvoidObstacles::default().into(), Wander::default().into()]);
    let fleeing = Behavior::from(Flee::default()).targeting(Target::Point(-1.0, -0.7));
    for behavior in [roaming, fleeing, Seek::default().into(), Direct::default().into()] {
        let mut host = Host::new(NO_PHYSICS);
        host.spawn(Solid::line(&[v(-10.0, -6.0), v(12.0, -6.0), v(6.0, 6.0), v(-10.0, 6.0), v(-10.0, -6.0)], 0.0));
        let sheep = host.spawn((Steer(behavior), Goal(v(40.0, -15.0)), MaxSpeed(30.0)));
        let is_penned = |at: &Vec2| at.y.abs() < 5.66 && at.x > -9.66 && at.x + at.y / 2.0 < 8.62;
        assert_eq!(host.trace(sheep, 30.0).into_iter().find(|at| !is_penned(at)), None);
    }
}

#[test]
fn he_slides_along_a_row_of_tiles_and_walks_out_of_one_that_is_built_on_him() {
    let mut host = Host::new(NO_PHYSICS);
    for tile in -2..30 {
        host.wall(Vec2::ONE, at(tile as f32, 1.0));
    }
    let slider = host.spawn((Steer(Seek::default().into()), Goal(v(20.0, 9.0))));
    let buried = host.spawn((at(10.4, 1.1), Goal(v(10.0, 5.0))));
    host.seconds(20.0);
    assert!(host.place(slider).distance(v(20.0, 0.15)) < 0.5, "{}", host.place(slider));
    host.assert_arrived(buried, v(10.0, 5.0), 0.06);
}
