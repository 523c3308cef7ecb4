//! Objectives and decisions that are well formed, but cannot be done or mean nothing. A drill with one still opens and
//! plays, as it did in every release; `check` refuses it, and the editor shows the reason.

use bevy::math::Vec2;
use touchline_notation::FileError;
use touchline_steering::agent::Team;
use touchline_steering::units::{Metres, Seconds};

use super::dead_ends::{DeadEnd, dead_end};
use super::loaded::Drill;
use super::objective::{Limit, Measure, Mover, Objective, Task};
use super::orders::Order;

/// A body has left the pitch when all of it has, so its middle may be this far over the line.
const OVER_THE_LINE: Metres = 0.5;

impl Drill {
    /// The first thing wrong with the link to its lesson, a decision or the objective, if anything is.
    pub(crate) fn flaw(&self) -> Option<FileError> {
        let library = &self.0.library;
        if let Some(lesson) = self.file().lesson.as_ref().filter(|lesson| library.find("drills", lesson).is_none()) {
            return Some(self.0.source.document().ok()?.error("lesson", library.unknown("drills", lesson)));
        }
        if let Some(DeadEnd { field, why }) = self.first_dead_end() {
            return Some(self.0.source.document().ok()?.error(&field, why));
        }
        let review = Review { drill: self, objective: self.file().objective.as_ref()? };
        let tasks = &review.objective.tasks;
        let in_task =
            (0..tasks.len()).find_map(|index| Some((format!("objective.tasks[{index}]"), review.task(index)?)));
        let in_limit =
            |(index, limit): (usize, &Limit)| Some((format!("objective.limits[{index}]"), review.limit(*limit)?));
        let in_measure = || Some(("objective.measure".to_owned(), review.measure()?.to_owned()));
        let (field, why) =
            in_task.or_else(|| review.objective.limits.iter().enumerate().find_map(in_limit)).or_else(in_measure)?;
        Some(self.0.source.document().ok()?.error(&field, why))
    }

    /// The team that starts with the ball or with a restart, unless the ball is loose.
    pub(crate) fn first_on_the_ball(&self) -> Option<Team> {
        let file = self.file();
        let restart = file.resume.as_ref().and_then(|resume| resume.restart).map(|restart| restart.team);
        let kick_off = file.rules.filter(|rules| rules.kick_off).map(|rules| rules.first);
        restart.or(kick_off).or_else(|| self.team_of(file.ball.as_ref()?.holder.as_ref()?))
    }

    /// A `Decide` may leave a player in any state, or open a way to it, so those whom one names are passed over.
    fn first_dead_end(&self) -> Option<DeadEnd> {
        let revisions = self.file().scripted_orders().filter(|order| matches!(order, Order::Decide(_)));
        let revised: Vec<&String> = revisions.flat_map(Order::who).collect();
        let mut fixed = self.0.players.iter().enumerate().filter(|(_, player)| !revised.contains(&&player.name));
        fixed.find_map(|(index, player)| dead_end(player.file.decides.as_ref()?, &format!("players[{index}].decides")))
    }

    fn team_of(&self, name: &str) -> Option<Team> {
        self.0.players.iter().find(|player| player.name == name).map(|player| player.file.team)
    }
}

struct Review<'a> {
    drill: &'a Drill,
    objective: &'a Objective,
}

impl Review<'_> {
    fn task(&self, index: usize) -> Option<String> {
        let (task, earlier) = (&self.objective.tasks[index], &self.objective.tasks[..index]);
        let (file, ours) = (self.drill.file(), self.drill.count_of(Team::A));
        let is_for_team = matches!(task.mover(), Some(Mover::Anyone | Mover::Everyone | Mover::Dribbler))
            || matches!(task, Task::Tag(_) | Task::WinBall);
        let has_had_it =
            self.drill.first_on_the_ball() == Some(Team::A) && earlier.iter().all(|task| *task == Task::StartClock);
        let why = match task {
            _ if earlier.contains(&Task::Win) => "nothing can follow `Win`, which is decided when the match ends",
            _ if is_for_team && ours == 0 => "team A has no player to do this, and a flock's members do not count",
            Task::Tag(name) if self.drill.team_of(name) == Some(Team::A) => {
                return Some(format!("{name} is a team-mate, and only an opponent can be tagged; give him `team: B`"));
            }
            Task::Receives(name) if self.drill.team_of(name) == Some(Team::B) => {
                return Some(format!("{name} is an opponent, and only a team-mate can be passed to"));
            }
            Task::Passes(_) | Task::Receives(_) if ours < 2 => "a pass needs two players in team A",
            Task::WinBall if has_had_it && file.rules.is_none_or(|rules| !rules.kick_off) => {
                "team A starts with the ball, so this is done before anything happens"
            }
            Task::Win if !file.pitch.goals => "a match cannot be won on a pitch with no goals",
            Task::StartClock if earlier.contains(task) => "the clock can be started only once",
            Task::StartClock if index + 1 == self.objective.tasks.len() && self.objective.measure == Measure::Time => {
                "nothing follows this, so the time would always be 0"
            }
            Task::HoldOut(_) => return self.too_long(&self.objective.tasks[..=index]),
            _ => return self.out_of_bounds(task),
        };
        Some(why.to_owned())
    }

    fn too_long(&self, tasks: &[Task]) -> Option<String> {
        let file = self.drill.file();
        let held: Seconds =
            tasks.iter().map(|task| if let Task::HoldOut(seconds) = task { *seconds } else { 0.0 }).sum();
        let full_time = file.rules.map(|rules| rules.half_time * rules.halves as f32 - file.opening_clock());
        let allowed = self.objective.time_limit().into_iter().chain(full_time).reduce(f32::min)?;
        (held > allowed + 1e-4)
            .then(|| format!("holding out takes {held} s up to here, and time is up after {allowed} s"))
    }

    fn out_of_bounds(&self, task: &Task) -> Option<String> {
        let pitch = self.drill.file().pitch;
        let nearest = task.bounds().map(|bounds| Vec2::ZERO.clamp(bounds.min, bounds.max).abs())?;
        let is_in_net =
            pitch.goals && nearest.y < pitch.goal_width / 2.0 && nearest.x < pitch.half().x + pitch.net_depth();
        let limit = match task.mover()? {
            Mover::Ball | Mover::Dribbler if is_in_net => return None,
            Mover::Ball | Mover::Dribbler => Limit::KeepBall,
            Mover::Player(name) if self.drill.team_of(name) == Some(Team::B) => return None,
            _ => Limit::StayOnPitch,
        };
        let is_outside = nearest.cmpgt(pitch.half() + OVER_THE_LINE).any();
        (is_outside && self.objective.limits.contains(&limit))
            .then(|| format!("this is off the pitch, which `{limit:?}` forbids"))
    }

    fn limit(&self, limit: Limit) -> Option<String> {
        let file = self.drill.file();
        let has_only_flock =
            |team: Team| self.drill.count_of(team) == 0 && file.flocks.iter().any(|flock| flock.team == team);
        let why = match limit {
            Limit::KeepBall | Limit::CleanSheet if file.ball.is_none() => "this needs the ball, and the drill has none",
            Limit::KeepBall
                if self.drill.first_on_the_ball() == Some(Team::B) && !file.tasks().iter().any(Task::needs_ball) =>
            {
                "team B starts with the ball, and nothing asks team A to get it; put `WinBall` first"
            }
            Limit::NotTagged if has_only_flock(Team::B) => "a flock touches nobody; only a player of team B can tag",
            Limit::TouchNothing | Limit::NotTagged | Limit::StayOnPitch | Limit::KeepBall
                if has_only_flock(Team::A) =>
            {
                "this is judged on team A's players, and a flock's members do not count"
            }
            _ => return None,
        };
        Some(why.to_owned())
    }

    fn measure(&self) -> Option<&'static str> {
        let (file, measure) = (self.drill.file(), self.objective.measure);
        let is_timed = self.objective.time_limit().is_some() || file.rules.is_some() || file.shootout.is_some();
        match measure {
            Measure::Lead if file.ball.is_none() || !file.pitch.goals => Some("a lead needs a ball, and goals"),
            Measure::Passes if file.ball.is_none() || self.drill.count_of(Team::A) < 2 => {
                Some("passes need a ball, and two players in team A")
            }
            Measure::Survival
                if self
                    .objective
                    .medals
                    .zip(self.objective.time_limit())
                    .is_some_and(|(medals, limit)| medals.gold > limit) =>
            {
                Some("time is up before gold can be won")
            }
            _ if is_timed || !self.objective.outlasts_its_tasks() => None,
            Measure::Lead => Some("a lead counts when time is up; add a `TimeLimit`, or `rules`"),
            _ if self.objective.limits.iter().any(|&limit| self.can_break(limit)) => None,
            _ => Some("this counts until a limit is broken, and none can be; add one, such as a `TimeLimit`"),
        }
    }

    fn can_break(&self, limit: Limit) -> bool {
        let (file, has_players) = (self.drill.file(), self.drill.count_of(Team::A) > 0);
        match limit {
            Limit::TouchNothing => {
                has_players && (!file.obstacles.is_empty() || (file.ball.is_some() && file.pitch.goals))
            }
            Limit::NotTagged => has_players && self.drill.count_of(Team::B) > 0,
            Limit::StayOnPitch => has_players,
            Limit::KeepBall | Limit::TimeLimit(_) => true,
            Limit::CleanSheet => file.pitch.goals,
            Limit::Clicks(_) => false,
        }
    }
}
