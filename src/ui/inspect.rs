//! The players under the microscope: their overlays, their plots, what has been changed on them, and saving that.

use std::collections::VecDeque;

use bevy::prelude::*;

use super::coaching::Coaching;
use super::session::{self, Session};
use crate::art::Sketch;
use crate::drill::*;
use crate::files::{self, FileError};
use crate::football::Ground;
use crate::notation::rewrite;
use crate::record::Recorder;
use crate::sim::{Clock, Explained, LightAgents, Steer, Steered};
use crate::steering::{Behavior, Team};
use crate::view::Picture;
use crate::view::overlay::{self, Overlay, Overlays};

/// Of the selected. With nobody selected, a small team is explained whole and a large one by its first player.
const MOST_EXPLAINED: usize = 12;
const PLOT_SPAN: f64 = 8.0;

/// A player or a flock.
#[derive(Clone, Debug)]
pub(super) struct Subject {
    pub entity: Entity,
    pub name: String,
    /// In the drill's list of players, or of flocks.
    place: usize,
    is_flock: bool,
    team: Team,
    /// As the files have them.
    written: (Tuning, Behavior),
    profile: String,
}

impl Subject {
    pub fn tuning(&self, world: &World) -> Tuning {
        world.get::<Tuning>(self.entity).copied().unwrap_or(self.written.0)
    }

    pub fn behavior<'a>(&'a self, world: &'a World) -> &'a Behavior {
        let own = world.get::<Steer>(self.entity).map(|steer| &steer.0);
        own.or(world.get::<LightAgents>(self.entity).map(|flock| &flock.behavior)).unwrap_or(&self.written.1)
    }

    fn retuned(&self, world: &World) -> impl Iterator<Item = (Parameter, f32)> {
        let live = self.tuning(world);
        Parameter::ALL.iter().filter_map(move |&parameter| {
            Some((parameter, live.get(parameter).filter(|&value| Some(value) != self.written.0.get(parameter))?))
        })
    }
}

fn everyone(world: &World) -> impl Iterator<Item = Subject> {
    let (scene, drill) = (world.resource::<Scene>(), &world.resource::<Scene>().drill);
    let flocks = scene.flocks.iter().zip(&drill.0.flocks).zip(&drill.file().flocks).enumerate().map(
        |(place, ((&entity, (name, tuning)), file))| Subject {
            entity,
            name: name.clone(),
            place,
            is_flock: true,
            team: file.team,
            written: (*tuning, file.behavior.clone()),
            profile: file.profile.clone(),
        },
    );
    let players = scene.players.iter().zip(&drill.0.players).enumerate().map(|(place, (&entity, player))| {
        let (file, name) = (&player.file, player.name.clone());
        Subject {
            entity,
            name,
            place,
            is_flock: false,
            team: file.team,
            written: (player.tuning, file.behavior.clone()),
            profile: file.profile.clone(),
        }
    });
    flocks.chain(players).filter(|subject| world.get_entity(subject.entity).is_ok())
}

/// Whom the panel is about: the selection, or with none team A.
pub(super) fn subjects(world: &World) -> Vec<Subject> {
    let selection = &world.resource::<Coaching>().selection;
    everyone(world)
        .filter(|subject| {
            if selection.is_empty() {
                subject.team == Team::A
            } else {
                !subject.is_flock && selection.contains(&subject.place)
            }
        })
        .collect()
}

/// The orders that would take the drill as written to the sliders as they stand.
pub(super) fn changes(world: &World) -> Vec<Order> {
    let mut orders = Vec::new();
    let scripted =
        session::current(world).file().orders.iter().any(|cue| matches!(cue.order, Order::Tune(_) | Order::Behave(_)));
    for subject in everyone(world).filter(|_| !scripted) {
        let who = vec![subject.name.clone()];
        orders.extend(
            subject.retuned(world).map(|(parameter, value)| Order::Tune(Tune { parameter, value, who: who.clone() })),
        );
        if *subject.behavior(world) != subject.written.1 {
            orders.push(Order::Behave(Behave { behavior: subject.behavior(world).clone(), who }));
        }
    }
    orders
}

/// Writes every change into the drill's file; for a built-in drill, into a copy among the user's own.
pub(super) fn save_to_drill(world: &mut World) -> Result<String, FileError> {
    let old = session::current(world);
    let drill = old.edited(|file| {
        for subject in everyone(world) {
            let (behavior, listed) = (subject.behavior(world).clone(), subject.place < file.players.len());
            for (parameter, value) in subject.retuned(world) {
                match (subject.is_flock, listed) {
                    (true, _) => file.flocks[subject.place].set(parameter, value),
                    (false, true) => file.players[subject.place].set(parameter, value),
                    (false, false) => file
                        .squads
                        .iter_mut()
                        .filter(|squad| squad.team == subject.team)
                        .for_each(|squad| squad.set(parameter, value)),
                }
            }
            if subject.is_flock {
                file.flocks[subject.place].behavior = behavior;
            } else if listed {
                file.players[subject.place].behavior = behavior;
            }
        }
    })?;
    let session = world.resource::<Session>();
    let path = match &old.0.source.path {
        Some(path) => unchanged_on_disk(&old.0.source).map(|()| path.clone())?,
        None => files::unused_path(&session.data_folder.join("drills"), &drill.name(), "ron")?,
    };
    files::write(&path, &old.0.source.encoding.encode(&drill.0.source.text))?;
    let saved = session.library.load(&path)?;
    super::watch::begin(world, &saved);
    session::reload(world, &saved);
    Ok(format!("Saved to {}", path.display()))
}

/// The profile that all of `subjects` share, if it is a file and their numbers have been changed.
pub(super) fn shared_profile(world: &World, subjects: &[Subject]) -> Option<Source> {
    let first = subjects.first().filter(|first| {
        subjects.iter().all(|subject| subject.profile == first.profile) && first.retuned(world).next().is_some()
    })?;
    session::current(world)
        .0
        .uses
        .get(&("profiles", first.profile.clone()))
        .filter(|source| source.path.is_some())
        .cloned()
}

/// The watcher then takes it up like any other save.
pub(super) fn save_to_profile(world: &World, subject: &Subject, source: &Source) -> Result<String, FileError> {
    unchanged_on_disk(source)?;
    let mut profile: ProfileFile = source.document()?.decode()?;
    subject.retuned(world).for_each(|(parameter, value)| profile.set(parameter, value));
    source
        .path
        .iter()
        .try_for_each(|path| files::write(path, &source.encoding.encode(&rewrite(&source.text, &profile))))?;
    Ok(format!("Saved to {}", source.label))
}

/// Saving over a file whose latest edit is broken, and so not loaded, would lose that edit.
fn unchanged_on_disk(source: &Source) -> Result<(), FileError> {
    match source.path.as_deref().filter(|path| path.exists()).map(Source::read).transpose()? {
        Some(on_disk) if on_disk.text != source.text => {
            Err(FileError::new(&source.label, "has other changes that are not loaded; mend those first"))
        }
        _ => Ok(()),
    }
}

/// Recent speed, force and distance to the target of one agent.
#[derive(Resource, Debug, Default)]
pub(super) struct Plots {
    /// Set by the panel on each frame that it shows the plots.
    pub wanted: Option<Entity>,
    of: Option<Entity>,
    pub samples: VecDeque<(f64, [f32; 3])>,
}

pub(super) fn sample_tick(mut plots: ResMut<Plots>, clock: Res<Clock>, agents: Query<(&Steered, &Explained)>) {
    let Some((steered, Explained(reasons))) = plots.of.and_then(|entity| agents.get(entity).ok()) else { return };
    let (now, distance) =
        (f64::from(clock.now()), reasons.target.map_or(0.0, |target| target.distance(steered.agent.position)));
    plots.samples.push_back((now, [steered.agent.velocity.length(), steered.force.length(), distance]));
    while plots.samples.front().is_some_and(|(time, _)| *time < now - PLOT_SPAN) {
        plots.samples.pop_front();
    }
}

pub(super) fn draw(world: &mut World, under: &mut Sketch, over: &mut Sketch) {
    let mut plots = world.resource_mut::<Plots>();
    let plotted = plots.wanted.take();
    if std::mem::replace(&mut plots.of, plotted) != plotted {
        plots.samples.clear();
    }
    let (shown, scene, selection) =
        (*world.resource::<Overlays>(), world.resource::<Scene>(), &world.resource::<Coaching>().selection);
    let places: Vec<usize> = if !selection.is_empty() {
        selection.clone()
    } else {
        (0..if scene.players.len() > 2 * MOST_EXPLAINED { 1 } else { scene.players.len() }).collect()
    };
    // In the Lab the opposition is scenery, and its arrows would only be clutter.
    let taught = |place: &usize| !selection.is_empty() || scene.drill.0.players[*place].file.team == Team::A;
    let mut watched: Vec<(Entity, usize)> = places
        .iter()
        .copied()
        .filter(taught)
        .take(if selection.is_empty() && places.iter().filter(|place| taught(place)).count() > 5 {
            1
        } else {
            MOST_EXPLAINED
        })
        .map(|place| (scene.players[place], place))
        .collect();
    let firsts = scene
        .drill
        .file()
        .flocks
        .iter()
        .scan(scene.players.len(), |next, flock| Some(std::mem::replace(next, *next + flock.count)));
    watched.extend(scene.flocks.iter().copied().zip(firsts));
    let explained: Vec<Entity> =
        watched.iter().map(|(entity, _)| *entity).filter(|_| shown.wants_reasons()).chain(plotted).collect();
    explain_only(world, &explained);

    let (picture, replay) = (world.resource::<Picture>(), world.resource::<Recorder>().replay());
    for (entity, place) in watched {
        if let Some(((steered, reasons), pose)) =
            world.get::<Steered>(entity).zip(world.get(entity)).zip(picture.poses.get(place))
        {
            overlay::reasons(over, shown, pose.position, steered, reasons);
        }
    }
    places
        .iter()
        .take(2 * MOST_EXPLAINED)
        .filter(|_| shown.shows(Overlay::Trails))
        .for_each(|&place| overlay::trail(under, replay, place, picture));
    if shown.shows(Overlay::Control) && world.resource::<Ground>().has_ball {
        overlay::pitch_control(under, world.resource(), world.resource(), world.resource());
    }
    if shown.shows(Overlay::States) {
        overlay::states(over, world.resource(), picture);
    }
    if shown.shows(Overlay::Colliders) {
        overlay::colliders(over, world);
    }
}

fn explain_only(world: &mut World, wanted: &[Entity]) {
    let present: Vec<Entity> = world.query_filtered::<Entity, With<Explained>>().iter(world).collect();
    present
        .iter()
        .filter(|entity| !wanted.contains(entity))
        .for_each(|&entity| _ = world.entity_mut(entity).remove::<Explained>());
    for &entity in wanted.iter().filter(|entity| !present.contains(entity)) {
        world
            .get_entity_mut(entity)
            .into_iter()
            .for_each(|mut agent| _ = agent.insert_if_new((Explained::default(), Steered::default())));
    }
}
