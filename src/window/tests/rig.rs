use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::input::mouse::MouseButtonInput;
use bevy::input::{ButtonState, InputPlugin};
use bevy::prelude::*;
use bevy::state::app::StatesPlugin;
use bevy::time::TimeUpdateStrategy;
use bevy::window::{CursorMoved, WindowEvent};
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::accesskit::Role;
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::drill::play::Scene;
use crate::drill::{Drill, Library};
use crate::session::{Collection, Notices, Opening, Screen};
use crate::ui::Interface;
use crate::view::{Picture, View};
use crate::window::game::set_up;

/// Tall, so that no page needs scrolling.
const WINDOW: Vec2 = Vec2::new(1280.0, 1400.0);
const FRAME: Duration = Duration::from_millis(20);

/// The game, a frame at a time. Each frame is one tick long.
pub struct Rig {
    harness: Harness<'static, App>,
    data: tempfile::TempDir,
}

impl Rig {
    pub fn playing(drill: impl AsRef<Path>) -> Self {
        Self::open(Opening::Play(Library::built_in().load(drill).unwrap()))
    }

    pub fn open(first: Opening) -> Self {
        Self::open_in(tempfile::tempdir().unwrap(), first)
    }

    /// Closes the game, and starts it again on the same data folder.
    pub fn restarted(self) -> Self {
        let Self { harness, data } = self;
        drop(harness);
        Self::open_in(data, Opening::Play(Library::built_in().load("warm-up").unwrap()))
    }

    fn open_in(data: tempfile::TempDir, first: Opening) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, TransformPlugin, InputPlugin, StatesPlugin)).add_message::<WindowEvent>();
        app.init_resource::<Assets<Image>>().init_resource::<Assets<Mesh>>().init_resource::<Assets<ColorMaterial>>();
        app.world_mut().spawn(Window::default());
        app.insert_resource(TimeUpdateStrategy::ManualDuration(FRAME));
        set_up(&mut app, Collection::new(Library::built_in(), data.path().to_owned()), first);
        app.finish();
        let harness = Harness::builder().with_size(WINDOW.to_array()).with_max_steps(2).build_ui_state(
            |ui, app: &mut App| {
                app.update();
                app.insert_resource(Interface { context: ui.ctx().clone(), window_size: WINDOW, scale_factor: 1.0 });
                app.world_mut().run_schedule(EguiPrimaryContextPass);
            },
            app,
        );
        let mut rig = Self { harness, data };
        rig.settle();
        rig
    }

    pub fn world(&mut self) -> &mut World {
        self.harness.state_mut().world_mut()
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.harness.state().world().resource()
    }

    pub fn data_folder(&self) -> PathBuf {
        self.data.path().to_owned()
    }

    pub fn screen(&self) -> Screen {
        *self.get::<State<Screen>>().get()
    }

    pub fn drill(&self) -> Drill {
        self.get::<Scene>().drill.clone()
    }

    /// Where the picture has the body of this name.
    pub fn shown_at(&self, name: &str) -> Vec2 {
        self.get::<Picture>().bodies().find(|(_, actor, _)| actor.name == name).unwrap().2.position
    }

    pub fn has_said(&self, words: &str) -> bool {
        self.get::<Notices>().latest_first().any(|notice| notice.contains(words))
    }

    pub fn shows(&self, words: &str) -> bool {
        self.harness.query_all_by_label_contains(words).next().is_some()
    }

    pub fn wait(&mut self, seconds: f32) {
        self.harness.run_steps((seconds / FRAME.as_secs_f32()).round() as usize);
    }

    /// For work on another thread, which goes by real time.
    pub fn wait_until(&mut self, done: impl Fn(&Self) -> bool) {
        let happened = (0..3000).any(|_| {
            std::thread::sleep(FRAME);
            self.harness.step();
            done(self)
        });
        assert!(happened, "waited a minute");
    }

    /// Lets what was asked for show, and egui lay it out.
    pub fn settle(&mut self) {
        self.harness.run_steps(3);
    }

    /// Clicks the last button with this text.
    pub fn press(&mut self, label: &str) {
        self.harness.get_all_by_label(label).last().unwrap().click();
        self.settle();
    }

    /// Puts it in the middle of its range.
    pub fn click_first_slider(&mut self) {
        self.harness.get_all_by_role(Role::Slider).next().unwrap().click();
        self.settle();
    }

    /// Clicks the last entry of a list that has these words.
    pub fn choose(&mut self, words: &str) {
        self.harness.get_all_by_label_contains(words).last().unwrap().click();
        self.settle();
    }

    pub fn click(&mut self, at: Vec2) {
        self.drag(at, at);
    }

    pub fn drag(&mut self, from: Vec2, to: Vec2) {
        self.queue_drag(MouseButton::Left, from, to);
        self.settle();
    }

    pub fn key(&mut self, name: &str) {
        self.queue_key(name);
        self.settle();
    }

    /// A key by its place on the keyboard.
    pub fn hold(&mut self, code: KeyCode) {
        self.queue_key_event(code, Key::Dead(None), ButtonState::Pressed);
        self.settle();
    }

    pub fn release(&mut self, code: KeyCode) {
        self.queue_key_event(code, Key::Dead(None), ButtonState::Released);
        self.settle();
    }

    pub fn tap(&mut self, code: KeyCode) {
        self.queue_key_event(code, Key::Dead(None), ButtonState::Pressed);
        self.release(code);
    }

    pub fn count(&self, role: Role) -> usize {
        self.harness.query_all_by_role(role).count()
    }

    pub fn control_key(&mut self, name: &str) {
        self.queue_key_event(KeyCode::ControlLeft, Key::Control, ButtonState::Pressed);
        self.queue_key(name);
        self.queue_key_event(KeyCode::ControlLeft, Key::Control, ButtonState::Released);
        self.settle();
    }

    /// Queued events all arrive within the next frame.
    pub fn queue(&mut self, event: impl Into<WindowEvent>) {
        self.world().write_message(event.into());
    }

    pub fn queue_drag(&mut self, button: MouseButton, from: Vec2, to: Vec2) {
        let (view, window) = (*self.get::<View>(), Entity::PLACEHOLDER);
        let move_to = |point| CursorMoved { window, position: view.to_screen(point), delta: None };
        self.queue(move_to(from));
        self.queue(MouseButtonInput { button, state: ButtonState::Pressed, window });
        self.queue(move_to(from.midpoint(to)));
        self.queue(move_to(to));
        self.queue(MouseButtonInput { button, state: ButtonState::Released, window });
    }

    pub fn queue_key(&mut self, name: &str) {
        let key = match name {
            "Space" => Key::Space,
            "Escape" => Key::Escape,
            "Delete" => Key::Delete,
            letter => Key::Character(letter.into()),
        };
        // Only modifiers go by their place on the keyboard.
        self.queue_key_event(KeyCode::F24, key, ButtonState::Pressed);
    }

    fn queue_key_event(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        self.queue(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window: Entity::PLACEHOLDER,
        });
    }
}
