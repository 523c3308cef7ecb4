//! What the stages are given of one tick.

use crate::agent::{Agent, Explanation, Mark, Neighbor, Surroundings};
use crate::units::{Metres, Scale, Seconds};

/// An agent's view of the scene, without his memory, which holds the stages themselves.
pub(crate) struct Outlook<'a> {
    pub agent: Agent,
    pub scale: Scale,
    pub dt: Seconds,
    pub world: &'a Surroundings,
    /// His own place among the agents.
    pub me: Option<usize>,
    pub explanation: Option<&'a mut Explanation>,
}

impl<'a> Outlook<'a> {
    /// Records a reason. `mark` is called only if somebody is watching.
    #[inline]
    pub fn explain(&mut self, mark: impl FnOnce() -> Mark) {
        if let Some(explanation) = &mut self.explanation {
            explanation.marks.push(mark());
        }
    }

    /// Visits every other agent within `radius`.
    #[inline]
    pub fn neighbors(&self, radius: Metres, visit: impl FnMut(usize, &'a Neighbor)) {
        self.world.around(self.agent.position, radius, self.me, visit);
    }
}
