//! One file for each layout, and the choice between them.

mod columns;
mod kloppy;
mod last_row;
mod metrica;
mod plain;
mod recognise;
mod sides;
mod skillcorner;
mod tracab;
mod tracab_metadata;

pub(super) use recognise::read;
