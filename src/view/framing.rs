//! The part of the pitch where a drill happens.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::units::Metres;

use crate::art::ground;
use crate::drill::Drill;
use crate::drill::file::{Framing, Limit, Task};

/// Left round the players, for their runs.
const ROOM: Metres = 8.0;

/// For an objective on a pitch with goals: its players, its tasks and the goal that matters. Otherwise all of it.
pub(crate) fn action_frame(drill: &Drill) -> Rect {
    let (file, whole) = (drill.file(), ground::frame(&drill.file().pitch));
    let is_framed = file.pitch.goals && file.rules.is_none() && file.view == Framing::Action;
    if file.shootout.is_some() {
        let (mark, goal) = (file.pitch.penalty_mark(Team::A), file.pitch.goal_for(Team::A));
        return Rect::from_corners(mark, goal).inflate(file.pitch.goal_width);
    }
    let Some(objective) = file.objective.as_ref().filter(|_| is_framed) else { return whole };
    let mut places: Vec<Vec2> = drill.0.players.iter().map(|player| player.file.at).collect();
    // Every set-up is framed alike.
    places.extend(file.players.iter().flat_map(|player| player.or_at.iter().chain([&player.at])));
    places.extend(file.ball.iter().map(|ball| ball.at));
    places.extend(objective.tasks.iter().filter_map(Task::bounds).flat_map(|bounds| [bounds.min, bounds.max]));
    places.extend(objective.tasks.contains(&Task::Score).then(|| file.pitch.goal_for(Team::A)));
    places.extend(objective.limits.contains(&Limit::CleanSheet).then(|| file.pitch.goal_for(Team::B)));
    let rooms = places.into_iter().map(|place| Rect::from_center_half_size(place, Vec2::splat(ROOM)));
    rooms.reduce(|frame, room| frame.union(room)).map_or(whole, |frame| frame.intersect(whole))
}
