//! The settings of whatever is selected.

use bevy_egui::egui::{self, Ui};

use crate::drill::file::{Block, DrillFile, Hurdle, Mover, ObstacleFile, Scenery, Task};
use crate::drill::{Drill, Order, Parameter, Pass, Shoot};
use crate::editor::items::Item;
use crate::football::Role;
use crate::ui::dials::{MAIN_PARAMETERS, dials, pick_behavior};
use crate::ui::effects::{Effects, Football};
use crate::ui::widgets;

/// Returns a new name once it has been typed in full, since half of one may be another player's.
pub(super) fn ask_name(ui: &mut Ui, name: &str) -> Option<String> {
    widgets::section(ui, name);
    let id = egui::Id::new(("name of", name));
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| name.to_owned());
    let field =
        widgets::row(ui, "Name", |ui| ui.add(egui::TextEdit::singleline(&mut typed).id(id).desired_width(160.0)));
    if field.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, typed.clone()));
    }
    (field.lost_focus() && typed != name).then_some(typed)
}

pub(super) fn show_selected(
    ui: &mut Ui,
    drill: &Drill,
    file: &mut DrillFile,
    item: Item,
    wants_focus: bool,
    profiles: &dyn Fn() -> Vec<String>,
) {
    let sized = |ui: &mut Ui, name: &str, value: &mut f32, most: f32| {
        _ = widgets::ranged_slider(ui, name, value, 0.1..=most, egui::SliderClamping::Never)
    };
    match item {
        Item::Player(index) => {
            let (player, lineup) = (&mut file.players[index], &drill.0.players[index]);
            let mut number = lineup.footballer.number;
            if widgets::row(ui, "Number", |ui| {
                ui.add(egui::DragValue::new(&mut number).range(0..=99).clamp_existing_to_range(false))
            })
            .changed()
            {
                (player.number, player.name) = (Some(number), Some(lineup.name.clone()));
            }
            widgets::menu(ui, "Profile", &mut player.profile, String::clone, profiles);
            let roles = || {
                [None, Some(Role::Keeper), Some(Role::Defender), Some(Role::Midfielder), Some(Role::Forward)].to_vec()
            };
            widgets::menu(
                ui,
                "Plays as",
                &mut player.role,
                |role| role.map_or("Only what is drawn".to_owned(), |role| format!("{role:?}, by himself")),
                roles,
            );
            player.behavior = pick_behavior(ui, &player.behavior).unwrap_or(player.behavior.clone());
            let effects = Effects::of(&player.behavior, Football::of(drill, player));
            for parameter in
                MAIN_PARAMETERS.into_iter().chain([Parameter::Accuracy]).filter(|&own| effects.include(own))
            {
                let mut value = lineup.tuning.get(parameter).unwrap_or_default();
                widgets::slider(ui, parameter.name(), &mut value).then(|| player.set(parameter, value));
            }
            player.behavior = dials(ui, &player.behavior, drill).unwrap_or(player.behavior.clone());
        }
        Item::Ball => widgets::section(ui, "Ball"),
        Item::Obstacle(index) => {
            widgets::section(ui, "Obstacle");
            match &mut file.obstacles[index] {
                ObstacleFile::Cone(_) | ObstacleFile::Mannequin(_) => {}
                ObstacleFile::SmallGoal(goal) => {
                    sized(ui, "width", &mut goal.width, 7.0);
                    widgets::slider(ui, "angle", &mut goal.angle);
                }
                ObstacleFile::Wall(wall) => {
                    sized(ui, "thickness", &mut wall.thickness, 3.0);
                    sized(ui, "height", &mut wall.height, 5.0);
                }
                ObstacleFile::Polygon(polygon) => sized(ui, "height", &mut polygon.height, 5.0),
                ObstacleFile::Disc(disc) => [("radius", &mut disc.radius), ("height", &mut disc.height)]
                    .into_iter()
                    .for_each(|(name, value)| sized(ui, name, value, 10.0)),
                ObstacleFile::Block(Block { size, angle, height, .. }) => {
                    [("size x", &mut size.x, 10.0), ("size y", &mut size.y, 40.0), ("height", height, 5.0)]
                        .into_iter()
                        .for_each(|(name, value, most)| sized(ui, name, value, most));
                    widgets::slider(ui, "angle", angle);
                }
                ObstacleFile::Hurdle(Hurdle { width, angle, height, .. }) => {
                    [("width", width, 20.0), ("height", height, 1.0)]
                        .into_iter()
                        .for_each(|(name, value, most)| sized(ui, name, value, most));
                    widgets::slider(ui, "angle", angle);
                }
            }
        }
        Item::Scenery(index) => match &mut file.scenery[index] {
            Scenery::Ball(_) => widgets::section(ui, "Spare ball"),
            Scenery::Note(note) => {
                widgets::section(ui, "Note");
                let edit = egui::TextEdit::multiline(&mut note.text).hint_text("Type the note").desired_rows(2);
                let field = ui.add(edit.desired_width(f32::INFINITY));
                if wants_focus {
                    field.request_focus();
                    field.scroll_to_me(None);
                }
            }
        },
        Item::Task(index) => {
            widgets::section(ui, &format!("Task {}", index + 1));
            file.objective.iter_mut().for_each(|objective| task(ui, drill, &mut objective.tasks[index]));
        }
        Item::Cue(index) => {
            let cue = &mut file.orders[index];
            widgets::section(ui, "This step");
            widgets::ranged_slider(ui, "after", &mut cue.after, 0.0..=6.0, egui::SliderClamping::Never);
            match &mut cue.order {
                Order::Pass(Pass { loft, .. }) | Order::Shoot(Shoot { loft, .. }) => _ = ui.checkbox(loft, "Lofted"),
                Order::Move(run) => {
                    if ui.checkbox(&mut run.by.is_some(), "He must be there by a time").changed() {
                        run.by = run.by.xor(Some(4.0));
                    }
                    run.by.iter_mut().for_each(|by| sized(ui, "by", by, 20.0));
                }
                _ => {}
            }
        }
    }
}

fn task(ui: &mut Ui, drill: &Drill, task: &mut Task) {
    if let Task::Reach(zone) | Task::Stop(zone) = task.clone() {
        widgets::choice(ui, task, [(Task::Reach(zone.clone()), "Reach it"), (Task::Stop(zone), "Stop in it")]);
    }
    let who = match task {
        Task::Reach(zone) | Task::Stop(zone) => {
            zone.size.is_none().then(|| widgets::slider(ui, "radius", &mut zone.radius));
            &mut zone.who
        }
        Task::Gate(gate) => &mut gate.who,
        Task::Passes(count) => {
            widgets::row(ui, "Passes", |ui| ui.add(egui::DragValue::new(count).range(1..=999)));
            return;
        }
        Task::HoldOut(seconds) => {
            widgets::slider(ui, "seconds", seconds);
            return;
        }
        _ => return,
    };
    let players = drill.0.players.iter().map(|player| Mover::Player(player.name.clone()));
    let name = |mover: &Mover| if let Mover::Player(name) = mover { name.clone() } else { format!("{mover:?}") };
    widgets::menu(ui, "Who", who, name, || {
        [Mover::Anyone, Mover::Everyone, Mover::Ball, Mover::Dribbler].into_iter().chain(players).collect()
    });
}
