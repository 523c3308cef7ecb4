//! From the senses to the memory.

use super::acuity::Senses;
use super::awareness::{Awareness, Sense, Sighting};
use super::hearing::{Loudness, Sound};
use crate::agent::{Agent, Surroundings, Team};
use crate::units::Seconds;

/// In his own radii, beyond his body: what is this near he feels, whichever way he faces.
const ARMS_LENGTH: f32 = 1.5;

impl Senses {
    /// Notes `thing` if he sees it, feels it, or hears the `noise` that it is making.
    pub fn notice(
        &self,
        viewer: &Agent,
        thing: &Sighting,
        noise: Loudness,
        world: &Surroundings,
        mind: &mut Awareness,
    ) {
        let at = thing.body.position;
        let is_felt = viewer.position.distance(at) <= viewer.radius * (1.0 + ARMS_LENGTH) + thing.body.radius;
        if is_felt || self.sees(viewer, at, world) {
            mind.note(thing, Sense::Sight);
        } else if self.hears(viewer.position, at, noise, &world.obstacles) {
            mind.note(thing, Sense::Hearing);
        }
    }

    /// What a listener of `team` makes of `sound`, if it reaches him and he understands it.
    pub fn listen(&self, listener: &Agent, team: Team, sound: &Sound, world: &Surroundings) -> Option<Sense> {
        let is_heard = self.hears(listener.position, sound.from, sound.loudness, &world.obstacles);
        match sound.team {
            _ if !is_heard => None,
            None => Some(Sense::Hearing),
            Some(speakers) => (speakers == team).then_some(Sense::Call),
        }
    }

    /// His call, if one is due. It tells only what he sees, so that no rumour goes round for ever.
    pub(crate) fn call_out(&self, himself: &Sighting, mind: &mut Awareness, dt: Seconds) -> Option<Sound> {
        let interval = self.call_time?;
        mind.silent_for = mind.silent_for.min(interval) - dt;
        if mind.silent_for > 0.0 {
            return None;
        }
        mind.silent_for = interval;
        let seen = mind.impressions().iter().filter(|impression| impression.is_in_sight());
        let news = seen.map(|impression| &impression.last).chain([himself]).cloned().collect();
        Some(Sound::call(himself.body.position, himself.body.team, news))
    }
}
