//! The players and flocks as they are now, beside how the files have them.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::behaviors::Behavior;
use touchline_steering::plugin::{LightAgents, Steer};

use super::action::WARM_UP;
use super::selection::Selection;
use crate::drill::file::{Playbook, Source, Tuning};
use crate::drill::play::{Scene, Thinking};
use crate::drill::{Behave, Decide, Order, Parameter, Tune};

/// A crowd is not searched for one who thinks.
pub(crate) const MOST_SEARCHED: usize = 50;

/// A player or a flock.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Subject<'a> {
    pub entity: Entity,
    pub name: &'a str,
    pub team: Team,
    pub(super) entry: Entry,
    profile: &'a str,
    pub live: Setup<'a>,
    written: Setup<'a>,
}

/// A place in the drill's list of players, or of flocks.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    Player(usize),
    Flock(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Setup<'a> {
    pub tuning: Tuning,
    pub behavior: &'a Behavior,
    pub playbook: Option<&'a Playbook>,
}

impl Subject<'_> {
    /// His place in the cast, unless it is a flock.
    pub fn place(&self) -> Option<usize> {
        if let Entry::Player(place) = self.entry { Some(place) } else { None }
    }

    /// The order that has him decide by `playbook`.
    pub fn decide(&self, playbook: Playbook) -> Order {
        Order::Decide(Decide { who: self.name.to_owned(), decides: Box::new(playbook) })
    }

    /// Those that may go into his profile. A sense would limit everyone else who has it, in every drill.
    pub(super) fn retuned_for_profile(&self) -> impl Iterator<Item = (Parameter, f32)> {
        self.retuned().filter(|(parameter, _)| !Parameter::SENSES.contains(parameter))
    }

    /// Each number that is not as the files have it.
    pub(super) fn retuned(&self) -> impl Iterator<Item = (Parameter, f32)> {
        Parameter::ALL.iter().filter_map(|&parameter| {
            let value = self.live.tuning.get(parameter)?;
            (Some(value) != self.written.tuning.get(parameter)).then_some((parameter, value))
        })
    }
}

#[derive(SystemParam)]
pub(crate) struct Subjects<'w, 's> {
    scene: Res<'w, Scene>,
    selection: Res<'w, Selection>,
    players: Query<'w, 's, (&'static Tuning, &'static Steer, Option<&'static Thinking>)>,
    flocks: Query<'w, 's, (&'static Tuning, &'static LightAgents)>,
}

impl Subjects<'_, '_> {
    /// Everyone who has not left, flocks first.
    pub fn all(&self) -> impl Iterator<Item = Subject<'_>> {
        let flocks = (0..self.scene.flocks.len()).filter_map(|place| self.flock(place));
        flocks.chain((0..self.scene.players.len()).filter_map(|place| self.player(place)))
    }

    /// Whom the panel is about: the selection, or with none team A.
    pub fn inspected(&self) -> Vec<Subject<'_>> {
        let is_inspected = |subject: &Subject| match subject.entry {
            _ if self.selection.is_empty() => subject.team == Team::A,
            Entry::Player(place) => self.selection.contains(&place),
            Entry::Flock(_) => false,
        };
        let mut inspected: Vec<Subject> = self.all().filter(is_inspected).collect();
        // On the opening pitch the numbers shown first are those of the file that the README says to edit.
        if self.scene.drill.0.source.stem() == WARM_UP {
            inspected.sort_by_key(|subject| subject.profile != "default");
        }
        inspected
    }

    /// Whose decisions are on show: the first of the selection who makes any, or else the first of all.
    pub fn thinker(&self) -> Option<Subject<'_>> {
        let thinks = |subject: &Subject| subject.live.playbook.is_some();
        let listed = 0..self.scene.drill.file().players.len().min(MOST_SEARCHED);
        let places = self.selection.iter().copied().filter(|&place| place < self.scene.players.len()).chain(listed);
        places.filter_map(|place| self.player(place)).find(thinks)
    }

    /// The orders that would take the drill as written to the sliders as they stand.
    pub fn changes(&self) -> Vec<Order> {
        // What a cue or a decision has changed cannot be told from what the coach has.
        if self.scene.drill.file().scripted_orders().any(Order::moves_sliders) {
            return Vec::new();
        }
        let mut orders = Vec::new();
        for subject in self.all() {
            let who = || vec![subject.name.to_owned()];
            orders
                .extend(subject.retuned().map(|(parameter, value)| Order::Tune(Tune { parameter, value, who: who() })));
            if subject.live.behavior != subject.written.behavior {
                orders.push(Order::Behave(Behave { behavior: subject.live.behavior.clone(), who: who() }));
            }
            if let Some(playbook) = subject.live.playbook.filter(|_| subject.live.playbook != subject.written.playbook)
            {
                orders.push(subject.decide(playbook.clone()));
            }
        }
        orders
    }

    /// The profile that all of `subjects` share, if it is a file and their numbers have been changed.
    pub fn shared_profile(&self, subjects: &[Subject]) -> Option<&Source> {
        let first = subjects.first().filter(|first| first.retuned_for_profile().next().is_some())?;
        let is_shared = subjects.iter().all(|subject| subject.profile == first.profile);
        let profile = self.scene.drill.0.uses.get(&("profiles", first.profile.to_owned()))?;
        (is_shared && profile.path.is_some()).then_some(profile)
    }

    fn player(&self, place: usize) -> Option<Subject<'_>> {
        let (entity, player) = (self.scene.players[place], &self.scene.drill.0.players[place]);
        let (&tuning, Steer(behavior), thinking) = self.players.get(entity).ok()?;
        Some(Subject {
            entity,
            name: &player.name,
            team: player.file.team,
            entry: Entry::Player(place),
            profile: &player.file.profile,
            live: Setup { tuning, behavior, playbook: thinking.map(|thinking| thinking.decision()) },
            written: Setup {
                tuning: player.tuning,
                behavior: &player.file.behavior,
                playbook: player.file.decides.as_ref(),
            },
        })
    }

    fn flock(&self, place: usize) -> Option<Subject<'_>> {
        let (entity, file) = (self.scene.flocks[place], &self.scene.drill.file().flocks[place]);
        let (name, written) = &self.scene.drill.0.flocks[place];
        let (&tuning, flock) = self.flocks.get(entity).ok()?;
        Some(Subject {
            entity,
            name,
            team: file.team,
            entry: Entry::Flock(place),
            profile: &file.profile,
            live: Setup { tuning, behavior: &flock.behavior, playbook: None },
            written: Setup { tuning: *written, behavior: &file.behavior, playbook: None },
        })
    }
}
