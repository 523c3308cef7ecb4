//! The drills that a round's matches are, and playing them with nobody watching.

use std::collections::VecDeque;

use touchline_notation::{FileError, write_new};
use touchline_steering::agent::Team;
use touchline_steering::units::Tick;

use super::clubs::{CLUBS, ClubId, OURS};
use super::schedule::{Played, fixtures};
use super::squad::{Attribute, NICKNAMES};
use super::state::Season;
use crate::digest::Digest;
use crate::drill::file::{ClubFile, Cue, DrillFile, Measure, Objective, PlayerFile, Task};
use crate::drill::{Drill, Instruct, Library, Order, Simulation};
use crate::football::{Role, Rules, kick_off_place};
use crate::meter::Meter;
use crate::record::{Recorder, Replay};

const LABEL: &str = "league match";

pub(crate) fn is_match(drill: &Drill) -> bool {
    drill.0.source.label == LABEL && drill.0.source.path.is_none()
}

/// Our match of the next round.
pub(crate) fn own_match(season: &Season) -> Result<Drill, FileError> {
    match_of(season, fixtures(season.round())[0])
}

/// The rest of that round. It stops short if `meter` is abandoned.
pub(crate) fn other_results(season: &Season, meter: &Meter) -> Result<Vec<Played>, FileError> {
    let others = &fixtures(season.round())[1..];
    let play = |(index, &clubs): (usize, &[ClubId; 2])| {
        let mut simulation = Simulation::new(&match_of(season, clubs)?);
        run(&mut simulation, meter, |simulation| {
            meter.set((index as f32 + share_played(simulation)) / others.len() as f32)
        });
        Ok(Played { clubs, score: simulation.score() })
    };
    others.iter().enumerate().map(play).collect()
}

/// The match as it goes with the `orders` given so far, each with its tick, and no more.
pub(crate) fn play_out(drill: &Drill, orders: Vec<(Tick, Order)>, meter: &Meter) -> Replay {
    let mut simulation = Simulation::new(drill);
    let (mut recorder, mut orders) = (Recorder::of(&simulation, Recorder::GENEROUS), VecDeque::from(orders));
    let mut give_due = |simulation: &mut Simulation| {
        while let Some((_, order)) = orders.pop_front_if(|(tick, _)| *tick <= simulation.tick() + 1) {
            simulation.give(order);
        }
    };
    give_due(&mut simulation);
    run(&mut simulation, meter, |simulation| {
        recorder.follow(simulation);
        give_due(simulation);
    });
    recorder.into_replay()
}

fn run(simulation: &mut Simulation, meter: &Meter, mut after_tick: impl FnMut(&mut Simulation)) {
    while !simulation.is_over() && !meter.is_abandoned() {
        simulation.step();
        after_tick(simulation);
    }
}

fn share_played(simulation: &Simulation) -> f32 {
    let length = simulation.drill().file().rules.map_or(1.0, |rules| rules.half_time * rules.halves as f32);
    (simulation.tick() as f32 / simulation.drill().tick_rate() as f32 / length).min(1.0)
}

fn match_of(season: &Season, clubs: [ClubId; 2]) -> Result<Drill, FileError> {
    let (library, [first, second]) = (Library::built_in(), clubs.map(|club| &CLUBS[club]));
    let friendly = library.load("match-5v5")?;
    let occasion = [season.seed, season.week() as u64, clubs[0] as u64].map(u64::to_le_bytes);
    let mut file = DrillFile {
        name: format!("{} v {}", first.name, second.name),
        brief: second.style.to_owned(),
        seed: Digest::default().add(occasion.as_flattened()).0 % 1_000_000,
        pitch: friendly.file().pitch,
        ball: friendly.file().ball.clone(),
        rules: Some(Rules { half_time: season.half_time, offside: false, ..Rules::default() }),
        // With an objective the players cannot be retuned from the touchline.
        objective: Some(Objective { tasks: vec![Task::Win], measure: Measure::Lead, ..Objective::default() }),
        ..DrillFile::default()
    };
    for (team, club) in [Team::A, Team::B].into_iter().zip(clubs) {
        field(&mut file, season, team, club, &friendly)?;
    }
    library.parse(LABEL, write_new(&file).as_bytes())
}

/// Puts a club's players on the pitch as `team`, with its kit and its instructions.
fn field(file: &mut DrillFile, season: &Season, team: Team, id: ClubId, friendly: &Drill) -> Result<(), FileError> {
    let club = &CLUBS[id];
    let (formation, mut instructions) =
        if id == OURS { (season.formation.as_str(), season.instructions) } else { (club.formation, club.instructions) };
    for (index, slot) in friendly.formation(formation)?.slots.into_iter().take(NICKNAMES.len()).enumerate() {
        let (is_keeper, number) = (slot.role == Role::Keeper, index as u32 + 1);
        let (name, training) = match id {
            OURS => (NICKNAMES[index].to_owned(), season.squad[index]),
            _ => (format!("{} No. {number}", club.name), club.training.raised_by(2 * season.finishes.len() as u32)),
        };
        let mut player = PlayerFile {
            name: Some(name),
            team,
            number: Some(number),
            at: kick_off_place(slot.at, is_keeper, team, &file.pitch),
            role: Some(slot.role),
            slot: Some(slot.at),
            profile: if is_keeper { "keeper" } else { "athlete" }.to_owned(),
            ..PlayerFile::default()
        };
        for attribute in Attribute::ALL {
            let value = attribute.value(training.level(attribute), is_keeper);
            attribute.parameters().iter().for_each(|&parameter| player.set(parameter, value));
        }
        file.players.push(player);
    }
    let mut order = Instruct { team, formation: Some(formation.to_owned()), ..Instruct::default() };
    for (told, (_, value)) in order.dials().into_iter().zip(instructions.dials()) {
        *told = Some(*value);
    }
    file.orders.push(Cue { order: Order::Instruct(order), ..Cue::default() });
    file.clubs.push(ClubFile { team, name: club.name.to_owned(), kit: Some(club.kit) });
    Ok(())
}
