//! The ring inside which a player slows, for those who heed their arrival distance.

use bevy::prelude::*;
use touchline_steering::plugin::Goal;
use touchline_steering::units::Seconds;

use crate::drill::play::Scene;
use crate::drill::{Order, Parameter};
use crate::session::{Given, Reloaded, Subjects, Wakefulness, frame_time};
use crate::ui::effects::{Effects, Football};
use crate::view::{Overlay, Picture, Sketches};

/// It is shown round one who is standing still for this long after the number changes.
const LINGER: Seconds = 2.5;

#[derive(Resource, Default)]
pub(super) struct ShownFor(Seconds);

pub(super) fn notice_slider(given: On<Given>, mut shown_for: ResMut<ShownFor>) {
    if matches!(&given.0, Order::Tune(tune) if tune.parameter == Parameter::ArrivalDistance) {
        shown_for.0 = LINGER;
    }
}

pub(super) fn notice_file(_: On<Reloaded>, mut shown_for: ResMut<ShownFor>) {
    shown_for.0 = LINGER;
}

/// One ring is enough for a team: that of the first who is still on his way.
pub(super) fn draw_radius(
    (scene, picture, time): (Res<Scene>, Res<Picture>, Res<Time<Real>>),
    subjects: Subjects,
    goals: Query<&Goal>,
    mut shown_for: ResMut<ShownFor>,
    (mut sketches, mut wakefulness): (ResMut<Sketches>, ResMut<Wakefulness>),
) {
    const MOST_TRIED: usize = 12;
    shown_for.0 = (shown_for.0 - frame_time(&time)).max(0.0);
    if shown_for.0 > 0.0 {
        wakefulness.keep_awake();
    }
    let ring = subjects.inspected().into_iter().take(MOST_TRIED).find_map(|subject| {
        let (place, radius) = (subject.place()?, subject.live.tuning.get(Parameter::ArrivalDistance)?);
        let at = picture.poses.get(place)?.position;
        let goal = goals.get(subject.entity).map_or(at, |goal| goal.0);
        let football = Football::of(&scene.drill, &scene.drill.0.players[place].file);
        let is_wanted = goal.distance(at) > 0.3 || shown_for.0 > 0.0;
        (is_wanted && Effects::of(subject.live.behavior, football).include(Parameter::ArrivalDistance))
            .then_some((goal, radius))
    });
    let Some((centre, radius)) = ring else { return };
    let (Sketches { under, over }, ink) = (&mut *sketches, Overlay::Radii.legend().1);
    under.disc(centre, radius, ink.faded(0.05));
    under.ring(centre, radius, 1.5, ink.faded(0.8));
    over.label(centre - picture.up() * (radius + over.metres(10.0)), format!("slows from {radius:.1} m"), 12.0, ink);
}
