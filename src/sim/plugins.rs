//! The plugins of the pitch, and clearing them for a new scene.

use bevy::prelude::*;

use super::ball::{self, TrackedBall};
use super::events::{self, TickEvents};
use super::judging::{self, Judging};
use super::pitch::Pitch;
use super::sensors::{self, Score};
use super::{contacts, physics};

/// Steers every entity that has a `Goal` or a `Steer`, in `FixedUpdate`. It needs no pitch and no physics.
///
/// It is the plugin of [`touchline_steering`], and also keeps [`TickEvents`].
#[derive(Default)]
pub struct SteeringPlugin;

impl Plugin for SteeringPlugin {
    fn build(&self, app: &mut App) {
        if !app.is_plugin_added::<touchline_steering::plugin::SteeringPlugin>() {
            app.add_plugins(touchline_steering::plugin::SteeringPlugin);
        }
        app.add_plugins((events::plugin, judging::plugin));
    }
}

/// Rapier with no gravity on the fixed tick, the line sensors, and contact reports. Needs [`SteeringPlugin`].
#[derive(Default)]
pub struct PitchPlugin;

impl Plugin for PitchPlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<Pitch>().init_resource::<Score>().init_resource::<contacts::Touching>();
        app.init_resource::<contacts::ObstacleNumbers>();
        app.add_plugins((physics::plugin, ball::plugin));
        app.add_systems(
            FixedUpdate,
            (sensors::report_crossings, contacts::report_contacts).chain().in_set(Judging::Sensors),
        );
    }
}

/// Forgets everything that the last scene left in the simulation's resources.
pub(crate) fn reset(world: &mut World) {
    touchline_steering::plugin::reset(world);
    world.insert_resource(TickEvents::default());
    world.insert_resource(Score::default());
    world.insert_resource(TrackedBall::default());
    world.insert_resource(contacts::Touching::default());
    physics::reset_physics(world);
}

/// Brings the roster, the perception and the ball up to date between ticks.
pub(crate) fn refresh(world: &mut World) {
    touchline_steering::plugin::refresh(world);
    world.run_system_cached(ball::find_ball).ok();
}
