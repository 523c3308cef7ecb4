//! CSV as spreadsheets save it: any common separator, decimal commas, stray blanks, empty rows and title lines.

use csv::{ReaderBuilder, StringRecord};
use touchline_notation::FileError;

use super::sightings::{Cell, READING_SHARE};
use super::timestamp;
use crate::meter::Meter;

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down a header is looked for, in rows and in bytes.
const MOST_TITLE_ROWS: usize = 20;
const MOST_TITLE_BYTES: usize = 1 << 20;
const LATEST_TIME: f64 = 1e19;
const ABSENT: [&str; 9] = ["", "nan", "na", "n/a", "#n/a", "<na>", "null", "none", "-"];

pub(super) struct Table<'a> {
    pub label: &'a str,
    /// As written, but trimmed.
    pub headings: Vec<String>,
    /// In lower case.
    pub columns: Vec<String>,
    /// The rows above the header, in lower case.
    pub titles: Vec<String>,
    header_line: usize,
    reader: csv::Reader<&'a [u8]>,
    row: StringRecord,
    text: &'a str,
    expected: Vec<&'static str>,
    meter: Meter,
}

/// A heading's letters and digits, and the unit after them: `Time [ms]` and `time_ms` are both `time` in `ms`.
pub(super) fn key_and_unit(heading: &str) -> (String, String) {
    let heading = heading.to_lowercase();
    let is_unit = |(_, unit): &(&str, &str)| {
        ["s", "sec", "seconds", "ms", "us", "ns", "m", "cm", "mm", "yd", "yards", "ft", "feet", "metres", "meters"]
            .contains(unit)
    };
    let split = heading.split_once(['[', '(']).or(heading.rsplit_once(['_', ' ']).filter(is_unit));
    let (name, unit) = split.unwrap_or((&heading, ""));
    let letters = |text: &str| text.chars().filter(|letter| letter.is_alphanumeric()).collect();
    (letters(name), letters(unit))
}

impl<'a> Table<'a> {
    /// Takes as the header the early row, under any separator, that has the most `expected` keys; at least two.
    pub fn open(label: &'a str, text: &'a str, expected: &[&'static str], meter: &Meter) -> Option<Self> {
        let reader = |separator: u8, bytes: &'a [u8]| {
            ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(bytes)
        };
        let top = &text.as_bytes()[..text.len().min(MOST_TITLE_BYTES)];
        let (mut most_known, mut header) = (1, None);
        for separator in SEPARATORS {
            let rows = reader(separator, top).into_records().map_while(Result::ok).take(MOST_TITLE_ROWS);
            for (index, row) in rows.enumerate() {
                let keys: Vec<String> = row.iter().take(200).map(|cell| key_and_unit(cell).0).collect();
                let known = expected.iter().filter(|name| keys.iter().any(|key| key == *name)).count();
                if known > most_known {
                    (most_known, header) = (known, Some((separator, index)));
                }
            }
        }
        let (separator, index) = header?;
        let mut table = Self {
            label,
            headings: Vec::new(),
            columns: Vec::new(),
            titles: Vec::new(),
            header_line: 0,
            reader: reader(separator, text.as_bytes()),
            row: StringRecord::new(),
            text,
            expected: expected.to_vec(),
            meter: meter.clone(),
        };
        for _ in 0..=index {
            table.titles.push(table.columns.join(","));
            table.reader.read_record(&mut table.row).ok()?;
            table.headings = table.row.iter().map(|cell| cell.trim().trim_matches('"').to_owned()).collect();
            table.columns = table.headings.iter().map(|heading| heading.to_lowercase()).collect();
        }
        table.header_line = table.line();
        Some(table)
    }

    /// The same table from its start, to look ahead in.
    pub fn again(&self) -> Option<Self> {
        Self::open(self.label, self.text, &self.expected, &Meter::default())
    }

    /// The place of the column with the earliest of these keys, if there is one.
    pub fn find(&self, keys: &[&str]) -> Result<Option<usize>, FileError> {
        let own: Vec<String> = self.columns.iter().map(|heading| key_and_unit(heading).0).collect();
        for key in keys {
            let mut places = (0..own.len()).filter(|&place| own[place] == *key);
            match (places.next(), places.next()) {
                (Some(only), None) => return Ok(Some(only)),
                (Some(_), Some(_)) => {
                    return Err(self.header_error(format!("the header has two `{key}` columns; keep one")));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    pub fn has(&self, keys: &[&str]) -> bool {
        self.find(keys) != Ok(None)
    }

    /// The same of a column that must be there. The first key is its usual name.
    pub fn column(&self, keys: &[&str]) -> Result<usize, FileError> {
        self.find(keys)?.ok_or_else(|| {
            let present = self.columns[..self.columns.len().min(12)].join(", ");
            self.header_error(format!("the header has no `{}` column; it has {present}", keys[0]))
        })
    }

    pub fn unit_of(&self, column: usize) -> String {
        key_and_unit(&self.columns[column]).1
    }

    pub fn cell(&self, column: usize) -> Cell {
        Cell { column: column + 1, field: self.columns[column].clone() }
    }

    pub fn header_error(&self, message: impl Into<String>) -> FileError {
        FileError::new(self.label, message).at(self.header_line, 1)
    }

    /// Moves to the next row that has anything in it.
    pub fn advance(&mut self) -> Result<bool, FileError> {
        while self.reader.read_record(&mut self.row).map_err(|error| FileError::new(self.label, error.to_string()))? {
            self.meter.set(READING_SHARE * self.reader.position().byte() as f32 / self.text.len() as f32);
            // Files that have been joined end to end repeat their header.
            let is_header = self.row.iter().zip(&self.headings).all(|(cell, heading)| cell == heading);
            if !is_header && self.row.iter().any(|cell| !cell.trim().is_empty()) {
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
        if let Some(number) = cell.parse::<f64>().ok().filter(|number| number.abs() <= largest) {
            return Ok(Some(number));
        }
        if is_absent(cell) {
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

    /// A cell that names something. A column of whole numbers with a gap in it gets saved as 12.0, 13.0.
    pub fn name(&self, column: usize) -> Result<Option<&str>, FileError> {
        let cell = self.text(column)?;
        let is_whole =
            |(whole, rest): &(&str, &str)| whole.parse::<i64>().is_ok() && rest.bytes().all(|digit| digit == b'0');
        Ok((!is_absent(cell)).then(|| cell.rsplit_once(['.', ',']).filter(is_whole).map_or(cell, |(whole, _)| whole)))
    }

    /// The same of a column that the file may not have.
    pub fn name_in(&self, column: Option<usize>) -> Result<Option<&str>, FileError> {
        column.map_or(Ok(None), |column| self.name(column))
    }

    pub fn is_clock(&self, column: usize) -> bool {
        self.row.get(column).is_some_and(|cell| cell.contains(':'))
    }

    /// A number in the file's own unit, or the seconds on a clock.
    pub fn time(&self, column: usize) -> Result<f64, FileError> {
        if !self.is_clock(column) {
            return self.number(column, LATEST_TIME);
        }
        let cell = self.text(column)?;
        timestamp::seconds(cell)
            .ok_or_else(|| self.error(column, format!("`{cell:.40}` is not a time such as 12.5 or 00:00:12.5")))
    }

    pub fn whole_number(&self, column: usize) -> Result<i64, FileError> {
        let number = self.number(column, 1e15)?;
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
    pub fn line(&self) -> usize {
        let blank = |at: u64| self.text.bytes().skip(at as usize).take_while(|&byte| byte == b'\n').count();
        self.row.position().map_or(1, |position| position.line() as usize + blank(position.byte()))
    }
}

fn is_absent(cell: &str) -> bool {
    cell.len() <= 4 && ABSENT.iter().any(|absent| cell.eq_ignore_ascii_case(absent))
}
