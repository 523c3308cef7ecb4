//! What if: changing a moment of the replay, and playing it many times both ways.

use bevy::prelude::*;
use touchline_steering::agent::Target;
use touchline_steering::units::Seconds;

use super::playback::Playback;
use crate::analysis::{Change, Comparison, USUAL_RUNS, WhatIf};
use crate::art::notation::{self, Stroke};
use crate::art::palette::{LIT, WHITE};
use crate::drill::file::Part;
use crate::session::{Background, Wakefulness, Waker};
use crate::ui::{Pointer, Press};
use crate::view::{Picture, Sketches};

/// On the playback's entity, while a moment is being changed.
#[derive(Component, Default)]
pub(super) struct Supposing {
    pub time: Seconds,
    pub changes: Vec<Change>,
    pub what_if: Option<WhatIf>,
    pub running: Option<Background<Comparison>>,
    pub comparison: Option<Comparison>,
}

impl Supposing {
    /// It takes the place of an earlier kick, or of an earlier move of the same player. The error is for the coach.
    pub fn change(&mut self, change: Change, playback: &mut Playback) -> Result<(), String> {
        let mover = |change: &Change| if let Change::Move { who, .. } = change { Some(who.clone()) } else { None };
        let mut changes = self.changes.clone();
        changes.retain(|earlier| mover(earlier) != mover(&change));
        changes.push(change);
        let what_if = WhatIf::new(&playback.replay, self.time, &changes)?;
        playback.time = what_if.time;
        *self = Self { time: what_if.time, changes, what_if: Some(what_if), ..default() };
        Ok(())
    }

    pub fn run(&mut self, waker: &Waker) {
        let compare = |what_if: WhatIf| Background::start(waker, move |meter| what_if.compare(USUAL_RUNS, meter));
        self.running = self.what_if.clone().map(compare);
    }
}

/// A drag moves a player. A click passes to a player or a spot, or shoots if it is on a goal.
pub(super) fn change_for(press: &Press, picture: &Picture, scale: f32) -> Option<Change> {
    let footballer = picture.footballer_at(press.from, scale).map(|actor| actor.name.clone());
    let (pitch, to) = (picture.stage.pitch, (press.to * 10.0).round() / 10.0);
    let is_on_goal = pitch.goals && to.x.abs() > pitch.half().x - 1.5 && to.y.abs() < pitch.goal_width / 2.0 + 1.0;
    Some(match footballer {
        _ if press.dragged => Change::Move { who: footballer?, to },
        _ if is_on_goal => Change::Shoot,
        Some(name) => Change::Pass(Target::Player(name)),
        None => Change::Pass(Target::Point(to.x, to.y)),
    })
}

/// The changes are to one moment, and are dropped if the review leaves it.
pub(super) fn follow(review: Single<(&Playback, &mut Supposing)>, mut wakefulness: ResMut<Wakefulness>) {
    let (playback, mut supposing) = review.into_inner();
    if supposing.time != playback.time {
        *supposing = Supposing { time: playback.time, ..default() };
    }
    let Some(running) = &supposing.running else { return };
    wakefulness.keep_awake();
    if let Some(comparison) = running.take() {
        (supposing.running, supposing.comparison) = (None, Some(comparison));
    }
}

pub(super) fn pose_changes(review: Single<(&Playback, &Supposing)>, mut picture: ResMut<Picture>) {
    let (playback, supposing) = *review;
    let Some(file) = supposing.what_if.as_ref().map(|what_if| what_if.changed.file()) else { return };
    for player in &file.players {
        let place = player.name.as_ref().and_then(|name| playback.replay.place_of(name));
        place.into_iter().for_each(|place| picture.poses[place].position = player.at);
    }
    let ball = picture.stage.cast.iter().position(|actor| actor.part == Part::Ball);
    ball.zip(file.ball.as_ref()).into_iter().for_each(|(place, ball)| picture.poses[place].position = ball.at);
}

pub(super) fn draw_changes(
    review: Single<(&Playback, &Supposing)>,
    (picture, pointer): (Res<Picture>, Res<Pointer>),
    mut sketches: ResMut<Sketches>,
) {
    let ((playback, supposing), under) = (*review, &mut sketches.under);
    let is_move = |press: &Press| press.dragged && picture.footballer_at(press.from, under.scale).is_some();
    if let Some(press) = pointer.press.filter(is_move) {
        notation::movement(under, Stroke::Run, &[press.from, press.to], 2.0, LIT);
    }
    let Some(ball) = picture.ball().map(|(_, pose)| pose.position) else { return };
    let shown_at = |name: &str| playback.replay.place_of(name).map(|place| picture.poses[place].position);
    let kicker = playback.replay.custody_at(supposing.time).holder.map(|place| picture.stage.cast[place].team);
    for change in &supposing.changes {
        let (stroke, from, to) = match change {
            Change::Move { who, to } => {
                (Stroke::Run, playback.replay.body(who, supposing.time).map(|pose| pose.position), Some(*to))
            }
            Change::Pass(Target::Player(name)) => (Stroke::Pass, Some(ball), shown_at(name)),
            Change::Pass(Target::Point(x, y)) => (Stroke::Pass, Some(ball), Some(Vec2::new(*x, *y))),
            _ => (
                Stroke::Shot,
                Some(ball),
                kicker.map(|team| Vec2::X * picture.stage.pitch.half().x * playback.attack(team)),
            ),
        };
        let Some((from, to)) = from.zip(to) else { continue };
        if stroke == Stroke::Run {
            under.ring(from, under.metres(10.0), 1.5, WHITE.faded(0.7));
        }
        notation::movement(under, stroke, &[from, to.move_towards(from, under.metres(12.0))], 2.5, LIT);
    }
}
