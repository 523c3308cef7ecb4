//! `touchline train`: lets a drill's learner learn, and writes the drill with what it found.

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::TrainOptions;
use super::failure::Failure;
use super::interrupt::{catch_interrupt, is_interrupted};
use super::output::print;
use crate::drill::Library;
use crate::files::Draft;
use crate::training::{Pupil, Trainer, Workers};

pub(super) fn train(library: &Library, options: &TrainOptions) -> Result<(), Failure> {
    let drill = library.load(&options.drill)?;
    let mut trainer = Trainer::new(&drill, &Pupil::of(&drill, options.who.as_deref())?, options.seed)?;
    trainer.generations = options.generations.map_or(trainer.generations, usize::from);
    catch_interrupt();
    // Begun now, so that a place that cannot be written is known before any time is spent.
    let mut file = Draft::begin(&options.out)?;

    let threads = options.threads.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
    let style = ProgressStyle::with_template("{wide_bar} generation {pos}/{len}, {eta} left. {msg}");
    let bar = ProgressBar::new(trainer.generations as u64).with_style(style.unwrap_or(ProgressStyle::default_bar()));
    while let Some(generation) = trainer.next(Workers { threads, should_stop: &is_interrupted }) {
        bar.set_message(generation.best.map_or(String::new(), |best| format!("{}: {best:.2}", trainer.axis())));
        bar.inc(1);
    }
    bar.finish_and_clear();

    let nothing = || Failure::Unavailable("interrupted before anything had been tried; nothing was written".to_owned());
    let winner = trainer.winner()?.ok_or_else(nothing)?;
    if winner.is_hopeless && !is_interrupted() {
        return Err(Failure::Unavailable(format!("{}: {}. Nothing was written", drill.name(), winner.report)));
    }
    file.write(&drill.0.source.encoding.encode(&winner.drill.0.source.text))?;
    file.finish()?;
    let (name, out) = (drill.name(), options.out.display());
    print(&format!(
        "{name}, after {} of {} generations: {}.\nWrote {out}\n",
        trainer.done, trainer.generations, winner.report
    ))?;
    if is_interrupted() { Err(Failure::Interrupted) } else { Ok(()) }
}
