use bevy::prelude::*;
use touchline_steering::agent::Agent;
use touchline_steering::behaviors::{Direct, Errand, Wander};
use touchline_steering::geometry::Obstacle;
use touchline_steering::plugin::{Clock, LightAgents, Mind, Perception, Roster, Unreachable, refresh, reset};
use touchline_steering::prelude::*;

use crate::support::*;

#[test]
fn an_entity_with_no_body_speeds_up_by_force_over_mass_to_its_top_speed() {
    let mut game = Game::among(&[]);
    let limits = (MaxSpeed(3.0), MaxSteeringForce(20.0), Mass(10.0));
    let runner = game.spawn(Vec2::ZERO, (Steer::default(), Goal(v(0.0, 100.0)), limits));
    game.seconds(1.0);
    assert!(game.get::<Velocity>(runner).linear.distance(v(0.0, 2.0)) < 1e-3);
    game.seconds(1.0);
    assert!(game.get::<Velocity>(runner).linear.distance(v(0.0, 3.0)) < 1e-3);
}

#[test]
fn a_goal_inside_an_obstacle_is_reported_once_to_an_observer_of_that_agent() {
    #[derive(Resource, Default)]
    struct Reports(Vec<Vec2>);

    let mut game = Game::among(&[Obstacle::disc(v(10.0, 0.0), 2.0)]);
    let thwarted = game.spawn(Vec2::ZERO, (Steer::default(), Goal(v(10.0, 0.0))));
    let other = game.spawn(v(0.0, 3.0), (Steer::default(), Goal(v(20.0, -3.0))));
    game.0.init_resource::<Reports>();
    for agent in [thwarted, other] {
        let note = |report: On<Unreachable>, mut reports: ResMut<Reports>| reports.0.push(report.goal);
        game.0.world_mut().entity_mut(agent).observe(note);
    }
    game.seconds(12.0);
    assert_eq!(game.0.world().resource::<Reports>().0, [v(10.0, 0.0)]);
    assert!(game.at(other).distance(v(20.0, -3.0)) < 0.06);
}

#[test]
fn an_errand_takes_the_place_of_the_behaviour_until_it_is_lifted() {
    let mut game = Game::among(&[]);
    let runner = game.spawn(Vec2::ZERO, (Steer::default(), Goal(v(-5.0, 0.0))));
    game.0.world_mut().get_mut::<Mind>(runner).unwrap().errand = Some(Errand::sprint(v(0.0, 20.0)).with_pace(0.5));
    game.seconds(2.0);
    assert!(game.get::<Velocity>(runner).linear.distance(v(0.0, 4.0)) < 1e-3);
    game.0.world_mut().get_mut::<Mind>(runner).unwrap().errand = None;
    game.seconds(6.0);
    assert!(game.at(runner).distance(v(-5.0, 0.0)) < 0.06);
}

#[test]
fn light_agents_move_by_their_shared_behaviour_and_are_seen_by_entities() {
    let mut game = Game::among(&[]);
    let mut group = LightAgents::new(Agent::default(), Direct::default().into(), 1);
    group.add(v(0.0, 10.0), Vec2::ZERO, 1);
    (group.team, group.goal) = (Team::B, Some(v(100.0, 10.0)));
    let group = game.0.world_mut().spawn(group).id();
    let mut chase = Direct::default();
    chase.target = Target::Nearest(Team::B);
    let chaser = game.spawn(Vec2::ZERO, Steer(chase.into()));
    game.seconds(DT);
    assert_eq!(game.get::<Velocity>(chaser).linear, v(0.0, 8.0));
    game.seconds(1.0 - DT);
    assert!(game.get::<LightAgents>(group).members()[0].position.distance(v(8.0, 10.0)) < 1e-3);
}

#[test]
fn the_roster_keeps_the_order_of_spawning_as_agents_come_and_go() {
    let mut game = Game::among(&[]);
    let first = game.spawn(Vec2::ZERO, (Steer::default(), Name::new("first")));
    let second = game.spawn(v(2.0, 0.0), Steer::default());
    let third = game.spawn(v(4.0, 0.0), (Steer::default(), Name::new("third")));
    refresh(game.0.world_mut());
    assert_eq!(game.0.world().resource::<Roster>().names(), ["first", "", "third"]);
    game.0.world_mut().despawn(first);
    game.seconds(DT);
    let members = game.0.world().resource::<Roster>().members();
    assert_eq!(members.iter().map(|member| member.entity).collect::<Vec<_>>(), [second, third]);
    assert_eq!(game.0.world().resource::<Perception>().named("third"), Some(1));
}

#[test]
fn after_a_reset_a_level_runs_as_it_did_in_a_new_game() {
    let stroll = |game: &mut Game| {
        let walker = game.spawn(Vec2::ZERO, Steer(Wander::default().into()));
        game.seconds(5.0);
        let end = game.at(walker);
        game.0.world_mut().despawn(walker);
        end
    };
    let mut game = Game::among(&[Obstacle::disc(v(50.0, 50.0), 1.0)]);
    let (first, without_reset) = (stroll(&mut game), stroll(&mut game));
    reset(game.0.world_mut());
    assert_eq!(game.0.world().resource::<Clock>().tick, 0);
    assert!(game.0.world().resource::<Perception>().obstacles.all().is_empty());
    assert!(stroll(&mut game) == first && without_reset != first);
}
