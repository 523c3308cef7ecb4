//! The ring inside which a player slows, for those who heed their arrival distance.

use bevy::prelude::*;
use touchline_steering::plugin::Goal;
use touchline_steering::units::Seconds;

use super::inspector::football_of;
use crate::drill::play::Scene;
use crate::drill::{Order, Parameter};
use crate::session::{Given, Pilot, Reloaded, Subject, Subjects, Wakefulness, frame_time};
use crate::ui::effects::Effects;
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

/// One ring is enough for a team: that of the player whose number is on the slider.
pub(super) fn draw_radius(
    (scene, picture, time): (Res<Scene>, Res<Picture>, Res<Time<Real>>),
    (subjects, pilot): (Subjects, Res<Pilot>),
    goals: Query<&Goal>,
    mut shown_for: ResMut<ShownFor>,
    (mut sketches, mut wakefulness): (ResMut<Sketches>, ResMut<Wakefulness>),
) {
    const MOST_TRIED: usize = 12;
    shown_for.0 = (shown_for.0 - frame_time(&time)).max(0.0);
    if shown_for.0 > 0.0 {
        wakefulness.keep_awake();
    }
    let heeds_it = |subject: &Subject| {
        Effects::of(subject.live.behavior, football_of(subject, &scene.drill)).include(Parameter::ArrivalDistance)
    };
    let Some(first) = subjects.inspected().into_iter().take(MOST_TRIED).find(heeds_it) else { return };
    let pose = first.place().filter(|&place| pilot.place != Some(place)).and_then(|place| picture.poses.get(place));
    let Some((pose, radius)) = pose.zip(first.live.tuning.get(Parameter::ArrivalDistance)) else { return };
    let centre = goals.get(first.entity).map_or(pose.position, |goal| goal.0);
    if centre.distance(pose.position) < 0.3 && shown_for.0 == 0.0 {
        return;
    }
    let (Sketches { under, over }, ink) = (&mut *sketches, Overlay::Radii.legend().1);
    under.disc(centre, radius, ink.faded(0.05));
    under.ring(centre, radius, 1.5, ink.faded(0.8));
    over.label(centre - picture.up() * (radius + over.metres(10.0)), format!("slows from {radius:.1} m"), 12.0, ink);
}
