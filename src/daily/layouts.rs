//! The kinds of daily drill. Each writes one out at random, with the solution that ought to win it.

use bevy::math::Vec2;
use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;
use touchline_steering::units::Metres;

use crate::drill::file::HUMAN_PAUSE;

type Random = Xoshiro256PlusPlus;

/// Taken in turn, a day each.
pub(super) const KINDS: [fn(&mut Random) -> Layout; 4] = [gate_run, relay, shuttles, dribble];

const NO_GOALS: &str = "(length: 50, width: 28, goals: false)";
const SMALL_GOALS: &str = "(length: 56, width: 38, goal_width: 5, goal_height: 2)";

/// Its parts, as a drill writes them.
#[derive(Default)]
pub(super) struct Layout {
    brief: &'static str,
    teaches: &'static str,
    lesson: &'static str,
    hint: &'static str,
    pitch: &'static str,
    limit: Option<&'static str>,
    ball: Option<String>,
    players: Vec<String>,
    obstacles: Vec<String>,
    tasks: Vec<String>,
    solution: Vec<String>,
}

impl Layout {
    /// The drill's text. `medals` are the times for gold, silver and bronze.
    pub fn text(&self, title: &str, medals: [f32; 3]) -> String {
        let list =
            |items: &[String]| items.iter().map(|item| format!("\n        {item},")).collect::<String>() + "\n    ";
        let Self { brief, teaches, lesson, hint, pitch, .. } = self;
        let ball = self.ball.as_ref().map(|ball| format!("\n    ball: {ball},")).unwrap_or_default();
        let limit = self.limit.map(|limit| format!("{limit}, ")).unwrap_or_default();
        let [players, obstacles, tasks, solution] =
            [&self.players, &self.obstacles, &self.tasks, &self.solution].map(|items| list(items));
        let [gold, silver, bronze] = medals;
        format!(
            "(
    version: 1,
    name: {title:?},
    brief: {brief:?},
    teaches: {teaches:?},
    lesson: {lesson:?},
    hint: {hint:?},
    pitch: {pitch},
    players: [{players}],{ball}
    obstacles: [{obstacles}],
    objective: (tasks: [{tasks}], limits: [{limit}TimeLimit(45)], medals: (gold: {gold:.1}, silver: {silver:.1}, bronze: {bronze:.1})),
    solution: [{solution}],
)
"
        )
    }

    /// A gate across each point of `line` but its ends, and the clicks that run through them.
    fn lay_gates(&mut self, line: &[Vec2], width: Metres, who: &str) {
        for around in line.windows(3) {
            let way = (around[1] - around[0]).normalize() + (around[2] - around[1]).normalize();
            let half = way.normalize_or(Vec2::X).perp() * width / 2.0;
            let [from, to] = [around[1] - half, around[1] + half].map(point);
            self.tasks.push(format!("Gate(from: {from}, to: {to}, who: {who})"));
            self.obstacles.extend([from, to].map(|post| format!("Cone(at: {post})")));
        }
        for (index, &spot) in line[1..].iter().enumerate() {
            let time = index as f32 * HUMAN_PAUSE;
            self.solution.push(format!("(when: Time({time}), order: Move(to: {}, queue: true))", point(spot)));
        }
    }
}

fn point(at: Vec2) -> String {
    format!("({:.1}, {:.1})", at.x, at.y)
}

/// `count` points from `first_x` to `last_x`, mostly on alternate sides of the middle.
fn zigzag(random: &mut Random, count: usize, first_x: Metres, last_x: Metres, reach: Metres) -> Vec<Vec2> {
    let mut side = if random.random() { 1.0 } else { -1.0 };
    let place = |index: usize| {
        side *= if random.random_bool(0.8) { -1.0 } else { 1.0 };
        let x = first_x + (last_x - first_x) * index as f32 / (count - 1) as f32;
        Vec2::new(x + random.random_range(-1.5..1.5), side * random.random_range(0.1..1.0) * reach)
    };
    (0..count).map(place).collect()
}

fn runner(at: Vec2, profile: &str) -> String {
    format!(r#"(name: "Nine", number: 9, at: {}, behavior: Sprint, profile: "{profile}", accuracy: 1)"#, point(at))
}

fn held_by(name: &str, at: Vec2) -> Option<String> {
    Some(format!(r#"(at: {}, holder: "{name}")"#, point(at + Vec2::X * 0.7)))
}

fn gate_run(random: &mut Random) -> Layout {
    let count = random.random_range(6..=8);
    let line = zigzag(random, count, -22.0, 23.0, 9.0);
    let mut layout = Layout {
        brief: "Through every gate, and touch no cone. Hold Shift to queue your clicks.",
        teaches: "The racing line",
        lesson: "lab-follow-path",
        hint: "Queue every click during the countdown, and aim the last one well past the gate.",
        pitch: NO_GOALS,
        limit: Some("TouchNothing"),
        players: vec![runner(line[0], if random.random() { "winger" } else { "default" })],
        ..Layout::default()
    };
    layout.lay_gates(&line, 4.2, "Anyone");
    layout
}

fn dribble(random: &mut Random) -> Layout {
    let line = [zigzag(random, 4, -23.0, 11.0, 11.0), vec![Vec2::new(22.0, 0.0)]].concat();
    let mut layout = Layout {
        brief: "Take the ball through every gate, then right-click the goal to finish.",
        teaches: "Turning with the ball",
        lesson: "lab-light-and-heavy",
        hint: "Shoot the moment that the last gate turns green: the ball is quicker than he is.",
        pitch: SMALL_GOALS,
        limit: Some("KeepBall"),
        players: vec![runner(line[0], "default")],
        ball: held_by("Nine", line[0]),
        ..Layout::default()
    };
    layout.lay_gates(&line, 6.0, "Dribbler");
    layout.solution.push(format!("(when: Task({}), after: 0.1, order: Shoot(aim: 0))", layout.tasks.len()));
    layout.tasks.push("Score".to_owned());
    layout
}

fn shuttles(random: &mut Random) -> Layout {
    let mut stops = zigzag(random, 4, -19.0, 19.0, 10.0);
    // The way back makes it a shuttle.
    stops.swap(2, 3);
    let mut layout = Layout {
        brief: "Come to a standstill in each box in turn, and move on the moment it turns green.",
        teaches: "Braking distance",
        lesson: "lab-sprint",
        hint: "Click just inside the corner that is nearest to both where he is and where he goes next.",
        pitch: NO_GOALS,
        players: vec![runner(stops[0], ["default", "heavy", "winger"][random.random_range(0..3)])],
        ..Layout::default()
    };
    for (done, leg) in stops.windows(2).enumerate() {
        let side: Metres = random.random_range(3..=5) as f32;
        let near_edge = leg[1].move_towards(leg[0], side / 2.0 - 0.6);
        let when = if done == 0 { "Start".to_owned() } else { format!("Task({done})") };
        layout.tasks.push(format!("Stop(at: {}, size: ({side}, {side}))", point(leg[1])));
        layout.solution.push(format!("(when: {when}, after: 0.15, order: Move(to: {}))", point(near_edge)));
    }
    layout
}

fn relay(random: &mut Random) -> Layout {
    const TEAM: [(&str, u32); 4] = [("Four", 4), ("Six", 6), ("Eight", 8), ("Nine", 9)];
    let (places, walled) = (zigzag(random, TEAM.len(), -22.0, 17.0, 14.0), random.random_range(1..TEAM.len()));
    let mut layout = Layout {
        brief: "Right-click Six, Eight and Nine in turn, and then the goal. Hold Shift to go over the wall.",
        teaches: "Weight and loft",
        lesson: "lab-projectile",
        hint: "Order the next pass while the ball is still travelling, and he plays it first time.",
        pitch: SMALL_GOALS,
        limit: Some("KeepBall"),
        ball: held_by(TEAM[0].0, places[0]),
        ..Layout::default()
    };
    let mut when = "Start".to_owned();
    for (index, (name, number)) in TEAM.into_iter().enumerate() {
        let at = point(places[index]);
        layout.players.push(format!(r#"(name: "{name}", number: {number}, at: {at}, accuracy: 1, control: 1)"#));
        if index > 0 {
            layout.tasks.push(format!(r#"Receives("{name}")"#));
            layout
                .solution
                .push(format!(r#"(when: {when}, order: Pass(to: Player("{name}"), loft: {}))"#, index == walled));
            when = format!(r#"Receives("{name}")"#);
        }
    }
    let (middle, along) = (places[walled].midpoint(places[walled - 1]), places[walled] - places[walled - 1]);
    layout.obstacles.push(format!(
        "Block(at: {}, size: (0.6, 7), angle: {:.0}, height: 1.5)",
        point(middle),
        along.to_angle().to_degrees()
    ));
    layout.tasks.push("Score".to_owned());
    layout.solution.push(format!("(when: {when}, order: Shoot(aim: 0))"));
    layout
}
