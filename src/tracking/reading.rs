//! How to read a file, as far as its user or its metadata says. What is left out is worked out from the data.

use bevy::math::Vec2;
use clap::ValueEnum;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Reading {
    pub unit: Option<Unit>,
    pub origin: Option<Origin>,
    /// Length and width in metres.
    pub pitch: Option<Vec2>,
    /// Frames a second. From the user, it takes the place of the file's times.
    pub frame_rate: Option<f64>,
    pub time_unit: Option<TimeUnit>,
    /// The ids or names of players to put in team A, and in team B.
    pub teams: [Vec<String>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Unit {
    #[value(alias = "m", alias = "meters")]
    Metres,
    #[value(alias = "cm", alias = "centimeters")]
    Centimetres,
    #[value(alias = "mm", alias = "millimeters")]
    Millimetres,
    #[value(alias = "yd")]
    Yards,
    #[value(alias = "ft")]
    Feet,
    /// The pitch is 1 by 1
    Fraction,
    /// The pitch is 2 by 2, as from -1 to 1
    Signed,
    /// The pitch is 100 by 100
    Percent,
    /// The pitch is 120 by 80
    Grid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Origin {
    #[value(alias = "center")]
    Centre,
    #[value(alias = "corner")]
    BottomLeft,
    TopLeft,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum TimeUnit {
    #[value(alias = "s")]
    Seconds,
    #[value(alias = "ms")]
    Milliseconds,
    #[value(alias = "us")]
    Microseconds,
    #[value(alias = "ns")]
    Nanoseconds,
    Minutes,
}

impl Unit {
    /// The metres in one of it, along and across a pitch of this size.
    pub(super) fn metres(self, pitch: Vec2) -> Vec2 {
        match self {
            Self::Metres => Vec2::ONE,
            Self::Centimetres => Vec2::splat(0.01),
            Self::Millimetres => Vec2::splat(0.001),
            Self::Yards => Vec2::splat(0.9144),
            Self::Feet => Vec2::splat(0.3048),
            Self::Fraction => pitch,
            Self::Signed => pitch / 2.0,
            Self::Percent => pitch / 100.0,
            Self::Grid => pitch / Vec2::new(120.0, 80.0),
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Metres => "metres",
            Self::Centimetres => "centimetres",
            Self::Millimetres => "millimetres",
            Self::Yards => "yards",
            Self::Feet => "feet",
            Self::Fraction => "fractions of the pitch (0 to 1)",
            Self::Signed => "half-pitches (-1 to 1)",
            Self::Percent => "percent of the pitch (0 to 100)",
            Self::Grid => "a grid of 120 by 80",
        }
    }
}

impl Origin {
    pub fn words(self) -> &'static str {
        match self {
            Self::Centre => "the centre spot",
            Self::BottomLeft => "the bottom left corner",
            Self::TopLeft => "the top left corner",
        }
    }
}

impl TimeUnit {
    pub(super) fn in_a_second(self) -> f64 {
        match self {
            Self::Seconds => 1.0,
            Self::Milliseconds => 1e3,
            Self::Microseconds => 1e6,
            Self::Nanoseconds => 1e9,
            Self::Minutes => 1.0 / 60.0,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Seconds => "seconds",
            Self::Milliseconds => "milliseconds",
            Self::Microseconds => "microseconds",
            Self::Nanoseconds => "nanoseconds",
            Self::Minutes => "minutes",
        }
    }
}

/// `value` as it is typed after its option.
pub(super) fn typed(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}
