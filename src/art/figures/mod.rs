//! Footballers and the ball, seen from high in the stand.

mod ball;
mod dress;
mod footballer;
mod skeleton;

pub(crate) use ball::paint_ball;
pub(crate) use dress::{Dress, HAIR, SKINS, usual_kit};
pub(crate) use footballer::{SLIMNESS, Standing, paint_footballer, paint_shadow};
pub(crate) use skeleton::Stance;
