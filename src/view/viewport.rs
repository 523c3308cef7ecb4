//! One mapping between metres and the screen, shared by the camera, the overlays and the pointer.

use bevy::prelude::*;
use touchline_steering::units::{Radians, Seconds};

use super::picture::Picture;
use crate::art::ground;

const ZOOM: (f32, f32) = (0.4, 40.0);
/// The camera makes up about two thirds of the way to where it should be in this time.
const EASING: Seconds = 0.45;
/// How much of the stands a following camera may show, as a share of the frame.
const OVERSHOOT: f32 = 0.065;
/// Of the picture, within which a thing counts as well in sight.
const SAFE_SHARE: f32 = 0.92;

/// Screen positions are in the interface's points, from the top left.
#[derive(Resource, Clone, Copy, Debug)]
pub(crate) struct View {
    /// The part of the window that the panel leaves free.
    pub area: Rect,
    /// The window's logical pixels to a point.
    pub pixels_per_point: f32,
    /// What fills the area at a zoom of 1.
    frame: Rect,
    /// From the middle of the frame.
    centre: Vec2,
    zoom: f32,
    /// 1, or -1 when the teams have changed ends.
    way_round: f32,
    /// Whether it goes where play is. Panning or zooming frees it.
    pub is_following: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            area: Rect::new(0.0, 0.0, 980.0, 720.0),
            pixels_per_point: 1.0,
            frame: ground::frame(&default()),
            centre: Vec2::ZERO,
            zoom: 1.0,
            way_round: 1.0,
            is_following: false,
        }
    }
}

impl View {
    /// Points to the metre.
    pub fn scale(&self) -> f32 {
        (self.area.size().max(Vec2::splat(50.0)) / self.frame.size()).min_element() * self.zoom
    }

    /// Which way the pitch's x and y run on the screen.
    fn axes(&self) -> Vec2 {
        Vec2::new(self.way_round, -self.way_round)
    }

    /// How far the camera is turned.
    pub fn turn(&self) -> Radians {
        (Vec2::X * self.way_round).to_angle()
    }

    pub fn to_screen(self, point: Vec2) -> Vec2 {
        self.area.center() + (point - self.frame.center() - self.centre) * self.axes() * self.scale()
    }

    pub fn to_pitch(self, screen: Vec2) -> Vec2 {
        self.frame.center() + self.centre + (screen - self.area.center()) * self.axes() / self.scale()
    }

    /// The ground that is in sight.
    pub fn visible(self) -> Rect {
        Rect::from_corners(self.to_pitch(self.area.min), self.to_pitch(self.area.max))
    }

    /// Zooms, keeping what is under `screen` there.
    pub fn zoom_at(&mut self, screen: Vec2, factor: f32) {
        self.is_following = false;
        let held = self.to_pitch(screen);
        self.zoom = (self.zoom * factor).clamp(ZOOM.0, ZOOM.1);
        self.centre += held - self.to_pitch(screen);
    }

    /// Drags the pitch across the screen.
    pub fn pan(&mut self, by: Vec2) {
        let (centre, reach) = (self.to_pitch(self.area.center() - by) - self.frame.center(), self.frame.size() * 1.5);
        (self.centre, self.is_following) = (centre.clamp(-reach, reach), false);
    }

    pub fn fit(&mut self) {
        (self.centre, self.zoom, self.is_following) = (Vec2::ZERO, 1.0, false);
    }

    /// Glides for `time` toward showing `wanted`, without leaving the ground.
    pub fn glide(&mut self, wanted: Rect, time: Seconds) {
        let share = 1.0 - (-time / EASING).exp();
        let whole_scale = self.scale() / self.zoom;
        let zoom = ((self.area.size() / wanted.size()).min_element() / whole_scale).clamp(1.0, ZOOM.1);
        // The last of a zoom is taken at once, since the lines are redrawn for every change of it.
        self.zoom = if (zoom / self.zoom - 1.0).abs() < 0.004 { zoom } else { self.zoom.lerp(zoom, share) };
        let slack =
            (self.frame.half_size() * (1.0 + 2.0 * OVERSHOOT) - self.area.half_size() / self.scale()).max(Vec2::ZERO);
        self.centre = self.centre.lerp((wanted.center() - self.frame.center()).clamp(-slack, slack), share);
    }

    /// Moves at once, as far as it takes to have `point` well inside the picture.
    pub fn keep_in_sight(&mut self, point: Vec2) {
        let visible = self.visible();
        let room = visible.half_size() * SAFE_SHARE;
        self.centre += point - point.clamp(visible.center() - room, visible.center() + room);
    }

    /// Whether much of the pitch is out of sight.
    pub fn is_close_up(&self) -> bool {
        self.zoom > 1.6
    }

    pub fn take_frame(&mut self, picture: &Picture) {
        self.frame = picture.stage.view.of(&picture.stage.pitch, ground::frame(&picture.stage.pitch));
        self.way_round = picture.up().y;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer_and_panning_drags_it_along() {
        let mut view = View { area: Rect::new(300.0, 0.0, 1900.0, 1000.0), ..default() };
        let (pointer, middle) = (Vec2::new(1500.0, 200.0), Vec2::new(1100.0, 500.0));
        let held = view.to_pitch(pointer);
        assert!(view.to_pitch(middle) == Vec2::ZERO && held.x > 0.0 && held.y > 0.0);
        view.zoom_at(pointer, 3.0);
        assert!(view.to_screen(held).distance(pointer) < 0.01);
        view.pan(Vec2::new(-40.0, 25.0));
        assert!(view.to_screen(held).distance(Vec2::new(1460.0, 225.0)) < 0.01);
    }

    #[test]
    fn a_glide_ends_showing_what_was_wanted_and_a_pan_frees_the_camera() {
        let (mut view, wanted) = (View { is_following: true, ..default() }, Rect::new(0.0, -5.0, 40.0, 20.0));
        (0..250).for_each(|_| view.glide(wanted, 0.02));
        let visible = view.visible().inflate(0.2);
        assert!(visible.contains(wanted.min) && visible.contains(wanted.max) && visible.width() < 41.0);
        view.pan(Vec2::ONE);
        assert!(!view.is_following);
    }

    #[test]
    fn after_a_change_of_ends_the_pitch_is_turned_round_and_clicks_follow_it() {
        let (mut view, corner) = (View::default(), Vec2::new(50.0, 30.0));
        let before = view.to_screen(corner);
        view.take_frame(&Picture { turned: true, ..default() });
        assert!(view.to_screen(-corner).distance(before) < 0.01 && view.to_pitch(before).distance(-corner) < 0.01);
    }
}
