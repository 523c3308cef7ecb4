//! From a file's frames and times to one rising line of seconds, with the periods laid end to end.

use std::ops::Range;

use touchline_notation::FileError;

use super::reading::{Reading, TimeUnit};
use super::refusal::{Lack, Refusal};
use super::sightings::{Frame, Sightings, Stamp};

/// Frames farther apart than this have a gap between them, whatever the rate.
const LONGEST_STEP: f64 = 2.0;
/// A few dropped frames are no gap.
const SHORTEST_GAP: f64 = 0.25;
/// A clock that goes back by more than this has been restarted.
const RESTART: f64 = 10.0;
const LONGEST_PLAY: f64 = 86_400.0;
pub(super) const REMEDY: &str = "say what the times are with --time-unit, or give --frame-rate";

pub(super) struct Clock {
    /// Of each frame, from 0.
    pub times: Vec<f64>,
    /// For each frame, whether it does not follow on from the one before.
    pub cuts: Vec<bool>,
    pub periods: Vec<Spell>,
    /// The usual time between frames.
    pub step: f64,
    /// Whether the unit of time was guessed from steps so long that they could be something else.
    pub is_doubtful: bool,
}

/// One period's frames.
#[derive(Clone, Debug)]
pub(super) struct Spell {
    pub number: u32,
    pub frames: Range<usize>,
    /// What the file's own clock reads at the first of them.
    pub begins_at: f64,
}

impl Clock {
    /// Puts the frames in order, and notes what was assumed.
    pub fn of(sightings: &mut Sightings, given: &Reading) -> Result<Self, Refusal> {
        sightings.frames.retain(|frame| !frame.sightings.is_empty());
        let order = |frame: &Frame| (frame.stamp.period, frame.stamp.number, frame.stamp.time);
        sightings
            .frames
            .sort_by(|one, other| order(one).partial_cmp(&order(other)).unwrap_or(std::cmp::Ordering::Equal));
        let stamps: Vec<Stamp> = sightings.frames.iter().map(|frame| frame.stamp).collect();
        if stamps.is_empty() {
            return Err(FileError::new(&sightings.label, "has a header but no positions").into());
        }
        let own = OwnTimes::of(&stamps, sightings, given)?;
        let in_period = |index: &usize| stamps[*index].period == stamps[index - 1].period;
        let steps = (1..stamps.len()).filter(in_period).map(|index| own.seconds[index] - own.seconds[index - 1]);
        let step = median(steps.filter(|step| *step > 0.0).collect()).unwrap_or(0.04);
        let mut clock =
            Self { times: Vec::new(), cuts: Vec::new(), periods: Vec::new(), step, is_doubtful: own.is_doubtful };
        clock.lay_out(&stamps, &own.seconds, sightings)?;

        let rate = (100.0 / step).round() / 100.0;
        sightings.notes.push(format!("{rate} frames a second, {}.", own.source));
        if step > 0.5 {
            sightings.notes.push(format!("Frames are {step:.1} s apart, so distances and speeds come out too low."));
        }
        if clock.times.last().is_some_and(|&last| last > LONGEST_PLAY) {
            return Err(Refusal::doubt(&sightings.label, "read so, it would last more than a day".to_owned(), REMEDY));
        }
        if clock.times.windows(2).any(|pair| pair[1] - pair[0] < 1e-4 || pair[1] as f32 <= pair[0] as f32) {
            return Err(Refusal::doubt(
                &sightings.label,
                "has frames too close together to tell apart".to_owned(),
                REMEDY,
            ));
        }
        Ok(clock)
    }

    fn lay_out(&mut self, stamps: &[Stamp], seconds: &[f64], sightings: &Sightings) -> Result<(), FileError> {
        let longest = (3.0 * self.step).clamp(SHORTEST_GAP, LONGEST_STEP);
        let mut offset = -seconds[0];
        self.periods.push(Spell { number: stamps[0].period, frames: 0..stamps.len(), begins_at: seconds[0] });
        (self.times, self.cuts) = (vec![0.0], vec![false]);
        for index in 1..stamps.len() {
            let (elapsed, is_named) =
                (seconds[index] - seconds[index - 1], stamps[index].period != stamps[index - 1].period);
            let began_at = self.periods.last().map_or(0.0, |period| period.begins_at);
            let goes_on = seconds.get(index + 1).is_some_and(|next| *next > seconds[index]);
            let is_restarted =
                elapsed < 0.0 && goes_on && (elapsed < -RESTART || seconds[index] <= began_at + self.step);
            if elapsed <= 0.0 && !is_named && !is_restarted {
                return Err(falling(&stamps[index - 1], &stamps[index], sightings));
            }
            if is_named || is_restarted {
                self.begin_period(index, stamps[index].period, seconds[index]);
            }
            // The interval is left out of the line, however the file's clock passes it.
            if (is_named || is_restarted) && !(0.0 < elapsed && elapsed <= RESTART) {
                offset = self.times[index - 1] + self.step.min(1.0) - seconds[index];
            }
            self.times.push(seconds[index] + offset);
            self.cuts.push(is_named || is_restarted || elapsed > longest);
        }
        Ok(())
    }

    /// Splits the period that `frame` is in. The new one is at least number `least`.
    pub fn begin_period(&mut self, frame: usize, least: u32, begins_at: f64) {
        let Some(place) = self.periods.iter().position(|period| period.frames.contains(&frame)) else { return };
        let earlier = &mut self.periods[place];
        let end = std::mem::replace(&mut earlier.frames.end, frame);
        let number = least.max(earlier.number.saturating_add(1));
        self.periods.insert(place + 1, Spell { number, frames: frame..end, begins_at });
    }
}

fn falling(earlier: &Stamp, later: &Stamp, sightings: &Sightings) -> FileError {
    let at = |stamp: &Stamp| format!("frame {} is at {}", stamp.number.unwrap_or(0), stamp.time.unwrap_or(0.0));
    let message = format!(
        "times must rise with the frames, but {} and {}; --frame-rate would go by the frames alone",
        at(earlier),
        at(later)
    );
    sightings.error(later.line, &sightings.time_cell, message)
}

/// Each frame's time on the file's own clock.
struct OwnTimes {
    seconds: Vec<f64>,
    /// How they were come by, in words.
    source: String,
    is_doubtful: bool,
}

impl OwnTimes {
    fn of(stamps: &[Stamp], sightings: &Sightings, given: &Reading) -> Result<Self, Refusal> {
        let numbers: Option<Vec<i64>> = stamps.iter().map(|stamp| stamp.number).collect();
        let times: Option<Vec<f64>> = stamps.iter().map(|stamp| stamp.time).collect();
        let counted = |numbers: &[i64], rate: f64, source: &str| Self {
            seconds: numbers.iter().map(|&number| number as f64 / rate).collect(),
            source: source.to_owned(),
            is_doubtful: false,
        };
        let times = match (given.frame_rate, &numbers, times) {
            (Some(rate), Some(numbers), _) => return Ok(counted(numbers, rate, "as given")),
            (Some(rate), None, _) => return Ok(counted(&Vec::from_iter(0..stamps.len() as i64), rate, "as given")),
            (None, _, Some(times)) => times,
            (None, _, None) => {
                let cause = "has frames but no times, and nothing says how many frames make a second".to_owned();
                let known = numbers.zip(sightings.known.frame_rate);
                let (numbers, rate) = known
                    .ok_or_else(|| Refusal::lacking(Lack::FrameRate, &sightings.label, cause, "give --frame-rate"))?;
                return Ok(counted(&numbers, rate, "as the layout or its metadata has it"));
            }
        };
        let stated = given.time_unit.or(sightings.known.time_unit);
        let step = step_of(&times, numbers.as_deref());
        let unit = stated.or_else(|| unit_for(step)).ok_or_else(|| {
            let cause = format!("its times go up by {step} a frame, which is no usual rate in any unit");
            Refusal::doubt(&sightings.label, cause, REMEDY)
        })?;
        let judged = if stated.is_some() { "" } else { ", judging by their steps" };
        Ok(Self {
            seconds: times.iter().map(|time| time / unit.in_a_second()).collect(),
            source: format!("from times in {}{judged}", unit.words()),
            is_doubtful: stated.is_none() && step / unit.in_a_second() >= 0.4,
        })
    }
}

/// The usual rise in time from a frame to the next. Where few frames were kept, that of the frames as they were taken.
fn step_of(times: &[f64], numbers: Option<&[i64]>) -> f64 {
    let rises = (1..times.len()).map(|index| (index, times[index] - times[index - 1])).filter(|(_, rise)| *rise > 0.0);
    let whole = median(rises.clone().map(|(_, rise)| rise).collect()).unwrap_or(0.04);
    let each = |numbers: &[i64]| {
        median(rises.map(|(index, rise)| rise / (numbers[index] - numbers[index - 1]).max(1) as f64).collect())
    };
    // Some files number their frames by the millisecond.
    numbers.and_then(each).filter(|&each| each != 1.0 && (0.005..=0.5).contains(&each)).unwrap_or(whole)
}

/// The unit in which `step` is between a five-hundredth of a second and two seconds.
fn unit_for(step: f64) -> Option<TimeUnit> {
    match step {
        0.002..=2.0 => Some(TimeUnit::Seconds),
        8.0..=2e3 => Some(TimeUnit::Milliseconds),
        8e3..=2e6 => Some(TimeUnit::Microseconds),
        8e6..=2e9 => Some(TimeUnit::Nanoseconds),
        _ => None,
    }
}

/// The lower of the middle two, so that of one step and one gap it is the step.
fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
