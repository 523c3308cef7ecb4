use bevy::ecs::entity::{EntityHashMap, MapEntities};
use bevy::prelude::*;
use touchline_steering::agent::Agent;
use touchline_steering::plugin::{Ball, Explained, LightAgents};
use touchline_steering::prelude::*;

use crate::rig::*;

#[test]
fn every_component_is_registered_for_reflection() {
    let mut host = Host::new(NO_PHYSICS);
    let extras = (Advice::default(), Layers::default(), Explained::default(), Upright, Unsmoothed, Bystander, Ball);
    let group = LightAgents::new(Agent::default(), Behavior::default(), 0);
    let everything = host.spawn((Goal(Vec2::X), extras, group, Solid::circle(1.0), Passable, Impassable));
    let world = host.app.world();
    let types = world.resource::<AppTypeRegistry>().read();
    let own = world.inspect_entity(everything).unwrap().map(|info| info.type_id().unwrap());
    let bevys = [
        std::any::TypeId::of::<Transform>(),
        std::any::TypeId::of::<GlobalTransform>(),
        std::any::TypeId::of::<TransformTreeChanged>(),
    ];
    let unreflected = own.filter(|id| !bevys.contains(id) && types.get_type_data::<ReflectComponent>(*id).is_none());
    assert_eq!(unreflected.count(), 0);
}

#[test]
fn an_inspector_can_reach_a_behaviours_numbers_and_rebuild_any_behaviour() {
    let mut steer = Steer(Behavior::priority([Behavior::default()]));
    *steer.path_mut::<f32>(".0.0.groups[0].0.horizon").unwrap() = 7.0;
    let Behavior::Priority(priority) = &steer.0 else { panic!("it changed its kind") };
    assert!(matches!(&priority.groups[0], Behavior::Navigate(navigate) if navigate.horizon == 7.0));
    for behavior in Behavior::all() {
        assert_eq!(Behavior::from_reflect(&*behavior.to_dynamic()), Some(behavior));
    }
}

#[test]
fn a_target_follows_its_entity_into_a_loaded_scene() {
    let mut world = World::new();
    let (saved, loaded) = (world.spawn_empty().id(), world.spawn_empty().id());
    let mut chase = Behavior::blend([(1.0, Behavior::default())]).targeting(saved);
    chase.map_entities(&mut EntityHashMap::from_iter([(saved, loaded)]));
    assert_eq!(chase, Behavior::blend([(1.0, Behavior::default())]).targeting(loaded));
}
