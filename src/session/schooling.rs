//! Training in the window: generations come in from another thread and are played back, and then the winner is raced.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};

use bevy::prelude::*;
use touchline_notation::FileError;
use touchline_steering::units::Seconds;

use super::action::{Action, Actions, Opening, SchoolAction};
use super::background::Background;
use super::pace::frame_time;
use super::play::Given;
use super::stage::{Reloaded, Staged};
use super::trial::{Racing, Trial};
use super::wake::{Wakefulness, Waker};
use crate::drill::Drill;
use crate::drill::play::Scene;
use crate::meter::Meter;
use crate::training::{Generation, Pupil, Race, Trail, Trainer, Workers};
use crate::view::FrameSet;

/// Each generation is hurried through in this long, or at this speed if that is sooner. The last is taken gently.
const SHOWING: Seconds = 2.2;
const HURRIED: f32 = 2.5;
const LAST_SHOWING: Seconds = 6.0;
const BREATHER: Seconds = 0.4;
/// Most is learnt early, so each generation shown is this many times as far on as the last.
const STRIDE: f32 = 1.45;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Terms>();
    app.add_observer(|_: On<Staged>, mut commands: Commands| commands.remove_resource::<Schooling>());
    app.add_observer(|_: On<Reloaded>, mut commands: Commands| commands.remove_resource::<Schooling>());
    app.add_observer(leave_on_a_click);
    app.add_systems(Update, follow_training.in_set(FrameSet::Advance).run_if(resource_exists::<Schooling>));
}

/// How often training has been begun. Each time has a new seed, and the first has that of `touchline train`.
#[derive(Resource, Default)]
pub(super) struct Terms(u64);

/// While there is one, the scene waits at its start.
#[derive(Resource)]
pub(crate) struct Schooling {
    /// In the drill's list of players.
    pub pupil: usize,
    pub axis: &'static str,
    pub planned: usize,
    pub generations: Vec<Generation>,
    /// The one whose tries are on the pitch, and how far into them it is.
    pub shown: usize,
    pub time: Seconds,
    /// Whether the coach has picked a generation to stay on.
    is_held: bool,
    pub graduate: Option<Graduate>,
    incoming: Mutex<Receiver<Generation>>,
    work: Background<Result<Option<Graduate>, FileError>>,
}

pub(crate) struct Graduate {
    pub report: String,
    race: Race,
}

impl Schooling {
    pub fn on_show(&self) -> Option<&Generation> {
        self.generations.get(self.shown)
    }

    fn play_on(&mut self, elapsed: Seconds) {
        let Some(generation) = self.on_show() else { return };
        let longest = generation.tries.iter().map(Trail::duration).fold(0.0, f32::max);
        let stays = self.is_held || self.shown + 1 == self.planned;
        let speed = if stays { (longest / LAST_SHOWING).max(1.0) } else { (longest / SHOWING).max(HURRIED) };
        self.time += elapsed * speed;
        if self.time > longest + BREATHER * speed {
            let onward = (((self.shown + 1) as f32 * STRIDE).ceil() as usize).min(self.generations.len()) - 1;
            (self.shown, self.time) = (if self.is_held { self.shown } else { onward }, 0.0);
        }
    }
}

pub(super) fn perform(
    In(action): In<SchoolAction>,
    mut commands: Commands,
    (scene, waker): (Res<Scene>, Res<Waker>),
    mut terms: ResMut<Terms>,
    schooling: Option<ResMut<Schooling>>,
    mut actions: ResMut<Actions>,
) {
    match (action, schooling) {
        (SchoolAction::Train, _) => {
            actions.extend([Action::Begin(scene.drill.clone()), Action::School(SchoolAction::Enrol)]);
        }
        (SchoolAction::Enrol, _) => {
            terms.0 += 1;
            match enrol(&scene.drill, terms.0, &waker) {
                Ok(schooling) => commands.insert_resource(schooling),
                Err(error) => actions.tell(error),
            }
        }
        (SchoolAction::Show(generation), Some(mut schooling)) => {
            (schooling.shown, schooling.time, schooling.is_held) = (generation, 0.0, true);
        }
        (SchoolAction::Race, Some(schooling)) => {
            let Some(Graduate { race, .. }) = &schooling.graduate else { return };
            commands.insert_resource(Racing(race.clone()));
            actions.push(Action::Open(Opening::Play(race.drill.clone())));
        }
        (SchoolAction::Leave, _) | (_, None) => commands.remove_resource::<Schooling>(),
    }
}

fn enrol(drill: &Drill, seed: u64, waker: &Waker) -> Result<Schooling, FileError> {
    let pupil = Pupil::of(drill, None)?;
    let (trainer, (sender, incoming)) = (Trainer::new(drill, &pupil, seed)?, mpsc::channel());
    let (drill, place, axis, planned) = (drill.clone(), pupil.place, trainer.axis(), trainer.generations);
    Ok(Schooling {
        pupil: place,
        axis,
        planned,
        generations: Vec::new(),
        shown: 0,
        time: 0.0,
        is_held: false,
        graduate: None,
        incoming: Mutex::new(incoming),
        work: Background::start(waker, move |meter| teach(trainer, &drill, &pupil, &sender, meter)),
    })
}

fn teach(
    mut trainer: Trainer,
    drill: &Drill,
    pupil: &Pupil,
    sender: &Sender<Generation>,
    meter: &Meter,
) -> Result<Option<Graduate>, FileError> {
    // One core is left to the window.
    let threads = std::thread::available_parallelism().map_or(1, |cores| usize::from(cores) - 1);
    while let Some(generation) = trainer.next(Workers { threads, should_stop: &|| meter.is_abandoned() }) {
        sender.send(generation).ok();
    }
    let Some(winner) = trainer.winner()?.filter(|_| !meter.is_abandoned()) else { return Ok(None) };
    Ok(Some(Graduate { race: Race::against(&winner.drill, drill, pupil)?, report: winner.report }))
}

fn follow_training(
    mut commands: Commands,
    (real, trial): (Res<Time<Real>>, Res<Trial>),
    mut schooling: ResMut<Schooling>,
    mut wakefulness: ResMut<Wakefulness>,
    mut actions: ResMut<Actions>,
) {
    let arrived: Vec<Generation> = schooling.incoming.lock().map(|news| news.try_iter().collect()).unwrap_or_default();
    schooling.generations.extend(arrived);
    match schooling.work.take() {
        Some(Ok(graduate)) => schooling.graduate = graduate,
        Some(Err(error)) => actions.extend([Action::Tell(error.to_string()), Action::School(SchoolAction::Leave)]),
        None => {}
    }
    schooling.play_on(frame_time(&real));
    wakefulness.keep_awake();
    // The coach has started an attempt of his own.
    if trial.is_animating() {
        commands.remove_resource::<Schooling>();
    }
}

fn leave_on_a_click(given: On<Given>, mut commands: Commands) {
    if given.0.is_click() {
        commands.remove_resource::<Schooling>();
    }
}
