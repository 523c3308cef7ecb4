//! The mistakes that no single field shows: names that point nowhere, and parts that contradict each other.

use std::collections::HashSet;

use touchline_notation::{Document, FileError, inline, unknown};
use touchline_steering::agent::{Target, Team};
use touchline_steering::behaviors::Behavior;
use touchline_steering::settings::{Dial, Tunable};

use super::cue::{Cue, HUMAN_PAUSE, Trigger};
use super::loaded::Loaded;
use super::look::Look;
use super::objective::{Gate, Measure, Medals, Mover, Objective, Task, Zone};
use super::orders::{Instruct, MarkPlayer, Order, Pass};
use super::resume::{InFlight, Resume};
use super::tuning::Parameter;
use crate::football::Formation;
use crate::limits::quantity;
use crate::sim::BALL;

type Checked = Result<(), FileError>;
const MOST_BOARD_CELLS: f32 = 10_000.0;
const MOST_AREA_PIECES: usize = 500;

pub(super) fn validate(drill: &Loaded, document: &Document) -> Checked {
    let mut checker =
        Checker { drill, document, players: HashSet::with_capacity(drill.players.len()), teams: [false; 2] };
    checker.names()?;
    let file = &drill.file;
    for (index, player) in file.players.iter().enumerate() {
        checker.behavior(&player.behavior, || format!("players[{index}].behavior"))?;
        checker.require(
            player.waypoints.is_empty() || player.goal.is_some(),
            || format!("players[{index}].waypoints"),
            "waypoints follow a `goal`; give the first point as that",
        )?;
    }
    for (index, flock) in file.flocks.iter().enumerate() {
        checker.behavior(&flock.behavior, || format!("flocks[{index}].behavior"))?;
    }
    if let Some(ball) = &file.ball {
        ball.holder.iter().try_for_each(|holder| checker.player(holder, "ball.holder"))?;
        checker.require(ball.elevation >= 0.0, || "ball.elevation".into(), "must be zero or more")?;
    }
    for (index, club) in file.clubs.iter().enumerate() {
        let is_first = file.clubs[..index].iter().all(|earlier| earlier.team != club.team);
        checker.require(is_first, || format!("clubs[{index}].team"), "this team has a club already")?;
    }
    checker.ground()?;
    if let Some(board) = file.board {
        let cells = (file.pitch.length / board.cell).ceil() * (file.pitch.width / board.cell).ceil();
        checker.require(
            cells <= MOST_BOARD_CELLS,
            || "board.cell".into(),
            "this is over the limit of 10,000 cells on a board; use larger cells",
        )?;
        checker.require(!file.players.is_empty(), || "board".into(), "a board needs a player to run its routes")?;
    }
    checker.require(
        file.rules.is_none() || file.ball.is_some(),
        || "rules".into(),
        "a referee needs a ball; add `ball: (at: (0, 0))`",
    )?;
    file.resume.iter().try_for_each(|resume| checker.resume(resume))?;
    checker.cues(&file.orders, "orders")?;
    checker.cues(&file.solution, "solution")?;
    checker.solution()?;
    file.objective.as_ref().map_or(Ok(()), |objective| checker.objective(objective))
}

struct Checker<'a> {
    drill: &'a Loaded,
    document: &'a Document<'a>,
    players: HashSet<&'a str>,
    teams: [bool; 2],
}

impl Checker<'_> {
    fn require(&self, holds: bool, field: impl FnOnce() -> String, otherwise: &str) -> Checked {
        if holds { Ok(()) } else { Err(self.document.error(&field(), otherwise)) }
    }

    fn ground(&self) -> Checked {
        let file = &self.drill.file;
        for (index, obstacle) in file.obstacles.iter().enumerate() {
            if let Some(fault) = obstacle.fault() {
                return Err(self.document.error(&format!("obstacles[{index}].points"), fault));
            }
        }
        let mut pieces = 0;
        for (index, area) in file.areas.iter().enumerate() {
            if let Some(fault) = area.shape.fault() {
                return Err(self.document.error(&format!("areas[{index}].shape.points"), fault));
            }
            let field = || format!("areas[{index}].cost");
            self.require(area.cost >= 1.0, field, "must be 1 or more: a metre of plain grass costs 1")?;
            pieces += area.shape.places().len();
        }
        self.require(pieces <= MOST_AREA_PIECES, || "areas".into(), "this is over the limit of 500 shapes and points")
    }

    fn resume(&self, resume: &Resume) -> Checked {
        let has_referee = self.drill.file.rules.is_some();
        self.require(has_referee || resume.restart.is_none(), || "resume.restart".into(), "this needs `rules`")?;
        resume.booked.iter().try_for_each(|name| self.player(name, "resume.booked"))?;
        resume.last_touch.iter().try_for_each(|name| self.player(name, "resume.last_touch"))?;
        let Some(kick) = &resume.in_flight else { return Ok(()) };
        let field = "resume.in_flight";
        self.require(resume.last_touch.is_some(), || field.into(), "say who kicked it, as `last_touch`")?;
        if let InFlight::Pass(name) = kick { self.player(name, field) } else { Ok(()) }
    }

    fn names(&mut self) -> Checked {
        let drill = self.drill;
        for (index, player) in drill.players.iter().enumerate() {
            let field = || format!("players[{index}].name");
            self.require(player.name != BALL, field, "`ball` is the ball's name; choose another")?;
            self.require(
                !player.name.trim().is_empty(),
                field,
                "a name cannot be empty; leave the field out to have one given",
            )?;
            let new = self.players.insert(&player.name);
            self.require(new, field, "another player has this name; orders and targets need each to have his own")?;
            self.teams[player.file.team as usize] = true;
        }
        let mut flocks = HashSet::new();
        for (index, ((name, _), flock)) in drill.flocks.iter().zip(&drill.file.flocks).enumerate() {
            let new = flocks.insert(name) && !self.players.contains(name.as_str());
            self.require(
                new,
                || format!("flocks[{index}].name"),
                "a player or another flock has this name; choose another",
            )?;
            self.teams[flock.team as usize] = true;
        }
        Ok(())
    }

    fn player(&self, name: &str, field: &str) -> Checked {
        if self.players.contains(name) {
            return Ok(());
        }
        let known = self.drill.players.iter().map(|player| player.name.as_str());
        Err(self.document.error_at_value(field, &inline(&name), unknown("player", name, known)))
    }

    fn ball(&self, field: &str) -> Checked {
        let missing = || {
            self.document.error_at_value(
                field,
                "Ball",
                "this needs the ball, and the drill has none; add `ball: (at: (0, 0))`",
            )
        };
        self.drill.file.ball.as_ref().map(drop).ok_or_else(missing)
    }

    fn target(&self, target: &Target, field: impl FnOnce() -> String) -> Checked {
        match target {
            Target::Player(name) if !self.players.contains(name.as_str()) => self.player(name, &field()),
            Target::Ball => self.ball(&field()),
            Target::Nearest(team) if !self.teams[*team as usize] => Err(self.document.error_at_value(
                &field(),
                &inline(target),
                format!("team {team} has nobody in this drill"),
            )),
            _ => Ok(()),
        }
    }

    fn behavior(&self, behavior: &Behavior, field: impl Fn() -> String) -> Checked {
        let mut checked = Ok(());
        behavior.clone().visit("", &mut |dial| {
            if let (Ok(()), Dial::Reference(reference)) = (&checked, dial)
                && let Some(target) = reference.downcast_ref()
            {
                checked = self.target(target, &field);
            }
        });
        checked
    }

    fn cues(&self, cues: &[Cue], list: &str) -> Checked {
        let tasks = self.drill.file.objective.as_ref().map_or(0, |objective| objective.tasks.len());
        for (index, cue) in cues.iter().enumerate() {
            let (when, field) = (format!("{list}[{index}].when"), format!("{list}[{index}].order"));
            match &cue.when {
                Trigger::Receives(name) | Trigger::Kicks(name) | Trigger::Ready(name) => {
                    self.player(name, &when).and(self.ball(&when))?
                }
                Trigger::Arrives(name) => self.player(name, &when)?,
                Trigger::Sees(look) => self.look(look, &when)?,
                Trigger::InRange(_) => self.ball(&when)?,
                Trigger::Task(number) => {
                    self.require(*number as usize <= tasks, || when, &format!("the objective has {tasks} tasks"))?
                }
                Trigger::Setup | Trigger::Start | Trigger::Time(_) => self.require(
                    cue.nth == 1 && !cue.repeat,
                    || when,
                    "this happens once, so `nth` and `repeat` do not apply",
                )?,
            }
            cue.provided.iter().try_for_each(|look| self.look(look, &format!("{list}[{index}].provided")))?;
            let takes_flocks = matches!(cue.order, Order::Move(_) | Order::Tune(_) | Order::Behave(_));
            let is_flock = |name: &&String| takes_flocks && self.drill.flocks.iter().any(|(flock, _)| flock == *name);
            cue.order.who().iter().filter(|name| !is_flock(name)).try_for_each(|name| self.player(name, &field))?;
            if let Order::Pass(Pass { to: Target::Player(other), .. }) | Order::Mark(MarkPlayer { target: other, .. }) =
                &cue.order
            {
                self.require(
                    !cue.order.who().contains(other),
                    || field.clone(),
                    "this needs two players, and names one twice",
                )?;
            }
            match &cue.order {
                Order::Pass(Pass { to, .. }) => {
                    self.require(
                        matches!(to, Target::Player(_) | Target::Point(..)),
                        || format!("{field}.to"),
                        "a pass goes to `Player(\"name\")` or `Point(x, y)`",
                    )?;
                    self.target(to, || field.clone()).and(self.ball(&field))?;
                }
                Order::Shoot(_) | Order::Fetch(_) => self.ball(&field)?,
                Order::Instruct(order) => self.instruct(order, &field)?,
                Order::Mark(mark) => self.player(&mark.target, &field)?,
                Order::Behave(behave) => self.behavior(&behave.behavior, || field.clone())?,
                Order::Tune(tune) => self.value(tune.parameter, tune.value, &format!("{field}.value"))?,
                _ => {}
            }
        }
        Ok(())
    }

    fn look(&self, look: &Look, field: &str) -> Checked {
        look.clone().names().into_iter().try_for_each(|name| self.player(name, field))?;
        let (Look::Near(gap) | Look::Far(gap)) = look else { return self.ball(field) };
        let is_a_place = matches!(gap.to, Target::Player(_) | Target::Point(..) | Target::Ball);
        self.require(is_a_place, || field.to_owned(), "`to` is `Player(\"name\")`, `Point(x, y)` or `Ball`")?;
        self.target(&gap.to, || field.to_owned())
    }

    fn instruct(&self, order: &Instruct, field: &str) -> Checked {
        let team = self.drill.players.iter().filter(|player| player.file.team == order.team);
        let playing = team.filter(|player| player.file.role.is_some()).count();
        self.require(playing > 0, || field.to_owned(), "only players with a `role`, or a squad, take instructions")?;
        let source = order.formation.as_ref().and_then(|name| self.drill.uses.get(&("formations", name.clone())));
        let Some(source) = source else { return Ok(()) };
        let places = source.document()?.decode::<Formation>()?.slots.len();
        let mistake = format!("this formation has places for {places}, and the team has {playing}");
        self.require(places >= playing, || format!("{field}.formation"), &mistake)
    }

    fn value(&self, parameter: Parameter, value: f32, field: &str) -> Checked {
        quantity(parameter.name())
            .check(f64::from(value))
            .map_err(|why| self.document.error(field, format!("{} {why}", parameter.name())))
    }

    /// Only what a person could do: clicks for team A at a human pace, and a puzzle's dials before the start.
    fn solution(&self) -> Checked {
        let mut times = Vec::new();
        for (index, cue) in self.drill.file.solution.iter().enumerate() {
            let field = || format!("solution[{index}]");
            let human =
                if cue.when == Trigger::Setup { matches!(cue.order, Order::Tune(_)) } else { cue.order.is_click() };
            self.require(human, field, "a solution may hold `Tune` at `Setup`, and after that only `Move`, `Pass`, `Shoot`, `Fetch` and `Mark`")?;
            let theirs = |name: &String| {
                self.drill.players.iter().any(|player| player.name == *name && player.file.team == Team::B)
            };
            self.require(!cue.order.who().iter().any(theirs), field, "a solution gives orders to team A only")?;
            match cue.when {
                // Cues that depend on a look are alternatives, and may share a time.
                _ if !cue.provided.is_empty() => {}
                Trigger::Start => times.push((cue.after, index)),
                Trigger::Time(time) => times.push((time + cue.after, index)),
                _ => {}
            }
        }
        times.sort_by(|a, b| a.0.total_cmp(&b.0));
        times.windows(2).try_for_each(|pair| {
            self.require(
                pair[1].0 - pair[0].0 > HUMAN_PAUSE - 1e-3,
                || format!("solution[{}]", pair[1].1),
                "a solution gives at most two orders a second; put this one 0.5 s after the last",
            )
        })
    }

    fn objective(&self, objective: &Objective) -> Checked {
        let is_bounded = !objective.limits.is_empty() || self.drill.file.rules.is_some();
        let can_end = !objective.tasks.is_empty() || (is_bounded && objective.measure != Measure::Time);
        self.require(
            can_end,
            || "objective".into(),
            "an objective needs a task, such as `tasks: [Reach(at: (20, 0))]`",
        )?;
        for (index, task) in objective.tasks.iter().enumerate() {
            let field = format!("objective.tasks[{index}]");
            match task {
                Task::Gate(gate) if gate.from == gate.to => {
                    return Err(self.document.error(&field, "a gate's two ends must differ"));
                }
                Task::Reach(Zone { who, .. }) | Task::Stop(Zone { who, .. }) | Task::Gate(Gate { who, .. }) => {
                    match who {
                        Mover::Player(name) => self.player(name, &field)?,
                        Mover::Ball | Mover::Dribbler => self.ball(&field)?,
                        Mover::Anyone | Mover::Everyone => {
                            self.require(self.teams[0], || field, "team A has nobody to do this")?
                        }
                    }
                }
                Task::Tag(name) => self.player(name, &field)?,
                Task::Receives(name) => self.player(name, &field).and(self.ball(&field))?,
                Task::Passes(_) | Task::WinBall => self.ball(&field)?,
                Task::Score => self.ball(&field).and(self.require(
                    self.drill.file.pitch.goals,
                    || field,
                    "this pitch has no goals",
                ))?,
                Task::Win => self.require(
                    self.drill.file.rules.is_some(),
                    || field,
                    "there is no match to win; add `rules: ()`",
                )?,
                Task::StartClock | Task::HoldOut(_) => {}
            }
        }
        if let Some(Medals { gold, silver, bronze }) = objective.medals {
            let ordered = !objective.measure.is_better(silver, gold) && !objective.measure.is_better(bronze, silver);
            self.require(
                ordered,
                || "objective.medals".into(),
                "gold must be at least as hard as silver, and silver as bronze",
            )?;
        }
        let Some(puzzle) = &objective.tuning else { return Ok(()) };
        self.player(&puzzle.who, "objective.tuning.who")?;
        for (index, dial) in puzzle.dials.iter().enumerate() {
            let field = format!("objective.tuning.dials[{index}]");
            self.value(dial.parameter, dial.from, &format!("{field}.from")).and(self.value(
                dial.parameter,
                dial.to,
                &format!("{field}.to"),
            ))?;
            self.require(dial.from != dial.to, || field, "`from` and `to` must differ")?;
        }
        let tuned = self.drill.players.iter().find(|player| player.name == puzzle.who);
        self.require(
            tuned.is_none_or(|player| puzzle.spent(&player.tuning) <= puzzle.budget),
            || "objective.tuning.budget".into(),
            "the player's starting values already cost more than this",
        )
    }
}
