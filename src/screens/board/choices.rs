//! The searches and curves that the board compares, and which of them are chosen.

use bevy::prelude::*;
use touchline_steering::route::{Algorithm, Smoother};

use crate::art::Colour;
use crate::art::palette::LIT;

/// None is the search over lines of sight, which `Navigate` uses.
pub(super) const ALGORITHMS: [(Option<Algorithm>, &str); 5] = [
    (Some(Algorithm::AStar), "A*"),
    (Some(Algorithm::Dijkstra), "Dijkstra"),
    (Some(Algorithm::BreadthFirst), "Breadth"),
    (Some(Algorithm::DepthFirst), "Depth"),
    (None, "Sight"),
];
pub(super) const CURVES: [(&str, Colour); 3] =
    [("Cubic", Colour::hex(0xff9de2)), ("Bézier", Colour::hex(0xffb86b)), ("B-spline", LIT)];

#[derive(Resource, Clone, Copy, PartialEq)]
pub(super) struct Choices {
    /// In [`ALGORITHMS`].
    pub algorithm: usize,
    /// In [`CURVES`].
    pub curve: usize,
    pub degree: usize,
    /// Whether the curves are fitted as `Navigate` fits them, or drawn straight through the cells.
    pub keep_clear: bool,
}

impl Default for Choices {
    fn default() -> Self {
        Self { algorithm: 0, curve: 2, degree: 2, keep_clear: false }
    }
}

impl Choices {
    /// In the order of [`CURVES`].
    pub fn smoothers(&self) -> [Smoother; 3] {
        [Smoother::Cubic, Smoother::Bezier, Smoother::b_spline(self.degree)]
    }
}
