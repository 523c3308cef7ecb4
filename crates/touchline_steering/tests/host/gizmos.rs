use bevy::gizmos::{GizmoAsset, GizmoPlugin};
use bevy::prelude::*;
use touchline_steering::prelude::*;

use crate::rig::*;

fn drawn(host: &Host) -> Vec<Vec2> {
    let buffers = host.app.world().resource::<Assets<GizmoAsset>>().iter().map(|(_, asset)| asset.buffer());
    let points = buffers.flat_map(|buffer| buffer.list_positions.iter().chain(&buffer.strip_positions));
    points.map(|point| point.truncate()).collect()
}

#[test]
fn the_route_the_force_and_the_walls_are_drawn_until_switched_off() {
    let mut host = Host::with(NO_PHYSICS, |app| {
        app.add_plugins((AssetPlugin::default(), bevy::mesh::MeshPlugin, GizmoPlugin, SteeringGizmosPlugin));
    });
    host.wall(v(2.0, 2.0), at(0.0, 9.0));
    let runner = host.spawn(Goal(v(30.0, 0.0)));
    host.seconds(0.25);
    let shows = |host: &Host, point: Vec2| drawn(host).iter().any(|drawn| drawn.distance(point) < 1e-3);
    let tip_of_full_force = host.place(runner) + v(3.0 * 0.35, 0.0);
    assert!(shows(&host, v(30.0, 0.0)) && shows(&host, v(1.0, 10.0)) && shows(&host, tip_of_full_force));
    host.app.world_mut().resource_mut::<GizmoConfigStore>().config_mut::<SteeringGizmos>().1.routes = false;
    host.seconds(0.1);
    assert!(!shows(&host, v(30.0, 0.0)) && shows(&host, v(1.0, 10.0)));
}
