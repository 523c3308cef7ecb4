//! Sharing a list among the cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

pub(super) const AGENTS_IN_A_BATCH: usize = 32;
/// Helpers finish within a batch of this thread. Waiting that long awake is quicker than sleeping and being woken.
const LONGEST_SPIN: Duration = Duration::from_micros(200);

/// One fewer than the cores, since the thread that asks works too. Rayon's own pool would wake one more, to fight it
/// for its core.
static HELPERS: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let builder = ThreadPoolBuilder::new().num_threads(rayon::current_num_threads() - 1);
    builder.thread_name(|number| format!("Steering {number}")).build().ok()
});

/// Calls `work` with each batch of `batch` items, and the place of its first. A short list stays on this thread.
///
/// Each worker starts on a stretch of its own, the same on every tick, so that its items are still in its core's cache.
/// It then helps the others from their far ends. This thread works too, so a helper that is slow to wake costs little.
pub(super) fn in_batches<T: Send>(items: &mut [T], batch: usize, work: impl Fn(usize, &mut [T]) + Sync) {
    let workers = (items.len() / (4 * batch) + 1).min(rayon::current_num_threads());
    if workers == 1 {
        return items.chunks_mut(batch).enumerate().for_each(|(number, items)| work(number * batch, items));
    }
    let length = items.len().div_ceil(workers);
    let stretches: Vec<_> = items.chunks_mut(length).map(|own| Mutex::new(own.chunks_mut(batch).enumerate())).collect();
    let take = |stretch: usize, is_own: bool| {
        let mut batches = stretches[stretch].lock().ok()?;
        if is_own { batches.next() } else { batches.next_back() }
    };
    let drain = &|worker: usize| {
        for stretch in (worker..stretches.len()).chain(0..worker) {
            while let Some((number, items)) = take(stretch, stretch == worker) {
                work(stretch * length + number * batch, items);
            }
        }
    };
    let busy = &AtomicUsize::new(stretches.len() - 1);
    let help = &|helper: usize| {
        drain(helper);
        busy.fetch_sub(1, Ordering::Relaxed);
    };
    in_scope(|scope| {
        (1..stretches.len()).for_each(|helper| scope.spawn(move |_| help(helper)));
        drain(0);
        let began = Instant::now();
        while busy.load(Ordering::Relaxed) > 0 && began.elapsed() < LONGEST_SPIN {
            std::hint::spin_loop();
        }
    });
}

/// A caller who is in a pool already shares that one.
fn in_scope<'scope>(work: impl FnOnce(&Scope<'scope>)) {
    match rayon::current_thread_index().is_none().then(|| HELPERS.as_ref()).flatten() {
        Some(pool) => pool.in_place_scope(work),
        None => rayon::in_place_scope(work),
    }
}
