use bevy::prelude::*;
use touchline_steering::plugin::{Clock, MaxSpeed};

use super::rig::Rig;
use crate::drill::play::Scene;
use crate::record::Recorder;
use crate::session::{Action, Actions, Notices, Opening, Screen};
use crate::view::Picture;

const PAIR: &str = r#"(players: [(name: "Ann", at: (-10, 0)), (name: "Bea", at: (-10, 10))])"#;

fn pair() -> Rig {
    Rig::open(Opening::Play(PAIR.parse().unwrap()))
}

#[test]
fn a_click_is_one_order_and_ends_with_a_figure_on_the_spot() {
    let (mut rig, spot) = (pair(), Vec2::new(5.0, -6.0));
    let figure_is_there =
        |rig: &Rig| rig.get::<Picture>().outlines.iter().any(|outline| outline.feet(Vec2::Y).distance(spot) < 0.5);
    rig.click(spot);
    assert!(!figure_is_there(&rig));
    rig.wait(6.0);
    assert!(figure_is_there(&rig));
    assert_eq!(rig.get::<Recorder>().replay().orders().count(), 1);
}

#[test]
fn two_clicks_in_one_slow_frame_select_a_player_and_then_send_him_alone() {
    let (mut rig, bea, spot) = (pair(), Vec2::new(-10.0, 10.0), Vec2::new(0.0, 15.0));
    rig.queue_drag(MouseButton::Left, bea, bea);
    rig.queue_drag(MouseButton::Left, spot, spot);
    rig.wait(5.0);
    assert!(rig.shown_at("Bea").distance(spot) < 0.1);
    assert_eq!(rig.shown_at("Ann"), Vec2::new(-10.0, 0.0));
}

#[test]
fn space_pauses_and_the_full_stop_runs_one_tick() {
    let mut rig = pair();
    rig.key("Space");
    let tick = rig.get::<Clock>().tick;
    rig.key(".");
    rig.wait(0.5);
    assert_eq!(rig.get::<Clock>().tick, tick + 1);
    rig.press("▶");
    assert!(rig.get::<Clock>().tick > tick + 1);
}

#[test]
fn a_tuned_number_outlasts_a_reset_and_is_saved_into_a_copy_of_the_drill() {
    let mut rig = pair();
    let speed_of_ann = |rig: &mut Rig| {
        let ann = rig.get::<Scene>().entity("Ann").unwrap();
        rig.world().get::<MaxSpeed>(ann).unwrap().0
    };
    assert!(!rig.shows("Save to drill"));
    let slower = r#"Tune(parameter: max_speed, value: 3.5, who: "Ann")"#.parse().unwrap();
    rig.world().resource_mut::<Actions>().push(Action::Give(slower));
    rig.settle();
    rig.press("Reset");
    assert_eq!(speed_of_ann(&mut rig), 3.5);

    rig.press("Save to drill");
    let saved = rig.drill().0.source.path.clone().unwrap();
    assert!(saved.starts_with(rig.data_folder()) && std::fs::read_to_string(saved).unwrap().contains("max_speed: 3.5"));
    assert!(!rig.shows("Save to drill"));
}

#[test]
fn a_saved_file_is_taken_up_and_a_broken_one_is_named_while_play_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pair.ron");
    std::fs::write(&path, PAIR).unwrap();
    let mut rig = Rig::playing(&path);

    std::fs::write(&path, PAIR.replace("at: (-10, 0)", "at: (-10, 0), mass: -1")).unwrap();
    rig.wait_until(|rig| rig.get::<Notices>().broken.is_some());
    assert_eq!(rig.get::<Notices>().broken.as_ref().unwrap().field, "players[0].mass");

    std::fs::write(&path, PAIR.replace("(players", "(board: (), players")).unwrap();
    rig.wait_until(|rig| rig.screen() == Screen::Board);
    assert!(rig.get::<Notices>().broken.is_none());
}

#[test]
fn going_round_every_screen_leaves_no_entity_behind() {
    let mut rig = Rig::playing("warm-up");
    let mut count_after_a_round = || {
        rig.click(Vec2::new(20.0, 20.0));
        rig.key("v");
        rig.key("Escape");
        rig.press("More");
        rig.press("Edit");
        for tab in ["Course", "Season", "⚙", "Match", "Coach", "Lab"] {
            rig.press(tab);
        }
        rig.choose("Routes");
        assert_eq!(rig.screen(), Screen::Board);
        rig.press("Pitch");
        rig.world().query::<Entity>().iter(rig.world()).count()
    };
    assert_eq!(count_after_a_round(), count_after_a_round());
}
