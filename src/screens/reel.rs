//! A reel being shown. Any click or key skips it.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Color32, vec2};
use touchline_steering::units::Seconds;

use crate::session::{Action, Actions, Menu, Pace, Reel, Screen, frame_time};
use crate::ui::{KeyChange, Layout, LayoutSet, Press, Step, scoreboard, theme};
use crate::view::{FrameSet, Picture, Stage, View};

/// Each clip comes up from black and goes back to it over this time.
const FADE: Seconds = 0.25;
/// A key that was being pressed as it began is not meant to skip it.
const GRACE: Seconds = 0.4;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Reel), begin);
    app.add_systems(Update, run.in_set(FrameSet::Pose).run_if(in_state(Screen::Reel)));
    app.add_systems(EguiPrimaryContextPass, show_titles.in_set(LayoutSet::Hud).run_if(in_state(Screen::Reel)));
}

#[derive(Component)]
struct Showing {
    reel: Reel,
    clip: usize,
    /// From the start of the clip.
    played: Seconds,
    /// How the camera was, to be put back.
    view: View,
}

impl Showing {
    fn end(&self, view: &mut View, actions: &mut Actions) {
        *view = self.view;
        actions.extend([Action::BackToPlay, Action::ShowMenu(self.reel.then)]);
    }
}

fn begin(mut commands: Commands, reel: Res<Reel>, mut picture: ResMut<Picture>, mut view: ResMut<View>) {
    *picture = Picture { stage: Stage::new(&reel.replay.ground, reel.replay.header.cast.clone()), ..default() };
    commands.spawn((Showing { reel: reel.clone(), clip: 0, played: 0.0, view: *view }, DespawnOnExit(Screen::Reel)));
    commands.spawn((Observer::new(skip_on_click), DespawnOnExit(Screen::Reel)));
    commands.spawn((Observer::new(skip_on_key), DespawnOnExit(Screen::Reel)));
    commands.remove_resource::<Reel>();
    view.is_following = true;
}

fn skip_on_click(press: On<Press>, showing: Single<&Showing>, mut view: ResMut<View>, mut actions: ResMut<Actions>) {
    if press.step == Step::Ended {
        showing.end(&mut view, &mut actions);
    }
}

fn skip_on_key(key: On<KeyChange>, showing: Single<&Showing>, mut view: ResMut<View>, mut actions: ResMut<Actions>) {
    if key.is_down && (showing.clip > 0 || showing.played > GRACE) {
        showing.end(&mut view, &mut actions);
    }
}

fn run(
    (time, pace, menu): (Res<Time<Real>>, Res<Pace>, Res<State<Menu>>),
    mut showing: Single<&mut Showing>,
    (mut picture, mut view): (ResMut<Picture>, ResMut<View>),
    mut actions: ResMut<Actions>,
) {
    // Going to another tab ends it there.
    if *menu.get() != Menu::Closed {
        showing.reel.then = *menu.get();
        return showing.end(&mut view, &mut actions);
    }
    showing.played += frame_time(&time) * showing.reel.speed * pace.speed;
    let Some(clip) = showing.reel.clips.get(showing.clip).cloned() else { return showing.end(&mut view, &mut actions) };
    picture.show_replay(&showing.reel.replay, (clip.start + showing.played).min(clip.end));
    if clip.start + showing.played > clip.end {
        (showing.clip, showing.played) = (showing.clip + 1, 0.0);
    }
}

fn show_titles(layout: Res<Layout>, showing: Single<&Showing>, view: Res<View>, picture: Res<Picture>) {
    let (Showing { reel, clip, played, .. }, area, painter) = (*showing, layout.pitch_area(), layout.pitch_painter());
    let left = reel.clips.get(*clip).map_or(0.0, |clip| clip.end - clip.start - played);
    let darkness = 1.0 - (played.min(left) / FADE).clamp(0.0, 1.0);
    painter.rect_filled(area, 0, Color32::from_black_alpha((darkness * 255.0) as u8));
    for (align, at) in [(egui::Align2::LEFT_TOP, area.min), (egui::Align2::LEFT_BOTTOM, area.left_bottom())] {
        painter.rect_filled(align.anchor_size(at, vec2(area.width(), 36.0)), 0, theme::PANEL);
    }
    scoreboard::show(&layout, &view, &picture, &reel.replay, Vec::new());
    let count = if reel.clips.len() > 1 {
        format!("  {} of {}", (clip + 1).min(reel.clips.len()), reel.clips.len())
    } else {
        String::new()
    };
    let words =
        [(format!("{}{count}", reel.title), theme::ACCENT), ("Click or press a key to skip".to_owned(), theme::QUIET)];
    scoreboard::pill(&painter, area.center_bottom() - vec2(0.0, 18.0), 15.0, &words);
}
