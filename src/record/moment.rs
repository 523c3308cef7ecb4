//! One moment of a replay as a drill that carries on as the match it was.

use bevy::math::Vec2;
use touchline_notation::write_new;
use touchline_steering::agent::Team;
use touchline_steering::units::{Metres, MetresPerSecond, Seconds};

use super::replay::Replay;
use crate::drill::file::{
    Actor, BallFile, Cue, DrillFile, InFlight, Lineup, Part, PlayerFile, Resume, Trigger, Tuning,
};
use crate::drill::{Drill, Instruct, Library, Order, Parameter, Pose};
use crate::football::{Instructions, Role, Rules};
use crate::sim::EventKind;

const REAL_HALF: Seconds = 2700.0;
/// What is left to play of a real half that has run into added time.
const ADDED_TIME: Seconds = 60.0;
const AREA_DEPTH: Metres = 16.5;
const TEAMS: [Team; 2] = [Team::A, Team::B];

impl Replay {
    /// The text of a drill that starts as things stood at `time`, and plays on by itself. A match keeps its rules,
    /// score, clock, cards and restart, and its players their strengths.
    pub fn drill_from(&self, time: Seconds) -> String {
        write_new(&self.moment(time))
    }

    /// The files that the run used, as they were then.
    pub(crate) fn library(&self) -> Library {
        Library::recorded(self.header.uses.clone())
    }

    pub(crate) fn moment(&self, time: Seconds) -> DrillFile {
        let moment = Moment::of(self, time.clamp(0.0, self.duration()));
        let kits =
            if moment.swapped { "The kits are exchanged, since yellow always attacks to the right. " } else { "" };
        let score = if moment.is_real() && moment.ball.is_some() {
            "Tracking has no score, so it starts at 0–0."
        } else {
            ""
        };
        let players = moment.players();
        DrillFile {
            name: format!("{} at {time:.1} s", self.header.title),
            brief: format!("{kits}{score}").trim_end().to_owned(),
            tick_rate: self.ground.tick_rate,
            seed: self.ground.seed,
            pitch: self.ground.pitch,
            clubs: self.ground.clubs.clone(),
            ball: moment.ball(),
            obstacles: self.ground.obstacles.clone(),
            areas: self.ground.areas.clone(),
            rules: moment.rules(),
            resume: moment.resume(),
            orders: TEAMS.into_iter().filter_map(|team| moment.instructions(team, &players)).collect(),
            players,
            ..DrillFile::default()
        }
    }
}

struct Moment<'a> {
    replay: &'a Replay,
    time: Seconds,
    /// The players who are on the pitch and not sent off.
    present: Vec<(&'a Actor, Pose)>,
    ball: Option<Pose>,
    /// The drill that was run, unless this is tracking data.
    drill: Option<Drill>,
    /// The orders given so far, by the drill at set times and by the coach.
    orders: Vec<Order>,
    /// Whether the teams' letters are exchanged, since team A must attack +x.
    swapped: bool,
}

impl<'a> Moment<'a> {
    fn of(replay: &'a Replay, time: Seconds) -> Self {
        let is_sent_off =
            |actor: &Actor| replay.events_until(time, EventKind::RedCard).any(|card| card.who == actor.name);
        let mut present: Vec<(&Actor, Pose)> = replay.header.cast.iter().zip(replay.poses_at(time)).collect();
        present.retain(|(actor, pose)| actor.is_footballer() && pose.is_present() && !is_sent_off(actor));
        let is_due = |cue: &&Cue| match cue.when {
            Trigger::Start | Trigger::Setup => cue.after <= time,
            Trigger::Time(at) => at + cue.after <= time,
            _ => false,
        };
        let given = replay.orders().filter(|(tick, _)| *tick as f32 <= time * replay.ground.tick_rate as f32 + 1.0);
        let scripted = replay.ground.orders.iter().filter(is_due).map(|cue| cue.order.clone());
        let mut moment = Self {
            replay,
            time,
            present,
            ball: replay.ball_near(time),
            drill: replay.library().parse("", replay.header.drill.as_bytes()).ok(),
            orders: scripted.chain(given.map(|(_, order)| order)).collect(),
            swapped: replay.is_reversed(time),
        };
        // Tracking saved by the first release does not say who attacks which way.
        if moment.is_real() && replay.header.tracked.is_none() {
            let mean = |team: Team| moment.depths(team).sum::<f32>() / moment.depths(team).count() as f32;
            moment.swapped = mean(Team::A) > mean(Team::B);
        }
        moment
    }

    fn is_real(&self) -> bool {
        self.replay.header.uses.is_empty()
    }

    fn depths(&self, team: Team) -> impl Iterator<Item = Metres> {
        self.present.iter().filter(move |(actor, _)| actor.team == team).map(|(_, pose)| pose.position.x)
    }

    /// The name of the player at this place in the cast, if he is still playing.
    fn name(&self, place: Option<usize>) -> Option<String> {
        Some(self.replay.header.cast[place?].name.clone()).filter(|name| self.is_playing(name))
    }

    fn is_playing(&self, name: &str) -> bool {
        self.present.iter().any(|(actor, _)| actor.name == name)
    }

    fn players(&self) -> Vec<PlayerFile> {
        let lineups = self.drill.iter().flat_map(|drill| &drill.0.players);
        let mut players: Vec<PlayerFile> = Vec::new();
        for (actor, pose) in &self.present {
            let lineup = lineups.clone().find(|lineup| lineup.name == actor.name);
            let role = lineup.and_then(|lineup| lineup.file.role).unwrap_or_else(|| self.role_by_place(actor, pose));
            let mut player = PlayerFile {
                name: Some(actor.name.clone()),
                team: if self.swapped { actor.team.opponent() } else { actor.team },
                number: Some(actor.number),
                at: rounded(pose.position),
                velocity: rounded(pose.velocity),
                heading: Some(pose.heading.to_degrees().round() + 0.0),
                role: self.ball.map(|_| role),
                profile: if role == Role::Keeper { "keeper" } else { "athlete" }.to_owned(),
                ..PlayerFile::default()
            };
            lineup.into_iter().for_each(|lineup| self.give_strengths(&mut player, lineup));
            players.push(player);
        }
        TEAMS.into_iter().for_each(|team| self.replace_keeper(team, &mut players));
        players
    }

    /// If a team's keeper has been sent off, whoever is nearest its goal has gone in.
    fn replace_keeper(&self, team: Team, players: &mut [PlayerFile]) {
        let had_one = self.replay.header.cast.iter().any(|actor| actor.team == team && actor.part == Part::Keeper);
        let has_one = players.iter().any(|player| player.team == team && player.role == Some(Role::Keeper));
        let (goal, own) =
            (self.replay.ground.pitch.own_goal(team), players.iter_mut().filter(|player| player.team == team));
        if had_one && !has_one && !self.is_real() && self.ball.is_some() {
            own.min_by_key(|player| player.at.distance(goal).to_bits())
                .into_iter()
                .for_each(|player| player.role = Some(Role::Keeper));
        }
    }

    fn role_by_place(&self, actor: &Actor, pose: &Pose) -> Role {
        let team = if self.swapped { actor.team.opponent() } else { actor.team };
        let behind = self.depths(actor.team).filter(|x| x * team.attack() < pose.position.x * team.attack()).count();
        let in_goal = behind == 0 && pose.position.distance(self.replay.ground.pitch.own_goal(team)) < AREA_DEPTH;
        let has_keeper = self.present.iter().any(|(mate, _)| mate.team == actor.team && mate.part == Part::Keeper);
        if actor.part == Part::Keeper || (in_goal && self.is_real() && !has_keeper) {
            return Role::Keeper;
        }
        [Role::Defender, Role::Midfielder, Role::Forward][3 * behind / self.depths(actor.team).count()]
    }

    /// His numbers are written out wherever they differ from a built-in profile's, so that the drill needs no other file.
    fn give_strengths(&self, player: &mut PlayerFile, lineup: &Lineup) {
        let mut tuning = lineup.tuning;
        for order in &self.orders {
            let Order::Tune(tune) = order else { continue };
            if tune.who.contains(&lineup.name) || (tune.who.is_empty() && lineup.file.team == Team::A) {
                tuning = tuning.with(tune.parameter, tune.value);
            }
        }
        let known =
            [lineup.file.profile.as_str(), "default"].into_iter().find_map(|name| Some((name, built_in(name)?)));
        let (profile, base) = known.unwrap_or_default();
        for &parameter in Parameter::ALL.iter().filter(|&&parameter| tuning.get(parameter) != base.get(parameter)) {
            tuning.get(parameter).into_iter().for_each(|value| player.set(parameter, value));
        }
        player.profile = profile.to_owned();
        (player.strength, player.shoots) = (lineup.file.strength, lineup.file.shoots);
        player.slot = lineup.file.role.map(|_| lineup.footballer.slot);
    }

    fn ball(&self) -> Option<BallFile> {
        let ball = self.ball?;
        Some(BallFile {
            at: rounded(ball.position),
            velocity: rounded(ball.velocity),
            elevation: (ball.height.max(0.0) * 1000.0).round() / 1000.0,
            climb: (self.climb() * 100.0).round() / 100.0 + 0.0,
            holder: self.name(self.replay.custody_at(self.time).holder),
            ..BallFile::default()
        })
    }

    /// A replay keeps the ball's height, but not how fast that changes.
    fn climb(&self) -> MetresPerSecond {
        let replay = self.replay;
        let to = (replay.frame_at(self.time) + 1).min(replay.times.len() - 1);
        let height = |frame: usize| replay.ball_in(replay.frame(frame)).map(|ball| ball.height);
        let rise = || {
            let from = to.checked_sub(1).filter(|_| !replay.is_cut(to))?;
            Some((height(to)? - height(from)?) / (replay.times[to] - replay.times[from]))
        };
        rise().unwrap_or(0.0).clamp(-30.0, 30.0)
    }

    fn rules(&self) -> Option<Rules> {
        let period = self.replay.header.tracked.as_ref().and_then(|tracked| tracked.period_at(self.time));
        let halves = period.map_or(2, |period| period.number.clamp(2, 4).next_multiple_of(2));
        let real = self.is_real().then(|| Rules { halves, half_time: REAL_HALF, ..Rules::default() });
        let rules = self.replay.ground.rules.or(real).filter(|_| self.ball.is_some())?;
        Some(Rules { kick_off: false, ..rules })
    }

    fn clock(&self) -> Seconds {
        let Some(period) = self.replay.header.tracked.as_ref().and_then(|tracked| tracked.period_at(self.time)) else {
            let clock = self.replay.ground.opening_clock() + self.time;
            // A half that has been extended for a penalty is still the same half.
            let Some(rules) = self.replay.ground.rules else { return clock };
            let whistles = self.replay.events_until(self.time, EventKind::HalfTime).count() as u32;
            let half = rules.half_at(self.replay.ground.opening_clock()) + whistles;
            return clock.clamp(
                rules.half_time * (half - 1) as f32,
                (rules.half_time * half as f32 - 0.01).max(rules.half_time * (half - 1) as f32),
            );
        };
        let played = (period.played + self.time - period.start).min(REAL_HALF - ADDED_TIME);
        REAL_HALF * (period.number.min(4) - 1) as f32 + played
    }

    fn resume(&self) -> Option<Resume> {
        let (replay, custody) = (self.replay, self.replay.custody_at(self.time));
        let cards = replay.events_until(self.time, EventKind::YellowCard).map(|card| card.who.clone());
        let earlier = replay.ground.resume.iter().flat_map(|resume| resume.booked.clone());
        let last_touch = self.name(custody.last_touch);
        let is_live = |kick: &InFlight| !matches!(kick, InFlight::Pass(name) if !self.is_playing(name));
        self.ball.map(|_| Resume {
            clock: if self.rules().is_some() { (self.clock() * 100.0).round() / 100.0 } else { 0.0 },
            score: replay.score_at(self.time),
            booked: earlier.chain(cards).filter(|name| self.is_playing(name)).collect(),
            in_flight: custody.in_flight.filter(is_live).filter(|_| last_touch.is_some()),
            last_touch,
            restart: custody.restart.filter(|_| self.rules().is_some()),
        })
    }

    /// One order that tells `team` all that it had been told.
    fn instructions(&self, team: Team, players: &[PlayerFile]) -> Option<Cue> {
        let (mut told, mut squad) = (Instruct { team, ..Instruct::default() }, self.replay.ground.instructions(team));
        let mut usual = Instructions::default();
        for ((dial, (_, value)), (_, usual)) in told.dials().into_iter().zip(squad.dials()).zip(usual.dials()) {
            *dial = (value != usual).then_some(*value);
        }
        for order in &self.orders {
            let Order::Instruct(order) = order else { continue };
            if order.team == team {
                told.dials().into_iter().zip(order.clone().dials()).for_each(|(dial, given)| *dial = given.or(*dial));
                told.formation = order.formation.clone().or(told.formation);
            }
        }
        told.formation.take_if(|name| Library::built_in().find("formations", name).is_none());
        let has_ears = players.iter().any(|player| player.team == team && player.role.is_some());
        let is_news = told != Instruct { team, ..Instruct::default() };
        (has_ears && is_news).then(|| Cue { order: Order::Instruct(told), ..Cue::default() })
    }
}

/// The numbers of the built-in profile of this name.
fn built_in(profile: &str) -> Option<Tuning> {
    let player = PlayerFile { profile: profile.to_owned(), ..PlayerFile::default() };
    let drill: Drill = write_new(&DrillFile { players: vec![player], ..DrillFile::default() }).parse().ok()?;
    Some(drill.0.players[0].tuning)
}

/// To the millimetre. Adding zero takes the sign off a negative zero.
fn rounded(vector: Vec2) -> Vec2 {
    (vector * 1000.0).round() / 1000.0 + Vec2::ZERO
}
