//! The frame that every screen fills in: a panel on the left with a page and a footer, and the pitch beside it.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::tabs::Tabs;
use super::theme;
use crate::session::perform_actions;
use crate::view::View;

const PANEL_WIDTH: f32 = 296.0;
/// Kept clear above the pitch for the scoreboard.
const TOP_MARGIN: f32 = 30.0;

pub(super) fn plugin(app: &mut App) {
    let stages = (
        LayoutSet::Open,
        LayoutSet::Footer,
        LayoutSet::Page,
        LayoutSet::Strip,
        LayoutSet::Sketch,
        LayoutSet::Hud,
        LayoutSet::Front,
        LayoutSet::Close,
    );
    app.configure_sets(EguiPrimaryContextPass, stages.chain().run_if(resource_exists::<Interface>));
    app.add_systems(
        EguiPrimaryContextPass,
        (open.in_set(LayoutSet::Open), (close, perform_actions).chain().in_set(LayoutSet::Close)),
    );
}

/// In egui's pass, in order. Buttons only ask for actions, which wait until all is laid out.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LayoutSet {
    /// The panel and its tabs.
    Open,
    Footer,
    Page,
    /// Anything that takes room from the pitch.
    Strip,
    /// What was sketched over the players.
    Sketch,
    Hud,
    /// Messages and questions.
    Front,
    Close,
}

/// What the interface is drawn with, as of the last pass.
#[derive(Resource)]
pub(crate) struct Interface {
    pub context: egui::Context,
    /// In logical pixels.
    pub window_size: Vec2,
    pub scale_factor: f32,
}

/// There is one from [`LayoutSet::Open`] to [`LayoutSet::Close`].
#[derive(Resource)]
pub(crate) struct Layout {
    /// The window, less the room that has been taken.
    pub root: Ui,
    /// The same of the panel.
    panel: Ui,
}

impl Layout {
    pub fn context(&self) -> &egui::Context {
        self.root.ctx()
    }

    /// What is left for the pitch.
    pub fn pitch_area(&self) -> egui::Rect {
        self.root.available_rect_before_wrap()
    }

    pub fn pitch_painter(&self) -> egui::Painter {
        self.root.painter().with_clip_rect(self.pitch_area())
    }

    /// The foot of the panel, which is always in view.
    pub fn footer(&mut self, add: impl FnOnce(&mut Ui)) {
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6));
        egui::Panel::bottom("keys").resizable(false).frame(frame).show(&mut self.panel, add);
    }

    /// The rest of the panel. Each `name` keeps its own scroll position.
    pub fn page(&mut self, name: &str, add: impl FnOnce(&mut Ui)) {
        egui::ScrollArea::vertical().id_salt(name).auto_shrink(false).show(&mut self.panel, |ui| {
            ui.set_max_width(PANEL_WIDTH - 28.0);
            add(ui);
        });
    }
}

fn open(mut commands: Commands, interface: Res<Interface>, mut tabs: Tabs) {
    let context = &interface.context;
    theme::apply(context, interface.window_size);
    let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    let mut root = Ui::new(context.clone(), "window".into(), builder);
    let frame =
        egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin { left: 12, right: 8, top: 10, bottom: 4 });
    let side =
        egui::Panel::left("panel").exact_size(PANEL_WIDTH).resizable(false).show_separator_line(false).frame(frame);
    let panel = side.show(&mut root, |ui| {
        ui.label(RichText::new("TOUCHLINE").size(17.0).extra_letter_spacing(4.0).color(theme::ACCENT));
        tabs.show(ui);
        let rest = ui.new_child(egui::UiBuilder::new());
        ui.take_available_space();
        rest
    });
    commands.insert_resource(Layout { root, panel: panel.inner });
}

fn close(mut commands: Commands, layout: Res<Layout>, interface: Res<Interface>, mut view: ResMut<View>) {
    let (context, free) = (layout.context(), layout.pitch_area());
    view.area = Rect::new(free.min.x, free.min.y + TOP_MARGIN, free.max.x, free.max.y);
    view.pixels_per_point = context.pixels_per_point() / interface.scale_factor;
    // A button that kept the focus would take the next Space for itself.
    if !context.text_edit_focused() {
        context.memory_mut(|memory| memory.focused().into_iter().for_each(|widget| memory.surrender_focus(widget)));
    }
    commands.remove_resource::<Layout>();
}
