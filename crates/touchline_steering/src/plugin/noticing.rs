//! Keeping up to date the memory of each agent who has [`Senses`].

use bevy::prelude::*;

use super::length_unit::LengthUnit;
use super::roster::{Perception, Roster};
use super::tick::Clock;
use crate::senses::{Awareness, Impression, Loudness, Sense, Senses, Sighting, Sound, Thing, footsteps};

/// The way in for noises. Each is heard once, on the next tick. While steering is switched off, none is.
#[derive(Resource, Debug, Default)]
pub struct Sounds(Vec<Sound>);

impl Sounds {
    /// Makes `sound`.
    pub fn make(&mut self, sound: Sound) {
        self.0.push(sound);
    }
}

struct Noticeable {
    sighting: Sighting,
    noise: Loudness,
}

pub(super) fn notice_things(
    (roster, perception, clock): (Res<Roster>, Res<Perception>, Res<Clock>),
    unit: Option<Res<LengthUnit>>,
    mut sounds: ResMut<Sounds>,
    mut agents: Query<(&Senses, &mut Awareness)>,
) {
    let in_the_air = std::mem::take(&mut sounds.0);
    if agents.is_empty() {
        return;
    }
    let things = noticeable(&roster, &perception);
    for (place, member) in roster.members.iter().enumerate() {
        let Ok((senses, mut awareness)) = agents.get_mut(member.entity) else { continue };
        let senses = senses.with_length_unit(LengthUnit::factor(unit.as_deref()));
        awareness.fade(clock.dt, senses.memory_time);
        awareness.himself = Some(Impression { last: things[place].sighting.clone(), sense: Sense::Sight, age: 0.0 });
        let heeds = |other: usize| other >= roster.members.len() || perception.notices(Some(place), other);
        for (_, thing) in things.iter().enumerate().filter(|(other, _)| heeds(*other)) {
            senses.notice(&member.agent, &thing.sighting, thing.noise, &perception, &mut awareness);
        }
        for sound in &in_the_air {
            let Some(sense) = senses.listen(&member.agent, member.team, sound, &perception) else { continue };
            let of_others = sound.news.iter().filter(|news| news.thing != Thing::Entity(member.entity));
            of_others.for_each(|news| awareness.note(news, sense));
        }
        sounds.0.extend(senses.call_out(&things[place].sighting, &mut awareness, clock.dt));
    }
}

/// The roster in its order, then the ball, then the targets that are not agents.
fn noticeable(roster: &Roster, perception: &Perception) -> Vec<Noticeable> {
    let mut things = Vec::with_capacity(roster.members.len() + 1);
    for ((member, name), &body) in roster.members.iter().zip(&roster.names).zip(perception.agents()) {
        let sighting = Sighting::new(Thing::Entity(member.entity), body).called(name);
        things.push(Noticeable { sighting, noise: footsteps(&member.agent) });
    }
    let mut silent: Vec<Sighting> = perception.ball.iter().map(|&ball| Sighting::new(Thing::Ball, ball)).collect();
    for (&entity, &body) in perception.sighted.iter().filter(|(entity, _)| roster.place_of(**entity).is_none()) {
        let name = perception.sighted_names.iter().find(|(_, named)| **named == entity).map(|(name, _)| name.clone());
        silent.push(Sighting::new(Thing::Entity(entity), body).called(name.unwrap_or_default()));
    }
    things.extend(silent.into_iter().map(|sighting| Noticeable { sighting, noise: 0.0 }));
    things
}

pub(super) fn forget_everything(removed: On<Remove, Senses>, mut commands: Commands) {
    commands.entity(removed.entity).try_remove::<Awareness>();
}
