//! The tree of behaviours that an agent is given, and the three kinds of node that hold others.

use std::sync::Arc;

use bevy::reflect::{Reflect, ReflectDeserialize, ReflectSerialize};
use serde::{Deserialize, Serialize};

use super::angular::{Align, Face, LookWhereYouGo};
use super::arrive::{Arrive, MatchVelocity, run_arrival};
use super::avoid::{AvoidAgents, AvoidObstacles, avoid_agents, avoid_obstacles};
use super::combine::{Branch, first_to_speak, weighted_sum};
use super::context::Context;
use super::custom::Custom;
use super::flank::{Flank, flank};
use super::flocking::{Alignment, Cohesion, Flock, Separation, alignment, cohesion, flock, separation};
use super::flow::{FlowField, follow_flow};
use super::jump::{Jump, jump};
use super::kinematic::{Direct, KinematicArrive, KinematicFlee, KinematicWander, kinematic_wander};
use super::navigate::{Navigate, Stages, is_agent, navigate, run_stages};
use super::neural::Neural;
use super::path::{FollowPath, follow_path};
use super::place::{Hide, Interpose, OffsetPursuit, StayInside};
use super::pursue::{Evade, Pursue};
use super::seek::{Flee, Leave, Seek};
use super::sprint::Sprint;
use super::values::{FollowValues, follow_values};
use super::wander::{Wander, wander};
use crate::agent::{Steering, Target};
use crate::navigate::{Constraint, Decomposer, KeepClear, KeepSpace, Routing};
use crate::settings::{Dial, Tunable, tunable};
use crate::units::MetresPerSecondSquared;

tunable! {
    /// One behaviour of a [`Blend`].
    pub struct Part {
        /// What it does.
        behavior: Behavior,
        /// What its force is multiplied by.
        weight: f32 = 1.0,
    }

    /// Adds up the weighted forces of its parts, then limits the sum.
    pub struct Blend {
        /// What to add.
        parts: Vec<Part> = Vec::new(),
    }

    /// Obeys the first group that has something to say.
    pub struct Priority {
        /// The most urgent first.
        groups: Vec<Behavior> = Vec::new(),
        /// An acceleration that a group must exceed to be heard.
        threshold: MetresPerSecondSquared = 0.05,
    }

    /// Four stages, each working on the last one's answer. With its defaults it is [`Navigate`].
    // Bevy cannot reflect a `Box`, so this is reflected whole.
    #[reflect(opaque, Serialize, Deserialize)]
    pub struct Pipeline {
        /// The targeter: where to go.
        target: Target = Target::Goal,
        /// Breaks the way into sub-goals.
        decomposer: Decomposer = Decomposer::Route(Routing::default()),
        /// What the movement must respect.
        constraints: Vec<Constraint> = vec![Constraint::Players(KeepSpace::default()), Constraint::Obstacles(KeepClear::default())],
        /// Any behaviour, run with the sub-goal as its `Goal`. Left out, the agent runs as fast as the way allows.
        actuator: Option<Box<Behavior>> = None,
    }
}

/// Lists each behaviour once: its settings, whose type gives it its name, and the function that runs it.
macro_rules! behaviors {
    ($($name:ident => $steer:path),* $(,)?) => {
        /// How an agent decides to move. The settings of each variant give its rule.
        ///
        /// ```
        /// use touchline_steering::behaviors::{Behavior, Separation, Wander};
        ///
        /// let mut apart = Separation::default();
        /// apart.radius = 2.0;
        /// let mingle = Behavior::blend([(1.0, Wander::default().into()), (2.0, apart.into())]);
        /// assert_eq!(mingle.name(), "Blend");
        /// ```
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Reflect)]
        #[reflect(no_field_bounds)]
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
        }

        impl Branch for Behavior {
            fn label(&self) -> Option<&'static str> {
                (!matches!(self, Self::Blend(_) | Self::Priority(_) | Self::Flock(_))).then(|| self.name())
            }

            fn steer(&self, context: &mut Context) -> Steering {
                match self {
                    Self::Arrival => run_arrival(context),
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
    Flank => flank,
    Neural => Neural::steer,
    FollowValues => follow_values,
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

    /// Whether it, or any behaviour that it combines, passes the `test`.
    pub(crate) fn has_any(&self, test: fn(&Self) -> bool) -> bool {
        match self {
            Self::Blend(blend) => blend.parts.iter().any(|part| part.behavior.has_any(test)),
            Self::Priority(priority) => priority.groups.iter().any(|group| group.has_any(test)),
            _ => test(self),
        }
    }

    /// Whether it or anything in it may ask for a route.
    pub fn navigates(&self) -> bool {
        self.has_any(|part| matches!(part, Self::Navigate(_) | Self::Pipeline(_) | Self::Flank(_) | Self::Custom(_)))
    }
}

/// Evaluates a [`Blend`]. A velocity set outright stays so only if no other part moves the agent.
pub fn blend(blend: &Blend, context: &mut Context) -> Steering {
    weighted_sum(blend.parts.iter().map(|part| (part.weight, &part.behavior)), context)
}

/// Evaluates a [`Priority`]. If no group passes the threshold, the last that was not idle is used.
pub fn priority(priority: &Priority, context: &mut Context) -> Steering {
    first_to_speak(&priority.groups, priority.threshold, context)
}

/// Evaluates a [`Pipeline`].
pub fn pipeline(settings: &Pipeline, context: &mut Context) -> Steering {
    let actuator = settings.actuator.as_deref().map(|actuator| |context: &mut Context| actuator.steer(context));
    let mut stages = Stages::default();
    if let Some(actuator) = &actuator {
        stages.actuator = Some(actuator);
    }
    if let Decomposer::Route(routing) = &settings.decomposer {
        stages.smoother = Some(routing.smoother);
    }
    stages.bounds.is_chase = is_agent(&settings.target);
    if settings.target == Target::Goal {
        stages.onward = context.onward;
    }
    for constraint in &settings.constraints {
        match constraint {
            Constraint::Players(space) => stages.bounds.others = Some(space),
            Constraint::Obstacles(clear) => stages.bounds.obstacles = Some(clear),
        }
    }
    run_stages(context.find(&settings.target).map(|target| target.position), &stages, context)
}
