//! A* and its three simpler relatives, resumable so that a long search can be spread over ticks.

use std::collections::VecDeque;

use super::grid::{Cell, Grid, STEPS};

/// Whole-number step costs. Their ratio is √2 to four parts in ten million, and sums never round.
const STRAIGHT: u32 = 985;
const DIAGONAL: u32 = 1393;
/// Waiting cells differ in estimate by at most two diagonal steps, so this many buckets hold each value apart.
const BUCKETS: usize = 4096;
const UNSEEN: u32 = u32::MAX;
/// Marks an expanded cell in its trail byte, beside the step that reached it.
const EXPANDED: u8 = 0x80;

/// The order in which a [`Search`] takes cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Cost so far plus the open-ground distance left. Shortest.
    #[default]
    AStar,
    /// Cost so far. Shortest, but explores in every direction.
    Dijkstra,
    /// Fewest steps, counting a diagonal as one.
    BreadthFirst,
    /// The newest cell first. Finds a route, seldom a good one.
    DepthFirst,
}

/// Where a [`Search`] stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The budget ran out first.
    Searching,
    /// The goal was reached.
    Found,
    /// Every reachable cell was tried.
    #[default]
    Unreachable,
}

/// One search, and memory that the next one reuses.
#[derive(Clone, Debug, Default)]
pub struct Search {
    algorithm: Algorithm,
    start: Cell,
    goal: Cell,
    progress: Progress,
    cost: Vec<u32>,
    trail: Vec<u8>,
    /// Every cell given a cost, so that starting again clears only those.
    touched: Vec<u32>,
    expanded: usize,
    by_estimate: Buckets,
    by_age: VecDeque<Packed>,
}

/// A cell as row and column in one word.
type Packed = u32;

fn pack(cell: Cell) -> Packed {
    (cell.y as u32) << 16 | cell.x as u32
}

fn unpack(cell: Packed) -> Cell {
    Cell::new((cell & 0xffff) as i32, (cell >> 16) as i32)
}

impl Search {
    /// Begins a search. Pass the same `grid` to the other methods until the next start.
    pub fn start(&mut self, grid: &Grid, algorithm: Algorithm, start: Cell, goal: Cell) {
        if self.touched.len() > self.cost.len() / 16 {
            self.cost.fill(UNSEEN);
            self.trail.fill(0);
        } else {
            self.touched
                .iter()
                .for_each(|&index| (self.cost[index as usize], self.trail[index as usize]) = (UNSEEN, 0));
        }
        self.touched.clear();
        self.cost.resize(grid.moves().len(), UNSEEN);
        self.trail.resize(grid.moves().len(), 0);
        self.by_age.clear();
        self.by_estimate.clear();
        (self.algorithm, self.start, self.goal, self.expanded) = (algorithm, start, goal, 0);
        self.progress = if grid.is_free(start) { Progress::Searching } else { Progress::Unreachable };
        if self.progress == Progress::Searching {
            self.cost[grid.index(start)] = 0;
            self.touched.push(grid.index(start) as u32);
            self.by_age.push_back(pack(start));
            self.by_estimate.lowest =
                if algorithm == Algorithm::AStar { octile(goal - start) as usize % BUCKETS } else { 0 };
            self.by_estimate.push(self.by_estimate.lowest as u32, pack(start));
        }
    }

    /// Expands at most `budget` cells, and takes what it used off the budget.
    pub fn advance(&mut self, grid: &Grid, budget: &mut usize) -> Progress {
        if self.progress == Progress::Searching {
            let before = *budget;
            self.progress = match self.algorithm {
                Algorithm::AStar => self.expand::<true, true>(grid, budget),
                Algorithm::Dijkstra => self.expand::<true, false>(grid, budget),
                Algorithm::BreadthFirst | Algorithm::DepthFirst => self.expand::<false, false>(grid, budget),
            };
            self.expanded += before - *budget;
        }
        self.progress
    }

    /// Searches to the end. The route runs from `start` to `goal`, both included.
    pub fn run(&mut self, grid: &Grid, algorithm: Algorithm, start: Cell, goal: Cell) -> Option<Vec<Cell>> {
        self.start(grid, algorithm, start, goal);
        (self.advance(grid, &mut { usize::MAX }) == Progress::Found).then(|| self.route(grid))
    }

    /// The route to the goal or, while that is not found, to the explored cell nearest to it.
    pub fn route(&self, grid: &Grid) -> Vec<Cell> {
        let end = match self.progress {
            Progress::Found => Some(self.goal),
            _ => self.explored(grid).min_by_key(|cell| cell.as_i64vec2().distance_squared(self.goal.as_i64vec2())),
        };
        let back =
            |&cell: &Cell| (cell != self.start).then(|| cell - STEPS[usize::from(self.trail[grid.index(cell)] & 7)]);
        let mut route: Vec<Cell> = std::iter::successors(end, back).collect();
        route.reverse();
        route
    }

    /// The cells expanded so far.
    pub fn explored<'a>(&'a self, grid: &'a Grid) -> impl Iterator<Item = Cell> + 'a {
        let expanded = self.touched.iter().filter(|&&index| self.trail[index as usize] & EXPANDED != 0);
        expanded.map(|&index| grid.cell(index as usize))
    }

    /// How many cells have been expanded.
    pub fn expanded(&self) -> usize {
        self.expanded
    }

    fn expand<const BY_COST: bool, const GUIDED: bool>(&mut self, grid: &Grid, budget: &mut usize) -> Progress {
        let Self { cost, trail, touched, by_estimate, by_age, .. } = self;
        let (cost, trail, moves, goal) = (&mut cost[..], &mut trail[..], grid.moves(), self.goal);
        let offsets = STEPS.map(|step| (step.y * grid.size().x + step.x) as isize);
        while *budget > 0 {
            let next = match self.algorithm {
                _ if BY_COST => by_estimate.pop(),
                Algorithm::DepthFirst => by_age.pop_back(),
                _ => by_age.pop_front(),
            };
            let Some(cell) = next.map(unpack) else { return Progress::Unreachable };
            let index = grid.index(cell);
            let came_by = trail[index];
            if came_by & EXPANDED != 0 {
                continue;
            }
            trail[index] |= EXPANDED;
            *budget -= 1;
            if cell == goal {
                return Progress::Found;
            }
            let so_far = cost[index];
            let mut steps = moves[index];
            if BY_COST && so_far > 0 {
                steps &= worth_trying(came_by, moves[index.wrapping_add_signed(-offsets[usize::from(came_by & 7)])]);
            }
            while steps != 0 {
                let step = steps.trailing_zeros() as usize & 7;
                steps &= steps - 1;
                let neighbour = index.wrapping_add_signed(offsets[step]);
                let through_here = so_far.saturating_add(if step < 4 { STRAIGHT } else { DIAGONAL });
                let known = cost[neighbour];
                if if BY_COST { through_here < known } else { known == UNSEEN } {
                    if known == UNSEEN {
                        touched.push(neighbour as u32);
                    }
                    (cost[neighbour], trail[neighbour]) = (through_here, step as u8);
                    let reached = cell + STEPS[step];
                    if BY_COST {
                        let left = if GUIDED { octile(goal - reached) } else { 0 };
                        by_estimate.push(through_here.wrapping_add(left), pack(reached));
                    } else {
                        by_age.push_back(pack(reached));
                    }
                }
            }
        }
        Progress::Searching
    }
}

/// The steps out of a cell that can improve on what its parent already offered the same neighbours.
/// The parent reached, at less cost, every cell that it can step to itself.
#[inline]
fn worth_trying(came_by: u8, parent_moves: u8) -> u8 {
    const TABLE: [[u8; 256]; 8] = {
        let mut table = [[0xff; 256]; 8];
        let mut case = 0;
        while case < 8 * 256 * 64 {
            let (came_by, moves, step, direct) = (case >> 14, case >> 6 & 255, case >> 3 & 7, case & 7);
            let (x, y) = (STEPS[came_by].x + STEPS[step].x, STEPS[came_by].y + STEPS[step].y);
            if (x == 0 && y == 0) || (moves >> direct & 1 == 1 && x == STEPS[direct].x && y == STEPS[direct].y) {
                table[came_by][moves] &= !(1 << step);
            }
            case += 1;
        }
        table
    };
    static WORTH_TRYING: [[u8; 256]; 8] = TABLE;
    WORTH_TRYING[usize::from(came_by & 7)][usize::from(parent_moves)]
}

/// The cost of `offset` over open ground.
#[inline]
fn octile(offset: Cell) -> u32 {
    let (x, y) = (offset.x.unsigned_abs(), offset.y.unsigned_abs());
    STRAIGHT.wrapping_mul(x.max(y)).wrapping_add((DIAGONAL - STRAIGHT).wrapping_mul(x.min(y)))
}

/// The length of a route in cell sides, a diagonal counting √2.
pub fn route_length(route: &[Cell]) -> f64 {
    route.windows(2).map(|step| (step[1] - step[0]).as_dvec2().length()).sum()
}

/// A priority queue with a ring of stacks, one for each estimate. Ties go to the newest, which is nearest the goal.
#[derive(Clone, Debug)]
struct Buckets {
    /// The place in `entries` of each stack's top, or 0 for none.
    tops: Box<[u32; BUCKETS]>,
    /// A cell and the entry beneath it. Entry 0 is unused.
    entries: Vec<(Packed, u32)>,
    occupied: [u64; BUCKETS / 64],
    lowest: usize,
    waiting: usize,
}

impl Default for Buckets {
    fn default() -> Self {
        Self { tops: Box::new([0; BUCKETS]), entries: Vec::new(), occupied: [0; BUCKETS / 64], lowest: 0, waiting: 0 }
    }
}

impl Buckets {
    fn clear(&mut self) {
        self.tops.fill(0);
        self.occupied.fill(0);
        self.entries.clear();
        self.entries.push((0, 0));
        self.waiting = 0;
    }

    #[inline]
    fn push(&mut self, estimate: u32, cell: Packed) {
        let bucket = estimate as usize % BUCKETS;
        self.entries.push((cell, self.tops[bucket]));
        self.tops[bucket] = self.entries.len() as u32 - 1;
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
        self.waiting += 1;
    }

    #[inline]
    fn pop(&mut self) -> Option<Packed> {
        self.waiting = self.waiting.checked_sub(1)?;
        let mut word = self.lowest % BUCKETS / 64;
        let mut bits = self.occupied[word] & (u64::MAX << (self.lowest % 64));
        while bits == 0 {
            word = (word + 1) % (BUCKETS / 64);
            bits = self.occupied[word];
        }
        let bucket = (word * 64 + bits.trailing_zeros() as usize) % BUCKETS;
        let (cell, beneath) = self.entries[self.tops[bucket] as usize];
        self.tops[bucket] = beneath;
        self.occupied[word] &= !(u64::from(beneath == 0) << (bucket % 64));
        self.lowest = bucket;
        Some(cell)
    }
}
