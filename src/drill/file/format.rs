//! Drills and profiles as they are written. `docs/files.md` explains every field.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};
use touchline_steering::agent::{Integrator, Team};
use touchline_steering::behaviors::{Behavior, Flock, StayInside};
use touchline_steering::decide::Decision;
use touchline_steering::settings;
use touchline_steering::units::{Degrees, Metres, MetresPerSecond, Seconds};

use super::club::ClubFile;
use super::cue::Cue;
use super::objective::{Objective, Task};
use super::obstacles::{AreaFile, ObstacleFile};
use super::orders::{Form, Order, Playbook, orders_in};
use super::resume::Resume;
use super::scenery::{Framing, Scenery};
use super::tuning::{Parameter, Tuning, with_overrides, with_parameters};
use crate::football::{Instructions, Role, Rules, ShootoutRules, Strength};
use crate::sim::Pitch;

settings! {
    pub(crate) struct DrillFile {
        version: u32 = 1,
        name: String = String::new(),
        brief: String = String::new(),
        /// Coaching points, for a training plan.
        notes: String = String::new(),
        /// The idea that it is about, in a few words.
        teaches: String = String::new(),
        /// The Lab scene that shows that idea, by name. Of a Lab scene, the one that it builds on.
        lesson: Option<String> = None,
        /// Offered after failures.
        hint: String = String::new(),
        shelf: Option<Shelf> = None,
        tick_rate: u32 = 50,
        seed: u64 = 1,
        pitch: Pitch = Pitch::default(),
        view: Framing = Framing::Action,
        players: Vec<PlayerFile> = Vec::new(),
        squads: Vec<SquadFile> = Vec::new(),
        clubs: Vec<ClubFile> = Vec::new(),
        flocks: Vec<FlockFile> = Vec::new(),
        ball: Option<BallFile> = None,
        obstacles: Vec<ObstacleFile> = Vec::new(),
        areas: Vec<AreaFile> = Vec::new(),
        scenery: Vec<Scenery> = Vec::new(),
        board: Option<Board> = None,
        rules: Option<Rules> = None,
        resume: Option<Resume> = None,
        shootout: Option<ShootoutRules> = None,
        /// Formations that set off at the start.
        groups: Vec<Form> = Vec::new(),
        orders: Vec<Cue> = Vec::new(),
        objective: Option<Objective> = None,
        solution: Vec<Cue> = Vec::new(),
    }

    pub(crate) struct BallFile {
        at: Vec2 = Vec2::ZERO,
        velocity: Vec2 = Vec2::ZERO,
        elevation: Metres = 0.0,
        climb: MetresPerSecond = 0.0,
        /// How fast it bends to the left in the air, each second.
        curl: Degrees = 0.0,
        holder: Option<String> = None,
    }

    /// Makes the scene a board of cells on which routes are drawn and compared.
    #[derive(Copy)]
    pub(crate) struct Board {
        cell: Metres = 2.0,
    }
}

with_parameters!(with_overrides! {
    struct ProfileFile {
        version: u32 = 1,
    }
});

with_parameters!(with_overrides! {
    struct PlayerFile {
        name: Option<String> = None,
        team: Team = Team::A,
        number: Option<u32> = None,
        at: Vec2,
        /// Other places to start from. Seed 1 gives `at`, seed 2 the first of these, and so on round.
        or_at: Vec<Vec2> = Vec::new(),
        velocity: Vec2 = Vec2::ZERO,
        heading: Option<Degrees> = None,
        goal: Option<Vec2> = None,
        waypoints: Vec<Vec2> = Vec::new(),
        behavior: Behavior = Behavior::default(),
        decides: Option<Playbook> = None,
        integrator: Integrator = Integrator::default(),
        role: Option<Role> = None,
        /// His place in the formation, as a formation writes it. With none, it follows from his role and his y.
        slot: Option<Vec2> = None,
        strength: Option<Strength> = None,
        shoots: bool = true,
        profile: String = "default".to_owned(),
    }
});

with_parameters!(with_overrides! {
    /// A whole team in a formation.
    struct SquadFile {
        team: Team,
        formation: String = "4-4-2".to_owned(),
        strength: Strength = Strength::Club,
        instructions: Instructions = Instructions::default(),
        shoots: bool = true,
        profile: String = "athlete".to_owned(),
        keeper_profile: String = "keeper".to_owned(),
    }
});

with_parameters!(with_overrides! {
    /// Light agents scattered over a rectangle.
    struct FlockFile {
        name: Option<String> = None,
        team: Team = Team::A,
        count: usize,
        at: Vec2 = Vec2::ZERO,
        size: Option<Vec2> = None,
        goal: Option<Vec2> = None,
        behavior: Behavior = Behavior::blend([(1.0, Flock::default().into()), (2.0, StayInside::default().into())]),
        profile: String = "default".to_owned(),
    }
});

/// Which of the game's lists a drill is on, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Shelf {
    Course(u32),
    Match(u32),
    Lab(u32),
}

impl PlayerFile {
    pub fn start(&self, seed: u64) -> Vec2 {
        let turn = seed.wrapping_sub(1) % (self.or_at.len() as u64 + 1);
        turn.checked_sub(1).map_or(self.at, |other| self.or_at[other as usize])
    }

    /// Every behaviour that he may steer by, down to the parts of each: his own, and then those of his decisions.
    pub fn behaviors(&self) -> Vec<&Behavior> {
        behaviors_of(&self.behavior, self.decides.as_ref())
    }

    /// Visits each of his [`behaviors`](Self::behaviors), to change them.
    pub fn each_behavior_mut(&mut self, visit: &mut dyn FnMut(&mut Behavior)) {
        self.behavior.each_mut(visit);
        if let Some(playbook) = &mut self.decides {
            playbook.each_mut(&mut |decision| {
                if let Decision::Do(behavior) = decision {
                    behavior.each_mut(visit);
                }
            });
        }
    }
}

impl DrillFile {
    #[cfg(feature = "window")]
    pub fn club(&self, team: Team) -> Option<&ClubFile> {
        self.clubs.iter().find(|club| club.team == team)
    }

    pub fn squad(&self, team: Team) -> Option<&SquadFile> {
        self.squads.iter().find(|squad| squad.team == team)
    }

    /// Every order that a cue or a player's decisions may give.
    pub fn scripted_orders(&self) -> impl Iterator<Item = &Order> {
        let decided = self.players.iter().flat_map(|player| &player.decides).flat_map(orders_in);
        self.orders.iter().map(|cue| &cue.order).chain(decided)
    }

    pub fn opening_clock(&self) -> Seconds {
        self.resume.as_ref().map_or(0.0, |resume| resume.clock)
    }

    pub fn opening_score(&self) -> [u32; 2] {
        self.resume.as_ref().map_or([0, 0], |resume| resume.score)
    }

    pub fn is_in_small_goal(&self, spot: Vec2) -> bool {
        self.obstacles.iter().any(|obstacle| matches!(obstacle, ObstacleFile::SmallGoal(goal) if goal.holds(spot)))
    }

    pub fn tasks(&self) -> &[Task] {
        self.objective.as_ref().map_or(&[], |objective| &objective.tasks)
    }

    pub fn instructions(&self, team: Team) -> Instructions {
        self.squad(team).map_or_else(Instructions::default, |squad| squad.instructions)
    }
}

/// Of a player with this `own` behaviour and these decisions, as [`PlayerFile::behaviors`] lists them.
pub(crate) fn behaviors_of<'a>(own: &'a Behavior, playbook: Option<&'a Playbook>) -> Vec<&'a Behavior> {
    let mut found = Vec::new();
    own.each(&mut |part| found.push(part));
    if let Some(playbook) = playbook {
        playbook.each(&mut |decision| {
            if let Decision::Do(behavior) = decision {
                behavior.each(&mut |part| found.push(part));
            }
        });
    }
    found
}
