//! One test binary, since each one links all of Bevy.

mod navigate;
mod support;
