//! The window: the panel, the pointer and the keys. Whatever they do to the simulation is an `Order`.

mod announce;
mod board;
mod coaching;
mod course;
mod editor;
mod exports;
mod hud;
mod hurry;
mod input;
mod inspect;
mod pace;
mod panel;
mod review;
mod session;
mod theme;
mod watch;

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::window::WindowResizeConstraints;
use bevy_egui::{EguiContext, EguiPlugin, EguiPrimaryContextPass, PrimaryEguiContext, egui};
pub(crate) use session::Request;
use session::{Mode, Session};

use crate::art::Sketch;
use crate::drill::{Library, TouchlinePlugins, carry_out_orders};
use crate::record::Recorder;
use crate::sim::TickSet;
use crate::view::{self, Picture, View};

/// Runs the game until its window closes. The error says why no window could be opened.
pub(crate) fn run(request: Request, library: Library, data_folder: PathBuf) -> Result<(), String> {
    let uses_x11 = cfg!(all(unix, not(target_vendor = "apple")));
    if uses_x11 && std::env::var_os("DISPLAY").is_none_or(|display| display.is_empty()) {
        return Err("there is no display to open a window on".to_owned());
    }
    let mut app = App::new();
    open_window(&mut app)?;
    app.add_plugins((EguiPlugin::default(), TouchlinePlugins, view::plugin, input::plugin, pace::plugin));
    app.insert_resource(Session::new(library, data_folder)).init_resource::<Annotations>();
    app.add_systems(FixedUpdate, (record_tick, inspect::sample_tick).in_set(TickSet::Record));
    app.add_systems(Update, (watch::take_up_changes, compose).chain().before(view::Drawing));
    app.add_systems(EguiPrimaryContextPass, lay_out);
    // Outside rendering there is too little work in a frame to be worth waking other threads for.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    session::open(app.world_mut(), request);
    if app.run().is_success() { Ok(()) } else { Err("the window failed".to_owned()) }
}

/// Bevy panics if it finds no display or no graphics adapter, and the user should get a line instead.
fn open_window(app: &mut App) -> Result<(), String> {
    let resize_constraints = WindowResizeConstraints { min_width: 800.0, min_height: 520.0, ..default() };
    let window = Window { title: "Touchline".into(), resize_constraints, ..default() };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(LogPlugin { level: Level::ERROR, ..default() })
        .disable::<PipelinedRenderingPlugin>();
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let opened = panic::catch_unwind(AssertUnwindSafe(|| _ = app.add_plugins(plugins)));
    panic::set_hook(usual_hook);
    opened.map_err(|failure| {
        let why = failure.downcast_ref::<String>().map_or("", String::as_str);
        if why.contains("GPU") {
            "no graphics adapter was found for a window"
        } else {
            "the display could not be opened for a window"
        }
        .to_owned()
    })
}

fn record_tick(world: &mut World) {
    world.try_resource_scope(|world, mut recorder: Mut<Recorder>| recorder.capture(world));
}

/// Drawn over the players: numbers, overlays and previews.
#[derive(Resource, Default)]
struct Annotations(Sketch);

/// Fills in this frame's picture and what is drawn under and over it.
fn compose(world: &mut World) {
    let mode = Mode::of(world);
    if mode == Mode::Review {
        review::show(world);
    } else {
        carry_out_orders(world);
        view::live::show(world, !pace::is_running(world));
        let turned = world.resource::<Recorder>().replay().has_changed_ends(f32::INFINITY);
        world.resource_mut::<Picture>().turned = turned && mode == Mode::Play;
    }
    world.resource_scope(|world, mut view: Mut<View>| view.follow(world.resource::<Picture>()));
    let scale = world.resource::<View>().scale();
    let (mut under, mut over) = (Sketch::new(scale), Sketch::new(scale));
    match mode {
        Mode::Play => {
            course::follow_attempt(world);
            board::draw(world, &mut under, &mut over);
            coaching::draw(world, &mut under, &mut over);
            inspect::draw(world, &mut under, &mut over);
        }
        Mode::Review => review::draw(world, &mut under),
        Mode::Edit => editor::draw(world, &mut under, &mut over),
    }
    hud::task_numbers(world.resource::<Picture>(), &mut over);
    hud::shirt_numbers(world, &mut over);
    world.resource_mut::<Picture>().markers = under;
    world.resource_mut::<Annotations>().0 = over;
}

fn lay_out(world: &mut World) {
    let Ok(mut context) = world.query_filtered::<&mut EguiContext, With<PrimaryEguiContext>>().single_mut(world) else {
        return;
    };
    let context = context.get_mut().clone();
    let Ok((size, scale_factor)) =
        world.query::<&Window>().single(world).map(|window| (window.size(), window.scale_factor()))
    else {
        return;
    };
    theme::apply(&context, size);
    let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    let mut root = egui::Ui::new(context.clone(), "window".into(), builder);
    panel::show(&mut root, world);
    if Mode::of(world) == Mode::Review {
        review::timeline(&mut root, world);
    }
    let free = root.available_rect_before_wrap();
    hud::show(&root, free, world);

    let mut view = world.resource_mut::<View>();
    view.area = Rect::new(free.min.x, free.min.y + hud::TOP_MARGIN, free.max.x, free.max.y);
    view.pixels_per_point = context.pixels_per_point() / scale_factor;
    world.insert_resource(input::Interface(context));
}
