//! Clicks and keys in a review.

use bevy::prelude::*;

use super::playback::Playback;
use super::supposing::{Supposing, change_for};
use crate::session::{Action, Actions, Export, Screen};
use crate::ui::{KeyPress, Press, Step};
use crate::view::{Picture, View};

pub(super) fn listen(mut commands: Commands) {
    commands.spawn((Observer::new(answer_press), DespawnOnExit(Screen::Review)));
    commands.spawn((Observer::new(answer_key), DespawnOnExit(Screen::Review)));
}

fn answer_press(
    press: On<Press>,
    (picture, view): (Res<Picture>, Res<View>),
    review: Single<(&mut Playback, Option<&mut Supposing>)>,
    mut actions: ResMut<Actions>,
) {
    if press.step != Step::Ended {
        return;
    }
    let (mut playback, supposing) = review.into_inner();
    let Some(mut supposing) = supposing else {
        return playback.choose(picture.body_at(press.to, view.scale()).map(|(place, _)| place));
    };
    let change = change_for(&press, &picture, view.scale());
    if let Some(Err(why)) = change.map(|change| supposing.change(change, &mut playback)) {
        actions.tell(format!("Not changed: {why}."));
    }
}

fn answer_key(
    key: On<KeyPress>,
    mut commands: Commands,
    review: Single<(Entity, &mut Playback, Has<Supposing>)>,
    mut actions: ResMut<Actions>,
) {
    let (entity, mut playback, is_supposing) = review.into_inner();
    match key.name.as_str() {
        "." => playback.step(1, &mut actions),
        "," => playback.step(-1, &mut actions),
        _ if key.repeat => {}
        "Escape" if is_supposing => _ = commands.entity(entity).remove::<Supposing>(),
        "Escape" | "v" => playback.close(&mut actions),
        "Space" => playback.play_or_pause(&mut actions),
        "s" if key.modifiers.control => actions.push(Action::Export(Export::Replay(Some(playback.replay.clone())))),
        "s" => actions.push(Action::ToggleSlowMotion),
        _ => {}
    }
}
