//! Shifting the places in what players do: their orders, behaviours and decisions.

use touchline_steering::behaviors::{Behavior, StepValues};
use touchline_steering::decide::Decision;
use touchline_steering::formation::Shape;
use touchline_steering::settings::{Dial, Tunable};

use super::plane::Shift;
use crate::drill::file::{Cue, Look, OwnOrder, Playbook, Trigger};
use crate::drill::{Form, Order};

impl Shift {
    pub(in crate::editor) fn order(self, order: &mut Order) {
        match order {
            Order::Move(run) => self.point(&mut run.to),
            Order::Form(form) => self.form(form),
            Order::Pass(pass) => {
                self.leftward(&mut pass.curl);
                self.target(&mut pass.to);
            }
            Order::Shoot(shot) => {
                self.leftward(&mut shot.curl);
                shot.aim = shot.aim.map(|y| y * self.flip.y + 0.0);
            }
            Order::Drive(drive) => self.direction(&mut drive.toward),
            Order::Cursor(x, y) => self.coordinates(x, y),
            Order::Behave(behave) => self.behavior(&mut behave.behavior),
            Order::Decide(decide) => self.playbook(&mut decide.decides),
            _ => {}
        }
    }

    /// The places that it looks at stay put when its order is dragged.
    pub(super) fn cue(self, cue: &mut Cue) {
        self.order(&mut cue.order);
        let awaited = if let Trigger::Sees(look) = &mut cue.when { Some(look) } else { None };
        for look in cue.provided.iter_mut().chain(awaited).filter(|_| self.is_mirror()) {
            if let Look::Near(gap) | Look::Far(gap) = look {
                self.target(&mut gap.to);
            }
        }
    }

    pub(super) fn form(self, form: &mut Form) {
        self.point(&mut form.to);
        form.heading.iter_mut().for_each(|heading| self.angle(heading));
        if let Shape::Custom(slots) = &mut form.shape {
            slots.iter_mut().for_each(|slot| self.leftward(&mut slot.y));
        }
    }

    pub(super) fn playbook(self, playbook: &mut Playbook) {
        playbook
            .each_condition_mut(&mut |asked| asked.targets_mut().into_iter().for_each(|target| self.target(target)));
        playbook.each_mut(&mut |decision| match decision {
            Decision::Do(behavior) => self.behavior(behavior),
            Decision::Order(OwnOrder(order)) => self.order(order),
            _ => {}
        });
    }

    pub(super) fn behavior(self, behavior: &mut Behavior) {
        behavior.visit("", &mut |dial| match dial {
            Dial::Point("size", _) => {}
            Dial::Point("offset", offset) => self.leftward(&mut offset.y),
            Dial::Point(_, point) => self.point(point),
            Dial::Number("heading" | "angles", angle) => self.angle(angle),
            _ => {}
        });
        behavior.each_mut(&mut |part| match part {
            Behavior::FlowField(field) => self.cells(&mut field.angles),
            Behavior::FollowValues(grid) => {
                let mut rows: Vec<Vec<StepValues>> = grid.values.clone().into();
                self.cells(&mut rows);
                rows.iter_mut().flatten().for_each(|steps| self.steps(steps));
                grid.values = rows.try_into().unwrap_or_default();
            }
            _ => {}
        });
    }

    /// A short row of a flow field carries on with its last cell, so it is filled out before it is turned round.
    fn cells<T: Clone>(self, rows: &mut [Vec<T>]) {
        if self.is_mirror() {
            let width = rows.first().map_or(0, Vec::len);
            for row in rows.iter_mut() {
                row.last().cloned().into_iter().for_each(|last| row.resize(width, last));
            }
        }
        if self.flip.y < 0.0 {
            rows.reverse();
        }
        if self.flip.x < 0.0 {
            rows.iter_mut().for_each(|row| row.reverse());
        }
    }

    fn steps(self, steps: &mut StepValues) {
        const BETWEEN_STEPS: f32 = 45.0;
        let before = *steps;
        for (step, value) in before.into_iter().enumerate() {
            let mut angle = step as f32 * BETWEEN_STEPS;
            self.angle(&mut angle);
            steps[(angle.rem_euclid(360.0) / BETWEEN_STEPS) as usize] = value;
        }
    }
}
