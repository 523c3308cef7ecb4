//! The four line sensors and the goal mouths, and the reports of bodies leaving the pitch.

use bevy::prelude::*;
use bevy_rapier2d::prelude::{Collider, Sensor};
use touchline_steering::agent::Team;
use touchline_steering::plugin::Roster;
use touchline_steering::units::Metres;

use super::ball::{BALL, TrackedBall};
use super::events::{EventKind, TickEvents};
use super::pitch::Pitch;

/// A sensor's thickness. It begins at the outer edge of its line.
const SENSOR_DEPTH: Metres = 2.0;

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
pub(crate) fn mark_out_field(
    In(pitch): In<Pitch>,
    mut commands: Commands,
    sensors: Query<Entity, With<LineSensor>>,
    mouths: Query<Entity, With<GoalMouth>>,
    fields: Query<Entity, With<SoccerField>>,
) {
    sensors.iter().chain(&mouths).for_each(|old| commands.entity(old).despawn());
    let field = fields.iter().next().unwrap_or_else(|| commands.spawn((Name::new("soccer field"), SoccerField)).id());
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
        commands.spawn((
            Name::new(name),
            LineSensor { line, outward },
            Collider::cuboid(half.x, half.y),
            Sensor,
            at(centre),
        ));
    }
    for attacked_by in [Team::A, Team::B].into_iter().filter(|_| pitch.goals) {
        let mouth = GoalMouth { attacked_by, width: pitch.goal_width, height: pitch.goal_height };
        commands.spawn((Name::new("goal mouth"), mouth, at(pitch.goal_for(attacked_by))));
    }
}

/// Sweeps each body's travel against the sensors' inner faces. Rapier's own reports come a step late, and for
/// the first touch, where the law asks for the whole body.
pub(super) fn report_crossings(
    roster: Res<Roster>,
    ball: Res<TrackedBall>,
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

    for (member, name) in roster
        .members()
        .iter()
        .zip(roster.names())
        .filter(|(member, _)| member.agent.position.abs().max_element() > inner)
    {
        if let Some((share, sensor)) = crossing(member.before, member.agent.position, member.agent.radius) {
            events.report(kind(sensor), name, None, member.before.lerp(member.agent.position, share));
        }
    }
    let Some(ball) = ball.0 else { return };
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
    events.report(mouth.map_or(kind(sensor), |_| EventKind::Goal), BALL, None, at.truncate());
}
