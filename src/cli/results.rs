//! `touchline results`: the medals won and the best marks.

use std::path::Path;

use serde::Serialize;

use crate::drill::file::Measure;
use crate::drill::{Drill, Library, Medal};
use crate::record::progress::{Progress, Record};
use crate::{daily, files};

/// What has been done in one drill.
#[derive(Serialize)]
struct Row {
    /// What `touchline play` takes. None if the drill can no longer be found.
    drill: Option<String>,
    title: String,
    medal: Option<Medal>,
    /// The mark that won the medal, or with no medal the best.
    result: f32,
    /// Whether that was on an earlier version of the drill.
    earlier_version: bool,
    /// The best mark on the drill as it is now.
    best: Option<f32>,
    #[serde(skip)]
    measure: Measure,
}

impl Row {
    fn new(drill: Option<String>, record: &Record, best: Option<f32>) -> Self {
        let Record { title, medal, result, earlier, measure } = record.clone();
        Self { drill, title, medal, result, earlier_version: earlier, best, measure }
    }
}

/// The course in its order, then the coach's own drills and the daily ones, then whatever else there are results for.
fn rows(progress: &Progress, library: &Library, data_folder: &Path) -> Vec<Row> {
    let folders = [data_folder.join("drills"), daily::folder(data_folder)];
    let own = folders.iter().flat_map(|folder| files::list(folder, "ron")).map(|path| path.display().to_string());
    let ids = library.listings().into_iter().map(|listing| listing.id).chain(own);
    let drills: Vec<(String, Drill)> = ids.filter_map(|id| Some((id.clone(), library.load(id).ok()?))).collect();
    let found = drills.iter().filter_map(|(id, drill)| {
        Some(Row::new(Some(id.clone()), &progress.record(drill)?, progress.best(drill).map(|(_, result, _)| result)))
    });
    let mut rows: Vec<Row> = found.collect();
    let strays = progress.records_apart_from(drills.iter().map(|(_, drill)| drill));
    rows.extend(strays.iter().map(|record| Row::new(None, record, None)));
    rows
}

pub(super) fn json(progress: &Progress, library: &Library, data_folder: &Path) -> String {
    #[derive(Serialize)]
    struct Results {
        results: Vec<Row>,
    }
    super::report::line(&Results { results: rows(progress, library, data_folder) })
}

pub(super) fn table(progress: &Progress, library: &Library, data_folder: &Path) -> String {
    let rows = rows(progress, library, data_folder);
    if rows.is_empty() {
        return format!("No results yet in {}.\n", data_folder.display());
    }
    let width = rows.iter().map(|row| row.title.chars().count()).max().unwrap_or(0).min(40);
    let line = |row: &Row| {
        let medal = row.medal.map_or("none".to_owned(), |medal| medal.to_string());
        let note = match (&row.drill, row.earlier_version, row.best) {
            (None, ..) => "  (drill not found)".to_owned(),
            (_, true, Some(best)) => format!("  (on an earlier version; best now {})", row.measure.show(best)),
            (_, true, None) => "  (on an earlier version)".to_owned(),
            (_, false, _) => String::new(),
        };
        let title = row.title.replace(char::is_control, " ");
        format!("{title:<width$}  {medal:<6}  {}{note}\n", row.measure.show(row.result))
    };
    rows.iter().map(line).collect()
}
