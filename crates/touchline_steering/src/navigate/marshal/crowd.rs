//! Everybody as the marshal sees them, each by his place among the agents.

use bevy::math::Vec2;

use super::way::Way;
use crate::agent::{Agent, Neighbor, Surroundings};
use crate::geometry::Hull;
use crate::navigate::follow::MARGIN;
use crate::navigate::navigator::Navigator;
use crate::route::{Planner, Request};
use crate::units::{Metres, MetresPerSecond, scale_of};

/// How much of an agent's way is looked at, and how far round him people are heeded.
pub(super) const HORIZON: Metres = 25.0;
/// Slower than this, a body is standing.
const STANDING: MetresPerSecond = 0.6;
/// The most people that one route is planned round.
const MOST_SHUNNED: usize = 64;
/// The gap that a route leaves to them, besides its usual margin.
const BERTH: Metres = 0.12;

pub(super) struct Crowd<'a, 'n> {
    pub world: &'a Surroundings,
    pub planner: &'a mut Planner,
    pub navigators: &'a mut [Option<&'n mut Navigator>],
}

/// An agent who takes the marshal's orders.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walker {
    pub place: usize,
    pub agent: Agent,
    /// Where his own route ends, if he has a goal.
    pub end: Option<Vec2>,
}

impl Crowd<'_, '_> {
    pub fn body(&self, place: usize) -> &Neighbor {
        &self.world.agents()[place]
    }

    pub fn navigator(&self, place: usize) -> Option<&Navigator> {
        self.navigators.get(place)?.as_deref().filter(|navigator| navigator.intent.courteous)
    }

    pub fn navigator_mut(&mut self, place: usize) -> Option<&mut Navigator> {
        self.navigators.get_mut(place)?.as_deref_mut()
    }

    pub fn walker(&self, place: usize) -> Option<Walker> {
        let navigator = self.navigator(place)?;
        let journey = navigator.journey.filter(|journey| journey.smoother.is_some())?;
        let Neighbor { position, velocity, .. } = *self.world.agents().get(place)?;
        let end = journey.goal.map(|_| navigator.headway.end);
        Some(Walker { place, agent: Agent { position, velocity, ..journey.agent }, end })
    }

    pub fn is_standing(&self, place: usize) -> bool {
        self.body(place).velocity.length() < STANDING * scale_of(self.body(place).radius)
    }

    /// Whether he stands, and will not move for anyone.
    pub fn is_fixture(&self, place: usize) -> bool {
        self.is_standing(place) && self.navigator(place).is_none()
    }

    /// Everyone else within the horizon, in order of place.
    pub fn around(&self, walker: &Walker) -> Vec<usize> {
        let mut found = Vec::new();
        let reach = HORIZON * walker.agent.scale() + self.world.largest_radius;
        self.world.around(walker.agent.position, reach, Some(walker.place), |place, _| found.push(place));
        found.sort_unstable();
        found
    }

    /// The nearest of those round him who are `chosen`, as obstacles. One who is on his goal is left out.
    pub fn as_obstacles(&self, walker: &Walker, goal: Vec2, chosen: impl Fn(usize) -> bool) -> Vec<Hull> {
        let berth = BERTH * walker.agent.scale();
        let is_on_goal =
            |body: &Neighbor| body.position.distance(goal) < body.radius + walker.agent.radius + 2.0 * berth;
        let mut bodies: Vec<&Neighbor> =
            self.around(walker).into_iter().filter(|&place| chosen(place)).map(|place| self.body(place)).collect();
        bodies.retain(|body| !is_on_goal(body));
        bodies.sort_by_key(|body| body.position.distance(walker.agent.position).to_bits());
        bodies.iter().take(MOST_SHUNNED).map(|body| Hull::new([body.position; 4], body.radius + berth)).collect()
    }

    pub fn request(&self, walker: &Walker, to: Vec2) -> Request {
        let smoother =
            self.navigator(walker.place).and_then(|navigator| navigator.journey?.smoother).unwrap_or_default();
        let margin = MARGIN * walker.agent.scale();
        Request { smoother, margin, ..Request::new(walker.agent.position, to, walker.agent.radius) }
    }

    /// The length of his shortest way round `others`, if there is one.
    pub fn length_round(&mut self, walker: &Walker, to: Vec2, others: &[Hull]) -> Option<Metres> {
        let request = self.request(walker, to);
        let route = self.planner.shortest(&self.world.obstacles, others, request);
        // Hemmed in, he has no place to start from but beyond those who hem him in.
        let is_free = |hull: &Hull| {
            route.points.windows(2).all(|leg| hull.distance_to_segment(leg[0], leg[1]).0 > request.radius * 0.7)
        };
        (route.reaches_goal && others.iter().all(is_free)).then_some(route.cost)
    }

    /// The way that he is following to his own goal.
    pub fn own_way(&self, walker: &Walker) -> Way {
        let navigator = self.navigator(walker.place);
        let curve = navigator.and_then(|navigator| navigator.follower.ahead()).unwrap_or_default();
        let line = curve.iter().skip(1).copied().chain(walker.end);
        Way::new(walker.agent.position, line, HORIZON * walker.agent.scale(), walker.agent.radius)
    }

    /// Those whose bodies are on `way`, the first met first. The one he is chasing does not count, nor do those
    /// round his goal whom he could settle beside.
    pub fn on_way(&self, walker: &Walker, way: &Way, room: Metres) -> Vec<usize> {
        let is_chasing = self.navigator(walker.place).is_some_and(|navigator| navigator.intent.chasing);
        let is_quarry =
            |body: &Neighbor| is_chasing && walker.end.is_some_and(|end| end.distance(body.position) < body.radius);
        let is_company = |place: usize, body: &Neighbor| {
            let spot = self.navigator(place).and_then(|other| other.intent.spot.filter(|_| other.intent.resting));
            let (reach, radius) = (body.radius + walker.agent.radius, walker.agent.radius);
            let beside_him = body.position.move_towards(way.start(), reach);
            spot.zip(walker.end).is_some_and(|(spot, end)| {
                spot.distance(end) < reach && self.world.obstacles.is_clear(beside_him, end, radius * 0.8)
            })
        };
        let (mut found, (middle, reach)) = (Vec::new(), way.surround());
        let reach = reach + way.radius + room + self.world.largest_radius;
        self.world.around(middle, reach, Some(walker.place), |place, body| {
            found.extend(
                (way.passes(body.position, body.radius + room) && !is_quarry(body) && !is_company(place, body))
                    .then_some(place),
            );
        });
        found.sort_by_cached_key(|&place| (way.beside(self.body(place).position).along.to_bits(), place));
        found
    }
}
