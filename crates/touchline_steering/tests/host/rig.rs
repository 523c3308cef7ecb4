//! A game that runs frame by frame, as `App::run` would.

use std::sync::{Mutex, Once};
use std::time::Duration;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use touchline_steering::plugin::Perception;
use touchline_steering::prelude::*;

pub fn v(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

pub fn at(x: f32, y: f32) -> Transform {
    Transform::from_xyz(x, y, 0.0)
}

/// A way for a game to have bodies and walls.
#[derive(Clone, Copy)]
pub struct Bridge {
    pub name: &'static str,
    pub install: fn(&mut App),
    /// Gives an entity a round body of this radius.
    pub body: fn(&mut EntityWorldMut, f32),
    /// Makes an entity a wall of this size.
    pub wall: fn(&mut EntityWorldMut, Vec2),
}

pub const NO_PHYSICS: Bridge = Bridge {
    name: "no physics",
    install: |_| {},
    body: |entity, radius| _ = entity.insert(Radius(radius)),
    wall: |entity, size| _ = entity.insert(Solid::rectangle(size.x, size.y)),
};

pub struct Host {
    pub app: App,
    bridge: Bridge,
    frame: f32,
}

impl Host {
    pub fn new(bridge: Bridge) -> Self {
        Self::with(bridge, |_| {})
    }

    pub fn with(bridge: Bridge, set_up: impl FnOnce(&mut App)) -> Self {
        listen_for_warnings();
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, TransformPlugin, SteeringPlugin));
        (bridge.install)(&mut app);
        set_up(&mut app);
        app.finish();
        app.cleanup();
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
        let mut host = Self { app, bridge, frame: 0.0 };
        host.frames_a_second(60.0);
        host.app.update();
        println!("with {}", bridge.name);
        host
    }

    pub fn frames_a_second(&mut self, rate: f32) {
        self.frame = 1.0 / rate;
        self.app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(self.frame)));
    }

    pub fn spawn(&mut self, bundle: impl Bundle) -> Entity {
        self.app.world_mut().spawn(bundle).id()
    }

    pub fn body(&mut self, radius: f32, bundle: impl Bundle) -> Entity {
        let mut entity = self.app.world_mut().spawn(bundle);
        (self.bridge.body)(&mut entity, radius);
        entity.id()
    }

    pub fn wall(&mut self, size: Vec2, bundle: impl Bundle) -> Entity {
        let mut entity = self.app.world_mut().spawn(bundle);
        (self.bridge.wall)(&mut entity, size);
        entity.id()
    }

    pub fn entity(&mut self, entity: Entity) -> EntityWorldMut<'_> {
        self.app.world_mut().entity_mut(entity)
    }

    pub fn get<C: Component>(&self, entity: Entity) -> &C {
        self.app.world().get(entity).unwrap()
    }

    pub fn put(&mut self, entity: Entity, place: Vec2) {
        self.entity(entity).get_mut::<Transform>().unwrap().translation = place.extend(0.0);
        // Avian's interpolation writes over a `Transform` that is set between frames.
        #[cfg(feature = "avian")]
        if self.entity(entity).contains::<avian2d::prelude::TranslationInterpolation>() {
            self.entity(entity).insert(avian2d::prelude::Position(place));
        }
    }

    /// Where the last frame drew it.
    pub fn place(&self, entity: Entity) -> Vec2 {
        self.get::<GlobalTransform>(entity).translation().truncate()
    }

    pub fn perception(&self) -> &Perception {
        self.app.world().resource()
    }

    pub fn seconds(&mut self, seconds: f32) {
        self.watch(seconds, |_| {});
    }

    pub fn watch(&mut self, seconds: f32, mut each_frame: impl FnMut(&mut Self)) {
        for _ in 0..(seconds / self.frame).round() as u32 {
            self.app.update();
            each_frame(self);
        }
    }

    /// Where `entity` is drawn on each frame.
    pub fn trace(&mut self, entity: Entity, seconds: f32) -> Vec<Vec2> {
        let mut places = Vec::new();
        self.watch(seconds, |host| places.push(host.place(entity)));
        places
    }

    #[track_caller]
    pub fn assert_arrived(&self, entity: Entity, goal: Vec2, within: f32) {
        assert!(self.place(entity).distance(goal) < within, "at {}, and not {goal}", self.place(entity));
        assert_eq!(*self.get::<Status>(entity), Status::Arrived);
    }

    /// Starts collecting the events of one kind.
    pub fn record<E: EntityEvent + Clone>(&mut self) {
        self.app.insert_resource(Heard::<E>(Vec::new()));
        self.app.add_observer(|event: On<E>, mut heard: ResMut<Heard<E>>| heard.0.push(event.event().clone()));
    }

    pub fn heard<E: EntityEvent>(&self) -> &[E] {
        &self.app.world().resource::<Heard<E>>().0
    }
}

#[derive(Resource)]
struct Heard<E: EntityEvent>(Vec<E>);

static WARNINGS: Mutex<Vec<String>> = Mutex::new(Vec::new());

struct Listener;

impl log::Log for Listener {
    fn enabled(&self, about: &log::Metadata) -> bool {
        about.target().starts_with("touchline_steering")
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata()) {
            WARNINGS.lock().unwrap().push(record.args().to_string());
        }
    }

    fn flush(&self) {}
}

pub fn listen_for_warnings() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| log::set_logger(&Listener).unwrap());
    log::set_max_level(log::LevelFilter::Warn);
}

/// Takes the warnings that mention `words`. The tests share one log, so each uses names of its own.
pub fn warnings_about(words: &str) -> Vec<String> {
    WARNINGS.lock().unwrap().extract_if(.., |warning| warning.contains(words)).collect()
}

#[track_caller]
pub fn assert_warned_once(name: &str, cure: &str) {
    let said = warnings_about(&format!("({name})"));
    assert!(said.len() == 1 && said[0].contains(cure), "{name}: {said:?}");
}

/// Checks that a lone obstacle covers the points `inside` and none of those `outside`, and that an agent gets round it.
#[track_caller]
pub fn assert_shape(bridge: Bridge, obstacle: impl Bundle, inside: &[Vec2], outside: &[Vec2]) {
    let mut host = Host::new(bridge);
    let placing = at(10.0, 0.0).with_rotation(Quat::from_rotation_z(0.3));
    host.spawn((obstacle, placing));
    let runner = host.body(0.35, (at(0.0, 0.0), Goal(v(20.0, 0.0))));
    host.seconds(9.0);
    let is_covered = |own: &Vec2| {
        let point = placing.transform_point(own.extend(0.0)).truncate();
        host.perception().obstacles.all().iter().any(|obstacle| obstacle.distance(point).0 < 0.01)
    };
    assert!(inside.iter().all(is_covered) && !outside.iter().any(is_covered));
    host.assert_arrived(runner, v(20.0, 0.0), 0.06);
}
