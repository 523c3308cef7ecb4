//! A hash that is the same in every release, for fingerprints and checksums.

use std::hash::Hasher;

/// FNV-1a, which unlike the standard hasher is the same in every release.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Digest(pub u64);

impl Default for Digest {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Digest {
    pub fn add(self, bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)))
    }
}

impl Hasher for Digest {
    fn write(&mut self, bytes: &[u8]) {
        *self = self.add(bytes);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
