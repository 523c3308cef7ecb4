//! Behaviour and body on sliders, plots of what they do, and one tick's arithmetic.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};
use egui_plot::{Line, Plot};

use crate::drill::{Behave, Order, Orders, Parameter, Tune};
use crate::settings::{Dial, Tunable};
use crate::sim::{Clock, Explained, Steered};
use crate::steering::{Behavior, Drive, Integrator};
use crate::ui::coaching::Coaching;
use crate::ui::inspect::{self, Plots};
use crate::ui::pace::Pace;
use crate::ui::{session, theme};
use crate::view::overlay::Overlay;

pub(super) const MAIN_PARAMETERS: [Parameter; 4] =
    [Parameter::MaxSpeed, Parameter::MaxSteeringForce, Parameter::Mass, Parameter::ArrivalDistance];

pub(super) fn show(ui: &mut Ui, world: &mut World) {
    let subjects = inspect::subjects(world);
    let Some(first) = subjects.first() else { return };
    let nobody_selected = world.resource::<Coaching>().selection.is_empty();
    theme::section(
        ui,
        &match subjects.len() {
            1 => first.name.clone(),
            _ if nobody_selected => format!("Team A, showing {}", first.name),
            count => format!("{count} selected, showing {}", first.name),
        },
    );
    plots(ui, world, first);
    let names = |keep: &dyn Fn(&inspect::Subject) -> bool| {
        subjects.iter().filter(|subject| keep(subject)).map(|subject| subject.name.clone()).collect::<Vec<_>>()
    };
    let (shown, tuning, mut orders) = (first.behavior(world), first.tuning(world), Vec::new());
    if let Some(behavior) = pick_behavior(ui, shown) {
        orders.push(Order::Behave(Behave { behavior, who: names(&|_| true) }));
    }
    let mut body_slider = |ui: &mut Ui, parameter: Parameter| {
        let mut value = tuning.get(parameter).unwrap_or_default();
        if tuning.get(parameter).is_some() && theme::slider(ui, parameter.name(), &mut value) {
            orders.push(Order::Tune(Tune { parameter, value, who: names(&|_| true) }));
        }
    };
    MAIN_PARAMETERS.into_iter().for_each(|parameter| body_slider(ui, parameter));
    egui::CollapsingHeader::new(RichText::new("More about the body").small()).show_unindented(ui, |ui| {
        Parameter::ALL
            .iter()
            .filter(|parameter| !MAIN_PARAMETERS.contains(parameter))
            .for_each(|&parameter| body_slider(ui, parameter));
    });
    // In a side-by-side scene, only those who share the behaviour shown take its new numbers.
    if let Some(behavior) = dials(ui, shown) {
        orders.push(Order::Behave(Behave { behavior, who: names(&|subject| subject.behavior(world) == shown) }));
    }
    world.resource_mut::<Coaching>().behavior_changed |= orders.iter().any(|order| matches!(order, Order::Behave(_)));
    orders.into_iter().for_each(|order| world.resource_mut::<Orders>().give(order));
    if !world.contains_resource::<crate::ui::editor::Editor>() {
        save_buttons(ui, world, &subjects);
    }
}

fn save_buttons(ui: &mut Ui, world: &mut World, subjects: &[inspect::Subject]) {
    if inspect::changes(world).is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        let mut saved = ui.button("Save to drill").clicked().then(|| inspect::save_to_drill(world));
        if let Some(profile) = inspect::shared_profile(world, subjects)
            .filter(|profile| ui.button(format!("Save to {}.ron", profile.stem())).clicked())
        {
            saved = Some(inspect::save_to_profile(world, &subjects[0], &profile));
        }
        saved.into_iter().for_each(|saved| session::tell(world, saved.unwrap_or_else(|error| error.to_string())));
        if ui.button("Revert").clicked() {
            session::begin(world, &session::current(world));
        }
    });
}

/// Those that need more than their defaults to do anything are written in files, not picked here.
pub(super) fn pick_behavior(ui: &mut Ui, current: &Behavior) -> Option<Behavior> {
    let mut picked = None;
    theme::row(ui, "Behaviour", |ui| {
        egui::ComboBox::from_id_salt("behavior").width(160.0).height(360.0).selected_text(current.name()).show_ui(
            ui,
            |ui| {
                let mut all = Behavior::all();
                all.retain(|behavior| {
                    !matches!(behavior, Behavior::Blend(_) | Behavior::Priority(_) | Behavior::FollowPath(_))
                });
                all.sort_by_key(|behavior| {
                    ["Direct", "Seek", "Arrival", "Navigate"]
                        .iter()
                        .position(|core| *core == behavior.name())
                        .unwrap_or(4)
                });
                picked = all
                    .into_iter()
                    .filter(|behavior| {
                        ui.selectable_label(behavior.name() == current.name(), behavior.name()).clicked()
                    })
                    .last();
            },
        );
    });
    picked
}

/// A control for every setting in the tree. Returns the tree with any change.
pub(super) fn dials(ui: &mut Ui, behavior: &Behavior) -> Option<Behavior> {
    let mut edited = behavior.clone();
    // Coordinates come by the dozen, and would bury the numbers that a lesson is about.
    if some_dials(ui, &mut edited, false) {
        egui::CollapsingHeader::new(RichText::new("Places and directions").small())
            .show_unindented(ui, |ui| some_dials(ui, &mut edited, true));
    }
    (edited != *behavior).then_some(edited)
}

/// Shows either the coordinates or everything else, and says whether any of the other kind were left out.
fn some_dials(ui: &mut Ui, behavior: &mut Behavior, coordinates: bool) -> bool {
    let nested = matches!(behavior, Behavior::Blend(_) | Behavior::Priority(_) | Behavior::Pipeline(_));
    let (mut heading, mut left_out) = (None, false);
    behavior.visit("", &mut |dial| {
        match dial {
            Dial::Heading(name) => return heading = Some(name).filter(|_| nested),
            Dial::Reference(_) => return,
            _ if coordinates
                != matches!(dial, Dial::Point("points" | "at" | "target" | "other", _) | Dial::Number("angles", _)) =>
            {
                return left_out = true;
            }
            Dial::Number("threshold", _) => theme::note(ui, "Priority"),
            _ => heading.take().into_iter().for_each(|name| theme::note(ui, name)),
        }
        match dial {
            Dial::Number(name, value) => _ = theme::slider(ui, name, value),
            Dial::Count(name, value) => {
                _ = theme::row(ui, &theme::spoken(name), |ui| {
                    ui.add(egui::Slider::new(value, 1..=7).clamping(egui::SliderClamping::Edits))
                })
            }
            Dial::Switch(name, value) => _ = ui.checkbox(value, theme::spoken(name)),
            Dial::Point(name, point) => {
                let (low, high) =
                    if name == "size" { (1.0, 120.0) } else { crate::settings::Quantity::named(name).slider };
                for (axis, value) in [("x", &mut point.x), ("y", &mut point.y)] {
                    theme::ranged_slider(ui, &format!("{name} {axis}"), value, low..=high, egui::SliderClamping::Never);
                }
            }
            Dial::Heading(_) | Dial::Reference(_) => {}
        }
    });
    left_out
}

/// For the one selected player, or in the Lab the first.
fn plots(ui: &mut Ui, world: &mut World, subject: &inspect::Subject) {
    let is_lesson = matches!(session::current(world).file().shelf, Some(crate::drill::Shelf::Lab(_)));
    if !is_lesson && world.resource::<Coaching>().selection.len() != 1 {
        return theme::note(ui, "Select one for his plots; pause for his arithmetic.");
    }
    world.resource_mut::<Plots>().wanted = Some(subject.entity);
    let (samples, agent) = (&world.resource::<Plots>().samples, subject.tuning(world).agent());
    let series = [
        ("Speed", "m/s", agent.max_speed, Overlay::Velocity),
        ("Force", "N", agent.max_force, Overlay::Force),
        ("Distance", "m", 1.0, Overlay::Desired),
    ];
    ui.columns(3, |columns| {
        for (index, (ui, (name, unit, top, overlay))) in columns.iter_mut().zip(series).enumerate() {
            let (now, latest) = samples.back().map_or((0.0, 0.0), |(time, values)| (*time, values[index]));
            let points: Vec<[f64; 2]> =
                samples.iter().map(|(time, values)| [*time, f64::from(values[index])]).collect();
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
                .include_x(now - 8.0)
                .include_x(now);
            fixed.show(ui, |plot| plot.line(Line::new(name, points).color(overlay.legend().1).width(1.5)));
            ui.label(
                RichText::new(format!("{name} {latest:.*} {unit}", usize::from(latest < 10.0)))
                    .size(11.0)
                    .color(overlay.legend().1),
            );
        }
    });
}

/// While paused: the last tick of the selected player, with its real numbers.
pub(in crate::ui) fn arithmetic(world: &World) -> Option<String> {
    let entity = world
        .resource::<Plots>()
        .wanted
        .filter(|_| world.resource::<Pace>().paused && world.resource::<Clock>().tick > 0)?;
    let (steered, Clock { tick, dt }) = (world.get::<Steered>(entity)?, *world.resource::<Clock>());
    let (agent, pair) = (steered.agent, |vector: Vec2| format!("({:.2}, {:.2})", vector.x + 0.0, vector.y + 0.0));
    let integrator =
        world.get::<crate::sim::Integration>(entity).map_or(Integrator::default(), |integration| integration.0);
    let mut after = agent;
    after.advance(&steered.steering, integrator, dt);
    let mut lines = vec![
        format!("{}, tick {tick}", world.get::<Name>(entity)?),
        format!("p = {}   v = {}", pair(agent.position), pair(agent.velocity)),
    ];
    let reasons = world.get::<Explained>(entity).map(|explained| &explained.0);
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
        Integrator::SemiImplicit => "v'",
        Integrator::NewtonEuler => "v",
        Integrator::SecondOrder => "(v + v') / 2",
    };
    lines.push(format!("p' = p + {carried_by} × {dt} = {}", pair(after.position)));
    Some(lines.join("\n"))
}
