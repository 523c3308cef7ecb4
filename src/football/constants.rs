//! The numbers of the football, as `assets/football.ron` gives and explains them.

use std::sync::LazyLock;

use touchline_notation::FileError;
use touchline_steering::settings;
use touchline_steering::units::{
    Degrees, Fraction, Kilograms, Metres, MetresPerSecond, MetresPerSecondSquared, Seconds,
};

use super::setup::Strength;
use crate::notation;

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
        technique: Technique = BUILT_IN.technique,
        challenges: Challenges = BUILT_IN.challenges,
        effort: Effort = BUILT_IN.effort,
        judgement: Judgement = BUILT_IN.judgement,
        movement: Movement = BUILT_IN.movement,
        stoppages: Stoppages = BUILT_IN.stoppages,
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

    #[derive(Copy)]
    pub(crate) struct Technique {
        drive_speed: MetresPerSecond,
        cross_angle: Degrees,
        curl_rate: Degrees,
        loft_factor: f32,
        first_time_factor: f32,
        running_factor: f32,
        header_factor: f32,
        dead_ball_factor: f32,
        mishit_chance: Fraction,
        mishit_factor: f32,
        weight_factor: f32,
        rise_factor: f32,
        heavy_touch_speed: MetresPerSecond,
    }

    #[derive(Copy)]
    pub(crate) struct Challenges {
        tackle_rate: f32,
        lunge_distance: Metres,
        clean_share: Fraction,
        poke_speed: MetresPerSecond,
        foul_chance: Fraction,
        from_behind_factor: f32,
        aerial_foul_chance: Fraction,
        care_share: Fraction,
        reckless_share: Fraction,
        violent_share: Fraction,
        advantage_time: Seconds,
    }

    #[derive(Copy)]
    pub(crate) struct Effort {
        walk_speed: MetresPerSecond,
        slack_distance: Metres,
        catch_up_time: Seconds,
        easy_push_share: Fraction,
        check_speed: MetresPerSecond,
        roam_radius: Metres,
        roam_time: Seconds,
        shape_share: Fraction,
        support_share: Fraction,
        recovery_share: Fraction,
        press_share: Fraction,
        carry_share: Fraction,
    }

    #[derive(Copy)]
    pub(crate) struct Judgement {
        settle_time: Seconds,
        touch_value: f32,
        patience_value: f32,
        chance_share: Fraction,
        wide_share: Fraction,
        breakaway_value: f32,
        crowded_share: Fraction,
        congested_share: Fraction,
        crossing_factor: f32,
        second_ball_share: Fraction,
        short_pass_value: f32,
        long_ball_value: f32,
        punt_value: f32,
        keeper_factor: f32,
        set_piece_value: f32,
        attempt_value: f32,
        corner_value: f32,
        blind_share: Fraction,
        control_risk_share: Fraction,
        carry_risk_share: Fraction,
        offside_error: Metres,
    }

    #[derive(Copy)]
    pub(crate) struct Movement {
        run_rate: f32,
        run_time: Seconds,
        support_distance: Metres,
        overlap_share: Fraction,
        jockey_distance: Metres,
        stand_off_distance: Metres,
        contain_share: Fraction,
        counter_press_time: Seconds,
        tight_share: Fraction,
        line_step_distance: Metres,
        sweep_distance: Metres,
    }

    #[derive(Copy)]
    pub(crate) struct Stoppages {
        throw_in_time: Seconds,
        goal_kick_time: Seconds,
        corner_time: Seconds,
        free_kick_time: Seconds,
        set_piece_time: Seconds,
        penalty_time: Seconds,
        kick_off_time: Seconds,
        card_time: Seconds,
    }
}

/// The sections that a file may leave out, since the first release had none of them.
#[derive(Clone, Copy, Default)]
struct Optional {
    technique: Technique,
    challenges: Challenges,
    effort: Effort,
    judgement: Judgement,
    movement: Movement,
    stoppages: Stoppages,
}

static BUILT_IN: LazyLock<Optional> = LazyLock::new(|| {
    let read = || -> Result<Optional, FileError> {
        let file = notation::parse("football.ron", include_str!("../../assets/football.ron"))?;
        Ok(Optional {
            technique: file.decode_field("technique")?,
            challenges: file.decode_field("challenges")?,
            effort: file.decode_field("effort")?,
            judgement: file.decode_field("judgement")?,
            movement: file.decode_field("movement")?,
            stoppages: file.decode_field("stoppages")?,
        })
    };
    // A mistake in the built-in file is reported, with its line, by whichever drill loads it.
    read().unwrap_or_default()
});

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
