//! Telling a file's layout from its contents, never from its name.

use touchline_notation::FileError;

use super::{columns, kloppy, last_row, metrica, plain, skillcorner, tracab, tracab_metadata};
use crate::meter::Meter;
use crate::tracking::companion::{Companion, Text};
use crate::tracking::refusal::Refusal;
use crate::tracking::sightings::Sightings;
use crate::tracking::table::Table;

const FOREIGN: &str = "is neither a Touchline replay nor tracking data: no header such as `frame,t,team,id,x,y` was \
    found, and it is not Tracab's or SkillCorner's";

pub(in crate::tracking) fn read(mut file: Text, mut companion: Companion, meter: &Meter) -> Result<Sightings, Refusal> {
    if tracab_metadata::recognises(&file.text) || skillcorner::is_metadata(&file.text) {
        let Some(data) = &mut companion.given else {
            let advice = "is a match's metadata; open its tracking file, and this will be found beside it";
            return Err(FileError::new(&file.label, advice).into());
        };
        std::mem::swap(&mut file, data);
    }
    if tracab::recognises(&file.text) {
        return tracab::read(&file, &companion, meter);
    }
    if skillcorner::recognises(&file.text) {
        return skillcorner::read(&file, &companion, meter);
    }
    let is_json = file.text.trim_start().starts_with(['{', '[']);
    let table = Table::open(&file.label, &file.text, &columns::ALL.concat(), meter).filter(|_| !is_json);
    let table = table.ok_or_else(|| FileError::new(&file.label, FOREIGN))?;
    if metrica::recognises(&table) {
        return metrica::read(table, companion, meter);
    }
    if let Some(other) = companion.given {
        return Err(
            FileError::new(&file.label, format!("is whole in itself, and has no use for {}", other.label)).into()
        );
    }
    Ok(if kloppy::recognises(&table) {
        kloppy::read(table)?
    } else if last_row::recognises(&table) {
        last_row::read(table)?
    } else {
        plain::read(table)?
    })
}
