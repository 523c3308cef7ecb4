//! Keeping in sight the entities that the game moves: bystanders, and whatever a behaviour steers by.

use bevy::ecs::entity::EntityHashMap;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::components::{Bystander, Steer};
use super::length_unit::LengthUnit;
use super::light_agents::LightAgents;
use super::limits::Radius;
use super::mind::Mind;
use super::misuse::{Misuse, Warner};
use super::places::Places;
use super::reports::TargetLost;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use super::trail::Trail;
use crate::agent::{Layers, Neighbor, Target, Team};
use crate::behaviors::Sought;

/// Follows entities from tick to tick.
#[derive(SystemParam)]
pub(super) struct Tracker<'w, 's> {
    clock: Res<'w, Clock>,
    places: Places<'w, 's>,
    looks: Query<'w, 's, (Option<&'static Radius>, Option<&'static Team>)>,
    last_tick: Local<'s, EntityHashMap<Trail>>,
    this_tick: Local<'s, EntityHashMap<Trail>>,
}

impl Tracker<'_, '_> {
    fn begin_tick(&mut self) {
        std::mem::swap(&mut *self.last_tick, &mut *self.this_tick);
        self.this_tick.clear();
    }

    fn track(&mut self, entity: Entity) -> Option<Neighbor> {
        let place = self.places.on_ground(entity).filter(|place| place.is_finite())?;
        let (at, (radius, team)) = (place.translation, self.looks.get(entity).ok()?);
        let trail = self.last_tick.get(&entity).map_or_else(|| Trail::starting(at), |trail| trail.extended(at));
        self.this_tick.insert(entity, trail);
        let velocity = trail.velocity(self.clock.dt);
        Some(Neighbor {
            heading: if velocity == Vec2::ZERO { place.matrix2.x_axis } else { velocity }.to_angle(),
            radius: radius.map(|radius| radius.0).filter(|radius| (0.0..1e9).contains(radius)).unwrap_or(0.0),
            team: team.copied().unwrap_or_default(),
            is_neutral: team.is_none(),
            ..Neighbor::point(at, velocity)
        })
    }
}

type Unsteered = (With<Bystander>, Without<Steer>);

pub(super) fn watch_bystanders(
    mut roster: ResMut<Roster>,
    mut tracker: Tracker,
    bystanders: Query<(Entity, Option<&Layers>), Unsteered>,
) {
    tracker.begin_tick();
    roster.bystanders.clear();
    for (entity, layers) in &bystanders {
        roster.bystanders.extend(tracker.track(entity).map(|body| (body, layers.copied())));
    }
}

#[derive(SystemParam)]
pub(super) struct Lookout<'w, 's> {
    commands: Commands<'w, 's>,
    warner: Warner<'w, 's>,
    tracker: Tracker<'w, 's>,
    names: Query<'w, 's, (Entity, &'static Name), With<Transform>>,
    roster: Res<'w, Roster>,
    perception: ResMut<'w, Perception>,
}

impl Lookout<'_, '_> {
    fn look_for_all(&mut self, seeker: Entity, sought: &mut Sought) {
        for search in &mut sought.0 {
            let is_found = match &search.target {
                Target::Entity(entity) => self.sight(*entity),
                Target::Player(name) => self.perception.named(name).is_some() || self.sight_by_name(name),
                _ => continue,
            };
            let is_gone = |entity| !self.tracker.looks.contains(entity);
            match (search.was_found.replace(is_found), &search.target) {
                _ if is_found => {}
                (Some(false), _) => {}
                (None, Target::Player(name)) => self.warner.warn(seeker, Misuse::NoSuchName(name.clone())),
                (None, &Target::Entity(entity)) if !is_gone(entity) => {
                    self.warner.warn(seeker, Misuse::NoSuchTarget(entity));
                }
                (_, target) => self.commands.trigger(TargetLost { entity: seeker, target: target.clone() }),
            }
        }
    }

    fn sight(&mut self, entity: Entity) -> bool {
        if !self.perception.sighted.contains_key(&entity) {
            let as_agent = self.roster.place_of(entity).map(|place| self.perception.agents()[place]);
            let Some(body) = as_agent.or_else(|| self.tracker.track(entity)) else { return false };
            self.perception.sighted.insert(entity, body);
        }
        true
    }

    fn sight_by_name(&mut self, wanted: &str) -> bool {
        let is_so_called = |(_, name): &(Entity, &Name)| name.as_str() == wanted;
        let known = self.perception.sighted_names.get(wanted).and_then(|&entity| self.names.get(entity).ok());
        if let Some((entity, _)) = known.filter(is_so_called) {
            return self.sight(entity);
        }
        self.perception.sighted_names.remove(wanted);
        let Some((entity, _)) = self.names.iter().find(is_so_called) else { return false };
        self.perception.sighted_names.insert(wanted.to_owned(), entity);
        self.sight(entity)
    }
}

/// The targets of an agent's decision, which outlast each change of behaviour.
#[derive(Component, Debug, Default)]
#[component(storage = "SparseSet")]
pub(super) struct Watching(pub Sought);

pub(super) fn sight_targets(
    mut lookout: Lookout,
    unit: Option<Res<LengthUnit>>,
    mut minds: Query<(Entity, Ref<Steer>, &mut Mind)>,
    mut groups: Query<(Entity, &mut LightAgents)>,
    mut watchers: Query<(Entity, &mut Watching)>,
) {
    lookout.tracker.begin_tick();
    lookout.perception.sighted.clear();
    for (entity, steer, mut mind) in &mut minds {
        // A new behaviour is taken on here, so that he sees its targets on his first tick.
        if steer.is_changed() {
            mind.adopt(&steer.0, LengthUnit::factor(unit.as_deref()));
        }
        if !mind.sought.0.is_empty() {
            lookout.look_for_all(entity, &mut mind.sought);
        }
    }
    for (entity, mut watching) in &mut watchers {
        lookout.look_for_all(entity, &mut watching.0);
    }
    for (entity, mut group) in &mut groups {
        let targets = group.behavior.targets();
        group.sought.0.retain(|search| targets.contains(&search.target));
        targets.iter().for_each(|target| group.sought.add(target));
        lookout.look_for_all(entity, &mut group.sought);
    }
}
