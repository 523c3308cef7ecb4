//! The numbers of the football, as `assets/football.ron` and the formation files give and explain them.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};

use crate::settings::settings;
use crate::steering::Team;
use crate::units::*;

settings! {
    #[derive(Copy)]
    pub(crate) struct Constants {
        version: u32 = 1,
        ball: BallConstants,
        skills: Skills,
        keeper: Keeping,
        tactics: Tactics,
        pitch_control: ControlModel,
        referee: Refereeing,
        amateur: Level,
        club: Level,
        elite: Level,
    }

    #[derive(Copy)]
    pub(crate) struct BallConstants {
        radius: Metres,
        mass: Kilograms,
        rolling_slowing: MetresPerSecondSquared,
        rolling_drag: f32,
        bounce: Fraction,
        skid_share: Fraction,
        least_bounce_speed: MetresPerSecond,
        body_share: Fraction,
        frame_share: Fraction,
        net_speed: MetresPerSecond,
    }

    #[derive(Copy)]
    pub(crate) struct Skills {
        foot_reach: Metres,
        chest_height: Metres,
        head_height: Metres,
        max_kick_speed: MetresPerSecond,
        shot_speed: MetresPerSecond,
        header_speed: MetresPerSecond,
        pass_arrival_speed: MetresPerSecond,
        spot_arrival_speed: MetresPerSecond,
        loft_angle: Degrees,
        throw_height: Metres,
        throw_range: Metres,
        pass_error: Degrees,
        shot_error: Degrees,
        pressure_radius: Metres,
        pressure_factor: f32,
        dribble_share: Fraction,
        touch_time: Seconds,
        touch_distance: Metres,
        possession_radius: Metres,
        recovery_time: Seconds,
        easy_speed: MetresPerSecond,
        hard_speed: MetresPerSecond,
        tackle_chance: Fraction,
        shielded_share: Fraction,
        stumble_time: Seconds,
    }

    #[derive(Copy)]
    pub(crate) struct Keeping {
        hand_reach: Metres,
        hand_height: Metres,
        advance_share: Fraction,
        catch_speed: MetresPerSecond,
        beaten_chance: Fraction,
        hold_time: Seconds,
    }

    #[derive(Copy)]
    pub(crate) struct Tactics {
        think_time: Seconds,
        jog_share: Fraction,
        hurry_distance: Metres,
        attacking: Stance,
        defending: Stance,
        marking_radius: Metres,
        marking_distance: Metres,
        cover_distance: Metres,
        supporters: usize,
        support_radius: Metres,
        support_time: Seconds,
        shooting_range: Metres,
        shooting_factor: f32,
        passing_range: Metres,
        loft_range: Metres,
        loft_share: Fraction,
        doubt_time: Seconds,
        possession_value: f32,
        progress_value: f32,
        loss_value: f32,
        whim_value: f32,
        dwell_time: Seconds,
        obedience_time: Seconds,
    }

    /// Where a formation stands, in shares of the half-length and half-width.
    #[derive(Copy)]
    pub(crate) struct Stance {
        push: f32,
        depth_share: Fraction,
        width_share: Fraction,
        follow_share: Fraction,
        slide_share: Fraction,
    }

    #[derive(Copy)]
    pub(crate) struct ControlModel {
        reaction_time: Seconds,
        run_speed: MetresPerSecond,
        uncertainty_time: Seconds,
        control_rate: f32,
        ball_speed: MetresPerSecond,
    }

    #[derive(Copy)]
    pub(crate) struct Refereeing {
        dead_time: Seconds,
        celebration_time: Seconds,
        return_speed: MetresPerSecond,
        setting_time: Seconds,
        longest_wait_time: Seconds,
        wall_distance: Metres,
        throw_distance: Metres,
    }

    #[derive(Copy)]
    pub(crate) struct Level {
        pace_share: Fraction,
        error_factor: f32,
        duel_factor: f32,
        reaction_time: Seconds,
    }

    pub(crate) struct Formation {
        version: u32 = 1,
        slots: Vec<Slot>,
    }

    pub(crate) struct Slot {
        role: Role,
        /// From -1 to 1: back line to front line, and right to left.
        at: Vec2 = Vec2::ZERO,
    }

    /// Turns the referee on.
    #[derive(Copy)]
    pub(crate) struct Rules {
        halves: u32 = 2,
        half_time: Seconds = 300.0,
        offside: bool = true,
        /// Whether play begins with a kick-off, or from where the drill puts everyone.
        kick_off: bool = true,
        first: Team = Team::A,
    }
}

/// A player with a role plays by himself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Role {
    Keeper,
    Defender,
    #[default]
    Midfielder,
    Forward,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Strength {
    Amateur,
    #[default]
    Club,
    Elite,
}

impl Constants {
    /// A player with no strength is held back by nothing but his profile.
    pub fn level(&self, strength: Option<Strength>) -> Level {
        match strength {
            Some(Strength::Amateur) => self.amateur,
            Some(Strength::Club) => self.club,
            Some(Strength::Elite) => self.elite,
            None => Level { pace_share: 1.0, ..self.club },
        }
    }
}
