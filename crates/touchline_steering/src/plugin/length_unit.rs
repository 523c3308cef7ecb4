//! How long a metre is in the game's world.

use bevy::prelude::*;

/// How many of the game's units make a metre: 32, say, for a game in pixels whose people are about 22 across.
///
/// It multiplies the default of every length, speed and force, in components and in behaviours alike. Values that you
/// give are in your own units. Insert it before spawning agents. Without it the physics engine's unit is used, or 1.
#[derive(Resource, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Resource)]
pub struct LengthUnit(pub f32);

impl LengthUnit {
    pub(super) fn is_usable(self) -> bool {
        (1e-6..=1e6).contains(&self.0)
    }

    /// What to multiply by.
    pub(super) fn factor(unit: Option<&Self>) -> f32 {
        unit.filter(|unit| unit.is_usable()).map_or(1.0, |unit| unit.0)
    }

    /// The game's own, or else that of its physics engine.
    pub(super) fn of(world: &World) -> Option<Self> {
        let unit = world.get_resource::<Self>().copied();
        #[cfg(feature = "rapier")]
        let unit = unit.or_else(|| {
            use bevy_rapier2d::plugin::RapierContextInitialization as Start;
            match world.get_resource()? {
                Start::InitializeDefaultRapierContext { integration_parameters, .. } => {
                    Some(Self(integration_parameters.length_unit))
                }
                Start::NoAutomaticRapierContext => None,
            }
        });
        #[cfg(feature = "avian")]
        let unit = unit.or_else(|| Some(Self(world.get_resource::<avian2d::prelude::PhysicsLengthUnit>()?.0)));
        unit
    }
}

pub(super) fn adopt_engines_unit(world: &mut World) {
    if let Some(unit) = LengthUnit::of(world) {
        world.insert_resource(unit);
    }
}
