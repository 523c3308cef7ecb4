//! From sightings to a replay.

use bevy::math::Vec2;
use touchline_notation::write_new;
use touchline_steering::agent::Team;
use touchline_steering::units::{Fraction, MetresPerSecond};

use super::clock::{self, Clock};
use super::motion::Motion;
use super::reading::Reading;
use super::refusal::Refusal;
use super::sightings::{Kind, READING_SHARE, Sightings};
use super::tracks::Tracks;
use super::{coordinates, ends, lineup, mending};
use crate::drill::Pose;
use crate::drill::file::DrillFile;
use crate::files;
use crate::meter::Meter;
use crate::record::{Header, Jump, Period, Replay, Tracked};
use crate::sim::Pitch;

/// With more of the steps impossible than this, it is not the steps that are wrong.
const MOST_JUMPS: Fraction = 0.3;
/// In any play at all, somebody gets to this.
const A_WALK: MetresPerSecond = 0.9;
/// Below this a body keeps the heading it had.
const STANDING: MetresPerSecond = 0.3;

pub(super) fn assemble(mut sightings: Sightings, given: &Reading, meter: &Meter) -> Result<Replay, Refusal> {
    sightings.notes.insert(0, format!("Read as {}.", sightings.layout));
    let mut clock = Clock::of(&mut sightings, given)?;
    let mut tracks = Tracks::of(&sightings)?;
    sightings.frames.iter_mut().for_each(|frame| frame.sightings = Vec::new());
    let filled = if sightings.exact { 0 } else { mending::fill_holes(&mut tracks, &clock) };
    let scale = coordinates::settle(&tracks, &clock, &mut sightings, given)?;
    tracks.places.iter_mut().for_each(|place| *place = scale.place(*place));
    sightings.frames.iter_mut().for_each(|frame| frame.ball_height = scale.height(frame.ball_height));
    if !sightings.exact {
        ends::find_changes_of_ends(&tracks, &mut clock);
        sightings.notes.extend(mend(&mut tracks, &clock, filled));
    }
    let teams = lineup::teams_of(&tracks, &clock, &mut sightings, given)?;
    let order = lineup::cast_order(&tracks.bodies, &teams);

    let mut movement = Movement::new(&tracks);
    for (place, &body) in order.iter().enumerate() {
        meter.set(READING_SHARE + (1.0 - READING_SHARE) * place as f32 / order.len() as f32);
        movement.add(place, body, &tracks, &clock, &sightings);
    }
    movement.check(&clock, &sightings.label, given)?;
    sightings.notes.extend(breaks_in_words(&clock, movement.glitches));

    let pitch = Pitch { length: scale.pitch.x, width: scale.pitch.y, ..Pitch::default() };
    let periods = periods(&tracks, &clock, &teams, sightings.exact);
    let keepers = keepers(&tracks, &clock, &teams, &periods, &pitch);
    let mut tracked = Tracked {
        assumed: sightings.notes,
        periods,
        cuts: (0..clock.cuts.len()).filter(|&frame| clock.cuts[frame]).collect(),
        jumps: movement.jumps,
        ids: order.iter().map(|&body| lineup::handle(&tracks.bodies[body])).collect(),
    };
    if (0..order.len()).any(|place| tracks.bodies[order[place]].kind != Kind::Ball && tracked.is_noisy(place)) {
        tracked.assumed.push(
            "Some tracks are noisy, so on those a speed counts only if a sprinter could have built up to it."
                .to_owned(),
        );
    }
    let header = Header {
        title: files::stem(sightings.label.as_ref()),
        drill: write_new(&DrillFile { pitch, ..DrillFile::default() }),
        cast: lineup::cast(&tracks.bodies, &teams, &order, &keepers),
        tracked: Some(tracked),
        ..Header::default()
    };
    let times = clock.times.iter().map(|&time| time as f32).collect();
    Ok(Replay::new(&sightings.label, header, times, movement.poses)?)
}

/// Steadies the tracks if they need it, and returns what to say of that and of the positions that were `filled` in.
fn mend(tracks: &mut Tracks, clock: &Clock, filled: usize) -> Vec<String> {
    let steadied = mending::jitter(tracks, clock).map(|jitter| {
        let (centimetres, reach) = (jitter * 100.0, mending::steady(tracks, clock, jitter));
        format!("Positions are rounded or jitter by about {centimetres:.0} cm, so they are smoothed over {reach:.1} s either side.")
    });
    let filled = (filled > 0).then(|| format!("Positions filled in between a body's own samples: {filled}."));
    filled.into_iter().chain(steadied).collect()
}

/// The poses, filled in a body at a time, and what they show of how believable the reading is.
struct Movement {
    poses: Vec<Pose>,
    jumps: Vec<Jump>,
    /// Of players: all their steps, those that were not run, and how many runs of those there are.
    steps: usize,
    missteps: usize,
    glitches: usize,
    top_speed: MetresPerSecond,
}

impl Movement {
    fn new(tracks: &Tracks) -> Self {
        let poses = vec![Pose::ABSENT; tracks.places.len()];
        Self { poses, jumps: Vec::new(), steps: 0, missteps: 0, glitches: 0, top_speed: 0.0 }
    }

    /// `place` is in the cast, and `body` in the tracks.
    fn add(&mut self, place: usize, body: usize, tracks: &Tracks, clock: &Clock, sightings: &Sightings) {
        let (motion, is_ball) =
            (Motion::of(tracks, body, clock, sightings.exact), tracks.bodies[body].kind == Kind::Ball);
        let mut heading = 0.0;
        for (frame, &velocity) in motion.velocities.iter().enumerate() {
            let Some(position) = tracks.at(frame, body) else { continue };
            heading = if velocity.length() > STANDING { velocity.to_angle() } else { heading };
            let height = if is_ball { sightings.frames[frame].ball_height } else { 0.0 };
            self.poses[frame * tracks.bodies.len() + place] = Pose { position, velocity, heading, height };
        }
        self.jumps.extend(motion.jumps.iter().map(|&frame| Jump(place, frame)));
        if !is_ball {
            self.steps += motion.steps;
            self.missteps += motion.jumps.len();
            self.glitches += motion.jumps.chunk_by(|one, next| one + 1 == *next).count();
            self.top_speed = motion.velocities.iter().map(|velocity| velocity.length()).fold(self.top_speed, f32::max);
        }
    }

    /// Refuses a reading by which the players do what nobody does, unless the user has settled all of it.
    fn check(&self, clock: &Clock, label: &str, given: &Reading) -> Result<(), Refusal> {
        let is_settled = given.unit.is_some() && (given.time_unit.is_some() || given.frame_rate.is_some());
        let share = self.missteps as f32 / self.steps.max(20) as f32;
        if share > MOST_JUMPS && !is_settled {
            let cause = format!("read so, {:.0}% of its players' steps are faster than anyone runs", share * 100.0);
            let remedy = "say what its numbers are with --units, and --time-unit or --frame-rate";
            return Err(Refusal::doubt(label, cause, remedy));
        }
        if clock.is_doubtful && self.steps >= 100 && self.top_speed > 0.0 && self.top_speed < A_WALK {
            let cause = format!("with frames {} s apart, nobody in it would even walk", clock.step);
            return Err(Refusal::doubt(label, cause, clock::REMEDY));
        }
        Ok(())
    }
}

fn breaks_in_words(clock: &Clock, glitches: usize) -> Vec<String> {
    let gaps = clock.cuts.iter().filter(|&&cut| cut).count() + 1 - clock.periods.len();
    let starts: Vec<String> =
        clock.periods.iter().map(|period| format!("{:.2}", clock.times[period.frames.start])).collect();
    let notes = [
        (starts.len() > 1).then(|| {
            format!("{} periods, which begin at {} s.", starts.len(), starts[..starts.len().min(8)].join(", "))
        }),
        (gaps > 0).then(|| format!("Gaps in time, which add no distance: {gaps}.")),
        (glitches > 0).then(|| format!("Jumps that nobody could run, which add no distance or speed: {glitches}.")),
    ];
    notes.into_iter().flatten().collect()
}

/// In a trace of our own, team A always attacks +x.
fn periods(tracks: &Tracks, clock: &Clock, teams: &[Team], exact: bool) -> Vec<Period> {
    const HALF: f64 = 2700.0;
    let period = |spell: &clock::Spell| {
        // A clock may run from the start of the period, or of the match, or be the time of day.
        let earlier = HALF * f64::from(spell.number.saturating_sub(1));
        let played =
            [spell.begins_at - earlier, spell.begins_at].into_iter().find(|time| (0.0..1.3 * HALF).contains(time));
        Period {
            number: spell.number.max(1),
            start: clock.times[spell.frames.start] as f32,
            played: played.unwrap_or(0.0) as f32,
            reversed: !exact && ends::is_reversed(tracks, teams, spell),
        }
    };
    clock.periods.iter().map(period).collect()
}

fn keepers(tracks: &Tracks, clock: &Clock, teams: &[Team], periods: &[Period], pitch: &Pitch) -> Vec<usize> {
    let mut keepers = Vec::new();
    for (spell, period) in clock.periods.iter().zip(periods) {
        let mut means = ends::mean_places(tracks, spell);
        let unidentified = means.iter_mut().zip(&tracks.bodies).filter(|(_, body)| body.kind == Kind::Unidentified);
        unidentified.for_each(|(mean, _)| *mean = None);
        for team in [Team::A, Team::B] {
            let own_goal: Vec2 = pitch.own_goal(if period.reversed { team.opponent() } else { team });
            keepers.extend(ends::keeper(&means, teams, team, own_goal));
        }
    }
    keepers
}
