//! The replay file: a line of text with the version, then a gzip stream, whose checksum catches damage.
//!
//! Inside the stream: the header's length and the number of frames as little-endian `u32`, the header as JSON, and
//! for each frame its time and each body's x, y, vx, vy, heading and height as little-endian `f32`.

use std::collections::HashSet;
use std::io::{self, BufReader, Read, Write};

use bevy::math::Vec2;
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use touchline_notation::FileError;

use super::replay::{Header, MOST_POSES, Replay};
use super::tracked::Tracked;
use crate::drill::Pose;
use crate::files::MEBIBYTE;
use crate::sim::{EventKind, PitchEvent};

const SIGNATURE: &[u8] = b"touchline replay ";
/// Version 2 has the same layout as 1, and more kinds of event, order and obstacle.
const VERSION: u32 = 2;
/// What a version 1 replay's drill and orders cannot have in them.
const NEW_WORDS: [&str; 34] = [
    "Instruct",
    "instructions",
    "curl",
    "Wall(",
    "Polygon(",
    "areas",
    "resume",
    "slot",
    "Mannequin",
    "SmallGoal",
    "scenery",
    "view",
    "notes",
    "teaches",
    "lesson",
    "hint",
    "clubs",
    "or_at",
    "provided",
    "Sees",
    "Drive",
    "LetGo",
    "Form(",
    "groups",
    "decides",
    "shootout",
    "sight_range",
    "sight_angle",
    "hearing_range",
    "memory_time",
    "call_time",
    "Flank",
    "Neural",
    "FollowValues",
];
const LARGEST_HEADER: u64 = 96 * MEBIBYTE;
/// Beyond this a number is damage, not a position or a time.
const PLAUSIBLE: f32 = 1e12;

pub(crate) fn is_replay(bytes: &[u8]) -> bool {
    bytes.len() > 3 && bytes.iter().zip(SIGNATURE).all(|(own, expected)| own == expected)
}

/// The version on the first line, and what follows the line.
pub(super) fn version(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let rest = bytes.strip_prefix(SIGNATURE)?;
    let end = rest.iter().take(10).position(|&byte| byte == b'\n')?;
    Some((std::str::from_utf8(&rest[..end]).ok()?.parse().ok()?, &rest[end + 1..]))
}

pub(super) fn is_newer(bytes: &[u8]) -> bool {
    version(bytes).is_some_and(|(version, _)| version > VERSION)
}

/// The lowest version that can hold it. A release that cannot read it then leaves it alone, and does not take it for damaged.
fn version_needed(header: &Header) -> u32 {
    use EventKind::{Advantage, Blocked, Clearance, Deflection, Foul, FreeKick, Penalty, RedCard, YellowCard};
    let is_new = |event: &PitchEvent| {
        matches!(
            event.kind,
            Foul | Advantage | FreeKick | Penalty | YellowCard | RedCard | Clearance | Deflection | Blocked
        )
    };
    let has_new_words = |text: &String| NEW_WORDS.iter().any(|word| text.contains(word));
    let mut texts = header.orders.iter().map(|(_, order)| order).chain([&header.drill]);
    if header.events.iter().any(is_new) || texts.any(has_new_words) { 2 } else { 1 }
}

fn encode(replay: &Replay) -> Vec<u8> {
    let write = || -> io::Result<Vec<u8>> {
        let header = serde_json::to_vec(&replay.header)?;
        let version = format!("{}\n", version_needed(&replay.header));
        let mut stream = GzEncoder::new([SIGNATURE, version.as_bytes()].concat(), Compression::fast());
        stream.write_all(&[header.len() as u32, replay.times.len() as u32].map(u32::to_le_bytes).concat())?;
        stream.write_all(&header)?;
        for (index, &time) in replay.times.iter().enumerate() {
            let numbers = replay.frame(index).iter().flat_map(|pose| {
                [pose.position.x, pose.position.y, pose.velocity.x, pose.velocity.y, pose.heading, pose.height]
            });
            stream.write_all(&std::iter::once(time).chain(numbers).flat_map(f32::to_le_bytes).collect::<Vec<u8>>())?;
        }
        stream.finish()
    };
    // Writing plain data to memory does not fail.
    write().unwrap_or_default()
}

pub(crate) fn decode(label: &str, bytes: &[u8]) -> Result<Replay, FileError> {
    let Some((version, body)) = version(bytes) else {
        return Err(FileError::new(
            label,
            if is_replay(bytes) {
                "is a replay that has been cut short or damaged"
            } else {
                "is not a Touchline replay"
            },
        ));
    };
    if !(1..=VERSION).contains(&version) {
        let advice = if is_newer(bytes) { "; it needs a newer Touchline" } else { "" };
        return Err(FileError::new(
            label,
            format!("is a version {version} replay, and this release reads versions 1 to {VERSION}{advice}"),
        ));
    }
    let (header, times, poses) = read_body(BufReader::new(GzDecoder::new(body))).map_err(|error| {
        let how = if error.kind() == io::ErrorKind::UnexpectedEof {
            "cut short".to_owned()
        } else {
            format!("damaged ({error})")
        };
        FileError::new(label, format!("is a replay that has been {how}"))
    })?;
    Replay::new(label, header, times, poses)
}

fn read_body(mut stream: impl Read) -> io::Result<(Header, Vec<f32>, Vec<Pose>)> {
    let require = |holds: bool, otherwise: &str| if holds { Ok(()) } else { Err(io::Error::other(otherwise)) };
    let mut counts = [[0; 4]; 2];
    stream.read_exact(counts.as_flattened_mut())?;
    let [header_length, frames] = counts.map(|count| u64::from(u32::from_le_bytes(count)));
    require(header_length <= LARGEST_HEADER, "its header is too long")?;
    let header: Header = serde_json::from_reader(stream.by_ref().take(header_length))?;
    let bodies = header.cast.len();
    require(
        frames > 0 && frames * bodies.max(1) as u64 <= MOST_POSES as u64,
        "it has no frames, or more than 16 million positions",
    )?;
    let mut names = HashSet::new();
    let sound = header.cast.iter().all(|actor| names.insert(&actor.name) && (0.0..=1e5).contains(&actor.radius));
    require(
        sound && header.events.iter().all(|event| event.at.is_finite()),
        "its list of bodies or events makes no sense",
    )?;

    require(header.tracked.as_ref().is_none_or(Tracked::is_sound), "its periods make no sense")?;

    let (mut times, mut poses, mut frame) = (Vec::<f32>::new(), Vec::new(), vec![[0; 4]; 1 + 6 * bodies]);
    for _ in 0..frames {
        stream.read_exact(frame.as_flattened_mut())?;
        let time = f32::from_le_bytes(frame[0]);
        require(
            (0.0..PLAUSIBLE).contains(&time) && times.last().is_none_or(|&last| time > last),
            "its times do not rise",
        )?;
        times.push(time);
        for numbers in frame[1..].as_chunks::<6>().0.iter().map(|numbers| numbers.map(f32::from_le_bytes)) {
            let [x, y, vx, vy, heading, height] = numbers;
            require(x.is_nan() || numbers.iter().all(|number| number.abs() < PLAUSIBLE), "a position is out of range")?;
            poses.push(if x.is_nan() {
                Pose::ABSENT
            } else {
                Pose { position: Vec2::new(x, y), velocity: Vec2::new(vx, vy), heading, height }
            });
        }
    }
    // Reading on to the end is what checks the checksum.
    require(stream.read(&mut [0])? == 0, "it goes on after its last frame")?;
    Ok((header, times, poses))
}

impl Replay {
    /// The contents of a replay file.
    pub fn to_bytes(&self) -> Vec<u8> {
        encode(self)
    }
}
