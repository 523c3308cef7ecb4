//! Times written as a clock shows them.

const DAY: f64 = 86_400.0;

/// The seconds in `12:34.5`, `00:12:34,5`, pandas' `0 days 00:12:34.5`, or `2024-05-01T15:12:34.5Z`.
pub(super) fn seconds(text: &str) -> Option<f64> {
    let (days, clock) = match text.split_once(" day") {
        Some((days, rest)) => (days.parse::<i32>().ok()?.into(), rest.trim_start_matches(['s', ',', ' ', '+'])),
        None => match text.split_once(['T', ' ']) {
            Some((date, clock)) => (day_number(date)?, clock.split(['Z', '+', '-', ' ']).next()?),
            None => (0.0, text),
        },
    };
    let mut total = 0.0;
    for part in clock.split(':') {
        let number: f64 = part.parse().or_else(|_| part.replace(',', ".").parse()).ok()?;
        total = total * 60.0 + Some(number).filter(|number| (0.0..1e6).contains(number) && !part.starts_with('-'))?;
    }
    (1..=2).contains(&clock.matches(':').count()).then_some(days * DAY + total)
}

/// Days since a fixed one, of a date written year first.
fn day_number(date: &str) -> Option<f64> {
    let mut parts = date.split('-').map(|part| part.parse::<u16>().ok().map(i64::from));
    let (year, month, day) = (parts.next()??, parts.next()??, parts.next()??);
    // Counting from March puts the leap day last.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    (year > 1000).then_some((days - 730_000) as f64)
}

#[cfg(test)]
mod tests {
    use super::seconds;

    #[test]
    fn clocks_are_read_in_each_usual_form_and_across_midnight() {
        for text in ["12:34.5", "00:12:34,5", "0 days 00:12:34.500000"] {
            assert_eq!(seconds(text), Some(754.5), "{text}");
        }
        assert_eq!(seconds("-1 days +23:59:59.5"), Some(-0.5));
        assert_eq!(seconds("2024-03-01T00:00:01Z").unwrap() - seconds("2024-02-29 23:59:59+01:00").unwrap(), 2.0);
        assert_eq!(["12", "1:2:3:4", "noon", "-0:01", "01/02/2024 10:00:00"].map(seconds), [None; 5]);
    }
}
