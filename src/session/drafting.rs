//! Keeping a draft on disk of whatever is unsaved in the editor, and bringing back one that a crash left behind.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::action::{Action, Actions, Opening};
use super::collection::Collection;
use super::editing::Editing;
use super::wake::Wakefulness;
use crate::editor::draft::Draft;

/// A drag changes the drill on every frame, and the disk need not hear of each.
const BETWEEN_WRITES: Duration = Duration::from_millis(250);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Drafting>().add_systems(Startup, tell_of_drafts).add_systems(PostUpdate, keep_draft);
}

#[derive(Resource, Default)]
pub(super) struct Drafting {
    draft: Option<Draft>,
    /// The text that was last dealt with, and when.
    last: Option<(String, Instant)>,
}

impl Drafting {
    /// The work is saved, or is not wanted. No draft is kept of it until it changes.
    pub fn close(&mut self, text: &str) {
        self.draft.take().into_iter().for_each(Draft::discard);
        self.last = Some((text.to_owned(), Instant::now()));
    }
}

fn tell_of_drafts(collection: Res<Collection>, mut actions: ResMut<Actions>) {
    if !Draft::left_behind(&collection.drafts()).is_empty() {
        actions.tell("A drawing was left unsaved last time. It is kept in the Coach tab.");
    }
}

fn keep_draft(
    editing: Option<Res<Editing>>,
    collection: Res<Collection>,
    mut drafting: ResMut<Drafting>,
    (mut wakefulness, mut actions): (ResMut<Wakefulness>, ResMut<Actions>),
) {
    let Some(editing) = editing.filter(|editing| editing.is_unsaved()) else {
        drafting.draft.take().into_iter().for_each(Draft::discard);
        return drafting.last = None;
    };
    let text = &editing.drill().0.source.text;
    match &drafting.last {
        Some((last, _)) if last == text => return,
        Some((_, when)) if when.elapsed() < BETWEEN_WRITES => return wakefulness.keep_awake(),
        _ => drafting.last = Some((text.clone(), Instant::now())),
    }
    let draft = drafting.draft.take().map_or_else(|| Draft::begin(&collection.drafts()), Ok);
    if let Err(error) = draft.and_then(|draft| drafting.draft.insert(draft).keep(text)) {
        actions.tell(format!("No copy of your drawing can be kept against a crash, so save often. {error}"));
    }
}

pub(super) fn recover(In(path): In<PathBuf>, collection: Res<Collection>, mut actions: ResMut<Actions>) {
    match collection.library.load(&path) {
        Ok(drill) => actions.push(Action::Open(Opening::Recover(drill.detached(), path))),
        Err(error) => actions.tell(error),
    }
}

/// The recovered draft becomes this editor's own, so that there is never a moment without one.
pub(super) fn adopt(In(path): In<PathBuf>, mut drafting: ResMut<Drafting>) {
    drafting.draft.take().into_iter().for_each(Draft::discard);
    (drafting.draft, drafting.last) = (Draft::claim(path), None);
}
