//! A decision drawn as boxes: a tree from the top down, and states and choices side by side.

use bevy_egui::egui::epaint::CubicBezierShape;
use bevy_egui::egui::{Color32, FontId, Painter, Pos2, Rect, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, pos2, vec2};
use touchline_steering::decide::{Chart, Form, Outcome, Question, holds};

use crate::ui::{lettering, theme};

const PADDING: Vec2 = vec2(6.0, 3.0);
/// Between boxes side by side, and between the levels of a tree.
const GAP: Vec2 = vec2(8.0, 13.0);
const WIDEST_TEXT: f32 = 128.0;
const BAR: Vec2 = vec2(18.0, 5.0);
/// Above a row of states, for the arrows between them.
const ARCH: f32 = 20.0;
const LIVE_FILL: Color32 = Color32::from_rgb(0x3d, 0x38, 0x1c);

/// Shapes with their top left corner at the origin.
#[derive(Default)]
pub(super) struct Laid {
    size: Vec2,
    shapes: Vec<Shape>,
}

impl Laid {
    pub fn height(&self) -> f32 {
        self.size.y + 2.0
    }

    /// In the middle of the room that there is.
    pub fn show(self, ui: &mut Ui) {
        let room = ui
            .allocate_exact_size(vec2((self.size.x + 2.0).max(ui.available_width()), self.height()), Sense::hover())
            .0;
        let mut whole = Shape::Vec(self.shapes);
        whole.translate((room.center() - self.size / 2.0).to_vec2().round());
        ui.painter().add(whole);
    }

    /// Returns where it went.
    fn put(&mut self, part: Self, at: Pos2) -> Rect {
        let mut shape = Shape::Vec(part.shapes);
        shape.translate(at.to_vec2().round());
        self.shapes.push(shape);
        self.size = self.size.max(at.to_vec2() + part.size);
        Rect::from_min_size(at, part.size)
    }

    fn put_below(&mut self, part: Self) {
        self.put(part, pos2(0.0, self.size.y + if self.shapes.is_empty() { 0.0 } else { 2.0 }));
    }

    fn put_row(&mut self, parts: Vec<Self>, mut at: Pos2) -> Vec<Rect> {
        let mut place = |part: Self| {
            let rect = self.put(part, at);
            at.x = rect.right() + GAP.x;
            rect
        };
        parts.into_iter().map(&mut place).collect()
    }
}

pub(super) fn lay_out(painter: &Painter, chart: &Chart) -> Laid {
    let children = || chart.children.iter().map(|child| lay_out(painter, child)).collect::<Vec<_>>();
    let mut laid = Laid::default();
    match chart.form {
        Form::Machine => {
            let states = laid.put_row(children(), pos2(0.0, ARCH));
            laid.shapes.extend(exit_arrows(chart, &states));
        }
        Form::Utility => _ = laid.put_row(children(), Pos2::ZERO),
        Form::Named | Form::State | Form::Choice => return framed(chart, contents(painter, chart)),
        _ => return tree(painter, chart, children()),
    }
    laid
}

/// Of a state or a choice.
fn contents(painter: &Painter, chart: &Chart) -> Laid {
    let mut laid = Laid::default();
    let title = match chart.form {
        Form::Choice => format!("{}  {:.2}", chart.title, chart.score.unwrap_or(0.0)),
        _ => chart.title.clone(),
    };
    laid.put_below(text(painter, &title, 13.5, ink(chart)));
    if chart.form == Form::Choice {
        laid.put_below(bar(vec2(110.0, 6.0), chart.score.unwrap_or(0.0), ink(chart)));
    }
    for does in &chart.children {
        let colour = if does.is_live() { theme::TEXT } else { theme::QUIET };
        laid.put_below(if does.form == Form::Action {
            text(painter, &does.title, 11.5, colour)
        } else {
            lay_out(painter, does)
        });
    }
    chart.questions.iter().for_each(|asked| laid.put_below(question(painter, asked)));
    laid
}

fn tree(painter: &Painter, chart: &Chart, children: Vec<Laid>) -> Laid {
    let mut words = Laid::default();
    // A fork is its question.
    if chart.form != Form::Fork {
        words.put_below(text(painter, &chart.title, 12.0, ink(chart)));
    }
    chart.questions.iter().for_each(|asked| words.put_below(question(painter, asked)));
    let (head, mut laid) = (framed(chart, words), Laid::default());
    let row_width = children.iter().map(|child| child.size.x + GAP.x).sum::<f32>() - GAP.x;
    let spare = (row_width - head.size.x) / 2.0;
    let head = laid.put(head, pos2(spare.max(0.0), 0.0));
    let below = laid.put_row(children, pos2((-spare).max(0.0), head.bottom() + GAP.y));
    let mut branches: Vec<(usize, &Chart)> = chart.children.iter().enumerate().collect();
    // The live one last, so that it is on top where they run together.
    branches.sort_by_key(|(_, child)| child.is_live());
    for (index, child) in branches {
        let (to, level) = (below[index].center_top(), head.bottom() + GAP.y * 0.3);
        let elbow = vec![head.center_bottom(), pos2(head.center().x, level), pos2(to.x, level), to];
        laid.shapes.push(Shape::line(elbow, edge(child)));
        if chart.form == Form::Fork {
            let answer = text(painter, ["yes", "no"][index], 10.0, ink(child));
            let x = if index == 0 { to.x - answer.size.x - 4.0 } else { to.x + 4.0 };
            laid.put(answer, pos2(x, head.bottom()));
        }
    }
    laid
}

fn exit_arrows(machine: &Chart, states: &[Rect]) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for (index, state) in machine.children.iter().enumerate() {
        for next in state.questions.iter().filter_map(|exit| exit.leads_to) {
            // Those that go forward keep nearer the middles, so that a pair of arrows do not lie on each other.
            let aside = if next > index { 8.0 } else { 26.0 } * if next > index { 1.0 } else { -1.0 };
            let (from, to) =
                (states[index].center_top() + vec2(aside, 0.0), states[next].center_top() - vec2(aside, 0.0));
            let lift = vec2(0.0, -ARCH * if next > index { 1.3 } else { 0.85 });
            let stroke = Stroke::new(1.3, if state.is_live() { theme::TEXT } else { theme::HOVERED });
            let curve = [from, from + lift, to + lift, to - vec2(0.0, 4.0)];
            shapes.push(CubicBezierShape::from_points_stroke(curve, false, Color32::TRANSPARENT, stroke).into());
            shapes.push(Shape::convex_polygon(
                vec![to, to - vec2(3.5, 6.0), to - vec2(-3.5, 6.0)],
                stroke.color,
                Stroke::NONE,
            ));
        }
    }
    shapes
}

fn question(painter: &Painter, asked: &Question) -> Laid {
    let colour = match asked.degree {
        Some(degree) if holds(degree) => theme::ACCENT,
        Some(_) => theme::TEXT,
        None => theme::QUIET,
    };
    let mut laid = Laid::default();
    laid.put(bar(BAR, asked.degree.unwrap_or(0.0), colour), pos2(0.0, 4.5));
    let words = asked.exit_name.as_ref().map_or(asked.text.clone(), |name| format!("{}: to {name}", asked.text));
    laid.put(text(painter, &words, 11.0, colour), pos2(BAR.x + 4.0, 0.0));
    laid
}

fn bar(size: Vec2, share: f32, colour: Color32) -> Laid {
    let part = |share: f32, fill| Shape::rect_filled(Rect::from_min_size(Pos2::ZERO, size * vec2(share, 1.0)), 1, fill);
    Laid { size, shapes: vec![part(1.0, theme::HOVERED), part(share.clamp(0.0, 1.0), colour)] }
}

fn text(painter: &Painter, words: &str, size: f32, colour: Color32) -> Laid {
    lettering::provide_for(painter.ctx(), words);
    let galley = painter.layout(words.replace(", ", ",\u{a0}"), FontId::proportional(size), colour, WIDEST_TEXT);
    Laid { size: galley.size(), shapes: vec![Shape::galley(Pos2::ZERO, galley, colour)] }
}

fn framed(chart: &Chart, contents: Laid) -> Laid {
    let frame = Rect::from_min_size(Pos2::ZERO, contents.size + 2.0 * PADDING);
    let holds_boxes = matches!(chart.form, Form::Named | Form::State | Form::Choice)
        && chart.children.iter().any(|does| does.form != Form::Action);
    let fill = match (holds_boxes, chart.is_live()) {
        (true, _) => theme::PANEL,
        (false, true) => LIVE_FILL,
        (false, false) => theme::CARD,
    };
    let shapes =
        vec![Shape::rect_filled(frame, 5, fill), Shape::rect_stroke(frame, 5, edge(chart), StrokeKind::Inside)];
    let mut laid = Laid { size: frame.size(), shapes };
    laid.put(contents, PADDING.to_pos2());
    laid
}

fn ink(chart: &Chart) -> Color32 {
    match chart.outcome {
        Some(Outcome::Failure) => theme::BAD,
        Some(_) => theme::ACCENT,
        None => theme::QUIET,
    }
}

fn edge(chart: &Chart) -> Stroke {
    match chart.outcome {
        Some(Outcome::Failure) => Stroke::new(1.0, theme::BAD.gamma_multiply(0.6)),
        Some(_) => Stroke::new(1.8, theme::ACCENT),
        None => Stroke::new(1.0, theme::HOVERED),
    }
}
