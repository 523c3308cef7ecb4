//! Flesh and a kit on a skeleton.

use bevy::math::{Vec2, Vec3};
use touchline_steering::units::{Metres, Radians};

use super::dress::{Dress, Haircut};
use super::skeleton::{Limb, Skeleton, Stance};
use crate::art::dabs::Painting;
use crate::art::palette::{Colour, INK, SHADOW, WHITE};
use crate::drill::file::Pattern;

/// His width on the screen, as a share of his height.
pub(crate) const SLIMNESS: f32 = 0.6;
/// A step toward the camera shows as this much of one across it.
const FORESHORTENING: f32 = 0.5;
/// He is turned a little toward the camera, since in pure profile he has no shoulders.
const TOWARD_CAMERA: f32 = 0.45;
const HEAD: f32 = 0.29;

/// Where and how large he is drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Standing {
    pub feet: Vec2,
    /// Half his height.
    pub size: Metres,
    pub heading: Radians,
    /// The direction on the pitch that is up on the screen.
    pub up: Vec2,
}

pub(crate) fn paint_shadow(painting: &mut Painting, Standing { feet, size, up, .. }: Standing) {
    painting.haze(feet + Vec2::new(0.45, -0.08) * up.y * size, Vec2::new(1.15, 0.42) * size, SHADOW);
    painting.haze(feet, Vec2::new(0.6, 0.32) * size, SHADOW);
}

pub(crate) fn paint_footballer(painting: &mut Painting, standing: Standing, stance: Stance, dress: &Dress) {
    let (body, first) = (Skeleton::of(stance), painting.0.len());
    let facing = Vec2::from_angle(standing.heading) * standing.up.y;
    // Seen end on, a man at full stretch would be only a head.
    let (facing, depth) = match stance {
        Stance::Diving(_) | Stance::Falling(_) | Stance::Sliding(_) => (facing, 1.0),
        _ => ((facing - Vec2::Y * TOWARD_CAMERA).normalize(), FORESHORTENING),
    };
    let mut brush = Brush { painting, standing, facing, depth, dress };
    let [far, near] = if brush.facing.x > 0.0 { [0, 1] } else { [1, 0] };
    brush.arm(body.arms[far]);
    brush.leg(body.legs[far]);
    brush.leg(body.legs[near]);
    brush.shirt(&body);
    brush.arm(body.arms[near]);
    brush.head(body.head);
    painting.outline_from(first, 0.05 * standing.size, INK.lit(0.9));
}

/// Paints in the figure's own square: x to the right of the screen, and y up from his feet.
struct Brush<'a> {
    painting: &'a mut Painting,
    standing: Standing,
    /// On the screen.
    facing: Vec2,
    /// How much of a step toward the camera shows.
    depth: f32,
    dress: &'a Dress,
}

impl Brush<'_> {
    fn flat(&self, joint: Vec3) -> Vec2 {
        self.facing.rotate(joint.truncate()) * Vec2::new(1.0, self.depth) + Vec2::Y * joint.z
    }

    fn stroke(&mut self, from: Vec2, to: Vec2, radius: f32, colour: impl Into<Colour>) {
        let Standing { feet, size, up, .. } = self.standing;
        self.painting.stroke(feet + from * size * up.y, feet + to * size * up.y, radius * size, colour.into());
    }

    fn dot(&mut self, centre: Vec2, radius: f32, colour: impl Into<Colour>) {
        self.stroke(centre, centre, radius, colour);
    }

    fn leg(&mut self, leg: Limb) {
        let (hip, knee, foot) = (self.flat(leg.root), self.flat(leg.joint), self.flat(leg.end));
        self.stroke(hip, knee, 0.105, self.dress.skin);
        self.stroke(knee.lerp(foot, 0.35), foot, 0.095, self.dress.kit.shirt);
        self.stroke(foot, self.flat(leg.end + Vec3::X * 0.15), 0.085, INK.lit(1.6));
        self.stroke(hip, hip.lerp(knee, 0.4), 0.155, self.dress.kit.shorts);
    }

    fn arm(&mut self, arm: Limb) {
        let (shoulder, elbow, hand) = (self.flat(arm.root), self.flat(arm.joint), self.flat(arm.end));
        let sleeve = Colour::from(self.dress.kit.shirt).lit(0.88);
        let bare = if self.dress.has_gloves { sleeve } else { self.dress.skin };
        self.stroke(shoulder, elbow, 0.08, bare);
        self.stroke(elbow, hand, 0.08, bare);
        self.stroke(shoulder, shoulder.lerp(elbow, 0.45), 0.115, sleeve);
        if self.dress.has_gloves {
            self.dot(hand, 0.12, WHITE);
        }
    }

    fn shirt(&mut self, body: &Skeleton) {
        let (hips, chest, kit) = (self.flat(body.hips), self.flat(body.chest), self.dress.kit);
        let across = (chest - hips).normalize_or(Vec2::Y).perp() * -(0.1 + 0.07 * self.facing.y.abs());
        let at = |side: f32, height: f32| hips.lerp(chest, height) + across * side;
        self.stroke(at(-0.8, 0.4), at(-1.0, 0.95), 0.17, kit.shirt);
        let right = if kit.pattern == Pattern::Halves { kit.trim } else { kit.shirt };
        self.stroke(at(0.8, 0.4), at(1.0, 0.95), 0.17, right);
        match kit.pattern {
            Pattern::Stripes => {
                [-1.0, 1.0].into_iter().for_each(|side| self.stroke(at(side, 0.2), at(side, 1.15), 0.045, kit.trim))
            }
            Pattern::Hoops => {
                [0.38, 0.88].into_iter().for_each(|row| self.stroke(at(-1.7, row), at(1.7, row), 0.06, kit.trim))
            }
            Pattern::Sash => self.stroke(at(-1.4, 0.3), at(1.4, 1.05), 0.05, kit.trim),
            Pattern::Plain | Pattern::Halves => {}
        }
    }

    fn head(&mut self, head: Vec3) {
        let Dress { skin, hair, haircut, .. } = *self.dress;
        let (centre, ahead) = (self.flat(head), self.facing * Vec2::new(1.0, FORESHORTENING));
        let is_turned_away = self.facing.y > 0.6;
        let (hair, bulk) = match haircut {
            Haircut::Shaved => (skin.lit(0.8), 0.95),
            Haircut::Curls => (hair, 1.14),
            Haircut::Short | Haircut::Ponytail => (hair, 1.0),
        };
        if haircut == Haircut::Ponytail {
            self.stroke(centre - ahead * 0.28, centre - ahead * 0.4 - Vec2::Y * 0.2, 0.09, hair);
        }
        self.dot(centre - Vec2::Y * 0.05, HEAD * 0.85, skin);
        self.dot(centre + Vec2::Y * 0.04 - ahead * 0.03, HEAD * bulk, hair);
        if is_turned_away {
            return;
        }
        let face = centre + ahead * 0.09 - Vec2::Y * 0.05;
        self.dot(face, HEAD * 0.76, skin);
        for side in [1.0, -1.0] {
            let eye = self.facing.rotate(Vec2::from_angle(0.6 * side));
            if eye.y < 0.1 {
                self.dot(face + Vec2::new(eye.x * 0.15, 0.01), 0.034, INK);
            }
        }
    }
}
