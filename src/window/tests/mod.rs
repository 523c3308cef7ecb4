//! Each screen's main path, played through the real plugins with a mouse and keys but no display.

mod board;
mod course;
mod driving;
mod editor;
mod first_minute;
mod menus;
mod minds;
mod pitch;
mod review;
mod rig;
mod season;
