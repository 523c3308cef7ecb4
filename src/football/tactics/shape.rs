//! Where a formation stands: one block that moves with the ball.

use bevy::math::Vec2;
use touchline_steering::agent::Team;
use touchline_steering::formation::assign;
use touchline_steering::units::{Fraction, Metres};

use super::snapshot::Snapshot;
use crate::football::constants::Stance;
use crate::football::intention::Post;
use crate::football::players::{Footballer, Player, Who};
use crate::football::setup::{Instructions, Role, Slot, lean};
use crate::sim::Pitch;

/// What the coach's instructions are worth at their extremes: of the half-length, and of the block's width.
const LINE_RANGE: Fraction = 0.17;
const WIDTH_RANGE: Fraction = 0.28;
/// A small game is played end to end, with both teams this much farther up.
const SMALL_GAME_PUSH: Fraction = 0.18;
/// Of the half-length: how deep a back line will go, and how far up a front line.
const DEEPEST: Fraction = 0.89;
const FARTHEST: Fraction = 0.86;

/// Where a player is to be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placing {
    pub who: Who,
    pub place: Vec2,
    pub post: Post,
    /// Whether he keeps to it whatever the opponents do.
    pub fixed: bool,
}

/// A team's block, in metres along and across the way that it attacks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub back: Metres,
    pub front: Metres,
    middle: Metres,
    half_width: Metres,
}

impl Block {
    /// With the ball at `ball`, measured the same way.
    pub fn new(stance: &Stance, instructions: &Instructions, ball: Vec2, game: &Snapshot) -> Self {
        let half = game.pitch().half();
        let push = stance.push + LINE_RANGE * lean(instructions.line_height) + SMALL_GAME_PUSH * game.smallness();
        let centre = ball.x * stance.follow_share + push * half.x;
        let depth = stance.depth_share * half.x;
        let back = (centre - depth).max(-DEEPEST * half.x);
        Self {
            back,
            front: (centre + depth).min(FARTHEST * half.x).max(back),
            middle: ball.y * stance.slide_share,
            half_width: stance.width_share * half.y * (1.0 + WIDTH_RANGE * lean(instructions.width)),
        }
    }

    /// Where this player's slot is on the pitch.
    pub fn place(&self, player: &Player, game: &Snapshot) -> Vec2 {
        let slot = player.kind.slot;
        let along = self.back + (self.front - self.back) * (slot.x + 1.0) / 2.0;
        let own = Vec2::new(along, self.middle + slot.y * self.half_width);
        game.pitch().within(own * player.team.attack(), 2.0 * game.pitch().scale())
    }
}

/// Where a slot of the formation stands for a kick-off: in its own half, and outside the circle.
pub(crate) fn kick_off_place(slot: Vec2, keeper: bool, team: Team, pitch: &Pitch) -> Vec2 {
    if keeper {
        return Vec2::new(-0.92, 0.0) * pitch.half() * team.attack();
    }
    let mut own = Vec2::new(slot.x * 0.23 - 0.27, slot.y * 0.66) * pitch.half();
    let circle = pitch.centre_circle() + 1.0;
    let on_circle = -(circle * circle - own.y * own.y).max(0.0).sqrt();
    // Those behind the front line leave it room.
    own.x = own.x.min(on_circle + (own.x + 0.04 * pitch.half().x) * 0.55).min(-1.0);
    own * team.attack()
}

/// The slot of a new formation that each of `team` takes, so that they change places as little as they can.
/// A team that is short of players does without its most forward slots.
pub(crate) fn share_out_slots(team: &[Footballer], slots: &[Slot]) -> Vec<Option<Slot>> {
    let mut open: Vec<Slot> = slots.iter().copied().filter(|slot| slot.role != Role::Keeper).collect();
    let outfield: Vec<usize> =
        (0..team.len()).filter(|&index| team[index].role.is_some_and(|role| role != Role::Keeper)).collect();
    open.sort_by(|a, b| a.at.x.total_cmp(&b.at.x));
    open.truncate(outfield.len());
    let cost = |player: usize, slot: usize| open[slot].at.distance_squared(team[outfield[player]].slot);
    let mut taken: Vec<Option<Slot>> = vec![None; team.len()];
    for (&index, slot) in outfield.iter().zip(assign(outfield.len(), open.len(), cost)) {
        taken[index] = slot.map(|slot| open[slot]);
    }
    taken
}

/// `spot`, brought back if need be to `room` short of an offside line.
pub(super) fn onside(spot: Vec2, team: Team, line: Metres, room: Metres) -> Vec2 {
    spot.with_x((spot.x * team.attack()).min(line - room) * team.attack())
}
