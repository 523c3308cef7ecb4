use bevy::ecs::entity::{EntityHashMap, MapEntities};
use bevy::ecs::relationship::RelationshipHookMode;
use bevy::prelude::*;
use touchline_steering::agent::Agent;
use touchline_steering::decide::{Condition, Decision, Gap};
use touchline_steering::formation::{Formation, March, Shape};
use touchline_steering::plugin::{Ball, Decides, Explained, Group, LightAgents};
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

/// Copies every reflected component of `entities` into another app, as loading a scene does.
fn load_into(loaded: &mut Host, saved: &Host, entities: &[Entity]) -> EntityHashMap<Entity> {
    // So that no entity has its old number.
    for _ in 0..9 {
        loaded.spawn(());
    }
    let mut renumbered = EntityHashMap::from_iter(entities.iter().map(|&old| (old, loaded.spawn(()))));
    let world = saved.app.world();
    world.resource::<AppTypeRegistry>().write().register::<Transform>();
    let types = world.resource::<AppTypeRegistry>().read();
    for &old in entities {
        for info in world.inspect_entity(old).unwrap() {
            let Some(kind) = types.get_type_data::<ReflectComponent>(info.type_id().unwrap()) else { continue };
            let (value, mut new) =
                (kind.reflect(world.entity(old)).unwrap().to_dynamic(), loaded.entity(renumbered[&old]));
            kind.apply_or_insert_mapped(&mut new, &*value, &types, &mut renumbered, RelationshipHookMode::Run);
        }
    }
    renumbered
}

#[test]
fn a_group_that_is_saved_on_the_march_and_loaded_goes_on_to_its_place() {
    let (mut saved, mut loaded) = (Host::new(NO_PHYSICS), Host::new(NO_PHYSICS));
    let [left, right] = [1.0, -1.0].map(|y| saved.spawn((Steer::default(), at(0.0, y))));
    let march = March::new(Formation::new(Shape::Line, 4.0), v(40.0, 0.0), None);
    let group = saved.spawn(Group::new([left, right], march));
    saved.seconds(3.0);
    let new = load_into(&mut loaded, &saved, &[left, right, group]);
    loaded.seconds(20.0);
    loaded.assert_arrived(new[&left], v(40.0, 2.0), 0.3);
    loaded.assert_arrived(new[&right], v(40.0, -2.0), 0.3);
}

#[test]
fn a_decision_that_is_saved_and_loaded_asks_about_and_chases_the_loaded_entity() {
    let (mut saved, mut loaded) = (Host::new(NO_PHYSICS), Host::new(NO_PHYSICS));
    let thief = saved.spawn(at(30.0, 0.0));
    let chase = Decision::act(Behavior::default().targeting(thief));
    let rule: Decision = Decision::either(Condition::Near(Gap::new(thief, 10.0)), chase, Decision::Wait);
    let guard = saved.spawn(Decides::new(rule));
    saved.seconds(1.0);
    let new = load_into(&mut loaded, &saved, &[thief, guard]);
    loaded.put(new[&thief], v(0.0, 8.0));
    loaded.seconds(6.0);
    assert!(loaded.place(new[&guard]).distance(v(0.0, 8.0)) < 1.5);
}
