use bevy::prelude::*;
use rand::RngExt;
use touchline_steering::formation::{Formation, March, Shape, assign};
use touchline_steering::geometry::Obstacle;
use touchline_steering::plugin::Group;
use touchline_steering::prelude::*;

use crate::support::*;

/// The least cost of giving `pairs` of the members from `member` on a slot each.
fn by_brute_force(costs: &[Vec<f32>], member: usize, taken: u32, pairs: usize) -> f32 {
    if pairs == 0 || member == costs.len() {
        return if pairs == 0 { 0.0 } else { f32::INFINITY };
    }
    let free = (0..costs[member].len()).filter(|slot| taken >> slot & 1 == 0);
    free.map(|slot| costs[member][slot] + by_brute_force(costs, member + 1, taken | 1 << slot, pairs - 1))
        .fold(by_brute_force(costs, member + 1, taken, pairs), f32::min)
}

#[test]
fn an_assignment_costs_as_little_as_any_that_brute_force_finds() {
    let mut random = random(3);
    for _ in 0..600 {
        let (members, slots) = (random.random_range(0..8usize), random.random_range(0..8usize));
        let costs: Vec<Vec<f32>> =
            (0..members).map(|_| (0..slots).map(|_| random.random_range(-5..20) as f32).collect()).collect();
        let answer = assign(members, slots, |member, slot| costs[member][slot]);
        let pairs: Vec<(usize, usize)> =
            answer.iter().enumerate().filter_map(|(member, slot)| Some((member, (*slot)?))).collect();
        let distinct = pairs.iter().fold(0u32, |taken, (_, slot)| taken | 1 << slot).count_ones() as usize;
        assert_eq!((answer.len(), pairs.len(), distinct), (members, members.min(slots), members.min(slots)));
        let total: f32 = pairs.iter().map(|&(member, slot)| costs[member][slot]).sum();
        assert_eq!(total, by_brute_force(&costs, 0, 0, pairs.len()), "{costs:?}");
    }
    assert_eq!(assign(3, 3, |_, _| f32::NAN).iter().flatten().count(), 3);
}

#[test]
fn in_every_shape_the_nearest_neighbour_is_one_spacing_off() {
    let diamond = Shape::Custom(vec![v(1.0, 0.0), v(0.0, 0.0), v(0.0, 1.0)]);
    for shape in [Shape::Line, Shape::Wedge, Shape::Circle, diamond] {
        for count in 2..12 {
            let slots = Formation::new(shape.clone(), 2.5).slots(count);
            let gaps = (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| slots[a].distance(slots[b]));
            assert!((gaps.fold(f32::INFINITY, f32::min) - 2.5).abs() < 1e-3, "{shape:?} of {count}");
            assert!(slots.iter().sum::<Vec2>().length() < 1e-3);
        }
    }
}

fn send(game: &mut Game, count: usize, shape: Shape, to: Vec2, facing: f32) -> (Vec<Entity>, Entity) {
    let start = |index: usize| v(-30.0 - (index % 3) as f32 * 2.0, index as f32 * 2.0 - count as f32);
    let members: Vec<Entity> = (0..count).map(|index| game.spawn(start(index), Steer::default())).collect();
    let march = March::new(Formation::new(shape, 3.0), to, Some(facing));
    (members.clone(), game.0.world_mut().spawn(Group::new(members, march)).id())
}

/// How far the worst filled of `places` is from having someone on it.
fn worst_gap(game: &Game, members: &[Entity], places: impl IntoIterator<Item = Vec2>) -> f32 {
    let gap = |place: Vec2| members.iter().map(|&member| game.at(member).distance(place)).fold(f32::INFINITY, f32::min);
    places.into_iter().map(gap).fold(0.0, f32::max)
}

#[test]
fn a_line_keeps_abreast_on_the_way_closes_up_through_a_door_and_forms_again() {
    let walls = [1.0, -1.0].map(|side| Obstacle::block(v(10.0, side * 21.25), v(1.0, 40.0), 0.0));
    let mut game = Game::among(&walls);
    let (members, _) = send(&mut game, 5, Shape::Line, v(45.0, 0.0), 90f32.to_radians());
    let (mut was_abreast, mut widest_at_door, mut was_abreast_again) = (false, 0.0f32, false);
    for _ in 0..1500 {
        game.seconds(DT);
        let all = members.iter().fold(Rect::EMPTY, |all, &member| all.union_point(game.at(member)));
        let is_abreast = all.width() < 0.6 && (all.height() - 12.0).abs() < 0.6;
        was_abreast |= is_abreast && (-20.0..-10.0).contains(&all.center().x);
        was_abreast_again |= is_abreast && all.center().x > 20.0;
        if (all.min.x..all.max.x).contains(&10.0) {
            widest_at_door = widest_at_door.max(all.height());
        }
        assert!(members.iter().all(|&member| walls.iter().all(|wall| wall.distance(game.at(member)).0 > 0.3)));
    }
    assert!(
        was_abreast && was_abreast_again && (0.0..2.0).contains(&widest_at_door),
        "{was_abreast} {was_abreast_again} {widest_at_door}"
    );
    assert!(worst_gap(&game, &members, [39.0, 42.0, 45.0, 48.0, 51.0].map(|x| v(x, 0.0))) < 0.1);
}

#[test]
fn every_shape_gets_round_scattered_obstacles_and_ends_in_its_slots() {
    let mut random = random(4);
    for round in 0..12 {
        let mut anywhere = || v(random.random_range(-20.0..12.0), random.random_range(-15.0..15.0));
        let rocks: Vec<Obstacle> = (0..8).map(|_| Obstacle::block(anywhere(), v(2.0, 7.0), anywhere().x)).collect();
        let (shape, count) = ([Shape::Line, Shape::Wedge, Shape::Circle][round % 3].clone(), 1 + round);
        let mut game = Game::among(&rocks);
        let (members, _) = send(&mut game, count, shape.clone(), v(35.0, 5.0), 0.0);
        game.seconds(60.0);
        let places = Formation::new(shape, 3.0).slots(count).into_iter().map(|slot| slot + v(35.0, 5.0));
        assert!(worst_gap(&game, &members, places) < 0.1, "round {round}");
    }
}

#[test]
fn the_rest_close_up_when_one_is_despawned_or_sent_elsewhere() {
    let mut game = Game::among(&[]);
    let (members, group) = send(&mut game, 5, Shape::Line, Vec2::ZERO, 0.0);
    game.seconds(2.0);
    game.0.world_mut().despawn(members[2]);
    game.seconds(12.0);
    let rest = [members[0], members[1], members[3], members[4]];
    assert!(worst_gap(&game, &rest, [-4.5, -1.5, 1.5, 4.5].map(|y| v(0.0, y))) < 0.1);
    game.0.world_mut().entity_mut(rest[1]).insert(Goal(v(20.0, 0.0)));
    game.seconds(8.0);
    assert!(worst_gap(&game, &rest, [v(0.0, -3.0), v(0.0, 0.0), v(0.0, 3.0), v(20.0, 0.0)]) < 0.1);
    assert_eq!(game.get::<Group>(group).members().count(), 3);
}

#[test]
fn a_group_waits_for_its_slowest_member() {
    let mut game = Game::among(&[]);
    let (members, _) = send(&mut game, 4, Shape::Line, v(60.0, 0.0), 0.0);
    game.0.world_mut().entity_mut(members[0]).insert(MaxSpeed(3.0));
    game.seconds(15.0);
    assert!(game.at(members[0]).x > -10.0);
    assert!(members.iter().all(|&member| (game.at(member).x - game.at(members[0]).x).abs() < 1.0));
}

#[test]
fn a_line_that_ends_in_a_corridor_stands_in_file_inside_it() {
    let walls = [1.0, -1.0].map(|side| Obstacle::block(v(0.0, side * 2.0), v(40.0, 1.0), 0.0));
    let mut game = Game::among(&walls);
    let (members, _) = send(&mut game, 5, Shape::Line, v(5.0, 0.0), 0.0);
    game.seconds(25.0);
    for member in members {
        assert!(game.at(member).y.abs() < 1.2 && (-4.0..5.5).contains(&game.at(member).x), "{}", game.at(member));
        assert_eq!(*game.get::<Status>(member), Status::Arrived);
    }
}

#[test]
fn a_march_goes_on_while_an_obstacle_moves_and_sets_off_again_when_a_door_opens() {
    let corners = [v(0.0, 1.5), v(0.0, 12.0), v(24.0, 12.0), v(24.0, -12.0), v(0.0, -12.0), v(0.0, -1.5)];
    let mut game = Game::among(&Obstacle::polyline(&corners, 0.5));
    let door = game.spawn(Vec2::ZERO, Solid::rectangle(0.5, 4.0));
    let lift = game.spawn(v(0.0, 40.0), Solid::circle(1.0));
    let (members, _) = send(&mut game, 3, Shape::Line, v(8.0, 0.0), 0.0);
    let wait = |game: &mut Game| {
        for _ in 0..750 {
            game.0.world_mut().get_mut::<Transform>(lift).unwrap().translation.x += 0.01;
            game.seconds(DT);
        }
    };
    wait(&mut game);
    assert!(members.iter().all(|&member| (-6.0..0.0).contains(&game.at(member).x)));
    game.0.world_mut().despawn(door);
    wait(&mut game);
    assert!(worst_gap(&game, &members, [-3.0, 0.0, 3.0].map(|y| v(8.0, y))) < 0.1);
}
