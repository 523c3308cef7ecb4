//! Which overlays there are, and which are switched on.

use bevy::prelude::*;

use crate::art::Colour;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overlay {
    Velocity,
    Desired,
    Force,
    Parts,
    Radii,
    Wander,
    Predicted,
    Rays,
    Neighbors,
    Paths,
    Trails,
    Colliders,
    Control,
    States,
    Senses,
    Thoughts,
    Chart,
}

impl Overlay {
    pub const STEERING: [Self; 12] = [
        Self::Velocity,
        Self::Desired,
        Self::Force,
        Self::Parts,
        Self::Radii,
        Self::Wander,
        Self::Predicted,
        Self::Rays,
        Self::Neighbors,
        Self::Paths,
        Self::Trails,
        Self::Colliders,
    ];

    pub fn legend(self) -> (&'static str, Colour) {
        let (name, colour) = match self {
            Self::Velocity => ("Velocity", 0xffffff),
            Self::Desired => ("Desired velocity", 0x6ff3ff),
            Self::Force => ("Steering force", 0xff5d73),
            Self::Parts => ("Parts of a blend", 0xffb86b),
            Self::Radii => ("Radii", 0xd9f99d),
            Self::Wander => ("Wander circle", 0xe9b8ff),
            Self::Predicted => ("Predicted point", 0xff9de2),
            Self::Rays => ("Rays", 0xfff59d),
            Self::Neighbors => ("Neighbours", 0xa5c8ff),
            Self::Paths => ("Paths, fields", 0xbfe9ff),
            Self::Trails => ("Trails", 0xffd23f),
            Self::Colliders => ("Sensors, colliders", 0xff8f4d),
            Self::Control => ("Pitch control", 0xffd23f),
            Self::States => ("Player states", 0xffffff),
            Self::Senses => ("Senses", 0xfff3c4),
            Self::Thoughts => ("What each decides", 0xffffff),
            Self::Chart => ("Decision chart", 0xffd23f),
        };
        (name, Colour::hex(colour))
    }
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Overlays(u32);

impl Overlays {
    /// What a drill opens with. A rival's cone and his state of mind are part of the play.
    pub fn play() -> Self {
        Self::of([Overlay::Senses, Overlay::Thoughts])
    }

    /// What the Lab opens with.
    pub fn lesson() -> Self {
        let steering = Overlay::STEERING.into_iter().filter(|&overlay| overlay != Overlay::Colliders);
        Self::of(steering.chain([Overlay::Senses, Overlay::Thoughts, Overlay::Chart]))
    }

    fn of(overlays: impl IntoIterator<Item = Overlay>) -> Self {
        Self(overlays.into_iter().fold(0, |shown, overlay| shown | 1 << overlay as u32))
    }

    pub fn shows(self, overlay: Overlay) -> bool {
        self.0 >> overlay as u32 & 1 == 1
    }

    pub fn toggle(&mut self, overlay: Overlay) {
        self.0 ^= 1 << overlay as u32;
    }

    /// Whether behaviours need to write down their reasons.
    pub fn wants_reasons(self) -> bool {
        self.0 & ((1 << Overlay::Trails as u32) - 1) != 0
    }
}
