//! Who is selected, and where each player has been sent.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::plugin::{Goal, Mind, Waypoints};

use crate::art::palette::{LIT, WHITE};
use crate::drill::play::Scene;
use crate::football::{Players, Tactics, Who};
use crate::session::{Flow, Pilot, Selection};
use crate::view::{Picture, Sketches, spotlight};

/// With more players than this, only the selected show where they are going.
const MOST_ROUTES: usize = 30;

/// Whether his `Goal` and any kick he has in mind are the coach's doing.
pub(in crate::screens) fn is_under_orders(who: Who, players: &Players, tactics: &Tactics) -> bool {
    players[who].kind.role.is_none() || tactics.intentions()[who].ordered
}

pub(super) fn draw_runs(
    (scene, picture, selection): (Res<Scene>, Res<Picture>, Res<Selection>),
    (players, tactics): (Res<Players>, Res<Tactics>),
    (flow, pilot): (Flow, Res<Pilot>),
    runners: Query<(&Goal, &Waypoints, &Mind)>,
    mut sketches: ResMut<Sketches>,
) {
    let under = &mut sketches.under;
    for (place, actor, pose) in picture.footballers() {
        let selected = selection.contains(&place);
        if selected {
            spotlight(under, &picture, place);
        }
        let shown = selected || (actor.team == Team::A && scene.players.len() <= MOST_ROUTES);
        let Ok((&Goal(goal), Waypoints(queue), mind)) = runners.get(scene.players[place]) else { continue };
        let has_arrived = queue.is_empty() && goal.distance(pose.position) < 0.3;
        if !shown || has_arrived || pilot.place == Some(place) || !is_under_orders(place, &players, &tactics) {
            continue;
        }
        let points = [&[goal], queue.as_slice()].concat();
        let colour = if selected { LIT } else { WHITE.faded(0.75) };
        points.iter().for_each(|&point| under.ring(point, under.metres(5.0), 1.6, colour));
        if selected || points.len() > 1 || !flow.is_running() {
            under.dashes(&way_back(pose.position, mind.route().unwrap_or_default(), &points), 1.8, colour.faded(0.8));
        }
    }
}

/// What is left of his run, from its far end, so that the dashes stand still as he runs.
fn way_back(position: Vec2, planned: &[Vec2], points: &[Vec2]) -> Vec<Vec2> {
    let passed = (0..planned.len()).min_by_key(|&index| planned[index].distance(position).to_bits()).unwrap_or(0);
    let rest = &points[usize::from(!planned.is_empty())..];
    [position].iter().chain(&planned[passed..]).chain(rest).rev().copied().collect()
}
