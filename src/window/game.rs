//! The whole game, apart from the window itself, so that tests can play it with none.

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;

use crate::drill::TouchlinePlugins;
use crate::session::{self, Action, Actions, Collection, Opening, perform_actions};
use crate::{screens, ui, view};

/// Adds the game to `app`, and opens `first`.
pub(crate) fn set_up(app: &mut App, collection: Collection, first: Opening) {
    app.insert_resource(collection);
    app.add_plugins((TouchlinePlugins, view::plugin, session::plugin, ui::plugin, screens::plugin));
    // Outside rendering there is too little work in a frame to be worth waking other threads for.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app.world_mut().resource_mut::<Actions>().push(Action::Open(first));
    perform_actions(app.world_mut());
}
