//! The keys and buttons that run time, wherever the simulation is live.

use bevy_egui::egui::Ui;

use crate::session::{Action, Actions, Export, Pace, Trial};
use crate::ui::{KeyPress, footer};

/// What a key asks for. Space is left to each screen.
pub(in crate::screens) fn key_action(key: &KeyPress, is_try_out: bool) -> Option<Action> {
    Some(match key.name.as_str() {
        "." => Action::StepTick,
        _ if key.repeat => return None,
        "s" if key.modifiers.control => Action::Export(Export::Replay(None)),
        "s" => Action::ToggleSlowMotion,
        "r" => Action::Retry,
        "p" => Action::TogglePanel,
        "c" => Action::FollowPlay,
        "v" => Action::ReviewPlay,
        "n" => Action::PlayNeighbour(1),
        "Escape" if is_try_out => Action::BackToEditor,
        "Escape" => Action::Select(Vec::new()),
        _ => return None,
    })
}

/// `play` is what the play button asks for.
pub(in crate::screens) fn transport(ui: &mut Ui, pace: &Pace, trial: &Trial, play: Action, actions: &mut Actions) {
    footer::transport(ui, pace, actions, |ui, actions| {
        if footer::play_button(ui, pace.paused || trial.is_waiting()) {
            actions.push(play);
        }
        let buttons = [
            ("⏭", "One tick on (.)", Action::StepTick),
            ("Reset", "Start again (R)", Action::Retry),
            ("Review", "Look back over it (V)", Action::ReviewPlay),
        ];
        for (text, help, action) in buttons {
            if footer::button(ui, text, help) {
                actions.push(action);
            }
        }
    });
}
