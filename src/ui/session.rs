//! What is open, and the one way to open something else.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::course::Trial;
use super::editor::Editor;
use super::review::Review;
use super::{board, coaching, inspect, pace, watch};
use crate::drill::{self, Drill, Library, Listing, Scene, Shelf};
use crate::files::FileError;
use crate::record::progress::Progress;
use crate::record::{Recorder, Replay};
use crate::view::overlay::Overlays;
use crate::view::{self, View};

pub(crate) enum Request {
    Play(Drill),
    /// With none, an empty pitch.
    Edit(Option<Drill>),
    Review(Arc<Replay>),
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Play,
    Review,
    Edit,
}

impl Mode {
    pub fn of(world: &World) -> Self {
        if world.contains_resource::<Review>() {
            Self::Review
        } else if world.get_resource::<Editor>().is_some_and(|editor| !editor.trying) {
            Self::Edit
        } else {
            Self::Play
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tab {
    Pitch,
    Course,
    Match,
    Lab,
    Coach,
}

#[derive(Resource)]
pub(super) struct Session {
    pub library: Library,
    pub data_folder: PathBuf,
    pub listings: Vec<Listing>,
    pub progress: Progress,
    /// The tab whose list the panel shows in place of the scene's controls.
    pub browsing: Option<Tab>,
    /// Why the files on disk are not the ones in force.
    pub broken: Option<FileError>,
    /// Messages on screen, and when each goes.
    pub notices: Vec<(String, Instant)>,
    /// Held back until the coach says what to do with his unsaved drill.
    pub pending: Option<Request>,
}

impl Session {
    pub fn new(library: Library, data_folder: PathBuf) -> Self {
        let (listings, progress) = (library.listings(), Progress::open(&data_folder));
        Self {
            library,
            data_folder,
            listings,
            progress,
            browsing: None,
            broken: None,
            notices: Vec::new(),
            pending: None,
        }
    }

    pub fn tell(&mut self, message: impl Into<String>) {
        let message = message.into();
        let reading_time = Duration::from_millis(2500 + 60 * message.len() as u64);
        self.notices.retain(|(shown, _)| *shown != message);
        self.notices.push((message, Instant::now() + reading_time));
    }

    /// The drill that follows `drill` on its shelf, or comes `step` places from it.
    pub fn neighbour(&self, drill: &Drill, step: isize) -> Option<String> {
        let shelf = drill.file().shelf?;
        let place = self.listings.iter().position(|listing| listing.shelf == Some(shelf))?;
        let next = self.listings.get(place.checked_add_signed(step)?)?;
        (std::mem::discriminant(&next.shelf?) == std::mem::discriminant(&shelf)).then(|| next.id.clone())
    }
}

pub(super) fn tell(world: &mut World, message: impl Into<String>) {
    world.resource_mut::<Session>().tell(message);
}

pub(super) fn current(world: &World) -> Drill {
    world.resource::<Scene>().drill.clone()
}

/// Plays a drill by name or path, or says what is wrong with it.
pub(super) fn play(world: &mut World, id: impl AsRef<std::path::Path>) {
    match world.resource::<Session>().library.load(id) {
        Ok(drill) => request(world, Request::Play(drill)),
        Err(error) => tell(world, error.to_string()),
    }
}

/// Opens `request`, asking first if that would lose work.
pub(super) fn request(world: &mut World, request: Request) {
    if world.get_resource::<Editor>().is_some_and(|editor| editor.bench.is_unsaved()) {
        world.resource_mut::<Session>().pending = Some(request);
    } else {
        open(world, request);
    }
}

pub(super) fn open(world: &mut World, request: Request) {
    world.remove_resource::<Editor>();
    world.remove_resource::<Review>();
    world.remove_resource::<watch::Watching>();
    world.resource_mut::<View>().fit();
    let mut session = world.resource_mut::<Session>();
    (session.browsing, session.broken) = (None, None);
    match request {
        Request::Play(drill) => {
            let is_lesson = matches!(drill.file().shelf, Some(Shelf::Lab(_))) && drill.file().board.is_none();
            world.insert_resource(if is_lesson { Overlays::lesson() } else { Overlays::default() });
            world.insert_resource(pace::Pace::default());
            watch::begin(world, &drill);
            begin(world, &drill);
        }
        Request::Edit(drill) => super::editor::open(world, drill),
        Request::Review(replay) => super::review::open_file(world, replay),
        Request::Quit => _ = world.write_message(AppExit::Success),
    }
}

/// Puts `drill` on the pitch at tick 0, with nobody selected.
pub(super) fn begin(world: &mut World, drill: &Drill) {
    drill::start(world, drill);
    view::live::restage(world);
    let recorder = Recorder::begin(world, Recorder::MODEST);
    world.insert_resource(recorder);
    world.insert_resource(coaching::Coaching::default());
    world.insert_resource(inspect::Plots::default());
    world.resource_mut::<pace::Pace>().paused = false;
    let trial = Trial::new(world, drill);
    world.insert_resource(trial);
    board::set_up(world, drill);
}

/// Takes up a changed drill without moving anybody.
pub(super) fn reload(world: &mut World, drill: &Drill) {
    drill::reload(world, drill);
    if Mode::of(world) != Mode::Review {
        view::live::restage(world);
    }
    world.resource_scope(|world, mut recorder: Mut<Recorder>| recorder.follow_reload(world));
    world.resource_mut::<coaching::Coaching>().selection.retain(|&place| place < drill.0.players.len());
    board::set_up(world, drill);
}

/// The same drill from the start, keeping the selection and a puzzle's dials, with no brief to read again.
pub(super) fn retry(world: &mut World) {
    world.remove_resource::<Review>();
    let (drill, selection) = (current(world), world.resource::<coaching::Coaching>().selection.clone());
    let tuned = inspect::changes(world);
    begin(world, &drill);
    world.resource_mut::<coaching::Coaching>().selection = selection;
    tuned.into_iter().for_each(|order| world.resource_mut::<drill::Orders>().give(order));
    if drill.file().objective.as_ref().is_some_and(|objective| objective.tuning.is_none()) {
        world.resource_mut::<Trial>().count_down(true);
    }
}
