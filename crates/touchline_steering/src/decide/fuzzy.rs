//! Truth by degrees.

use crate::units::Fraction;

/// How far `value` is above `edge`: a half on it, and rising evenly from 0 to 1 over `fuzz`. With no fuzz, 0 or 1.
pub fn rising(value: f32, edge: f32, fuzz: f32) -> Fraction {
    if fuzz > 0.0 { (0.5 + (value - edge) / fuzz).clamp(0.0, 1.0) } else { f32::from(value > edge) }
}

/// Where a yes or a no is needed, a degree of a half or more is a yes.
pub fn holds(degree: Fraction) -> bool {
    degree >= 0.5
}
