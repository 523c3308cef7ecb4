//! The order of a move. Each drawn step waits for the one before, so what sets it off follows from its place in the list.

use bevy::math::Vec2;
use touchline_steering::agent::{Target, Team};

use crate::drill::file::{Cue, Trigger};
use crate::drill::{Drill, MarkPlayer, Move, Order, Pass, Shoot};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    pub cue: Cue,
    /// False for one whose trigger was written by hand, which is left as it is wherever it goes.
    pub is_drawn: bool,
}

impl Step {
    pub(super) fn drawn(order: Order) -> Self {
        Self { cue: Cue { order, ..Cue::default() }, is_drawn: true }
    }
}

/// Who has had the ball, in turn, as a move is followed through.
pub(super) struct Chain<'a> {
    drill: &'a Drill,
    holders: Vec<String>,
    /// A name for each time that he played it first time, and so was never `Ready`.
    first_timers: Vec<String>,
    /// Players who are being deleted, and so collect no pass.
    absent: &'a [String],
}

impl<'a> Chain<'a> {
    pub fn new(drill: &'a Drill, first: Option<String>, absent: &'a [String]) -> Self {
        Self { drill, holders: first.into_iter().collect(), first_timers: Vec::new(), absent }
    }

    /// The cues that play `steps` in their order. A kick is dropped if nobody has the ball, or its receiver has.
    pub fn thread(mut self, steps: Vec<Step>) -> Vec<Cue> {
        let cue = |step: Step| {
            let cue = if step.is_drawn { self.next(step.cue)? } else { step.cue };
            self.follow(&cue);
            Some(cue)
        };
        steps.into_iter().filter_map(cue).collect()
    }

    /// `cue` as it would be if it were drawn next.
    fn next(&self, mut cue: Cue) -> Option<Cue> {
        let turns = |name: &String, holders: &[String]| holders.iter().filter(|holder| *holder == name).count() as u32;
        let (holders, is_first_time) = (&self.holders[..], cue.is_first_time());
        (cue.when, cue.nth) = match (&mut cue.order, holders) {
            (Order::Pass(Pass { to: Target::Player(mate), .. }), [.., holder]) if mate == holder => return None,
            (Order::Pass(Pass { who, .. }) | Order::Shoot(Shoot { who, .. }), [.., passer, holder])
                if is_first_time =>
            {
                *who = Some(holder.clone());
                (Trigger::Kicks(passer.clone()), turns(passer, &holders[..holders.len() - 1]))
            }
            (Order::Pass(Pass { who, .. }) | Order::Shoot(Shoot { who, .. }), [.., holder]) => {
                *who = Some(holder.clone());
                (
                    Trigger::Ready(holder.clone()),
                    turns(holder, holders).saturating_sub(turns(holder, &self.first_timers)).max(1),
                )
            }
            // The man on the ball sets off when it reaches him; anyone else, when the last pass is played.
            (Order::Move(run), [_, .., holder]) if run.who == [holder.as_str()] => {
                (Trigger::Receives(holder.clone()), turns(holder, &holders[1..]))
            }
            (Order::Move(_), [.., passer, _]) => {
                (Trigger::Kicks(passer.clone()), turns(passer, &holders[..holders.len() - 1]))
            }
            (Order::Move(_), _) => (Trigger::Start, 1),
            _ => return None,
        };
        Some(cue)
    }

    fn follow(&mut self, cue: &Cue) {
        self.first_timers.extend(self.holders.last().filter(|_| cue.is_first_time()).cloned());
        let receiver = match &cue.order {
            Order::Pass(Pass { to: Target::Player(name), .. }) => Some(name.clone()),
            Order::Pass(Pass { to: Target::Point(x, y), .. }) => self.collector(Vec2::new(*x, *y)),
            _ => None,
        };
        self.holders.extend(receiver);
    }

    /// The team-mate whose runs end nearest to a pass into space.
    fn collector(&self, spot: Vec2) -> Option<String> {
        if self.drill.file().is_in_small_goal(spot) {
            return None;
        }
        let (players, passer) = (&self.drill.0.players, self.holders.last());
        let team =
            players.iter().find(|player| Some(&player.name) == passer).map_or(Team::A, |passer| passer.file.team);
        let is_mate = |&place: &usize| {
            let player = &players[place];
            player.file.team == team && Some(&player.name) != passer && !self.absent.contains(&player.name)
        };
        let nearest = (0..players.len())
            .filter(is_mate)
            .min_by_key(|&place| self.drill.end_of_runs(place).distance(spot).to_bits());
        nearest.map(|place| players[place].name.clone())
    }
}

impl Drill {
    pub(super) fn first_holder(&self) -> Option<String> {
        self.file().ball.as_ref()?.holder.clone()
    }

    pub(super) fn steps(&self) -> Vec<Step> {
        let mut chain = Chain::new(self, self.first_holder(), &[]);
        let step = |cue: &Cue| {
            let is_drawn = !cue.repeat && chain.next(cue.clone()).as_ref() == Some(cue);
            chain.follow(cue);
            Step { cue: cue.clone(), is_drawn }
        };
        self.file().orders.iter().map(step).collect()
    }

    /// Who has the ball once the passes drawn so far are played.
    pub(crate) fn last_holder(&self) -> Option<String> {
        let mut chain = Chain::new(self, self.first_holder(), &[]);
        self.file().orders.iter().for_each(|cue| chain.follow(cue));
        chain.holders.pop()
    }

    /// Where the player at `place` is once the runs drawn for him are done.
    pub(crate) fn end_of_runs(&self, place: usize) -> Vec2 {
        let player = &self.0.players[place];
        let own = |cue: &Cue| match &cue.order {
            Order::Move(Move { to, who, .. }) if who.contains(&player.name) => Some(*to),
            _ => None,
        };
        let last = self.file().orders.iter().rev().find_map(own);
        last.or(player.file.waypoints.last().copied()).or(player.file.goal).unwrap_or(player.file.at)
    }
}

impl Cue {
    /// A kick that is ordered while the ball is on its way is played as it arrives.
    pub(crate) fn is_first_time(&self) -> bool {
        matches!((&self.when, &self.order), (Trigger::Kicks(_), Order::Pass(_) | Order::Shoot(_)))
    }

    /// Every player that it mentions.
    pub(super) fn names(&mut self) -> Vec<&mut String> {
        let mut names = match &mut self.order {
            Order::Move(run) => run.who.iter_mut().collect(),
            Order::Form(form) => form.who.iter_mut().collect(),
            Order::Tune(tune) => tune.who.iter_mut().collect(),
            Order::Behave(behave) => behave.who.iter_mut().collect(),
            Order::Pass(Pass { who, to: Target::Player(other), .. })
            | Order::Mark(MarkPlayer { who, target: other }) => who.iter_mut().chain([other]).collect(),
            Order::Pass(Pass { who, .. }) | Order::Shoot(Shoot { who, .. }) => who.iter_mut().collect(),
            Order::Fetch(fetch) => fetch.who.iter_mut().collect(),
            Order::Remove(who) => vec![who],
            Order::Drive(drive) => vec![&mut drive.who],
            Order::Decide(decide) => vec![&mut decide.who],
            Order::Cursor(..) | Order::Instruct(_) | Order::LetGo => Vec::new(),
        };
        match &mut self.when {
            Trigger::Receives(name) | Trigger::Kicks(name) | Trigger::Arrives(name) | Trigger::Ready(name) => {
                names.push(name)
            }
            Trigger::Sees(look) => names.extend(look.names()),
            _ => {}
        }
        names.extend(self.provided.iter_mut().flat_map(|look| look.names()));
        names
    }
}
