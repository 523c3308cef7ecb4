//! Reaching every value of a tree of settings by its name, for sliders and sweeps.

use bevy::math::Vec2;

/// One thing met on a walk through nested settings.
#[non_exhaustive]
pub enum Dial<'a> {
    /// The dials that follow belong to the behaviour or stage of this name.
    Heading(&'static str),
    /// A number, and its name.
    Number(&'static str, &'a mut f32),
    /// A whole number.
    Count(&'static str, &'a mut usize),
    /// Something that is on or off.
    Switch(&'static str, &'a mut bool),
    /// A place or a direction.
    Point(&'static str, &'a mut Vec2),
    /// A setting that names something else in the scene, such as a [`Target`](crate::agent::Target).
    Reference(&'a dyn std::any::Any),
}

/// Settings whose values can be visited and changed by name.
///
/// ```
/// use touchline_steering::behaviors::{Behavior, Pursue};
/// use touchline_steering::settings::{Dial, Tunable};
///
/// let mut chase = Behavior::from(Pursue::default());
/// chase.visit("", &mut |dial| {
///     if let Dial::Number("max_prediction", seconds) = dial {
///         *seconds = 0.5;
///     }
/// });
/// assert!(matches!(chase, Behavior::Pursue(pursue) if pursue.max_prediction == 0.5));
/// ```
pub trait Tunable {
    /// Shows `visitor` each value inside. `name` is that of the field that holds `self`.
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial));
}

macro_rules! leaves {
    ($($kind:ty => $dial:ident),*) => {$(
        impl Tunable for $kind {
            fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
                visitor(Dial::$dial(name, self));
            }
        }
    )*};
}
leaves!(f32 => Number, usize => Count, bool => Switch, Vec2 => Point);

impl<T: Tunable> Tunable for Vec<T> {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        self.iter_mut().for_each(|item| item.visit(name, visitor));
    }
}

impl<T: Tunable> Tunable for Option<T> {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        self.iter_mut().for_each(|item| item.visit(name, visitor));
    }
}

impl<T: Tunable> Tunable for Box<T> {
    fn visit(&mut self, name: &'static str, visitor: &mut dyn FnMut(Dial)) {
        T::visit(self, name, visitor);
    }
}
