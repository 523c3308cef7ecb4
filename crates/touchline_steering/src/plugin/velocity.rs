//! The component that holds an agent's velocity. With Rapier it is Rapier's own, so that one value serves both.

#[cfg(feature = "rapier")]
pub use bevy_rapier2d::prelude::Velocity;
#[cfg(not(feature = "rapier"))]
pub use own::Velocity;

#[cfg(not(feature = "rapier"))]
mod own {
    use bevy::prelude::*;

    use crate::units::Radians;

    /// How a body is moving. With the `rapier` feature this is Rapier's component, which has the same fields.
    #[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
    #[reflect(Component, Default)]
    pub struct Velocity {
        /// The change of position each second.
        pub linear: Vec2,
        /// Steering neither reads nor writes it: see [`Heading`](crate::plugin::Heading).
        pub angular: Radians,
    }

    impl Velocity {
        /// At rest.
        pub const fn zero() -> Self {
            Self::linear(Vec2::ZERO)
        }

        /// Moving without spin.
        pub const fn linear(linear: Vec2) -> Self {
            Self { linear, angular: 0.0 }
        }
    }
}
