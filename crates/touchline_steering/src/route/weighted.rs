//! A* over a grid whose cells differ in cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::grid::{Cell, Grid, STEPS};

/// The cells of the cheapest route, from `start` to `goal`. None if either is blocked, or nothing joins them.
///
/// A step costs its length times the mean `cost` of its two cells. A cost below 1 counts as 1.
pub fn cheapest_route(grid: &Grid, start: Cell, goal: Cell, cost: impl Fn(Cell) -> f32) -> Option<Vec<Cell>> {
    if !grid.is_free(start) || !grid.is_free(goal) {
        return None;
    }
    let cells = grid.moves().len();
    let (mut spent, mut came_from, mut is_done) = (vec![f32::INFINITY; cells], vec![None; cells], vec![false; cells]);
    // The bits of a number that is not negative sort as it does.
    let mut open = BinaryHeap::from([Reverse((0, grid.index(start)))]);
    spent[grid.index(start)] = 0.0;
    while let Some(Reverse((_, index))) = open.pop() {
        let here = grid.cell(index);
        if here == goal {
            let back = std::iter::successors(Some(index), |&index| came_from[index]);
            let mut route: Vec<Cell> = back.map(|index| grid.cell(index)).collect();
            route.reverse();
            return Some(route);
        }
        if std::mem::replace(&mut is_done[index], true) {
            continue;
        }
        for (_, &step) in STEPS.iter().enumerate().filter(|(bit, _)| grid.moves()[index] >> bit & 1 == 1) {
            let (next, next_index) = (here + step, grid.index(here + step));
            let total = spent[index] + step.as_vec2().length() * cost(here).max(1.0).midpoint(cost(next).max(1.0));
            if total < spent[next_index] {
                (spent[next_index], came_from[next_index]) = (total, Some(index));
                open.push(Reverse(((total + (goal - next).as_vec2().length()).to_bits(), next_index)));
            }
        }
    }
    None
}
