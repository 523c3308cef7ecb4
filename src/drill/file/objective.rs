//! What a drill asks for, as data: tasks done in order, limits that must hold throughout, and medals.

use bevy::math::{Rect, Vec2};
use serde::{Deserialize, Serialize};
use touchline_steering::settings;
use touchline_steering::units::{Metres, Seconds};

use super::tuning::{Parameter, Tuning};

/// The reward for a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Medal {
    /// Done.
    Bronze,
    /// Done well.
    Silver,
    /// About as well as it can be done.
    Gold,
}

impl std::fmt::Display for Medal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.serialize(f)
    }
}

settings! {
    pub(crate) struct Objective {
        tasks: Vec<Task> = Vec::new(),
        limits: Vec<Limit> = Vec::new(),
        measure: Measure = Measure::Time,
        medals: Option<Medals> = None,
        tuning: Option<Puzzle> = None,
    }

    #[derive(Copy)]
    pub(crate) struct Medals {
        gold: f32,
        silver: f32,
        bronze: f32,
    }

    /// A circle, or with `size` a rectangle.
    pub(crate) struct Zone {
        at: Vec2,
        radius: Metres = 2.0,
        size: Option<Vec2> = None,
        who: Mover = Mover::Anyone,
    }

    /// A line to cross, in either direction.
    pub(crate) struct Gate {
        from: Vec2,
        to: Vec2,
        who: Mover = Mover::Anyone,
    }

    /// Numbers that the coach sets before the start, paying for each out of a budget.
    pub(crate) struct Puzzle {
        who: String,
        budget: f32,
        dials: Vec<PricedDial>,
    }

    /// Free at `from`, and `cost` at `to`.
    #[derive(Copy)]
    pub(crate) struct PricedDial {
        parameter: Parameter,
        from: f32,
        to: f32,
        cost: f32,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    Reach(Zone),
    Stop(Zone),
    Gate(Gate),
    /// The time counts from here.
    StartClock,
    Passes(u32),
    Receives(String),
    Tag(String),
    WinBall,
    Score,
    HoldOut(Seconds),
    Win,
}

/// Who must do a task. Players are of team A unless named.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Mover {
    Anyone,
    Everyone,
    Player(String),
    Ball,
    /// The ball, while team A has it under control.
    Dribbler,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[expect(clippy::enum_variant_names, reason = "`TimeLimit(20)` is how it reads best in a file")]
pub(crate) enum Limit {
    /// No cone, hurdle or wall.
    TouchNothing,
    /// No opponent.
    NotTagged,
    StayOnPitch,
    KeepBall,
    CleanSheet,
    TimeLimit(Seconds),
    Clicks(u32),
}

/// What medals are given for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Measure {
    /// The less the better.
    #[default]
    Time,
    /// Seconds until a limit is broken.
    Survival,
    /// Passes completed until a limit is broken.
    Passes,
    /// Goals ahead.
    Lead,
}

impl Measure {
    pub fn is_better(self, result: f32, than: f32) -> bool {
        if self == Self::Time { result < than } else { result > than }
    }

    /// Whether it grows for as long as the limits hold.
    pub fn is_of_lasting(self) -> bool {
        matches!(self, Self::Survival | Self::Passes)
    }

    /// With no more figures than it needs, for a row of several.
    #[cfg(feature = "window")]
    pub fn show_briefly(self, result: f32) -> String {
        match self {
            Self::Time | Self::Survival => format!("{result} s"),
            Self::Passes => result.to_string(),
            Self::Lead => format!("{result:+}"),
        }
    }

    pub fn show(self, result: f32) -> String {
        match self {
            Self::Time | Self::Survival => format!("{result:.2} s"),
            Self::Passes => format!("{result:.0} pass{}", if result == 1.0 { "" } else { "es" }),
            Self::Lead => format!("{result:.0} goal{}", if result == 1.0 { "" } else { "s" }),
        }
    }
}

impl Objective {
    /// Each medal with what it takes, the best first.
    pub fn thresholds(&self) -> impl DoubleEndedIterator<Item = (Medal, f32)> + use<> {
        self.medals.into_iter().flat_map(|medals| {
            [(Medal::Gold, medals.gold), (Medal::Silver, medals.silver), (Medal::Bronze, medals.bronze)]
        })
    }

    pub fn medal(&self, result: f32) -> Option<Medal> {
        self.thresholds().find(|&(_, needed)| !self.measure.is_better(needed, result)).map(|(medal, _)| medal)
    }

    pub fn clicks(&self) -> Option<u32> {
        self.limits
            .iter()
            .filter_map(|limit| if let Limit::Clicks(clicks) = limit { Some(*clicks) } else { None })
            .min()
    }

    pub fn time_limit(&self) -> Option<Seconds> {
        let limits = self
            .limits
            .iter()
            .filter_map(|limit| if let Limit::TimeLimit(seconds) = limit { Some(*seconds) } else { None });
        limits.reduce(f32::min)
    }

    /// Whether the attempt goes on once its tasks are done, until a limit ends it. Otherwise the slowest way through
    /// the tasks would be the longest survival.
    pub fn outlasts_its_tasks(&self) -> bool {
        match (self.tasks.last(), self.measure) {
            (None, _) => true,
            (_, Measure::Time) | (Some(Task::HoldOut(_) | Task::Win), _) => false,
            (Some(last), measure) => measure == Measure::Survival || *last == Task::StartClock,
        }
    }
}

impl Task {
    /// The middle of its zone or gate, if it has one.
    pub fn place(&self) -> Option<Vec2> {
        match self {
            Self::Reach(zone) | Self::Stop(zone) => Some(zone.at),
            Self::Gate(gate) => Some(gate.from.midpoint(gate.to)),
            _ => None,
        }
    }

    pub fn mover(&self) -> Option<&Mover> {
        match self {
            Self::Reach(Zone { who, .. }) | Self::Stop(Zone { who, .. }) | Self::Gate(Gate { who, .. }) => Some(who),
            _ => None,
        }
    }

    #[cfg(feature = "window")]
    pub fn mover_mut(&mut self) -> Option<&mut Mover> {
        match self {
            Self::Reach(Zone { who, .. }) | Self::Stop(Zone { who, .. }) | Self::Gate(Gate { who, .. }) => Some(who),
            _ => None,
        }
    }

    /// Round its zone or gate, if it has one.
    pub fn bounds(&self) -> Option<Rect> {
        match self {
            Self::Reach(zone) | Self::Stop(zone) => {
                Some(Rect::from_center_size(zone.at, zone.size.unwrap_or(Vec2::splat(2.0 * zone.radius))))
            }
            Self::Gate(gate) => Some(Rect::from_corners(gate.from, gate.to)),
            _ => None,
        }
    }

    /// The player without whom it cannot be done.
    pub fn player(&self) -> Option<&String> {
        match (self, self.mover()) {
            (Self::Receives(name) | Self::Tag(name), _) | (_, Some(Mover::Player(name))) => Some(name),
            _ => None,
        }
    }

    pub fn needs_ball(&self) -> bool {
        matches!(self.mover(), Some(Mover::Ball | Mover::Dribbler))
            || matches!(self, Self::Passes(_) | Self::Receives(_) | Self::WinBall | Self::Score)
    }

    /// As an instruction.
    pub fn describe(&self) -> String {
        let by = |mover: &Mover| match mover {
            Mover::Anyone => String::new(),
            Mover::Everyone => " with everyone".to_owned(),
            Mover::Player(name) => format!(" with {name}"),
            Mover::Ball | Mover::Dribbler => " with the ball".to_owned(),
        };
        match self {
            Self::Reach(zone) => format!("reach the lit zone{}", by(&zone.who)),
            Self::Stop(zone) => format!("stop in the lit zone{}", by(&zone.who)),
            Self::Gate(gate) => format!("go through the lit gate{}", by(&gate.who)),
            Self::StartClock => "start the clock".to_owned(),
            Self::Passes(count) => format!("complete {}", Measure::Passes.show(*count as f32)),
            Self::Receives(name) => format!("pass to {name}"),
            Self::Tag(name) => format!("tag {name}"),
            Self::WinBall => "win the ball".to_owned(),
            Self::Score => "score".to_owned(),
            Self::HoldOut(seconds) => format!("hold out for {seconds} s"),
            Self::Win => "win the match".to_owned(),
        }
    }
}

impl Limit {
    pub fn describe(&self) -> String {
        match self {
            Self::TouchNothing => "Touch no cone, hurdle or wall.".to_owned(),
            Self::NotTagged => "Do not get caught.".to_owned(),
            Self::StayOnPitch => "Stay inside the lines.".to_owned(),
            Self::KeepBall => "Keep the ball.".to_owned(),
            Self::CleanSheet => "Concede no goal.".to_owned(),
            Self::TimeLimit(seconds) => format!("Within {seconds} s."),
            Self::Clicks(0) => "No clicks.".to_owned(),
            Self::Clicks(1) => "One click.".to_owned(),
            Self::Clicks(clicks) => format!("{clicks} clicks."),
        }
    }
}

impl PricedDial {
    pub fn price(&self, value: f32) -> f32 {
        self.cost * ((value - self.from) / (self.to - self.from)).clamp(0.0, 1.0)
    }

    pub fn allows(&self, value: f32) -> bool {
        (self.from.min(self.to)..=self.from.max(self.to)).contains(&value)
    }
}

impl Puzzle {
    pub fn spent(&self, tuning: &Tuning) -> f32 {
        self.dials.iter().map(|dial| dial.price(tuning.get(dial.parameter).unwrap_or(dial.from))).sum()
    }
}
