//! What each number means. The world is in SI units; files and output give angles in degrees.

/// The radius of the default body. Margins are written as they are for that body, and multiplied by a [`Scale`].
pub(crate) const USUAL_RADIUS: Metres = 0.35;

/// How many times as large a body is as the default. Nothing else tells a game in pixels from one in metres.
pub(crate) type Scale = f32;

#[inline]
pub(crate) fn scale_of(radius: Metres) -> Scale {
    radius.max(1e-6) * (1.0 / USUAL_RADIUS)
}

/// A length.
pub type Metres = f32;
/// A span of simulated time.
pub type Seconds = f32;
/// A speed.
pub type MetresPerSecond = f32;
/// The size of an acceleration.
pub type MetresPerSecondSquared = f32;
/// A mass.
pub type Kilograms = f32;
/// The size of a force.
pub type Newtons = f32;
/// An angle in code, anticlockwise from +x.
pub type Radians = f32;
/// An angle in a file or in output, anticlockwise from +x.
pub type Degrees = f32;
/// A share of something, from 0 to 1.
pub type Fraction = f32;
/// A count of simulation steps. Tick 0 is the starting state.
pub type Tick = u64;
