//! Where a camera that follows play should be looking.

use bevy::prelude::*;
use touchline_steering::units::Seconds;

use super::flow::Flow;
use super::pace::frame_time;
use super::pilot::Pilot;
use super::screen::Screen;
use super::wake::Wakefulness;
use crate::art::{Pixels, ground};
use crate::drill::play::Scene;
use crate::view::{FrameSet, Picture, View, action_frame};

/// The most that is in sight round the ball, in metres, and the share of a small pitch.
const CLOSE_UP: Vec2 = Vec2::new(64.0, 38.0);
const SHARE_OF_PITCH: f32 = 0.76;
/// A replay is closer still.
const REPLAY_SHARE: f32 = 0.7;
/// It looks to where the ball will be in this time.
const LEAD: Seconds = 0.45;
/// Moving less than this in a frame, it has come to rest.
const STILL: Pixels = 0.02;

pub(super) fn plugin(app: &mut App) {
    let is_filmed = in_state(Screen::Pitch).or_else(in_state(Screen::Reel));
    app.add_systems(Update, follow_play.after(FrameSet::Pose).before(FrameSet::Clear).run_if(is_filmed));
}

fn follow_play(
    (scene, picture, screen): (Res<Scene>, Res<Picture>, Res<State<Screen>>),
    (time, pilot): (Res<Time<Real>>, Res<Pilot>),
    mut view: ResMut<View>,
    mut awake: ParamSet<(Flow, ResMut<Wakefulness>)>,
) {
    let is_replay = *screen.get() == Screen::Reel;
    if !view.is_following {
        return;
    }
    let size = CLOSE_UP.min(picture.stage.pitch.half() * 2.0 * SHARE_OF_PITCH);
    let ball = picture.ball().map(|(_, ball)| ball.position + ball.velocity * LEAD);
    let driven = pilot.place.and_then(|place| picture.poses.get(place)).filter(|pose| pose.is_present());
    let wanted = match (ball, driven) {
        (Some(ball), _) if is_replay => Rect::from_center_size(ball, size * REPLAY_SHARE),
        // He stays in sight, however far off the ball is.
        (Some(ball), Some(driven)) if picture.stage.is_stadium => {
            Rect::from_center_size(ball.clamp(driven.position - size * 0.36, driven.position + size * 0.36), size)
        }
        (Some(ball), None) if scene.drill.file().rules.is_some() => Rect::from_center_size(ball, size),
        _ if scene.drill.file().shootout.is_some() => action_frame(&scene.drill),
        // A drill's camera holds still, so that clicks land where they are meant, unless the ball leaves it.
        _ => picture.ball().iter().fold(action_frame(&scene.drill), |frame, (_, ball)| {
            frame.union(Rect::from_center_half_size(ball.position, Vec2::splat(2.0)))
        }),
    };
    // In slow motion it glides slowly too, and through a stoppage it keeps up.
    let speed = if awake.p0().is_running() { awake.p0().pace.speed * awake.p0().hurry().min(2.0) } else { 1.0 };
    let before = view.visible();
    view.glide(wanted, frame_time(&time) * speed);
    // A long kick outruns the glide.
    let is_on_the_ball = is_replay || (driven.is_none() && scene.drill.file().rules.is_some());
    let in_play = picture.ball().filter(|(_, ball)| ground::frame(&picture.stage.pitch).contains(ball.position));
    if let Some((_, ball)) = in_play.filter(|_| is_on_the_ball) {
        view.keep_in_sight(ball.position);
    }
    if view.visible().min.distance(before.min) * view.scale() > STILL {
        awake.p1().keep_awake();
    }
}
