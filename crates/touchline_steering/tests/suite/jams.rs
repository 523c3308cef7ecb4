use std::f32::consts::TAU;

use bevy::prelude::*;
use proptest::prelude::*;
use touchline_steering::behaviors::{Arrive, AvoidObstacles, Navigate};
use touchline_steering::geometry::Obstacle;
use touchline_steering::plugin::Perception;
use touchline_steering::prelude::*;

use crate::building::building;
use crate::crowd::{Crowd, Walker};
use crate::support::*;

/// A long wall up the y axis, with an opening of `width` at each of `doors`, which are in rising order.
fn wall_with(doors: &[f32], width: f32) -> Vec<Obstacle> {
    let edges = doors.iter().flat_map(|door| [door - width / 2.0, door + width / 2.0]);
    let edges: Vec<f32> = [-200.0].into_iter().chain(edges).chain([200.0]).collect();
    edges
        .chunks(2)
        .map(|ends| Obstacle::block(v(0.0, ends[0].midpoint(ends[1])), v(1.0, ends[1] - ends[0]), 0.0))
        .collect()
}

/// A passage along the x axis from 0 to `length`, shut at the far end.
fn bay(length: f32, width: f32) -> Vec<Obstacle> {
    Obstacle::polyline(
        &[v(0.0, width / 2.0), v(length, width / 2.0), v(length, -width / 2.0), v(0.0, -width / 2.0)],
        0.0,
    )
}

fn block_of(count: usize, corner: Vec2) -> impl Iterator<Item = Vec2> {
    (0..count).map(move |place| corner + v((place / 6) as f32, (place % 6) as f32) * 1.2)
}

fn all_arrive(crowd: &mut Crowd, seconds: f32) -> bool {
    crowd.settle(seconds).is_some() && crowd.worst_miss() < 0.11 && crowd.overlap == 0.0 && crowd.reports().is_empty()
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn in_any_building_with_a_way_for_everyone_everyone_arrives_untouched(seed: u64) {
        let (walls, walkers) = building(seed);
        let mut crowd = Crowd::new(&walls, &walkers);
        prop_assert!(crowd.settle(240.0).is_some());
        prop_assert!(crowd.worst_miss() < 0.11 && crowd.overlap == 0.0, "{:?} {}", crowd.statuses(), crowd.overlap);
    }

    #[test]
    fn where_some_are_too_wide_or_will_not_move_everyone_stops_and_those_who_fall_short_say_why(seed: u64) {
        let (walls, mut walkers) = building(seed);
        let statues = walkers.split_off(walkers.len() * 2 / 3);
        walkers[0].radius *= 1.6;
        let mut crowd = Crowd::new(&walls, &walkers);
        for statue in statues {
            crowd.game.spawn(statue.from, (Steer(Behavior::Arrival), Radius(statue.radius)));
        }
        prop_assert!(crowd.settle(300.0).is_some(), "{:?}", crowd.statuses());
        for ((&entity, status), walker) in crowd.entities.iter().zip(crowd.statuses()).zip(&walkers) {
            // The swollen one may cover another's goal, and then they share it.
            let is_there = crowd.game.at(entity).distance(walker.to) < 2.0 * (walkers[0].radius + walker.radius);
            prop_assert!(if status == Status::Arrived { is_there } else { crowd.reports().contains(&(entity, status)) }, "{status:?}");
        }
    }
}

#[test]
fn a_bay_is_emptied_and_filled_again_in_any_order() {
    for (length, width) in [(5.0, 0.9), (6.0, 1.2), (14.0, 1.0)] {
        let [deep, middle, outside] = [v(length - 0.6, 0.0), v(length - 2.0, 0.0), v(-6.0, 0.0)];
        let change_over = [Walker::new(deep, outside * 1.5), Walker::new(outside, deep)];
        let swap_inside = [Walker::new(deep, middle), Walker::new(middle, deep)];
        let past_one_at_rest = [Walker::new(middle, middle), Walker::new(outside, deep)];
        for mut walkers in [change_over, swap_inside, past_one_at_rest] {
            for _ in 0..2 {
                assert!(all_arrive(&mut Crowd::new(&bay(length, width), &walkers), 40.0), "{length} {walkers:?}");
                walkers.reverse();
            }
        }
    }
}

#[test]
fn those_with_no_goal_are_let_out_of_a_bay_that_someone_wants_the_end_of() {
    for (length, width, idlers) in [(6.0, 1.0, &[3.0][..]), (18.0, 0.9, &[12.0]), (10.0, 1.1, &[4.0, 7.0])] {
        let mut crowd = Crowd::new(&bay(length, width), &[Walker::new(v(-6.0, 1.0), v(length - 0.8, 0.0))]);
        idlers.iter().for_each(|&depth| _ = crowd.game.spawn(v(depth, 0.0), Steer::default()));
        assert!(all_arrive(&mut crowd, 90.0), "{length}: {:?}", crowd.statuses());
    }
}

#[test]
fn those_who_share_a_goal_all_pass_the_door_and_rest_round_it() {
    for (count, width, beyond) in [(2, 0.9, 15.0), (3, 1.2, 15.0), (12, 1.2, 6.0), (30, 1.5, 8.0)] {
        let walkers: Vec<Walker> =
            block_of(count, v(-14.0, -3.0)).map(|from| Walker::new(from, v(beyond, 0.0))).collect();
        let mut crowd = Crowd::new(&wall_with(&[0.0], width), &walkers);
        assert!(crowd.settle(90.0).is_some() && crowd.overlap == 0.0, "{count}");
        assert!(crowd.worst_miss() < 1.0 + 0.8 * (count as f32).sqrt(), "{count}: {}", crowd.worst_miss());
        assert!(crowd.statuses().iter().all(|&status| status == Status::Arrived));
    }
}

#[test]
fn a_crowd_takes_a_second_door_when_the_nearest_is_jammed() {
    let walkers: Vec<Walker> =
        block_of(36, v(-14.0, -3.0)).map(|from| Walker::new(from, from + v(22.0, 0.0))).collect();
    let [one, two] = [&[0.0][..], &[0.0, 12.0]].map(|doors| {
        let mut crowd = Crowd::new(&wall_with(doors, 1.1), &walkers);
        crowd.settle(120.0).filter(|_| crowd.worst_miss() < 0.11 && crowd.overlap == 0.0).unwrap()
    });
    assert!(two < one * 0.85, "{two} s with two doors, {one} s with one");
}

#[test]
fn one_who_will_not_leave_a_door_is_gone_round_or_reported_and_waited_for() {
    for doors in [&[0.0][..], &[0.0, 20.0]] {
        let mut crowd = Crowd::new(&wall_with(doors, 1.2), &[Walker::new(v(-8.0, 0.0), v(8.0, 0.0))]);
        let shut_ends = [-200.0, 200.0].map(|y| Obstacle::rod(v(-50.0, y), v(0.0, y), 0.0));
        for wall in shut_ends.into_iter().chain([Obstacle::rod(v(-50.0, -200.0), v(-50.0, 200.0), 0.0)]) {
            crowd.game.0.world_mut().resource_mut::<Perception>().obstacles.insert(wall);
        }
        let statue = crowd.game.spawn(Vec2::ZERO, Steer(Behavior::Arrival));
        if doors.len() > 1 {
            assert!(all_arrive(&mut crowd, 20.0));
            continue;
        }
        assert!(crowd.settle(25.0).is_some());
        assert_eq!(crowd.reports(), [(crowd.entities[0], Status::Blocked)]);
        crowd.game.0.world_mut().despawn(statue);
        crowd.game.seconds(8.0);
        assert_eq!(crowd.statuses(), [Status::Arrived]);
    }
}

#[test]
fn two_who_cannot_pass_in_a_sealed_corridor_stop_and_say_so() {
    let corridor = [bay(12.0, 1.0), vec![Obstacle::rod(v(0.0, -1.0), v(0.0, 1.0), 0.0)]].concat();
    let mut crowd =
        Crowd::new(&corridor, &[Walker::new(v(2.0, 0.0), v(9.0, 0.0)), Walker::new(v(10.0, 0.0), v(3.0, 0.0))]);
    assert!(crowd.settle(90.0).is_some() && crowd.overlap == 0.0);
    assert!(crowd.statuses().contains(&Status::Blocked) && !crowd.reports().is_empty());
    let places = crowd.entities.iter().map(|&entity| crowd.game.at(entity)).collect::<Vec<_>>();
    crowd.game.seconds(60.0);
    assert!(crowd.entities.iter().map(|&entity| crowd.game.at(entity)).eq(places));
}

#[test]
fn a_deep_pocket_of_people_who_will_not_move_is_left_and_gone_round() {
    let mut crowd = Crowd::new(&[], &[Walker::new(v(-9.0, 0.0), v(9.0, 0.0))]);
    let back = (-3..=3).map(|place| v(0.0, place as f32 * 0.8));
    for place in back.chain((1..8).flat_map(|place| [-2.4, 2.4].map(|y| v(place as f32 * -0.8, y)))) {
        crowd.game.spawn(place, Steer(Behavior::Arrival));
    }
    assert!(all_arrive(&mut crowd, 20.0));
}

#[test]
fn chasers_come_to_rest_beside_one_who_stands_and_he_stays_put() {
    for count in [1, 2, 9] {
        let mut crowd = Crowd::new(&[], &[]);
        let quarry = crowd.game.spawn(v(8.0, 0.0), (Steer::default(), Name::new("quarry")));
        let mut chase = Navigate::default();
        chase.target = Target::Player("quarry".into());
        crowd.entities =
            block_of(count, v(-9.0, -2.0)).map(|at| crowd.game.spawn(at, Steer(chase.clone().into()))).collect();
        assert!(crowd.settle(15.0).is_some() && crowd.overlap == 0.0, "{count}");
        assert_eq!(crowd.game.at(quarry), v(8.0, 0.0));
        assert!(crowd.entities.iter().all(|&chaser| crowd.game.at(chaser).distance(v(8.0, 0.0)) < 3.2));
    }
}

#[test]
fn the_unit_of_length_makes_no_difference() {
    let ring = (0..12).map(|place| Vec2::from_angle(place as f32 * TAU / 12.0) * 12.0).map(|at| Walker::new(at, -at));
    let in_a_bay = vec![Walker::new(v(5.4, 0.0), v(-9.0, 0.0)), Walker::new(v(-6.0, 1.0), v(5.4, 0.0))];
    for (walls, walkers) in [(Vec::new(), ring.collect()), (bay(6.0, 1.2), in_a_bay)] {
        let [metres, others @ ..] = [1.0, 0.01, 40.0, 1000.0].map(|unit| {
            let (mut walls, mut walkers) = (walls.clone(), walkers.clone());
            for wall in &mut walls {
                (wall.centre, wall.half_size) = (wall.centre * unit, wall.half_size * unit);
            }
            for it in &mut walkers {
                *it = Walker {
                    from: it.from * unit,
                    to: it.to * unit,
                    radius: it.radius * unit,
                    speed: it.speed * unit,
                    force: it.force * unit,
                };
            }
            let mut crowd = Crowd::new(&walls, &walkers);
            crowd.settle(40.0).filter(|_| crowd.worst_miss() < 0.06 * unit && crowd.overlap == 0.0).unwrap()
        });
        assert!(others.iter().all(|time| (time / metres - 1.0).abs() < 0.15), "{metres} {others:?}");
    }
}

#[test]
fn a_door_that_shuts_is_noticed_and_so_is_its_opening() {
    let room =
        Obstacle::polyline(&[v(0.0, 1.0), v(0.0, 5.0), v(9.0, 5.0), v(9.0, -5.0), v(0.0, -5.0), v(0.0, -1.0)], 0.2);
    let mut crowd = Crowd::new(&room, &[Walker::new(v(-30.0, 4.0), v(5.0, 3.0))]);
    crowd.game.seconds(1.0);
    let door = crowd.game.0.world_mut().resource_mut::<Perception>().obstacles.insert(Obstacle::rod(
        Vec2::NEG_Y,
        Vec2::Y,
        0.2,
    ));
    assert!(crowd.settle(15.0).is_some());
    assert_eq!(crowd.reports(), [(crowd.entities[0], Status::Unreachable)]);
    assert!(crowd.game.at(crowd.entities[0]).distance(v(5.0, 5.45)) < 0.1);
    crowd.game.0.world_mut().resource_mut::<Perception>().obstacles.remove(door);
    assert!(crowd.settle(15.0).is_some() && crowd.statuses() == [Status::Arrived] && crowd.overlap == 0.0);
}

#[test]
fn avoid_obstacles_lets_an_agent_reach_a_goal_beside_a_wall_without_touching_it() {
    for (from, gap) in [(v(-15.0, 0.0), 0.05), (v(-15.0, 9.0), 0.2), (v(-2.0, -20.0), 0.1), (v(-1.5, 0.0), 0.02)] {
        let (goal, mut arrive) = (v(-0.85 - gap, 0.0), Arrive::default());
        arrive.target_radius = 0.02;
        let mut crowd = Crowd::new(&[Obstacle::block(Vec2::ZERO, v(1.0, 60.0), 0.0)], &[Walker::new(from, goal)]);
        let behavior = Behavior::priority([AvoidObstacles::default().into(), arrive.into()]);
        crowd.game.0.world_mut().entity_mut(crowd.entities[0]).insert(Steer(behavior));
        assert!(
            crowd.settle(15.0).is_some() && crowd.worst_miss() < 0.03 && crowd.overlap == 0.0,
            "{from} {}",
            crowd.worst_miss()
        );
    }
}

#[test]
fn a_pile_of_agents_on_one_spot_see_only_a_few_of_each_other_and_all_get_away() {
    let walkers: Vec<Walker> = block_of(600, v(20.0, -3.0))
        .map(|to| Walker::new(Vec2::ZERO, Vec2::from_angle(to.x * 7.0) * (to.y * 2.0 + to.x)))
        .collect();
    let mut crowd = Crowd::new(&[], &walkers);
    crowd.game.seconds(DT);
    let mut seen = 0;
    crowd.game.0.world().resource::<Perception>().index().within(Vec2::ZERO, 1.0, |_| seen += 1);
    assert!((1..150).contains(&seen), "{seen}");
    crowd.game.seconds(15.0);
    assert!(crowd.entities.iter().all(|&entity| crowd.game.at(entity).length() > 5.0));
}
