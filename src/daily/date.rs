//! A day of the Gregorian calendar.

use std::time::SystemTime;

const SECONDS_A_DAY: u64 = 86_400;
const FIRST_YEAR: u32 = 1970;

/// In days from the first of 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Date(pub u32);

impl Date {
    /// At Greenwich, so that everyone has the same drill at the same moment.
    pub fn today() -> Self {
        Self(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| (since.as_secs() / SECONDS_A_DAY) as u32))
    }

    /// The title of its drill, by which results are kept.
    pub fn title(self) -> String {
        format!("Daily drill {self}")
    }
}

/// Every month from the first on, as its year, its number and its days.
fn months() -> impl Iterator<Item = (u32, u32, u32)> {
    (FIRST_YEAR..=9999).flat_map(|year| {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let lengths = [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        (1..).zip(lengths).map(move |(month, days)| (year, month, days))
    })
}

impl std::fmt::Display for Date {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut left = self.0;
        for (year, month, days) in months() {
            if left < days {
                return write!(f, "{year}-{month:02}-{:02}", left + 1);
            }
            left -= days;
        }
        write!(f, "day-{}", self.0)
    }
}

impl std::str::FromStr for Date {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const ADVICE: &str = "write a real date from 1970 on, as in 2027-03-31";
        let numbers: Vec<u32> = text.split('-').map(str::parse).collect::<Result<_, _>>().map_err(|_| ADVICE)?;
        let [year, month, day] = numbers[..] else { return Err(ADVICE) };
        let mut before = 0;
        for (own_year, own_month, days) in months() {
            if (own_year, own_month) == (year, month) && (1..=days).contains(&day) {
                return Ok(Self(before + day - 1));
            }
            before += days;
        }
        Err(ADVICE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_agree_with_unix_time_and_with_leap_years() {
        // 1,000,000,000 s fell on the second, and 2^31 s falls on the third.
        for (text, days) in [("1970-01-01", 0), ("2001-09-09", 11_574), ("2038-01-19", 24_855)] {
            assert_eq!((text.parse(), Date(days).to_string().as_str()), (Ok(Date(days)), text));
        }
        assert!("2000-02-29".parse::<Date>().is_ok());
        for wrong in ["2100-02-29", "2027-13-01", "2027-04-31", "1969-12-31", "2027-04", "today"] {
            assert!(wrong.parse::<Date>().is_err(), "{wrong}");
        }
    }
}
