use bevy::prelude::*;
use touchline_steering::agent::Target;
use touchline_steering::formation::Shape;

use super::clicks::{Kicker, Meaning, Situation, meaning};
use crate::drill::{Drill, Order, Simulation};
use crate::ui::Press;
use crate::view::LastTicks;

const ANN: Vec2 = Vec2::new(-10.0, 5.0);
const BEA: Vec2 = Vec2::new(10.0, 5.0);
const RIVAL: Vec2 = Vec2::new(20.0, -10.0);
const BALL: Vec2 = Vec2::new(0.0, -20.0);
const GRASS: Vec2 = Vec2::new(30.0, 20.0);

const SANDBOX: &str = "";
const CONTEST: &str = "ball: (at: (0, -20)), objective: (tasks: [Score])";

/// Ann and Bea of team A and one rival, at ten points to the metre. With a ball, Ann would be the one to kick it.
fn means(scene: &str, selection: &[usize], we_have_the_ball: bool, press: Press) -> Meaning {
    let players = r#"(name: "Ann", at: (-10, 5)), (name: "Bea", at: (10, 5)), (name: "Rival", team: B, at: (20, -10))"#;
    let drill: Drill = format!("(players: [{players}], {scene})").parse().unwrap();
    let mut picture = LastTicks::still(Simulation::new(&drill).poses()).picture(&drill);
    picture.space_out(10.0);
    let kicker = drill.file().ball.as_ref().map(|_| Kicker { name: "Ann", position: ANN });
    meaning(
        &press,
        &Situation {
            drill: &drill,
            picture: &picture,
            scale: 10.0,
            selection,
            shape: Shape::Wedge,
            kicker,
            we_have_the_ball,
        },
    )
}

fn order(text: &str) -> Meaning {
    Meaning::Order(text.parse().unwrap())
}

#[test]
fn a_click_on_the_grass_sends_the_selected_or_else_the_team_or_in_a_contest_the_kicker() {
    assert_eq!(means(SANDBOX, &[], false, Press::click(GRASS)), order("Move(to: (30, 20))"));
    assert_eq!(means(CONTEST, &[], false, Press::click(GRASS)), order(r#"Move(to: (30, 20), who: "Ann")"#));
    assert_eq!(means(CONTEST, &[1], false, Press::click(GRASS)), order(r#"Move(to: (30, 20), who: "Bea")"#));
}

#[test]
fn shift_queues_a_point_even_on_top_of_a_player() {
    assert_eq!(means(SANDBOX, &[], false, Press::click(BEA).with_shift()), order("Move(to: (10, 5), queue: true)"));
}

#[test]
fn a_click_on_a_player_selects_him_alone_and_control_adds_or_takes_away() {
    let after = |selection: &[usize], press| means(SANDBOX, selection, false, press);
    assert_eq!(after(&[0], Press::click(BEA)), Meaning::Select(vec![1]));
    assert_eq!(after(&[0, 1], Press::click(BEA)), Meaning::Select(vec![1]));
    assert_eq!(after(&[1], Press::click(BEA)), Meaning::Select(vec![]));
    assert_eq!(after(&[0], Press::click(BEA).with_control()), Meaning::Select(vec![0, 1]));
    assert_eq!(after(&[0, 1], Press::click(BEA).with_control()), Meaning::Select(vec![0]));
    assert_eq!(after(&[], Press::click(RIVAL)), Meaning::Select(vec![2]));
}

#[test]
fn a_figure_is_picked_as_it_is_drawn_and_not_by_its_true_size() {
    // He stands 30 points tall on his place, and is picked from 3 more.
    assert_eq!(means(SANDBOX, &[], false, Press::click(BEA + Vec2::Y * 3.2)), Meaning::Select(vec![1]));
    for beside in [Vec2::Y * 3.4, Vec2::X * 1.4, Vec2::NEG_Y * 1.4] {
        assert!(matches!(means(SANDBOX, &[], false, Press::click(BEA + beside)), Meaning::Order(Order::Move(_))));
    }
}

#[test]
fn without_the_ball_a_click_fetches_it_or_marks_a_rival_and_with_it_both_are_only_places() {
    assert_eq!(means(CONTEST, &[1], false, Press::click(BALL)), order(r#"Fetch(who: "Bea")"#));
    assert_eq!(means(CONTEST, &[], false, Press::click(RIVAL)), order(r#"Mark(target: "Rival")"#));
    assert_eq!(means(CONTEST, &[], true, Press::click(BALL)), order(r#"Move(to: (0, -20), who: "Ann")"#));
    assert_eq!(means(CONTEST, &[], true, Press::click(RIVAL)), order(r#"Move(to: (20, -10), who: "Ann")"#));
}

#[test]
fn a_box_takes_our_players_and_theirs_only_in_a_sandbox_with_none_of_ours() {
    let (round_all, round_rival) = (Press::drag(-GRASS, GRASS), Press::drag(RIVAL + 2.0, RIVAL - 2.0));
    assert_eq!(means(SANDBOX, &[2], false, round_all), Meaning::Select(vec![0, 1]));
    assert_eq!(means(SANDBOX, &[0], false, round_rival), Meaning::Select(vec![2]));
    assert_eq!(means(SANDBOX, &[0], false, round_rival.with_shift()), Meaning::Select(vec![0, 2]));
    assert_eq!(means(CONTEST, &[0], false, round_rival), Meaning::Select(vec![]));
}

#[test]
fn a_right_click_passes_to_a_team_mate_or_a_spot_and_with_no_ball_clears_the_selection() {
    assert_eq!(means(CONTEST, &[], true, Press::right_click(BEA)), order(r#"Pass(to: Player("Bea"))"#));
    assert_eq!(means(CONTEST, &[], true, Press::right_click(ANN)), order("Pass(to: Point(-10, 5))"));
    assert_eq!(
        means(CONTEST, &[], true, Press::right_click(RIVAL).with_shift()),
        order("Pass(to: Point(20, -10), loft: true)")
    );
    assert_eq!(means(SANDBOX, &[0], false, Press::right_click(GRASS)), Meaning::Select(vec![]));
}

#[test]
fn a_right_click_on_the_goal_shoots_inside_the_post() {
    // The post is at 3.66 m.
    let Meaning::Order(Order::Shoot(shot)) = means(CONTEST, &[], true, Press::right_click(Vec2::new(52.0, 4.2))) else {
        panic!("no shot")
    };
    assert!((shot.aim.unwrap() - 3.26).abs() < 1e-4);
}

#[test]
fn control_bends_a_kick_toward_the_middle_of_the_pitch() {
    // From left of the middle and kicking up the pitch, that is to the right; kicking back down it, to the left.
    for (to, bend) in [(GRASS, -1.0), (Vec2::new(-40.0, 20.0), 1.0)] {
        let Meaning::Order(Order::Pass(pass)) = means(CONTEST, &[], true, Press::right_click(to).with_control()) else {
            panic!("no pass")
        };
        assert!(pass.to == Target::Point(to.x, to.y) && pass.curl * bend > 0.0);
    }
}

#[test]
fn a_right_drag_forms_the_selected_inside_the_lines_and_in_a_contest_with_none_selected_is_a_pass() {
    let drag = Press { button: MouseButton::Right, ..Press::drag(Vec2::new(0.0, 60.0), Vec2::new(20.0, 60.0)) };
    let Meaning::Order(Order::Form(form)) = means(CONTEST, &[0, 1], true, drag) else { panic!("no formation") };
    assert!(form.who == ["Ann", "Bea"] && form.heading == Some(0.0) && (30.0..32.0).contains(&form.to.y));
    assert!(matches!(means(CONTEST, &[], true, drag), Meaning::Order(Order::Pass(_))));
}
