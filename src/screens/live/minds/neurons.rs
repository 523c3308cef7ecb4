//! A steering network, lit by what each neuron is doing.

use bevy_egui::egui::{Align2, Color32, FontId, Pos2, Sense, Stroke, Ui, pos2, vec2};
use touchline_steering::behaviors::Weights;

use crate::ui::{theme, widgets};

const HEIGHT: f32 = 118.0;
const WIDEST: f32 = 420.0;
/// On each side, for the names.
const MARGIN: f32 = 135.0;
/// A weight times its input that is drawn at full strength.
const STRONG: f32 = 3.0;

/// `activity` is empty before he has first been steered.
pub(super) fn show(ui: &mut Ui, name: &str, weights: &Weights, activity: &[Vec<f32>]) {
    let (layers, widths) = (weights.network().layers(), weights.network().widths());
    if layers.is_empty() {
        return widgets::note(ui, format!("{name}'s network has not been trained, so he stands still."));
    }
    widgets::note(
        ui,
        format!("{name}'s network as it runs. Yellow is above zero, blue is below, and brighter is stronger."),
    );
    let (room, painter) = (ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover()).0, ui.painter());
    let span = (room.width() - 2.0 * MARGIN).min(WIDEST);
    let place = |depth: usize, index: usize| -> Pos2 {
        let x = room.center().x + span * (depth as f32 / layers.len() as f32 - 0.5);
        pos2(x, room.top() + HEIGHT * (index as f32 + 0.5) / widths[depth] as f32)
    };
    let signal =
        |depth: usize, index: usize| activity.get(depth).and_then(|layer| layer.get(index)).copied().unwrap_or(0.0);
    for (depth, layer) in layers.iter().enumerate() {
        for (index, neuron) in layer.iter().enumerate() {
            for (from, weight) in neuron[1..].iter().enumerate() {
                let carried = weight * signal(depth, from) / STRONG;
                painter.line_segment([place(depth, from), place(depth + 1, index)], Stroke::new(1.2, glow(carried)));
            }
        }
    }
    for (depth, &width) in widths.iter().enumerate() {
        for index in 0..width {
            painter.circle_filled(place(depth, index), 6.0, theme::CONTROL);
            painter.circle_filled(place(depth, index), 6.0, glow(signal(depth, index)));
        }
    }
    let ends = [
        (0, &Weights::INPUTS[..], Align2::RIGHT_CENTER, -11.0),
        (layers.len(), &Weights::OUTPUTS, Align2::LEFT_CENTER, 11.0),
    ];
    for (depth, names, align, aside) in ends {
        for (index, name) in names.iter().enumerate() {
            let words = format!("{name} {:+.1}", signal(depth, index));
            painter.text(place(depth, index) + vec2(aside, 0.0), align, words, FontId::proportional(12.0), theme::TEXT);
        }
    }
}

fn glow(signal: f32) -> Color32 {
    let colour = if signal > 0.0 { theme::ACCENT } else { theme::BLUE };
    colour.gamma_multiply(signal.abs().clamp(0.06, 1.0))
}
