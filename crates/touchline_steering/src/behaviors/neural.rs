//! Steering by a neural network.

use bevy::math::Vec2;
use bevy::reflect::{Reflect, ReflectDeserialize, ReflectSerialize};
use serde::{Deserialize, Serialize};

use super::aim::with_target;
use super::context::Context;
use crate::agent::{Agent, Mark, Neighbor, Steering, Target};
use crate::geometry::limit;
use crate::learn::Network;
use crate::settings::{Dial, Tunable, tunable};

/// In run-ups. Anything farther looks the same.
const HORIZON: f32 = 3.0;

tunable! {
    /// Pushes as a network says: to stop on a target that is a place, or to run into one that is a body.
    pub struct Neural {
        /// Where to stop, or what to catch.
        target: Target = Target::Goal,
        /// What [`Practice`](crate::training::Practice) has taught it. With none he is idle.
        weights: Weights = Weights::default(),
    }
}

/// A [`Network`] with the inputs and outputs that [`Neural`] needs, or an empty one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Reflect)]
#[serde(try_from = "Network", into = "Network")]
#[reflect(opaque, Serialize, Deserialize)]
pub struct Weights(Network);

impl Weights {
    /// What the network is told. Along is toward the target and across is to the left of that. Speeds are shares of
    /// his top speed, and the distance is the root of how many run-ups it is, so one network suits any body.
    pub const INPUTS: [&str; 6] =
        ["distance", "speed along", "speed across", "target along", "target across", "must stop"];
    /// What it answers, in shares of his force.
    pub const OUTPUTS: [&str; 2] = ["push along", "push across"];

    /// The network.
    pub fn network(&self) -> &Network {
        &self.0
    }
}

impl TryFrom<Network> for Weights {
    type Error = String;

    fn try_from(network: Network) -> Result<Self, String> {
        let needed = (Self::INPUTS.len(), Self::OUTPUTS.len());
        match network.widths()[..] {
            [inputs, .., outputs] if (inputs, outputs) != needed => Err(format!(
                "this network has {inputs} inputs and {outputs} outputs, and steering needs {} and {}",
                needed.0, needed.1
            )),
            _ => Ok(Self(network)),
        }
    }
}

impl From<Weights> for Network {
    fn from(weights: Weights) -> Self {
        weights.0
    }
}

impl Tunable for Weights {
    fn visit(&mut self, _: &'static str, _: &mut dyn FnMut(Dial)) {}
}

/// The network's push. Once his body is over a place where he `must_stop`, he is idle, and so brakes.
#[inline]
pub fn neural(agent: &Agent, target: &Neighbor, must_stop: bool, weights: &Weights) -> Steering {
    let (along, distance) = (target.position - agent.position).normalize_and_length();
    if weights.0.layers().is_empty() || (must_stop && distance <= agent.radius.max(agent.stop_distance)) {
        return Steering::IDLE;
    }
    let push = Vec2::from(weights.0.answer(&inputs(agent, target, must_stop)));
    Steering::push(limit(along.rotate(push), 1.0) * agent.max_force)
}

#[inline]
fn inputs(agent: &Agent, target: &Neighbor, must_stop: bool) -> [f32; 6] {
    let (along, distance) = (target.position - agent.position).normalize_and_length();
    let run_up = agent.max_speed * agent.max_speed / (2.0 * agent.max_acceleration());
    let share = |velocity: Vec2| Vec2::new(along.dot(velocity), along.perp_dot(velocity)) / agent.max_speed;
    let (own, other) = (share(agent.velocity), share(target.velocity));
    [(distance / run_up).min(HORIZON).sqrt(), own.x, own.y, other.x, other.y, f32::from(must_stop)]
}

impl Neural {
    pub(super) fn steer(&self, context: &mut Context) -> Steering {
        with_target(context, &self.target, |context, target| {
            let (agent, must_stop) = (context.agent, self.target.is_a_place());
            context.explain(|| Mark::Neurons(self.weights.0.activity(&inputs(&agent, &target, must_stop))));
            neural(&agent, &target, must_stop, &self.weights)
        })
    }
}
