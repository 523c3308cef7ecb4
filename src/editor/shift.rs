//! Moving and mirroring the things of a drill.

use bevy::math::Vec2;
use touchline_steering::agent::Target;
use touchline_steering::formation::Shape;
use touchline_steering::units::Degrees;

use super::items::Item;
use crate::drill::Order;
use crate::drill::file::{
    BallFile, Block, ConeFile, Disc, DrillFile, Hurdle, Mannequin, Note, ObstacleFile, PlayerFile, Polygon, Scenery,
    SmallGoal, SpareBall, Task, Wall,
};

/// A reflection in the pitch's own axes, and then a move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shift {
    flip: Vec2,
    by: Vec2,
}

impl Shift {
    pub const OTHER_WING: Self = Self { flip: Vec2::new(1.0, -1.0), by: Vec2::ZERO };
    pub const OTHER_END: Self = Self { flip: Vec2::new(-1.0, 1.0), by: Vec2::ZERO };

    pub fn by(by: Vec2) -> Self {
        Self { flip: Vec2::ONE, by }
    }

    fn is_mirror(self) -> bool {
        self.flip != Vec2::ONE
    }

    /// To the millimetre. Adding zero takes the sign off a negative zero.
    fn point(self, point: &mut Vec2) {
        *point = ((*point * self.flip + self.by) * 1000.0).round() / 1000.0 + Vec2::ZERO;
    }

    fn angle(self, angle: &mut Degrees) {
        let across = if self.flip.x < 0.0 { 180.0 - *angle } else { *angle };
        *angle = across * self.flip.y + 0.0;
    }

    /// A ball goes with the player who has it.
    pub(super) fn items(self, file: &mut DrillFile, items: &[Item], holder: Option<usize>) {
        let carried = holder.filter(|&holder| items.contains(&Item::Player(holder)) && !items.contains(&Item::Ball));
        for &item in items.iter().chain(carried.map(|_| &Item::Ball)) {
            match item {
                Item::Player(index) => self.player(&mut file.players[index]),
                Item::Ball => file.ball.iter_mut().for_each(|ball| self.ball(ball)),
                Item::Obstacle(index) => self.obstacle(&mut file.obstacles[index]),
                Item::Scenery(index) => self.scenery(&mut file.scenery[index]),
                Item::Task(index) => {
                    file.objective.iter_mut().for_each(|objective| self.task(&mut objective.tasks[index]))
                }
                Item::Cue(index) => self.order(&mut file.orders[index].order),
            }
        }
    }

    /// Where he is sent stays put when he is moved, as the end of a drawn run does.
    pub(super) fn player(self, player: &mut PlayerFile) {
        player.or_at.iter_mut().chain([&mut player.at]).for_each(|start| self.point(start));
        if self.is_mirror() {
            player.goal.iter_mut().chain(&mut player.waypoints).for_each(|point| self.point(point));
            player.heading.iter_mut().for_each(|heading| self.angle(heading));
            player.slot.iter_mut().for_each(|slot| slot.y *= self.flip.y);
            player.velocity = player.velocity * self.flip + Vec2::ZERO;
        }
    }

    pub(super) fn ball(self, ball: &mut BallFile) {
        self.point(&mut ball.at);
        (ball.velocity, ball.curl) =
            (ball.velocity * self.flip + Vec2::ZERO, ball.curl * self.flip.element_product() + 0.0);
    }

    pub(super) fn obstacle(self, obstacle: &mut ObstacleFile) {
        match obstacle {
            ObstacleFile::Disc(Disc { at, .. })
            | ObstacleFile::Cone(ConeFile { at })
            | ObstacleFile::Mannequin(Mannequin { at }) => self.point(at),
            ObstacleFile::Block(Block { at, angle, .. })
            | ObstacleFile::Hurdle(Hurdle { at, angle, .. })
            | ObstacleFile::SmallGoal(SmallGoal { at, angle, .. }) => {
                self.point(at);
                self.angle(angle);
            }
            ObstacleFile::Wall(Wall { points, .. }) | ObstacleFile::Polygon(Polygon { points, .. }) => {
                points.iter_mut().for_each(|point| self.point(point));
            }
        }
    }

    pub(super) fn scenery(self, thing: &mut Scenery) {
        let (Scenery::Note(Note { at, .. }) | Scenery::Ball(SpareBall { at })) = thing;
        self.point(at);
    }

    pub(super) fn task(self, task: &mut Task) {
        match task {
            Task::Reach(zone) | Task::Stop(zone) => self.point(&mut zone.at),
            Task::Gate(gate) => [&mut gate.from, &mut gate.to].into_iter().for_each(|post| self.point(post)),
            _ => {}
        }
    }

    pub(super) fn order(self, order: &mut Order) {
        let hand = self.flip.element_product();
        match order {
            Order::Move(run) => self.point(&mut run.to),
            Order::Form(form) => {
                self.point(&mut form.to);
                form.heading.iter_mut().for_each(|heading| self.angle(heading));
                if let Shape::Custom(slots) = &mut form.shape {
                    slots.iter_mut().for_each(|slot| slot.y = slot.y * hand + 0.0);
                }
            }
            Order::Pass(pass) => {
                pass.curl = pass.curl * hand + 0.0;
                if let Target::Point(x, y) = pass.to {
                    let mut spot = Vec2::new(x, y);
                    self.point(&mut spot);
                    pass.to = Target::Point(spot.x, spot.y);
                }
            }
            Order::Shoot(shot) => {
                (shot.aim, shot.curl) = (shot.aim.map(|y| y * self.flip.y + 0.0), shot.curl * hand + 0.0)
            }
            _ => {}
        }
    }
}
