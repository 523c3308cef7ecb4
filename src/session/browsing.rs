//! Choosing a file: with the system's dialog where there is one, and otherwise by typing its path.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::tasks::block_on;

use super::action::{Action, Actions, Purpose};
use super::background::Background;
use super::collection::Collection;
use super::editing::Editing;
use super::wake::Waker;
use crate::files;
use crate::tracking::Import;
use crate::view::FrameSet;

/// A dialog that gives up sooner than a person could close it was never shown.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow_dialog.in_set(FrameSet::Advance));
}

/// There is one while a file is being chosen.
#[derive(Resource)]
pub(crate) struct Browsing {
    pub purpose: Purpose,
    /// What has been typed so far, where there is no dialog.
    pub typed: String,
    dialog: Option<Background<Choice>>,
}

enum Choice {
    Made(PathBuf),
    Cancelled,
    NoDialog,
}

impl Browsing {
    pub fn is_typed(&self) -> bool {
        self.dialog.is_none()
    }
}

impl Purpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a drill, a replay or tracking data",
            Self::Edit => "Open a drill to edit",
            Self::SaveAs => "Save the drill as",
            Self::Companion(_) => "Choose the file that goes with it",
        }
    }

    /// What to do with the file that was chosen.
    pub fn action(self, path: PathBuf) -> Action {
        match self {
            Self::Open => Action::OpenFile(path),
            Self::Edit => Action::Edit(path),
            Self::SaveAs => Action::SaveEditsAs(path),
            Self::Companion(import) => Action::Import(Import { companion: Some(path), ..*import }),
        }
    }
}

pub(super) fn browse(
    In(purpose): In<Purpose>,
    mut commands: Commands,
    (collection, waker): (Res<Collection>, Res<Waker>),
    (editing, browsing): (Option<Res<Editing>>, Option<Res<Browsing>>),
) {
    if browsing.is_some() {
        return;
    }
    let near = match &purpose {
        Purpose::Companion(import) => Some(import.path.as_path()),
        _ => editing.as_ref().and_then(|editing| editing.path()),
    };
    files::make_folder(&collection.own_drills()).ok();
    let folder =
        near.and_then(Path::parent).filter(|folder| folder.is_dir()).map_or(collection.own_drills(), Path::to_owned);
    let folder = std::path::absolute(&folder).unwrap_or(folder);
    let saved_name =
        editing.filter(|_| purpose == Purpose::SaveAs).map(|editing| files::slug(&editing.drill().name()) + ".ron");
    let typed = folder.join(saved_name.as_deref().unwrap_or_default()).display().to_string();
    let dialog = waker.has_window().then(|| show_dialog(&purpose, &folder, saved_name, &waker));
    commands.insert_resource(Browsing { purpose, typed, dialog });
}

/// Some systems must be asked on the main thread, so only the waiting is done on another.
fn show_dialog(purpose: &Purpose, folder: &Path, saved_name: Option<String>, waker: &Waker) -> Background<Choice> {
    let mut dialog = rfd::AsyncFileDialog::new().set_title(purpose.title()).set_directory(folder);
    if matches!(purpose, Purpose::Edit | Purpose::SaveAs) {
        dialog = dialog.add_filter("Drills", &["ron"]);
    }
    let asked_at = Instant::now();
    let choice = move |file: Option<rfd::FileHandle>| match file {
        Some(file) => Choice::Made(file.path().to_owned()),
        None if asked_at.elapsed() < QUICKEST_CANCEL => Choice::NoDialog,
        None => Choice::Cancelled,
    };
    match saved_name {
        Some(name) => {
            let answer = dialog.set_file_name(name).save_file();
            Background::start(waker, move |_| choice(block_on(answer)))
        }
        None => {
            let answer = dialog.pick_file();
            Background::start(waker, move |_| choice(block_on(answer)))
        }
    }
}

fn follow_dialog(mut commands: Commands, mut browsing: If<ResMut<Browsing>>, mut actions: ResMut<Actions>) {
    match browsing.dialog.as_ref().and_then(Background::take) {
        None => return,
        Some(Choice::NoDialog) => return browsing.dialog = None,
        Some(Choice::Made(path)) => actions.push(browsing.purpose.clone().action(path)),
        Some(Choice::Cancelled) => {}
    }
    commands.remove_resource::<Browsing>();
}
