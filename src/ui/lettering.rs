//! Fonts for the letters that the interface's own lack, taken up as names and titles come to need them.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use bevy_egui::egui::{FontData, FontFamily};

use super::layout::{Layout, LayoutSet};
use crate::art::fonts::Font;
use crate::drill::play::Scene;
use crate::view::Picture;

const MOST_NAMES: usize = 100;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, add_fonts.in_set(LayoutSet::Front));
}

fn add_fonts(layout: Res<Layout>, scene: Res<Scene>, picture: Res<Picture>, mut added: Local<Vec<Font>>) {
    let names = picture.stage.cast.iter().take(MOST_NAMES).flat_map(|actor| actor.name.chars());
    let words = scene.drill.words();
    let needed = words.chars().chain(names).filter(|letter| !letter.is_ascii()).filter_map(Font::with);
    for font in std::iter::once(Font::usual()).chain(needed) {
        if !added.contains(&font) {
            let data = FontData { index: font.index, ..FontData::from_static(font.bytes) };
            let family = InsertFontFamily { family: FontFamily::Proportional, priority: FontPriority::Lowest };
            layout.context().add_font(FontInsert::new(&format!("fallback {}", added.len()), data, vec![family]));
            added.push(font);
        }
    }
}
