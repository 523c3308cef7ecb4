//! Decisions on entities.

use bevy::ecs::entity::MapEntities;
use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::query::QueryData;
use bevy::ecs::system::SystemParam;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::components::Steer;
use super::length_unit::LengthUnit;
use super::mind::Mind;
use super::roster::{Perception, Roster};
use super::targets::Watching;
use super::tick::Clock;
use crate::behaviors::{Context, Memory, Sought};
use crate::decide::{Brain, Decision, Never};
use crate::senses::Awareness;
use crate::units::Fraction;

/// Has an agent choose his behaviour for himself. His [`Steer`] is left as it is, for whenever he chooses none.
///
/// With conditions `C` or orders `A` of the game's own, the game runs it through [`Deciders`], and registers it if it
/// is to be reflected. It reflects as a whole. Only the decision is serialised, so a loaded one is at its beginning.
/// One that is to be written to a file must name its targets, since [`Target::Entity`](crate::agent::Target::Entity)
/// and a custom behaviour cannot be serialised.
#[derive(Component, Clone, Debug, Deref, Reflect)]
#[reflect(opaque, Component, Serialize, Deserialize)]
#[reflect(where C: Clone + Serialize + DeserializeOwned, A: Clone + Serialize + DeserializeOwned)]
#[component(storage = "SparseSet", map_entities, on_insert = Self::watch_targets, on_remove = Self::hand_back)]
#[require(Steer, Watching)]
pub struct Decides<C: Send + Sync + 'static = Never, A: Send + Sync + 'static = Never>(Brain<C, A>);

impl<C: Send + Sync + 'static, A: Send + Sync + 'static> Decides<C, A> {
    /// From its beginning.
    pub fn new(decision: Decision<C, A>) -> Self {
        Self(Brain::new(decision))
    }

    /// What to insert in its place so that he carries on where he is. See [`Brain::revised`].
    pub fn revised(&self, decision: Decision<C, A>) -> Self
    where
        A: PartialEq,
    {
        Self(self.0.revised(decision))
    }

    fn watch_targets(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
        let mut sought = Sought::default();
        let targets = world.get::<Self>(entity).map(|own| own.decision().targets());
        targets.iter().flatten().for_each(|target| sought.add(target));
        if let Some(mut watching) = world.get_mut::<Watching>(entity) {
            watching.0 = sought;
        }
    }

    fn hand_back(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
        if let Some(mut mind) = world.get_mut::<Mind>(entity) {
            (mind.is_overruled, mind.adopted) = (false, None);
        }
        world.commands().entity(entity).try_remove::<Watching>();
    }
}

impl<C: Send + Sync, A: Send + Sync> MapEntities for Decides<C, A> {
    fn map_entities<E: EntityMapper>(&mut self, mapper: &mut E) {
        self.0.map_entities(mapper);
    }
}

impl<C: Send + Sync + Serialize, A: Send + Sync + Serialize> Serialize for Decides<C, A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.decision().serialize(serializer)
    }
}

impl<'de, C: Send + Sync + Deserialize<'de>, A: Send + Sync + Deserialize<'de>> Deserialize<'de> for Decides<C, A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Decision::deserialize(deserializer).map(Self::new)
    }
}

/// Something that an agent has just decided.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decided<A> {
    /// Who.
    pub entity: Entity,
    /// The orders that he gives, for the game to carry out.
    pub orders: Vec<A>,
    /// Whether he has just taken up a behaviour, and so should drop whatever an earlier order has him doing.
    pub is_new_behavior: bool,
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Head {
    steer: &'static Steer,
    mind: &'static mut Mind,
    awareness: Option<&'static Awareness>,
}

/// Every agent whose [`Decides`] has the game's own conditions `C` and orders `A`.
///
/// ```
/// use bevy::prelude::*;
/// use touchline_steering::decide::{Condition, Decision};
/// use touchline_steering::plugin::{Deciders, Decides, Deciding};
/// use touchline_steering::prelude::*;
///
/// #[derive(Component)]
/// struct Health(f32);
/// struct Hurt;
/// #[derive(Clone)]
/// struct DrinkPotion;
///
/// fn decide(mut deciders: Deciders<Hurt, DrinkPotion>, mut bodies: Query<&mut Health>) {
///     for decided in deciders.decide(|who, Hurt| bodies.get(who).map_or(0.0, |health| 1.0 - health.0)) {
///         for DrinkPotion in decided.orders {
///             bodies.get_mut(decided.entity).unwrap().0 = 1.0;
///         }
///     }
/// }
///
/// let mut app = App::new();
/// app.add_plugins((MinimalPlugins, SteeringPlugin)).add_systems(FixedUpdate, decide.in_set(Deciding));
/// let rule = Decision::either(Condition::Is(Hurt), Decision::Order(DrinkPotion), Decision::AsUsual);
/// let knight = app.world_mut().spawn((Decides::new(rule), Health(0.2))).id();
/// app.world_mut().run_schedule(FixedUpdate);
/// assert_eq!(app.world().get::<Health>(knight).unwrap().0, 1.0);
/// ```
#[derive(SystemParam)]
pub struct Deciders<'w, 's, C: Send + Sync + 'static, A: Send + Sync + 'static> {
    roster: Res<'w, Roster>,
    perception: Res<'w, Perception>,
    clock: Res<'w, Clock>,
    unit: Option<Res<'w, LengthUnit>>,
    agents: Query<'w, 's, (&'static mut Decides<C, A>, Head)>,
}

impl<C: Send + Sync + 'static, A: Clone + Send + Sync + 'static> Deciders<'_, '_, C, A> {
    /// Has each think once, in the order of the roster. `own` says how true one of the game's conditions is for him.
    /// Call it once a tick, from a system in [`Deciding`](crate::plugin::Deciding).
    pub fn decide(&mut self, mut own: impl FnMut(Entity, &C) -> Fraction) -> Vec<Decided<A>> {
        let mut news = Vec::new();
        if self.agents.is_empty() {
            return news;
        }
        for (place, member) in self.roster.members.iter().enumerate() {
            let Ok((mut decides, mut head)) = self.agents.get_mut(member.entity) else { continue };
            // Conditions keep no notes.
            let mut memory = Memory::default();
            let mut context = Context::new(member.agent, &self.perception, &mut memory, self.clock.dt);
            (context.me, context.goal, context.awareness) = (Some(place), member.goal, head.awareness);
            let thought = decides.0.think(&mut context, |condition| own(member.entity, condition));
            head.mind.overrule(thought.behavior, &head.steer.0, LengthUnit::factor(self.unit.as_deref()));
            if thought.is_new_behavior || !thought.orders.is_empty() {
                let orders = thought.orders.into_iter().cloned().collect();
                news.push(Decided { entity: member.entity, orders, is_new_behavior: thought.is_new_behavior });
            }
        }
        news
    }
}

pub(super) fn make_plain_decisions(mut deciders: Deciders<Never, Never>) {
    deciders.decide(|_, never| match *never {});
}
