//! A restart: where the ball goes, who takes it, and where everyone else may stand (Laws 8 and 13 to 17).

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};
use touchline_steering::agent::Team;
use touchline_steering::geometry::Obstacles;
use touchline_steering::settings;
use touchline_steering::units::{Metres, Seconds};

use super::sight::Sight;
use crate::football::ground::Ground;
use crate::football::players::{Player, Who};
use crate::football::setup::Role;
use crate::sim::EventKind;

/// The grass that a taker needs round the ball.
const KICKING_ROOM: Metres = 1.0;
/// A keeper this near his line is on it.
const ON_THE_LINE: Metres = 0.3;
/// The steps of a search for the nearest free place, and the directions tried at each.
const SEARCH_STEP: Metres = 0.5;
const SEARCH_DIRECTIONS: usize = 16;

settings! {
    /// A restart that has been given and is yet to be taken, as a file writes it.
    #[derive(Copy)]
    pub(crate) struct Pending {
        award: Award,
        team: Team,
        at: Vec2 = Vec2::ZERO,
        /// How long until it is due.
        wait: Seconds = 0.0,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Award {
    #[default]
    KickOff,
    ThrowIn,
    GoalKick,
    Corner,
    DirectFreeKick,
    IndirectFreeKick,
    Penalty,
}

impl Award {
    pub(super) fn event(self) -> EventKind {
        match self {
            Self::KickOff => EventKind::KickOff,
            Self::ThrowIn => EventKind::ThrowIn,
            Self::GoalKick => EventKind::GoalKick,
            Self::Corner => EventKind::Corner,
            Self::DirectFreeKick | Self::IndirectFreeKick => EventKind::FreeKick,
            Self::Penalty => EventKind::Penalty,
        }
    }

    /// Whether a goal may be scored straight from it.
    pub fn is_direct(self) -> bool {
        !matches!(self, Self::ThrowIn | Self::IndirectFreeKick)
    }

    pub fn is_free_kick(self) -> bool {
        matches!(self, Self::DirectFreeKick | Self::IndirectFreeKick)
    }

    pub fn has_offside(self) -> bool {
        !matches!(self, Self::ThrowIn | Self::GoalKick | Self::Corner)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Restart {
    pub award: Award,
    pub team: Team,
    pub spot: Vec2,
    pub taker: Option<Who>,
    pub given_at: Seconds,
    /// When the ball starts on its way to the spot.
    pub fetched_at: Seconds,
    /// When such a restart would usually be taken. The coach may have it taken sooner.
    pub due_at: Seconds,
    /// Whether it may be taken now.
    pub allowed: bool,
}

impl Restart {
    #[cfg(feature = "window")]
    pub fn is_kick_off(&self) -> bool {
        self.award == Award::KickOff
    }

    /// Whether both teams keep to their parts while the ball is on its way, and do not break up as it is kicked.
    pub fn is_set_piece(&self) -> bool {
        self.award == Award::Corner || self.award.is_free_kick()
    }

    /// Whether `player` may stand at `point` with `margin` to spare.
    pub fn permits(&self, ground: &Ground, player: &Player, point: Vec2, margin: Metres) -> bool {
        let (pitch, referee) = (&ground.pitch, &ground.constants.referee);
        let (ours, gap) = (player.team == self.team, point.distance(self.spot) - margin);
        let ten_yards = referee.wall_distance * pitch.scale();
        let in_area = |team: Team| pitch.in_area_of(team, point, -margin);
        let from_own_goal = (point - pitch.own_goal(player.team)).abs();
        let on_goal_line = from_own_goal.x < ON_THE_LINE && from_own_goal.y < pitch.goal_width / 2.0;
        match self.award {
            Award::KickOff => point.x * player.team.attack() < -margin && (ours || gap > ten_yards),
            Award::Penalty if !ours && player.is_keeper() => on_goal_line,
            Award::Penalty => {
                let behind = (self.spot.x - point.x) * self.team.attack() > margin;
                behind && gap > ten_yards && !in_area(self.team.opponent())
            }
            _ if ours => true,
            Award::ThrowIn => gap > referee.throw_distance,
            Award::GoalKick => !in_area(self.team),
            Award::Corner => gap > ten_yards + pitch.corner_arc(),
            Award::DirectFreeKick | Award::IndirectFreeKick => {
                let from_own_area = pitch.in_area_of(self.team, self.spot, 0.0);
                (gap > ten_yards || on_goal_line) && !(from_own_area && in_area(self.team))
            }
        }
    }

    /// The nearest place to `point` that [`Self::permits`], goal-side for choice.
    pub fn nearest_permitted(&self, ground: &Ground, obstacles: &Obstacles, player: &Player, point: Vec2) -> Vec2 {
        const MARGIN: Metres = 0.7;
        let pitch = &ground.pitch;
        if self.permits(ground, player, point, MARGIN) {
            return point;
        }
        let goal = pitch.own_goal(player.team);
        if player.is_keeper()
            && point.distance(goal) < pitch.penalty_area().x
            && self.permits(ground, player, goal, MARGIN)
        {
            return goal;
        }
        let homeward = (goal - point).normalize_or(Vec2::X);
        let fits = |place: Vec2| {
            pitch.contains(place)
                && self.permits(ground, player, place, MARGIN)
                && obstacles.is_clear(place, place, player.body.radius)
        };
        search_round(point, homeward, pitch.length, fits).unwrap_or(point)
    }

    /// The keeper takes those from his own area, and a forward a penalty. The rest go to whoever is handy.
    pub(super) fn choose_taker(&self, sight: &Sight, apart_from: Option<Who>) -> Option<Who> {
        let pitch = &sight.ground.pitch;
        let for_keeper = self.award != Award::ThrowIn && pitch.in_area_of(self.team, self.spot, 0.0);
        let cost = |player: &Player| {
            let unsuited = match self.award {
                _ if player.is_keeper() != for_keeper => 2.0,
                Award::Penalty | Award::KickOff if player.kind.role.is_some_and(|role| role != Role::Forward) => 1.0,
                Award::Corner if player.is(Role::Defender) => 0.3,
                // In a proper match there is time to leave it to the wide man, and the full-back for choice.
                Award::ThrowIn => {
                    let slot = player.kind.slot;
                    (0.08 * slot.x - 0.3 * slot.y * self.spot.y.signum() * self.team.attack())
                        * sight.players.formality()
                }
                _ => 0.0,
            };
            player.at().distance(self.spot) + unsuited * pitch.length
        };
        let able = sight.players.side(self.team).filter(|(who, _)| Some(*who) != apart_from);
        able.min_by_key(|(_, player)| cost(player).to_bits()).map(|(who, _)| who)
    }

    /// Where the taker stands: behind the ball, and for a throw-in off the pitch.
    pub fn taker_place(&self, ground: &Ground, taker: &Player) -> Vec2 {
        let behind = match self.award {
            Award::ThrowIn => Vec2::Y * self.spot.y.signum(),
            Award::Corner => self.spot.signum().normalize(),
            _ => (self.spot - ground.pitch.goal_for(self.team)).normalize_or_zero(),
        };
        self.spot + behind * (taker.body.radius + 0.2)
    }
}

/// `spot`, or if something stands on it the nearest that is free. A throw-in stays on its line if it can.
pub(super) fn free_spot(award: Award, spot: Vec2, sight: &Sight) -> Vec2 {
    let pitch = &sight.ground.pitch;
    let free = |place: Vec2| pitch.contains(place) && sight.obstacles.is_clear(place, place, KICKING_ROOM);
    if free(spot) {
        return spot;
    }
    let steps = (1..(pitch.length / SEARCH_STEP) as usize).map(|step| Vec2::X * step as f32 * SEARCH_STEP);
    let mut along_line = steps.flat_map(|step| [spot + step, spot - step]).take_while(|_| award == Award::ThrowIn);
    // Along the halfway line first, so that a kick-off favours neither side.
    along_line.find(|&place| free(place)).or_else(|| search_round(spot, Vec2::Y, pitch.length, free)).unwrap_or(spot)
}

/// The first point that `fits` on ever wider rings round `centre`, each tried outward from `first`.
fn search_round(centre: Vec2, first: Vec2, farthest: Metres, fits: impl Fn(Vec2) -> bool) -> Option<Vec2> {
    let directions: [Vec2; SEARCH_DIRECTIONS] = std::array::from_fn(|index| {
        let turns = index.div_ceil(2) as f32 * if index % 2 == 0 { 1.0 } else { -1.0 };
        Vec2::from_angle(turns * std::f32::consts::TAU / SEARCH_DIRECTIONS as f32).rotate(first)
    });
    let radii = std::iter::successors(Some(SEARCH_STEP), |radius| Some(radius * 1.05 + SEARCH_STEP));
    let rings = radii.take_while(|&radius| radius < farthest);
    rings.flat_map(|radius| directions.map(|direction| centre + direction * radius)).find(|&point| fits(point))
}
