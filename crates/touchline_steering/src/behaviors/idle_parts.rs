//! A set of the parts of a blend.

/// The parts of a blend that are known to have nothing to say. Only the first 32 can be.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct IdleParts(u32);

impl IdleParts {
    #[inline]
    pub fn of(are_idle: impl Iterator<Item = bool>) -> Self {
        Self(are_idle.zip(0..u32::BITS).map(|(is_idle, place)| u32::from(is_idle) << place).sum())
    }

    #[inline]
    pub fn contains(self, place: usize) -> bool {
        place < u32::BITS as usize && self.0 >> place & 1 == 1
    }
}
