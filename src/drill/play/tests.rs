//! Objectives made up at random, each judged twice: by the game as it runs, and by a plain reading of the manual
//! against a record of the same play. The scenes are scripted, so the play is the same whatever is asked.

use bevy::math::Vec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use touchline_steering::agent::Team;

use super::Simulation;
use crate::drill::Drill;
use crate::drill::file::{Limit, Measure, Mover, Objective, Task};
use crate::football::{Players, Possession};
use crate::sim::{BALL, EventKind, PitchEvent};

const RATE: f32 = 25.0;
const TICKS: usize = 350;

/// P dribbles, plays a one-two and scores. Then both run back, Q into R and over the touchline.
const ATTACK: &str = r#"
    players: [(name: "P", at: (26, 1), accuracy: 1), (name: "Q", at: (22, 5), accuracy: 1), (name: "R", team: B, at: (33, 22), behavior: Arrival)],
    ball: (at: (26.7, 1), holder: "P"),
    orders: [
        (order: Move(who: "P", to: (38, 1))), (order: Move(who: "Q", to: (39, 8))),
        (when: Time(3.4), order: Pass(who: "P", to: Player("Q"))), (when: Ready("Q"), order: Pass(who: "Q", to: Player("P"))),
        (when: Receives("P"), after: 0.4, order: Shoot(who: "P")), (when: Time(8), order: Move(who: "P", to: (27, 1))),
        (when: Time(7), order: Behave(who: "Q", behavior: Direct)), (when: Time(7), order: Move(who: "Q", to: (33, 22))),
        (when: Time(10), order: Move(who: "Q", to: (45, 40))),
    ]"#;
/// R gives the ball away. P finds Q, runs over a cone, and Q kicks it out.
const TURNOVER: &str = r#"
    players: [(name: "P", at: (27, 1), accuracy: 1, control: 1), (name: "Q", at: (38, 8), accuracy: 1), (name: "R", team: B, at: (16, 1), accuracy: 1)],
    ball: (at: (16.7, 1), holder: "R"), obstacles: [Cone(at: (33, 1.2))],
    orders: [
        (when: Time(1), order: Pass(who: "R", to: Point(29, 1))), (when: Ready("P"), order: Pass(who: "P", to: Player("Q"))),
        (when: Time(5), order: Behave(who: "P", behavior: Direct)), (when: Time(5), order: Move(who: "P", to: (38, 1))),
        (when: Time(8), order: Pass(who: "Q", to: Point(38, 45))),
    ]"#;

const PLACES: [&str; 4] = [
    "Gate(from: (30, -9), to: (30, 12)",
    "Gate(from: (35, -9), to: (35, 12)",
    "Reach(at: (38, 4), radius: 6",
    "Stop(at: (38, 4), radius: 6",
];
const MOVERS: [&str; 6] = ["Anyone", "Everyone", "Player(\"Q\")", "Player(\"R\")", "Ball", "Dribbler"];
const DEEDS: [&str; 11] = [
    "StartClock",
    "Passes(1)",
    "Passes(2)",
    "Receives(\"P\")",
    "Receives(\"Q\")",
    "Receives(\"R\")",
    "Tag(\"R\")",
    "Tag(\"Q\")",
    "WinBall",
    "Score",
    "HoldOut(3)",
];
const LIMITS: [&str; 8] = [
    "TouchNothing",
    "NotTagged",
    "StayOnPitch",
    "KeepBall",
    "CleanSheet",
    "Clicks(2)",
    "TimeLimit(5)",
    "TimeLimit(13)",
];
const MEASURES: [&str; 4] = ["Time", "Survival", "Passes", "Lead"];

fn drill(scene: &str, objective: &str) -> Option<Drill> {
    format!("(tick_rate: {RATE}, {scene}, objective: ({objective}))").parse().ok()
}

/// What happened, by tick.
struct Story {
    /// Of P, Q, R and the ball.
    places: Vec<[Vec2; 4]>,
    speeds: Vec<[f32; 4]>,
    holders: Vec<Option<Team>>,
    events: Vec<PitchEvent>,
}

impl Story {
    fn of(scene: &str) -> Self {
        let mut simulation = Simulation::new(&drill(scene, "tasks: [HoldOut(99)]").unwrap());
        let mut story = Self { places: Vec::new(), speeds: Vec::new(), holders: Vec::new(), events: Vec::new() };
        for _ in 0..=TICKS {
            let (poses, world) = (["P", "Q", "R", BALL].map(|name| simulation.body(name).unwrap()), simulation.world());
            story.places.push(poses.map(|pose| pose.position));
            story.speeds.push(poses.map(|pose| pose.velocity.length()));
            story
                .holders
                .push(world.resource::<Possession>().holder().map(|who| world.resource::<Players>()[who].team));
            story.events.extend_from_slice(simulation.step());
        }
        story
    }

    /// The ticks on which something that passes `test` happened.
    fn ticks(&self, test: impl Fn(&PitchEvent) -> bool) -> Vec<usize> {
        self.events.iter().filter(|event| test(event)).map(|event| event.tick as usize).collect()
    }

    fn passes(&self) -> Vec<usize> {
        self.ticks(|event| event.kind == EventKind::Receive && event.who != "R")
    }

    fn goals(&self) -> Vec<usize> {
        self.ticks(|event| event.kind == EventKind::Goal)
    }

    fn touches(&self, what: &str) -> Vec<usize> {
        self.ticks(|event| {
            event.kind == EventKind::Contact
                && [Some(&event.who), event.other.as_ref()].iter().flatten().any(|one| one.starts_with(what))
        })
    }

    fn crossings(&self, who: &[&str]) -> Vec<usize> {
        self.ticks(|event| {
            matches!(event.kind, EventKind::Touchline | EventKind::Byline) && who.contains(&event.who.as_str())
        })
    }

    fn does(&self, task: &Task, body: usize, tick: usize) -> bool {
        let (before, at) = (self.places[tick - 1][body], self.places[tick][body]);
        match task {
            Task::Gate(gate) => {
                (before.x < gate.from.x) != (at.x < gate.from.x) && (gate.from.y..gate.to.y).contains(&at.y)
            }
            Task::Reach(zone) => at.distance(zone.at).min(before.distance(zone.at)) <= zone.radius,
            _ => task.place().is_some_and(|centre| at.distance(centre) <= 6.0) && self.speeds[tick][body] < 0.15,
        }
    }

    /// The tick on which each task is done, for as many as are.
    fn done(&self, tasks: &[Task]) -> Vec<usize> {
        let (mut done, mut each): (Vec<usize>, _) = (Vec::new(), [Some(1); 2]);
        for (index, task) in tasks.iter().enumerate() {
            let began = done.last().copied().unwrap_or(0);
            let is_pass = |task: &Task| matches!(task, Task::Passes(_) | Task::Receives(_));
            let is_used = |earlier: usize| {
                done[earlier] == began && (tasks[earlier] == *task || is_pass(&tasks[earlier]) && is_pass(task))
            };
            let from = (began + usize::from((0..index).any(is_used))).max(1);
            let first = |test: &dyn Fn(usize) -> bool| (from..=TICKS).find(|&tick| test(tick));
            let next = |ticks: Vec<usize>| ticks.into_iter().find(|&tick| tick >= from);
            let is_for_each = task.mover() == Some(&Mover::Everyone) && !matches!(task, Task::Stop(_));
            let tick = match (task, task.mover()) {
                _ if is_for_each => {
                    let again = usize::from(index > 0 && tasks[index - 1] == *task);
                    each = [0, 1].map(|body| (each[body]? + again..=TICKS).find(|&tick| self.does(task, body, tick)));
                    each[0].zip(each[1]).map(|(one, other)| one.max(other).max(from))
                }
                (_, Some(Mover::Everyone)) => first(&|tick| self.does(task, 0, tick) && self.does(task, 1, tick)),
                (_, Some(Mover::Anyone)) => first(&|tick| self.does(task, 0, tick) || self.does(task, 1, tick)),
                (_, Some(Mover::Player(name))) => first(&|tick| self.does(task, if name == "Q" { 1 } else { 2 }, tick)),
                (_, Some(Mover::Ball)) => first(&|tick| self.does(task, 3, tick)),
                (_, Some(Mover::Dribbler)) => {
                    first(&|tick| self.does(task, 3, tick) && self.holders[tick] == Some(Team::A))
                }
                (Task::Passes(count), _) => {
                    self.passes().into_iter().filter(|&tick| tick > began).nth(*count as usize - 1)
                }
                (Task::Receives(name), _) => {
                    next(self.ticks(|event| event.kind == EventKind::Receive && event.who == *name))
                }
                (Task::Tag(name), _) => next(self.touches(name)),
                (Task::WinBall, _) => first(&|tick| self.holders[tick] == Some(Team::A)),
                (Task::Score, _) => next(self.goals()),
                (Task::HoldOut(seconds), _) => Some(began + (seconds * RATE) as usize),
                _ => Some(from),
            };
            let Some(tick) = tick.filter(|&tick| tick <= TICKS) else { break };
            done.push(tick);
            if !is_for_each && *task != Task::StartClock {
                each = [Some(tick); 2];
            }
        }
        done
    }

    /// When `limit` is first broken, with the tasks done on these ticks.
    fn broken(&self, limit: Limit, tasks: &[Task], done: &[usize]) -> Option<usize> {
        let ticks = match limit {
            Limit::TouchNothing => self.touches("cone"),
            Limit::NotTagged => {
                let hunted = tasks.iter().position(|task| *task == Task::Tag("R".into()));
                let hunted_from =
                    hunted.and_then(|index| if index == 0 { Some(0) } else { done.get(index - 1).copied() });
                self.touches("R").into_iter().filter(|&tick| hunted_from.is_none_or(|from| tick < from)).collect()
            }
            Limit::StayOnPitch => self.crossings(&["P", "Q"]),
            // In neither scene does R get it back.
            Limit::KeepBall => self.crossings(&[BALL]),
            _ => Vec::new(),
        };
        ticks.first().copied()
    }

    /// The tick on which the attempt ends, and its result if it has one. None if it is still going on.
    fn verdict(&self, objective: &Objective) -> Option<(usize, Option<f32>)> {
        let (tasks, measure) = (&objective.tasks, objective.measure);
        let done = self.done(tasks);
        let all_done = (done.len() == tasks.len()).then(|| done.last().copied().unwrap_or(0));
        let goes_on = match tasks.last() {
            None => true,
            Some(Task::HoldOut(_)) => false,
            Some(last) => measure == Measure::Survival || (*last == Task::StartClock && measure != Measure::Time),
        };
        let finish = all_done.filter(|_| !goes_on);
        let breach = objective.limits.iter().filter_map(|&limit| self.broken(limit, tasks, &done)).min();
        let whistle = objective.time_limit().map(|seconds| (seconds * RATE) as usize);
        let wastes_ball = |goal: &usize| {
            let left = &tasks[done.iter().filter(|&tick| tick <= goal).count()..];
            left.iter().any(Task::needs_ball)
                && !done.iter().zip(tasks).any(|(tick, task)| tick == goal && *task == Task::Score)
        };
        let end = [finish, breach, whistle, self.goals().into_iter().find(wastes_ball)].into_iter().flatten().min()?;

        let is_lasting = matches!(measure, Measure::Survival | Measure::Passes);
        let stands = all_done.is_some_and(|tick| tick <= end) && (breach != Some(end) || is_lasting);
        let clock = tasks
            .iter()
            .position(|task| *task == Task::StartClock)
            .and_then(|index| done.get(index).copied())
            .unwrap_or(0);
        let result = match measure {
            Measure::Time | Measure::Survival => end.saturating_sub(clock) as f32 / RATE,
            Measure::Passes => self.passes().into_iter().filter(|tick| (clock + 1..=end).contains(tick)).count() as f32,
            Measure::Lead => self.goals().into_iter().filter(|&tick| tick <= end).count() as f32,
        };
        Some((end, stands.then_some(result)))
    }
}

fn any_objective(random: &mut Xoshiro256PlusPlus) -> String {
    let task = |random: &mut Xoshiro256PlusPlus| match random.random_bool(0.5) {
        true => format!("{}, who: {})", PLACES.choose(random).unwrap(), MOVERS.choose(random).unwrap()),
        false => DEEDS.choose(random).unwrap().to_string(),
    };
    let tasks: Vec<String> = (0..*[0, 1, 1, 2, 2, 2, 3].choose(random).unwrap()).map(|_| task(random)).collect();
    let limits: Vec<&str> = LIMITS.into_iter().filter(|_| random.random_bool(0.27)).collect();
    format!(
        "tasks: [{}], limits: [{}], measure: {}",
        tasks.join(", "),
        limits.join(", "),
        MEASURES.choose(random).unwrap()
    )
}

#[test]
fn any_objective_is_judged_as_the_manual_says_or_is_refused() {
    let (mut random, mut tally) = (Xoshiro256PlusPlus::seed_from_u64(1), [0; 3]);
    for scene in [ATTACK, TURNOVER] {
        let (story, mut simulation) = (Story::of(scene), Simulation::new(&"()".parse().unwrap()));
        assert!(!story.passes().is_empty() && !story.crossings(&["Q", BALL]).is_empty(), "{:?}", story.events);
        for text in (0..300).map(|_| any_objective(&mut random)) {
            let Some(drill) = drill(scene, &text).filter(|drill| drill.flaw().is_none()) else {
                tally[2] += 1;
                continue;
            };
            assert!(!text.contains("Tag(\"Q\")") && !text.contains("Receives(\"R\")"), "{text}");
            simulation.restart(&drill);
            simulation.run(TICKS as u64);
            let judged = simulation.outcome().map(|outcome| (simulation.tick() as usize, outcome.result));
            assert_eq!(
                judged,
                story.verdict(drill.file().objective.as_ref().unwrap()),
                "{text}: {:?}",
                simulation.outcome()
            );
            judged.into_iter().for_each(|(_, result)| tally[usize::from(result.is_none())] += 1);
        }
    }
    assert!(tally.iter().all(|&count| count > 60), "successes, failures and refusals: {tally:?}");
}

#[test]
fn an_objective_that_cannot_be_done_still_opens_and_is_refused_with_its_reason() {
    let two = r#"players: [(name: "P", at: (0, 0)), (name: "Q", at: (5, 0))], ball: (holder: "P")"#;
    for (scene, objective, reason) in [
        (two, r#"tasks: [Tag("Q")]"#, "objective.tasks[0]: Q is a team-mate"),
        (two, "tasks: [WinBall]", "starts with the ball"),
        (two, "tasks: [Score, StartClock]", "always be 0"),
        (two, "tasks: [HoldOut(4), HoldOut(4)], limits: [TimeLimit(7)]", "objective.tasks[1]: holding out takes 8 s"),
        (two, "tasks: [Reach(at: (0, 40))], limits: [StayOnPitch]", "off the pitch"),
        (two, "limits: [KeepBall], measure: Lead", "objective.measure: a lead counts when time is up"),
        (two, "limits: [TimeLimit(5)], measure: Survival, medals: (gold: 6, silver: 4, bronze: 2)", "before gold"),
        (TURNOVER, "tasks: [HoldOut(5)], limits: [KeepBall]", "put `WinBall` first"),
        (two, "limits: [NotTagged], measure: Survival", "none can be"),
        ("squads: [(team: A), (team: B)], ball: (), rules: ()", "tasks: [Win, Score]", "nothing can follow"),
        ("players: [(at: (0, 0))], ball: ()", "tasks: [Passes(1)]", "two players"),
        (
            "players: [(at: (0, 0))]",
            "tasks: [HoldOut(1)], limits: [KeepBall]",
            "objective.limits[0]: this needs the ball",
        ),
        ("flocks: [(count: 5)]", "tasks: [Reach(at: (9, 0), who: Everyone)]", "a flock's members"),
    ] {
        let flaw = drill(scene, objective).unwrap().flaw().map(|flaw| flaw.to_string()).unwrap_or_default();
        assert!(flaw.contains(reason), "{objective}: {flaw}");
    }
}

#[test]
fn a_match_is_judged_at_its_time_limit_or_at_full_time_and_a_goal_is_no_loss_of_the_ball() {
    let scene = r#"players: [(name: "P", at: (42, 0), accuracy: 1), (team: B, at: (0, 20), role: Forward)], ball: (at: (42.7, 0), holder: "P"),
        rules: (halves: 1, half_time: 12, kick_off: false), orders: [(order: Shoot), (when: Time(1), order: Move(to: (-5, 0)))]"#;
    for (objective, ends_at, result) in [
        ("measure: Lead", 12.0, 1.0),
        ("limits: [TimeLimit(4)], measure: Lead", 4.0, 1.0),
        ("tasks: [Win], limits: [TimeLimit(4)]", 4.0, 4.0),
        ("limits: [KeepBall], measure: Survival", 12.0, 12.0),
    ] {
        let mut simulation = Simulation::new(&drill(scene, objective).unwrap());
        simulation.run(TICKS as u64);
        assert_eq!(
            (simulation.tick() as f32 / RATE, simulation.outcome().unwrap().result),
            (ends_at, Some(result)),
            "{objective}"
        );
    }
}

#[test]
fn a_keeper_who_holds_a_shot_receives_the_ball() {
    let drill: Drill = r#"(players: [(name: "K", at: (-51, 0), role: Keeper), (name: "M", at: (0, 20)), (name: "R", team: B, at: (-20, 0), accuracy: 1)],
        ball: (at: (-20.7, 0), holder: "R"), orders: [(order: Shoot(who: "R", aim: 0)), (when: Receives("K"), order: Remove("M"))])"#.parse().unwrap();
    let mut simulation = Simulation::new(&drill);
    let events = simulation.run(150);
    assert!(events.iter().any(|event| event.kind == EventKind::Save) && simulation.body("M").is_none(), "{events:?}");
}

fn dead_end(decides: &str) -> Option<(usize, String)> {
    let drill: Drill = format!("(ball: (), players: [(at: (0, 0), decides: {decides})])").parse().unwrap();
    drill.flaw().map(|flaw| (flaw.place.unwrap().0, flaw.message))
}

#[test]
fn what_he_can_never_reach_is_named_at_its_line() {
    for (decides, reason) in [
        ("Sequence([Order(Fetch), Do(Seek),\n Order(Shoot)])", "never reached"),
        ("Sequence([While(Always, does: Do(Seek)),\n Wait])", "never reached"),
        ("Sequence([Invert(Order(Fetch)),\n Wait])", "never reached"),
        ("Selector([Check(Is(MyBall)), Until(Is(MyBall), does: Do(Seek)),\n Wait])", "never tried"),
        ("If(Always, then: Named(\"x\", does: Selector([Order(Fetch),\n Wait])))", "never tried"),
        ("Utility(choices: [(name: \"a\", does:\n States([]))])", "nothing in it"),
        ("\n Utility(choices: [])", "nothing in it"),
        (
            r#"States([(name: "a", exits: [(when: Always, to: "a")]),
            (name: "b", exits: [(when: Always, to: "c")]), (name: "c", exits: [(when: Always, to: "b")])])"#,
            "`b`",
        ),
    ] {
        let (line, message) = dead_end(decides).expect(decides);
        assert!(line == 2 && message.contains(reason), "{decides}: {line}: {message}");
    }
}

#[test]
fn what_some_answers_would_let_him_reach_is_no_flaw() {
    for decides in [
        "Sequence([If(Is(MyBall), then: Order(Shoot), otherwise: Sequence([])), Do(Seek)])",
        r#"States([(name: "a", does: Order(Decide(who: "A1", decides: Wait))), (name: "b")])"#,
        "Sequence([Until(After(1), does: Do(Seek)), If(Is(MyBall), then: Order(Shoot)), Wait])",
        "Selector([Sequence([Check(Is(MyBall)), Do(Seek)]), While(Is(Tired), does: Wait), Invert(Order(Fetch)), Wait])",
        r#"States([(name: "a", exits: [(when: Always, to: "c")]), (name: "b"), (name: "c", exits: [(when: Always, to: "b")])])"#,
    ] {
        assert_eq!(dead_end(decides), None, "{decides}");
    }
}
