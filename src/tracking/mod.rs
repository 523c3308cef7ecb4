//! Other people's tracking data, read into replays. Each layout has a file.

mod metrica;
mod open;
mod plain;
mod sightings;
mod table;
