//! Shifting what stands on the pitch.

use touchline_steering::agent::Team;

use super::plane::Shift;
use crate::drill::file::{
    BallFile, Block, ConeFile, Disc, DrillFile, Hurdle, Mannequin, Note, ObstacleFile, PlayerFile, Polygon, Scenery,
    SmallGoal, SpareBall, Task, Wall,
};
use crate::drill::{Drill, Form};
use crate::editor::items::Item;

impl Shift {
    /// Every item of `drill`, whose file this is, and all that cannot be picked out as well.
    pub(in crate::editor) fn everything(self, drill: &Drill, file: &mut DrillFile) {
        self.each_item(drill, file, &Vec::from_iter(drill.items()));
        for flock in &mut file.flocks {
            flock.goal.iter_mut().chain([&mut flock.at]).for_each(|point| self.point(point));
            self.behavior(&mut flock.behavior);
        }
        file.areas.iter_mut().for_each(|area| self.obstacle(&mut area.shape));
        file.solution.iter_mut().for_each(|cue| self.cue(cue));
        file.resume.iter_mut().flat_map(|resume| &mut resume.restart).for_each(|restart| self.point(&mut restart.at));
        file.groups.iter_mut().for_each(|group| self.form(group));
    }

    /// A formation is mirrored if all its members are.
    pub(in crate::editor) fn items(self, drill: &Drill, file: &mut DrillFile, items: &[Item]) {
        let players = &drill.0.players;
        let is_shifted = |group: &&mut Form| {
            let is_member = |place: &usize| match group.who.is_empty() {
                true => players[*place].file.team == Team::A,
                false => group.who.contains(&players[*place].name),
            };
            self.is_mirror() && (0..players.len()).filter(is_member).all(|place| items.contains(&Item::Player(place)))
        };
        file.groups.iter_mut().filter(is_shifted).for_each(|group| self.form(group));
        self.each_item(drill, file, items);
    }

    /// A ball goes with the player who has it.
    fn each_item(self, drill: &Drill, file: &mut DrillFile, items: &[Item]) {
        let players = &drill.0.players;
        let holder = drill.first_holder().and_then(|name| players.iter().position(|player| player.name == name));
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
                Item::Cue(index) => self.cue(&mut file.orders[index]),
            }
        }
    }

    /// Where he is sent stays put when he is moved, as the end of a drawn run does.
    pub(in crate::editor) fn player(self, player: &mut PlayerFile) {
        player.or_at.iter_mut().chain([&mut player.at]).for_each(|start| self.point(start));
        if self.is_mirror() {
            player.goal.iter_mut().chain(&mut player.waypoints).for_each(|point| self.point(point));
            player.heading.iter_mut().for_each(|heading| self.angle(heading));
            player.slot.iter_mut().for_each(|slot| slot.y *= self.flip.y);
            self.direction(&mut player.velocity);
            self.behavior(&mut player.behavior);
            player.decides.iter_mut().for_each(|playbook| self.playbook(playbook));
        }
    }

    pub(in crate::editor) fn ball(self, ball: &mut BallFile) {
        self.point(&mut ball.at);
        self.direction(&mut ball.velocity);
        self.leftward(&mut ball.curl);
    }

    pub(in crate::editor) fn obstacle(self, obstacle: &mut ObstacleFile) {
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

    pub(in crate::editor) fn scenery(self, thing: &mut Scenery) {
        let (Scenery::Note(Note { at, .. }) | Scenery::Ball(SpareBall { at })) = thing;
        self.point(at);
    }

    pub(in crate::editor) fn task(self, task: &mut Task) {
        match task {
            Task::Reach(zone) | Task::Stop(zone) => self.point(&mut zone.at),
            Task::Gate(gate) => [&mut gate.from, &mut gate.to].into_iter().for_each(|post| self.point(post)),
            _ => {}
        }
    }
}
