//! Fonts for the letters that the interface's own lack, taken up as names and titles come to need them.

use bevy_egui::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use bevy_egui::egui::{Context, FontData, FontFamily, Id};

use crate::art::fonts::Font;

/// From the next frame on, `text` is drawn with no empty boxes, if this computer has a font for it.
pub(crate) fn provide_for(context: &Context, text: &str) {
    for font in text.chars().filter(|letter| !letter.is_ascii()).filter_map(Font::with) {
        let name = format!("{:p} {}", font.bytes, font.index);
        let is_new = context.data_mut(|data| !std::mem::replace(data.get_temp_mut_or_default(Id::new(&name)), true));
        if is_new {
            let data = FontData { index: font.index, ..FontData::from_static(font.bytes) };
            let family = InsertFontFamily { family: FontFamily::Proportional, priority: FontPriority::Lowest };
            context.add_font(FontInsert::new(&name, data, vec![family]));
        }
    }
}
