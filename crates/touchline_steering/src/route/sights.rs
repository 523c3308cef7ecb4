//! A* over a visibility graph that is made only as far as the search needs it.
//!
//! It begins with one line, from start to goal. A line that is blocked gives way to the lines round either side of
//! what blocked it, and a bend that would leave the route slack is cut out. So nothing is laid beforehand, whatever
//! the body's size, and obstacles that no line meets cost nothing.
//!
//! Among many small pieces, as in a curved wall, blocked lines suggest others faster than they are tested. Such a search
//! is given up for a plain one that tries every line, whose cost is at most the square of the corners.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f32::consts::PI;
use std::ops::Range;

use bevy::math::Vec2;
use bevy::platform::collections::{HashMap, HashSet};

use super::bend::Bend;
use super::pivot::Pivot;
use super::terrain::{Strictness, Terrain};
use super::waymark::{Corner, Waymark, every_corner, gates, gates_for_all};
use crate::geometry::Stretch;
use crate::units::{Metres, Radians};

/// The fewest steps for which suggestions are followed. It is about a millisecond.
const LEAST_PATIENCE: usize = 30_000;
/// About what a step of the search costs, in lines tested.
const STEPS_A_LINE: usize = 8;

/// A line from a bend to a waymark, which is tested only when its turn comes.
#[derive(Clone, Copy, Debug)]
struct Sight {
    from: usize,
    to: Waymark,
    turn: Radians,
    line: Stretch,
    cost: Metres,
    verdict: Option<Verdict>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Verdict {
    Clear,
    Blocked,
}

/// What is known of a waymark. Both are the heads of linked lists.
#[derive(Clone, Copy, Debug, Default)]
struct Known {
    latest_bend: Option<u32>,
    latest_lead: Option<u32>,
}

/// A waymark worth making for from another, because the line to it was blocked there.
#[derive(Clone, Copy, Debug)]
struct Lead {
    to: Waymark,
    earlier: Option<u32>,
}

/// One search, and memory that the next reuses.
#[derive(Debug, Default)]
pub(super) struct Sights {
    goal: Vec2,
    bends: Vec<Bend>,
    sights: Vec<Sight>,
    /// The bits of each untested sight's estimate, and its place.
    waiting: BinaryHeap<Reverse<(u32, u32)>>,
    tried: HashSet<(u32, Waymark)>,
    known: HashMap<Waymark, Known>,
    leads: Vec<Lead>,
    gates: Vec<Vec2>,
    gates_by_area: HashMap<usize, Range<u32>>,
    /// The steps that following suggestions may still take.
    patience: usize,
    /// In a plain search, every waymark there is.
    everywhere: Vec<Waymark>,
}

pub(super) enum Outcome {
    /// The last bend is the goal.
    Found,
    /// The work allowed is done.
    Paused,
    /// Following suggestions has taken longer than a plain search would.
    Swamped,
    /// No line is left, or none that could be cheap enough.
    Exhausted,
}

impl Sights {
    /// Both ends must be places where the body can stand.
    pub fn start(&mut self, terrain: &Terrain, from: Vec2, to: Vec2) {
        self.clear(from, to);
        self.patience = LEAST_PATIENCE.max(terrain.count().saturating_pow(2));
        self.aim(terrain, 0, Waymark::Goal);
    }

    /// Starts a search in which each bend tries every waymark.
    pub fn start_plainly(&mut self, terrain: &Terrain, from: Vec2, to: Vec2) {
        self.clear(from, to);
        self.patience = usize::MAX;
        self.gates = gates_for_all(terrain);
        let gates = (0..self.gates.len() as u32).map(Waymark::Gate);
        self.everywhere.extend(every_corner(terrain).map(Waymark::Corner).chain(gates).chain([Waymark::Goal]));
        self.aim_everywhere(terrain, 0);
    }

    fn clear(&mut self, from: Vec2, to: Vec2) {
        self.everywhere.clear();
        self.bends.clear();
        self.sights.clear();
        self.waiting.clear();
        self.tried.clear();
        self.known.clear();
        self.leads.clear();
        self.gates.clear();
        self.gates_by_area.clear();
        self.goal = to;
        self.bends.push(Bend {
            mark: Waymark::Start,
            pivot: Pivot::point(from),
            heading: Vec2::X,
            cost: 0.0,
            before: 0,
            turn_before: 0.0,
            is_hemmed_in: false,
            rival: None,
        });
    }

    /// Tests lines, cheapest first, until `work` reaches `most_work` or their estimates pass `most_cost`.
    pub fn advance(&mut self, terrain: &Terrain, most_cost: Metres, work: &mut usize, most_work: usize) -> Outcome {
        while *work < most_work {
            if self.patience == 0 {
                *work += LEAST_PATIENCE / STEPS_A_LINE;
                return Outcome::Swamped;
            }
            let Some(Reverse((estimate, place))) = self.waiting.pop() else { return Outcome::Exhausted };
            if f32::from_bits(estimate) > most_cost {
                return Outcome::Exhausted;
            }
            let (place, sight) = (place as usize, self.sights[place as usize]);
            if self.is_outdone(terrain, &sight) {
                continue;
            }
            *work += 1;
            if sight.verdict.is_none() && !self.test(terrain, place) {
                continue;
            }
            self.arrive(terrain, &sight);
            *work += self.everywhere.len() / STEPS_A_LINE;
            if sight.to == Waymark::Goal {
                return Outcome::Found;
            }
        }
        Outcome::Paused
    }

    /// The bends from the start to the one reached that is nearest the goal.
    pub fn best_route(&self) -> Vec<Bend> {
        let short_by = |bend: &&Bend| bend.pivot.touch(bend.heading).distance(self.goal).to_bits();
        let last = self.bends.last().filter(|last| last.mark == Waymark::Goal);
        let before = |bend: &Bend| (bend.mark != Waymark::Start).then(|| self.bends[bend.before]);
        let end = last.or_else(|| self.bends.iter().min_by_key(short_by));
        let mut route: Vec<Bend> = std::iter::successors(end.copied(), before).collect();
        route.reverse();
        route
    }

    /// The lines tested so far, and whether each was clear.
    pub fn tested(&self) -> impl Iterator<Item = (Stretch, bool)> + '_ {
        self.sights.iter().filter_map(|sight| Some((sight.line, sight.verdict? == Verdict::Clear)))
    }

    #[inline]
    fn pivot(&self, terrain: &Terrain, mark: Waymark) -> Pivot {
        match mark {
            Waymark::Corner(corner) => corner.pivot(terrain),
            Waymark::Gate(gate) => Pivot::point(self.gates[gate as usize]),
            Waymark::Start | Waymark::Goal => Pivot::point(self.goal),
        }
    }

    /// Counts steps of following suggestions. False once there have been too many.
    #[inline]
    fn spend(&mut self, steps: usize) -> bool {
        self.patience = self.patience.saturating_sub(steps);
        self.patience > 0
    }

    /// Queues every line by which a taut route could leave a bend.
    fn aim_everywhere(&mut self, terrain: &Terrain, from: usize) {
        let (bend, gap) = (self.bends[from], terrain.gap(Strictness::Run));
        // Only a disc can be gone round by more than half a turn.
        let is_round = !matches!(bend.mark, Waymark::Corner(corner) if corner.hull(terrain).corners().len() > 1);
        for place in 0..self.everywhere.len() {
            let to = self.everywhere[place];
            let line = bend.line_to(terrain, &self.pivot(terrain, to)).filter(|_| to != bend.mark);
            // Along a curved wall nearly every line starts or ends inside the next piece, which is quick to see.
            let is_free = |point: Vec2| terrain.is_clear(point, point, gap);
            let Some(line) = line.filter(|line| is_free(line.from) && is_free(line.end())) else { continue };
            let turn = if bend.pivot.radius == 0.0 { 0.0 } else { bend.pivot.turn(bend.heading, line.direction) };
            if is_round || turn <= PI {
                self.queue(from, to, turn, line);
            }
        }
    }

    /// Queues the line from a bend to `to`, or from wherever else a taut route would leave for it.
    fn aim(&mut self, terrain: &Terrain, mut from: usize, to: Waymark) {
        let target = self.pivot(terrain, to);
        while self.spend(1) && self.bends[from].mark != to && self.tried.insert((from as u32, to)) {
            let bend = self.bends[from];
            let Some(line) = bend.line_to(terrain, &target) else {
                // A corner buried in this one: the side that leaves it may still come out.
                if let Waymark::Corner(buried) = to {
                    self.aim(terrain, from, Waymark::Corner(buried.next(terrain)));
                }
                return;
            };
            let Waymark::Corner(corner) = bend.mark else { return self.queue(from, to, 0.0, line) };
            let turn = bend.pivot.turn(bend.heading, line.direction);
            let is_slack = turn > PI;
            if !is_slack || self.needs_corner(terrain, &bend, corner, &target) {
                self.go_round(terrain, from, corner, to, (turn, line));
            }
            if !is_slack {
                return;
            }
            from = bend.before;
        }
    }

    /// Whether the line to `target` from the bend before would still meet the obstacle that `corner` is on.
    fn needs_corner(&self, terrain: &Terrain, bend: &Bend, corner: Corner, target: &Pivot) -> bool {
        let shortcut = self.bends[bend.before].pivot.tangent_to(target);
        shortcut.is_none_or(|line| corner.hull(terrain).blocks(&line, terrain.gap(Strictness::Run)).is_some())
    }

    /// Leaves the corner for `to`, unless the obstacle's next side comes first.
    fn go_round(
        &mut self,
        terrain: &Terrain,
        from: usize,
        corner: Corner,
        to: Waymark,
        (turn, line): (Radians, Stretch),
    ) {
        let (bend, next) = (&self.bends[from], Waymark::Corner(corner.next(terrain)));
        let cuts_side = corner.onward(terrain).perp_dot(line.direction) * bend.pivot.radius > 0.0;
        if next != to && next != bend.mark && turn > 0.0 && (cuts_side || turn > PI) {
            self.detour(terrain, from, next, to);
        } else {
            self.queue(from, to, turn, line);
        }
    }

    fn queue(&mut self, from: usize, to: Waymark, turn: Radians, line: Stretch) {
        let bend = &self.bends[from];
        let cost = bend.cost + bend.pivot.radius.abs() * turn + line.length;
        self.sights.push(Sight { from, to, turn, line, cost, verdict: None });
        self.wait(self.sights.len() - 1);
    }

    fn wait(&mut self, place: usize) {
        let sight = &self.sights[place];
        let estimate = sight.cost + sight.line.end().distance(self.goal);
        if estimate.is_finite() {
            self.waiting.push(Reverse((estimate.to_bits(), place as u32)));
        }
    }

    /// Makes for `to` by way of `via`: from this bend, and from every arrival at `via`.
    fn detour(&mut self, terrain: &Terrain, from: usize, via: Waymark, to: Waymark) {
        if !self.spend(1) {
            return;
        }
        let known = self.known.entry(via).or_default();
        let leads = std::iter::successors(known.latest_lead, |&lead| self.leads[lead as usize].earlier);
        let mut leads = leads.enumerate().map(|(count, lead)| {
            self.patience = self.patience.saturating_sub(usize::from(count % 4 == 3));
            lead
        });
        if to != Waymark::Goal && to != via && !leads.any(|lead| self.leads[lead as usize].to == to) {
            self.leads.push(Lead { to, earlier: known.latest_lead });
            known.latest_lead = Some(self.leads.len() as u32 - 1);
            let mut arrival = known.latest_bend;
            while let Some(bend) = arrival {
                self.aim(terrain, bend as usize, to);
                arrival = self.bends[bend as usize].rival;
            }
        }
        self.aim(terrain, from, via);
    }

    /// Whether an earlier arrival could get to the end of `sight` for no more.
    fn is_outdone(&self, terrain: &Terrain, sight: &Sight) -> bool {
        let latest = self.known.get(&sight.to).and_then(|known| known.latest_bend);
        std::iter::successors(latest, |&bend| self.bends[bend as usize].rival).any(|rival| {
            let (rival, heading) = (&self.bends[rival as usize], sight.line.direction);
            let forward = rival.pivot.turn(rival.heading, heading);
            let (start, turn) = if forward <= PI { (rival.heading, forward) } else { (heading, 2.0 * PI - forward) };
            // One who is farther round has no need to come back: he would go straight on from the bend before.
            let arc = if forward <= PI { rival.pivot.radius.abs() * turn } else { 0.0 };
            rival.cost + arc <= sight.cost + terrain.error && rival.arc_blocker(terrain, start, turn).is_none()
        })
    }

    /// Tests a sight, and queues whatever it suggests. True if it can be taken now, at the cost that it was queued at.
    fn test(&mut self, terrain: &Terrain, place: usize) -> bool {
        let Sight { from, to, turn, line, .. } = self.sights[place];
        let bend = self.bends[from];
        let arrival = bend.pivot.touch(bend.heading);
        let on_arc = bend.arc_blocker(terrain, bend.heading, turn).map(|blocker| (blocker, arrival));
        let on_line = || terrain.blocker(&line, terrain.gap(Strictness::Run)).map(|blocker| (blocker, line.from));
        if let Some((blocker, eye)) = on_arc.or_else(on_line) {
            self.sights[place].verdict = Some(Verdict::Blocked);
            if self.everywhere.is_empty() {
                self.go_either_side(terrain, from, to, blocker, eye);
            }
            return false;
        }
        self.sights[place].verdict = Some(Verdict::Clear);
        let mut tolls = 0.0;
        for (number, area) in terrain.obstacles.areas().iter().enumerate() {
            let toll = area.toll(arrival, line.from) + area.toll(line.from, line.end());
            if toll > 0.0 && self.everywhere.is_empty() {
                let round_it = self.gates_by_area.entry(number).or_insert_with(|| {
                    let first = self.gates.len() as u32;
                    self.gates.extend(gates(&area.hull, terrain));
                    first..self.gates.len() as u32
                });
                // Every gate is tried from here, so the way to one gate need not be tried through the others.
                let is_own_gate = matches!(to, Waymark::Gate(gate) if round_it.contains(&gate));
                for gate in round_it.clone() {
                    if is_own_gate {
                        self.aim(terrain, from, Waymark::Gate(gate));
                    } else {
                        self.detour(terrain, from, Waymark::Gate(gate), to);
                    }
                }
            }
            tolls += toll;
        }
        self.spend(terrain.obstacles.areas().len() / 2);
        if tolls > 0.0 {
            self.sights[place].cost += tolls;
            self.wait(place);
        }
        tolls == 0.0
    }

    fn go_either_side(&mut self, terrain: &Terrain, from: usize, to: Waymark, blocker: usize, eye: Vec2) {
        // With this blocker in the way `to` may never be reached, and where it led must not be lost.
        let first_lead = self.known.get(&to).and_then(|known| known.latest_lead);
        for on_left in [true, false] {
            let mut via = Corner::outermost(terrain, blocker, on_left, eye);
            if Waymark::Corner(via) == to {
                via = via.previous(terrain);
            } else if Waymark::Corner(via) == self.bends[from].mark {
                via = via.next(terrain);
            }
            let (via, mut lead) = (Waymark::Corner(via), first_lead);
            self.detour(terrain, from, via, to);
            while let Some(Lead { to, earlier }) = lead.map(|lead| self.leads[lead as usize]) {
                self.detour(terrain, from, via, to);
                lead = earlier;
            }
        }
    }

    fn arrive(&mut self, terrain: &Terrain, sight: &Sight) {
        let (place, pivot) = (self.bends.len(), self.pivot(terrain, sight.to));
        let known = self.known.entry(sight.to).or_default();
        let (rival, mut lead) = (known.latest_bend.replace(place as u32), known.latest_lead);
        let mut is_hemmed_in = false;
        if let Waymark::Corner(corner) = sight.to {
            let reach = pivot.radius.abs() + terrain.gap(Strictness::Run);
            terrain.near(pivot.centre, pivot.centre, reach, |other| is_hemmed_in |= other != corner.obstacle as usize);
        }
        self.bends.push(Bend {
            mark: sight.to,
            pivot,
            heading: sight.line.direction,
            cost: sight.cost,
            before: sight.from,
            turn_before: sight.turn,
            is_hemmed_in,
            rival,
        });
        if !self.everywhere.is_empty() {
            return self.aim_everywhere(terrain, place);
        }
        self.aim(terrain, place, Waymark::Goal);
        while let Some(Lead { to, earlier }) = lead.map(|lead| self.leads[lead as usize]) {
            self.aim(terrain, place, to);
            lead = earlier;
        }
    }
}
