//! The one place where what was asked for is done. Each action goes to a system that names what it touches.

use bevy::app::FixedMain;
use bevy::prelude::*;
use bevy::state::state::FreelyMutableState;

use super::action::{Action, Actions};
use super::collection::{self, Collection};
use super::importing::{self, ImportStage, Importing};
use super::notices::Notices;
use super::pace::Pace;
use super::pilot::{self, Pilot};
use super::preferences::Preferences;
use super::screen::{Menu, Panel, Screen};
use super::selection::Selection;
use super::trial::Trial;
use super::wake::Wakefulness;
use super::{browsing, drafting, editing, exports, league, opening, play, reviewing, saving, schooling, stage, today};
use crate::view::View;

/// Performs what is waiting. Whatever an action asks for in turn is done before the next one.
pub(crate) fn perform_actions(world: &mut World) {
    for action in world.resource_mut::<Actions>().take() {
        perform(world, action);
        perform_actions(world);
        world.resource_mut::<Wakefulness>().keep_awake();
    }
}

fn perform(world: &mut World, action: Action) {
    let mut commands = world.commands();
    match action {
        Action::Give(order) => commands.run_system_cached_with(play::give, order),
        Action::Select(places) => commands.insert_resource(Selection(places)),
        Action::Begin(drill) => stage::begin(world, &drill),
        Action::Reload(drill) => stage::reload(world, &drill),
        Action::Retry => commands.run_system_cached(play::retry),
        Action::Control(is_on) => commands.run_system_cached_with(pilot::set_control, is_on),
        Action::Pilot(place) => world.resource_mut::<Pilot>().place = Some(place),

        Action::StartOrPause => commands.run_system_cached(play::start_or_pause),
        Action::CountDown(countdown) => world.resource_mut::<Trial>().count_down(countdown),
        Action::SkipBrief => world.resource_mut::<Trial>().skip_to_play(),
        Action::TogglePause => world.resource_mut::<Pace>().paused ^= true,
        Action::Pause => world.resource_mut::<Pace>().paused = true,
        Action::StepTick => step_tick(world),
        Action::SetSpeed(speed) => world.resource_mut::<Pace>().speed = speed,
        Action::ToggleSlowMotion => world.resource_mut::<Pace>().toggle_slow_motion(),

        Action::Open(what) => commands.run_system_cached_with(opening::request, what),
        Action::Answer(answer) => commands.run_system_cached_with(opening::answer, answer),
        Action::Play(drill) => commands.run_system_cached_with(collection::play, drill),
        Action::Edit(drill) => commands.run_system_cached_with(collection::edit, drill),
        Action::OpenFile(path) => commands.run_system_cached_with(collection::open_file, path),
        Action::PlayNeighbour(step) => commands.run_system_cached_with(collection::play_neighbour, step),
        Action::PlayDaily => commands.run_system_cached(today::play_daily),
        Action::League(action) => commands.run_system_cached_with(league::perform, action),
        Action::School(action) => commands.run_system_cached_with(schooling::perform, action),
        Action::Watch(reel) => {
            world.insert_resource(reel);
            world.resource_mut::<Actions>().extend([Action::ShowMenu(Menu::Closed), Action::Show(Screen::Reel)]);
        }
        Action::Import(import) => commands.run_system_cached_with(importing::start, import),
        Action::AskAbout(import) => commands.insert_resource(Importing { import, stage: ImportStage::Asking(None) }),
        Action::Browse(purpose) => commands.run_system_cached_with(browsing::browse, purpose),
        Action::Recover(path) => commands.run_system_cached_with(drafting::recover, path),
        Action::PlayMoment { title, text } => commands.run_system_cached_with(reviewing::play_moment, (title, text)),
        Action::ReviewPlay => commands.run_system_cached(reviewing::review_play),
        Action::BackToPlay => commands.run_system_cached(reviewing::back_to_play),
        Action::TryOut => commands.run_system_cached(editing::try_out),
        Action::BackToEditor => commands.run_system_cached(editing::back_to_editor),
        Action::Show(screen) => enter(world, screen),
        Action::ShowMenu(menu) => enter(world, menu),
        Action::Rescan => world.resource_mut::<Collection>().rescan(),
        Action::FitView => world.resource_mut::<View>().fit(),
        Action::FollowPlay => world.resource_mut::<View>().is_following = world.resource::<Preferences>().follow_play,
        Action::TogglePanel => world.resource_mut::<Panel>().is_open ^= true,
        Action::Prefer(preferences) => world.insert_resource(preferences),

        Action::SaveEdits => commands.run_system_cached(editing::save_edits),
        Action::SaveEditsAs(path) => commands.run_system_cached_with(editing::save_edits_as, path),
        Action::SaveToDrill => commands.run_system_cached(saving::save_to_drill),
        Action::SaveToProfile => commands.run_system_cached(saving::save_to_profile),
        Action::Export(export) => commands.run_system_cached_with(exports::start_export, export),
        Action::Tell(message) => world.resource_mut::<Notices>().tell(message),
    }
    world.flush();
}

/// At once, so that a click later in the same frame goes to the new screen.
fn enter<S: FreelyMutableState>(world: &mut World, state: S) {
    world.resource_mut::<NextState<S>>().set(state);
    world.run_schedule(StateTransition);
}

fn step_tick(world: &mut World) {
    world.resource_mut::<Pace>().paused = true;
    if !world.resource::<Trial>().holds_play() {
        world.run_schedule(FixedMain);
    }
}
