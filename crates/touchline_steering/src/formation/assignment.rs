//! Pairing members with slots at the least total cost, by the Hungarian method.

/// The slot that each member takes, so that the sum of `cost(member, slot)` is least.
///
/// If there are too few slots, those who would cost most get none. The work grows with the cube of the count.
pub fn assign(members: usize, slots: usize, cost: impl Fn(usize, usize) -> f32) -> Vec<Option<usize>> {
    // A cost that is no number would leave the search with nothing to choose.
    let finite = |cost: f32| f64::from(if cost.is_finite() { cost } else { f32::MAX });
    if members > slots {
        return takers(slots, members, |slot, member| finite(cost(member, slot)));
    }
    let mut taken = vec![None; members];
    for (slot, member) in takers(members, slots, |member, slot| finite(cost(member, slot))).into_iter().enumerate() {
        member.into_iter().for_each(|member| taken[member] = Some(slot));
    }
    taken
}

/// The row that has each column. There must be no more rows than columns.
///
/// Rows join one at a time, each by the cheapest chain of swaps that ends in a free column. The prices keep every
/// reduced cost at zero or more, so that the chain can be found as Dijkstra finds a route.
fn takers(rows: usize, columns: usize, cost: impl Fn(usize, usize) -> f64) -> Vec<Option<usize>> {
    // One more column than there are holds the row that is joining.
    let doorway = columns;
    let mut taker: Vec<Option<usize>> = vec![None; columns + 1];
    let (mut row_price, mut column_price) = (vec![0.0; rows], vec![0.0; columns + 1]);
    for newcomer in 0..rows {
        taker[doorway] = Some(newcomer);
        let (mut slack, mut came_from) = (vec![f64::INFINITY; columns], vec![doorway; columns]);
        let (mut is_in_chain, mut column) = (vec![false; columns + 1], doorway);
        while let Some(row) = taker[column] {
            is_in_chain[column] = true;
            let (mut least, mut next) = (f64::INFINITY, doorway);
            for other in (0..columns).filter(|&other| !is_in_chain[other]) {
                let reduced = cost(row, other) - row_price[row] - column_price[other];
                if reduced < slack[other] {
                    (slack[other], came_from[other]) = (reduced, column);
                }
                if slack[other] < least {
                    (least, next) = (slack[other], other);
                }
            }
            for other in 0..=columns {
                match taker[other].filter(|_| is_in_chain[other]) {
                    Some(row) => {
                        row_price[row] += least;
                        column_price[other] -= least;
                    }
                    None => slack[other] -= least,
                }
            }
            column = next;
        }
        while column != doorway {
            taker[column] = taker[came_from[column]];
            column = came_from[column];
        }
    }
    taker.truncate(columns);
    taker
}
