//! How keen an agent's senses are.

use bevy::prelude::*;

use super::awareness::Awareness;
use crate::settings::tunable;
use crate::units::{Degrees, Metres, Seconds};

tunable! {
    /// Limits an agent to what he has seen, heard or been told. Without it he knows where everything is.
    #[derive(Component, Copy)]
    #[reflect(Component, Default)]
    // Kept out of the table, like `Goal`, so that it does not reorder the bodies that a physics engine sees.
    #[component(storage = "SparseSet")]
    #[require(Awareness)]
    pub struct Senses {
        /// How far he sees.
        sight_range: Metres = 30.0,
        /// The whole width of his cone, about his heading.
        sight_angle: Degrees = 140.0,
        /// How far off he just hears a shout.
        hearing_range: Metres = 20.0,
        /// How long he remembers where something was.
        memory_time: Seconds = 4.0,
        /// How often he calls out to his team where he is and what he sees. With none he is silent.
        call_time: Option<Seconds> = None,
    }
}

impl Senses {
    /// The same in a world where a metre is `unit` long. Ranges left at their defaults are multiplied by it.
    pub fn with_length_unit(self, unit: f32) -> Self {
        let usual = Self::default();
        let fit = |range: Metres, usual: Metres| if range == usual { usual * unit } else { range };
        Self {
            sight_range: fit(self.sight_range, usual.sight_range),
            hearing_range: fit(self.hearing_range, usual.hearing_range),
            ..self
        }
    }
}
