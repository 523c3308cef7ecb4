//! What a click or a drag on a live pitch means.

use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};
use touchline_steering::formation::{Formation, Shape};
use touchline_steering::units::{Degrees, Metres};

use crate::art::Pixels;
use crate::drill::file::{Actor, Part, Shelf};
use crate::drill::{Drill, Fetch, Form, MarkPlayer, Move, Order, Pass, Shoot};
use crate::football::Third;
use crate::ui::{Modifiers, Press};
use crate::view::Picture;

/// How fast a kick bends when the coach asks for curl, each second.
const CURL: Degrees = 25.0;

/// Of a formation, for each metre that is dragged.
const SPACING_PER_METRE: f32 = 0.35;
const SPACINGS: std::ops::RangeInclusive<Metres> = 2.5..=9.0;

/// A penalty to one side goes this much wider than the middle of its third.
const TOWARD_THE_POST: f32 = 1.1;

/// How far outside the goal's frame a click is still a shot.
const SHOT_MARGIN: Pixels = 10.0;
/// A shot is aimed at least this far inside the post.
const INSIDE_POST: Metres = 0.4;

/// All that the meaning of a click depends on.
pub(super) struct Situation<'a> {
    pub drill: &'a Drill,
    pub picture: &'a Picture,
    /// Points to the metre.
    pub scale: f32,
    pub selection: &'a [usize],
    /// What a right-drag forms.
    pub shape: Shape,
    /// Who would take a kick ordered now.
    pub kicker: Option<Kicker<'a>>,
    pub we_have_the_ball: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Kicker<'a> {
    pub name: &'a str,
    pub position: Vec2,
}

#[derive(Debug, PartialEq)]
pub(super) enum Meaning {
    Order(Order),
    /// The whole new selection.
    Select(Vec<usize>),
}

/// What letting go of `press` means.
pub(super) fn meaning(press: &Press, situation: &Situation) -> Meaning {
    if let Some(form) = form_by(press, situation) {
        return Meaning::Order(Order::Form(form));
    }
    match press.button {
        _ if situation.drill.file().shootout.is_some() => Meaning::Order(penalty_at(press.to, situation)),
        MouseButton::Left if press.dragged => Meaning::Select(select_box(press, situation)),
        MouseButton::Left => click(press, situation),
        _ => kick_at(press.to, press.modifiers, situation).map_or(Meaning::Select(Vec::new()), Meaning::Order),
    }
}

/// The names of those whom a right-drag would send in formation. With none, it aims a kick.
pub(super) fn formers(situation: &Situation) -> Vec<String> {
    let &Situation { drill, picture, selection, .. } = situation;
    let is_about_kicking = drill.file().ball.is_some() && (drill.is_contest() || drill.count_of(Team::A) < 3);
    let is_meant = |place: usize, actor: &Actor| match selection {
        [] => actor.team == Team::A && !is_about_kicking,
        _ => selection.contains(&place),
    };
    let meant = picture.footballers().filter(|(place, actor, _)| is_meant(*place, actor));
    let names: Vec<String> = meant.map(|(_, actor, _)| actor.name.clone()).collect();
    if names.len() > 1 { names } else { Vec::new() }
}

/// A right-drag begins where the formation is to stand, and goes the way that it is to face. A longer one spreads it.
pub(super) fn form_by(press: &Press, situation: &Situation) -> Option<Form> {
    if press.button != MouseButton::Right || !press.dragged {
        return None;
    }
    let (who, pull) = (formers(situation), press.to - press.from);
    let spacing = (pull.length() * SPACING_PER_METRE).clamp(*SPACINGS.start(), *SPACINGS.end());
    if who.is_empty() {
        return None;
    }
    let (shape, facing) = (situation.shape.clone(), pull.normalize_or(Vec2::X));
    // It is moved in from the lines as far as it needs, or to the middle if it cannot fit.
    let slots = Formation::new(shape.clone(), spacing).slots(who.len());
    let reach = slots.iter().fold(Vec2::ZERO, |reach, &slot| reach.max(facing.rotate(slot).abs()));
    let room = (situation.drill.file().pitch.half() - reach).max(Vec2::ZERO);
    Some(Form { to: press.from.clamp(-room, room), who, shape, spacing, heading: Some(facing.to_angle().to_degrees()) })
}

/// In a shoot-out any click is a shot at the third of the goal that is level with it: the middle, or just inside a post.
fn penalty_at(point: Vec2, situation: &Situation) -> Order {
    let pitch = situation.drill.file().pitch;
    Order::Shoot(Shoot { aim: Some(Third::at(point.y, &pitch).middle(&pitch) * TOWARD_THE_POST), ..default() })
}

/// Our own players in the box; in a sandbox with none of ours there, theirs. Shift adds them to the selection.
fn select_box(press: &Press, situation: &Situation) -> Vec<usize> {
    let area = Rect::from_corners(press.from, press.to);
    let inside = |team: Team| -> Vec<usize> {
        let boxed = situation
            .picture
            .footballers()
            .filter(|(_, actor, pose)| actor.team == team && area.contains(pose.position));
        boxed.map(|(place, ..)| place).collect()
    };
    let mut caught = inside(Team::A);
    if caught.is_empty() && !situation.drill.is_contest() {
        caught = inside(Team::B);
    }
    let kept = situation.selection.iter().filter(|place| press.modifiers.shift && !caught.contains(place));
    kept.chain(&caught).copied().collect()
}

fn click(press: &Press, situation: &Situation) -> Meaning {
    let &Situation { drill, picture, scale, selection, kicker, we_have_the_ball, .. } = situation;
    let selected: Vec<String> =
        selection.iter().filter_map(|&place| drill.0.players.get(place)).map(|player| player.name.clone()).collect();
    let is_lesson = matches!(drill.file().shelf, Some(Shelf::Lab(_)));
    let can_mark = drill.file().ball.is_some() && !we_have_the_ball && !is_lesson;
    // With a point being queued, or a lone player to coach, a click that lands on somebody still means the place.
    let queue = press.modifiers.shift;
    let can_select = |actor: &Actor| !drill.is_contest() || (actor.team == Team::A && drill.count_of(Team::A) > 1);
    match picture.body_at(press.to, scale).filter(|_| !queue) {
        Some((_, actor)) if actor.part == Part::Ball && !we_have_the_ball => {
            Meaning::Order(Order::Fetch(Fetch { who: selected.first().cloned() }))
        }
        Some((_, actor)) if actor.is_footballer() && actor.team == Team::B && can_mark => {
            Meaning::Order(Order::Mark(MarkPlayer { target: actor.name.clone(), who: selected.first().cloned() }))
        }
        Some((place, actor)) if actor.is_footballer() && can_select(actor) => {
            Meaning::Select(toggle(place, selection, press.modifiers.control))
        }
        _ => {
            // In a contest for a ball, sending the whole team to one spot is never what is meant.
            let alone = kicker.filter(|_| selected.is_empty() && drill.is_contest());
            let who = alone.map_or(selected, |kicker| vec![kicker.name.to_owned()]);
            Meaning::Order(Order::Move(Move { to: press.to, who, queue, by: None }))
        }
    }
}

/// The selection after a click on the player at `place`.
fn toggle(place: usize, selection: &[usize], keep_others: bool) -> Vec<usize> {
    let lets_go = selection.contains(&place) && (keep_others || selection.len() == 1);
    let others = selection.iter().copied().filter(|&other| keep_others && other != place);
    others.chain((!lets_go).then_some(place)).collect()
}

/// What a right-click on `point` orders.
pub(super) fn kick_at(point: Vec2, modifiers: Modifiers, situation: &Situation) -> Option<Order> {
    if situation.drill.file().shootout.is_some() {
        return Some(penalty_at(point, situation));
    }
    let (pitch, kicker) = (situation.drill.file().pitch, situation.kicker?);
    let (margin, post) = (SHOT_MARGIN / situation.scale, pitch.goal_width / 2.0);
    // It is started wide and bent back toward the middle of the pitch.
    let inward = -(kicker.position.y * (point.x - kicker.position.x)).signum();
    let (loft, curl) = (modifiers.shift, if modifiers.control { CURL * inward } else { 0.0 });
    if pitch.goals && point.x > pitch.goal_for(Team::A).x - margin && point.y.abs() < post + margin {
        let aim = point.y.max(INSIDE_POST - post).min(post - INSIDE_POST);
        return Some(Order::Shoot(Shoot { who: None, aim: Some(aim), loft, curl }));
    }
    let to = match situation.picture.body_at(point, situation.scale) {
        Some((_, mate)) if mate.is_footballer() && mate.team == Team::A && mate.name != kicker.name => {
            Target::Player(mate.name.clone())
        }
        _ => Target::Point(point.x, point.y),
    };
    Some(Order::Pass(Pass { to, who: None, loft, curl }))
}
