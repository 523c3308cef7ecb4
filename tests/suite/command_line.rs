use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// An empty folder to run the program in, with no display and no checkout in sight.
struct Shell(TempDir);

impl Shell {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(self, name: &str, text: &str) -> Self {
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_touchline"));
        command
            .args(line.split_whitespace())
            .current_dir(&self.0)
            .env_remove("DISPLAY")
            .env_remove("CARGO_MANIFEST_DIR");
        command
    }

    /// Standard output, from a command that must succeed and say nothing on standard error.
    fn run(&self, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line)).unwrap()
    }

    fn failure(&self, line: &str) -> (i32, String) {
        let output = self.command(line).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }
}

const NORTH: &str = r#"(players: [(name: "=SUM(1,\"2\")", at: (0, 33), goal: (0, 90), behavior: Direct, max_speed: 10)], ball: (at: (5, 5)))"#;

#[test]
fn the_trace_has_a_row_a_body_a_tick_and_no_name_runs_as_a_formula() {
    let shell = Shell::new().with("north.ron", NORTH);
    shell.run("run north.ron --ticks 1 --trace t.csv");
    assert_eq!(
        shell.text("t.csv").lines().collect::<Vec<_>>(),
        [
            "tick,time,name,team,x,y,vx,vy,heading,z",
            r#"0,0.000000,"'=SUM(1,""2"")",A,0.000000,33.000000,0.000000,0.000000,90.000000,0.000000"#,
            "0,0.000000,ball,,5.000000,5.000000,0.000000,0.000000,0.000000,0.000000",
            r#"1,0.020000,"'=SUM(1,""2"")",A,0.000000,33.199997,0.000000,10.000000,90.000000,0.000000"#,
            "1,0.020000,ball,,5.000000,5.000000,0.000000,0.000000,0.000000,0.000000",
        ]
    );
}

#[test]
fn json_has_the_promised_fields_and_the_seed_changes_the_checksum() {
    let shell = Shell::new().with("north.ron", NORTH);
    let run = shell.json("run north.ron --seconds 1 --json");
    let (player, event) = (&run["players"][0], &run["events"][0]);
    assert_eq!(
        json!([run["ticks"], run["score"], player["name"], player["team"], player["velocity"], player["heading"]]),
        json!([50, [0, 0], "=SUM(1,\"2\")", "A", [0.0, 10.0], 90.0])
    );
    // He is wholly over at y = 34.35, which is 0.135 s in.
    assert_eq!(json!([event["tick"], event["kind"], event["who"]]), json!([7, "touchline", "=SUM(1,\"2\")"]));
    let checksum =
        |seed: u32| shell.json(&format!("run match-5v5 --seconds 10 --json --seed {seed}"))["checksum"].clone();
    assert!(checksum(1) == checksum(1) && checksum(1) != checksum(2));
}

#[test]
fn a_solution_reports_its_outcome_and_medal() {
    let shell = Shell::new();
    let (solved, idle) = (shell.json("run sprint --solution --json"), shell.json("run sprint --json"));
    assert_eq!(
        json!([solved["outcome"], solved["medal"], idle["outcome"], idle["medal"]]),
        json!(["success", "gold", "failure", null])
    );
    assert!(shell.run("run sprint --solution").contains("medal: gold"));
}

#[test]
fn bad_files_exit_1_and_bad_usage_2() {
    let shell = Shell::new()
        .with("bad.ron", "(seed: -1)")
        .with("good.ron", "()")
        .with("body.ron", "(max_sped: 2)")
        .with("kept.csv", "mine");
    for (line, code, message) in [
        ("run bad.ron --trace kept.csv", 1, "bad.ron:1:8: seed"),
        (
            "check good.ron bad.ron body.ron",
            1,
            "body.ron:1:2: max_sped: unknown field `max_sped`; did you mean `max_speed`",
        ),
        ("run warmup", 1, "did you mean `warm-up`"),
        ("run missing.ron", 1, "missing.ron: cannot be read"),
        ("run warm-up --trace nowhere/t.csv", 1, "cannot be written"),
        ("run warm-up --solution", 1, "no `solution`"),
        ("--assets nowhere list", 1, "not a folder"),
        ("replay good.ron", 1, "neither"),
        ("diagram good.ron x.jpg", 2, ".png or .svg"),
        ("plan good.ron --out x.png", 2, ".pdf"),
        ("run warm-up --ticks 1 --seconds 1", 2, "cannot be used with"),
        ("run warm-up --seconds NaN", 2, "seconds"),
        ("run warm-up --runs 2 --json", 2, "cannot be used with"),
        ("run warm-up --sweep mass=0..9:3", 2, "above zero"),
        ("run warm-up --sweep mas=1..9:3", 2, "did you mean `mass`"),
        ("run warm-up --sweep Nien.mass=1..9:3", 2, "did you mean `Nine`"),
        ("run good.ron --trace ./good.ron", 2, "named twice"),
        ("run warm-up --sweep mass=1..2:2 --sweep mass=3..4:2", 2, "swept twice"),
        ("dance", 2, "unrecognized"),
    ] {
        let (actual, said) = shell.failure(line);
        assert!(actual == code && said.contains(message), "{line}: {actual} {said}");
    }
    assert_eq!(shell.text("kept.csv"), "mine");
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_it_says_so_in_a_line_and_points_to_run() {
    let (code, said) = Shell::new().failure("");
    assert!(code == 1 && said.lines().count() == 1 && said.contains("touchline run"), "{said}");
}

#[test]
fn init_writes_files_that_check_accepts_assets_uses_and_a_second_init_keeps() {
    let shell = Shell::new();
    shell.run("init mine");
    let names: Vec<String> = shell.run("list").lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect();
    assert!(
        ["warm-up", "flock-10000", "match-5v5", "match-11v11"]
            .iter()
            .all(|name| names.iter().any(|listed| listed == name))
    );
    let drills: String = names.iter().map(|name| format!(" mine/drills/{name}.ron")).collect();
    assert_eq!(
        shell
            .run(&format!("check mine/football.ron mine/profiles/heavy.ron mine/formations/4-3-3.ron {drills}"))
            .lines()
            .count(),
        names.len() + 3
    );
    let shell = shell
        .with("mine/profiles/default.ron", "(max_speed: 2.5)")
        .with("far.ron", "(players: [(at: (0, 0), goal: (90, 0))])");
    shell.run("init mine");
    assert_eq!(shell.json("run far.ron --assets mine --json")["players"][0]["velocity"], json!([2.5, 0.0]));
}

#[test]
fn a_sweep_gives_a_row_a_run_whatever_the_threads() {
    let shell = Shell::new().with("far.ron", "(players: [(at: (0, 0), goal: (40, 0))])");
    let rows = shell.run("run far.ron --runs 2 --sweep max_steering_force=200..800:7 --threads 1");
    assert_eq!(rows, shell.run("run far.ron --runs 2 --sweep max_steering_force=200..800:7 --threads 5"));
    assert_eq!(rows.lines().count(), 15);
    for (index, row) in rows.lines().skip(1).map(|row| row.split(',').collect::<Vec<_>>()).enumerate() {
        let force = 200.0 + 100.0 * (index / 2) as f32;
        assert_eq!([row[0], row[1], row[2]], [(index + 1).to_string(), (index % 2 + 1).to_string(), force.to_string()]);
        assert!((row[14].parse::<f32>().unwrap() - (5.0 + 8.0 * 75.0 / force)).abs() < 0.1, "{row:?}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_finished_rows() {
    let shell = Shell::new();
    let mut child = shell
        .command("run match-5v5 --seconds 20 --runs 1000000")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut rows: Vec<String> = lines.by_ref().take(3).collect();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    rows.extend(lines);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(rows[1..].iter().all(|row| row.split(',').count() == 15 && row.split(',').nth(2) == Some("1000")));
}

#[test]
fn train_writes_a_solution_that_plays_and_refuses_a_drill_with_nothing_to_learn() {
    let stuck = r#"(players: [(name: "N", at: (0, 0))], objective: (tasks: [Reach(at: (9, 0))], limits: [TimeLimit(1)],
        tuning: (who: "N", budget: 1, dials: [(parameter: mass, from: 75, to: 50, cost: 1)])))"#;
    let shell = Shell::new().with("stuck.ron", stuck);
    assert!(shell.run("train brakes --out found.ron --seed 3 --generations 4").contains("gold"));
    assert_eq!(shell.json("run found.ron --solution --json")["medal"], "gold");
    for (line, advice) in [
        ("train stuck.ron --out none.ron --generations 2", "no setting"),
        ("train warm-up --out none.ron", "nothing to train"),
        ("train brakes --who Nien --out none.ron", "`Nine`"),
        ("train brakes --out found.ron/inside.ron", "cannot be written"),
    ] {
        let (code, error) = shell.failure(line);
        assert!(code == 1 && error.contains(advice), "{error}");
    }
    assert!(!shell.0.path().join("none.ron").exists());
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_best_that_training_has_found() {
    // How soon it has tried anything depends on the machine, so it is given longer until it has.
    let kept = [1, 4, 16, 64].into_iter().find_map(|seconds| {
        let shell = Shell::new();
        let mut command = shell.command("train brakes --out best.ron --generations 1000000");
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(std::time::Duration::from_secs(seconds));
        assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
        (child.wait().unwrap().code() == Some(130)).then_some(shell)
    });
    let shell = kept.unwrap();
    assert!(shell.text("best.ron").matches("Tune(").count() == 3 && !shell.text("best.ron").contains("value: 534"));
    shell.run("check best.ron");
}

#[test]
fn metrica_export_has_the_layout_and_reads_back() {
    let shell = Shell::new()
        .with("two.ron", "(players: [(number: 7, at: (-26.25, 17)), (team: B, number: 3, at: (52.5, -34))])");
    shell.run("run two.ron --seconds 0.08 --metrica out");
    assert_eq!(
        shell.text("out/home.csv"),
        ",,,Home,,,\n,,,7,,,\nPeriod,Frame,Time [s],Player7,,Ball,\n1,1,0.04,0.25000,0.25000,NaN,NaN\n1,2,0.08,0.25000,0.25000,NaN,NaN\n"
    );
    let output = shell.command("replay out --json --csv table.csv").output().unwrap();
    assert_eq!(
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["players"][1]["position"],
        json!([52.5, -34.0])
    );
    assert!(String::from_utf8_lossy(&output.stderr).contains("note: The pitch is 105 by 68 m, assumed"));
    assert!(shell.text("table.csv").ends_with("B 3,B,3,0.04,0.00,0.00,0,,,,\n"));
}

#[test]
fn unclear_tracking_is_refused_until_its_options_are_given() {
    let shell = Shell::new().with("clip.csv", "frame,team,id,x,y\n0,home,9,60,50\n10,home,9,63,54\n");
    let refusal = |options: &str| shell.failure(&format!("replay clip.csv --json {options}"));
    assert!(matches!(refusal(""), (1, message) if message.contains("--frame-rate")));
    assert!(matches!(refusal("--frame-rate 10"), (1, message) if message.contains("--units percent")));
    let output = shell
        .command("replay clip.csv --json --frame-rate 10 --units metres --pitch 100x60 --team-b 9")
        .output()
        .unwrap();
    let player = serde_json::from_slice::<Value>(&output.stdout).unwrap()["players"][0].clone();
    assert_eq!(
        [&player["team"], &player["position"], &player["distance"]],
        [&json!("B"), &json!([10.0, 20.0]), &json!(5.0)]
    );
}

#[test]
fn a_what_if_is_compared_on_the_command_line_and_a_flawed_objective_runs_but_fails_its_check() {
    let chance = r#"(players: [(name: "Nine", at: (44, 0), accuracy: 1), (name: "Ten", at: (0, 0))], ball: (at: (44.7, 0), holder: "Nine"))"#;
    let shell = Shell::new()
        .with("c.ron", chance)
        .with("tag.ron", &chance.replace("ball:", "objective: (tasks: [Tag(\"Ten\")]), ball:"));
    shell.run("run c.ron --seconds 1 --replay c.replay");
    let scored =
        shell.json("replay c.replay --move Ten=-50,0 --pass Ten --runs 4 --json")["what_if"]["outcomes"][0].clone();
    assert_eq!(
        [&scored["outcome"], &scored["untouched"], &scored["changed"]],
        [&json!("scored"), &json!(1.0), &json!(0.0)]
    );

    assert!(matches!(shell.failure("check tag.ron"), (1, message) if message.contains("team-mate")));
    assert!(matches!(shell.failure("run tag.ron --ticks 1"), (0, message) if message.starts_with("warning")));
}

#[test]
fn a_replay_gives_each_players_distance_top_speed_and_sprints() {
    let shell = Shell::new().with(
        "shuttle.ron",
        "(players: [(at: (0, 0), goal: (30, 0))], orders: [(when: Time(6), order: Move(to: (0, 0)))])",
    );
    shell.run("run shuttle.ron --seconds 12 --replay s.replay");
    let player = shell.json("replay s.replay --json")["players"][0].clone();
    assert!(
        (player["distance"].as_f64().unwrap() - 60.0).abs() < 0.05
            && player["top_speed"] == 8.0
            && player["sprints"] == 2,
        "{player}"
    );
}

#[test]
fn diagrams_and_gifs_show_the_player_where_he_is_with_no_display() {
    let shell =
        Shell::new().with("run.ron", "(players: [(at: (-40, 20), goal: (40, 20), behavior: Direct, max_speed: 40)])");
    let is_kit = |pixel: &[u8]| pixel[0] > 240 && (195..225).contains(&pixel[1]) && pixel[2] < 90;
    let kit_across = |pixels: &[u8], width: usize| {
        pixels
            .chunks(4)
            .enumerate()
            .filter(|(_, pixel)| pixel[3] > 0 && is_kit(pixel))
            .map(|(place, _)| (place % width) as f32 / width as f32)
            .collect::<Vec<_>>()
    };

    shell.run("diagram run.ron d.png");
    let picture = tiny_skia::Pixmap::decode_png(&shell.bytes("d.png")).unwrap();
    let top_half = kit_across(&picture.data()[..picture.data().len() * 3 / 4], picture.width() as usize);
    assert!(
        [0.05, 0.5, 0.93].iter().all(|place| top_half.iter().any(|x| (x - place).abs() < 0.015))
            && top_half.iter().all(|x| (0.03..0.97).contains(x))
    );
    shell.run("diagram run.ron d.SVG");
    assert!(shell.text("d.SVG").contains("<svg"));
    shell.run("plan run.ron sprint --out week.pdf");
    assert!(shell.bytes("week.pdf").starts_with(b"%PDF"));

    shell.run("run run.ron --seconds 1 --gif p.gif");
    let (bytes, mut options, mut places) = (shell.bytes("p.gif"), gif::DecodeOptions::new(), Vec::new());
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(&bytes[..]).unwrap();
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        places.push(kit_across(&frame.buffer, frame.width.into())[0]);
    }
    assert!(places.len() == 21 && (places[0] - 0.15).abs() < 0.02 && (places[20] - 0.5).abs() < 0.02, "{places:?}");
}

#[test]
fn results_lists_a_medal_as_long_as_it_is_kept_whatever_becomes_of_its_drill() {
    let shell = Shell::new();
    assert_eq!(shell.json("results --json --data-dir data"), json!({"results": []}));
    for folder in ["data/results", "own/drills"] {
        fs::create_dir_all(shell.0.path().join(folder)).unwrap();
    }
    fs::copy("tests/samples/v1/result.replay", shell.0.path().join("data/results/a.replay")).unwrap();
    let row = |drill: Value, earlier: bool, best: Value| json!({"results": [{"drill": drill, "title": "Direct", "medal": "gold", "result": 2.0, "earlier_version": earlier, "best": best}]});
    let line = "results --data-dir data --assets own";
    assert_eq!(shell.json(&format!("{line} --json")), row(Value::Null, false, Value::Null));

    let direct = fs::read_to_string("tests/samples/v1/drills/direct.ron").unwrap();
    let shell = shell.with("own/drills/direct.ron", &direct.replace("7.96", "7.9"));
    assert_eq!(shell.json(&format!("{line} --json")), row(json!("direct"), true, Value::Null));
    assert_eq!(shell.run(line), "Direct  gold    2.00 s  (on an earlier version)\n");
}
