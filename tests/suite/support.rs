use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use touchline::drill::Pose;
use touchline::prelude::*;
use touchline::sim::{EventKind, PitchEvent};

pub const DT: f32 = 0.02;

pub fn drill(text: &str) -> Drill {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

pub fn simulate(text: &str) -> Simulation {
    Simulation::new(&drill(text))
}

pub fn built_in(name: &str) -> Drill {
    Library::built_in().load(name).unwrap_or_else(|error| panic!("{error}"))
}

pub fn random(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn v(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

pub fn ron(point: Vec2) -> String {
    format!("({}, {})", point.x, point.y)
}

pub fn kinds(events: &[PitchEvent], kind: EventKind) -> Vec<&PitchEvent> {
    events.iter().filter(|event| event.kind == kind).collect()
}

pub trait Running {
    fn pose(&self, name: &str) -> Pose;
    fn at(&self, name: &str) -> Vec2 {
        self.pose(name).position
    }
    fn speed(&self, name: &str) -> f32 {
        self.pose(name).velocity.length()
    }
    fn seconds(&mut self, seconds: f32) -> Vec<PitchEvent>;
    /// One body's pose after each tick.
    fn follow(&mut self, name: &str, seconds: f32) -> Vec<Pose>;
    /// The time at which `done` first holds.
    fn until(&mut self, seconds: f32, done: impl FnMut(&Simulation) -> bool) -> Option<f32>;
    fn order(&mut self, order: &str);
}

impl Running for Simulation {
    fn pose(&self, name: &str) -> Pose {
        self.body(name).unwrap_or_else(|| panic!("no body called {name}"))
    }

    fn seconds(&mut self, seconds: f32) -> Vec<PitchEvent> {
        self.run((seconds * self.drill().tick_rate() as f32).round() as u64)
    }

    fn follow(&mut self, name: &str, seconds: f32) -> Vec<Pose> {
        let mut poses = Vec::new();
        self.until(seconds, |simulation| {
            poses.push(simulation.pose(name));
            false
        });
        poses
    }

    fn until(&mut self, seconds: f32, mut done: impl FnMut(&Simulation) -> bool) -> Option<f32> {
        let rate = self.drill().tick_rate() as f32;
        let found = (1..=(seconds * rate).round() as u32).find(|_| {
            self.step();
            done(self)
        });
        found.map(|ticks| ticks as f32 / rate)
    }

    fn order(&mut self, order: &str) {
        self.give(order.parse().unwrap_or_else(|error| panic!("{error}")));
    }
}

/// Seeded, quick, and leaving no files behind.
pub fn cases(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// The kinds of event and who did them, leaving out contacts.
pub fn story(events: &[PitchEvent]) -> Vec<String> {
    events
        .iter()
        .filter(|event| event.kind != EventKind::Contact)
        .map(|event| format!("{} {}", event.kind, event.who))
        .collect()
}

/// The built-in files, with these numbers of `football.ron` changed. The library lasts as long as the folder.
pub fn library_with(numbers: &[(&str, f32)]) -> (tempfile::TempDir, Library) {
    let mut text = std::fs::read_to_string("assets/football.ron").unwrap();
    for (name, value) in numbers {
        let start = text.find(&format!(" {name}: ")).unwrap_or_else(|| panic!("no {name}"));
        let end = start + text[start..].find([',', ')']).unwrap();
        text.replace_range(start..end, &format!(" {name}: {value}"));
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("football.ron"), text).unwrap();
    let library = Library::in_folder(folder.path());
    (folder, library)
}
