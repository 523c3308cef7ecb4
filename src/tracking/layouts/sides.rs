//! The two teams that a table's rows name.

use touchline_notation::{FileError, composed};

use crate::tracking::table::Table;

/// Each way in which a team's cell has been written, and the team that it means.
#[derive(Default)]
pub(super) struct Sides(Vec<(String, String)>);

impl Sides {
    pub fn has(&self, cell: &str) -> bool {
        self.0.iter().any(|(written, _)| written == cell)
    }

    /// The team in this column of the present row, in lower case. A third is a mistake.
    pub fn read(&mut self, table: &Table, column: usize) -> Result<&str, FileError> {
        let empty = || table.error(column, "this cell is empty; it needs `ball` or a team's name");
        let cell = table.name(column)?.ok_or_else(empty)?;
        if let Some(place) = self.0.iter().position(|(written, _)| written == cell) {
            return Ok(&self.0[place].1);
        }
        let side = composed(cell).to_lowercase();
        let mut others: Vec<&String> = self.0.iter().map(|(_, own)| own).filter(|own| **own != side).collect();
        others.sort();
        others.dedup();
        if others.len() == 2 {
            let message = format!("expected `ball` or one of two teams, but after {others:?} comes {side:?}");
            return Err(table.error(column, message));
        }
        self.0.push((cell.to_owned(), side));
        Ok(&self.0[self.0.len() - 1].1)
    }
}
