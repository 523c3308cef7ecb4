//! The editor's panel: tools, the selected thing's settings, the plan step by step, and the objective.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::inspector::{MAIN_PARAMETERS, dials, pick_behavior};
use crate::drill::workbench::{Edit, Item};
use crate::drill::*;
use crate::football::Role;
use crate::record::Replay;
use crate::steering::{Target, Team};
use crate::ui::editor::{self, Editor, Tool};
use crate::ui::session::Session;
use crate::ui::{exports, theme};

const TOOLS: [(Tool, &str, &str); 11] = [
    (Tool::Select, "Select", "Click a thing to set it up; drag it to move it."),
    (Tool::Player(Team::A), "Player", "Click to place one of yours."),
    (Tool::Player(Team::B), "Rival", "Click to place an opponent."),
    (Tool::Ball, "Ball", "Click a player to give him the ball, or the grass."),
    (Tool::Run, "Run", "Drag from a player, or from the end of his last run."),
    (Tool::Pass, "Pass", "Click a team-mate, a spot or the goal. Shift lofts."),
    (Tool::Cone, "Cone", "Click to place a cone."),
    (Tool::Wall, "Wall", "Drag along the wall."),
    (Tool::Hurdle, "Hurdle", "Drag along the bar. Players with Jump clear it."),
    (Tool::Gate, "Gate", "Drag from post to post. It becomes the next task."),
    (Tool::Zone, "Zone", "Drag from the middle out. It becomes the next task."),
];

pub(super) fn show(ui: &mut Ui, world: &mut World) {
    let drill = world.resource::<Editor>().bench.drill().clone();
    let mut file = drill.file().clone();
    let mut deleted = None;
    ui.add(
        egui::TextEdit::singleline(&mut file.name)
            .font(egui::TextStyle::Heading)
            .hint_text("Name")
            .desired_width(f32::INFINITY),
    );
    commands(ui, world, &drill);
    let profiles = || world.resource::<Session>().library.names("profiles");
    if let Some(item) = world.resource::<Editor>().selected.filter(|item| drill.items().any(|present| present == *item))
    {
        selected(ui, &drill, &mut file, item, &profiles);
        deleted = ui.button("Delete").clicked().then_some(item);
    }
    let mut editor = world.resource_mut::<Editor>();
    plan(ui, &drill, &mut editor);
    objective(ui, &mut file, &mut editor.selected);
    theme::section(ui, "Drill");
    ui.add(
        egui::TextEdit::multiline(&mut file.brief)
            .hint_text("A line for the players")
            .desired_rows(2)
            .desired_width(f32::INFINITY),
    );
    theme::slider(ui, "length", &mut file.pitch.length);
    theme::slider(ui, "width", &mut file.pitch.width);
    ui.checkbox(&mut file.pitch.goals, "Goals and markings");

    if let Some(item) = deleted {
        editor.selected = None;
        editor::apply(world, &Edit::Delete(item));
    } else if file != *drill.file() && editor.bench.drill().0.source == drill.0.source && !editor.trying {
        let widget = ui.ctx().dragged_id().or(ui.memory(|memory| memory.focused()));
        let merge = widget.is_some() && std::mem::replace(&mut editor.last_widget, widget) == widget;
        editor::commit(world, drill.edited(|old| *old = file), merge);
    }
}

fn commands(ui: &mut Ui, world: &mut World, drill: &Drill) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        if theme::primary(ui, "▶ Try it").clicked() {
            editor::try_out(world, true);
        }
        if ui.button(if world.resource::<Editor>().bench.is_unsaved() { "Save •" } else { "Save" }).clicked() {
            editor::save(world);
        }
        for (name, redo) in [("Undo", false), ("Redo", true)] {
            ui.button(name).clicked().then(|| editor::undo(world, redo));
        }
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        if ui.button("Save diagram").clicked() {
            exports::save_diagram(world, drill.clone());
        }
        if ui.button("Save GIF").clicked() {
            let movements = world.resource::<Editor>().rehearsal.iter().flat_map(|rehearsal| &rehearsal.movements);
            let length =
                movements.map(|movement| movement.ended.unwrap_or(movement.began + 2.0)).fold(2.0, f32::max) + 1.5;
            let replay =
                Replay::record(&mut Simulation::new(drill), (length.min(20.0) * drill.tick_rate() as f32) as u64);
            exports::save_gif(world, replay.into(), 0.0);
        }
        ui.checkbox(&mut world.resource_mut::<Editor>().snap, "Snap");
    });
    theme::section(ui, "Tools");
    let mut editor = world.resource_mut::<Editor>();
    theme::choice(ui, &mut editor.tool, TOOLS.map(|(tool, name, _)| (tool, name)));
    TOOLS.iter().filter(|(tool, ..)| *tool == editor.tool).for_each(|(.., help)| theme::note(ui, *help));
}

fn menu<T: PartialEq + Clone>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    name: impl Fn(&T) -> String,
    options: impl FnOnce() -> Vec<T>,
) {
    theme::row(ui, label, |ui| {
        egui::ComboBox::from_id_salt(label).width(160.0).selected_text(name(value)).show_ui(ui, |ui| {
            options().into_iter().for_each(|option| _ = ui.selectable_value(value, option.clone(), name(&option)));
        });
    });
}

fn selected(ui: &mut Ui, drill: &Drill, file: &mut DrillFile, item: Item, profiles: &dyn Fn() -> Vec<String>) {
    let sized = |ui: &mut Ui, name: &str, value: &mut f32, most: f32| {
        _ = theme::ranged_slider(ui, name, value, 0.1..=most, egui::SliderClamping::Never)
    };
    match item {
        Item::Player(index) => {
            let (player, lineup) = (&mut file.players[index], &drill.0.players[index]);
            theme::section(ui, &lineup.name);
            let mut number = lineup.footballer.number;
            if theme::row(ui, "Number", |ui| {
                ui.add(egui::DragValue::new(&mut number).range(0..=99).clamp_existing_to_range(false))
            })
            .changed()
            {
                (player.number, player.name) = (Some(number), Some(lineup.name.clone()));
            }
            menu(ui, "Profile", &mut player.profile, String::clone, profiles);
            let roles = || {
                [None, Some(Role::Keeper), Some(Role::Defender), Some(Role::Midfielder), Some(Role::Forward)].to_vec()
            };
            menu(
                ui,
                "Plays as",
                &mut player.role,
                |role| role.map_or("Only what is drawn".to_owned(), |role| format!("{role:?}, by himself")),
                roles,
            );
            player.behavior = pick_behavior(ui, &player.behavior).unwrap_or(player.behavior.clone());
            for parameter in MAIN_PARAMETERS {
                let mut value = lineup.tuning.get(parameter).unwrap_or_default();
                theme::slider(ui, parameter.name(), &mut value).then(|| player.set(parameter, value));
            }
            player.behavior = dials(ui, &player.behavior).unwrap_or(player.behavior.clone());
        }
        Item::Ball => theme::section(ui, "Ball"),
        Item::Obstacle(index) => {
            theme::section(ui, "Obstacle");
            match &mut file.obstacles[index] {
                ObstacleFile::Cone(_) => {}
                ObstacleFile::Disc(disc) => [("radius", &mut disc.radius), ("height", &mut disc.height)]
                    .into_iter()
                    .for_each(|(name, value)| sized(ui, name, value, 10.0)),
                ObstacleFile::Block(Block { size, angle, height, .. }) => {
                    [("size x", &mut size.x, 10.0), ("size y", &mut size.y, 40.0), ("height", height, 5.0)]
                        .into_iter()
                        .for_each(|(name, value, most)| sized(ui, name, value, most));
                    theme::slider(ui, "angle", angle);
                }
                ObstacleFile::Hurdle(Hurdle { width, angle, height, .. }) => {
                    [("width", width, 20.0), ("height", height, 1.0)]
                        .into_iter()
                        .for_each(|(name, value, most)| sized(ui, name, value, most));
                    theme::slider(ui, "angle", angle);
                }
            }
        }
        Item::Task(index) => {
            theme::section(ui, &format!("Task {}", index + 1));
            file.objective.iter_mut().for_each(|objective| task(ui, drill, &mut objective.tasks[index]));
        }
        Item::Cue(index) => {
            let cue = &mut file.orders[index];
            theme::section(ui, "This step");
            theme::ranged_slider(ui, "after", &mut cue.after, 0.0..=6.0, egui::SliderClamping::Never);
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
        theme::choice(ui, task, [(Task::Reach(zone.clone()), "Reach it"), (Task::Stop(zone), "Stop in it")]);
    }
    let who = match task {
        Task::Reach(zone) | Task::Stop(zone) => {
            zone.size.is_none().then(|| theme::slider(ui, "radius", &mut zone.radius));
            &mut zone.who
        }
        Task::Gate(gate) => &mut gate.who,
        Task::Passes(count) => {
            theme::row(ui, "Passes", |ui| ui.add(egui::DragValue::new(count).range(1..=999)));
            return;
        }
        Task::HoldOut(seconds) => {
            theme::slider(ui, "seconds", seconds);
            return;
        }
        _ => return,
    };
    let players = drill.0.players.iter().map(|player| Mover::Player(player.name.clone()));
    let name = |mover: &Mover| if let Mover::Player(name) = mover { name.clone() } else { format!("{mover:?}") };
    menu(ui, "Who", who, name, || {
        [Mover::Anyone, Mover::Everyone, Mover::Ball, Mover::Dribbler].into_iter().chain(players).collect()
    });
}

/// Each run and pass, with when the rehearsal had it done.
fn plan(ui: &mut Ui, drill: &Drill, editor: &mut Editor) {
    for (index, cue) in drill.file().orders.iter().enumerate().take(200) {
        (index == 0).then(|| theme::section(ui, "The move"));
        let who = Some(cue.order.who().join(", ")).filter(|who| !who.is_empty()).unwrap_or_else(|| "Team A".to_owned());
        let what = match &cue.order {
            Order::Move(_) => "runs".to_owned(),
            Order::Pass(Pass { to: Target::Player(mate), .. }) => format!("passes to {mate}"),
            Order::Pass(_) => "passes into space".to_owned(),
            Order::Shoot(_) => "shoots".to_owned(),
            other => crate::notation::inline(other).split('(').next().unwrap_or_default().to_lowercase(),
        };
        let response = theme::entry(ui, &format!("{who} {what}"), editor.selected == Some(Item::Cue(index)));
        if let Some((verdict, bad)) =
            editor.rehearsal.as_ref().and_then(|rehearsal| editor::verdict(drill, rehearsal, index))
        {
            let (at, ink) =
                (response.rect.right_center() - egui::vec2(8.0, 0.0), if bad { theme::BAD } else { theme::QUIET });
            ui.painter().text(at, egui::Align2::RIGHT_CENTER, verdict, egui::FontId::proportional(12.0), ink);
        }
        editor.selected = response.clicked().then_some(Item::Cue(index)).or(editor.selected);
    }
}

fn objective(ui: &mut Ui, file: &mut DrillFile, selected: &mut Option<Item>) {
    theme::section(ui, "Objective");
    for (index, task) in file.objective.iter().flat_map(|objective| &objective.tasks).enumerate().take(200) {
        let clicked = theme::entry(
            ui,
            &format!("{}. {}", index + 1, theme::spoken(&task.describe())),
            *selected == Some(Item::Task(index)),
        )
        .clicked();
        *selected = clicked.then_some(Item::Task(index)).or(*selected);
    }
    egui::ComboBox::from_id_salt("add task").selected_text("Add a task…").show_ui(ui, |ui| {
        for task in [Task::Score, Task::Passes(5), Task::WinBall, Task::HoldOut(10.0), Task::StartClock] {
            ui.button(theme::spoken(&task.describe()))
                .clicked()
                .then(|| file.objective.get_or_insert_default().tasks.push(task));
        }
    });
    let Some(objective) = &mut file.objective else { return };
    for usual in [
        Limit::TouchNothing,
        Limit::NotTagged,
        Limit::StayOnPitch,
        Limit::KeepBall,
        Limit::CleanSheet,
        Limit::TimeLimit(20.0),
        Limit::Clicks(5),
    ] {
        let place =
            objective.limits.iter().position(|limit| std::mem::discriminant(limit) == std::mem::discriminant(&usual));
        ui.horizontal(|ui| {
            let toggled = ui
                .checkbox(
                    &mut place.is_some(),
                    RichText::new(place.map_or(usual, |place| objective.limits[place]).describe()).small(),
                )
                .changed();
            match (place, toggled) {
                (Some(place), true) => _ = objective.limits.remove(place),
                (None, true) => objective.limits.push(usual),
                (Some(place), false) => match &mut objective.limits[place] {
                    Limit::TimeLimit(seconds) => {
                        _ = ui.add(egui::DragValue::new(seconds).range(1.0..=1e5).max_decimals(1))
                    }
                    Limit::Clicks(clicks) => _ = ui.add(egui::DragValue::new(clicks).range(0..=1_000_000)),
                    _ => {}
                },
                (None, false) => {}
            }
        });
    }
    let before = objective.measure;
    menu(
        ui,
        "Judged on",
        &mut objective.measure,
        |measure| format!("{measure:?}"),
        || vec![Measure::Time, Measure::Survival, Measure::Passes, Measure::Lead],
    );
    if let Some(medals) =
        objective.medals.as_mut().filter(|_| (before == Measure::Time) != (objective.measure == Measure::Time))
    {
        std::mem::swap(&mut medals.gold, &mut medals.bronze);
    }
    ui.horizontal(|ui| {
        if ui.checkbox(&mut objective.medals.is_some(), "Medals").changed() {
            let (gold, bronze) = if objective.measure == Measure::Time { (6.0, 12.0) } else { (12.0, 6.0) };
            objective.medals = objective.medals.xor(Some(Medals { gold, silver: 9.0, bronze }));
        }
        for medals in objective.medals.iter_mut() {
            for (medal, value) in [
                (Medal::Gold, &mut medals.gold),
                (Medal::Silver, &mut medals.silver),
                (Medal::Bronze, &mut medals.bronze),
            ] {
                ui.spacing_mut().item_spacing.x = 2.0;
                theme::medal(ui, Some(medal));
                ui.add(egui::DragValue::new(value).speed(0.1).max_decimals(2).update_while_editing(false));
            }
        }
    });
}
