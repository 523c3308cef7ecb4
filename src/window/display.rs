//! Opening the window, or saying why it cannot be.

use std::panic::{self, AssertUnwindSafe};

use bevy::log::{DEFAULT_FILTER, Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::window::WindowResizeConstraints;

/// Bevy panics if it finds no display or no graphics adapter, and the user should get a line instead.
pub(super) fn open_window(app: &mut App) -> Result<(), String> {
    let uses_x11 = cfg!(all(unix, not(target_vendor = "apple")));
    if uses_x11 && std::env::var_os("DISPLAY").is_none_or(|display| display.is_empty()) {
        return Err("there is no display to open a window on".to_owned());
    }
    // With no desktop session, Mesa's choice of graphics card looks for Wayland and prints an error.
    if uses_x11 && std::env::var_os("XDG_RUNTIME_DIR").is_none() {
        // SAFETY: no other thread has been started yet.
        unsafe { std::env::set_var("NODEVICE_SELECT", "1") };
    }
    let resize_constraints = WindowResizeConstraints { min_width: 800.0, min_height: 520.0, ..default() };
    let window = Window { title: "Touchline".into(), resize_constraints, ..default() };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        // `rfd` logs each kind of file dialog that it does not find, and having none is no error.
        .set(LogPlugin { level: Level::ERROR, filter: format!("{DEFAULT_FILTER},rfd=off"), ..default() })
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
