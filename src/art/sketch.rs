//! A drawing as a list of plain shapes in metres.

use std::f32::consts::TAU;

use bevy::math::Vec2;
use touchline_steering::route::polyline_length;
use touchline_steering::units::{Metres, Radians};

use super::palette::Colour;

/// A size on the screen or the page, which does not change with zoom.
pub(crate) type Pixels = f32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Stroke {
        points: Vec<Vec2>,
        closed: bool,
        width: Pixels,
        colour: Colour,
    },
    /// Convex.
    Fill {
        points: Vec<Vec2>,
        colour: Colour,
    },
    /// Centred on `at`.
    Text {
        at: Vec2,
        text: String,
        size: Pixels,
        colour: Colour,
        shadowed: bool,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sketch {
    pub shapes: Vec<Shape>,
    /// Pixels to the metre at which it will be shown.
    pub scale: f32,
}

impl Sketch {
    pub fn new(scale: f32) -> Self {
        Self { shapes: Vec::new(), scale }
    }

    pub fn metres(&self, size: Pixels) -> Metres {
        size / self.scale
    }

    pub fn line(&mut self, points: impl Into<Vec<Vec2>>, width: Pixels, colour: Colour) {
        self.shapes.push(Shape::Stroke { points: points.into(), closed: false, width, colour });
    }

    pub fn outline(&mut self, points: impl Into<Vec<Vec2>>, width: Pixels, colour: Colour) {
        self.shapes.push(Shape::Stroke { points: points.into(), closed: true, width, colour });
    }

    pub fn fill(&mut self, points: impl Into<Vec<Vec2>>, colour: Colour) {
        self.shapes.push(Shape::Fill { points: points.into(), colour });
    }

    pub fn disc(&mut self, centre: Vec2, radius: Metres, colour: Colour) {
        self.fill(self.circle(centre, radius), colour);
    }

    pub fn ring(&mut self, centre: Vec2, radius: Metres, width: Pixels, colour: Colour) {
        self.outline(self.circle(centre, radius), width, colour);
    }

    pub fn text(&mut self, at: Vec2, text: impl Into<String>, size: Pixels, colour: Colour) {
        self.shapes.push(Shape::Text { at, text: text.into(), size, colour, shadowed: false });
    }

    /// Text that stays readable over grass and lines.
    pub fn label(&mut self, at: Vec2, text: impl Into<String>, size: Pixels, colour: Colour) {
        self.shapes.push(Shape::Text { at, text: text.into(), size, colour, shadowed: true });
    }

    pub fn circle(&self, centre: Vec2, radius: Metres) -> Vec<Vec2> {
        let mut points = self.arc(centre, radius, 0.0, TAU);
        points.pop();
        points
    }

    pub fn arc(&self, centre: Vec2, radius: Metres, from: Radians, sweep: Radians) -> Vec<Vec2> {
        let steps = (((radius * self.scale).sqrt() * sweep.abs() * 1.1) as usize).clamp(10, 160);
        (0..=steps).map(|step| centre + Vec2::from_angle(from + sweep * step as f32 / steps as f32) * radius).collect()
    }

    pub fn rectangle(one: Vec2, other: Vec2) -> [Vec2; 4] {
        [one, one.with_x(other.x), other, one.with_y(other.y)]
    }

    pub fn dashes(&mut self, points: &[Vec2], width: Pixels, colour: Colour) {
        for dash in resample(points, self.metres(3.0 + width * 0.5)).chunks(4) {
            if dash.len() > 1 {
                self.line(&dash[..dash.len().min(3)], width, colour);
            }
        }
    }

    /// Draws the head of an arrow along `points`, and returns the shaft that is left.
    pub fn arrowhead(&mut self, points: &[Vec2], width: Pixels, colour: Colour) -> Vec<Vec2> {
        let mut shaft = points.to_vec();
        let Some(tip) = shaft.pop() else { return shaft };
        let length = self.metres(5.0 + width * 2.2);
        while shaft.len() > 1 && shaft[shaft.len() - 1].distance(tip) < length {
            shaft.pop();
        }
        let back = shaft.last().map_or(Vec2::ZERO, |&last| (last - tip).clamp_length_max(length));
        self.fill([tip, tip + back + back.perp() * 0.5, tip + back - back.perp() * 0.5], colour);
        shaft.push(tip + back * 0.9);
        shaft
    }

    #[cfg(feature = "window")]
    pub fn arrow(&mut self, from: Vec2, to: Vec2, width: Pixels, colour: Colour) {
        if from.distance(to) > self.metres(2.0) {
            let shaft = self.arrowhead(&[from, to], width, colour);
            self.line(shaft, width, colour);
        }
    }
}

/// Points evenly `spacing` apart along `points`, or farther apart if that would take thousands.
pub(super) fn resample(points: &[Vec2], spacing: Metres) -> Vec<Vec2> {
    let spacing = spacing.max(polyline_length(points) / 3000.0).max(1e-4);
    let (mut even, mut next) = (Vec::new(), 0.0);
    for leg in points.windows(2) {
        let (direction, length) = (leg[1] - leg[0]).normalize_and_length();
        while next <= length && even.len() < 4000 {
            even.push(leg[0] + direction * next);
            next += spacing;
        }
        next -= length;
    }
    even.extend(points.last());
    even
}
