//! The season as the window has it: training, the match being played, and the report of the last.

use std::sync::Arc;

use bevy::prelude::*;
use touchline_notation::FileError;

use super::action::{Action, Actions, LeagueAction, Opening, Part};
use super::background::Background;
use super::collection::Collection;
use super::screen::Menu;
use super::trial::Finished;
use super::wake::{Wakefulness, Waker};
use crate::drill::file::Shelf;
use crate::drill::play::Scene;
use crate::drill::{Drill, Order};
use crate::record::{Recorder, Replay};
use crate::season::{Played, Refusal, Season, SeasonFile, is_match, other_results, own_match, play_out};
use crate::view::FrameSet;

pub(super) fn plugin(app: &mut App) {
    let mut file = SeasonFile::new(&app.world().resource::<Collection>().data_folder);
    let season = file.exists().then(|| file.open());
    app.insert_resource(League { file, season, matchday: None, report: None });
    app.add_observer(take_result);
    app.add_systems(Update, follow_matchday.in_set(FrameSet::Advance));
}

#[derive(Resource)]
pub(crate) struct League {
    file: SeasonFile,
    /// None until one has been begun.
    pub season: Option<Result<Season, FileError>>,
    matchday: Option<Matchday>,
    /// Until its report has been closed.
    pub report: Option<Round>,
}

/// A round that has been played.
pub(crate) struct Round {
    pub own: Arc<Replay>,
    pub others: Vec<Played>,
}

/// A round that is being played.
struct Matchday {
    before: Season,
    drill: Drill,
    /// Our match, if nobody is watching it.
    skipping: Option<Background<Replay>>,
    own: Option<Arc<Replay>>,
    elsewhere: Background<Result<Vec<Played>, FileError>>,
}

impl League {
    /// Whether a medal in `drill` earns training points just now.
    pub fn is_training(&self, drill: &Drill) -> bool {
        let is_set = |season: &Season| season.training().contains(&drill.0.source.stem().as_str());
        matches!(drill.file().shelf, Some(Shelf::Course(_)))
            && matches!(&self.season, Some(Ok(season)) if is_set(season))
    }

    /// Whether our match has been opened and not finished.
    pub fn is_in_play(&self) -> bool {
        self.matchday.as_ref().is_some_and(|day| day.skipping.is_none() && day.own.is_none())
    }

    /// How far the round has got, while it is being played with nobody watching.
    pub fn progress(&self) -> Option<f32> {
        self.matchday.as_ref().filter(|_| !self.is_in_play()).map(|day| day.elsewhere.meter.share())
    }

    /// A season that cannot be saved is told of, and stays as it was.
    fn change(&mut self, actions: &mut Actions, edit: impl FnOnce(&mut Season) -> Result<(), Refusal>) {
        match self.file.change(edit) {
            Err(error) if matches!(self.season, Some(Ok(_))) => actions.tell(error),
            changed => self.season = Some(changed),
        }
    }

    fn kick_off(&mut self, part: Part, waker: &Waker, actions: &mut Actions) {
        self.change(actions, |_| Ok(()));
        let Some(Ok(before)) = self.season.clone() else { return };
        let drill = match before.next_rival().map(|_| own_match(&before)) {
            Some(Ok(drill)) => drill,
            Some(Err(error)) => return actions.tell(error),
            None => return,
        };
        let (season, unwatched) = (before.clone(), drill.clone());
        let skipping = (part == Part::Skip)
            .then(|| Background::start(waker, move |meter| play_out(&unwatched, Vec::new(), meter)));
        let elsewhere = Background::start(waker, move |meter| other_results(&season, meter));
        (self.matchday, self.report) =
            (Some(Matchday { before, drill: drill.clone(), skipping, own: None, elsewhere }), None);
        if part != Part::Skip {
            actions.extend([Action::Open(Opening::Play(drill)), Action::Control(part == Part::Play)]);
        }
    }
}

pub(super) fn perform(
    In(action): In<LeagueAction>,
    waker: Res<Waker>,
    mut league: ResMut<League>,
    mut actions: ResMut<Actions>,
) {
    match action {
        LeagueAction::Look => league.change(&mut actions, |_| Ok(())),
        LeagueAction::Train(player, attribute) => league.change(&mut actions, |season| season.train(player, attribute)),
        LeagueAction::SetTactics(formation, instructions) => league.change(&mut actions, |season| {
            (season.formation, season.instructions) = (formation, instructions);
            Ok(())
        }),
        LeagueAction::KickOff(part) => league.kick_off(part, &waker, &mut actions),
        LeagueAction::CloseReport => league.report = None,
        LeagueAction::BeginNext => league.change(&mut actions, Season::begin_next),
    }
}

fn take_result(
    finished: On<Finished>,
    (scene, recorder): (Res<Scene>, Res<Recorder>),
    mut league: ResMut<League>,
    mut actions: ResMut<Actions>,
) {
    if is_match(&scene.drill) && league.is_in_play() {
        league.matchday.iter_mut().for_each(|day| day.own = Some(Arc::new(recorder.replay().clone())));
    } else if let Some(medal) = finished.0.medal.filter(|_| league.is_training(&scene.drill)) {
        let mut earned = 0;
        league.change(&mut actions, |season| {
            earned = season.earn(&scene.drill.0.source.stem(), medal);
            Ok(())
        });
        if earned > 0 {
            actions.tell(format!("+{earned} to spend on your squad, in the Season tab."));
        }
    }
}

/// A match that is left under way is played out from there, so that leaving neither loses it nor undoes it.
pub(super) fn leave_match(
    (scene, recorder, waker): (If<Res<Scene>>, If<Res<Recorder>>, Res<Waker>),
    mut league: ResMut<League>,
    mut actions: ResMut<Actions>,
) {
    let is_in_play = league.is_in_play();
    let is_on_the_pitch = |day: &&mut Matchday| is_in_play && day.drill.0.fingerprint == scene.drill.0.fingerprint;
    let Some(day) = league.matchday.as_mut().filter(is_on_the_pitch) else { return };
    if scene.ticks_done == 0 {
        return league.matchday = None;
    }
    let orders = recorder.replay().orders().chain([(scene.ticks_done + 1, Order::LetGo)]).collect();
    let drill = day.drill.clone();
    day.skipping = Some(Background::start(&waker, move |meter| play_out(&drill, orders, meter)));
    actions.tell("The rest of your match is played without you. Its report will be in the Season tab.");
}

fn follow_matchday(
    menu: Res<State<Menu>>,
    mut league: ResMut<League>,
    mut wakefulness: ResMut<Wakefulness>,
    mut actions: ResMut<Actions>,
) {
    league.file.messages.drain(..).for_each(|message| actions.tell(message));
    if league.progress().is_some() && *menu.get() == Menu::Season {
        wakefulness.keep_awake();
    }
    let Some(day) = &mut league.matchday else { return };
    day.own = day.own.take().or_else(|| day.skipping.as_ref()?.take().map(Arc::new));
    let Some(own) = day.own.clone() else { return };
    let Some(others) = day.elsewhere.take() else { return };
    let before = day.before.clone();
    league.matchday = None;
    let others = match others {
        Ok(others) => others,
        Err(error) => return actions.tell(error),
    };
    league.change(&mut actions, |season| season.record(&before, own.score_at(own.duration()), &others));
    league.report = Some(Round { own, others });
}
