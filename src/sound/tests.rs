use super::mixer::Cue;
use super::signal::SAMPLE_RATE;
use super::*;
use crate::drill::Simulation;
use crate::record::Replay;
use crate::view::{Picture, Stage, View};

fn speakers(volume: f32, excitement: f32) -> Speakers {
    let speakers = Speakers::default();
    speakers.switch_on();
    speakers.set(volume, excitement);
    speakers
}

fn record(speakers: &Speakers, seconds: f32) -> Vec<f32> {
    let mut samples = vec![0.0; 2 * (seconds * SAMPLE_RATE) as usize];
    speakers.fill(&mut samples);
    samples
}

fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

/// Every cue of a drill's first six seconds, and the crowd's excitement on each tick.
fn listen_to(drill: &str) -> (Vec<Cue>, Vec<f32>) {
    let replay = Replay::record(&mut Simulation::new(&drill.parse().unwrap()), 300);
    let mut picture = Picture { stage: Stage::new(&replay.ground, replay.header.cast.clone()), ..Picture::default() };
    let (mut listener, mut cues, mut crowd) = (Listener::default(), Vec::new(), Vec::new());
    for &time in &replay.times {
        picture.show_replay(&replay, time);
        cues.extend(listener.hear(&picture, &View::default()));
        crowd.push(Listener::excitement(&picture));
    }
    (cues, crowd)
}

#[test]
fn every_effect_is_heard_dies_away_and_is_silent_when_muted() {
    let (loud, muted) = (speakers(1.0, 0.0), speakers(0.0, 1.0));
    for effect in Effect::ALL {
        [&loud, &muted].into_iter().for_each(|speakers| speakers.play(effect));
        assert!(peak(&record(&loud, 2.0)) > 0.1, "{effect:?}");
        assert_eq!(peak(&record(&loud, 0.1)), 0.0, "{effect:?}");
        assert_eq!(peak(&record(&muted, 0.1)), 0.0, "{effect:?}");
    }
}

#[test]
fn everything_at_once_does_not_clip_and_a_roar_is_far_louder_than_a_murmur() {
    let (murmur, roar) = (speakers(1.0, 0.16), speakers(1.0, 1.0));
    assert!(peak(&record(&roar, 1.5)) > 3.0 * peak(&record(&murmur, 1.5)));
    Effect::ALL.into_iter().for_each(|effect| roar.play(effect));
    assert!(record(&roar, 0.5).iter().all(|sample| sample.abs() < 1.0));
}

#[test]
fn a_shot_is_louder_than_a_short_pass_and_ends_in_the_net_and_a_roar() {
    let scene = |order: &str| {
        format!(
            r#"(players: [(name: "N", at: (38, 0), accuracy: 1)], ball: (at: (38.6, 0), holder: "N"), orders: [(when: Time(0.5), order: {order})])"#
        )
    };
    let ((shot, crowd), (pass, _)) = (listen_to(&scene("Shoot")), listen_to(&scene("Pass(to: Point(43, 3))")));
    let kick =
        |cues: &[Cue]| cues.iter().filter(|cue| cue.effect == Effect::Kick).map(|cue| cue.strength).fold(0.0, f32::max);
    assert!(kick(&pass) > 0.0 && kick(&shot) > 1.5 * kick(&pass));
    assert_eq!(shot.iter().filter(|cue| cue.effect == Effect::Net).count(), 1);
    let (_, at_halfway) = listen_to("(ball: ())");
    assert!(at_halfway[0] < crowd[0] && crowd.contains(&1.0));
}

#[test]
fn a_dropped_ball_bounces_ever_more_softly() {
    let (cues, _) = listen_to("(ball: (elevation: 4))");
    assert!(cues.len() >= 2 && cues.iter().all(|cue| cue.effect == Effect::Bounce));
    assert!(cues.is_sorted_by(|earlier, later| earlier.strength > later.strength));
}
