//! How far a long job on another thread has got.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use touchline_steering::units::Fraction;

/// Its clones all show the same.
#[derive(Clone, Debug, Default)]
pub(crate) struct Meter(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    share: AtomicU32,
    abandoned: AtomicBool,
}

impl Meter {
    pub fn share(&self) -> Fraction {
        f32::from_bits(self.0.share.load(Ordering::Relaxed))
    }

    pub fn set(&self, share: Fraction) {
        self.0.share.store(share.to_bits(), Ordering::Relaxed);
    }

    /// Tells the job that nobody is waiting for it any more.
    #[cfg(feature = "window")]
    pub fn abandon(&self) {
        self.0.abandoned.store(true, Ordering::Relaxed);
    }

    pub fn is_abandoned(&self) -> bool {
        self.0.abandoned.load(Ordering::Relaxed)
    }
}
