use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::rig::Rig;
use crate::drill::Library;
use crate::files;
use crate::session::{Opening, Screen};

const START: Vec2 = Vec2::new(-10.0, 5.0);

fn with_a_player() -> Rig {
    let mut rig = Rig::open(Opening::Edit(None));
    rig.click(START);
    rig
}

#[test]
fn a_run_is_drawn_tried_out_and_saved() {
    let (mut rig, end) = (with_a_player(), Vec2::new(5.0, -5.0));
    rig.press("Run");
    rig.drag(START, end);
    assert!(rig.shows("A1 runs"));

    rig.key("Space");
    rig.wait(5.0);
    assert!(rig.screen() == Screen::Pitch && rig.shown_at("A1").distance(end) < 0.1);
    rig.key("Escape");
    assert_eq!((rig.screen(), rig.shown_at("A1")), (Screen::Editor, START));
    assert!(rig.shows("Drag from a player"), "the tool is still Run");

    rig.control_key("s");
    let saved = Library::built_in().load(&files::list(&rig.data_folder().join("drills"), "ron")[0]).unwrap();
    assert_eq!((saved.file().players[0].at, saved.file().orders.len()), (START, 1));
}

#[test]
fn a_whole_drag_is_one_step_to_undo_and_so_is_a_deletion() {
    let (mut rig, elsewhere) = (with_a_player(), Vec2::new(20.0, -15.0));
    rig.press("Select");
    rig.drag(START, elsewhere);
    rig.key("Delete");
    assert!(rig.drill().file().players.is_empty());
    rig.control_key("z");
    assert_eq!(rig.shown_at("A1"), elsewhere);
    rig.press("Undo");
    assert_eq!(rig.shown_at("A1"), START);
    rig.control_key("y");
    assert_eq!(rig.shown_at("A1"), elsewhere);
}

#[test]
fn leaving_or_quitting_with_unsaved_work_asks_first() {
    let mut rig = with_a_player();
    rig.queue(WindowCloseRequested { window: Entity::PLACEHOLDER });
    rig.settle();
    assert!(rig.shows("Save your drill first?") && rig.get::<Messages<AppExit>>().is_empty());
    rig.press("Keep editing");
    assert!(!rig.shows("Save your drill first?") && rig.screen() == Screen::Editor);

    rig.press("Pitch");
    assert_eq!(rig.screen(), Screen::Editor);
    rig.press("Save");
    assert_eq!(rig.screen(), Screen::Pitch);
    assert_eq!(files::list(&rig.data_folder().join("drills"), "ron").len(), 1);
}

#[test]
fn a_drill_that_cannot_be_saved_stays_open_until_it_is_discarded() {
    let mut rig = with_a_player();
    std::fs::write(rig.data_folder().join("drills"), "a file where the folder should be").unwrap();
    rig.press("Pitch");
    rig.press("Save");
    assert!(rig.has_said("cannot be written") && rig.screen() == Screen::Editor);
    rig.press("Discard changes");
    assert_eq!(rig.screen(), Screen::Pitch);
}
