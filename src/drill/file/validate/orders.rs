//! Orders, the cues that set them off, and what a solution may hold.

use touchline_steering::agent::{Target, Team};

use super::checker::{Checked, Checker};
use crate::drill::file::cue::{Cue, HUMAN_PAUSE, Trigger};
use crate::drill::file::look::Look;
use crate::drill::file::orders::{Decide, Instruct, MOST_IN_FORMATION, MarkPlayer, Order, Pass, Playbook, orders_in};
use crate::football::Formation;

impl Checker<'_> {
    pub fn cues(&self, cues: &[Cue], list: &str) -> Checked {
        let tasks = self.drill.file.objective.as_ref().map_or(0, |objective| objective.tasks.len());
        for (index, cue) in cues.iter().enumerate() {
            let (when, field) = (format!("{list}[{index}].when"), format!("{list}[{index}].order"));
            match &cue.when {
                Trigger::Receives(name) | Trigger::Kicks(name) | Trigger::Ready(name) => {
                    self.player(name, &when).and(self.ball(&when))?
                }
                Trigger::Arrives(name) => self.player(name, &when)?,
                Trigger::Sees(look) => self.look(look, &when)?,
                Trigger::InRange(_) => self.ball(&when)?,
                Trigger::Task(number) => {
                    self.require(*number as usize <= tasks, || when, &format!("the objective has {tasks} tasks"))?
                }
                Trigger::Setup | Trigger::Start | Trigger::Time(_) => self.require(
                    cue.nth == 1 && !cue.repeat,
                    || when,
                    "this happens once, so `nth` and `repeat` do not apply",
                )?,
            }
            cue.provided.iter().try_for_each(|look| self.look(look, &format!("{list}[{index}].provided")))?;
            self.order(&cue.order, &field)?;
        }
        Ok(())
    }

    pub fn order(&self, order: &Order, field: &str) -> Checked {
        let takes_flocks = matches!(order, Order::Move(_) | Order::Tune(_) | Order::Behave(_));
        let is_flock = |name: &&String| takes_flocks && self.drill.flocks.iter().any(|(flock, _)| flock == *name);
        order.who().iter().filter(|name| !is_flock(name)).try_for_each(|name| self.player(name, field))?;
        if let Order::Pass(Pass { to: Target::Player(other), .. }) | Order::Mark(MarkPlayer { target: other, .. }) =
            order
        {
            self.require(
                !order.who().contains(other),
                || field.to_owned(),
                "this needs two players, and names one twice",
            )?;
        }
        match order {
            Order::Pass(Pass { to, .. }) => {
                self.require(
                    matches!(to, Target::Player(_) | Target::Point(..)),
                    || format!("{field}.to"),
                    "a pass goes to `Player(\"name\")` or `Point(x, y)`",
                )?;
                self.target(to, || field.to_owned()).and(self.ball(field))
            }
            Order::Shoot(_) | Order::Fetch(_) => self.ball(field),
            Order::Instruct(order) => self.instruct(order, field),
            Order::Mark(mark) => self.player(&mark.target, field),
            Order::Behave(behave) => self.behavior(&behave.behavior, || field.to_owned()),
            Order::Decide(Decide { who, decides }) => {
                let has_some =
                    self.drill.players.iter().any(|player| player.name == *who && player.file.decides.is_some());
                let advice = "he has no `decides` to change; give him one, if only `decides: AsUsual`";
                self.require(has_some, || format!("{field}.who"), advice)?;
                self.playbook(decides, who, &format!("{field}.decides"))
            }
            Order::Tune(tune) => self.value(tune.parameter, tune.value, &format!("{field}.value")),
            Order::Form(form) => {
                let ours = self.drill.players.iter().filter(|player| player.file.team == Team::A).count();
                let count = if form.who.is_empty() { ours } else { form.who.len() };
                self.require(
                    count <= MOST_IN_FORMATION,
                    || field.to_owned(),
                    "this is over the limit of 200 in a formation",
                )
            }
            _ => Ok(()),
        }
    }

    /// Of the player called `owner`.
    pub fn playbook(&self, playbook: &Playbook, owner: &str, field: &str) -> Checked {
        self.questions_and_names(playbook, field)?;
        orders_in(playbook).into_iter().try_for_each(|order| self.order(&order.clone().or_for(owner), field))
    }

    fn look(&self, look: &Look, field: &str) -> Checked {
        look.clone().names().into_iter().try_for_each(|name| self.player(name, field))?;
        let (Look::Near(gap) | Look::Far(gap)) = look else { return self.ball(field) };
        let is_a_place = matches!(gap.to, Target::Player(_) | Target::Point(..) | Target::Ball);
        self.require(is_a_place, || field.to_owned(), "`to` is `Player(\"name\")`, `Point(x, y)` or `Ball`")?;
        self.target(&gap.to, || field.to_owned())
    }

    fn instruct(&self, order: &Instruct, field: &str) -> Checked {
        let team = self.drill.players.iter().filter(|player| player.file.team == order.team);
        let playing = team.filter(|player| player.file.role.is_some()).count();
        self.require(playing > 0, || field.to_owned(), "only players with a `role`, or a squad, take instructions")?;
        let source = order.formation.as_ref().and_then(|name| self.drill.uses.get(&("formations", name.clone())));
        let Some(source) = source else { return Ok(()) };
        let places = source.document()?.decode::<Formation>()?.slots.len();
        let mistake = format!("this formation has places for {places}, and the team has {playing}");
        self.require(places >= playing, || format!("{field}.formation"), &mistake)
    }

    /// Only what a person could do: clicks for team A at a human pace, and a puzzle's dials before the start.
    pub fn solution(&self) -> Checked {
        let mut times = Vec::new();
        for (index, cue) in self.drill.file.solution.iter().enumerate() {
            let field = || format!("solution[{index}]");
            let human =
                if cue.when == Trigger::Setup { matches!(cue.order, Order::Tune(_)) } else { cue.order.is_click() };
            self.require(human, field, "a solution may hold `Tune` at `Setup`, and after that only `Move`, `Form`, `Pass`, `Shoot`, `Fetch` and `Mark`")?;
            let theirs = |name: &String| {
                self.drill.players.iter().any(|player| player.name == *name && player.file.team == Team::B)
            };
            self.require(!cue.order.who().iter().any(theirs), field, "a solution gives orders to team A only")?;
            match cue.when {
                // Cues that depend on a look are alternatives, and may share a time.
                _ if !cue.provided.is_empty() => {}
                Trigger::Start => times.push((cue.after, index)),
                Trigger::Time(time) => times.push((time + cue.after, index)),
                _ => {}
            }
        }
        times.sort_by(|a, b| a.0.total_cmp(&b.0));
        times.windows(2).try_for_each(|pair| {
            self.require(
                pair[1].0 - pair[0].0 > HUMAN_PAUSE - 1e-3,
                || format!("solution[{}]", pair[1].1),
                "a solution gives at most two orders a second; put this one 0.5 s after the last",
            )
        })
    }
}
