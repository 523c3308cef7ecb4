use bevy::prelude::*;

use super::rig::Rig;
use crate::session::{Opening, Screen};

#[test]
fn a_wall_drawn_across_the_board_is_planned_round_and_the_runner_takes_the_new_way() {
    let text =
        r#"(pitch: (length: 20, width: 10), board: (cell: 2), players: [(name: "Me", at: (-9, 0), goal: (9, 0))])"#;
    let mut rig = Rig::open(Opening::Play(text.parse().unwrap()));
    assert_eq!(rig.screen(), Screen::Board);
    assert!(rig.shows("18.0 m"));

    // Only the top row is left open: two cells up and two down again make four of the nine steps diagonal.
    rig.drag(Vec2::new(1.0, -4.0), Vec2::new(1.0, 2.0));
    assert!(rig.shows(&format!("{:.1} m", 2.0 * (5.0 + 4.0 * 2f32.sqrt()))));

    // Lines of sight go straight to the wall's top corners and along it. Raised by a body's radius, that is
    // 9.6 m, 2 m and 7.8 m.
    rig.press("Sight");
    assert!(rig.shows("19.4 m"));

    rig.key("Space");
    let mut highest = 0.0_f32;
    for _ in 0..80 {
        rig.wait(0.1);
        highest = highest.max(rig.shown_at("Me").y);
    }
    assert!(highest > 3.3 && rig.shown_at("Me").distance(Vec2::new(9.0, 0.0)) < 0.1);

    rig.click(Vec2::new(1.0, 4.0));
    assert!(rig.shows("none"));
}
