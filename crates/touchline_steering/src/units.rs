//! What each number means. The world is in SI units; files and output give angles in degrees.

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
