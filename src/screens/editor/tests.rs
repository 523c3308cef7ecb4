use bevy::prelude::*;
use touchline_steering::agent::{Target, Team};

use super::tools::{Gesture, Sheet, Tool};
use crate::drill::file::{ObstacleFile, Task};
use crate::drill::{Drill, Simulation};
use crate::editor::edit::Edit;
use crate::editor::items::Item;
use crate::ui::{Press, Step};
use crate::view::LastTicks;

/// Ann has the ball and a run to (0, 10). The wall runs from (20, -10) to (20, 10).
const DRILL: &str = r#"(
    players: [(name: "Ann", at: (-10, 0)), (name: "Bea", at: (10, -10))],
    ball: (at: (-9.5, 0), holder: "Ann"),
    obstacles: [Block(at: (20, 0), size: (1, 20))],
    orders: [(order: Move(to: (0, 10), who: "Ann"))],
)"#;

fn with_sheet<T>(tool: Tool, read: impl FnOnce(Sheet) -> T) -> T {
    let drill: Drill = DRILL.parse().unwrap();
    let picture = LastTicks::still(Simulation::new(&drill).poses()).picture(&drill);
    read(Sheet { drill: &drill, picture: &picture, scale: 10.0, tool, snap: true, held: None })
}

fn edit(tool: Tool, press: Press) -> Option<Edit> {
    with_sheet(tool, |sheet| sheet.edit(&press))
}

fn v(x: f32, y: f32) -> Vec2 {
    Vec2::new(x, y)
}

#[test]
fn things_are_placed_to_the_half_metre_or_with_snapping_off_to_the_centimetre() {
    let press = Press::click(v(3.337, -7.9));
    assert_eq!(edit(Tool::Player(Team::B), press), Some(Edit::AddPlayer(Team::B, v(3.5, -8.0))));
    assert_eq!(
        with_sheet(Tool::Ball, |sheet| Sheet { snap: false, ..sheet }.edit(&press)),
        Some(Edit::PlaceBall(v(3.34, -7.9)))
    );
}

#[test]
fn a_wall_lies_along_the_drag_and_a_click_gives_an_upright_one() {
    let ends = |press| {
        let Some(Edit::AddObstacle(wall @ ObstacleFile::Block(_))) = edit(Tool::Wall, press) else { panic!("no wall") };
        let wall = wall.pieces()[0];
        [-1.0, 1.0].map(|end| wall.centre + wall.axis.perp() * wall.half_size.y * end)
    };
    let joins = |[one, other]: [Vec2; 2], from: Vec2, to: Vec2| {
        (one.distance(from) + other.distance(to)).min(one.distance(to) + other.distance(from)) < 0.1
    };
    assert!(joins(ends(Press::drag(v(0.0, 0.0), v(6.0, 8.0))), v(0.0, 0.0), v(6.0, 8.0)));
    assert!(joins(ends(Press::click(v(5.0, 5.0))), v(5.0, 2.0), v(5.0, 8.0)));
}

#[test]
fn a_zone_is_dragged_from_its_middle_out() {
    let Some(Edit::AddTask(Task::Reach(zone))) = edit(Tool::Zone, Press::drag(v(1.0, 1.0), v(4.0, 5.0))) else {
        panic!("no zone")
    };
    assert_eq!((zone.at, zone.radius), (v(1.0, 1.0), 5.0));
}

#[test]
fn a_run_is_dragged_from_a_player_or_from_the_end_of_his_last() {
    assert_eq!(edit(Tool::Run, Press::drag(v(10.3, -10.0), v(15.0, 0.0))), Some(Edit::Run(1, v(15.0, 0.0))));
    assert_eq!(edit(Tool::Run, Press::drag(v(0.0, 10.4), v(8.0, 12.0))), Some(Edit::Run(0, v(8.0, 12.0))));
    assert_eq!(edit(Tool::Run, Press::drag(v(-30.0, 20.0), v(8.0, 12.0))), None);
    assert_eq!(edit(Tool::Run, Press::click(v(10.0, -10.0))), None);
}

#[test]
fn a_pass_goes_to_a_team_mate_a_spot_or_the_goal_and_never_to_the_passer() {
    assert_eq!(
        edit(Tool::Pass, Press::click(v(10.0, -10.0)).with_shift()),
        Some(Edit::Pass(Target::Player("Bea".into()), true))
    );
    assert_eq!(edit(Tool::Pass, Press::click(v(0.0, 10.0))), Some(Edit::Pass(Target::Point(0.0, 10.0), false)));
    assert_eq!(edit(Tool::Pass, Press::click(v(52.0, 1.0))), Some(Edit::Shoot));
}

#[test]
fn select_takes_hold_of_what_is_under_the_pointer_and_drags_it() {
    let pick = |at| with_sheet(Tool::Select, |sheet| sheet.gesture(&Press { step: Step::Began, ..Press::click(at) }));
    assert_eq!(pick(v(10.5, -10.5)), Some(Gesture::Pick(Some(Item::Player(1)))));
    assert_eq!(pick(v(20.0, 9.0)), Some(Gesture::Pick(Some(Item::Obstacle(0)))));
    assert_eq!(pick(v(0.0, 10.0)), Some(Gesture::Pick(Some(Item::Cue(0)))));
    assert_eq!(pick(v(-30.0, 20.0)), Some(Gesture::Pick(None)));

    let moved = Press { step: Step::Moved, ..Press::drag(v(10.0, -10.0), v(12.2, -3.9)) };
    let drag = |held| with_sheet(Tool::Select, |sheet| Sheet { held, ..sheet }.gesture(&moved));
    assert_eq!(drag(Some(Item::Player(1))), Some(Gesture::Drag(Item::Player(1), v(12.0, -4.0))));
    assert_eq!(drag(None), None);
}

#[test]
fn a_right_click_erases_with_any_tool() {
    let gesture = with_sheet(Tool::Cone, |sheet| sheet.gesture(&Press::right_click(v(20.0, -8.0))));
    assert_eq!(gesture, Some(Gesture::Erase(Some(Item::Obstacle(0)))));
}
