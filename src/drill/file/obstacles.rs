//! What stands on the pitch, and the ground that routes would rather avoid, as they are written.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};
use touchline_steering::geometry::{Area, Obstacle, ObstacleKind};
use touchline_steering::settings;
use touchline_steering::units::{Degrees, Metres};

const CONE_RADIUS: Metres = 0.15;
const CONE_HEIGHT: Metres = 0.3;
const HURDLE_THICKNESS: Metres = 0.1;
const MANNEQUIN_RADIUS: Metres = 0.28;
const MANNEQUIN_HEIGHT: Metres = 1.8;
const NETTING: Metres = 0.1;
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

    #[derive(Copy)]
    pub(crate) struct Mannequin {
        at: Vec2,
    }

    /// `at` is the middle of its mouth, and a ball goes in along its `angle`.
    #[derive(Copy)]
    pub(crate) struct SmallGoal {
        at: Vec2,
        width: Metres = 3.0,
        angle: Degrees = 0.0,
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
    Mannequin(Mannequin),
    SmallGoal(SmallGoal),
}

impl SmallGoal {
    const DEPTH: Metres = 1.0;
    const HEIGHT: Metres = 1.0;

    /// One post, the two back corners, and the other post.
    pub fn corners(&self) -> [Vec2; 4] {
        let inward = Vec2::from_angle(self.angle.to_radians());
        let (side, back) = (inward.perp() * self.width / 2.0, inward * Self::DEPTH);
        [side, side + back, back - side, -side].map(|corner| self.at + corner)
    }

    #[cfg(feature = "window")]
    pub fn middle(&self) -> Vec2 {
        self.corners().into_iter().sum::<Vec2>() / 4.0
    }

    pub fn holds(&self, point: Vec2) -> bool {
        let own = Vec2::from_angle(-self.angle.to_radians()).rotate(point - self.at);
        (0.0..=Self::DEPTH).contains(&own.x) && own.y.abs() <= self.width / 2.0
    }

    /// Whether a ball that went from `from` to `to`, at this height, went in.
    pub fn lets_in(&self, from: Vec2, to: Vec2, height: Metres) -> bool {
        let turn = Vec2::from_angle(-self.angle.to_radians());
        let (from, to) = (turn.rotate(from - self.at), turn.rotate(to - self.at));
        from.x < 0.0 && to.x >= 0.0 && to.y.abs() < self.width / 2.0 && height < Self::HEIGHT
    }
}

impl Default for ObstacleFile {
    fn default() -> Self {
        Self::Cone(ConeFile::default())
    }
}

impl ObstacleFile {
    /// Its convex pieces. Only a wall, a polygon or a small goal has more than one.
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
            Self::Mannequin(Mannequin { at }) => {
                (vec![Obstacle::disc(at, MANNEQUIN_RADIUS)], MANNEQUIN_HEIGHT, ObstacleKind::Solid)
            }
            Self::SmallGoal(goal) => {
                (Obstacle::polyline(&goal.corners(), NETTING), SmallGoal::HEIGHT, ObstacleKind::Solid)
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
            | Self::Mannequin(Mannequin { at })
            | Self::SmallGoal(SmallGoal { at, .. })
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
