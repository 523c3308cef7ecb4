//! The mistakes that would leave an agent standing, each with its cure, and saying each once.

use std::mem::{Discriminant, discriminant};

use bevy::ecs::system::SystemParam;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use crate::units::Seconds;

/// A thousand agents spawned with one mistake do not need a thousand warnings.
const MOST_OF_A_KIND: usize = 5;

#[derive(Clone, Debug)]
#[cfg_attr(not(any(feature = "rapier", feature = "avian")), allow(dead_code))]
pub(super) enum Misuse {
    NoPlugin,
    BadNumber { component: &'static str, value: f32 },
    CannotMove { component: &'static str },
    Sluggish { time_to_top_speed: Seconds },
    Crawling { speed: f32, radius: f32 },
    BadGoal,
    BadTransform,
    FlatParent,
    GoalIgnored { behavior: &'static str },
    WaypointsAlone,
    NoThreat,
    NoPath,
    NoBall,
    NoCursor,
    NoSuchName(String),
    NoSuchTarget(Entity),
    EmptySolid,
    FixedBody,
    NoEngine { plugin: &'static str },
    Falling,
    HeldStill,
    AdviceIgnored,
}

impl std::fmt::Display for Misuse {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let text = match self {
            Self::NoPlugin => "is to be steered, but nothing steers it. Add `SteeringPlugin` to the app first",
            Self::BadNumber { component, value } => {
                &format!("has `{component}({value})`, so the default is used. Give it a finite number above zero")
            }
            Self::CannotMove { component } => {
                &format!("has `{component}(0)` and cannot move. Raise it, or remove the `Goal` to make it stand")
            }
            Self::Sluggish { time_to_top_speed } => &format!(
                "needs {time_to_top_speed:.0} s to reach its `MaxSpeed`. Raise `MaxSteeringForce`, lower `Mass` (the \
                 default is 75), or in a game in pixels insert `LengthUnit` before spawning it"
            ),
            Self::Crawling { speed, radius } => &format!(
                "has a radius of {radius} and a speed of only {speed}. Give it a `MaxSpeed` in the game's own units, or \
                 none and insert `LengthUnit(pixels per metre)` before spawning it"
            ),
            Self::BadGoal => "has a `Goal` that is not finite, and stands. Give it a real point",
            Self::BadTransform => "has a `Transform` that is not finite. Put it somewhere real",
            Self::FlatParent => "cannot move inside a parent of no size. Give the parent a scale other than zero",
            Self::GoalIgnored { behavior } => &format!(
                "has a `Goal`, but its `Steer` ({behavior}) steers by something else. Insert `Steer::default()` with the \
                 `Goal`, or remove the `Goal`"
            ),
            Self::WaypointsAlone => "has `Waypoints` but no `Goal`. Make the first point its `Goal`",
            Self::NoThreat => "has nothing to run from. Choose a target with `Behavior::targeting`",
            Self::NoPath => "has a `FollowPath` with no points. Give it some",
            Self::NoBall => {
                "has a behaviour whose target is still the default, `Target::Ball`. Choose one with `Behavior::targeting`"
            }
            Self::NoCursor => {
                "steers by `Target::Cursor`, which is not set. Write `Perception::cursor`, or choose a target with \
                 `Behavior::targeting`"
            }
            Self::NoSuchName(name) => {
                &format!("steers by {name:?}, and no entity with a `Transform` has that `Name`. Give its target both")
            }
            Self::NoSuchTarget(target) => {
                &format!("steers by entity {target}, which is nowhere. Give that a `Transform`")
            }
            Self::EmptySolid => {
                "has a `Solid` with no shape, which stops nobody. Give it finite sizes, and an outline that does not \
                 cross itself"
            }
            Self::FixedBody => "is steered, but its `RigidBody` is one that never moves. Make it dynamic or kinematic",
            Self::NoEngine { plugin } => &format!(
                "has a `RigidBody` that nothing simulates, so it is moved without one. Add `{plugin}` to the app"
            ),
            Self::Falling => {
                "is pulled down the screen by gravity. Set the engine's gravity to zero, or give it `GravityScale(0.0)`"
            }
            Self::HeldStill => {
                "is pushing and getting nowhere. Enable and unlock its body, or if a collider stops it, let it navigate and take \
                 `Passable` off that collider"
            }
            Self::AdviceIgnored => {
                "has `Advice` and is not being moved. Move it by `Advice::velocity`, or remove `Advice`"
            }
        };
        f.write_str(text)
    }
}

/// Who has been warned of what.
#[derive(Resource, Default)]
pub(super) struct Warnings(HashMap<(Discriminant<Misuse>, &'static str), Vec<Entity>>);

impl Warnings {
    pub fn say(&mut self, entity: Entity, name: Option<&Name>, misuse: Misuse) {
        let component = match misuse {
            Misuse::BadNumber { component, .. } | Misuse::CannotMove { component } => component,
            _ => "",
        };
        let told = self.0.entry((discriminant(&misuse), component)).or_default();
        if told.len() < MOST_OF_A_KIND && !told.contains(&entity) {
            told.push(entity);
            let name = name.map_or(String::new(), |name| format!(" ({name})"));
            let last = if told.len() == MOST_OF_A_KIND { " No more entities will be named for this." } else { "" };
            log::warn!("Entity {entity}{name} {misuse}.{last}");
        }
    }
}

#[derive(SystemParam)]
pub(super) struct Warner<'w, 's> {
    warnings: ResMut<'w, Warnings>,
    names: Query<'w, 's, &'static Name>,
}

impl Warner<'_, '_> {
    pub fn warn(&mut self, entity: Entity, misuse: Misuse) {
        self.warnings.say(entity, self.names.get(entity).ok(), misuse);
    }
}
