//! Letting one agent through: everyone on his way stands aside until he has passed.
//!
//! One who has nowhere to go but past him, as in a dead end, is first let out in the same manner.

use bevy::math::Vec2;

use super::crowd::{Crowd, HORIZON, Walker};
use super::refuge::{Needs, refuge, retreat};
use super::spread::Disc;
use super::way::Way;
use crate::navigate::headway::slowness;
use crate::navigate::navigator::Order;
use crate::route::polyline_length;
use crate::units::{Metres, Radians, Seconds};

/// A body within this of the way is on it.
pub(super) const IN_THE_WAY: Metres = 0.08;
/// The one being let through waits while anyone this near is still making way.
const WAITING_DISTANCE: Metres = 2.0;
/// It has failed when nobody has gained `GAIN` for `PATIENCE`, or when it has taken `LONGEST`.
const GAIN: Metres = 0.25;
const PATIENCE: Seconds = 3.0;
const LONGEST: Seconds = 60.0;
const FAR_ASIDE: Metres = 3.0;
const MOST_LET_OUT: usize = 3;

/// Someone's turn to move.
#[derive(Clone, Debug)]
struct Turn {
    who: usize,
    to: Vec2,
    /// As it was when he last had the turn.
    way: Way,
}

#[derive(Clone, Copy, Debug)]
struct Aside {
    who: usize,
    spot: Vec2,
    found_at: Vec2,
}

#[derive(Clone, Debug)]
pub(super) struct Passage {
    /// The first is the one being let through, and the last is moving.
    turns: Vec<Turn>,
    asides: Vec<Aside>,
    /// Everyone who has been given an order.
    ordered: Vec<usize>,
    /// One who will be shut off from his goal once the leader is on his, and so should be let through next.
    pub shut_off: Option<usize>,
    set_off_from: Vec2,
    twist: Radians,
    /// The least that everyone together has had left to go.
    least_left: Metres,
    since_gain: Seconds,
    age: Seconds,
}

impl Passage {
    pub fn begin(leader: &Walker, to: Vec2, way: Way, twist: Radians) -> Self {
        Self {
            turns: vec![Turn { who: leader.place, to, way }],
            asides: Vec::new(),
            ordered: Vec::new(),
            shut_off: None,
            set_off_from: leader.agent.position,
            twist,
            least_left: f32::INFINITY,
            since_gain: 0.0,
            age: 0.0,
        }
    }

    /// Everyone under its orders.
    pub fn ordered(&self) -> &[usize] {
        &self.ordered
    }

    /// Moves it on by `time` and gives its orders. None once it is over, for better or worse.
    /// It gives way to the passages that have `taken` people before it.
    pub fn review(&mut self, crowd: &mut Crowd, taken: &[usize], time: Seconds) -> Option<()> {
        let leader = crowd.walker(self.turns[0].who)?;
        let scale = leader.agent.scale();
        let navigator = crowd.navigator(leader.place)?;
        let has_arrived = navigator.order() == Some(Order::Go) && navigator.headway.rested > 0.0;
        if has_arrived || leader.end?.distance(self.turns[0].to) > scale {
            return None;
        }
        self.end_finished_turn(crowd)?;
        let (mover, length) = loop {
            let (mover, length) = self.plan_turn(crowd)?;
            if !self.clear_the_way(crowd, &mover)? {
                break (mover, length);
            }
        };
        if self.turns.len() == 1 {
            self.release_the_passed(crowd);
            if self.asides.is_empty() && leader.agent.position.distance(self.set_off_from) > 4.0 * leader.agent.radius {
                return None;
            }
        }
        let everyone: Vec<usize> =
            self.turns.iter().map(|turn| turn.who).chain(self.asides.iter().map(|aside| aside.who)).collect();
        let slowest = everyone
            .iter()
            .filter_map(|&who| crowd.walker(who))
            .map(|walker| slowness(&walker.agent))
            .fold(1.0, f32::max);
        let left = length + self.asides.iter().map(|aside| self.left_to_go(crowd, aside)).sum::<Metres>();
        if left < self.least_left - GAIN * scale {
            (self.least_left, self.since_gain) = (left, 0.0);
        }
        self.since_gain += time / slowest;
        self.age += time / slowest;
        if self.since_gain > PATIENCE || self.age > LONGEST || everyone.iter().any(|who| taken.contains(who)) {
            return None;
        }
        self.give_orders(crowd, &mover, everyone);
        Some(())
    }

    fn turn(&self) -> &Turn {
        &self.turns[self.turns.len() - 1]
    }

    /// One who has been let out stays where he is, and the turn goes back.
    fn end_finished_turn(&mut self, crowd: &Crowd) -> Option<()> {
        let mover = crowd.walker(self.turn().who)?.agent;
        if self.turns.len() > 1 && mover.position.distance(self.turn().to) < mover.radius {
            let Turn { who, to, .. } = self.turns.pop()?;
            let next = self.turn().who;
            self.asides.retain(|aside| aside.who != next);
            self.stand_aside(Aside { who, spot: to, found_at: to });
        }
        Some(())
    }

    /// Brings the mover's way up to date, and returns him with its whole length.
    fn plan_turn(&mut self, crowd: &mut Crowd) -> Option<(Walker, Metres)> {
        let (mover, to) = (crowd.walker(self.turn().who)?, self.turn().to);
        let (fixtures, request) =
            (crowd.as_obstacles(&mover, to, |place| crowd.is_fixture(place)), crowd.request(&mover, to));
        let plan = crowd.planner.plan_round(&crowd.world.obstacles, &fixtures, request);
        let length = polyline_length(&plan.curve);
        self.turns.last_mut()?.way =
            Way::new(mover.agent.position, plan.curve, HORIZON * mover.agent.scale(), mover.agent.radius);
        plan.reaches_goal.then_some((mover, length))
    }

    /// Finds a spot for everyone on the mover's way. True if one was cornered, and now has the turn.
    fn clear_the_way(&mut self, crowd: &mut Crowd, mover: &Walker) -> Option<bool> {
        let (way, room) = (self.turn().way.clone(), IN_THE_WAY * mover.agent.scale());
        let mut blockers = crowd.on_way(mover, &way, room);
        let standing_aside: Vec<usize> =
            self.asides.iter().map(|aside| aside.who).filter(|who| !blockers.contains(who)).collect();
        blockers.extend(standing_aside);
        'blockers: for who in blockers {
            let Some(blocker @ Walker { agent, .. }) = crowd.walker(who) else { continue };
            let spot = self.asides.iter().find(|aside| aside.who == who).map(|aside| aside.spot);
            let is_leaving = !crowd.is_standing(who) && agent.velocity.dot(way.beside(agent.position).heading) > 0.0;
            if spot.map_or(is_leaving, |spot| !way.passes(spot, agent.radius + room / 2.0)) {
                continue;
            }
            // Best is a spot from which he can get home once the leader is: two in a corridor may have to change places.
            let leader = Disc { centre: self.turns[0].to, radius: self.turns[0].way.radius };
            for settled in [Some(leader).filter(|_| self.turns.len() == 1), None] {
                self.shut_off = self.shut_off.or(Some(who).filter(|_| settled.is_none() && self.turns.len() == 1));
                let mut needs =
                    Needs { clear_of: vec![&way], not_past: Some(mover.place), home_past: settled, ..self.needs() };
                // A spot far off the way is half-way round some loop, and changing places here is quicker.
                let is_near = |spot: &Vec2| settled.is_none() || way.beside(*spot).gap < FAR_ASIDE * agent.scale();
                if let Some(spot) = refuge(crowd, &blocker, &needs).filter(is_near) {
                    self.stand_aside(Aside { who, spot, found_at: agent.position });
                    continue 'blockers;
                }
                if self.turns.len() > MOST_LET_OUT || self.turns.iter().any(|turn| turn.who == who) {
                    continue;
                }
                // He must pass the mover, to a place that the mover can come back past.
                let retreat = retreat(crowd, mover, &blocker, self.twist);
                needs.clear_of.push(&retreat);
                if let Some(to) = refuge(crowd, &blocker, &Needs { not_past: None, ..needs }) {
                    self.asides.retain(|aside| aside.who != who);
                    self.turns.push(Turn { who, to, way: retreat });
                    self.least_left = f32::INFINITY;
                    return Some(true);
                }
            }
            return None;
        }
        Some(false)
    }

    fn needs(&self) -> Needs<'_> {
        let let_out = self.turns.iter().skip(1).map(|turn| (turn.who, turn.to));
        Needs {
            clear_of: Vec::new(),
            better_clear_of: self.turns.iter().map(|turn| &turn.way).collect(),
            promised: self.asides.iter().map(|aside| (aside.who, aside.spot)).chain(let_out).collect(),
            not_past: None,
            home_past: None,
            twist: self.twist,
        }
    }

    fn stand_aside(&mut self, aside: Aside) {
        self.asides.retain(|other| other.who != aside.who);
        self.asides.push(aside);
        self.least_left = f32::INFINITY;
    }

    /// Lets go of those who could no longer get in the leader's way by going back.
    fn release_the_passed(&mut self, crowd: &Crowd) {
        let way = &self.turns[0].way;
        self.asides.retain(|aside| {
            crowd.walker(aside.who).is_some_and(|Walker { agent, end, .. }| {
                let mut wanted = [Some(aside.found_at), end].into_iter().flatten();
                let is_in_the_way = wanted.any(|point| way.passes(point, agent.radius * 1.3))
                    || way.passes(agent.position, agent.radius + WAITING_DISTANCE * agent.scale());
                is_in_the_way && way.beside(agent.position).along > 0.0
            })
        });
    }

    fn left_to_go(&self, crowd: &Crowd, aside: &Aside) -> Metres {
        let straight = crowd.body(aside.who).position.distance(aside.spot);
        crowd.navigator(aside.who).map_or(straight, |navigator| navigator.left_to_go().max(straight))
    }

    fn give_orders(&mut self, crowd: &mut Crowd, mover: &Walker, everyone: Vec<usize>) {
        let (way, scale) = (&self.turn().way, mover.agent.scale());
        let must_wait = self.asides.iter().any(|aside| {
            let body = crowd.body(aside.who);
            let is_near =
                |point: Vec2| point.distance(way.start()) < way.radius + body.radius + WAITING_DISTANCE * scale;
            way.passes(body.position, body.radius) && (is_near(body.position) || is_near(aside.spot))
        });
        for &who in &everyone {
            let order = match self.asides.iter().find(|aside| aside.who == who) {
                Some(aside) => Order::StandAt(aside.spot),
                None if who != mover.place || must_wait => Order::Wait,
                None if self.turns.len() == 1 => Order::Go,
                None => Order::StandAt(self.turn().to),
            };
            let Some(walker) = crowd.walker(who) else { continue };
            let is_new = crowd.navigator(who).is_some_and(|navigator| navigator.order() != Some(order));
            let shunned = match order {
                Order::StandAt(spot) if is_new => {
                    crowd.as_obstacles(&walker, spot, |place| crowd.is_fixture(place) || place == mover.place)
                }
                Order::Go if is_new => crowd.as_obstacles(&walker, self.turn().to, |place| crowd.is_fixture(place)),
                _ => Vec::new(),
            };
            crowd.navigator_mut(who).into_iter().for_each(|navigator| navigator.give(order, shunned.clone()));
        }
        for who in std::mem::replace(&mut self.ordered, everyone) {
            if let Some(navigator) = crowd.navigator_mut(who).filter(|_| !self.ordered.contains(&who)) {
                navigator.dismiss();
            }
        }
    }
}
