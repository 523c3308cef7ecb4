//! Leaving what is open for something else, and asking first if that would lose work.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::action::{Action, Actions, Answer, Opening, WARM_UP};
use super::collection::Collection;
use super::drafting::{self, Drafting};
use super::editing::Editing;
use super::league;
use super::notices::Notices;
use super::pace::Pace;
use super::pilot::Pilot;
use super::play::deal;
use super::reviewing::Reviewed;
use super::screen::{Menu, Panel, Screen};
use super::wake::Waker;
use super::watch::Watching;
use crate::drill::Drill;
use crate::drill::file::Shelf;
use crate::editor::workbench::Workbench;
use crate::view::Overlays;

const BLANK: &str = "(\n    version: 1,\n    name: \"My drill\",\n)\n";

/// What will be opened once the coach has said what to do with his unsaved drill.
#[derive(Resource, Debug, Default)]
pub(crate) struct HeldBack(Option<Opening>);

impl HeldBack {
    pub fn is_asking(&self) -> bool {
        self.0.is_some()
    }
}

pub(super) fn request(
    In(opening): In<Opening>,
    editing: Option<Res<Editing>>,
    mut held_back: ResMut<HeldBack>,
    mut opener: Opener,
) {
    if editing.is_some_and(|editing| editing.is_unsaved()) {
        held_back.0 = Some(opening);
    } else {
        opener.open(opening);
    }
}

pub(super) fn answer(
    In(answer): In<Answer>,
    mut editing: If<ResMut<Editing>>,
    (mut held_back, mut drafting): (ResMut<HeldBack>, ResMut<Drafting>),
    mut opener: Opener,
) {
    // If saving fails, the question stands.
    if answer == Answer::Save && !editing.save_among(&opener.collection, &mut opener.actions) {
        return;
    }
    if answer == Answer::KeepEditing {
        opener.actions.push(Action::ShowMenu(Menu::Closed));
    }
    if let Some(opening) = held_back.0.take().filter(|_| answer != Answer::KeepEditing) {
        drafting.close(&editing.drill().0.source.text);
        opener.open(opening);
    }
}

#[derive(SystemParam)]
pub(super) struct Opener<'w, 's> {
    commands: Commands<'w, 's>,
    collection: Res<'w, Collection>,
    waker: Res<'w, Waker>,
    notices: ResMut<'w, Notices>,
    actions: ResMut<'w, Actions>,
}

impl Opener<'_, '_> {
    fn open(&mut self, opening: Opening) {
        match opening {
            Opening::Play(drill) => self.play(drill),
            Opening::Edit(drill) => self.edit(drill),
            Opening::Recover(drill, draft) => {
                self.take_to_editor(Workbench::unsaved(drill));
                self.commands.run_system_cached_with(drafting::adopt, draft);
            }
            Opening::Review(replay, source) => self.review(Reviewed { replay, source, over_live_play: false }),
            Opening::Import(import) => {
                self.edit(None);
                self.actions.extend([Action::Play(WARM_UP.into()), Action::Import(import)]);
            }
            Opening::Quit => _ = self.commands.write_message(AppExit::Success),
        }
    }

    fn clear_away(&mut self) {
        self.commands.run_system_cached(league::leave_match);
        self.commands.remove_resource::<Editing>();
        self.commands.remove_resource::<Watching>();
        self.notices.broken = None;
        self.actions.extend([Action::FitView, Action::ShowMenu(Menu::Closed)]);
    }

    fn play(&mut self, drill: Drill) {
        self.clear_away();
        let screen = Screen::for_playing(&drill);
        let is_lesson = matches!(drill.file().shelf, Some(Shelf::Lab(_))) && screen == Screen::Pitch;
        self.commands.insert_resource(if is_lesson { Overlays::lesson() } else { Overlays::play() });
        self.commands.insert_resource(Pace::default());
        self.actions.extend(drill.flaw().map(|flaw| Action::Tell(flaw.to_string())));
        self.commands.insert_resource(Watching::new(&drill, &self.waker));
        // A scene that is there to be studied has its numbers beside it. A game has the window to itself.
        let is_game = (drill.is_contest() && !is_lesson) || drill.0.source.stem() == WARM_UP;
        self.commands.insert_resource(Panel { is_open: !is_game });
        self.commands.run_system_cached_with(keep_control, is_game);
        self.actions.extend([Action::Begin(deal(&drill)), Action::Show(screen), Action::FollowPlay]);
    }

    fn edit(&mut self, drill: Option<Drill>) {
        let drill = drill.map_or_else(|| self.collection.library.parse("new drill", BLANK.as_bytes()), Ok);
        // A broken file in the assets folder must not leave the window with no scene.
        let Ok(drill) = drill.inspect_err(|error| self.actions.tell(error)).or_else(|_| BLANK.parse()) else { return };
        self.take_to_editor(Workbench::new(drill));
    }

    fn take_to_editor(&mut self, bench: Workbench) {
        self.clear_away();
        self.actions.extend([Action::Begin(bench.drill().clone()), Action::Show(Screen::Editor)]);
        self.commands.insert_resource(Overlays::default());
        self.commands.insert_resource(Panel { is_open: true });
        self.commands.run_system_cached_with(keep_control, false);
        self.commands.insert_resource(Editing(bench));
    }

    fn review(&mut self, reviewed: Reviewed) {
        self.clear_away();
        self.commands.insert_resource(reviewed);
        // There is always a scene, so the replay is shown over an empty one.
        self.actions.extend("()".parse().map(Action::Begin));
        self.actions.push(Action::Show(Screen::Review));
    }
}

/// Direct control carries over from one game to the next, and to nothing else.
fn keep_control(In(is_game): In<bool>, mut pilot: ResMut<Pilot>) {
    pilot.is_on &= is_game;
}
