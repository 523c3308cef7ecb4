//! The frame that every screen fills in: a bar along the top, the pitch, and at times a panel beside it or a dock under it.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::bar::Bar;
use super::theme;
use crate::session::{Menu, perform_actions};
use crate::view::View;

const PANEL_WIDTH: f32 = 296.0;
const BAR_HEIGHT: f32 = 36.0;
/// Kept clear above the pitch for the scoreboard.
pub(super) const TOP_MARGIN: f32 = 20.0;
const WIDEST_SHEET: f32 = 1120.0;

pub(super) fn plugin(app: &mut App) {
    let stages = (
        LayoutSet::Open,
        LayoutSet::Footer,
        LayoutSet::Page,
        LayoutSet::Strip.run_if(is_uncovered),
        LayoutSet::Sketch.run_if(is_uncovered),
        LayoutSet::Hud.run_if(is_uncovered),
        LayoutSet::Front,
        LayoutSet::Close,
    );
    app.configure_sets(EguiPrimaryContextPass, stages.chain().run_if(resource_exists::<Interface>));
    app.add_systems(
        EguiPrimaryContextPass,
        (open.in_set(LayoutSet::Open), (close, perform_actions).chain().in_set(LayoutSet::Close)),
    );
}

fn is_uncovered(menu: Res<State<Menu>>) -> bool {
    !menu.is_sheet()
}

/// In egui's pass, in order. Buttons only ask for actions, which wait until all is laid out.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LayoutSet {
    /// The bar and the panel.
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
    /// The same of the panel, if it is open.
    panel: Option<Ui>,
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

    pub fn has_panel(&self) -> bool {
        self.panel.is_some()
    }

    /// The foot of the panel, which is always in view.
    pub fn footer(&mut self, add: impl FnOnce(&mut Ui)) {
        let Some(panel) = &mut self.panel else { return };
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 6));
        egui::Panel::bottom("keys").resizable(false).frame(frame).show(panel, add);
    }

    /// The rest of the panel. Each `name` keeps its own scroll position.
    pub fn page(&mut self, name: &str, add: impl FnOnce(&mut Ui)) {
        let Some(panel) = &mut self.panel else { return };
        egui::ScrollArea::vertical().id_salt(name).auto_shrink(false).show(panel, |ui| {
            ui.set_max_width(PANEL_WIDTH - 28.0);
            add(ui);
        });
    }

    /// A strip under the pitch, as tall as what is put in it.
    pub fn dock(&mut self, name: &str, add: impl FnOnce(&mut Ui)) {
        let frame = egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin::symmetric(14, 7));
        let dock = egui::Panel::bottom(egui::Id::new(name)).resizable(false).show_separator_line(false).frame(frame);
        dock.show(&mut self.root, add);
    }

    /// A page over everything but the bar.
    pub fn sheet(&self, name: &str, add: impl FnOnce(&mut Ui)) {
        let area = self.pitch_area();
        let side = ((area.width() - WIDEST_SHEET) / 2.0).max(18.0);
        egui::Area::new(egui::Id::new(name)).fixed_pos(area.min).fade_in(false).constrain(false).show(
            self.context(),
            |ui| {
                ui.set_min_size(area.size());
                ui.set_max_size(area.size());
                ui.painter().rect_filled(area, 0, theme::SHEET);
                egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    let column = ui.max_rect().with_min_x(area.left() + side).with_max_x(area.right() - side);
                    ui.scope_builder(egui::UiBuilder::new().max_rect(column), |ui| {
                        ui.add_space(14.0);
                        add(ui);
                        ui.add_space(14.0);
                    });
                });
            },
        );
    }
}

fn open(mut commands: Commands, interface: Res<Interface>, mut bar: Bar) {
    let context = &interface.context;
    theme::apply(context, interface.window_size);
    let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    let mut root = Ui::new(context.clone(), "window".into(), builder);
    let frame = egui::Frame::new().fill(theme::PANEL).inner_margin(egui::Margin::symmetric(12, 5));
    let top = egui::Panel::top("bar").exact_size(BAR_HEIGHT).resizable(false).show_separator_line(false).frame(frame);
    top.show(&mut root, |ui| bar.show(ui));
    let frame = frame.inner_margin(egui::Margin { left: 12, right: 8, top: 6, bottom: 4 });
    let side =
        egui::Panel::left("panel").exact_size(PANEL_WIDTH).resizable(false).show_separator_line(false).frame(frame);
    let take_room = |ui: &mut Ui| {
        let rest = ui.new_child(egui::UiBuilder::new());
        ui.take_available_space();
        rest
    };
    let panel = bar.has_panel().then(|| side.show(&mut root, take_room).inner);
    commands.insert_resource(Layout { root, panel });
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
