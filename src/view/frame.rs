//! The stages of one frame, and the sketches that screens draw on.

use bevy::prelude::*;

use super::picture::Picture;
use super::viewport::View;
use crate::art::Sketch;

pub(super) fn plugin(app: &mut App) {
    let stages = (
        FrameSet::Advance,
        FrameSet::Pose,
        FrameSet::Clear,
        FrameSet::Ground,
        FrameSet::Marks,
        FrameSet::Labels,
        FrameSet::Draw,
    );
    app.init_resource::<Picture>().init_resource::<Sketches>().configure_sets(Update, stages.chain());
    app.add_systems(Update, clear_sketches.in_set(FrameSet::Clear));
}

/// In `Update`, in order. After `Advance`, nothing changes but the picture and the sketches.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FrameSet {
    /// Whatever goes by real time moves on.
    Advance,
    /// The [`Picture`] is filled in.
    Pose,
    Clear,
    /// What is sketched first, and so lies under the rest.
    Ground,
    Marks,
    Labels,
    /// Sprites and meshes are made to match.
    Draw,
}

/// Drawn afresh on each frame, in metres.
#[derive(Resource, Debug, Default)]
pub(crate) struct Sketches {
    /// On the grass, under the players.
    pub under: Sketch,
    /// Over them. Only this one can hold text.
    pub over: Sketch,
}

fn clear_sketches(mut picture: ResMut<Picture>, mut view: ResMut<View>, mut sketches: ResMut<Sketches>) {
    view.take_frame(&picture);
    picture.space_out(view.scale());
    *sketches = Sketches { under: Sketch::new(view.scale()), over: Sketch::new(view.scale()) };
}
