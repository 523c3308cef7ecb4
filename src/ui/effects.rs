//! Which of a player's numbers make any difference to it, so that no slider is shown that would do nothing.

use touchline_steering::behaviors::Behavior;
use touchline_steering::settings::{Dial, Tunable};

use crate::drill::file::PlayerFile;
use crate::drill::{Drill, Parameter};

/// These set a velocity outright.
const KINEMATIC: [&str; 4] = ["Direct", "KinematicFlee", "KinematicArrive", "KinematicWander"];
/// These only turn him.
const ANGULAR: [&str; 3] = ["Align", "Face", "LookWhereYouGo"];
const COMBINING: [&str; 2] = ["Blend", "Priority"];
const STOPPING: [&str; 2] = ["Arrival", "Sprint"];

/// How much football a body plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Football {
    None,
    WhenTold,
    ByHimself,
}

impl Football {
    pub fn of(drill: &Drill, player: &PlayerFile) -> Self {
        match (&drill.file().ball, player.role) {
            (None, _) => Self::None,
            (Some(_), None) => Self::WhenTold,
            (Some(_), Some(_)) => Self::ByHimself,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Effects {
    /// Of every behaviour in his tree.
    names: Vec<&'static str>,
    arrives_gently: bool,
    football: Football,
}

impl Effects {
    pub fn of(behavior: &Behavior, football: Football) -> Self {
        let (mut names, mut arrives_gently) = (Vec::new(), false);
        behavior.clone().visit("", &mut |dial| match dial {
            Dial::Heading(name) => names.push(name),
            Dial::Switch("gentle_arrival", is_on) => arrives_gently |= *is_on,
            _ => {}
        });
        names.retain(|name| !COMBINING.contains(name));
        Self { names, arrives_gently, football }
    }

    pub fn include(&self, parameter: Parameter) -> bool {
        let has = |kinds: &[&str]| self.names.iter().any(|name| kinds.contains(name));
        let moves = |name: &&&str| !ANGULAR.contains(name);
        let plays = self.football != Football::None;
        match parameter {
            Parameter::MaxSpeed => plays || self.names.iter().any(|name| moves(&name)),
            Parameter::MaxSteeringForce | Parameter::Mass | Parameter::ForceFade => {
                plays || self.names.iter().filter(moves).any(|name| !KINEMATIC.contains(name))
            }
            Parameter::ArrivalDistance => {
                self.football != Football::ByHimself && (self.arrives_gently || has(&["Arrival"]))
            }
            Parameter::StopDistance => self.football != Football::ByHimself && has(&STOPPING),
            Parameter::MaxTurnRate | Parameter::MaxTurnAcceleration => plays || has(&ANGULAR),
            Parameter::Accuracy | Parameter::Control | Parameter::Tackling => plays,
            _ => true,
        }
    }
}

/// The settings of `Navigate` that have nothing to work on in `drill`: curves need obstacles, and avoiding needs others.
pub(crate) fn idle_settings(drill: &Drill) -> Vec<&'static str> {
    let file = drill.file();
    let is_open_grass = file.obstacles.is_empty() && file.areas.is_empty();
    let is_alone = drill.0.players.len() < 2 && file.flocks.is_empty();
    let idle = [("degree", is_open_grass), ("horizon", is_alone), ("clearance", is_alone)];
    idle.into_iter().filter(|(_, is_idle)| *is_idle).map(|(name, _)| name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::Simulation;
    use crate::ui::dials::MAIN_PARAMETERS;

    #[test]
    fn a_main_number_is_shown_exactly_when_it_changes_a_run() {
        let behaviors = [
            "Navigate",
            "Navigate(gentle_arrival: true)",
            "Arrival",
            "Arrive",
            "Sprint",
            "Seek",
            "Direct",
            "KinematicArrive",
            "Face",
            "Wander",
            "Blend([(behavior: Arrival), (behavior: Face)])",
            "Pipeline(actuator: Arrival)",
        ];
        for behavior in behaviors {
            let drill = |more: &str| -> Drill {
                format!("(players: [(at: (0, 0), goal: (20, 5), behavior: {behavior}, {more})])").parse().unwrap()
            };
            let run = |more: &str| {
                let mut simulation = Simulation::new(&drill(more));
                simulation.run(150);
                simulation.checksum()
            };
            let effects = Effects::of(&drill("").file().players[0].behavior, Football::None);
            for (parameter, value) in MAIN_PARAMETERS.into_iter().zip([1, 20, 190, 19]) {
                let changes_it = run(&format!("{}: {value}", parameter.name())) != run("");
                assert_eq!(effects.include(parameter), changes_it, "{behavior}, {parameter:?}");
            }
        }
    }
}
