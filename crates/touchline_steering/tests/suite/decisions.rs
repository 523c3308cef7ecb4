use bevy::prelude::*;
use touchline_steering::agent::{Agent, Surroundings};
use touchline_steering::behaviors::{Context, Flee, Memory, Seek, Sprint, Wander};
use touchline_steering::decide::Condition::{After, Is};
use touchline_steering::decide::Decision::{AsUsual, Check, Invert, Order, Parallel, Selector, Sequence, States};
use touchline_steering::decide::{Brain, Choice, Condition, Decision, Gap, Outcome, State, rising};
use touchline_steering::plugin::Decides;
use touchline_steering::prelude::*;

use crate::support::*;

/// Conditions and orders are letters.
type Lettered = Decision<char, char>;

#[derive(Debug, PartialEq)]
struct Tick {
    asked: String,
    ordered: String,
    behavior: &'static str,
    outcome: Outcome,
}

fn tick_with(brain: &mut Brain<char, char>, degree: impl Fn(char) -> f32) -> Tick {
    let (world, mut memory, mut asked) = (Surroundings::default(), Memory::default(), String::new());
    let thought = brain.think(&mut Context::new(Agent::default(), &world, &mut memory, 0.5), |&letter| {
        asked.push(letter);
        degree(letter)
    });
    let behavior = thought.behavior.map_or("", |behavior| behavior.name());
    Tick { asked, ordered: thought.orders.into_iter().collect(), behavior, outcome: thought.outcome }
}

/// Only the conditions in `true_ones` hold.
fn tick(brain: &mut Brain<char, char>, true_ones: &str) -> Tick {
    tick_with(brain, |letter| f32::from(true_ones.contains(letter)))
}

fn is(asked: &str, ordered: &str, behavior: &'static str, outcome: Outcome) -> Tick {
    Tick { asked: asked.into(), ordered: ordered.into(), behavior, outcome }
}

fn seek() -> Lettered {
    Decision::act(Seek::default())
}

fn flee() -> Lettered {
    Decision::act(Flee::default())
}

fn until(letter: char, does: Lettered) -> Lettered {
    Decision::Until { when: Is(letter), does: Box::new(does) }
}

#[test]
fn a_selector_stops_at_its_first_success_and_a_sequence_at_its_first_failure() {
    let tree = Selector(vec![
        Sequence(vec![Check(Is('a')), Check(Is('b')), Order('x')]),
        Sequence(vec![Invert(Box::new(Check(Is('c')))), Order('y')]),
        Check(Is('d')),
    ]);
    let fresh = |true_ones| tick(&mut Brain::new(tree.clone()), true_ones);
    assert_eq!(fresh("abcd"), is("ab", "x", "", Outcome::Success));
    assert_eq!(fresh("a"), is("abc", "y", "", Outcome::Success));
    assert_eq!(fresh("bcd"), is("acd", "", "", Outcome::Success));
    assert_eq!(fresh("c"), is("acd", "", "", Outcome::Failure));
}

#[test]
fn a_sequence_goes_on_from_its_running_step_unless_something_more_urgent_has_cut_in() {
    let alarm = Decision::While { when: Is('!'), does: Box::new(Decision::act(Wander::default())) };
    let mut brain = Brain::new(Selector(vec![alarm, Sequence(vec![until('a', seek()), until('b', flee())])]));
    assert_eq!(tick(&mut brain, ""), is("!a", "", "Seek", Outcome::Running));
    assert_eq!(tick(&mut brain, "a"), is("!ab", "", "Flee", Outcome::Running));
    assert_eq!(tick(&mut brain, ""), is("!b", "", "Flee", Outcome::Running));
    assert_eq!(tick(&mut brain, "!"), is("!", "", "Wander", Outcome::Running));
    assert_eq!(tick(&mut brain, ""), is("!a", "", "Seek", Outcome::Running));
    assert_eq!(tick(&mut brain, "ab"), is("!ab", "", "", Outcome::Success));
    assert_eq!(tick(&mut brain, "b"), is("!a", "", "Seek", Outcome::Running));
}

#[test]
fn a_parallel_that_fails_steers_nobody() {
    let mut brain = Brain::new(Selector(vec![Parallel(vec![seek(), Order('x'), Check(Is('a'))]), flee()]));
    assert_eq!(tick(&mut brain, "a"), is("a", "x", "Seek", Outcome::Running));
    assert_eq!(tick(&mut brain, ""), is("a", "", "Flee", Outcome::Running));
}

#[test]
fn a_parallel_waits_for_its_slowest_and_does_nothing_twice() {
    let errand = Sequence(vec![Order('x'), until('a', seek())]);
    let mut brain = Brain::new(Parallel(vec![errand, until('b', flee())]));
    assert_eq!(tick(&mut brain, ""), is("ab", "x", "Seek", Outcome::Running));
    assert_eq!(tick(&mut brain, "a"), is("ab", "", "Flee", Outcome::Running));
    assert_eq!(tick(&mut brain, ""), is("b", "", "Flee", Outcome::Running));
    assert_eq!(tick(&mut brain, "b"), is("b", "", "", Outcome::Success));
}

#[test]
fn a_decision_tree_asks_only_the_questions_on_its_path_and_gives_an_order_once_each_time() {
    let mut brain = Brain::new(Decision::either(Is('a'), Decision::either(Is('b'), Order('x'), seek()), flee()));
    let ticks = ["b", "a", "ab", "ab", "", "ab"].map(|true_ones| tick(&mut brain, true_ones));
    assert_eq!(ticks.each_ref().map(|tick| tick.asked.as_str()), ["a", "ab", "ab", "ab", "a", "ab"]);
    assert_eq!(ticks.each_ref().map(|tick| tick.ordered.as_str()), ["", "", "x", "", "", "x"]);
    assert_eq!(ticks.map(|tick| tick.behavior), ["Flee", "Seek", "", "", "Flee", ""]);
}

#[test]
fn an_outer_machine_is_asked_first_and_an_inner_one_begins_afresh_each_time() {
    let inner = States(vec![State::new("Close", seek()).with_exit(Is('n'), "Lunge"), State::new("Lunge", Order('x'))]);
    let mut brain = Brain::new(States(vec![
        State::new("Defend", inner).with_exit(Is('r'), "Rest").with_exit(Is('s'), "Defend"),
        State::new("Rest", flee()).with_exit(After(1.0), "Defend"),
    ]));
    let mut step = |true_ones| {
        let tick = tick(&mut brain, true_ones);
        format!("{} {} {}", tick.asked, tick.ordered, brain.chart().live_branch().join("/"))
    };
    assert_eq!(step(""), "rsn  Defend/Close/Seek: goal");
    assert_eq!(step("n"), "rsn x Defend/Lunge/x");
    assert_eq!(step("n"), "rs  Defend/Lunge/x");
    assert_eq!(step("s"), "rsn  Defend/Close/Seek: goal");
    assert_eq!(step("rn"), "r  Rest/Flee: goal");
    // Ticks are half a second long.
    assert_eq!([step(""), step("")], ["  Rest/Flee: goal", "n  Defend/Close/Seek: goal"]);
}

#[test]
fn utility_takes_the_highest_product_and_keeps_to_it_within_its_loyalty() {
    let choices = vec![
        Choice::new("Press", 2.0, vec![Is('a'), Is('b')], seek()),
        Choice::new("Drop", 1.0, vec![Is('c')], flee()),
    ];
    let mut brain = Brain::new(Decision::Utility { choices, loyalty: 0.25 });
    let mut step =
        |[a, b, c]: [f32; 3]| tick_with(&mut brain, |letter| [a, b, c][letter as usize - 'a' as usize]).behavior;
    // Press scores 0.4 throughout, and is held to 0.5.
    assert_eq!([0.3, 0.49, 0.51, 0.33, 0.31].map(|c| step([0.5, 0.4, c])), ["Seek", "Seek", "Flee", "Flee", "Seek"]);
    assert_eq!(brain.chart().children.iter().map(|choice| choice.score).collect::<Vec<_>>(), [Some(0.4), Some(0.31)]);
    assert_eq!(tick(&mut brain, "a").outcome, Outcome::Failure);
}

#[test]
fn fuzzy_conditions_combine_as_zadeh_defined_them() {
    assert_eq!([7.0, 9.0, 10.0, 11.0, 13.0].map(|value| rising(value, 10.0, 4.0)), [0.0, 0.25, 0.5, 0.75, 1.0]);
    let (world, mut memory) = (Surroundings::default(), Memory::default());
    let mut context = Context::new(Agent::default(), &world, &mut memory, DT);
    let mut degree = |condition: Condition<f32>| condition.degree(&mut context, 0.0, &mut |own| *own);
    let near = || Condition::Near(Gap::new(Target::Point(9.0, 0.0), 10.0).with_fuzz(4.0));
    assert_eq!(degree(near()), 0.75);
    assert_eq!(degree(Condition::Not(Box::new(near()))), 0.25);
    assert_eq!(degree(Condition::Very(Box::new(near()))), 0.5625);
    assert_eq!(degree(Condition::All(vec![near(), Is(0.3)])), 0.3);
    assert_eq!(degree(Condition::Any(vec![near(), Is(0.3)])), 0.75);
    assert_eq!([f32::NAN, -1.0, 7.0].map(|own| degree(Is(own))), [0.0, 0.0, 1.0]);
    let no_ball = Gap::new(Target::Ball, 5.0);
    assert_eq!([degree(Condition::Near(no_ball.clone())), degree(Condition::Far(no_ball))], [0.0, 0.0]);
}

#[test]
fn an_exit_to_a_state_of_another_machine_and_a_name_used_twice_are_faults() {
    let inner: Lettered = States(vec![State::new("In", AsUsual).with_exit(Is('a'), "Out")]);
    let nested = States(vec![State::new("First", AsUsual).with_exit(Is('a'), "Out"), State::new("Out", inner)]);
    assert_eq!(nested.fault().map(|fault| (fault.field, fault.name, fault.earlier)), Some(("to", "Out".into(), 1)));
    let twice: Lettered = States(vec![State::new("A", AsUsual), State::new("A", AsUsual)]);
    assert_eq!(twice.fault().map(|fault| (fault.field, fault.earlier)), Some(("name", 1)));
}

#[test]
fn an_entity_steers_by_what_he_decides_and_by_his_own_behaviour_otherwise() {
    let mut game = Game::among(&[]);
    let wolf = game.spawn(v(3.0, 0.0), Name::new("Wolf"));
    let mut bolt = Sprint::default();
    bolt.target = Target::Point(-20.0, 0.0);
    let is_near = Condition::Near(Gap::new(Target::Player("Wolf".into()), 40.0));
    let rule: Decision = Decision::either(is_near, Decision::act(bolt), AsUsual);
    let sheep = game.spawn(Vec2::ZERO, (Decides::new(rule), Goal(v(0.0, 10.0))));
    let own = game.get::<Steer>(sheep).clone();
    game.seconds(5.0);
    assert!(game.at(sheep).distance(v(-20.0, 0.0)) < 0.1 && *game.get::<Steer>(sheep) == own);
    for (wolf_at, sheep_at) in [(90.0, v(0.0, 10.0)), (3.0, v(-20.0, 0.0))] {
        game.0.world_mut().get_mut::<Transform>(wolf).unwrap().translation.x = wolf_at;
        game.seconds(8.0);
        assert!(game.at(sheep).distance(sheep_at) < 0.1);
    }
    game.0.world_mut().entity_mut(sheep).remove::<Decides>();
    game.seconds(8.0);
    assert!(game.at(sheep).distance(v(0.0, 10.0)) < 0.1);
}

#[test]
fn a_revised_brain_carries_on_unless_its_states_or_orders_have_changed() {
    let machine = |second: &str, order: char, wait: f32| -> Lettered {
        States(vec![
            State::new("First", seek()).with_exit(Is('a'), second),
            State::new(second, Sequence(vec![Order(order), AsUsual])).with_exit(After(wait), "First"),
        ])
    };
    let mut brain = Brain::new(machine("Second", 'x', 9.0));
    assert_eq!(tick(&mut brain, "a").ordered, "x");

    let mut sooner = brain.revised(machine("Second", 'x', 1.0));
    assert_eq!(tick(&mut sooner, ""), is("", "", "", Outcome::Running));
    assert_eq!(tick(&mut sooner, "").behavior, "Seek");
    for other in [machine("Other", 'x', 9.0), machine("Second", 'y', 9.0), seek()] {
        assert_eq!(tick(&mut brain.revised(other), "").behavior, "Seek");
    }

    let (world, mut memory) = (Surroundings::default(), Memory::default());
    let mut is_new = |brain: &mut Brain<char, char>| {
        brain.think(&mut Context::new(Agent::default(), &world, &mut memory, 0.5), |_| 0.0).is_new_behavior
    };
    let mut seeker = Brain::new(seek());
    assert!(is_new(&mut seeker) && !is_new(&mut seeker.revised(seek())));
    assert!(is_new(&mut seeker.revised(Decision::act(Flee::default()))));
}
