//! The teams, names and shirt numbers of the tracked bodies.

use std::collections::HashSet;

use touchline_notation::{FileError, composed, unknown};
use touchline_steering::agent::{Agent, Team};

use super::clock::Clock;
use super::reading::Reading;
use super::sightings::{Body, Kind, Sightings};
use super::teams;
use super::tracks::Tracks;
use crate::drill::file::{Actor, Part};
use crate::sim::BALL;

const TEAMS: [Team; 2] = [Team::A, Team::B];
const MOST_LISTED: usize = 20;

/// Each body's team: as the user says, or else the file, or else as the play suggests.
pub(super) fn teams_of(
    tracks: &Tracks,
    clock: &Clock,
    sightings: &mut Sightings,
    given: &Reading,
) -> Result<Vec<Team>, FileError> {
    let sides = sides_in_order(&tracks.bodies);
    let from_file =
        |body: &Body| Some(if *body.side.as_ref()? == sides[0] && !is_second(&sides[0]) { Team::A } else { Team::B });
    let named: Vec<Option<Team>> = tracks.bodies.iter().map(from_file).collect();
    let unnamed: Vec<usize> =
        (0..named.len()).filter(|&body| named[body].is_none() && Some(body) != tracks.ball()).collect();
    let mut teams: Vec<Team> = named.iter().map(|team| team.unwrap_or(Team::A)).collect();
    if unnamed.len() > 1 {
        let owners: Vec<Option<bool>> = sightings.frames.iter().map(|frame| frame.owner).collect();
        teams = teams::infer(tracks, clock, &owners, &named);
    }
    let (names, mut corrected) = (names_of(&tracks.bodies, &teams), HashSet::new());
    for (team, wanted) in TEAMS.into_iter().zip(&given.teams) {
        for word in wanted {
            let body = find(word, &tracks.bodies, &names).map_err(|why| FileError::new(&sightings.label, why))?;
            if !corrected.insert(body) && teams[body] != team {
                return Err(FileError::new(&sightings.label, format!("`{word}` is put in both teams")));
            }
            teams[body] = team;
        }
    }
    if let [first, second] = &sides[..] {
        sightings.notes.push(format!("Team A, in yellow, is `{first}`, and team B is `{second}`."));
    }
    if unnamed.len() > 1 {
        let of = |team: Team| {
            let own = unnamed.iter().filter(|&&body| teams[body] == team).take(MOST_LISTED);
            own.map(|&body| tracks.bodies[body].id.as_str()).collect::<Vec<_>>().join(", ")
        };
        let (ours, theirs) = (of(Team::A), of(Team::B));
        sightings
            .notes
            .push(format!("The file names no teams, so they are inferred from the play. A: {ours}. B: {theirs}."));
    }
    Ok(teams)
}

fn is_second(side: &str) -> bool {
    ["b", "away", "away team", "away_team", "defense", "defence"].contains(&side)
}

/// Known names say which team is the coach's; otherwise the alphabet does, so that the order of rows cannot.
fn sides_in_order(bodies: &[Body]) -> Vec<String> {
    let mut sides: Vec<String> = bodies.iter().filter_map(|body| body.side.clone()).collect();
    let is_first = |side: &str| ["a", "home", "h", "attack"].contains(&side);
    sides.sort_by_key(|side| (is_second(side), !is_first(side), side.clone()));
    sides.dedup();
    // Beside `h`, `a` is for away.
    if sides == ["a", "h"] {
        sides.reverse();
    }
    sides
}

/// The body that the user calls `word`: by the name that is shown for it, or by its id if no other has that.
fn find(word: &str, bodies: &[Body], names: &[String]) -> Result<usize, String> {
    let word = composed(word.trim());
    let players = || (0..bodies.len()).filter(|&body| bodies[body].kind != Kind::Ball);
    let in_full = |body: &Body| body.side.as_ref().map(|side| format!("{side}/{}", body.id));
    let named = players().find(|&body| names[body] == word || in_full(&bodies[body]).is_some_and(|own| own == word));
    let with_id: Vec<usize> = players().filter(|&body| bodies[body].id == word).collect();
    match (named, &with_id[..]) {
        (Some(body), _) | (None, &[body]) => Ok(body),
        (None, []) => Err(unknown("player", &word, players().map(|body| bodies[body].id.as_str()))),
        (None, _) => Err(format!("both teams have a `{word}`; write `A {word}` or `B {word}`")),
    }
}

/// What finds `body` again whichever team it is put in.
pub(super) fn handle(body: &Body) -> String {
    body.side.as_ref().map_or(body.id.clone(), |side| format!("{side}/{}", body.id))
}

/// His own name, or else his id if all ids are words, or else his team and id. No two are the same.
fn names_of(bodies: &[Body], teams: &[Team]) -> Vec<String> {
    let identified = || bodies.iter().filter(|body| body.kind == Kind::Player);
    let words: HashSet<&str> = identified().map(|body| body.id.as_str()).collect();
    let ids_serve =
        words.len() == identified().count() && words.iter().all(|id| id.contains(char::is_alphabetic) && *id != BALL);
    let mut taken = HashSet::from([BALL.to_owned()]);
    let name = |(body, team): (&Body, &Team)| {
        if body.kind == Kind::Ball {
            return BALL.to_owned();
        }
        let own = body.name.as_deref().map(|name| composed(name.trim()).into_owned()).filter(|name| !name.is_empty());
        let by_id = (ids_serve && body.kind == Kind::Player).then(|| body.id.clone());
        let plain = format!("{team} {}", body.id);
        let numbered = (2..).map(|count| format!("{plain} ({count})"));
        let mut choices = own.into_iter().chain(by_id).chain([plain.clone()]).chain(numbered);
        choices.find(|name| taken.insert(name.clone())).unwrap_or_default()
    };
    bodies.iter().zip(teams).map(name).collect()
}

/// The order of a replay's cast: team A, team B, then the ball.
pub(super) fn cast_order(bodies: &[Body], teams: &[Team]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..bodies.len()).collect();
    order.sort_by_key(|&place| {
        let body = &bodies[place];
        let (is_ball, is_unidentified) = (body.kind == Kind::Ball, body.kind == Kind::Unidentified);
        let number = body.id.parse::<u64>().ok().or(body.number.map(u64::from));
        (is_ball, teams[place] as u8, is_unidentified, number, &body.id)
    });
    order
}

pub(super) fn cast(bodies: &[Body], teams: &[Team], order: &[usize], keepers: &[usize]) -> Vec<Actor> {
    let as_shirt = |body: &Body| body.id.parse::<u32>().ok().filter(|number| *number < 100);
    let ids_are_shirts = bodies.iter().filter(|body| body.kind == Kind::Player).all(|body| as_shirt(body).is_some());
    let worn = |body: &Body| body.number.or(as_shirt(body).filter(|_| ids_are_shirts));
    let mut taken: HashSet<(Team, u32)> =
        bodies.iter().zip(teams).filter_map(|(body, team)| Some((*team, worn(body)?))).collect();
    let names = names_of(bodies, teams);
    let actor = |&place: &usize| {
        let (name, team) = (names[place].clone(), teams[place]);
        if bodies[place].kind == Kind::Ball {
            return Actor { name, part: Part::Ball, team: Team::A, number: 0, radius: 0.11 };
        }
        let number = worn(&bodies[place]).or_else(|| (1..).find(|&number| taken.insert((team, number))));
        let part = if keepers.contains(&place) { Part::Keeper } else { Part::Player };
        Actor { name, part, team, number: number.unwrap_or(0), radius: Agent::default().radius }
    };
    order.iter().map(actor).collect()
}
