//! A list of drills under headings.

use bevy_egui::egui::{self, Ui};

use super::widgets;
use crate::drill::file::Listing;
use crate::session::Action;

/// A heading, and the first place on the shelf that comes under it.
pub(crate) type Heading = (u32, &'static str);

/// Lists `drills`, each with its place on the shelf, in order. `entry` adds one, given how many came before it.
pub(crate) fn show<'a>(
    ui: &mut Ui,
    headings: &[Heading],
    drills: impl Iterator<Item = (u32, &'a Listing)>,
    mut entry: impl FnMut(&mut Ui, usize, &Listing) -> egui::Response,
) -> Option<Action> {
    let (mut last_heading, mut chosen) = ("", None);
    for (number, (place, listing)) in drills.enumerate() {
        let heading = headings.iter().rfind(|(first, _)| place >= *first).map_or("", |(_, name)| name);
        if std::mem::replace(&mut last_heading, heading) != heading {
            widgets::section(ui, heading);
        }
        ui.spacing_mut().item_spacing.y = 3.0;
        if entry(ui, number, listing).clicked() {
            chosen = Some(Action::Play(listing.id.as_str().into()));
        }
    }
    chosen
}
