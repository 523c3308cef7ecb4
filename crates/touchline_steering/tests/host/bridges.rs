use crate::rig::{Bridge, NO_PHYSICS};

pub fn every_bridge() -> Vec<Bridge> {
    let all = std::iter::once(NO_PHYSICS);
    #[cfg(feature = "rapier")]
    let all = all.chain(crate::rapier::bridges());
    #[cfg(feature = "avian")]
    let all = all.chain(crate::avian::bridges());
    all.collect()
}
