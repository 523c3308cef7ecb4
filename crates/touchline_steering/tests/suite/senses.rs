use bevy::prelude::*;
use rand::RngExt;
use touchline_steering::agent::{Agent, Neighbor, Surroundings};
use touchline_steering::behaviors::Sprint;
use touchline_steering::geometry::{Obstacle, ObstacleKind, Obstacles};
use touchline_steering::plugin::Sounds;
use touchline_steering::prelude::*;
use touchline_steering::senses::{Awareness, SHOUT, Sense, Senses, Sighting, Sound, Thing, footsteps};

use crate::support::*;

fn senses(change: impl FnOnce(&mut Senses)) -> Senses {
    let mut senses = Senses::default();
    change(&mut senses);
    senses
}

fn among(obstacles: Vec<Obstacle>) -> Surroundings {
    let mut world = Surroundings::default();
    world.obstacles = Obstacles::new(obstacles);
    world
}

fn known(game: &Game, who: Entity, other: Entity) -> Option<(Sense, Vec2)> {
    game.get::<Awareness>(who).of(Thing::Entity(other)).map(|known| (known.sense, known.belief().position))
}

#[test]
fn a_disc_hides_exactly_what_lies_beyond_it_between_its_tangents() {
    let (mut random, all_round) = (random(1), senses(|senses| senses.sight_angle = 360.0));
    let mut hidden = 0;
    for _ in 0..4000 {
        let (distance, radius) = (random.random_range(4.0..15.0f32), random.random_range(0.2..3.0f32));
        let centre = Vec2::from_angle(random.random_range(-3.0..3.0)) * distance;
        let point =
            Vec2::from_angle(centre.to_angle() + random.random_range(-0.8..0.8)) * random.random_range(1.0..29.0);
        let (off_axis, tangent) = (centre.angle_to(point).abs(), (radius / distance).asin());
        if (off_axis - tangent).abs() < 1e-3 || point.distance(centre) < radius + 1e-2 {
            continue;
        }
        let is_hidden = off_axis < tangent && point.length() > distance * off_axis.cos();
        let pillar = among(vec![Obstacle::disc(centre, radius)]);
        let (mut crowd, mut body) = (Surroundings::default(), Neighbor::point(centre, Vec2::ZERO));
        body.radius = radius;
        crowd.set_agents(|agents| agents.extend([Neighbor::of(&Agent::default(), Team::A), body]));
        for world in [pillar, crowd] {
            assert_eq!(all_round.sees(&Agent::default(), point, &world), !is_hidden, "{centre} {radius} {point}");
        }
        hidden += u32::from(is_hidden);
    }
    assert!(hidden > 300);
}

#[test]
fn a_wall_hides_what_a_line_of_sight_must_cross_it_to_reach() {
    let (mut random, all_round) = (random(2), senses(|senses| senses.sight_angle = 360.0));
    let mut anywhere = || v(random.random_range(-20.0..20.0), random.random_range(-20.0..20.0));
    for _ in 0..3000 {
        let (a, b, point) = (anywhere(), anywhere(), anywhere());
        let sides = [point.perp_dot(a), point.perp_dot(b), (b - a).perp_dot(-a), (b - a).perp_dot(point - a)];
        if sides.iter().all(|side| side.abs() > 0.5) {
            let crosses = sides[0] * sides[1] < 0.0 && sides[2] * sides[3] < 0.0;
            assert_eq!(all_round.sees(&Agent::default(), point, &among(vec![Obstacle::rod(a, b, 0.0)])), !crosses);
        }
    }
}

#[test]
fn the_cone_has_its_range_and_its_width_about_the_heading_and_sees_over_low_things() {
    let (eyes, mut viewer) =
        (senses(|senses| (senses.sight_range, senses.sight_angle) = (10.0, 90.0)), Agent::default());
    viewer.heading = 170f32.to_radians();
    let sees = |degrees: f32, distance: f32, world| {
        eyes.sees(&viewer, Vec2::from_angle(degrees.to_radians()) * distance, world)
    };
    let open = Surroundings::default();
    assert!(sees(126.0, 9.9, &open) && sees(214.0, 9.9, &open));
    assert!(!sees(124.0, 5.0, &open) && !sees(216.0, 5.0, &open) && !sees(170.0, 10.1, &open));
    let disc = Obstacle::disc(v(-4.0, 0.0), 1.0);
    let [low, cone, tall] =
        [disc.with_height(1.0), disc.with_kind(ObstacleKind::Cone), disc].map(|one| among(vec![one]));
    assert!(sees(180.0, 8.0, &low) && sees(180.0, 8.0, &cone) && !sees(180.0, 8.0, &tall));
    // The ray at 180 degrees is the 55th of 90, and stops on the near side of the disc.
    let outline = eyes.outline(&viewer, &tall);
    assert!(outline[55].distance(v(-3.0, 0.0)) < 1e-3 && (outline[0].length() - 10.0).abs() < 1e-3);
}

#[test]
fn sound_falls_with_the_square_of_distance_and_carries_half_as_far_past_a_wall() {
    let (ears, open) = (Senses::default(), Obstacles::default());
    let wall = Obstacles::new(vec![Obstacle::block(v(2.0, 0.0), v(0.5, 9.0), 0.0)]);
    assert_eq!([5.0, 10.0, 20.0].map(|x| ears.strength(Vec2::ZERO, v(x, 0.0), SHOUT, &open)), [16.0, 4.0, 1.0]);
    assert!(ears.hears(Vec2::ZERO, v(9.9, 0.0), SHOUT, &wall) && !ears.hears(Vec2::ZERO, v(10.1, 0.0), SHOUT, &wall));
    let mut runner = Agent::default();
    runner.velocity = v(0.0, runner.max_speed / 2.0);
    assert!((ears.earshot(footsteps(&runner)) - 2.0).abs() < 1e-4);
}

#[test]
fn a_sprinter_is_heard_from_behind_and_a_walker_is_not() {
    for (speed, is_heard) in [(8.0, true), (1.5, false)] {
        let mut game = Game::among(&[]);
        let guard = game.spawn(Vec2::ZERO, (Steer(Sprint::default().into()), Senses::default()));
        let thief = game.spawn(v(-3.0, -12.0), (Steer(Sprint::default().into()), Goal(v(-3.0, 12.0))));
        let mut heard = false;
        // A walk is a small share of what he could do.
        for _ in 0..1000 {
            game.seconds(DT);
            let mut velocity = game.0.world_mut().get_mut::<Velocity>(thief).unwrap();
            velocity.linear = velocity.linear.clamp_length_max(speed);
            heard |= known(&game, guard, thief).is_some_and(|(sense, _)| sense == Sense::Hearing);
        }
        assert!(heard == is_heard && game.at(thief).y > 5.0);
    }
}

#[test]
fn a_chaser_goes_to_where_he_last_saw_his_quarry_and_then_forgets_him() {
    let mut game = Game::among(&[]);
    let quarry = game.spawn(v(12.0, 0.0), Name::new("Thief"));
    let mut chase = Sprint::default();
    chase.target = Target::Player("Thief".into());
    let guard = game.spawn(Vec2::ZERO, (Steer(chase.into()), senses(|senses| senses.memory_time = 5.0)));
    game.seconds(0.2);
    game.0.world_mut().get_mut::<Transform>(quarry).unwrap().translation.x = -40.0;
    game.seconds(4.8);
    assert!(game.at(guard).distance(v(12.0, 0.0)) < 0.1 && known(&game, guard, quarry).is_some());
    game.seconds(0.4);
    assert_eq!(known(&game, guard, quarry), None);

    game.0.world_mut().entity_mut(guard).remove::<Senses>();
    game.seconds(12.0);
    assert!(game.at(guard).distance(v(-40.0, 0.0)) < 0.1, "with no senses he knows everything again");
}

#[test]
fn a_call_reaches_team_mates_in_earshot_and_nobody_else() {
    let mut game = Game::among(&[]);
    let thief = game.spawn(v(10.0, 0.0), (Steer::default(), Team::B));
    game.spawn(Vec2::ZERO, (Steer::default(), senses(|senses| senses.call_time = Some(1.0))));
    let mut listener = |y: f32, team: Team| {
        game.spawn(v(-1.0, y), (Steer::default(), Senses::default(), team, Heading::new(std::f32::consts::PI)))
    };
    let [near, far, rival] = [listener(15.0, Team::A), listener(25.0, Team::A), listener(-15.0, Team::B)];
    game.seconds(0.1);
    assert_eq!([near, far, rival].map(|who| known(&game, who, thief)), [Some((Sense::Call, v(10.0, 0.0))), None, None]);

    let clatter = Sighting::new(Thing::Entity(thief), Neighbor::point(v(10.0, 0.0), Vec2::ZERO));
    game.0.world_mut().resource_mut::<Sounds>().make(Sound::of(clatter, SHOUT));
    game.seconds(DT);
    assert_eq!(known(&game, rival, thief), Some((Sense::Hearing, v(10.0, 0.0))));
}
