//! A figure as SVG. Its text stays text, in whatever fonts the viewer has.

use std::fmt::Write;

use bevy::math::Vec2;

use super::figure::Figure;
use crate::art::palette::INK;
use crate::art::{Colour, Shape, type_case};

pub(super) fn svg(figure: &Figure, title: &str) -> String {
    let Vec2 { x: width, y: height } = figure.size();
    let mut svg = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'DejaVu Sans', Verdana, sans-serif\" text-anchor=\"middle\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n<title>{}</title>\n",
        escaped(title)
    );
    let listed = |points: &[Vec2]| {
        let places = points.iter().map(|&point| figure.place(point)).filter(|place| place.is_finite());
        places.map(|place| format!("{:.1},{:.1}", place.x, place.y)).collect::<Vec<_>>().join(" ")
    };
    for shape in &figure.sketch.shapes {
        let element = match shape {
            Shape::Fill { points, colour } => {
                format!("<polygon points=\"{}\" {}/>", listed(points), paint("fill", *colour))
            }
            Shape::Stroke { points, closed, width, colour } => {
                let (name, stroke) = (if *closed { "polygon" } else { "polyline" }, paint("stroke", *colour));
                format!("<{name} points=\"{}\" fill=\"none\" stroke-width=\"{width:.1}\" {stroke}/>", listed(points))
            }
            Shape::Text { at, text, size, colour, shadowed } => {
                let Vec2 { x, y } = figure.place(*at) + Vec2::Y * size * type_case::DROP;
                let halo = format!(" paint-order=\"stroke\" stroke-width=\"2\" {}", paint("stroke", INK.faded(0.6)));
                let (fill, halo) = (paint("fill", *colour), if *shadowed { halo.as_str() } else { "" });
                format!("<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size:.1}\" {fill}{halo}>{}</text>", escaped(text))
            }
        };
        writeln!(svg, "{element}").ok();
    }
    svg + "</svg>\n"
}

fn paint(attribute: &str, Colour([red, green, blue, alpha]): Colour) -> String {
    let opacity =
        if alpha == 255 { String::new() } else { format!(" {attribute}-opacity=\"{:.2}\"", f32::from(alpha) / 255.0) };
    format!("{attribute}=\"#{red:02x}{green:02x}{blue:02x}\"{opacity}")
}

/// XML cannot hold most control characters at all.
fn escaped(text: &str) -> String {
    let plain = text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}'), " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
