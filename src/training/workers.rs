//! Judging many candidates at once.

use std::sync::atomic::{AtomicUsize, Ordering};

const MOST_THREADS: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct Workers<'a> {
    pub threads: usize,
    /// Whether to drop everything and keep what there is.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl Workers<'_> {
    /// What `work` makes of each of `items`, in their order. Each thread has a bench of its own from `set_up`.
    /// An item is none if they stopped before it was done.
    pub(super) fn each<Item: Sync, Bench, Answer: Send>(
        &self,
        items: &[Item],
        set_up: impl Fn() -> Bench + Sync,
        work: impl Fn(&mut Bench, &Item) -> Option<Answer> + Sync,
    ) -> Vec<Option<Answer>> {
        let next = AtomicUsize::new(0);
        let shift = || {
            let (mut bench, mut done) = (set_up(), Vec::new());
            while !(self.should_stop)()
                && let index = next.fetch_add(1, Ordering::Relaxed)
                && let Some(item) = items.get(index)
            {
                done.push((index, work(&mut bench, item)));
            }
            done
        };
        let mut answers: Vec<Option<Answer>> = items.iter().map(|_| None).collect();
        std::thread::scope(|scope| {
            let count = self.threads.min(items.len()).clamp(1, MOST_THREADS);
            let threads: Vec<_> = (0..count).map(|_| scope.spawn(shift)).collect();
            for thread in threads {
                let done = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                done.into_iter().for_each(|(index, answer)| answers[index] = answer);
            }
        });
        answers
    }
}
