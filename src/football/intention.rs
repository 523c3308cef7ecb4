//! What a player means to do. Tactics and the coach decide it; skills carry it out.

use bevy::math::Vec2;
use touchline_steering::units::{Fraction, MetresPerSecond, Radians};

use super::players::Who;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Intention {
    pub job: Job,
    /// To be played with his next touch.
    pub kick: Option<Kick>,
    /// Where he takes the ball, now or when it comes. With none, toward his `Goal`.
    pub course: Option<Course>,
    /// Whether this is the coach's idea and not his own.
    pub ordered: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Job {
    /// His own behaviour and `Goal` move him.
    #[default]
    Free,
    Go(Post, Run),
    /// Stays goal-side of this opponent wherever he goes.
    Mark(Who),
    /// Stays between the ball and his goal, this far off it, and closes in as hard as the run says.
    Jockey(f32, Run),
    /// After a ball that an opponent has.
    Tackle,
    /// After a loose ball, at this share of his top speed.
    Chase(Fraction),
    Receive,
    Carry,
    Dive(Vec2),
    /// A keeper with the ball in his hands.
    Hold,
}

/// Why a player is going where he is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Post {
    Shape,
    Support,
    InBehind,
    Cover,
    Mark,
    Guard,
    Wall,
    Restart,
    MakeWay,
    Celebrate,
    Leave,
    /// A person is steering him.
    Driven,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Run {
    pub to: Vec2,
    pub speed: MetresPerSecond,
    /// Of his force.
    pub push: Fraction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Course {
    pub to: Vec2,
    /// Of his top speed.
    pub pace: Fraction,
    /// Whether he is keeping his body between the ball and an opponent.
    pub shielding: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Kick {
    pub aim: Aim,
    pub lift: Lift,
    /// How fast it bends to the left in the air, each second.
    pub curl: Radians,
}

impl Kick {
    pub fn new(aim: Aim, lift: Lift) -> Self {
        Self { aim, lift, curl: 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aim {
    /// Into his path.
    Mate(Who),
    /// At a spot that he is to run on to.
    Ahead(Who, Vec2),
    Spot(Vec2),
    /// At this distance left of the goal's middle along y, or with none at the side the keeper leaves open.
    Goal(Option<f32>),
    /// Firmly, at this spot inside a small goal.
    Net(Vec2),
    /// Out of danger, and for nobody.
    Away(Vec2),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lift {
    /// Along the grass if it can get there that way.
    Low,
    /// Skimming, below the waist.
    Driven,
    /// Fast, and arriving at head height.
    Whipped,
    /// High, and landing on the spot.
    Lofted,
}

impl Intention {
    #[cfg(feature = "window")]
    pub fn label(&self) -> &'static str {
        match self.job {
            Job::Free => "",
            Job::Go(Post::Shape, _) => "shape",
            Job::Go(Post::Support, _) => "support",
            Job::Go(Post::InBehind, _) => "run",
            Job::Go(Post::Cover, _) => "cover",
            Job::Go(Post::Mark, _) | Job::Mark(_) => "mark",
            Job::Go(Post::Guard, _) => "guard",
            Job::Go(Post::Wall, _) => "wall",
            Job::Go(Post::Restart, _) => "restart",
            Job::Go(Post::MakeWay, _) => "make way",
            Job::Go(Post::Celebrate, _) => "celebrate",
            Job::Go(Post::Leave, _) => "sent off",
            Job::Go(Post::Driven, _) => "yours",
            Job::Jockey(..) => "jockey",
            Job::Tackle => "tackle",
            Job::Chase(_) => "chase",
            Job::Receive => "receive",
            Job::Carry if self.course.is_some_and(|course| course.shielding) => "shield",
            Job::Carry => "dribble",
            Job::Dive(_) => "dive",
            Job::Hold => "hold",
        }
    }
}
