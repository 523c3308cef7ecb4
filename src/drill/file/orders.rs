//! Everything a person can do to the simulation. A drill, a seed and its orders reproduce a run exactly.

use bevy::math::Vec2;
use serde::{Deserialize, Serialize};
use touchline_notation::FileError;
use touchline_steering::agent::{Target, Team};
use touchline_steering::behaviors::Behavior;
use touchline_steering::decide::Decision;
use touchline_steering::formation::Shape;
use touchline_steering::settings;
use touchline_steering::units::{Degrees, Fraction, Metres, Seconds};

use super::question::Question;
use super::tuning::Parameter;
use crate::notation;

/// Sharing out the slots takes time by the cube of the number.
pub(crate) const MOST_IN_FORMATION: usize = 200;

settings! {
    /// Sends players to a point, each to his own spot round it.
    pub struct Move {
        /// Where.
        to: Vec2,
        /// Their names. With none, all of team A.
        who: Vec<String> = Vec::new(),
        /// Go there after the points already given, not in place of them.
        queue: bool = false,
        /// When he ought to be there. It changes nothing; the editor says whether he is.
        by: Option<Seconds> = None,
    }

    /// Sends players to a point in formation.
    pub struct Form {
        /// Where its middle ends up.
        to: Vec2,
        /// Their names. With none, all of team A.
        who: Vec<String> = Vec::new(),
        /// How they stand.
        shape: Shape = Shape::Line,
        /// Between neighbours.
        spacing: Metres = 3.0,
        /// Which way it ends up facing. With none, the way that it came.
        heading: Option<Degrees> = None,
    }

    /// Plays the ball to a team-mate's run, or to a spot.
    pub struct Pass {
        /// `Player(name)` or `Point(x, y)`.
        to: Target,
        /// The kicker. With none, whoever of team A has the ball or is nearest to it.
        who: Option<String> = None,
        /// Through the air.
        loft: bool = false,
        /// How fast a lofted ball bends to the left on its way there, each second.
        curl: Degrees = 0.0,
    }

    /// Shoots at the goal that the kicker's team attacks.
    pub struct Shoot {
        /// The kicker, as for [`Pass`].
        who: Option<String> = None,
        /// The y to aim at. With none, the side that the keeper leaves open.
        aim: Option<Metres> = None,
        /// A chip.
        loft: bool = false,
        /// How fast it bends to the left on its way there, each second.
        curl: Degrees = 0.0,
    }

    /// Sends a player to get the ball.
    pub struct Fetch {
        /// With none, the nearest of team A.
        who: Option<String> = None,
    }

    /// Has a player stay goal-side of an opponent.
    pub struct MarkPlayer {
        /// The opponent.
        target: String,
        /// With none, the nearest of team A.
        who: Option<String> = None,
    }

    /// Runs one player in a direction until he is told otherwise. Whoever was being driven is let go.
    pub struct Drive {
        /// His name.
        who: String,
        /// Which way. With none he stands, and still does not play by himself.
        toward: Vec2 = Vec2::ZERO,
        /// Flat out, and not at a steady run.
        sprint: bool = false,
    }

    /// Changes one number of some players' or flocks' profiles.
    pub struct Tune {
        /// Which.
        parameter: Parameter,
        /// To what.
        value: f32,
        /// Their names. With none, all of team A.
        who: Vec<String> = Vec::new(),
    }

    /// Changes how a team plays. Each number runs from 0 to 1, with 0.5 usual; what is left out stays as it is.
    pub struct Instruct {
        /// Which team.
        team: Team = Team::A,
        /// The name of a formation.
        formation: Option<String> = None,
        /// From a deep block to a high line.
        line_height: Option<Fraction> = None,
        /// From narrow to wide.
        width: Option<Fraction> = None,
        /// From standing off to hunting the ball everywhere.
        pressing: Option<Fraction> = None,
        /// From taking their time to moving it on at once.
        tempo: Option<Fraction> = None,
        /// From keeping the ball to getting it forward.
        directness: Option<Fraction> = None,
    }

    /// Changes some players' or flocks' behaviour.
    pub struct Behave {
        /// To what.
        behavior: Behavior,
        /// Their names. With none, all of team A.
        who: Vec<String> = Vec::new(),
    }
}

/// Changes how a player who has a `decides` chooses. Make one by parsing its [`Order`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decide {
    /// His name.
    pub who: String,
    pub(crate) decides: Box<Playbook>,
}

/// A player's own decisions: the steering library's, with football's questions and the game's orders.
pub(crate) type Playbook = Decision<Question, OwnOrder>;

/// An order that a player gives himself, unless it names someone else.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct OwnOrder(pub Order);

/// One thing done to the simulation.
///
/// ```
/// use touchline::prelude::*;
///
/// let mut simulation = Simulation::new(&Library::built_in().load("warm-up")?);
/// simulation.give("Move(to: (10, 5))".parse()?);
/// # Ok::<(), touchline::FileError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Order {
    /// See [`Move`].
    Move(Move),
    /// See [`Pass`].
    Pass(Pass),
    /// See [`Shoot`].
    Shoot(Shoot),
    /// See [`Fetch`].
    Fetch(Fetch),
    /// See [`MarkPlayer`].
    Mark(MarkPlayer),
    /// See [`Tune`].
    Tune(Tune),
    /// See [`Behave`].
    Behave(Behave),
    /// The pointer is now at this point.
    Cursor(f32, f32),
    /// Takes the player of this name off the pitch.
    Remove(String),
    /// See [`Instruct`].
    Instruct(Instruct),
    /// See [`Drive`].
    Drive(Drive),
    /// Lets go of whoever is being driven.
    LetGo,
    /// See [`Form`].
    Form(Form),
    /// See [`Decide`].
    Decide(Decide),
}

impl Instruct {
    /// The numbers, in the order of `Instructions::dials`.
    pub(crate) fn dials(&mut self) -> [&mut Option<Fraction>; 5] {
        [&mut self.line_height, &mut self.width, &mut self.pressing, &mut self.tempo, &mut self.directness]
    }
}

impl Default for Order {
    fn default() -> Self {
        Self::Fetch(Fetch::default())
    }
}

impl Order {
    /// The players it is addressed to by name.
    pub(crate) fn who(&self) -> &[String] {
        match self {
            Self::Move(Move { who, .. })
            | Self::Form(Form { who, .. })
            | Self::Tune(Tune { who, .. })
            | Self::Behave(Behave { who, .. }) => who,
            Self::Pass(Pass { who, .. })
            | Self::Shoot(Shoot { who, .. })
            | Self::Fetch(Fetch { who })
            | Self::Mark(MarkPlayer { who, .. }) => who.as_slice(),
            Self::Remove(who) | Self::Drive(Drive { who, .. }) | Self::Decide(Decide { who, .. }) => {
                std::slice::from_ref(who)
            }
            Self::Cursor(..) | Self::Instruct(_) | Self::LetGo => &[],
        }
    }

    /// The same, addressed to `name` unless it names somebody already.
    pub(crate) fn or_for(mut self, name: &str) -> Self {
        match &mut self {
            Self::Move(Move { who, .. })
            | Self::Form(Form { who, .. })
            | Self::Tune(Tune { who, .. })
            | Self::Behave(Behave { who, .. })
                if who.is_empty() =>
            {
                who.push(name.to_owned())
            }
            Self::Pass(Pass { who, .. })
            | Self::Shoot(Shoot { who, .. })
            | Self::Fetch(Fetch { who })
            | Self::Mark(MarkPlayer { who, .. }) => _ = who.get_or_insert_with(|| name.to_owned()),
            _ => {}
        }
        self
    }

    /// Whether it changes what the sliders show.
    #[cfg(feature = "window")]
    pub(crate) fn moves_sliders(&self) -> bool {
        matches!(self, Self::Tune(_) | Self::Behave(_) | Self::Decide(_))
    }

    /// Whether a coach gives it with a click on the pitch.
    pub(crate) fn is_click(&self) -> bool {
        matches!(self, Self::Move(_) | Self::Form(_) | Self::Pass(_) | Self::Shoot(_) | Self::Fetch(_) | Self::Mark(_))
    }
}

impl std::str::FromStr for Order {
    type Err = FileError;

    /// Reads an order as a drill writes it.
    fn from_str(text: &str) -> Result<Self, FileError> {
        notation::parse("order", text)?.decode()
    }
}

/// Every order that `playbook` can give, as it is written.
pub(super) fn orders_in(playbook: &Playbook) -> Vec<&Order> {
    let mut orders = Vec::new();
    playbook.each(&mut |decision| {
        if let Decision::Order(OwnOrder(order)) = decision {
            orders.push(order);
        }
    });
    orders
}
