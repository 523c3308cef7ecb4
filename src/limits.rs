//! What each named number of the game may be, so that the file reader, the sliders and `--sweep` cannot disagree.

use touchline_steering::settings::Quantity;

/// The least value that counts as above zero, and two bounds within which `f32` arithmetic stays finite.
const TINY: f64 = 1e-6;
const FAR: f64 = 1e5;
const HUGE: f64 = 1e9;

/// The football's own names, and then the steering library's.
pub(crate) fn quantity(name: &str) -> Quantity {
    match name {
        "tick_rate" => Quantity::new(1.0..=1000.0, "ticks a second", (1.0, 240.0)),
        "seed" => Quantity::new(0.0..=u64::MAX as f64, "", (0.0, 100.0)),
        "count" => Quantity::new(1.0..=HUGE, "", (1.0, 1000.0)),
        "nth" | "halves" | "Task" | "Passes" => Quantity::new(1.0..=FAR, "", (1.0, 20.0)),
        "kicks" => Quantity::new(1.0..=1000.0, "", (1.0, 30.0)),
        "n_gram" => Quantity::new(1.0..=8.0, "", (1.0, 5.0)),
        "number" | "score" | "Clicks" | "supporters" => Quantity::new(0.0..=1e6, "", (0.0, 20.0)),
        "gold" | "silver" | "bronze" | "push" => Quantity::new(-FAR..=FAR, "", (0.0, 60.0)),
        "line_height" | "pressing" | "tempo" | "directness" => Quantity::new(0.0..=1.0, "", (0.0, 1.0)),
        "curl" => Quantity::new(-90.0..=90.0, "°/s", (-40.0, 40.0)),
        "curl_rate" => Quantity::new(0.0..=90.0, "°/s", (0.0, 40.0)),
        "cross_angle" => Quantity::new(1.0..=60.0, "°", (10.0, 40.0)),
        "slot" => Quantity::new(-FAR..=FAR, "", (-1.0, 1.0)),
        "after" | "clock" | "wait" | "start" | "Time" => Quantity::new(0.0..=FAR, "s", (0.0, 60.0)),
        "stamina" | "seconds" | "by" | "HoldOut" | "TimeLimit" => Quantity::new(TINY..=FAR, "s", (1.0, 120.0)),
        "cost" | "budget" => Quantity::new(0.0..=FAR, "", (0.0, 100.0)),
        "accuracy" | "control" | "tackling" | "bounce" | "volume" => Quantity::new(0.0..=1.0, "", (0.0, 1.0)),
        "InRange" | "thickness" => Quantity::new(TINY..=FAR, "m", (0.1, 12.0)),
        // Far enough that they tell on a footballer, who can push at about 7 m/s² and seldom stops dead.
        "threshold" | "target_radius" => {
            let mut quantity = Quantity::named(name);
            quantity.slider.1 = 15.0;
            quantity
        }
        _ => Quantity::named(name),
    }
}

/// The name that says what `field` may be. It is the field's own, unless `group` means something else by it.
pub(crate) fn name_within<'a>(group: &str, field: &'a str) -> &'a str {
    if matches!(group, "Instructions" | "Instruct") && field == "width" { "share" } else { field }
}
