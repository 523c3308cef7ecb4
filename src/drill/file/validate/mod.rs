//! The mistakes that no single field shows: names that point nowhere, and parts that contradict each other.

mod checker;
mod objective;
mod orders;
mod playbook;
mod setting;

use touchline_notation::Document;

use super::loaded::Loaded;
use super::orders::Order;
use checker::{Checked, Checker};

const MOST_BOARD_CELLS: f32 = 10_000.0;

pub(super) fn validate(drill: &Loaded, document: &Document) -> Checked {
    let checker = Checker::of(drill, document)?;
    let file = &drill.file;
    for (index, player) in file.players.iter().enumerate() {
        checker.behavior(&player.behavior, || format!("players[{index}].behavior"))?;
        if let Some(playbook) = &player.decides {
            let field = format!("players[{index}].decides");
            let both = "a player with a `role` plays by the team's tactics; keep either that or `decides`";
            checker.require(player.role.is_none(), || field.clone(), both)?;
            checker.playbook(playbook, &drill.players[index].name, &field)?;
        }
        checker.require(
            player.waypoints.is_empty() || player.goal.is_some(),
            || format!("players[{index}].waypoints"),
            "waypoints follow a `goal`; give the first point as that",
        )?;
    }
    for (index, flock) in file.flocks.iter().enumerate() {
        checker.behavior(&flock.behavior, || format!("flocks[{index}].behavior"))?;
        let is_all_knowing = flock.overrides().senses().is_none();
        checker.require(is_all_knowing, || format!("flocks[{index}]"), "a flock has no senses; only players do")?;
    }
    if let Some(ball) = &file.ball {
        ball.holder.iter().try_for_each(|holder| checker.player(holder, "ball.holder"))?;
        checker.require(ball.elevation >= 0.0, || "ball.elevation".into(), "must be zero or more")?;
    }
    for (index, club) in file.clubs.iter().enumerate() {
        let is_first = file.clubs[..index].iter().all(|earlier| earlier.team != club.team);
        checker.require(is_first, || format!("clubs[{index}].team"), "this team has a club already")?;
    }
    checker.ground()?;
    if let Some(board) = file.board {
        let cells = (file.pitch.length / board.cell).ceil() * (file.pitch.width / board.cell).ceil();
        checker.require(
            cells <= MOST_BOARD_CELLS,
            || "board.cell".into(),
            "this is over the limit of 10,000 cells on a board; use larger cells",
        )?;
        checker.require(!file.players.is_empty(), || "board".into(), "a board needs a player to run its routes")?;
    }
    checker.require(
        file.rules.is_none() || file.ball.is_some(),
        || "rules".into(),
        "a referee needs a ball; add `ball: (at: (0, 0))`",
    )?;
    file.resume.iter().try_for_each(|resume| checker.resume(resume))?;
    checker.shootout()?;
    for (index, group) in file.groups.iter().enumerate() {
        checker.order(&Order::Form(group.clone()), &format!("groups[{index}]"))?;
    }
    checker.cues(&file.orders, "orders")?;
    checker.cues(&file.solution, "solution")?;
    checker.solution()?;
    file.objective.as_ref().map_or(Ok(()), |objective| checker.objective(objective))
}
