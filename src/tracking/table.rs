//! CSV as spreadsheets save it: any common separator, decimal commas, stray blanks, empty rows and title lines.

use csv::{ReaderBuilder, StringRecord};
use touchline_notation::FileError;

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 20;

/// The names by which a header row is told from a title.
pub(super) const HEADERS: [&str; 12] =
    ["frame", "t", "team", "id", "x", "y", "period", "time [s]", "ball", "tick", "time", "name"];

pub(super) struct Table<'a> {
    pub label: &'a str,
    /// In lower case.
    pub columns: Vec<String>,
    /// The rows above the header, in lower case.
    pub titles: Vec<String>,
    header_line: usize,
    reader: csv::Reader<&'a [u8]>,
    row: StringRecord,
    text: &'a str,
}

impl<'a> Table<'a> {
    /// Takes as the header the early row, under any separator, that names the most of `expected`; at least two.
    pub fn open(label: &'a str, text: &'a str, expected: &[&str]) -> Option<Self> {
        let reader = |separator| {
            ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
        };
        let tidy = |cell: &str| cell.trim().trim_matches('"').to_lowercase();
        let mut best = (1, 0, 0);
        for separator in SEPARATORS {
            for (index, row) in reader(separator).into_records().map_while(Result::ok).take(MOST_TITLE_ROWS).enumerate()
            {
                let known =
                    expected.iter().filter(|&&name| row.iter().take(200).any(|cell| tidy(cell) == name)).count();
                if known > best.0 {
                    best = (known, separator, index);
                }
            }
        }
        let (_, separator, index) = Some(best).filter(|best| best.0 > 1)?;
        let mut table = Self {
            label,
            columns: Vec::new(),
            titles: Vec::new(),
            header_line: 0,
            reader: reader(separator),
            row: StringRecord::new(),
            text,
        };
        for _ in 0..=index {
            table.titles.push(table.columns.join(","));
            table.reader.read_record(&mut table.row).ok()?;
            table.columns = table.row.iter().map(tidy).collect();
        }
        table.header_line = table.line();
        Some(table)
    }

    /// The place of the column with any of these names, the first being the usual one.
    pub fn column(&self, names: &[&str]) -> Result<usize, FileError> {
        let mut found = names
            .iter()
            .map(|name| (0..self.columns.len()).filter(|&index| self.columns[index] == *name).collect::<Vec<_>>())
            .filter(|places| !places.is_empty());
        match found.next().as_deref() {
            Some(&[only]) => Ok(only),
            Some(_) => Err(self.header_error(format!("the header has two `{}` columns; keep one", names[0]))),
            None => Err(self.header_error(format!(
                "the header has no `{}` column; it has {}",
                names[0],
                self.columns.iter().take(12).cloned().collect::<Vec<_>>().join(", ")
            ))),
        }
    }

    pub fn header_error(&self, message: impl Into<String>) -> FileError {
        FileError::new(self.label, message).at(self.header_line, 1)
    }

    /// Moves to the next row that has anything in it.
    pub fn advance(&mut self) -> Result<bool, FileError> {
        while self.reader.read_record(&mut self.row).map_err(|error| FileError::new(self.label, error.to_string()))? {
            if self.row.iter().any(|cell| !cell.trim().is_empty()) {
                // More cells than columns means that one has been split, and the rest have shifted.
                return match (self.columns.len()..self.row.len()).find(|&column| !self.row[column].trim().is_empty()) {
                    Some(extra) => Err(self.error(
                        extra,
                        "this row has more cells than the header; decimal commas need semicolons between the cells",
                    )),
                    None => Ok(true),
                };
            }
        }
        Ok(false)
    }

    pub fn text(&self, column: usize) -> Result<&str, FileError> {
        self.row
            .get(column)
            .map(|cell| cell.trim().trim_matches('"'))
            .ok_or_else(|| self.error(column, "the row ends before this column; is the file cut short?"))
    }

    /// None for an empty cell, or one that says there is no value.
    pub fn optional_number(&self, column: usize, largest: f64) -> Result<Option<f64>, FileError> {
        let cell = self.text(column)?;
        if ["", "nan", "na", "n/a", "#n/a", "null", "none", "-"].iter().any(|absent| cell.eq_ignore_ascii_case(absent))
        {
            return Ok(None);
        }
        let shown = || cell.chars().take(40).collect::<String>();
        match cell.parse::<f64>().or_else(|_| cell.replace(',', ".").replace('−', "-").parse()) {
            Ok(number) if number.abs() <= largest => Ok(Some(number)),
            Ok(_) => Err(self.error(column, format!("{} is outside the limit of ±{largest}", shown()))),
            Err(_) => Err(self.error(
                column,
                format!("`{}` is not a number; write it with no unit and no thousands separator", shown()),
            )),
        }
    }

    pub fn number(&self, column: usize, largest: f64) -> Result<f64, FileError> {
        self.optional_number(column, largest)?.ok_or_else(|| self.error(column, "this cell needs a number"))
    }

    pub fn whole_number(&self, column: usize) -> Result<i64, FileError> {
        let number = self.number(column, 1e12)?;
        if number.fract() == 0.0 {
            Ok(number as i64)
        } else {
            Err(self.error(column, format!("{number} is not a whole number; write it with no thousands separator")))
        }
    }

    /// An error in the present row. Its column counts cells, as a spreadsheet does.
    pub fn error(&self, column: usize, message: impl Into<String>) -> FileError {
        let field = self
            .columns
            .iter()
            .take(column + 1)
            .rev()
            .find(|name| !name.is_empty())
            .filter(|_| column < self.columns.len());
        FileError::new(self.label, message).at(self.line(), column + 1).in_field(field.cloned().unwrap_or_default())
    }

    /// The reader places a row at the end of the one before, ahead of any blank lines.
    fn line(&self) -> usize {
        let blank = |at: u64| self.text.bytes().skip(at as usize).take_while(|&byte| byte == b'\n').count();
        self.row.position().map_or(1, |position| position.line() as usize + blank(position.byte()))
    }
}
