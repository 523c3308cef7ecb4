//! Choosing among scales by the ground that the players cover.

use bevy::math::{Rect, Vec2};
use touchline_steering::units::{Metres, MetresPerSecond};

use super::clock::Clock;
use super::reading::{Origin, Unit};
use super::refusal::Refusal;
use super::scale::{RUN_OFF, Scale};
use super::tracks::{Tracks, sample};

/// With this many, the players are spread as in a match, and where they never go is evidence too.
const TEAMS: usize = 10;
/// A keeper keeps within this of the middle of his goal, on the whole.
const KEEPERS_DRIFT: Metres = 3.5;
/// Over this long, a keeper's mean place is the middle of his goal. In a clip it follows the ball.
const LONG_ENOUGH: f64 = 60.0;
/// Of the pitch's length and width: two teams are never all within this.
const HUDDLE: Vec2 = Vec2::new(0.12, 0.18);
const FASTER_THAN_ANYONE: MetresPerSecond = 15.0;

/// Where the players go, in the file's own numbers.
pub(super) struct Survey {
    /// All of it but the farthest strays.
    pub ground: Rect,
    players: usize,
    /// The mean places of whoever is deepest at each end, if he stays well clear of the rest, as a keeper does.
    keepers: Vec<Vec2>,
    /// The middling velocity along each axis, without its sign.
    pace: Vec2,
    /// Whether whole teams are often spread between 0 and 1, which no other scale would explain.
    fills_unit_square: bool,
    /// Whether the numbers are whole hundreds mixed with small fractions, as when 1,397 is read as 1.397.
    pub has_thousands: bool,
    is_long: bool,
}

impl Survey {
    pub fn of(tracks: &Tracks, clock: &Clock) -> Self {
        let (mut places, mut paces, mut deepest) = (Vec::new(), Vec::new(), [const { Vec::new() }; 2]);
        let (mut players, mut in_unit_square) = (0, 0);
        for frame in sample(0..tracks.frames()) {
            let mut here: Vec<Vec2> = tracks.players_in(frame).map(|(_, at)| at).collect();
            here.sort_by(|one, other| one.x.total_cmp(&other.x));
            players = players.max(here.len());
            if let [first, second, .., last_but_one, last] = here[..] {
                let clear = 0.1 * (last.x - first.x);
                deepest[0].extend((second.x - first.x > clear).then_some(first));
                deepest[1].extend((last.x - last_but_one.x > clear).then_some(last));
            }
            let spread = here.iter().fold(Rect::EMPTY, |spread, &at| spread.union_point(at));
            let is_inside = spread.min.min_element() > -0.06 && spread.max.max_element() < 1.06;
            in_unit_square += usize::from(here.len() >= TEAMS && is_inside && spread.size().min_element() > 0.2);
            places.extend(here);
            for (body, at) in tracks.players_in(frame).filter(|_| frame > 0 && !clock.cuts[frame]) {
                let elapsed = (clock.times[frame] - clock.times[frame - 1]) as f32;
                paces.extend(tracks.at(frame - 1, body).map(|before| (at - before).abs() / elapsed));
            }
        }
        if places.is_empty() {
            places.extend(tracks.places.iter().filter(|place| place.is_finite()));
        }
        let often = sample(0..tracks.frames()).count().div_ceil(4);
        let keepers = deepest.iter().filter(|seen| seen.len() >= often).map(|seen| quantile(seen, 0.5)).collect();
        let ground = Rect::from_corners(quantile(&places, 0.002), quantile(&places, 0.998));
        Self {
            ground,
            players,
            keepers,
            pace: quantile(&paces, 0.5),
            fills_unit_square: in_unit_square >= often,
            has_thousands: has_thousands(&places),
            is_long: clock.step * tracks.frames() as f64 > LONG_ENOUGH,
        }
    }

    pub fn words(&self) -> String {
        let Rect { min, max } = self.ground;
        let digits = if max.max(-min).max_element() < 3.0 { 2 } else { 0 };
        format!("x of {:.digits$} to {:.digits$} and y of {:.digits$} to {:.digits$}", min.x, max.x, min.y, max.y)
    }

    pub fn choose(&self, mut scales: Vec<Scale>, label: &str) -> Result<Scale, Refusal> {
        let usual = scales.iter().find(|scale| scale.unit == Unit::Fraction && scale.origin != Origin::Centre);
        if let Some(usual) = usual.filter(|_| self.fills_unit_square) {
            return Ok(*usual);
        }
        let is_unit_open = scales.iter().any(|scale| scale.unit != scales[0].unit);
        scales.retain(|scale| scale.holds(self.ground));
        narrow(&mut scales, |scale| (self.pace * scale.unit.metres(scale.pitch)).length() < FASTER_THAN_ANYONE);
        if is_unit_open {
            self.drop_huddles(&mut scales);
            if let Some(rare) = scales.iter().copied().find(|scale| self.may_be_centred_percent(scale)) {
                return Err(self.doubt(&[Scale { unit: Unit::Metres, ..rare }, rare], label));
            }
            scales.retain(|scale| (scale.unit, scale.origin) != (Unit::Percent, Origin::Centre));
        }
        self.settle_origin(&mut scales);
        if self.players >= TEAMS {
            scales.retain(|scale| !is_unit_open || scale.cover(self.ground).cmpgt(HUDDLE).any());
            narrow(&mut scales, |scale| scale.is_filled_by(self.ground));
            narrow(&mut scales, |scale| self.is_long && scale.is_centred_on(self.ground));
            self.follow_keepers(&mut scales);
        }
        if let [only] = scales[..] { Ok(only) } else { Err(self.doubt(&scales, label)) }
    }

    fn reach(&self) -> Vec2 {
        self.ground.max.max(-self.ground.min)
    }

    /// Anything fits a pitch in a small enough unit, but the players would then be in a huddle.
    fn drop_huddles(&self, scales: &mut Vec<Scale>) {
        // One or two may well be standing about the centre spot.
        if self.players <= 2
            && self.reach().max_element() < 2.0
            && (self.pace == Vec2::ZERO || self.ground.min.min_element() < 0.0)
        {
            narrow(scales, |scale| scale.unit == Unit::Metres);
        }
        let largest = scales.iter().map(Scale::size).fold(0.0, f32::max);
        scales
            .retain(|scale| scale.size() > largest / 4.0 && (scale.size() > 0.1 || self.reach().max_element() > 400.0));
    }

    /// Percent from the centre is so rare that it is never chosen. It is offered if metres would put players off the pitch.
    fn may_be_centred_percent(&self, scale: &Scale) -> bool {
        let is_too_wide = self.reach().y > scale.pitch.y / 2.0 + RUN_OFF && self.ground.min.min_element() < -RUN_OFF;
        (scale.unit, scale.origin) == (Unit::Percent, Origin::Centre) && is_too_wide
    }

    fn settle_origin(&self, scales: &mut Vec<Scale>) {
        let is_share = scales.iter().all(|scale| scale.size() > 2.0);
        // Metres from the centre spot are our own, and a few players may well keep to one quarter of the pitch.
        let is_own = |scale: &Scale| {
            scale.origin == Origin::Centre && (self.reach() * scale.size()).cmple(scale.pitch / 2.0 + 1.0).all()
        };
        if is_share && self.ground.min.min_element() > -0.05 {
            narrow(scales, |scale| scale.origin != Origin::Centre);
        } else if !is_share && (self.players < TEAMS || self.ground.min.min_element() < 0.0) {
            narrow(scales, is_own);
        }
    }

    fn doubt(&self, possible: &[Scale], label: &str) -> Refusal {
        let seen = format!("its players have {}", self.words());
        if possible.is_empty() {
            let cause = format!("{seen}, which fits no usual way of measuring a pitch");
            return Refusal::doubt(label, cause, "say what they are with --units, --origin and --pitch");
        }
        let words: Vec<String> = possible.iter().map(Scale::words).collect();
        let options: Vec<String> = possible.iter().map(Scale::options).collect();
        let cause = format!("{seen}, which could be {}", words.join(", or "));
        Refusal::doubt(label, cause, &format!("give {}", options.join(", or ")))
    }

    /// Keeps the one scale that stands a keeper in his goal, if every other stands him clearly wide of it. In a clip
    /// that needs bearing out, by the other keeper.
    fn follow_keepers(&self, scales: &mut Vec<Scale>) {
        let in_area = |scale: &Scale| {
            let places = self.keepers.iter().map(|&keeper| scale.place(keeper).abs());
            places.filter(|at| at.x > scale.pitch.x / 2.0 - 16.5).collect::<Vec<Vec2>>()
        };
        let drift = |scale: &Scale| in_area(scale).iter().map(|at| at.y).reduce(f32::max).unwrap_or(f32::INFINITY);
        scales.sort_by(|one, other| drift(one).total_cmp(&drift(other)));
        if let [best, next, ..] = &scales[..]
            && drift(best) < KEEPERS_DRIFT
            && drift(next) > KEEPERS_DRIFT.max(2.0 * drift(best))
            && (self.is_long || in_area(best).len() == 2)
        {
            scales.truncate(1);
        }
    }
}

fn has_thousands(places: &[Vec2]) -> bool {
    let numbers = || places.iter().flat_map(|place| place.abs().to_array());
    let is_common = |test: fn(f32) -> bool| numbers().filter(|&number| test(number)).count() * 20 > 2 * places.len();
    let is_either = |number: f32| if number.fract() == 0.0 { number < 1000.0 } else { (1.0..130.0).contains(&number) };
    numbers().all(is_either) && is_common(|number| number.fract() != 0.0) && is_common(|number| number >= 130.0)
}

/// Keeps those that pass, unless none does.
fn narrow(scales: &mut Vec<Scale>, passes: impl Fn(&Scale) -> bool) {
    if scales.iter().any(&passes) {
        scales.retain(passes);
    }
}

/// Of x and of y separately.
fn quantile(values: &[Vec2], share: f32) -> Vec2 {
    let of_axis = |axis: usize| {
        let mut along: Vec<f32> = values.iter().map(|value| value[axis]).collect();
        let rank = ((along.len() - 1) as f32 * share).round() as usize;
        *along.select_nth_unstable_by(rank, f32::total_cmp).1
    };
    if values.is_empty() { Vec2::ZERO } else { Vec2::new(of_axis(0), of_axis(1)) }
}
