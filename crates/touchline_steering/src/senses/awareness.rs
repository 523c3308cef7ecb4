//! What an agent has noticed, and how long ago.

use bevy::prelude::*;

use crate::agent::{Neighbor, Target};
use crate::units::Seconds;

/// For this long after he loses something, he takes it to be carrying on as it was.
const FOLLOW_THROUGH: Seconds = 0.5;

/// Something that can be noticed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Thing {
    /// What [`Target::Ball`] stands for.
    Ball,
    /// An agent, or any entity that is somebody's target.
    Entity(Entity),
}

/// How something was noticed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sense {
    /// It was in his cone, or near enough to touch.
    Sight,
    /// It made a noise.
    Hearing,
    /// A team-mate called out where it was.
    Call,
}

/// A thing as it was at one moment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// Which.
    pub thing: Thing,
    /// What [`Target::Player`] calls it; empty if it has no name.
    pub name: String,
    /// Where it was, and how it was moving.
    pub body: Neighbor,
}

impl Sighting {
    /// Of a thing with no name.
    pub fn new(thing: Thing, body: Neighbor) -> Self {
        Self { thing, name: String::new(), body }
    }

    /// The same, with a name.
    pub fn called(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }
}

/// The last that an agent knows of one thing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Impression {
    /// How it was then.
    pub last: Sighting,
    /// How he came to know.
    pub sense: Sense,
    /// Zero on the tick that he notices it.
    pub age: Seconds,
}

impl Impression {
    /// Where he takes it to be now: half a second on from where he lost it, and then standing still.
    pub fn belief(&self) -> Neighbor {
        let body = self.last.body;
        let velocity = if self.age < FOLLOW_THROUGH { body.velocity } else { Vec2::ZERO };
        Neighbor { position: body.position + body.velocity * self.age.min(FOLLOW_THROUGH), velocity, ..body }
    }

    /// Whether he sees it at this moment.
    pub fn is_in_sight(&self) -> bool {
        self.sense == Sense::Sight && self.age == 0.0
    }
}

/// An agent's memory of where things were. [`Senses`](crate::senses::Senses) brings one, and keeps it up to date.
#[derive(Component, Clone, Debug, Default, Reflect)]
#[reflect(Component, Default)]
#[component(storage = "SparseSet")]
pub struct Awareness {
    #[reflect(ignore)]
    impressions: Vec<Impression>,
    /// So that a decision may name him as it does anyone else.
    #[reflect(ignore)]
    pub(crate) himself: Option<Impression>,
    /// Until he next calls out.
    pub(super) silent_for: Seconds,
}

impl Awareness {
    /// Everything that he has not yet forgotten, in the order that he first noticed it.
    pub fn impressions(&self) -> &[Impression] {
        &self.impressions
    }

    /// What he knows of `thing`.
    pub fn of(&self, thing: Thing) -> Option<&Impression> {
        self.impressions.iter().chain(&self.himself).find(|impression| impression.last.thing == thing)
    }

    /// What he knows of `target`, standing at `position`. None of a target that is only a place.
    pub fn recall(&self, target: &Target, position: Vec2) -> Option<&Impression> {
        match target {
            Target::Ball => self.of(Thing::Ball),
            Target::Entity(entity) => self.of(Thing::Entity(*entity)),
            Target::Player(name) => {
                self.impressions.iter().chain(&self.himself).find(|impression| impression.last.name == *name)
            }
            Target::Nearest(team) => {
                let is_member =
                    |last: &Sighting| last.thing != Thing::Ball && last.body.team == *team && !last.body.is_neutral;
                let members = self.impressions.iter().filter(|impression| is_member(&impression.last));
                members.min_by_key(|impression| impression.belief().position.distance_squared(position).to_bits())
            }
            Target::Goal | Target::Point(..) | Target::Cursor => None,
        }
    }

    /// Takes in a sighting, in place of any older one of the same thing. The first of a tick stands.
    pub fn note(&mut self, sighting: &Sighting, sense: Sense) {
        match self.impressions.iter_mut().find(|known| known.last.thing == sighting.thing) {
            Some(known) if known.age == 0.0 => {}
            Some(known) => {
                known.last.name.clone_from(&sighting.name);
                (known.last.body, known.sense, known.age) = (sighting.body, sense, 0.0);
            }
            None => self.impressions.push(Impression { last: sighting.clone(), sense, age: 0.0 }),
        }
    }

    /// Lets `dt` pass, and forgets whatever is then older than `memory_time`.
    pub fn fade(&mut self, dt: Seconds, memory_time: Seconds) {
        self.impressions.iter_mut().for_each(|impression| impression.age += dt);
        self.impressions.retain(|impression| impression.age <= memory_time);
    }
}
