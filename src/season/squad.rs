//! What training does to a player.

use touchline_steering::settings;

use crate::drill::Parameter;

/// In the order of a formation's slots, the keeper first.
pub(crate) const NICKNAMES: [&str; 5] = ["Cat", "Rock", "Spark", "Dash", "Ace"];
pub(crate) const TOP_LEVEL: u32 = 5;

settings! {
    #[derive(Copy)]
    pub(crate) struct Training {
        speed_level: u32 = 0,
        force_level: u32 = 0,
        skill_level: u32 = 0,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attribute {
    Speed,
    Force,
    Skill,
}

impl Attribute {
    pub const ALL: [Self; 3] = [Self::Speed, Self::Force, Self::Skill];

    pub(super) fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Speed => &[Parameter::MaxSpeed],
            Self::Force => &[Parameter::MaxSteeringForce],
            Self::Skill => &[Parameter::Accuracy, Parameter::Control, Parameter::Tackling],
        }
    }

    /// In metres a second, in newtons, or as a share. The `athlete` profile is at about level 3.
    pub fn value(self, level: u32, is_keeper: bool) -> f32 {
        let (untrained, step) = match (self, is_keeper) {
            (Self::Speed, false) => (7.4, 0.4),
            (Self::Speed, true) => (6.4, 0.3),
            (Self::Force, false) => (420.0, 50.0),
            (Self::Force, true) => (680.0, 60.0),
            (Self::Skill, _) => (0.6, 0.08),
        };
        ((untrained + step * level as f32) * 100.0).round() / 100.0
    }
}

impl Training {
    pub fn level(mut self, attribute: Attribute) -> u32 {
        *self.level_mut(attribute)
    }

    pub(super) fn level_mut(&mut self, attribute: Attribute) -> &mut u32 {
        match attribute {
            Attribute::Speed => &mut self.speed_level,
            Attribute::Force => &mut self.force_level,
            Attribute::Skill => &mut self.skill_level,
        }
    }

    /// The points for the next level, unless he is at the top.
    pub fn price(self, attribute: Attribute) -> Option<u32> {
        let level = self.level(attribute);
        (level < TOP_LEVEL).then_some(1 + level / 2)
    }

    pub(super) fn raised_by(mut self, levels: u32) -> Self {
        for attribute in Attribute::ALL {
            *self.level_mut(attribute) = (self.level(attribute) + levels).min(TOP_LEVEL);
        }
        self
    }
}
