//! `--sweep`: a range of values for one number of a profile, a behaviour or a squad's instructions.

use touchline_notation::unknown;
use touchline_steering::agent::Team;
use touchline_steering::behaviors::Behavior;
use touchline_steering::settings::{Dial, Tunable};

use crate::drill::file::DrillFile;
use crate::drill::{Drill, Parameter};
use crate::limits::{name_within, quantity};

#[derive(Clone, Debug)]
pub(super) struct Sweep {
    /// As written before the `=`.
    pub label: String,
    from: f64,
    to: f64,
    pub steps: usize,
}

impl std::str::FromStr for Sweep {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let read = || {
            let (label, range) = text.rsplit_once('=')?;
            let ((from, to), steps) =
                range.split_once(':').and_then(|(range, steps)| Some((range.split_once("..")?, steps)))?;
            Some(Self {
                label: label.to_owned(),
                from: from.parse().ok()?,
                to: to.parse().ok()?,
                steps: steps.parse().ok().filter(|&steps| steps > 0)?,
            })
        };
        let sweep = read().ok_or("expected PARAMETER=FROM..TO:STEPS, such as max_steering_force=200..800:7")?;
        let (_, parameter) = sweep.parts();
        [sweep.from, sweep.to]
            .into_iter()
            .try_for_each(|end| quantity(name_within("Instructions", parameter)).check(end))
            .map_err(|why| format!("{parameter}: {why}"))?;
        Ok(sweep)
    }
}

impl Sweep {
    fn parts(&self) -> (Option<&str>, &str) {
        self.label.rsplit_once('.').map_or((None, &self.label), |(who, parameter)| (Some(who), parameter))
    }

    pub fn value(&self, step: usize) -> f32 {
        (self.from + (self.to - self.from) * step as f64 / (self.steps - 1).max(1) as f64) as f32
    }

    /// Sets the value in `file`, a copy of `drill`'s, or says why there is nothing to set.
    pub fn apply(&self, value: f32, drill: &Drill, file: &mut DrillFile) -> Result<(), String> {
        let (who, name) = self.parts();
        let chosen = |own: &str, team: Team| who.is_none_or(|who| who == own || who == team.to_string());
        let parameter = Parameter::ALL.iter().copied().find(|parameter| parameter.name() == name);
        let mut known: Vec<&str> = Parameter::ALL.iter().map(|parameter| parameter.name()).collect();
        let mut tune = |behavior: &mut Behavior| {
            behavior.visit("", &mut |dial| {
                if let Dial::Number(own, number) = dial {
                    known.push(own);
                    *number = if own == name { value } else { *number };
                }
            });
        };
        let mut anybody = false;
        for (player, _) in
            file.players.iter_mut().zip(&drill.0.players).filter(|(player, lineup)| chosen(&lineup.name, player.team))
        {
            anybody = true;
            match parameter {
                Some(parameter) => player.set(parameter, value),
                None => tune(&mut player.behavior),
            }
        }
        for (flock, _) in
            file.flocks.iter_mut().zip(&drill.0.flocks).filter(|(flock, (name, _))| chosen(name, flock.team))
        {
            anybody = true;
            match parameter {
                Some(parameter) => flock.set(parameter, value),
                None => tune(&mut flock.behavior),
            }
        }
        for squad in file.squads.iter_mut().filter(|squad| chosen("", squad.team)) {
            anybody = true;
            parameter.into_iter().for_each(|parameter| squad.set(parameter, value));
            for (own, number) in squad.instructions.dials() {
                known.push(own);
                *number = if own == name { value } else { *number };
            }
        }
        let names =
            drill.0.players.iter().take(file.players.len()).map(|player| player.name.as_str()).chain(["A", "B"]);
        match who {
            Some(who) if !anybody => Err(unknown("listed player or team", who, names.filter(|&name| name != who))),
            _ if !known.contains(&name) => Err(unknown("parameter", name, known)),
            _ => Ok(()),
        }
    }
}
