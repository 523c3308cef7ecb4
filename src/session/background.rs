//! Work on another thread that the window is waiting for.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver};

use super::wake::Waker;
use crate::meter::Meter;

/// Dropping it tells the work to stop.
pub(crate) struct Background<T> {
    pub meter: Meter,
    result: Mutex<Receiver<T>>,
}

impl<T: Send + 'static> Background<T> {
    pub fn start(waker: &Waker, work: impl FnOnce(&Meter) -> T + Send + 'static) -> Self {
        let (meter, (sender, result)) = (Meter::default(), mpsc::channel());
        let (shared, waker) = (meter.clone(), waker.clone());
        std::thread::spawn(move || {
            sender.send(work(&shared)).ok();
            waker.wake();
        });
        Self { meter, result: Mutex::new(result) }
    }

    /// The result, the first time that this is called after there is one.
    pub fn take(&self) -> Option<T> {
        self.result.lock().ok()?.try_recv().ok()
    }
}

impl<T> Drop for Background<T> {
    fn drop(&mut self) {
        self.meter.abandon();
    }
}
