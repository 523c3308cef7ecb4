//! Carrying a shape along a route: it waits for stragglers, closes into a file through a gap, and opens again.

use bevy::math::{Rect, Vec2};
use bevy::reflect::Reflect;

use super::shape::{Formation, share_out};
use super::way::Way;
use crate::agent::Agent;
use crate::geometry::{Obstacles, wrap_angle};
use crate::units::{Fraction, Metres, MetresPerSecond, Radians, Seconds};

/// Of the slowest member's top speed: what the group goes at, and what is left for changing shape or wheeling.
const PACE: Fraction = 0.7;
const SPARE_PACE: Fraction = 0.35;
/// Of its pace, what it keeps while it closes up, and however far behind anyone is.
const CLOSING_PACE: Fraction = 0.5;
const LEAST_PACE: Fraction = 0.15;
const TIME_BETWEEN_CHECKS: Seconds = 0.5;
/// How much of its shape it tries in turn, where it comes to rest.
const FINAL_OPENINGS: [Fraction; 5] = [1.0, 0.75, 0.5, 0.25, 0.1];
/// Between members in file, in radii.
const FILE_GAP: f32 = 5.5;

/// One member's place, relative to the group's middle.
#[derive(Clone, Copy, Debug)]
struct Slot {
    open: Vec2,
    /// How far ahead he is along the way, in file.
    in_file: Metres,
    behind_first: Metres,
}

/// A group on its way to a place. It says where each member should make for, and leaves the steering to him.
///
/// Its route and slots are not reflected. One that is loaded from a scene sets out again from where its members stand.
#[derive(Clone, Debug, Reflect)]
pub struct March {
    formation: Formation,
    to: Vec2,
    facing: Option<Radians>,
    #[reflect(ignore)]
    way: Option<Way>,
    /// Since the way was last checked against obstacles that have changed.
    unchecked_for: Seconds,
    progress: Metres,
    speed: MetresPerSecond,
    heading: Radians,
    openness: Fraction,
    is_forming_up: bool,
    /// In the order of the members, as are their places.
    #[reflect(ignore)]
    slots: Vec<Slot>,
    places: Vec<Vec2>,
}

impl March {
    /// To stand round `to`. With no `facing`, the group ends facing the way that it came.
    pub fn new(formation: Formation, to: Vec2, facing: Option<Radians>) -> Self {
        Self {
            formation,
            to,
            facing,
            way: None,
            unchecked_for: 0.0,
            progress: 0.0,
            speed: 0.0,
            heading: 0.0,
            openness: 1.0,
            is_forming_up: false,
            slots: Vec::new(),
            places: Vec::new(),
        }
    }

    /// Where each member was last sent.
    pub fn places(&self) -> &[Vec2] {
        &self.places
    }

    /// The route of the group's middle.
    pub fn route(&self) -> &[Vec2] {
        self.way.as_ref().map_or(&[], |way| way.track.points())
    }

    /// Where that has got to.
    pub fn anchor(&self) -> Vec2 {
        let progress = if self.is_forming_up { f32::MAX } else { self.progress };
        self.way.as_ref().map_or(self.to, |way| way.point_at(progress))
    }

    /// Which way the shape faces now.
    pub fn heading(&self) -> Radians {
        self.heading
    }

    /// From 0 in single file to 1 in its whole shape.
    pub fn openness(&self) -> Fraction {
        self.openness
    }

    /// Whether the places are the final ones.
    pub fn is_forming_up(&self) -> bool {
        self.is_forming_up
    }

    /// Has the slots shared out again. A change in the number of members does so by itself.
    pub fn regroup(&mut self) {
        self.slots.clear();
    }

    /// Moves on by `dt`, and returns where each of `members` should now make for.
    pub fn advance(&mut self, members: &[Agent], obstacles: &Obstacles, dt: Seconds) -> &[Vec2] {
        if members.is_empty() {
            self.places.clear();
            return &self.places;
        }
        self.unchecked_for += dt;
        let way = match self.way.take() {
            Some(way) if way.ground == obstacles.identity() || self.unchecked_for < TIME_BETWEEN_CHECKS => way,
            Some(way) => self.reconsider(way, members, obstacles),
            None => self.set_out(members, obstacles),
        };
        if self.slots.len() != members.len() {
            self.fill_slots(members, &way);
        }
        if !self.is_forming_up {
            self.step(members, &way, obstacles, dt);
        }
        self.way = Some(way);
        &self.places
    }

    fn set_out(&mut self, members: &[Agent], obstacles: &Obstacles) -> Way {
        let middle = members.iter().map(|member| member.position).sum::<Vec2>() / members.len() as f32;
        // Their middle may be inside a wall that they stand round.
        let from = if obstacles.is_clear(middle, middle, widest(members)) { middle } else { members[0].position };
        let way = self.plan(from, members, obstacles);
        self.heading = way.direction_at(0.0).to_angle();
        (self.progress, self.is_forming_up) = (0.0, false);
        way
    }

    /// Keeps to `way` among obstacles that have changed, unless it is now blocked, or stopped short and need not.
    fn reconsider(&mut self, mut way: Way, members: &[Agent], obstacles: &Obstacles) -> Way {
        (way.ground, self.unchecked_for) = (obstacles.identity(), 0.0);
        let is_blocked = !self.is_forming_up && !way.is_open_from(self.progress, obstacles);
        let end = way.track.end();
        if !is_blocked && end.distance(self.to) <= widest(members) {
            return way;
        }
        let new = self.plan(if self.is_forming_up { end } else { way.point_at(self.progress) }, members, obstacles);
        if !is_blocked && new.track.end().distance(end) <= widest(members) {
            return way;
        }
        (self.progress, self.is_forming_up) = (0.0, false);
        new
    }

    fn plan(&self, from: Vec2, members: &[Agent], obstacles: &Obstacles) -> Way {
        let extent = bounds(self.formation.slots(members.len()));
        Way::plan(from, self.to, widest(members), extent.max.y.max(-extent.min.y), obstacles)
    }

    /// Takes the last facing, and as much of its shape as there is room for.
    fn form_up(&mut self, members: &[Agent], way: &Way, obstacles: &Obstacles) {
        self.heading = self.facing.unwrap_or(way.direction_at(way.track.length()).to_angle());
        self.is_forming_up = true;
        for openness in FINAL_OPENINGS.into_iter().chain([0.0]) {
            self.openness = openness;
            if way.ends_among(self.slots.iter().map(|&slot| self.place_of(slot, way)), obstacles) {
                break;
            }
        }
        self.fill_slots(members, way);
    }

    fn fill_slots(&mut self, members: &[Agent], way: &Way) {
        let mut open = self.formation.slots(members.len());
        // In file the foremost lead, and of those abreast the ones nearest the middle.
        let rank = |slot: &Vec2| (slot.x / self.formation.spacing * 100.0).round();
        open.sort_by(|a, b| rank(b).total_cmp(&rank(a)).then(a.y.abs().total_cmp(&b.y.abs())));
        let (gap, middle) = (FILE_GAP * widest(members), (members.len() - 1) as f32 / 2.0);
        let slots: Vec<Slot> = open
            .into_iter()
            .zip(0..)
            .map(|(open, turn)| Slot { open, in_file: (middle - turn as f32) * gap, behind_first: turn as f32 * gap })
            .collect();
        let places: Vec<Vec2> = slots.iter().map(|&slot| self.place_of(slot, way)).collect();
        let positions: Vec<Vec2> = members.iter().map(|member| member.position).collect();
        let taken = share_out(&positions, &places);
        self.slots = taken.iter().map(|&index| slots[index]).collect();
        self.places = taken.iter().map(|&index| places[index]).collect();
    }

    fn place_of(&self, slot: Slot, way: &Way) -> Vec2 {
        let offset = Vec2::from_angle(self.heading).rotate(slot.open);
        if self.is_forming_up {
            // In file they end with the first on the spot, since there may be no way on.
            let in_file = way.point_at(way.track.length() - slot.behind_first);
            return in_file.lerp(way.track.end() + offset, self.openness);
        }
        way.point_at(self.progress + slot.in_file).lerp(way.point_at(self.progress) + offset, self.openness)
    }

    fn step(&mut self, members: &[Agent], way: &Way, obstacles: &Obstacles, dt: Seconds) {
        let top_speed = members.iter().map(|member| member.max_speed).fold(f32::INFINITY, f32::min);
        let acceleration = members.iter().map(Agent::max_acceleration).fold(f32::INFINITY, f32::min);
        let shape = bounds(self.slots.iter().map(|slot| slot.open));
        let half_file = self.slots.iter().map(|slot| slot.in_file).fold(0.0, f32::max);
        let size = shape.max.max(-shape.min).max_element().max(half_file).max(widest(members));

        // Each trails his place by about the distance that he needs to stop in.
        let trail = self.speed * self.speed / (2.0 * acceleration);
        let rear = half_file + (-shape.min.x - half_file) * self.openness + trail;
        let stretch = [self.progress - rear, self.progress + shape.max.x.max(half_file) + size];
        let room = way.room_for(shape.max.y, -shape.min.y, stretch, obstacles);
        let left = way.track.length() - self.progress;
        if left <= 0.0 || (left <= size && room >= 1.0) {
            return self.form_up(members, way, obstacles);
        }

        let change = SPARE_PACE * top_speed * dt / size;
        self.openness += (room - self.openness).clamp(-change, change);
        self.heading += wrap_angle(way.direction_at(self.progress).to_angle() - self.heading).clamp(-change, change);
        let pace = self.patience(members).min(if self.openness > room { CLOSING_PACE } else { 1.0 });
        let gain = acceleration * dt / 2.0;
        self.speed += (PACE * top_speed * pace - self.speed).clamp(-gain, gain);
        self.progress += self.speed * dt;
        self.places = self.slots.iter().map(|&slot| self.place_of(slot, way)).collect();
    }

    /// The share of its pace that lets whoever is farthest from his place catch up with the nearest.
    fn patience(&self, members: &[Agent]) -> Fraction {
        let lags = members.iter().zip(&self.places).map(|(member, place)| member.position.distance(*place));
        let spread = lags.clone().fold(0.0, f32::max) - lags.fold(f32::INFINITY, f32::min);
        (1.25 - spread / (2.0 * self.formation.spacing.max(FILE_GAP * widest(members)))).clamp(LEAST_PACE, 1.0)
    }
}

fn widest(members: &[Agent]) -> Metres {
    members.iter().map(|member| member.radius).fold(1e-3, f32::max)
}

fn bounds(slots: impl IntoIterator<Item = Vec2>) -> Rect {
    slots.into_iter().fold(Rect::default(), |bounds, slot| bounds.union_point(slot))
}
