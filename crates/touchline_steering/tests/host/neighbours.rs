use bevy::prelude::*;
use touchline_steering::behaviors::{Cohesion, Seek, Separation};
use touchline_steering::prelude::*;

use crate::bridges::every_bridge;
use crate::rig::*;

const GROUND: Layers = Layers::new(1, 1);
const AIR: Layers = Layers::new(2, 2);

#[test]
fn agents_keep_clear_of_each_other_and_of_a_bystander() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        let idler = host.body(0.5, (at(14.0, 0.0), Bystander));
        let (east, west) = (host.body(0.35, Goal(v(20.0, 0.0))), host.body(0.35, (at(10.0, 0.0), Goal(v(-5.0, 0.0)))));
        host.watch(7.0, |host| {
            assert!(
                host.place(east).distance(host.place(west)) > 0.7
                    && host.place(east).distance(host.place(idler)) > 0.85
            );
        });
        host.assert_arrived(east, v(20.0, 0.0), 0.06);
        host.assert_arrived(west, v(-5.0, 0.0), 0.06);
    }
}

#[test]
fn only_he_who_heeds_the_others_layer_swerves() {
    for (layers, swerves) in [(AIR, false), (Layers::new(2, 3), true)] {
        let mut host = Host::new(NO_PHYSICS);
        let tank = host.spawn((GROUND, at(20.0, 0.0), Goal(v(0.0, 0.0)), MaxSpeed(3.0)));
        let bird = host.spawn((layers, Goal(v(20.0, 0.0))));
        let mut widest = [0.0_f32; 2];
        host.watch(10.0, |host| {
            widest = [widest[0].max(host.place(tank).y.abs()), widest[1].max(host.place(bird).y.abs())]
        });
        assert_eq!(widest.map(|offset| offset > 1e-3), [false, swerves]);
        host.assert_arrived(tank, v(0.0, 0.0), 0.06);
        host.assert_arrived(bird, v(20.0, 0.0), 0.06);
    }
}

#[test]
fn flocking_and_the_nearest_go_by_layers() {
    let nearest = Behavior::from(Seek::default()).targeting(Target::Nearest(Team::A));
    // The one who is heeded stands to the north; the other, nearer, to the east.
    for (behavior, way) in
        [(Separation::default().into(), -Vec2::Y), (Cohesion::default().into(), Vec2::Y), (nearest, Vec2::Y)]
    {
        let mut host = Host::new(NO_PHYSICS);
        let bird = host.spawn((AIR, Steer(behavior)));
        host.spawn((AIR, at(0.0, 2.0), Steer::default()));
        host.spawn((GROUND, at(1.0, 0.0), Steer::default()));
        host.seconds(0.1);
        assert!(host.get::<Velocity>(bird).linear.normalize().distance(way) < 1e-3);
    }
}

#[test]
fn a_bystander_is_on_a_side_only_if_he_is_given_one() {
    let mut host = Host::new(NO_PHYSICS);
    let seeker = host.spawn(Steer(Behavior::from(Seek::default()).targeting(Target::Nearest(Team::A))));
    host.spawn((Bystander, at(2.0, 0.0)));
    host.spawn((Bystander, Team::A, at(0.0, 9.0)));
    host.seconds(0.1);
    assert!(host.get::<Velocity>(seeker).linear.normalize().distance(Vec2::Y) < 1e-3);
}
