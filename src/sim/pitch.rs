//! The size of the ground, and where its markings and goals lie.

use bevy::prelude::*;
use touchline_steering::agent::Team;
use touchline_steering::geometry::{Obstacle, ObstacleKind};
use touchline_steering::settings;
use touchline_steering::units::{Fraction, Metres};

pub(crate) const POST_RADIUS: Metres = 0.06;

settings! {
    /// The size of the ground, measured to the outer edge of the lines.
    #[derive(Resource, Copy)]
    pub struct Pitch {
        /// Byline to byline.
        length: Metres = 105.0,
        /// Touchline to touchline.
        width: Metres = 68.0,
        /// With no goals it is a plain marked area.
        goals: bool = true,
        /// Between the posts.
        goal_width: Metres = 7.32,
        /// Under the bar.
        goal_height: Metres = 2.44,
    }
}

impl Pitch {
    /// From the centre spot to the corner at +x, +y.
    pub fn half(&self) -> Vec2 {
        Vec2::new(self.length, self.width) / 2.0
    }

    /// The middle of the goal line that `team` attacks.
    pub fn goal_for(&self, team: Team) -> Vec2 {
        Vec2::X * team.attack() * self.length / 2.0
    }

    /// How the markings and restart distances compare with regulation: smaller on a small pitch.
    pub(crate) fn scale(&self) -> Fraction {
        (self.length / 90.0).min(self.width / 60.0).min(1.0)
    }

    /// The depth and half-width of the penalty area.
    pub(crate) fn penalty_area(&self) -> Vec2 {
        Vec2::new(16.5, 20.16) * self.scale()
    }

    /// The same of the goal area.
    pub(crate) fn goal_area(&self) -> Vec2 {
        (Vec2::splat(5.5 * self.scale()) + Vec2::Y * self.goal_width / 2.0).min(self.penalty_area())
    }

    pub(crate) fn centre_circle(&self) -> Metres {
        9.15 * self.scale()
    }

    pub(crate) fn corner_arc(&self) -> Metres {
        self.scale().max(0.6)
    }

    /// The mark from which `team` takes a penalty.
    pub(crate) fn penalty_mark(&self, team: Team) -> Vec2 {
        self.goal_for(team) - Vec2::X * team.attack() * 11.0 * self.scale()
    }

    pub(crate) fn own_goal(&self, team: Team) -> Vec2 {
        self.goal_for(team.opponent())
    }

    pub(crate) fn contains(&self, point: Vec2) -> bool {
        point.abs().cmple(self.half()).all()
    }

    /// `point`, moved if need be to at least `margin` inside the lines.
    pub(crate) fn within(&self, point: Vec2, margin: Metres) -> Vec2 {
        let half = (self.half() - margin).max(Vec2::ZERO);
        point.clamp(-half, half)
    }

    /// Whether `point` is at least `margin` inside the penalty area that `team` defends, or behind it.
    pub(crate) fn in_area_of(&self, team: Team, point: Vec2, margin: Metres) -> bool {
        let (depth, area) = (point.x * team.attack() + self.half().x, self.penalty_area() - margin);
        depth < area.x && point.y.abs() < area.y
    }

    /// `point`, moved if need be to at least `margin` inside that area.
    pub(crate) fn within_area_of(&self, team: Team, point: Vec2, margin: Metres) -> Vec2 {
        let area = (self.penalty_area() - margin).max(Vec2::ZERO);
        let depth = (point.x * team.attack() + self.half().x).clamp(0.0, area.x);
        Vec2::new((depth - self.half().x) * team.attack(), point.y.clamp(-area.y, area.y))
    }

    /// Where the line from a point on the pitch to `to` leaves it, if it does.
    pub(crate) fn exit(&self, from: Vec2, to: Vec2) -> Option<Vec2> {
        let shares = (self.half() * (to - from).signum() - from) / (to - from);
        (!self.contains(to)).then(|| from.lerp(to, shares.x.min(shares.y).clamp(0.0, 1.0)))
    }

    /// The posts and netting of both goals, which players must go round.
    pub(crate) fn goal_frames(&self) -> Vec<Obstacle> {
        let (line, depth, side) = (self.half().x, self.net_depth(), self.goal_width / 2.0 + POST_RADIUS);
        let panel = |centre: Vec2, size: Vec2| {
            Obstacle::block(centre, size + 2.0 * POST_RADIUS, 0.0)
                .with_height(self.goal_height)
                .with_kind(ObstacleKind::GoalFrame)
        };
        let goal = |end: f32| {
            let [left, right] =
                [side, -side].map(|y| panel(Vec2::new((line - POST_RADIUS + depth / 2.0) * end, y), Vec2::X * depth));
            [left, right, panel(Vec2::X * (line + depth) * end, Vec2::Y * 2.0 * side)]
        };
        if self.goals { [goal(1.0), goal(-1.0)].concat() } else { Vec::new() }
    }

    pub(crate) fn net_depth(&self) -> Metres {
        self.goal_height * 0.85
    }
}
