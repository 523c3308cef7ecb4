//! The tree of behaviours that a drill or a program gives an agent.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::*;
use crate::settings::{Dial, Tunable};

/// A behaviour written in Rust. It cannot be saved to a file.
#[derive(Clone)]
pub struct Custom {
    name: &'static str,
    steer: Arc<dyn Fn(&mut Context) -> Steering + Send + Sync>,
}

impl std::fmt::Debug for Custom {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.steer, &other.steer)
    }
}

/// Lists each behaviour once: its settings, whose type gives it its name, and the function that runs it.
macro_rules! behaviors {
    ($($name:ident => $steer:path),* $(,)?) => {
        /// How an agent decides to move. `docs/behaviors.md` gives each rule.
        ///
        /// ```
        /// use touchline::prelude::*;
        /// use touchline::steering::{Pursue, Target};
        ///
        /// let mut chase = Pursue::default();
        /// chase.target = Target::Ball;
        /// assert_eq!("Pursue(target: Ball)".parse::<Behavior>().unwrap(), chase.into());
        /// ```
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Behavior {
            /// Seeks the goal, slowing inside `ArrivalDistance` and stopping dead inside `StopDistance`.
            Arrival,
            $(#[doc = concat!("See [`", stringify!($name), "`].")] $name($name),)*
            /// See [`Behavior::custom`].
            #[serde(skip)]
            Custom(Custom),
        }

        $(impl From<$name> for Behavior {
            fn from(settings: $name) -> Self {
                Self::$name(settings)
            }
        })*

        impl Behavior {
            /// Its name as a file spells it.
            pub fn name(&self) -> &'static str {
                match self {
                    Self::Arrival => "Arrival",
                    $(Self::$name(_) => stringify!($name),)*
                    Self::Custom(custom) => custom.name,
                }
            }

            /// Every built-in behaviour, with its defaults.
            pub fn all() -> Vec<Self> {
                vec![Self::Arrival, $($name::default().into()),*]
            }

            pub(super) fn steer(&self, context: &mut Context) -> Steering {
                match self {
                    Self::Arrival => Behavior::run_arrival(context),
                    $(Self::$name(settings) => $steer(settings, context),)*
                    Self::Custom(custom) => (custom.steer)(context),
                }
            }
        }

        impl Tunable for Behavior {
            fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
                visitor(Dial::Heading(self.name()));
                match self {
                    Self::Arrival | Self::Custom(_) => {}
                    $(Self::$name(settings) => settings.visit(name, visitor),)*
                }
            }
        }
    };
}

behaviors! {
    Navigate => navigate,
    Sprint => Sprint::steer,
    Direct => Direct::steer,
    Seek => Seek::steer,
    Flee => Flee::steer,
    Arrive => Arrive::steer,
    Leave => Leave::steer,
    Pursue => Pursue::steer,
    Evade => Evade::steer,
    Wander => wander,
    KinematicFlee => KinematicFlee::steer,
    KinematicArrive => KinematicArrive::steer,
    KinematicWander => kinematic_wander,
    Align => Align::steer,
    Face => Face::steer,
    LookWhereYouGo => LookWhereYouGo::steer,
    MatchVelocity => MatchVelocity::steer,
    Separation => separation,
    Alignment => alignment,
    Cohesion => cohesion,
    Flock => flock,
    AvoidAgents => avoid_agents,
    AvoidObstacles => avoid_obstacles,
    FollowPath => follow_path,
    Interpose => Interpose::steer,
    OffsetPursuit => OffsetPursuit::steer,
    Hide => Hide::steer,
    FlowField => follow_flow,
    StayInside => StayInside::steer,
    Jump => jump,
    Blend => blend,
    Priority => priority,
    Pipeline => pipeline,
}

impl Default for Behavior {
    fn default() -> Self {
        Navigate::default().into()
    }
}

impl Behavior {
    /// Works out one tick of steering, and moves the agent's clock on.
    #[inline]
    pub fn evaluate(&self, context: &mut Context) -> Steering {
        let steering = self.steer(context);
        context.memory.clock += f64::from(context.dt);
        steering
    }

    /// Wraps a function as a behaviour that combines with any other. `name` labels it in overlays.
    pub fn custom(name: &'static str, steer: impl Fn(&mut Context) -> Steering + Send + Sync + 'static) -> Self {
        Self::Custom(Custom { name, steer: Arc::new(steer) })
    }

    /// A [`Blend`] of weighted behaviours.
    pub fn blend(parts: impl IntoIterator<Item = (f32, Self)>) -> Self {
        Blend { parts: parts.into_iter().map(|(weight, behavior)| Part { weight, behavior }).collect() }.into()
    }

    /// A [`Priority`], most urgent first.
    pub fn priority(groups: impl IntoIterator<Item = Self>) -> Self {
        Priority { groups: groups.into_iter().collect(), ..Priority::default() }.into()
    }

    /// Whether it or anything in it may ask for a route.
    pub(crate) fn navigates(&self) -> bool {
        match self {
            Self::Navigate(_) | Self::Pipeline(_) | Self::Custom(_) => true,
            Self::Blend(blend) => blend.parts.iter().any(|part| part.behavior.navigates()),
            Self::Priority(priority) => priority.groups.iter().any(Self::navigates),
            _ => false,
        }
    }

    fn run_arrival(context: &mut Context) -> Steering {
        let Some(goal) = context.find(&Target::Goal) else { return Steering::IDLE };
        for radius in [context.agent.arrival_distance, context.agent.stop_distance] {
            context.explain(|| Mark::Radius(goal.position, radius));
        }
        arrival(&context.agent, goal.position, context.dt)
    }
}
