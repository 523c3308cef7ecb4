use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

use super::rig::Rig;
use crate::drill::Library;
use crate::files;
use crate::session::{Browsing, Opening, Screen};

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

fn places(rig: &Rig) -> Vec<Vec2> {
    rig.drill().file().players.iter().map(|player| player.at).collect()
}

#[test]
fn several_are_boxed_dragged_copied_and_mirrored_together() {
    let (mut rig, second, apart) = (with_a_player(), Vec2::new(-5.0, 15.0), Vec2::new(30.0, 0.0));
    [second, apart].into_iter().for_each(|at| rig.click(at));
    rig.press("Select");
    rig.drag(Vec2::new(-20.0, 25.0), Vec2::ZERO);
    assert!(rig.shows("2 THINGS SELECTED"));
    rig.drag(START, START + 5.0);
    assert_eq!(places(&rig), [START + 5.0, second + 5.0, apart]);

    rig.control_key("c");
    rig.click(Vec2::new(-32.5, 15.0));
    rig.control_key("v");
    rig.key("m");
    assert_eq!(places(&rig)[2..], [apart, Vec2::new(-35.0, -10.0), Vec2::new(-30.0, -20.0)]);
}

#[test]
fn the_timeline_shows_the_move_part_way_and_a_click_on_the_pitch_goes_back_to_its_start() {
    let mut rig = with_a_player();
    rig.press("Run");
    rig.drag(START, START.with_x(30.0));
    rig.press("Timeline");
    assert!((5.0..20.0).contains(&rig.shown_at("A1").x) && places(&rig) == [START]);
    rig.click(Vec2::ZERO);
    assert_eq!(rig.shown_at("A1"), START);
}

#[test]
fn a_drawing_that_was_never_saved_comes_back_after_a_crash_and_not_after_it_is_discarded() {
    let crashed = with_a_player();
    let draft = std::fs::read(crashed.data_folder().join("drafts/unsaved-1.ron")).unwrap();

    let mut rig = Rig::playing("warm-up");
    let drafts = rig.data_folder().join("drafts");
    std::fs::create_dir(&drafts).and_then(|()| std::fs::write(drafts.join("unsaved-1.ron"), draft)).unwrap();
    rig.press("Coach");
    rig.choose("Recover");
    assert!(rig.screen() == Screen::Editor && places(&rig) == [START] && rig.shows("Save •"));
    rig.press("Pitch");
    rig.press("Discard changes");
    assert!(files::list(&drafts, "ron").is_empty());
}

#[test]
fn with_no_file_dialog_a_path_is_typed() {
    let mut rig = with_a_player();
    rig.press("Save as…");
    let path = rig.data_folder().join("Tuesday");
    rig.world().resource_mut::<Browsing>().typed = path.display().to_string();
    rig.press("Save");
    assert_eq!(Library::built_in().load(path.with_extension("ron")).unwrap().file().players[0].at, START);
    assert!(files::list(&rig.data_folder().join("drafts"), "ron").is_empty());
}
