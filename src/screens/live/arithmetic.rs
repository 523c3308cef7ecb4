//! While paused: the last tick of the plotted player, with its real numbers.

use bevy::prelude::*;
use bevy_egui::egui::{Align2, FontId, vec2};
use touchline_steering::agent::{Drive, Explanation, Integrator};
use touchline_steering::plugin::{Clock, Explained, Integration, Steered};

use super::plots::Plots;
use crate::session::Pace;
use crate::ui::{Layout, theme};

pub(super) fn show_arithmetic(
    layout: Res<Layout>,
    (plots, pace, clock): (Res<Plots>, Res<Pace>, Res<Clock>),
    agents: Query<(&Name, &Steered, Option<&Explained>, Option<&Integration>)>,
) {
    let shown = plots.shown().filter(|_| pace.paused && clock.tick > 0);
    let Some((name, steered, explained, integration)) = shown.and_then(|entity| agents.get(entity).ok()) else {
        return;
    };
    let integrator = integration.copied().unwrap_or_default().0;
    let text = working(name, steered, explained.map(|explained| &explained.0), integrator, &clock);
    let painter = layout.pitch_painter();
    let galley = painter.layout_no_wrap(text, FontId::monospace(12.0), theme::TEXT);
    let rect = Align2::LEFT_BOTTOM.anchor_size(layout.pitch_area().left_bottom() + vec2(20.0, -44.0), galley.size());
    painter.rect_filled(rect.expand(10.0), 8, theme::PANEL);
    painter.galley(rect.min, galley, theme::TEXT);
}

fn pair(vector: Vec2) -> String {
    // Adding zero takes the sign off a negative zero.
    format!("({:.2}, {:.2})", vector.x + 0.0, vector.y + 0.0)
}

fn working(
    name: &str,
    steered: &Steered,
    reasons: Option<&Explanation>,
    integrator: Integrator,
    clock: &Clock,
) -> String {
    let (agent, tick, dt) = (steered.agent, clock.tick, clock.dt);
    let mut after = agent;
    after.advance(&steered.steering, integrator, dt);
    let mut lines =
        vec![format!("{name}, tick {tick}"), format!("p = {}   v = {}", pair(agent.position), pair(agent.velocity))];
    lines.extend(
        reasons
            .and_then(|reasons| reasons.target)
            .map(|target| format!("target = {}, {:.2} m away", pair(target), target.distance(agent.position))),
    );
    lines.extend(steered.steering.desired.map(|desired| format!("desired = {}", pair(desired))));
    lines.extend(
        reasons
            .iter()
            .flat_map(|reasons| reasons.parts.iter().take(8))
            .map(|(name, force)| format!("  {name} = {} N", pair(*force))),
    );
    let raw = steered.steering.desired.map(|desired| (desired - agent.velocity) * agent.mass / dt);
    match steered.steering.drive {
        Drive::Velocity(_) => lines.push(format!("v' = desired = {}, with no force", pair(after.velocity))),
        _ => {
            // Behaviours that correct over a longer time, or are held back by a constraint, have no such one-liner.
            match raw
                .filter(|raw| raw.clamp_length_max(agent.max_force).distance(steered.force) < agent.max_force * 0.01)
            {
                Some(raw) => lines.extend([
                    format!("m (desired - v) / dt = {} × Δv / {dt} = {}", agent.mass, pair(raw)),
                    format!("force = limit(that, {} N) = {}", agent.max_force, pair(steered.force)),
                ]),
                None => lines.push(format!("force = {} N, of at most {}", pair(steered.force), agent.max_force)),
            }
            lines.push(format!(
                "v' = limit(v + force / {} × {dt}, {}) = {}",
                agent.mass,
                agent.max_speed,
                pair(after.velocity)
            ));
        }
    }
    let carried_by = match integrator {
        Integrator::NewtonEuler => "v",
        Integrator::SecondOrder => "(v + v') / 2",
        _ => "v'",
    };
    lines.push(format!("p' = p + {carried_by} × {dt} = {}", pair(after.position)));
    lines.join("\n")
}
