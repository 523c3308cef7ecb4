//! What a number may be, known from its name, so that a file reader and a slider cannot disagree.

use std::ops::RangeInclusive;

/// What a named number may be, and the part of that range worth a slider.
#[derive(Clone, Copy, Debug)]
pub struct Quantity {
    least: f64,
    most: f64,
    /// As it is written after the number.
    pub unit: &'static str,
    /// The ends of a slider.
    pub slider: (f32, f32),
}

/// The least value that counts as above zero. Products and quotients of allowed numbers stay finite in `f32`.
const TINY: f64 = 1e-6;
const FAR: f64 = 1e5;
const HUGE: f64 = 1e9;

impl Quantity {
    /// A number that must lie in `allowed`. A range that starts between 0 and 1 is described as "above zero".
    pub fn new(allowed: RangeInclusive<f64>, unit: &'static str, slider: (f32, f32)) -> Self {
        Self { least: *allowed.start(), most: *allowed.end(), unit, slider }
    }

    /// The quantity of a field of an agent or a behaviour. Any other name goes by its last word, or is a coordinate.
    pub fn named(name: &str) -> Self {
        let (least, most, unit, slider) = match name {
            "length" | "width" => (TINY, 2000.0, "m", (10.0, 120.0)),
            "max_speed" => (TINY, 1e4, "m/s", (0.5, 12.0)),
            "max_steering_force" => (TINY, HUGE, "N", (5.0, 2000.0)),
            "mass" => (TINY, HUGE, "kg", (1.0, 200.0)),
            "max_turn_rate" => (TINY, HUGE, "°/s", (10.0, 1080.0)),
            "max_turn_acceleration" => (TINY, HUGE, "°/s²", (10.0, 6000.0)),
            "stop_distance" | "target_radius" | "clearance" => (TINY, FAR, "m", (0.01, 2.0)),
            "time_to_target" => (f64::from(f32::MIN_POSITIVE), FAR, "s", (0.01, 2.0)),
            "max_prediction" | "horizon" | "look_ahead" => (TINY, FAR, "s", (0.05, 5.0)),
            "field_of_view" | "slow_angle" | "spread" => (TINY, 360.0, "°", (1.0, 360.0)),
            "drift" | "max_rotation" => (0.0, FAR, "°/s", (0.0, 1440.0)),
            "weight" | "separation" | "alignment" | "cohesion" | "cruise" => (0.0, 1e4, "", (0.0, 4.0)),
            "threshold" => (0.0, FAR, "m/s²", (0.0, 5.0)),
            "sight_range" => (TINY, FAR, "m", (1.0, 80.0)),
            "sight_angle" => (TINY, 360.0, "°", (10.0, 360.0)),
            "hearing_range" => (0.0, FAR, "m", (0.0, 80.0)),
            "memory_time" | "After" => (0.0, FAR, "s", (0.0, 15.0)),
            "fuzz" => (0.0, FAR, "", (0.0, 20.0)),
            "loyalty" => (0.0, 1e3, "", (0.0, 1.0)),
            "aversion" => (0.0, 1e3, "", (0.0, 20.0)),
            "blur" => (0.0, 20.0, "", (0.0, 7.0)),
            "spacing" => (TINY, FAR, "m", (1.0, 12.0)),
            "degree" => (1.0, 16.0, "", (1.0, 7.0)),
            "force_fade" | "share" => (0.0, 1.0, "", (0.0, 1.0)),
            "radius" | "size" | "cell" | "height" | "ahead" => (TINY, FAR, "m", (0.1, 12.0)),
            "angle" | "angles" | "heading" => (-FAR, FAR, "°", (-180.0, 180.0)),
            "velocity" => (-1e4, 1e4, "m/s", (-12.0, 12.0)),
            "offset" | "direction" => (-FAR, FAR, "m", (-12.0, 12.0)),
            _ => match name.rsplit('_').next().unwrap_or(name) {
                "radius" | "distance" | "width" | "height" | "reach" | "range" if name.contains('_') => {
                    (TINY, FAR, "m", (0.1, 25.0))
                }
                "speed" => (TINY, 1e4, "m/s", (0.5, 10.0)),
                "time" => (TINY, FAR, "s", (0.05, 10.0)),
                "share" | "chance" => (0.0, 1.0, "", (0.0, 1.0)),
                "rate" | "factor" | "slowing" | "drag" => (TINY, 1e3, "", (0.01, 10.0)),
                "error" | "value" if name.contains('_') => (0.0, 1e3, "", (0.0, 10.0)),
                "value" | "from" | "to" => (-HUGE, HUGE, "", (-55.0, 55.0)),
                _ => (-FAR, FAR, "m", (-55.0, 55.0)),
            },
        };
        Self { least, most, unit, slider }
    }

    /// Says what is wrong with `value`, and what would be right.
    pub fn check(&self, value: f64) -> Result<(), String> {
        if !value.is_finite() {
            Err(format!("must be a finite number, not {value}"))
        } else if value <= 0.0 && self.least > 0.0 && self.least < 1.0 {
            Err(format!("must be above zero, not {value}"))
        } else if (value as f32) < self.least as f32 || (value as f32) > self.most as f32 {
            let shown = if value.abs() > 1e12 || value.abs() < 1e-7 {
                format!("{:e}", value as f32)
            } else {
                (value as f32).to_string()
            };
            let shown = if value == 0.0 { "0".into() } else { shown };
            let least = if self.least > 0.0 { self.least.max(TINY) } else { self.least };
            Err(format!("{shown} is outside the limit of {least} to {} {}", self.most, self.unit).trim_end().to_owned())
        } else {
            Ok(())
        }
    }
}
