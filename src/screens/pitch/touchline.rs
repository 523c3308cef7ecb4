//! The game as the coach sees it from the touchline.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::formation::Shape;

use super::clicks::{Kicker, Situation};
use crate::drill::play::Game;
use crate::football::Who;
use crate::session::Selection;
use crate::view::{Picture, View};

pub(super) const SHAPES: [(&str, Shape); 3] =
    [("Line", Shape::Line), ("Wedge", Shape::Wedge), ("Circle", Shape::Circle)];

/// A place in [`SHAPES`].
#[derive(Resource, Default)]
pub(super) struct ChosenShape(pub usize);

#[derive(SystemParam)]
pub(super) struct Touchline<'w> {
    pub game: Game<'w>,
    pub picture: Res<'w, Picture>,
    view: Res<'w, View>,
    selection: Res<'w, Selection>,
    shape: Res<'w, ChosenShape>,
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
            shape: SHAPES[self.shape.0].1.clone(),
            kicker: self.game.on_the_ball(None).ok().map(kicker),
            we_have_the_ball: self.game.possession.holder().is_some_and(|holder| players[holder].team == Team::A),
        }
    }
}
