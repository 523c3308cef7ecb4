//! The controls, taught one at a time: each when it is first needed, and never again once it has been used.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, RichText, vec2};
use touchline_steering::agent::Team;
use touchline_steering::units::{Metres, Seconds};

use super::touchline::Touchline;
use crate::drill::Order;
use crate::drill::file::{Shelf, Task};
use crate::session::{Action, Actions, Collection, Command, Given, Pilot, Preferences, Selection, Trial, WARM_UP};
use crate::ui::{Layout, widgets};

/// Of a match, in which it is said how to coach.
const FIRST_SECONDS: Seconds = 8.0;
const SHOOTING_RANGE: Metres = 28.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tip {
    Send,
    Shoot,
    Pass,
    Tune,
    Course,
    Queue,
    Fetch,
    Select,
    Drive,
    Coach,
    Reset,
}

/// The most pressing first.
const TIPS: [Tip; 11] = [
    Tip::Reset,
    Tip::Coach,
    Tip::Shoot,
    Tip::Pass,
    Tip::Send,
    Tip::Tune,
    Tip::Queue,
    Tip::Fetch,
    Tip::Course,
    Tip::Drive,
    Tip::Select,
];

impl Tip {
    /// In the settings file.
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn words(self, preferences: &Preferences) -> String {
        match self {
            Self::Send => "Click the grass to run there.",
            Self::Shoot => "Right-click the goal to shoot.",
            Self::Pass => "Right-click a team-mate to pass. Hold Shift to loft it.",
            Self::Tune => "Drag a slider below, click again, and see how differently they run.",
            Self::Coach => "They play by themselves. Click to send your nearest man, and right-click to pass or shoot.",
            Self::Reset => "Press R to set everything out again.",
            Self::Course => "Ready for a medal?",
            Self::Queue => "Hold Shift as you click to queue up a whole run.",
            Self::Fetch => "Click the ball to go and get it.",
            Self::Select => "Click a player, or drag a box round some, to send only them.",
            Self::Drive => {
                return format!("Press {} to steer a player yourself.", preferences.keys.name(Command::TakeControl));
            }
        }
        .to_owned()
    }

    fn shown_by(order: &Order) -> &'static [Self] {
        match order {
            Order::Move(run) if run.queue => &[Self::Send, Self::Queue],
            Order::Move(_) => &[Self::Send],
            Order::Shoot(_) => &[Self::Shoot],
            Order::Pass(_) => &[Self::Pass],
            Order::Tune(_) => &[Self::Tune],
            Order::Fetch(_) => &[Self::Fetch],
            Order::Drive(_) => &[Self::Drive],
            _ => &[],
        }
    }

    fn is_needed(self, touchline: &Touchline, collection: &Collection) -> bool {
        let (situation, file) = (touchline.situation(), touchline.game.scene.drill.file());
        let (is_warm_up, has_mates) =
            (situation.drill.0.source.stem() == WARM_UP, situation.drill.count_of(Team::A) > 1);
        let to_goal = situation.kicker.map(|kicker| kicker.position.distance(file.pitch.goal_for(Team::A)));
        let wants_a_goal = file.pitch.goals
            && (file.objective.is_none() || file.rules.is_some() || file.tasks().first() == Some(&Task::Score));
        match self {
            _ if file.shootout.is_some() => false,
            Self::Send => file.ball.is_none() || !situation.drill.is_contest(),
            Self::Coach => file.rules.is_some() && touchline.picture.time < FIRST_SECONDS,
            Self::Reset => !situation.drill.is_contest() && touchline.picture.score != [0, 0],
            Self::Shoot => situation.we_have_the_ball && wants_a_goal && to_goal < Some(SHOOTING_RANGE),
            Self::Pass => situation.we_have_the_ball && has_mates,
            Self::Tune => is_warm_up,
            Self::Course => is_warm_up && collection.progress.is_empty(),
            Self::Queue => file.tasks().iter().filter_map(Task::place).count() > 2,
            Self::Fetch => file.ball.is_some() && !situation.we_have_the_ball && !situation.drill.has_roles(),
            Self::Select => has_mates && file.rules.is_none(),
            Self::Drive => (is_warm_up || file.rules.is_some()) && Pilot::objection(situation.drill).is_none(),
        }
    }
}

fn learn(tips: &[Tip], preferences: &Preferences) -> Option<Action> {
    let new: Vec<String> =
        tips.iter().map(|tip| tip.name()).filter(|name| !preferences.learnt.contains(name)).collect();
    let learnt = || [preferences.learnt.as_slice(), &new].concat();
    (!new.is_empty()).then(|| Action::Prefer(Preferences { learnt: learnt(), ..preferences.clone() }))
}

pub(super) fn learn_by_doing(
    given: On<Given>,
    preferences: Res<Preferences>,
    pilot: Res<Pilot>,
    mut actions: ResMut<Actions>,
) {
    // A pass from the keyboard says nothing of the mouse.
    if !pilot.is_on || !given.0.is_click() {
        actions.extend(learn(Tip::shown_by(&given.0), &preferences));
    }
}

pub(super) fn show_tip(
    layout: Res<Layout>,
    touchline: Touchline,
    (collection, preferences): (Res<Collection>, Res<Preferences>),
    (selection, pilot, trial): (Res<Selection>, Res<Pilot>, Res<Trial>),
    mut actions: ResMut<Actions>,
) {
    let is_puzzle = touchline.game.scene.drill.file().objective.as_ref().is_some_and(|own| own.tuning.is_some());
    if layout.has_panel() || pilot.is_on || is_puzzle || trial.is_over() {
        return;
    }
    if !selection.is_empty() {
        actions.extend(learn(&[Tip::Select], &preferences));
    }
    let is_due = |tip: &Tip| !preferences.learnt.contains(&tip.name()) && tip.is_needed(&touchline, &collection);
    let Some(tip) = TIPS.into_iter().find(is_due) else { return };
    let first_drill = collection.listings.iter().find(|listing| matches!(listing.shelf, Some(Shelf::Course(_))));
    let area = egui::Area::new(egui::Id::new(tip.name())).pivot(Align2::CENTER_BOTTOM).fade_in(false);
    area.fixed_pos(layout.pitch_area().center_bottom() - vec2(0.0, 6.0)).show(layout.context(), |ui| {
        widgets::card().inner_margin(egui::Margin::symmetric(12, 4)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.add(egui::Label::new(RichText::new(tip.words(&preferences)).size(15.5)).extend());
                if let Some(first) = first_drill.filter(|_| tip == Tip::Course)
                    && widgets::primary(ui, "Play the first drill").clicked()
                {
                    actions.push(Action::Play(first.id.as_str().into()));
                }
                if ui.button("×").on_hover_text("Do not show this again").clicked() {
                    actions.extend(learn(&[tip], &preferences));
                }
            });
        });
    });
}
