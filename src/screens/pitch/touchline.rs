//! The game as the coach sees it from the touchline.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::agent::Team;

use super::clicks::{Kicker, Situation};
use crate::drill::play::Game;
use crate::football::Who;
use crate::session::Selection;
use crate::view::{Picture, View};

#[derive(SystemParam)]
pub(super) struct Touchline<'w> {
    pub game: Game<'w>,
    pub picture: Res<'w, Picture>,
    view: Res<'w, View>,
    selection: Res<'w, Selection>,
}

impl Touchline<'_> {
    pub fn situation(&self) -> Situation<'_> {
        let players = &self.game.players;
        let kicker = |who: Who| Kicker { name: &players[who].name, position: players[who].body.position };
        Situation {
            drill: &self.game.scene.drill,
            picture: &self.picture,
            scale: self.view.scale(),
            selection: &self.selection,
            kicker: self.game.on_the_ball(None).ok().map(kicker),
            we_have_the_ball: self.game.possession.holder().is_some_and(|holder| players[holder].team == Team::A),
        }
    }
}
