use bevy::prelude::*;
use touchline_steering::prelude::*;

use crate::bridges::every_bridge;
use crate::rig::*;

#[test]
fn every_change_of_status_is_an_event() {
    for bridge in every_bridge() {
        let mut host = Host::new(bridge);
        host.record::<StatusChanged>();
        host.record::<Arrived>();
        host.record::<Unreachable>();
        host.record::<Blocked>();
        host.wall(v(4.0, 4.0), at(10.0, 0.0));
        host.spawn((Bystander, at(0.0, 8.0)));
        let runner = host.body(0.35, Steer::default());
        for goal in [v(3.0, 0.0), v(10.0, 0.0), v(0.0, 8.0)] {
            host.entity(runner).insert(Goal(goal));
            host.seconds(6.0);
        }
        host.entity(runner).remove::<Goal>();
        host.seconds(1.0);
        let story: Vec<_> = host.heard::<StatusChanged>().iter().map(|change| change.to).collect();
        use Status as S;
        assert_eq!(story, [S::Moving, S::Arrived, S::Moving, S::Unreachable, S::Moving, S::Blocked, S::Idle]);
        let counts = [host.heard::<Arrived>().len(), host.heard::<Unreachable>().len(), host.heard::<Blocked>().len()];
        assert_eq!(counts, [1; 3]);
    }
}

#[test]
fn a_patrol_that_reads_the_status_on_every_frame_skips_no_post() {
    let mut host = Host::new(NO_PHYSICS);
    host.frames_a_second(240.0);
    host.record::<Arrived>();
    let posts = [v(3.0, 0.0), v(3.0, 3.0), v(3.0, 3.01), v(0.0, 3.0)];
    let guard = host.spawn(Goal(posts[0]));
    let mut to_come = posts[1..].iter();
    host.watch(9.0, |host| {
        if *host.get::<Status>(guard) == Status::Arrived {
            to_come.next().into_iter().for_each(|&post| host.entity(guard).get_mut::<Goal>().unwrap().0 = post);
        }
    });
    let visited = host.heard::<Arrived>();
    assert!(visited.len() == 4 && visited.iter().zip(posts).all(|(arrival, post)| arrival.at.distance(post) < 0.06));
}

#[test]
fn the_way_ahead_can_be_read() {
    let mut host = Host::new(NO_PHYSICS);
    host.wall(v(1.0, 8.0), at(5.0, 1.0));
    let (round, straight) = (host.spawn(Goal(v(10.0, 0.0))), host.spawn((at(0.0, 20.0), Goal(v(10.0, 20.0)))));
    host.seconds(0.1);
    assert_eq!(host.get::<Mind>(straight).way_ahead(), [v(10.0, 20.0)]);
    let way = host.get::<Mind>(round).way_ahead();
    assert!(way.last() == Some(&v(10.0, 0.0)) && way.iter().any(|point| point.y < -3.35));
    host.watch(6.0, |host| {
        assert!(host.get::<Mind>(round).way_ahead().iter().all(|point| point.x > host.place(round).x - 0.2));
    });
    assert!(host.get::<Mind>(round).way_ahead().is_empty());
}
