use bevy::math::{Rect, Vec2};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::diagram::figure;
use super::{PictureFormat, diagram, figures_table, training_plan};
use crate::art::{Shape, type_case};
use crate::drill::{Drill, Simulation};
use crate::editor::rehearsal::Rehearsal;
use crate::record::Replay;

fn rehearsed(text: &str) -> (Drill, Rehearsal) {
    let drill: Drill = text.parse().unwrap();
    let rehearsal = Rehearsal::of(&mut Simulation::new(&drill));
    (drill, rehearsal)
}

#[test]
fn a_diagram_frames_the_action_or_the_view_that_was_chosen_and_never_cuts_the_action_off() {
    let frame = |fields: &str| {
        let (drill, rehearsal) = rehearsed(&format!("({fields})"));
        figure(&drill, &rehearsal, Vec2::new(1600.0, 1000.0)).frame
    };
    let small = frame("players: [(at: (-30, 20), goal: (-20, 22))]");
    assert!(small.width() < 40.0 && small.contains(Vec2::new(-32.0, 18.0)) && small.contains(Vec2::new(-18.0, 24.0)));
    assert!(frame("players: [(at: (38, 0))], ball: (at: (39, 0))").contains(Vec2::new(54.0, 3.66)));
    let half = frame("view: Half, players: [(at: (30, 0))]");
    assert!(half.contains(Vec2::new(0.0, -34.0)) && half.contains(Vec2::new(52.5, 34.0)) && half.min.x > -40.0);
    assert!(frame("view: Box, players: [(at: (-30, 0))]").contains(Vec2::new(-30.0, 0.0)));
}

#[test]
fn labels_never_overlap_or_leave_the_picture_however_crowded_it_is() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..12 {
        let corner = Vec2::new(random.random_range(-50.0..45.0), random.random_range(-34.0..30.0));
        let mut near =
            || format!("({}, {})", corner.x + random.random_range(0.0..6.0), corner.y + random.random_range(0.0..4.0));
        let players: String =
            (0..9).map(|number| format!("(name: \"Player number {number}\", at: {}),", near())).collect();
        let notes: String = (0..3)
            .map(|_| format!("Note(at: {}, text: \"A note that is long enough to take two lines\"),", near()))
            .collect();
        let (drill, rehearsal) = rehearsed(&format!("(view: Whole, players: [{players}], scenery: [{notes}])"));
        let figure = figure(&drill, &rehearsal, Vec2::new(1600.0, 1000.0));
        let bounds = |shape: &Shape| match shape {
            Shape::Text { at, text, size, .. } if text.len() > 1 => {
                Some(Rect::from_center_size(*at, Vec2::new(type_case::width(text), 1.0) * *size / figure.sketch.scale))
            }
            _ => None,
        };
        let labels: Vec<Rect> = figure.sketch.shapes.iter().filter_map(bounds).collect();
        assert_eq!(labels.len(), 9 + 3 * 2);
        for (index, label) in labels.iter().enumerate() {
            assert!(
                figure.frame.union(*label) == figure.frame
                    && labels[..index].iter().all(|other| other.intersect(*label).is_empty())
            );
        }
    }
}

#[test]
fn an_svg_is_well_formed_and_keeps_the_coachs_text_as_text() {
    let (drill, rehearsal) =
        rehearsed(r#"(name: "<b>&\u{7}Nguyễn 練習", players: [(name: "</text>", at: (0, 0), goal: (9, 0))])"#);
    let svg = String::from_utf8(diagram(&drill, &rehearsal, PictureFormat::Svg).unwrap()).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> =
        document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
    assert_eq!(texts, ["1", "</text>", "run", "<b>& Nguyễn 練習"]);
}

#[test]
fn a_plan_puts_two_short_drills_on_a_page_and_lets_long_notes_run_on() {
    let pages = |notes: &[usize]| {
        let drill = |lines: &usize| {
            format!("(notes: \"{}\", players: [(at: (0, 0))])", "Look up.\\n".repeat(*lines)).parse().unwrap()
        };
        let pdf = training_plan("Tuesday", &notes.iter().map(drill).collect::<Vec<Drill>>());
        String::from_utf8_lossy(&pdf).matches("/MediaBox").count()
    };
    assert_eq!([pages(&[2]), pages(&[2, 2]), pages(&[2, 2, 2]), pages(&[100])], [1, 1, 2, 3]);
}

#[test]
fn the_table_has_a_row_for_each_player_and_no_name_becomes_a_formula() {
    let drill = r#"(players: [(name: "=1+1, x", at: (0, 0), goal: (90, 0), behavior: Direct, max_speed: 8)], ball: (at: (0, 9)))"#;
    let replay = Replay::record(&mut Simulation::new(&drill.parse().unwrap()), 100);
    assert_eq!(
        figures_table(&replay).lines().skip(1).collect::<Vec<_>>(),
        ["\"'=1+1, x\",A,1,2.00,16.00,8.00,1,0,0,0,0"]
    );
}
