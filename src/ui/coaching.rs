//! Clicks on a live pitch as selections and orders, and the markers that answer them.

use bevy::prelude::*;

use super::course::Trial;
use super::input::{Modifiers, Pointer, Press};
use super::{pace, session};
use crate::art::Sketch;
use crate::art::notation::{self, Stroke};
use crate::art::palette::{INK, LIT, WHITE};
use crate::drill::*;
use crate::football::{self, Aiming, Ground, Kick, Players, Possession, Referee, Tactics, Who};
use crate::sim::{Goal, Mind, Perception, Waypoints};
use crate::steering::projectile::landing;
use crate::steering::{Target, Team};
use crate::units::{Degrees, Seconds};
use crate::view::{Picture, View, drawn_radius};

const RIPPLE_TIME: Seconds = 0.6;
/// How fast a kick bends when the coach asks for curl, each second.
const CURL: Degrees = 25.0;
/// With more players than this, only the selected show where they are going.
const MOST_ROUTES: usize = 30;

#[derive(Resource, Debug, Default)]
pub(super) struct Coaching {
    /// Places in the cast.
    pub selection: Vec<usize>,
    /// The last click, and its age.
    ripple: Option<(Vec2, Seconds)>,
    /// The overlays that have had anything to show.
    pub legend: crate::view::overlay::Overlays,
    /// Whether any behaviour could be following the pointer.
    pub behavior_changed: bool,
}

/// The player or ball drawn under `point`, the nearest if several.
pub(super) fn body_at(world: &World, point: Vec2) -> Option<(usize, Actor)> {
    let (picture, scale) = (world.resource::<Picture>(), world.resource::<View>().scale());
    let reach = |actor: &Actor| drawn_radius(actor, scale) + 3.0 / scale;
    let under = picture
        .bodies()
        .filter(|(_, actor, pose)| actor.part != Part::Light && pose.position.distance(point) < reach(actor));
    under
        .min_by_key(|(_, _, pose)| pose.position.distance(point).to_bits())
        .map(|(place, actor, _)| (place, actor.clone()))
}

fn selected_names(world: &World) -> Vec<String> {
    let players = &world.resource::<Scene>().drill.0.players;
    world
        .resource::<Coaching>()
        .selection
        .iter()
        .filter_map(|&place| players.get(place))
        .map(|player| player.name.clone())
        .collect()
}

/// Whether the coach has one side to look after, as against a sandbox in which anyone can be picked up.
fn is_contest(drill: &Drill) -> bool {
    drill.file().objective.is_some() || drill.0.players.iter().any(|player| player.file.role.is_some())
}

/// Who would take a kick ordered now.
fn our_kicker(world: &World) -> Option<Who> {
    let kicker = football::kicker(Team::A, world.resource(), world.resource(), world.resource());
    kicker.filter(|_| world.resource::<Ground>().has_ball)
}

fn we_have_the_ball(world: &World) -> bool {
    world.resource::<Possession>().holder().is_some_and(|holder| world.resource::<Players>()[holder].team == Team::A)
}

/// Whether his `Goal` and any kick he has in mind are the coach's doing.
fn is_under_orders(world: &World, who: Who) -> bool {
    world.resource::<Players>()[who].kind.role.is_none() || world.resource::<Tactics>().intentions()[who].ordered
}

pub(super) fn release(world: &mut World, press: Press) {
    let order = match press.button {
        MouseButton::Left if press.dragged => return select_box(world, press),
        MouseButton::Left => click(world, press),
        _ => kick_at(world, press.to, press.modifiers),
    };
    match order {
        Some(order) => {
            world.resource_mut::<Coaching>().ripple = Some((press.to, 0.0));
            world.resource_mut::<Orders>().give(order);
            if world.resource::<Trial>().is_waiting()
                && session::current(world).file().objective.as_ref().is_some_and(|objective| objective.tuning.is_none())
            {
                world.resource_mut::<Trial>().count_down(false);
            }
        }
        None if press.button == MouseButton::Right => world.resource_mut::<Coaching>().selection.clear(),
        None => {}
    }
}

fn select_box(world: &mut World, press: Press) {
    let area = Rect::from_corners(press.from, press.to);
    let inside = |team: Team| {
        let boxed = world
            .resource::<Picture>()
            .footballers()
            .filter(|(_, actor, pose)| actor.team == team && area.contains(pose.position));
        boxed.map(|(place, ..)| place).collect::<Vec<_>>()
    };
    let caught = Some(inside(Team::A))
        .filter(|ours| !ours.is_empty() || is_contest(&session::current(world)))
        .unwrap_or_else(|| inside(Team::B));
    let selection = &mut world.resource_mut::<Coaching>().into_inner().selection;
    selection.retain(|place| press.modifiers.shift && !caught.contains(place));
    selection.extend(caught);
}

fn click(world: &mut World, press: Press) -> Option<Order> {
    let (drill, names) = (session::current(world), selected_names(world));
    let (contest, ours) =
        (is_contest(&drill), drill.0.players.iter().filter(|player| player.file.team == Team::A).count());
    let on_ball = we_have_the_ball(world);
    let marks = drill.file().ball.is_some() && !on_ball && !matches!(drill.file().shelf, Some(Shelf::Lab(_)));
    // With a point being queued, or a lone player to coach, a click that lands on somebody still means the place.
    let queuing = press.modifiers.shift;
    match body_at(world, press.to).filter(|_| !queuing) {
        Some((_, actor)) if actor.part == Part::Ball && !on_ball => {
            return Some(Order::Fetch(Fetch { who: names.first().cloned() }));
        }
        Some((_, actor)) if actor.is_footballer() && actor.team == Team::B && marks => {
            return Some(Order::Mark(MarkPlayer { target: actor.name, who: names.first().cloned() }));
        }
        Some((place, actor)) if actor.is_footballer() && (!contest || (actor.team == Team::A && ours > 1)) => {
            let selection = &mut world.resource_mut::<Coaching>().into_inner().selection;
            let was_selected = selection.contains(&place) && (press.modifiers.control || selection.len() == 1);
            selection.retain(|&other| press.modifiers.control && other != place);
            selection.extend((!was_selected).then_some(place));
            return None;
        }
        _ => {}
    }
    // In a contest for a ball, sending the whole team to one spot is never what is meant.
    let kicker = our_kicker(world).filter(|_| contest).map(|kicker| world.resource::<Players>()[kicker].name.clone());
    let who = if names.is_empty() { kicker.into_iter().collect() } else { names };
    Some(Order::Move(Move { to: press.to, who, queue: queuing, by: None }))
}

/// What a right-click on `point` orders.
fn kick_at(world: &World, point: Vec2, modifiers: Modifiers) -> Option<Order> {
    let (pitch, kicker) = (world.resource::<Ground>().pitch, &world.resource::<Players>()[our_kicker(world)?]);
    let (margin, post) = (10.0 / world.resource::<View>().scale(), pitch.goal_width / 2.0);
    // It is started wide and bent back toward the middle of the pitch.
    let inward = -(kicker.body.position.y * (point.x - kicker.body.position.x)).signum();
    let (loft, curl) = (modifiers.shift, if modifiers.control { CURL * inward } else { 0.0 });
    if pitch.goals && point.x > pitch.goal_for(Team::A).x - margin && point.y.abs() < post + margin {
        return Some(Order::Shoot(Shoot { who: None, aim: Some(point.y.max(0.4 - post).min(post - 0.4)), loft, curl }));
    }
    let is_kicker = |actor: &Actor| actor.name == kicker.name;
    let mate =
        body_at(world, point).filter(|(_, actor)| actor.is_footballer() && actor.team == Team::A && !is_kicker(actor));
    Some(Order::Pass(Pass {
        to: mate.map_or(Target::Point(point.x, point.y), |(_, mate)| Target::Player(mate.name)),
        who: None,
        loft,
        curl,
    }))
}

pub(super) fn draw(world: &mut World, under: &mut Sketch, over: &mut Sketch) {
    follow_cursor(world);
    if let Some(refusal) = world.resource_mut::<Orders>().refusal.take() {
        session::tell(world, refusal);
    }
    let elapsed = pace::frame_time(world);
    let mut coaching = world.resource_mut::<Coaching>();
    coaching.ripple = coaching.ripple.map(|(at, age)| (at, age + elapsed)).filter(|(_, age)| *age < RIPPLE_TIME);
    if let Some((at, age)) = coaching.ripple {
        under.ring(at, under.metres(6.0 + 40.0 * age), 2.5, WHITE.faded(1.0 - age / RIPPLE_TIME));
        world.resource_mut::<pace::Load>().keep_awake();
    }
    draw_runs(world, under);
    draw_kicks(world, under, over);
    if let Some(press) = world.resource::<Pointer>().press.filter(|press| {
        press.dragged && press.button == MouseButton::Left && !world.contains_resource::<super::board::Board>()
    }) {
        over.fill(Sketch::rectangle(press.from, press.to), LIT.faded(0.12));
        over.outline(Sketch::rectangle(press.from, press.to), 1.2, LIT);
    }
}

fn follow_cursor(world: &mut World) {
    let hover = world.resource::<Pointer>().hover.filter(|&hover| world.resource::<Perception>().cursor != Some(hover));
    let drill = session::current(world);
    let followed = || {
        world.resource::<Coaching>().behavior_changed
            || ["Cursor", "Hide"].iter().any(|word| drill.0.source.text.contains(word))
    };
    if let Some(at) = hover.filter(|_| followed()) {
        world.resource_mut::<Orders>().give(Order::Cursor(at.x, at.y));
    }
}

fn draw_runs(world: &World, under: &mut Sketch) {
    let (scene, picture) = (world.resource::<Scene>(), world.resource::<Picture>());
    let selection = &world.resource::<Coaching>().selection;
    for (place, actor, pose) in picture.footballers() {
        let (entity, selected) = (scene.players[place], selection.contains(&place));
        if selected {
            under.disc(pose.position, drawn_radius(actor, under.scale) * 1.45, LIT.faded(0.25));
            under.ring(pose.position, drawn_radius(actor, under.scale) * 1.45, 2.0, LIT);
        }
        let obeying = || is_under_orders(world, place);
        let shown = selected || (actor.team == Team::A && scene.players.len() <= MOST_ROUTES);
        let Some(goal) = world.get::<Goal>(entity).map(|goal| goal.0).filter(|_| shown && obeying()) else { continue };
        let points: Vec<Vec2> = std::iter::once(goal)
            .chain(world.get::<Waypoints>(entity).iter().flat_map(|queue| queue.0.clone()))
            .collect();
        if points.len() == 1 && goal.distance(pose.position) < 0.3 {
            continue;
        }
        let colour = if selected { LIT } else { WHITE.faded(0.75) };
        points.iter().for_each(|&point| under.ring(point, under.metres(5.0), 1.6, colour));
        if selected || points.len() > 1 || !pace::is_running(world) {
            let planned = world.get::<Mind>(entity).and_then(|mind| mind.memory.route()).unwrap_or_default();
            let passed =
                (0..planned.len()).min_by_key(|&index| planned[index].distance(pose.position).to_bits()).unwrap_or(0);
            let rest = &points[usize::from(!planned.is_empty())..];
            // Dashed from the far end, so that the dashes stand still as he runs.
            let way: Vec<Vec2> = [pose.position].iter().chain(&planned[passed..]).chain(rest).rev().copied().collect();
            under.dashes(&way, 1.8, colour.faded(0.8));
        }
    }
}

/// The aiming preview, a kick that is ordered and not yet played, and where a ball in the air will land.
fn draw_kicks(world: &World, under: &mut Sketch, over: &mut Sketch) {
    let (ground, players, possession) =
        (world.resource::<Ground>(), world.resource::<Players>(), world.resource::<Possession>());
    if !ground.has_ball {
        return;
    }
    let (ball, pointer, up) = (possession.ball(), world.resource::<Pointer>(), world.resource::<Picture>().up());
    let dropping = possession.holder().is_none() && world.resource::<Referee>().is_open() && !possession.is_shot();
    if let Some((_, time)) = landing(ball.position, ball.velocity, 0.0).filter(|(_, time)| *time > 0.5 && dropping) {
        let spot = ball.flown(time).spot();
        under.ring(spot, under.metres(8.0), 2.0, WHITE);
        under.disc(spot, under.metres(2.5), WHITE);
    }
    let mut preview = |kicker: Who, kick: Kick, opacity: f32| {
        let strike = Aiming::now(ground, players, possession, kicker).solve(kick);
        let flight = (0..=20)
            .map(|step| strike.ball.flown(strike.time * step as f32 / 20.0).position)
            .map(|at| at.truncate() + up * at.z.max(0.0) * 0.5);
        let path = if strike.ball.is_airborne() && strike.height_at(strike.time * 0.9) > 0.0 {
            flight.collect()
        } else {
            vec![ball.spot(), strike.target]
        };
        over.line(path.clone(), 4.0, INK.faded(0.2 * opacity));
        notation::movement(over, Stroke::Pass, &path, 2.0, WHITE.faded(opacity));
        over.ring(strike.target, over.metres(7.0), 1.5, WHITE.faded(opacity));
    };
    for (kicker, _) in players.side(Team::A).filter(|(who, _)| is_under_orders(world, *who)) {
        world.resource::<Tactics>().intentions()[kicker].kick.into_iter().for_each(|kick| preview(kicker, kick, 0.9));
    }
    let aiming = pointer.press.is_some_and(|press| press.button == MouseButton::Right);
    let order = pointer.hover.and_then(|at| kick_at(world, at, pointer.modifiers));
    // Hovering over a team-mate or the goal shows what a right-click would do; holding the button shows it anywhere.
    let invited = we_have_the_ball(world) && !matches!(order, Some(Order::Pass(Pass { to: Target::Point(..), .. })));
    if let Some((kicker, kick)) = order.filter(|_| aiming || invited).and_then(|order| kick_for(world, &order).ok()) {
        preview(kicker, kick, if aiming { 1.0 } else { 0.5 });
    }
}
