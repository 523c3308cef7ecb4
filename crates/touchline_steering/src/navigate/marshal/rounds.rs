//! The marshal's rounds: whom to help, with what, and when to tell him that nothing will.

use bevy::platform::collections::HashSet;

use super::crowd::{Crowd, Walker};
use super::detour::{go_round, try_another_door};
use super::passage::{IN_THE_WAY, Passage};
use crate::agent::Surroundings;
use crate::navigate::headway::Headway;
use crate::navigate::navigator::{Impasse, Navigator, TROUBLE};
use crate::route::Planner;
use crate::units::{Metres, Seconds};

/// Each agent in trouble is looked at on one round in this many, and a round looks at only so many
/// agents and knots.
const ROUNDS_BETWEEN_LOOKS: usize = 5;
const MOST_LOOKS: usize = 40;
const MOST_UNTIED: usize = 8;
/// A knot in which nobody has made headway for this long is stuck.
const STUCK: Seconds = 2.0;
/// So is one who is held up after being moved off his goal this often.
const FEW_EVICTIONS: u32 = 2;
/// Bodies with less than this between them are in one knot.
const KNOT_GAP: Metres = 1.2;
/// He gives up after this many setbacks, or evictions from his goal, or this long with no headway in a moving crowd.
const MOST_SETBACKS: u32 = 7;
const MOST_EVICTIONS: u32 = 15;
const LONGEST_STALL: Seconds = 60.0;
/// He puts up with this many times as much if anyone near has made real headway within this time.
const QUEUE_FORBEARANCE: u32 = 6;
const QUEUE_TIME: Seconds = 15.0;
/// Without getting nearer, he tries so many ways round those who will not move, and takes back giving up so often.
const MOST_DETOURS: u32 = 5;
const MOST_RETRIES: u32 = 2;
/// A way round those who are standing is worth this much more for each setback.
const WORTH_OF_A_SETBACK: Metres = 8.0;
/// Of a stuck knot, so many are weighed as the one to let through.
const MOST_WEIGHED: usize = 12;

#[derive(Debug, Default)]
pub(crate) struct Marshal {
    /// The oldest first.
    passages: Vec<Passage>,
    rounds: usize,
}

impl Marshal {
    /// The time between rounds.
    pub const INTERVAL: Seconds = 0.2;

    pub fn is_busy(&self) -> bool {
        !self.passages.is_empty()
    }

    /// `navigators` has one entry for each of the world's agents, and `time` has gone by since the last round.
    pub fn do_round(
        &mut self,
        world: &Surroundings,
        planner: &mut Planner,
        navigators: &mut [Option<&mut Navigator>],
        time: Seconds,
    ) {
        let crowd = &mut Crowd { world, planner, navigators };
        self.rounds += 1;
        let is_in_trouble = |place: &usize| {
            crowd.navigator(*place).is_some_and(|navigator| navigator.intent.in_trouble && navigator.order().is_none())
        };
        let troubled: Vec<Walker> =
            (0..crowd.navigators.len()).filter(is_in_trouble).filter_map(|place| crowd.walker(place)).collect();
        let stride = ROUNDS_BETWEEN_LOOKS.max(troubled.len().div_ceil(MOST_LOOKS));
        for walker in troubled.iter().filter(|walker| (walker.place + self.rounds).is_multiple_of(stride)) {
            look_at(crowd, walker);
        }
        let (mut seen, mut untied) = (HashSet::new(), 0);
        // Each round starts elsewhere, so that a knot that he had no time for gets its turn.
        let (last, first) = troubled.split_at(self.rounds * MOST_UNTIED % troubled.len().max(1));
        for walker in first.iter().chain(last) {
            if untied < MOST_UNTIED && is_stuck(crowd, walker.place) && !seen.contains(&walker.place) {
                let knot = knot_round(crowd, walker.place, &mut seen);
                if !knot.iter().filter_map(|&place| crowd.navigator(place)).any(is_moving) {
                    self.untie(crowd, &knot);
                    untied += 1;
                }
            }
        }
        let (mut taken, mut next_leaders) = (Vec::new(), Vec::new());
        self.passages.retain_mut(|passage| {
            let goes_on = passage.review(crowd, &taken, time).is_some();
            for &who in passage.ordered() {
                if goes_on {
                    taken.push(who);
                } else if let Some(navigator) = crowd.navigator_mut(who).filter(|_| !taken.contains(&who)) {
                    navigator.dismiss();
                }
            }
            next_leaders.extend(passage.shut_off.filter(|_| !goes_on));
            goes_on
        });
        for place in next_leaders {
            if let Some(walker) = crowd.walker(place).filter(|walker| headway(crowd, walker).setbacks < MOST_SETBACKS) {
                self.let_through(crowd, &walker);
            }
        }
    }

    /// Helps one of a knot.
    fn untie(&mut self, crowd: &mut Crowd, knot: &[usize]) {
        let mut stuck: Vec<Walker> =
            knot.iter().filter(|&&place| is_stuck(crowd, place)).filter_map(|&place| crowd.walker(place)).collect();
        stuck.sort_by_key(|walker| (headway(crowd, walker).setbacks, (walker.place + self.rounds * 7) % knot.len()));
        stuck.truncate(MOST_WEIGHED);
        let ease = |walker: &&Walker| headway(crowd, walker).setbacks as usize * 2 + blockers(crowd, walker);
        let Some(&walker) = stuck.iter().min_by_key(ease) else { return };
        let setbacks = headway(crowd, &walker).setbacks;
        if setbacks >= MOST_SETBACKS && setbacks >= MOST_SETBACKS * forbearance(crowd, &walker) {
            return give_up(crowd, &walker);
        }
        let worth = WORTH_OF_A_SETBACK * walker.agent.scale() * (setbacks.min(MOST_SETBACKS).pow(2) + 1) as f32;
        let has_a_way_round =
            setbacks.is_multiple_of(2) && go_round(crowd, &walker, worth, |crowd, place| crowd.is_standing(place));
        if has_a_way_round {
            count_setback(crowd, &walker);
        } else {
            self.let_through(crowd, &walker);
        }
    }

    fn let_through(&mut self, crowd: &mut Crowd, walker: &Walker) {
        self.passages
            .extend(walker.end.map(|end| Passage::begin(walker, end, crowd.own_way(walker), self.rounds as f32)));
        count_setback(crowd, walker);
    }
}

fn count_setback(crowd: &mut Crowd, walker: &Walker) {
    if let Some(navigator) = crowd.navigator_mut(walker.place) {
        navigator.headway.setbacks += 1;
        navigator.headway.set_out_afresh();
    }
}

fn headway(crowd: &Crowd, walker: &Walker) -> Headway {
    crowd.navigator(walker.place).map(|navigator| navigator.headway).unwrap_or_default()
}

/// Whether he is making headway, or being helped to.
fn is_moving(navigator: &Navigator) -> bool {
    let has_goal = navigator.intent.spot.is_some();
    navigator.order().is_some() || (has_goal && navigator.headway.since_gain < STUCK && !navigator.intent.resting)
}

fn is_stuck(crowd: &Crowd, place: usize) -> bool {
    crowd.navigator(place).filter(|navigator| navigator.impasse.is_none()).is_some_and(
        |Navigator { headway, .. }| {
            // Two who keep pushing each other off their goals are never held up for long.
            headway.stalled > if headway.evictions >= FEW_EVICTIONS { TROUBLE } else { STUCK }
        },
    )
}

fn blockers(crowd: &Crowd, walker: &Walker) -> usize {
    crowd.on_way(walker, &crowd.own_way(walker), IN_THE_WAY * walker.agent.scale()).len()
}

/// What can be done for one agent alone.
fn look_at(crowd: &mut Crowd, walker: &Walker) {
    let headway = headway(crowd, walker);
    if let Some(impasse) = crowd.navigator(walker.place).and_then(|navigator| navigator.impasse) {
        return reconsider(crowd, walker, impasse);
    }
    let is_hopeless =
        |times: u32| headway.evictions >= MOST_EVICTIONS * times || headway.stalled > LONGEST_STALL * times as f32;
    if is_hopeless(1) && is_hopeless(forbearance(crowd, walker)) {
        return give_up(crowd, walker);
    }
    let way = crowd.own_way(walker);
    let meets_a_fixture = crowd.on_way(walker, &way, 0.0).into_iter().any(|place| crowd.is_fixture(place));
    let may_go_round = meets_a_fixture && headway.detours < MOST_DETOURS;
    if may_go_round && go_round(crowd, walker, f32::INFINITY, |crowd, place| crowd.is_fixture(place)) {
        crowd.navigator_mut(walker.place).into_iter().for_each(|navigator| navigator.headway.detours += 1);
    } else if headway.crawling > TROUBLE {
        try_another_door(crowd, walker, &way);
    }
}

/// How many times the usual trouble he puts up with. While others round him are getting through, it is only a queue.
fn forbearance(crowd: &Crowd, walker: &Walker) -> u32 {
    let is_getting_on = |other: &Navigator| other.headway.since_best.is_some_and(|since| since < QUEUE_TIME);
    if crowd.around(walker).into_iter().filter_map(|place| crowd.navigator(place)).any(is_getting_on) {
        QUEUE_FORBEARANCE
    } else {
        1
    }
}

fn give_up(crowd: &mut Crowd, walker: &Walker) {
    let (blockers, obstacles) = (blockers(crowd, walker), crowd.world.obstacles.identity());
    // With nobody in his way and still on the move, he is only being pulled about by another behaviour.
    let is_held = blockers > 0 || crowd.is_standing(walker.place);
    let Some(navigator) = crowd.navigator_mut(walker.place) else { return };
    let goal = navigator.journey.and_then(|journey| journey.goal).filter(|_| is_held);
    navigator.impasse = goal.map(|goal| Impasse { goal, at: walker.agent.position, blockers, obstacles });
    (navigator.headway.setbacks, navigator.headway.evictions) = (0, 0);
    navigator.headway.set_out_afresh();
}

/// One who has given up sets off again if things have changed for the better.
fn reconsider(crowd: &mut Crowd, walker: &Walker, impasse: Impasse) {
    let (blockers, may_retry) = (blockers(crowd, walker), headway(crowd, walker).retries < MOST_RETRIES);
    let has_been_moved = impasse.at.distance(walker.agent.position) > 2.0 * walker.agent.radius;
    let is_better = impasse.obstacles != crowd.world.obstacles.identity()
        || (blockers == 0 && (impasse.blockers > 0 || has_been_moved))
        || (may_retry && blockers < impasse.blockers)
        || (may_retry
            && is_goal_free(crowd, walker)
            && go_round(crowd, walker, LONGEST_STALL * walker.agent.max_speed, |_, _| true));
    if let Some(navigator) = crowd.navigator_mut(walker.place).filter(|_| is_better) {
        (navigator.impasse, navigator.headway.setbacks) = (None, MOST_SETBACKS - 3);
        navigator.headway.retries += 1;
    }
}

fn is_goal_free(crowd: &Crowd, walker: &Walker) -> bool {
    let is_on_it = |place: usize| {
        walker.end.is_some_and(|end| {
            crowd.body(place).position.distance(end) < crowd.body(place).radius + walker.agent.radius
        })
    };
    !crowd.around(walker).into_iter().any(is_on_it)
}

/// Everyone who is linked to `first` by a chain of close neighbours.
fn knot_round(crowd: &Crowd, first: usize, seen: &mut HashSet<usize>) -> Vec<usize> {
    let (mut knot, mut next) = (vec![first], 0);
    seen.insert(first);
    while let Some(walker) = knot.get(next).map(|&place| crowd.walker(place)) {
        next += 1;
        let Some(Walker { agent, .. }) = walker else { continue };
        let reach = agent.radius + KNOT_GAP * agent.scale();
        crowd.world.around(agent.position, reach + crowd.world.largest_radius, None, |place, other| {
            if other.position.distance(agent.position) < reach + other.radius && seen.insert(place) {
                knot.push(place);
            }
        });
    }
    knot
}
