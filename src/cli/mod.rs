//! The `touchline` command: arguments in, results out.

mod arguments;
mod experiment;
mod report;
mod results;
mod run;
mod sweep;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Parser;

use self::arguments::{Arguments, Command, ReplayOptions};
use crate::drill::{Library, Simulation, check_file};
use crate::files::{self, FileError, MEBIBYTE};
use crate::record::progress::Progress;
use crate::record::rehearsal::Rehearsal;
use crate::record::{Replay, picture};

/// Why a command did not finish.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    File(#[from] FileError),
    /// Already described on standard error.
    #[error("{0} of the files had mistakes")]
    Checks(usize),
    #[error("{0}")]
    Unavailable(String),
    #[error("{0}")]
    Usage(String),
    #[error("interrupted; what was finished has been kept")]
    Interrupted,
}

/// What to show when the window opens.
#[cfg_attr(not(feature = "window"), allow(dead_code))]
enum Opening {
    Play(PathBuf),
    Edit(Option<PathBuf>),
    Review(Box<Replay>),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let Err(failure) = execute(Arguments::parse()) else { return ExitCode::SUCCESS };
    writeln!(std::io::stderr(), "error: {failure}").ok();
    ExitCode::from(match failure {
        Failure::File(_) | Failure::Checks(_) | Failure::Unavailable(_) => 1,
        Failure::Usage(_) => 2,
        Failure::Interrupted => 130,
    })
}

fn execute(Arguments { command, assets, data_dir }: Arguments) -> Result<(), Failure> {
    let library = library(assets)?;
    let opening = match command {
        None => Opening::Play("warm-up".into()),
        Some(Command::Play { drill }) => Opening::Play(drill),
        Some(Command::Edit { drill }) => Opening::Edit(drill),
        Some(Command::Replay(options)) => match replay(&options)? {
            Some(replay) => Opening::Review(Box::new(replay)),
            None => return Ok(()),
        },
        Some(Command::Run(options)) => return run::run(&library, &options),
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
        Some(Command::Init { dir }) => {
            let (written, kept) = Library::unpack(&dir)?;
            let kept = if kept > 0 { format!(", and left alone {kept} that were there") } else { String::new() };
            return print(&format!(
                "Wrote {written} files to {0}{kept}. Use them with: touchline --assets {0}\n",
                dir.display()
            ));
        }
        Some(Command::Diagram { drill, output, solution }) => {
            let drill = library.load(drill)?;
            all_different(drill.0.source.path.iter().chain([&output]))?;
            let diagram = picture::diagram(&drill, &Rehearsal::of(&mut simulate(&drill, solution)?));
            return save_picture(&output, diagram);
        }
    };
    open_window(opening, library, data_folder(data_dir))
}

/// `--data-dir`, or else the platform's place for such things.
fn data_folder(given: Option<PathBuf>) -> PathBuf {
    let platform = || directories::ProjectDirs::from("", "", "touchline").map(|folders| folders.data_dir().to_owned());
    given.or_else(platform).unwrap_or_else(|| "touchline-data".into())
}

fn show_results(library: &Library, data_folder: &Path, json: bool) -> Result<(), Failure> {
    let progress = Progress::open(data_folder);
    for message in &progress.messages {
        writeln!(std::io::stderr(), "warning: {message}").ok();
    }
    let write = if json { results::json } else { results::table };
    print(&write(&progress, library, data_folder))
}

/// `--assets`, or else the `assets` folder of a checkout that we are run from, so that editing it takes effect.
fn library(assets: Option<PathBuf>) -> Result<Library, FileError> {
    let nearby = [
        Some(PathBuf::from("assets")),
        std::env::var_os("CARGO_MANIFEST_DIR").map(|root| Path::new(&root).join("assets")),
    ];
    match assets {
        Some(folder) if !folder.is_dir() => {
            Err(FileError::new(folder.display(), "is not a folder; `touchline init DIR` makes one"))
        }
        Some(folder) => Ok(Library::in_folder(folder)),
        None => Ok(nearby
            .into_iter()
            .flatten()
            .find(|folder| folder.join("football.ron").is_file())
            .map_or(Library::built_in(), Library::in_folder)),
    }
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

/// Does what the options ask with no window; if that is nothing, returns the replay to be shown.
fn replay(options: &ReplayOptions) -> Result<Option<Replay>, Failure> {
    all_different([&options.away, &options.gif, &options.drill].into_iter().flatten().chain([&options.file]))?;
    let replay = match &options.away {
        None => Replay::open(&options.file)?,
        Some(away) => {
            let [home, away] = [&options.file, away]
                .map(|path| files::read(path, 256 * MEBIBYTE).map(|bytes| (path.display().to_string(), bytes)));
            let (home, away) = (home?, away?);
            Replay::from_metrica((&home.0, &home.1), (&away.0, &away.1))?
        }
    };
    let (from, to) = (options.from.unwrap_or(0.0) as f32, options.to.map_or(replay.duration(), |to| to as f32));
    if from > to.min(replay.duration()) {
        return Err(Failure::Usage(format!(
            "--from {from} is after the end, which is at {} s",
            to.min(replay.duration())
        )));
    }
    if let Some(path) = &options.gif {
        save_gif(path, &replay, from, to)?;
    }
    if let Some(path) = &options.drill {
        files::write(path, replay.drill_from(from).as_bytes())?;
    }
    if options.json {
        print(&report::replay_json(&replay, from))?;
    }
    Ok((options.gif.is_none() && options.drill.is_none() && !options.json).then_some(replay))
}

/// Refuses to write over a file that is being read, or to write two things to one.
fn all_different<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Result<(), Failure> {
    let mut seen = std::collections::HashSet::new();
    let real = |path: &PathBuf| path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or(path.clone());
    let twice = paths.filter(|path| path.is_file() || !path.exists()).find(|path| !seen.insert(real(path)));
    twice.map_or(Ok(()), |path| {
        Err(Failure::Usage(format!("{} is named twice, and one use would destroy the other", path.display())))
    })
}

fn simulate(drill: &crate::drill::Drill, solution: bool) -> Result<Simulation, FileError> {
    if solution && drill.file().solution.is_empty() {
        return Err(FileError::new(&drill.0.source.label, "has no `solution` to play"));
    }
    let mut simulation = Simulation::new(drill);
    if solution {
        simulation.play_solution();
    }
    Ok(simulation)
}

fn save_gif(path: &Path, replay: &Replay, from: f32, to: f32) -> Result<(), Failure> {
    if to.min(replay.duration()) - from > picture::LONGEST_GIF {
        writeln!(
            std::io::stderr(),
            "note: the GIF stops after {} s; `touchline replay --from --to` picks another part",
            picture::LONGEST_GIF
        )
        .ok();
    }
    save_picture(path, picture::gif(replay, from..to))
}

fn save_picture(path: &Path, picture: Option<Vec<u8>>) -> Result<(), Failure> {
    Ok(files::write(path, &picture.ok_or_else(|| FileError::new(path.display(), "could not be drawn"))?)?)
}

/// A reader that has gone away, as `head` does, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()).and_then(|()| std::io::stdout().flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(FileError::new("standard output", format!("cannot be written: {error}")).into())
        }
        _ => Ok(()),
    }
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C asks the work to stop and keep what it has. A second one ends the process.
fn catch_interrupt() {
    let on_interrupt = || {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    };
    ctrlc::set_handler(on_interrupt).ok();
}

fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

const HEADLESS_ADVICE: &str = "`touchline run DRILL` simulates without one";

#[cfg(not(feature = "window"))]
fn open_window(_: Opening, _: Library, _: PathBuf) -> Result<(), Failure> {
    Err(Failure::Unavailable(format!("this build has no window; {HEADLESS_ADVICE}")))
}

#[cfg(feature = "window")]
fn open_window(opening: Opening, library: Library, data_folder: PathBuf) -> Result<(), Failure> {
    use crate::ui::Request;
    let request = match opening {
        Opening::Play(drill) => Request::Play(library.load(drill)?),
        Opening::Edit(drill) => Request::Edit(drill.map(|drill| library.load(drill)).transpose()?),
        Opening::Review(replay) => Request::Review((*replay).into()),
    };
    crate::ui::run(request, library, data_folder)
        .map_err(|why| Failure::Unavailable(format!("{why}; {HEADLESS_ADVICE}")))
}
