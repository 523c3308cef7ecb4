//! Fitting a tree of behaviours to a game: its targets, and its unit of length.

use bevy::ecs::entity::{EntityMapper, MapEntities};

use super::arrive::Arrive;
use super::avoid::{AvoidAgents, AvoidObstacles};
use super::flank::Flank;
use super::flocking::{Alignment, Cohesion, Flock, Separation};
use super::flow::FlowField;
use super::kinematic::KinematicArrive;
use super::path::FollowPath;
use super::place::{Hide, OffsetPursuit};
use super::seek::Leave;
use super::tree::{Behavior, Priority};
use super::values::FollowValues;
use super::wander::Wander;
use crate::agent::Target;
use crate::settings::{Dial, Tunable};

impl Behavior {
    /// The same, with `target` as the `target` of every behaviour in it that has one.
    ///
    /// ```
    /// use bevy::prelude::*;
    /// use touchline_steering::behaviors::Evade;
    /// use touchline_steering::prelude::*;
    ///
    /// let wolf = World::new().spawn(Transform::default()).id();
    /// let escape = Behavior::from(Evade::default()).targeting(wolf);
    /// assert!(matches!(escape, Behavior::Evade(evade) if evade.target == Target::Entity(wolf)));
    /// ```
    pub fn targeting(mut self, target: impl Into<Target>) -> Self {
        let target = target.into();
        self.each_aimed(&mut |behavior| behavior.target_mut().into_iter().for_each(|own| own.clone_from(&target)));
        self
    }

    /// The same in a world where a metre is `unit` long. Lengths left at their defaults are multiplied by it; any other
    /// is meant as given. [`Steer`](crate::plugin::Steer) does this by itself.
    pub fn with_length_unit(mut self, unit: f32) -> Self {
        self.each_mut(&mut |behavior| behavior.fit_lengths(unit));
        self
    }

    /// Visits it and every behaviour inside it, in the order that they are written.
    pub fn each<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::Blend(blend) => blend.parts.iter().for_each(|part| part.behavior.each(visit)),
            Self::Priority(priority) => priority.groups.iter().for_each(|group| group.each(visit)),
            Self::Pipeline(pipeline) => pipeline.actuator.iter().for_each(|actuator| actuator.each(visit)),
            _ => {}
        }
    }

    /// The same as [`Self::each`], to change them.
    pub fn each_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match self {
            Self::Blend(blend) => blend.parts.iter_mut().for_each(|part| part.behavior.each_mut(visit)),
            Self::Priority(priority) => priority.groups.iter_mut().for_each(|group| group.each_mut(visit)),
            Self::Pipeline(pipeline) => pipeline.actuator.iter_mut().for_each(|actuator| actuator.each_mut(visit)),
            _ => {}
        }
    }

    /// Everything that it steers by, as far as its settings say.
    pub(crate) fn targets(&self) -> Vec<Target> {
        let mut found = Vec::new();
        self.clone().visit("", &mut |dial| match dial {
            Dial::Heading("Arrival") => found.push(Target::Goal),
            Dial::Reference(setting) => found.extend(setting.downcast_ref().cloned()),
            _ => {}
        });
        found
    }

    /// Visits each behaviour in the tree but a pipeline's actuator, which is handed its goal.
    fn each_aimed(&mut self, visit: &mut impl FnMut(&mut Self)) {
        match self {
            Self::Blend(blend) => blend.parts.iter_mut().for_each(|part| part.behavior.each_aimed(visit)),
            Self::Priority(priority) => priority.groups.iter_mut().for_each(|group| group.each_aimed(visit)),
            _ => visit(self),
        }
    }

    fn target_mut(&mut self) -> Option<&mut Target> {
        macro_rules! of {
            ($($name:ident)*) => {
                match self {
                    $(Self::$name(settings) => Some(&mut settings.target),)*
                    _ => None,
                }
            };
        }
        of!(Navigate Sprint Direct Seek Flee Arrive Leave Pursue Evade KinematicFlee KinematicArrive Align Face
            MatchVelocity Interpose OffsetPursuit Hide Jump Flank Neural Pipeline)
    }

    fn fit_lengths(&mut self, unit: f32) {
        macro_rules! lengths {
            ($($name:ident: $($field:ident)+;)*) => {
                match self {
                    $(Self::$name(settings) => {$(
                        settings.$field *= if settings.$field == $name::default().$field { unit } else { 1.0 };
                    )+})*
                    _ => {}
                }
            };
        }
        // The clearances of `Navigate` and `Pipeline` are not here, since they follow the size of the body.
        lengths! {
            Arrive: target_radius slow_radius;
            Leave: escape_radius danger_radius;
            Wander: ahead radius;
            KinematicArrive: target_radius;
            Separation: radius;
            Alignment: radius;
            Cohesion: radius;
            Flock: radius;
            AvoidAgents: radius clearance;
            AvoidObstacles: clearance;
            FollowPath: ahead;
            OffsetPursuit: offset;
            Hide: clearance search_radius;
            FlowField: cell;
            Flank: influence_radius;
            FollowValues: cell;
            Priority: threshold;
        }
    }
}

impl MapEntities for Behavior {
    fn map_entities<E: EntityMapper>(&mut self, mapper: &mut E) {
        self.each_aimed(&mut |behavior| {
            behavior.target_mut().into_iter().for_each(|target| target.map_entities(mapper));
            if let Self::Interpose(interpose) = behavior {
                interpose.other.map_entities(mapper);
            }
        });
    }
}
