//! Sharing a list among the cores.

use std::sync::Mutex;

/// Calls `work` with each item and its place, in batches of `batch`. A short list stays on this thread.
///
/// This thread works too, so a helper that is slow to wake costs little: a tick's share is well under a millisecond.
pub(super) fn for_each<T: Send>(items: &mut [T], batch: usize, work: impl Fn(usize, &mut T) + Sync) {
    let helpers = (items.len() / (4 * batch)).min(rayon::current_num_threads() - 1);
    let batches = Mutex::new(items.chunks_mut(batch).enumerate());
    let drain = || {
        while let Some((number, items)) = batches.lock().ok().and_then(|mut batches| batches.next()) {
            items.iter_mut().zip(number * batch..).for_each(|(item, place)| work(place, item));
        }
    };
    rayon::in_place_scope(|scope| {
        (0..helpers).for_each(|_| scope.spawn(|_| drain()));
        drain();
    });
}
