//! Reaching every part of a decision, to read it or to change it.

use bevy::ecs::entity::{EntityMapper, MapEntities};

use super::condition::Condition;
use super::decision::Decision;
use crate::agent::Target;

impl<C, A> Decision<C, A> {
    /// Visits it and every decision inside it, in the order that they are written.
    pub fn each<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.each(visit));
    }

    /// The same as [`Self::each`], to change them.
    pub fn each_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        match self {
            Self::Wait | Self::AsUsual | Self::Do(_) | Self::Order(_) | Self::Check(_) => {}
            Self::If { then, otherwise, .. } => [then, otherwise].into_iter().for_each(|child| child.each_mut(visit)),
            Self::States(states) => states.iter_mut().for_each(|state| state.does.each_mut(visit)),
            Self::Selector(children) | Self::Sequence(children) | Self::Parallel(children) => {
                children.iter_mut().for_each(|child| child.each_mut(visit));
            }
            Self::Invert(does) | Self::Named { does, .. } | Self::While { does, .. } | Self::Until { does, .. } => {
                does.each_mut(visit);
            }
            Self::Utility { choices, .. } => choices.iter_mut().for_each(|choice| choice.does.each_mut(visit)),
        }
    }

    /// Visits each of its [conditions](Self::conditions), to change them.
    pub fn each_condition_mut(&mut self, visit: &mut dyn FnMut(&mut Condition<C>)) {
        self.each_mut(&mut |decision| decision.questions_mut().into_iter().for_each(|asked| asked.each_mut(visit)));
    }

    /// Every condition in it, down to the parts of each.
    pub fn conditions(&self) -> Vec<&Condition<C>> {
        let mut found = Vec::new();
        self.each(&mut |decision| {
            decision.questions().into_iter().for_each(|question| question.each(&mut |part| found.push(part)));
        });
        found
    }

    /// Everything that its conditions ask about and its behaviours steer by.
    pub fn targets(&self) -> Vec<Target> {
        let mut found: Vec<Target> = self.conditions().into_iter().flat_map(Condition::targets).cloned().collect();
        self.each(&mut |decision| {
            if let Self::Do(behavior) = decision {
                found.extend(behavior.targets());
            }
        });
        found
    }

    pub(super) fn children(&self) -> Vec<&Self> {
        match self {
            Self::Wait | Self::AsUsual | Self::Do(_) | Self::Order(_) | Self::Check(_) => Vec::new(),
            Self::If { then, otherwise, .. } => vec![then, otherwise],
            Self::States(states) => states.iter().map(|state| &state.does).collect(),
            Self::Selector(children) | Self::Sequence(children) | Self::Parallel(children) => children.iter().collect(),
            Self::Invert(does) | Self::Named { does, .. } | Self::While { does, .. } | Self::Until { does, .. } => {
                vec![does]
            }
            Self::Utility { choices, .. } => choices.iter().map(|choice| &choice.does).collect(),
        }
    }

    /// The conditions that this node asks itself.
    fn questions(&self) -> Vec<&Condition<C>> {
        match self {
            Self::If { when, .. } | Self::Check(when) | Self::While { when, .. } | Self::Until { when, .. } => {
                vec![when]
            }
            Self::States(states) => states.iter().flat_map(|state| &state.exits).map(|exit| &exit.when).collect(),
            Self::Utility { choices, .. } => choices.iter().flat_map(|choice| &choice.reasons).collect(),
            _ => Vec::new(),
        }
    }

    fn questions_mut(&mut self) -> Vec<&mut Condition<C>> {
        match self {
            Self::If { when, .. } | Self::Check(when) | Self::While { when, .. } | Self::Until { when, .. } => {
                vec![when]
            }
            Self::States(states) => {
                states.iter_mut().flat_map(|state| &mut state.exits).map(|exit| &mut exit.when).collect()
            }
            Self::Utility { choices, .. } => choices.iter_mut().flat_map(|choice| &mut choice.reasons).collect(),
            _ => Vec::new(),
        }
    }
}

impl<C, A> MapEntities for Decision<C, A> {
    fn map_entities<E: EntityMapper>(&mut self, mapper: &mut E) {
        self.each_condition_mut(&mut |condition| {
            condition.targets_mut().into_iter().for_each(|target| target.map_entities(mapper));
        });
        self.each_mut(&mut |decision| {
            if let Self::Do(behavior) = decision {
                behavior.map_entities(mapper);
            }
        });
    }
}
