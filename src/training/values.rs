//! Q-learning the way across a drill's pitch, for a `FollowValues` behaviour.

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use touchline_notation::FileError;
use touchline_steering::behaviors::{Behavior, FollowValues};
use touchline_steering::geometry::Obstacles;
use touchline_steering::training::{Exploration, Run};
use touchline_steering::units::Seconds;

use super::generation::{Generation, Learner, Trail, Winner, median};
use super::pupil::{Pupil, learnt_behavior};
use super::workers::Workers;
use crate::drill::Drill;
use crate::drill::file::AreaFile;

const GENERATIONS: usize = 80;
const MOST_CELLS: f32 = 1000.0;
/// Of each generation's tries, those that are from the pupil's own start. The rest are from anywhere.
const FROM_HOME: usize = 4;
/// One fixed set of starts picks the winner, and another that nothing has seen gives its figures.
const EXAM: usize = 60;
const FINAL_EXAM: usize = 200;
/// What a try that does not get there counts as.
const FAILURE: Seconds = 30.0;

pub(super) struct ValueSchool {
    drill: Drill,
    place: usize,
    exploration: Exploration,
    seeds: Xoshiro256PlusPlus,
    exam: Vec<Vec2>,
    final_seed: u64,
    /// With its mean time in the exam.
    best: Option<(FollowValues, Seconds)>,
}

impl ValueSchool {
    pub fn new(drill: &Drill, pupil: &Pupil, seed: u64) -> Result<Self, FileError> {
        let (file, player) = (drill.file(), &drill.0.players[pupil.place]);
        let grid = match learnt_behavior(&player.file) {
            Some(Behavior::FollowValues(grid)) => grid,
            _ => &FollowValues::default(),
        };
        let is_his_own = matches!(player.file.behavior, Behavior::FollowValues(_));
        let in_grid = |name: &str| match &player.file.decides {
            _ if is_his_own => format!("players[{}].behavior.{name}", pupil.place),
            Some(_) => format!("players[{}].decides", pupil.place),
            None => format!("players[{}].behavior", pupil.place),
        };
        let size = file.pitch.half() * 2.0;
        if (size / grid.cell).round().max(Vec2::ONE).element_product() > MOST_CELLS {
            let message = "the pitch is over the limit of 1,000 cells to learn; use larger cells";
            return Err(drill.0.source.document()?.error(&in_grid("cell"), message));
        }
        let mut pieces = drill.obstacles();
        pieces.extend(file.ball.iter().flat_map(|_| file.pitch.goal_frames()));
        let mut obstacles = Obstacles::new(pieces);
        obstacles.set_areas(file.areas.iter().flat_map(AreaFile::pieces).collect());
        let (mut seeds, dt) = (Xoshiro256PlusPlus::seed_from_u64(seed), 1.0 / drill.tick_rate() as f32);
        let exploration = Exploration::new(grid, size, player.tuning.agent(), obstacles, dt, seeds.random());
        for (point, field) in
            [(grid.finish, in_grid("finish")), (player.file.at, format!("players[{}].at", pupil.place))]
        {
            if !exploration.covers(point) {
                let message =
                    "this is off the grid, which is the size of the pitch and centred on the behaviour's `at`";
                return Err(drill.0.source.document()?.error(&field, message));
            }
        }
        let mut exam = exploration.starts(EXAM, seeds.random());
        exam.extend([player.file.at; FROM_HOME]);
        let final_seed = seeds.random();
        Ok(Self { drill: drill.clone(), place: pupil.place, exploration, seeds, exam, final_seed, best: None })
    }

    fn sit(&self, learnt: &FollowValues, starts: &[Vec2]) -> Vec<Run> {
        starts.iter().map(|&from| self.exploration.exploit(learnt, from, |_| {})).collect()
    }
}

fn counted_time(run: &Run) -> Seconds {
    if run.is_done { run.time } else { FAILURE.max(run.time) }
}

impl Learner for ValueSchool {
    fn axis(&self) -> &'static str {
        "Seconds to the finish, with penalties"
    }

    fn usual_generations(&self) -> usize {
        GENERATIONS
    }

    /// Each try learns from the one before, so this is one thread's work.
    fn next(&mut self, workers: Workers) -> Option<Generation> {
        let (home, dt) = (self.drill.0.players[self.place].file.at, 1.0 / self.drill.tick_rate() as f32);
        let elsewhere = self.exploration.starts(self.exploration.learnt().cells().count() / 3, self.seeds.random());
        let (mut runs, mut tries) = (Vec::new(), Vec::new());
        for from in [home; FROM_HOME].into_iter().chain(elsewhere) {
            if (workers.should_stop)() {
                return None;
            }
            let mut trail = Trail::default();
            runs.push(self.exploration.explore(from, |agent| trail.extend(agent.position, dt)));
            tries.extend((tries.len() < 2 * FROM_HOME).then_some(trail));
        }
        let learnt = self.exploration.learnt();
        let mean = self.sit(&learnt, &self.exam).iter().map(counted_time).sum::<f32>() / self.exam.len() as f32;
        if self.best.as_ref().is_none_or(|(_, least)| mean <= *least) {
            self.best = Some((learnt.clone(), mean));
        }
        let (best, typical) = (self.best.as_ref().map(|(_, mean)| *mean), median(runs, counted_time));
        Some(Generation { best, typical: typical.as_ref().map(counted_time), tries, ball: None, values: Some(learnt) })
    }

    fn winner(&self) -> Result<Option<Winner>, FileError> {
        let Some((learnt, _)) = &self.best else { return Ok(None) };
        let runs = self.sit(learnt, &self.exploration.starts(FINAL_EXAM, self.final_seed));
        let clean = runs.iter().filter(|run| run.is_done).count();
        let report = format!("from {clean} of {FINAL_EXAM} new starts he reaches the finish and touches nothing");
        let is_same_grid =
            |grid: &FollowValues| (grid.finish, grid.at, grid.cell) == (learnt.finish, learnt.at, learnt.cell);
        let drill = self.drill.edited(|file| {
            file.players[self.place].each_behavior_mut(&mut |behavior| match behavior {
                Behavior::FollowValues(grid) if is_same_grid(grid) => *grid = learnt.clone(),
                _ => {}
            });
        })?;
        Ok(Some(Winner { drill, report, is_hopeless: clean == 0 }))
    }
}
