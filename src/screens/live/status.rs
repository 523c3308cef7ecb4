//! The scoreboard in play: how the attempt stands, and how time is running.

use bevy::prelude::*;

use crate::art::palette::LIT;
use crate::drill::file::{Limit, Measure, Task};
use crate::drill::play::Attempt;
use crate::football::Shootout;
use crate::record::Recorder;
use crate::session::Flow;
use crate::sim::Score;
use crate::ui::scoreboard::{self, Piece};
use crate::ui::{Layout, medals, theme, widgets};
use crate::view::{Picture, View};

pub(super) fn show_scoreboard(
    layout: Res<Layout>,
    (view, picture, recorder): (Res<View>, Res<Picture>, Res<Recorder>),
    (attempt, shootout): (Option<Res<Attempt>>, Option<Res<Shootout>>),
    flow: Flow,
) {
    // A match's result is the score, which is there already.
    let judged = attempt.filter(|attempt| attempt.objective.measure != Measure::Lead || shootout.is_some());
    let mut pieces = judged.map(|attempt| standing(&attempt, &picture)).unwrap_or_default();
    pieces.extend(tempo(&flow).map(|text| (text, theme::ACCENT)));
    scoreboard::show(&layout, &view, &picture, recorder.replay(), pieces);
}

fn standing(attempt: &Attempt, picture: &Picture) -> Vec<Piece> {
    let (time, mut pieces) = (picture.time, Vec::new());
    let (objective, standing) = (&attempt.objective, attempt.standing(time, Score(picture.score)).max(0.0));
    pieces
        .push((objective.measure.show(standing), objective.medal(standing).map_or(theme::TEXT, medals::medal_colour)));
    if let Some(task) = objective.tasks.get(attempt.done) {
        let progress = match task {
            Task::Passes(count) => format!(" ({} of {count})", attempt.passes - attempt.passes_before),
            _ => String::new(),
        };
        pieces.push((widgets::spoken(&task.describe()) + &progress, LIT.into()));
    }
    for limit in objective.limits.iter().filter(|_| attempt.outcome.is_none()) {
        match *limit {
            Limit::TimeLimit(seconds) => {
                pieces.push((format!("{:.0} s left", (seconds - time).max(0.0).ceil()), theme::QUIET))
            }
            Limit::Clicks(budget @ 1..) => {
                pieces.push((format!("Clicks left: {}", budget.saturating_sub(attempt.clicks)), theme::QUIET))
            }
            _ => {}
        }
    }
    pieces
}

fn tempo(flow: &Flow) -> Option<String> {
    if flow.pace.paused {
        Some("PAUSED".to_owned())
    } else if flow.hurry() > 1.5 {
        Some("⏩".to_owned())
    } else {
        (flow.pace.speed != 1.0).then(|| format!("{}×", flow.pace.speed))
    }
}
