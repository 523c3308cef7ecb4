//! Taking each command to its work.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use super::arguments::{Arguments, Command};
use super::failure::Failure;
use super::folders::{self, data_folder};
use super::output::print;
use super::replay::replay;
use super::window::{Start, open_window};
use super::{league, pictures, results, run, train};
use crate::daily::{self, Date};
use crate::drill::Library;
use crate::drill::file::check_file;
use crate::files;
use crate::record::progress::Progress;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let Err(failure) = execute(Arguments::parse()) else { return ExitCode::SUCCESS };
    writeln!(std::io::stderr(), "error: {failure}").ok();
    failure.exit_code()
}

fn execute(Arguments { command, assets, data_dir }: Arguments) -> Result<(), Failure> {
    let library = folders::library(assets)?;
    let start = match command {
        None => Start::Play("warm-up".into()),
        Some(Command::Play { drill }) => Start::Play(drill),
        Some(Command::Edit { drill }) => Start::Edit(drill),
        Some(Command::Replay(options)) => match replay(&options)? {
            Some(start) => start,
            None => return Ok(()),
        },
        Some(Command::Run(options)) => return run::run(&library, &options),
        Some(Command::Train(options)) => return train::train(&library, &options),
        Some(Command::Check { files }) => return check(&files, &library),
        Some(Command::List) => {
            return print(
                &library
                    .listings()
                    .iter()
                    .map(|listing| format!("{:<28} {}\n", listing.id, listing.title.replace('\n', " ")))
                    .collect::<String>(),
            );
        }
        Some(Command::Results { json }) => return show_results(&library, &data_folder(data_dir), json),
        Some(Command::Daily { date, out }) => match (date.unwrap_or_else(Date::today), out) {
            (date, Some(path)) => return Ok(files::write(&path, daily::drill_of(date)?.0.source.text.as_bytes())?),
            (date, None) => Start::Daily(date),
        },
        Some(Command::Season { skip }) => return league::season(&data_folder(data_dir), skip),
        Some(Command::Init { dir }) => {
            let (written, kept) = Library::unpack(&dir)?;
            let kept = if kept > 0 { format!(", and left alone {kept} that were there") } else { String::new() };
            return print(&format!(
                "Wrote {written} files to {0}{kept}. Use them with: touchline --assets {0}\n",
                dir.display()
            ));
        }
        Some(Command::Diagram { drill, output, solution }) => {
            return pictures::diagram(&library, &drill, &output, solution);
        }
        Some(Command::Plan { drills, out, title }) => return pictures::plan(&library, &drills, &out, &title),
    };
    open_window(start, library, data_folder(data_dir))
}

fn show_results(library: &Library, data_folder: &Path, json: bool) -> Result<(), Failure> {
    let progress = Progress::open(data_folder);
    for message in &progress.messages {
        writeln!(std::io::stderr(), "warning: {message}").ok();
    }
    let write = if json { results::json } else { results::table };
    print(&write(&progress, library, data_folder))
}

fn check(paths: &[PathBuf], library: &Library) -> Result<(), Failure> {
    let mut bad = Vec::new();
    for path in paths {
        match check_file(path, library) {
            Ok(kind) => print(&format!("{}: ok ({kind})\n", path.display()))?,
            Err(error) if paths.len() == 1 => return Err(error.into()),
            Err(error) => bad.push(writeln!(std::io::stderr(), "error: {error}")),
        }
    }
    if bad.is_empty() { Ok(()) } else { Err(Failure::Checks(bad.len())) }
}
