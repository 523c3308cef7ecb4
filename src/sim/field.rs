//! The pitch, its four line sensors, and the reports of bodies leaving it.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{Collider, Sensor};

use super::*;
use crate::geometry::{Obstacle, ObstacleKind};
use crate::settings::settings;
use crate::steering::Team;
use crate::units::{Fraction, Metres};

pub(crate) const POST_RADIUS: Metres = 0.06;
/// A sensor's thickness. It begins at the outer edge of its line.
const SENSOR_DEPTH: Metres = 2.0;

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
        let panel = |centre: Vec2, size: Vec2| Obstacle {
            height: self.goal_height,
            kind: ObstacleKind::GoalFrame,
            ..Obstacle::block(centre, size + 2.0 * POST_RADIUS, 0.0)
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

/// Goals scored by team A and by team B.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score(pub [u32; 2]);

/// The parent of the grass, the lines, the four sensors and the goal mouths.
#[derive(Component, Debug)]
#[require(Transform)]
#[non_exhaustive]
pub struct SoccerField;

/// A kind of boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// A long side.
    Touchline,
    /// An end.
    Byline,
}

/// A sensor collider that lies along the outside of a boundary line.
#[derive(Component, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LineSensor {
    /// Which kind of line.
    pub line: Line,
    /// The unit direction out of the pitch.
    pub outward: Vec2,
}

/// The thing with a net.
#[derive(Component, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GoalMouth {
    /// Who scores in it.
    pub attacked_by: Team,
    /// Between the posts.
    pub width: Metres,
    /// Under the bar.
    pub height: Metres,
}

/// Gives the field new sensors and goal mouths. The field itself, and the grass on it, outlive any one scene.
pub(crate) fn mark_out_field(world: &mut World, pitch: &Pitch) {
    let old = world.query_filtered::<Entity, Or<(With<LineSensor>, With<GoalMouth>)>>().iter(world).collect();
    despawn_all(world, old);
    let field = world.query_filtered::<Entity, With<SoccerField>>().iter(world).next();
    let field = field.unwrap_or_else(|| world.spawn((Name::new("soccer field"), SoccerField)).id());
    let at = |point: Vec2| {
        (
            ChildOf(field),
            Transform::from_translation(point.extend(0.0)),
            GlobalTransform::from_translation(point.extend(0.0)),
        )
    };
    for (name, line, outward) in [
        ("top touchline", Line::Touchline, Vec2::Y),
        ("bottom touchline", Line::Touchline, Vec2::NEG_Y),
        ("right byline", Line::Byline, Vec2::X),
        ("left byline", Line::Byline, Vec2::NEG_X),
    ] {
        let half = outward.abs() * SENSOR_DEPTH / 2.0 + outward.perp().abs() * (pitch.half() + SENSOR_DEPTH);
        let centre = outward * (pitch.half() + SENSOR_DEPTH / 2.0);
        world.spawn((
            Name::new(name),
            LineSensor { line, outward },
            Collider::cuboid(half.x, half.y),
            Sensor,
            at(centre),
        ));
    }
    for attacked_by in [Team::A, Team::B].into_iter().filter(|_| pitch.goals) {
        let mouth = GoalMouth { attacked_by, width: pitch.goal_width, height: pitch.goal_height };
        world.spawn((Name::new("goal mouth"), mouth, at(pitch.goal_for(attacked_by))));
    }
}

/// Sweeps each body's travel against the sensors' inner faces. Rapier's own reports come a step late, and for
/// the first touch, where the law asks for the whole body.
pub(super) fn report_crossings(
    roster: Res<Roster>,
    sensors: Query<(&LineSensor, &Transform, &Collider)>,
    mouths: Query<&GoalMouth>,
    mut score: ResMut<Score>,
    mut events: ResMut<TickEvents>,
) {
    let faces: Vec<(LineSensor, Metres)> = sensors
        .iter()
        .filter_map(|(&sensor, transform, collider)| {
            let depth = collider.as_cuboid()?.half_extents().dot(sensor.outward.abs());
            Some((sensor, transform.translation.truncate().dot(sensor.outward) - depth))
        })
        .collect();
    let crossing = |from: Vec2, to: Vec2, radius: Metres| {
        let beyond = |point: Vec2, (sensor, face): &(LineSensor, Metres)| point.dot(sensor.outward) - (face + radius);
        let crossed = faces.iter().filter(|face| beyond(to, face) > 0.0);
        let shares = crossed.map(|face| (beyond(from, face) / (beyond(from, face) - beyond(to, face)), face.0));
        shares.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| faces.iter().all(|face| beyond(from, face) <= 0.0))
    };
    let inner = faces.iter().map(|(_, face)| *face).fold(f32::INFINITY, f32::min);
    let kind =
        |sensor: LineSensor| if sensor.line == Line::Touchline { EventKind::Touchline } else { EventKind::Byline };

    for (member, name) in
        roster.members.iter().zip(&roster.names).filter(|(member, _)| member.agent.position.abs().max_element() > inner)
    {
        if let Some((share, sensor)) = crossing(member.before, member.agent.position, member.agent.radius) {
            events.report(kind(sensor), name, None, member.before.lerp(member.agent.position, share));
        }
    }
    let Some(ball) = roster.ball else { return };
    let Some((share, sensor)) = crossing(ball.before.truncate(), ball.position.truncate(), ball.radius) else { return };
    let at = ball.before.lerp(ball.position, share);
    let entered = |mouth: &&GoalMouth| {
        sensor.outward.x == mouth.attacked_by.attack()
            && at.y.abs() < mouth.width / 2.0
            && at.z + ball.radius < mouth.height
    };
    let mouth = mouths.iter().find(entered);
    if let Some(mouth) = mouth {
        score.0[mouth.attacked_by as usize] += 1;
    }
    events.report(mouth.map_or(kind(sensor), |_| EventKind::Goal), Roster::BALL, None, at.truncate());
}
