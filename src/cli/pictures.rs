//! `touchline diagram` and `touchline plan`.

use std::path::{Path, PathBuf};

use touchline_notation::FileError;

use super::failure::Failure;
use super::output::{all_different, save_picture, tell};
use super::simulate::simulate;
use crate::art::type_case;
use crate::drill::play::Hand;
use crate::drill::{Drill, Library};
use crate::editor::rehearsal::Rehearsal;
use crate::export::{self, PictureFormat};
use crate::files;

pub(super) fn diagram(library: &Library, drill: &Path, output: &PathBuf, solution: bool) -> Result<(), Failure> {
    let wrong = || Failure::Usage(format!("{}: a diagram's name must end in .png or .svg", output.display()));
    let (format, drill) = (PictureFormat::of(output).ok_or_else(wrong)?, library.load(drill)?);
    all_different(drill.0.source.path.iter().chain([output]))?;
    if format == PictureFormat::Png {
        warn_of_missing_letters(&drill.words());
    }
    let rehearsal = Rehearsal::of(&mut simulate(&drill, solution.then_some(Hand::STEADY))?);
    save_picture(output, export::diagram(&drill, &rehearsal, format))
}

pub(super) fn plan(library: &Library, drills: &[PathBuf], output: &PathBuf, title: &str) -> Result<(), Failure> {
    if !files::has_extension(output, "pdf") {
        return Err(Failure::Usage(format!("{}: a plan's name must end in .pdf", output.display())));
    }
    let drills = drills.iter().map(|drill| library.load(drill)).collect::<Result<Vec<Drill>, FileError>>()?;
    drills.iter().try_for_each(|drill| all_different(drill.0.source.path.iter().chain([output])))?;
    warn_of_missing_letters(&drills.iter().map(Drill::words).chain([title.to_owned()]).collect::<String>());
    Ok(files::write(output, &export::training_plan(title, &drills))?)
}

fn warn_of_missing_letters(text: &str) {
    let missing = type_case::missing(text);
    if !missing.is_empty() {
        tell(&format!("warning: no font on this computer has {missing}, so boxes are drawn in their place"));
    }
}
