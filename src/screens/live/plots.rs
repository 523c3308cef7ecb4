//! One agent's recent speed, force and distance to his target.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use egui_plot::{Line, Plot};
use touchline_steering::plugin::{Clock, Explained, Steered, TickSet};

use crate::session::{Staged, Subject};
use crate::view::Overlay;

/// In seconds.
const SPAN: f64 = 8.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Plots>().add_observer(|_: On<Staged>, mut plots: ResMut<Plots>| *plots = Plots::default());
    app.add_systems(FixedUpdate, sample_tick.in_set(TickSet::Record));
}

#[derive(Resource, Debug, Default)]
pub(super) struct Plots {
    /// Set by the panel on each frame that it shows the plots.
    wanted: Option<Entity>,
    sampled: Option<Entity>,
    samples: VecDeque<Sample>,
}

#[derive(Debug)]
struct Sample {
    time: f64,
    /// Speed, force and distance.
    values: [f32; 3],
}

fn sample_tick(mut plots: ResMut<Plots>, clock: Res<Clock>, agents: Query<(&Steered, &Explained)>) {
    let Some((steered, Explained(reasons))) = plots.sampled.and_then(|entity| agents.get(entity).ok()) else { return };
    let time = f64::from(clock.now());
    let distance = reasons.target.map_or(0.0, |target| target.distance(steered.agent.position));
    plots
        .samples
        .push_back(Sample { time, values: [steered.agent.velocity.length(), steered.force.length(), distance] });
    while plots.samples.front().is_some_and(|sample| sample.time < time - SPAN) {
        plots.samples.pop_front();
    }
}

impl Plots {
    /// Whose plots the panel has shown on this frame.
    pub fn shown(&self) -> Option<Entity> {
        self.wanted
    }

    /// Call once a frame. Samples whoever was shown on the last, and says who that is.
    pub fn follow_panel(&mut self) -> Option<Entity> {
        let wanted = self.wanted.take();
        if std::mem::replace(&mut self.sampled, wanted) != wanted {
            self.samples.clear();
        }
        wanted
    }

    pub fn show(&mut self, ui: &mut Ui, subject: &Subject) {
        self.wanted = Some(subject.entity);
        let (samples, agent) = (&self.samples, subject.live.tuning.agent());
        let series = [
            ("Speed", "m/s", agent.max_speed, Overlay::Velocity),
            ("Force", "N", agent.max_force, Overlay::Force),
            ("Distance", "m", 1.0, Overlay::Desired),
        ];
        ui.columns(3, |columns| {
            for (index, (ui, (name, unit, top, overlay))) in columns.iter_mut().zip(series).enumerate() {
                let (now, latest) = samples.back().map_or((0.0, 0.0), |sample| (sample.time, sample.values[index]));
                let points: Vec<[f64; 2]> =
                    samples.iter().map(|sample| [sample.time, f64::from(sample.values[index])]).collect();
                let plot = Plot::new(name)
                    .height(38.0)
                    .min_size(egui::vec2(30.0, 30.0))
                    .show_axes(false)
                    .show_grid(false)
                    .show_x(false)
                    .show_y(false);
                let fixed = plot
                    .allow_drag(false)
                    .allow_zoom(false)
                    .allow_scroll(false)
                    .allow_boxed_zoom(false)
                    .include_y(0.0)
                    .include_y(top)
                    .include_x(now - SPAN)
                    .include_x(now);
                fixed.show(ui, |plot| plot.line(Line::new(name, points).color(overlay.legend().1).width(1.5)));
                let caption = match samples.is_empty() {
                    true => name.to_owned(),
                    false => format!("{name} {latest:.*} {unit}", usize::from(latest < 10.0)),
                };
                ui.label(RichText::new(caption).size(11.0).color(overlay.legend().1));
            }
        });
    }
}
