//! A stoppage takes its real time in the simulation. The window runs through it, so that nobody waits.

use touchline_steering::units::Seconds;

use crate::football::Referee;
use crate::record::Replay;

/// Play stays at its own speed this long after the whistle, and longer after a goal, so that the eye can catch up.
const LINGER: Seconds = 1.4;
const CELEBRATION: Seconds = 2.6;
/// And it is back at that speed this long before the restart.
const RUN_UP: Seconds = 1.0;
/// What is left of the wait shrinks by about two thirds in this much real time.
const EASING: Seconds = 0.45;
const FASTEST: f32 = 24.0;
/// While the restart waits for someone to get into place, which has no set end.
const WAITING: f32 = 3.0;

/// How many times faster than usual a live match should run now.
pub(super) fn of_match(referee: &Referee, now: Seconds) -> f32 {
    let Some(restart) = referee.restart() else { return 1.0 };
    let linger = if restart.is_kick_off() { CELEBRATION } else { LINGER };
    let usual = speed(now - restart.given_at - linger, restart.due_at - now);
    if restart.allowed || now < restart.given_at + linger { usual } else { usual.max(WAITING) }
}

/// The same for a replay at `time`.
pub(crate) fn of_replay(replay: &Replay, time: Seconds) -> f32 {
    replay.stoppage_at(time).map_or(1.0, |stoppage| speed(time - stoppage.start - CELEBRATION, stoppage.end - time))
}

/// A restart that waits for the coach has no end to hurry to.
fn speed(lingered: Seconds, left: Seconds) -> f32 {
    if lingered < 0.0 || left.is_infinite() { 1.0 } else { ((left - RUN_UP) / EASING).clamp(1.0, FASTEST) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drill::{Library, Simulation};
    use crate::sim::Clock;

    #[test]
    fn no_stoppage_keeps_the_viewer_for_ten_seconds_and_open_play_is_never_hurried() {
        let mut simulation = Simulation::new(&Library::built_in().load("match-11v11").unwrap());
        let (mut watched, mut longest_watched, mut stopped, mut longest_stopped) = (0.0, 0.0f32, 0.0, 0.0f32);
        while !simulation.is_over() {
            simulation.step();
            let (referee, clock) = (simulation.world().resource::<Referee>(), simulation.world().resource::<Clock>());
            let hurry = of_match(referee, clock.now());
            assert!(referee.restart().is_some() || hurry == 1.0);
            (watched, stopped) =
                if referee.is_open() { (0.0, 0.0) } else { (watched + clock.dt / hurry, stopped + clock.dt) };
            (longest_watched, longest_stopped) = (longest_watched.max(watched), longest_stopped.max(stopped));
        }
        assert!(longest_stopped > 20.0 && longest_watched < 10.0, "{longest_stopped} s in {longest_watched} s");
    }
}
