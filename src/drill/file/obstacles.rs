//! What stands on the pitch, and the ground that routes would rather avoid, as they are written.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};
use touchline_steering::geometry::{Area, Obstacle, ObstacleKind};
use touchline_steering::settings;
use touchline_steering::units::{Degrees, Metres};

const CONE_RADIUS: Metres = 0.15;
const CONE_HEIGHT: Metres = 0.3;
const HURDLE_THICKNESS: Metres = 0.1;
const MOST_POINTS: usize = 500;

settings! {
    #[derive(Copy)]
    pub(crate) struct Disc {
        at: Vec2,
        radius: Metres,
        height: Metres = 2.0,
    }

    #[derive(Copy)]
    pub(crate) struct Block {
        at: Vec2,
        size: Vec2,
        angle: Degrees = 0.0,
        height: Metres = 2.0,
    }

    #[derive(Copy)]
    pub(crate) struct ConeFile {
        at: Vec2,
    }

    /// It lies across a run along its `angle`.
    #[derive(Copy)]
    pub(crate) struct Hurdle {
        at: Vec2,
        width: Metres = 3.0,
        angle: Degrees = 0.0,
        height: Metres = 0.45,
    }

    pub(crate) struct Wall {
        points: Vec<Vec2>,
        thickness: Metres = 0.3,
        height: Metres = 2.0,
    }

    pub(crate) struct Polygon {
        points: Vec<Vec2>,
        height: Metres = 2.0,
    }

    pub(crate) struct AreaFile {
        shape: ObstacleFile,
        /// What a metre inside it counts as.
        cost: f32 = 3.0,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ObstacleFile {
    Disc(Disc),
    Block(Block),
    Cone(ConeFile),
    Hurdle(Hurdle),
    Wall(Wall),
    Polygon(Polygon),
}

impl Default for ObstacleFile {
    fn default() -> Self {
        Self::Cone(ConeFile::default())
    }
}

impl ObstacleFile {
    /// Its convex pieces. Only a wall or a polygon has more than one.
    pub fn pieces(&self) -> Vec<Obstacle> {
        let (pieces, height, kind) = match *self {
            Self::Disc(Disc { at, radius, height }) => (vec![Obstacle::disc(at, radius)], height, ObstacleKind::Solid),
            Self::Block(Block { at, size, angle, height }) => {
                (vec![Obstacle::block(at, size, angle.to_radians())], height, ObstacleKind::Solid)
            }
            Self::Cone(ConeFile { at }) => (vec![Obstacle::disc(at, CONE_RADIUS)], CONE_HEIGHT, ObstacleKind::Cone),
            Self::Hurdle(Hurdle { at, width, angle, height }) => {
                let bar = Obstacle::block(at, Vec2::new(HURDLE_THICKNESS, width), angle.to_radians());
                (vec![bar], height, ObstacleKind::Hurdle)
            }
            Self::Wall(Wall { ref points, thickness, height }) => {
                (Obstacle::polyline(points, thickness), height, ObstacleKind::Solid)
            }
            Self::Polygon(Polygon { ref points, height }) => {
                (Obstacle::polygon(points).unwrap_or_default(), height, ObstacleKind::Solid)
            }
        };
        pieces.into_iter().map(|piece| piece.with_height(height).with_kind(kind)).collect()
    }

    /// Its centre, or all its points.
    pub fn places(&self) -> &[Vec2] {
        match self {
            Self::Disc(Disc { at, .. })
            | Self::Block(Block { at, .. })
            | Self::Cone(ConeFile { at })
            | Self::Hurdle(Hurdle { at, .. }) => std::slice::from_ref(at),
            Self::Wall(Wall { points, .. }) | Self::Polygon(Polygon { points, .. }) => points,
        }
    }

    /// What is wrong with its points, if anything.
    pub(super) fn fault(&self) -> Option<&'static str> {
        match self {
            _ if self.places().len() > MOST_POINTS => Some("this is over the limit of 500 points; split the shape"),
            Self::Wall(wall) if wall.points.len() < 2 => Some("a wall needs at least two points"),
            Self::Polygon(polygon) if Obstacle::polygon(&polygon.points).is_none() => {
                Some("a polygon needs three or more points round some ground, and its sides must not cross")
            }
            _ => None,
        }
    }
}

impl AreaFile {
    pub fn pieces(&self) -> Vec<Area> {
        self.shape.pieces().into_iter().map(|piece| Area::new(piece, self.cost)).collect()
    }
}
