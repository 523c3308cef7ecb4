//! Clicks and keys in a review.

use bevy::prelude::*;

use super::playback::Playback;
use crate::session::{Action, Actions, Export, Screen};
use crate::ui::{KeyPress, Press, Step};
use crate::view::{Picture, View};

pub(super) fn listen(mut commands: Commands) {
    commands.spawn((Observer::new(answer_press), DespawnOnExit(Screen::Review)));
    commands.spawn((Observer::new(answer_key), DespawnOnExit(Screen::Review)));
}

fn answer_press(press: On<Press>, picture: Res<Picture>, view: Res<View>, mut playback: Single<&mut Playback>) {
    if press.step == Step::Ended {
        playback.choose(picture.body_at(press.to, view.scale()).map(|(place, _)| place));
    }
}

fn answer_key(key: On<KeyPress>, mut playback: Single<&mut Playback>, mut actions: ResMut<Actions>) {
    match key.name.as_str() {
        "." => playback.step(1, &mut actions),
        "," => playback.step(-1, &mut actions),
        _ if key.repeat => {}
        "Escape" | "v" => playback.close(&mut actions),
        "Space" => playback.play_or_pause(&mut actions),
        "s" if key.modifiers.control => actions.push(Action::Export(Export::Replay(Some(playback.replay.clone())))),
        "s" => actions.push(Action::ToggleSlowMotion),
        _ => {}
    }
}
