//! The entities that an agent has looked for.

use crate::agent::Target;

/// A behaviour of the game's own may look for ever more. The one first looked for then makes room.
const MOST: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Sought(pub Vec<Search>);

#[derive(Clone, Debug)]
pub(crate) struct Search {
    pub target: Target,
    /// None until it has been looked for.
    pub was_found: Option<bool>,
}

impl Sought {
    /// Notes `target`, if it stands for an entity.
    pub fn add(&mut self, target: &Target) {
        let is_entity = matches!(target, Target::Entity(_) | Target::Player(_));
        if is_entity && self.0.iter().all(|search| search.target != *target) {
            if self.0.len() == MOST {
                self.0.remove(0);
            }
            self.0.push(Search { target: target.clone(), was_found: None });
        }
    }
}
