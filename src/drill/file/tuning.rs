//! The numbers that make a body what it is, and how a profile and a player's own fields layer them.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use touchline_steering::agent::Agent;
use touchline_steering::plugin::{ArrivalDistance, Fitness, MaxSpeed, MaxSteeringForce, StopDistance, TurnLimits};
use touchline_steering::senses::Senses;
use touchline_steering::units::Fraction;

use crate::football::Skill;

/// Hands the list of parameters to another macro, so that it is written once.
macro_rules! with_parameters {
    ($then:ident! { $($given:tt)* }) => {
        $then! {
            [
                MaxSpeed max_speed, MaxSteeringForce max_steering_force, Mass mass, Radius radius,
                ArrivalDistance arrival_distance, StopDistance stop_distance, MaxTurnRate max_turn_rate,
                MaxTurnAcceleration max_turn_acceleration, ForceFade force_fade, Stamina stamina, Accuracy accuracy,
                Control control, Tackling tackling, SightRange sight_range, SightAngle sight_angle,
                HearingRange hearing_range, MemoryTime memory_time, CallTime call_time
            ]
            $($given)*
        }
    };
}
pub(super) use with_parameters;

/// Declares settings that end with an optional field for every [`Parameter`].
macro_rules! with_overrides {
    ([$($variant:ident $field:ident),*] $(#[$meta:meta])* struct $name:ident { $($own:tt)* }) => {
        touchline_steering::settings! {
            $(#[$meta])* pub(crate) struct $name { $($own)* $($field: Option<f32> = None),* }
        }

        impl $name {
            pub fn overrides(&self) -> Tuning {
                Tuning([$(self.$field),*])
            }

            #[allow(dead_code, reason = "without the window, only a player's are set")]
            pub fn set(&mut self, parameter: Parameter, value: f32) {
                match parameter {
                    $(Parameter::$variant => self.$field = Some(value)),*
                }
            }
        }
    };
}
pub(super) use with_overrides;

macro_rules! parameter_enum {
    ([$($variant:ident $field:ident),*]) => {
        /// A number of a profile.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Parameter {
            #[default]
            $(#[doc = concat!("`", stringify!($field), "`")] $variant),*
        }

        impl Parameter {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($field)),*
                }
            }
        }
    };
}
with_parameters!(parameter_enum! {});

#[cfg(feature = "window")]
impl Parameter {
    pub(crate) const SENSES: [Self; 5] =
        [Self::SightRange, Self::SightAngle, Self::HearingRange, Self::MemoryTime, Self::CallTime];
}

/// A value, or none, for each parameter. On an entity, the values now in force.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tuning(pub [Option<f32>; Parameter::ALL.len()]);

impl Tuning {
    pub fn get(&self, parameter: Parameter) -> Option<f32> {
        self.0[parameter as usize]
    }

    pub fn with(mut self, parameter: Parameter, value: f32) -> Self {
        self.0[parameter as usize] = Some(value);
        self
    }

    /// These values, and `base`'s where there are none.
    pub fn over(self, base: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index].or(base.0[index])))
    }

    pub fn agent(&self) -> Agent {
        let mut agent = Agent::default();
        let fields = [
            (&mut agent.radius, self.get(Parameter::Radius)),
            (&mut agent.mass, self.get(Parameter::Mass)),
            (&mut agent.max_speed, self.get(Parameter::MaxSpeed)),
            (&mut agent.max_force, self.get(Parameter::MaxSteeringForce)),
            (&mut agent.force_fade, self.get(Parameter::ForceFade)),
            (&mut agent.arrival_distance, self.get(Parameter::ArrivalDistance)),
            (&mut agent.stop_distance, self.get(Parameter::StopDistance)),
            (&mut agent.max_turn_rate, self.get(Parameter::MaxTurnRate).map(f32::to_radians)),
            (&mut agent.max_turn_acceleration, self.get(Parameter::MaxTurnAcceleration).map(f32::to_radians)),
        ];
        for (field, given) in fields {
            *field = given.unwrap_or(*field);
        }
        agent
    }

    pub fn skill(&self) -> Skill {
        let [accuracy, control, tackling] =
            [Parameter::Accuracy, Parameter::Control, Parameter::Tackling].map(|skill| self.get(skill).unwrap_or(1.0));
        Skill { accuracy, control, tackling }
    }

    /// None while no number of the senses is given, and he knows where everything is.
    pub fn senses(&self) -> Option<Senses> {
        let mut senses = Senses::default();
        senses.call_time = self.get(Parameter::CallTime);
        let fields = [
            (&mut senses.sight_range, self.get(Parameter::SightRange)),
            (&mut senses.sight_angle, self.get(Parameter::SightAngle)),
            (&mut senses.hearing_range, self.get(Parameter::HearingRange)),
            (&mut senses.memory_time, self.get(Parameter::MemoryTime)),
        ];
        let mut is_limited = false;
        for (field, given) in fields {
            (*field, is_limited) = (given.unwrap_or(*field), is_limited || given.is_some());
        }
        (is_limited || senses.call_time.is_some()).then_some(senses)
    }

    /// Every component that follows from these values, but for his senses, and the mass and radius that the body brings.
    pub fn components(self, fatigue: Fraction) -> impl Bundle {
        let mut fitness = Fitness::default();
        let agent = self.agent();
        (fitness.force_fade, fitness.stamina, fitness.fatigue) =
            (agent.force_fade, self.get(Parameter::Stamina), fatigue);
        (
            (self, MaxSpeed(agent.max_speed), MaxSteeringForce(agent.max_force)),
            (ArrivalDistance(agent.arrival_distance), StopDistance(agent.stop_distance)),
            TurnLimits::new(agent.max_turn_rate, agent.max_turn_acceleration),
            fitness,
        )
    }
}
