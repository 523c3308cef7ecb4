//! Hunting in a pack: each chaser keeps off the lines that his team-mates are taking.

use bevy::math::{Rect, Vec2};

use super::aim::with_target;
use super::context::Context;
use super::memory::Approach;
use super::navigate::{Stages, run_stages};
use super::pursue::{predict, pursue};
use crate::agent::{Mark, Neighbor, Steering, Target};
use crate::influence::{Falloff, InfluenceMap};
use crate::navigate::{Bounds, KeepClear};
use crate::route::{Smoother, Track};
use crate::settings::tunable;
use crate::units::{Fraction, Metres, Seconds};

const TIME_BETWEEN_PLANS: f64 = 0.25;
const EASING_TIME: Seconds = 0.15;
/// Along the longer side of his map.
const CELLS: f32 = 36.0;
const MOST_MATES: usize = 8;
/// Of the influence radius: how far along his route he looks, and how near he must be to go straight in.
const LOOK_AHEAD: Fraction = 0.6;
/// A cell with less is not worth drawing.
const FAINT: f32 = 0.03;

tunable! {
    /// Chases by the route that is cheapest on a map of the runs of those team-mates who are nearer the target.
    pub struct Flank {
        /// Whom to catch.
        target: Target = Target::Ball,
        /// How far a team-mate's run is felt on each side.
        influence_radius: Metres = 7.0,
        /// How it weakens over that.
        falloff: Falloff = Falloff::Linear,
        /// How many times the map is blurred.
        blur: usize = 1,
        /// The extra cost of a metre right on such a run. With none, all take the shortest way.
        aversion: f32 = 8.0,
        /// The farthest ahead to look for where the target is going.
        max_prediction: Seconds = 0.7,
    }
}

/// Evaluates [`Flank`].
pub fn flank(settings: &Flank, context: &mut Context) -> Steering {
    with_target(context, &settings.target, |context, quarry| {
        let (agent, ahead) = (context.agent, settings.influence_radius * LOOK_AHEAD);
        let is_in_reach = agent.position.distance(quarry.position) < ahead;
        if is_in_reach && context.world.obstacles.is_clear(agent.position, quarry.position, agent.radius) {
            return pursue(&agent, &quarry, settings.max_prediction, context.dt);
        }
        let mut approach = match context.memory.approach(context.node).take() {
            Some(kept) if context.clock() < kept.made_at + TIME_BETWEEN_PLANS => kept,
            old => Box::new(Approach { offset: old.and_then(|old| old.offset), ..settings.plan(&quarry, context) }),
        };
        let on_route = |route: &Track| route.point_at(route.progress(agent.position, 0.0, 2.0 * ahead) + ahead);
        let wanted = approach.route.as_ref().map_or(quarry.position, on_route) - agent.position;
        // Each new plan is a little different, and his whole force would go on following the jumps.
        let eased = approach.offset.map_or(wanted, |last| last.lerp(wanted, (context.dt / EASING_TIME).min(1.0)));
        let aim = agent.position + *approach.offset.insert(eased);
        explain(&approach, context);
        *context.memory.approach(context.node) = Some(approach);
        let clear = KeepClear::default();
        let stages = Stages {
            smoother: Some(Smoother::default()),
            bounds: Bounds { obstacles: Some(&clear), accepts_contact: true, ..Bounds::default() },
            run_off: agent.max_speed * agent.max_speed / agent.max_acceleration(),
            ..Stages::default()
        };
        run_stages(Some(aim), &stages, context)
    })
}

impl Flank {
    fn plan(&self, quarry: &Neighbor, context: &Context) -> Approach {
        let (agent, meeting) = (context.agent, predict(&context.agent, quarry, self.max_prediction));
        let between = Rect::from_corners(agent.position, meeting);
        let roomy = between.inflate(2.0 * self.influence_radius);
        let area = context.world.bounds.map_or(roomy, |bounds| roomy.intersect(bounds.union(between)));
        let mut map = InfluenceMap::new(area, area.size().max_element() / CELLS);
        let (mates, made_at) = (mates_ahead(quarry, context), context.clock());
        if mates.is_empty() && context.world.obstacles.is_clear(agent.position, meeting, agent.radius) {
            return Approach { map, route: Some(Track::new(vec![agent.position, meeting])), made_at, offset: None };
        }
        for mate in mates {
            map.add_line(mate, meeting, 1.0, self.influence_radius, self.falloff);
        }
        map.blur(self.blur);
        let route = map.route(agent.position, meeting, self.aversion, &context.world.obstacles, agent.radius);
        Approach { map, route: route.map(rounded).map(Track::new), made_at, offset: None }
    }
}

/// With the steps from cell to cell evened out, or he would weave. What follows it keeps him off any corner that this cuts.
fn rounded(mut points: Vec<Vec2>) -> Vec<Vec2> {
    const PASSES: usize = 6;
    for _ in 0..PASSES {
        for index in 1..points.len() - 1 {
            points[index] = points[index].midpoint(points[index - 1].midpoint(points[index + 1]));
        }
    }
    points
}

/// Where the team-mates are who have the better claim to the direct line: the nearer, or of equals the earlier.
fn mates_ahead(quarry: &Neighbor, context: &Context) -> Vec<Vec2> {
    let Some((me, own)) = context.me.and_then(|me| Some((me, context.world.agents().get(me)?))) else {
        return Vec::new();
    };
    let claim = |place: usize, body: &Neighbor| (body.position.distance(quarry.position).to_bits(), place);
    let mut mates = Vec::new();
    let reach = own.position.distance(quarry.position) + own.radius;
    context.world.around(quarry.position, reach, Some(me), |place, other| {
        let is_mate = other.team == own.team && !other.is_neutral && other.position != quarry.position;
        if is_mate && claim(place, other) < claim(me, own) {
            mates.push((claim(place, other), other.position));
        }
    });
    mates.sort_by_key(|(claim, _)| *claim);
    mates.into_iter().take(MOST_MATES).map(|(_, position)| position).collect()
}

fn explain(approach: &Approach, context: &mut Context) {
    let Some(explanation) = &mut context.explanation else { return };
    let felt = approach.map.cells().filter(|(_, value)| *value > FAINT);
    explanation.marks.extend(felt.map(|(centre, value)| Mark::Influence(centre, approach.map.cell_size(), value)));
    explanation.marks.extend(approach.route.iter().map(|route| Mark::Path(route.points().to_vec())));
}
