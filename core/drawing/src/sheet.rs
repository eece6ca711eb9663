//! One view as SVG: lines, dimensions, and labels that keep out of each other's way.
//!
//! Points are the part's, in millimetres with the second axis up; sizes of what is written are the paper's.

use crate::piece::{Piece, bounds, least, polygon, sides, sorted};
use glam::DVec2;
use std::f64::consts::{FRAC_PI_4, PI};

/// The height of a line of text, and the width of a character.
const LINE: f64 = 16.0;
const LETTER: f64 = 8.2;
const HATCH: f64 = 10.0;
const ARROW: f64 = 9.0;

pub struct Sheet {
    pub scale: f64,
    shapes: String,
    words: String,
    /// Boxes on the paper that hold text.
    taken: Vec<[DVec2; 2]>,
    /// Points along what is drawn in full, which text should not hide.
    ink: Vec<DVec2>,
    reach: [DVec2; 2],
}

/// A coordinate that is written in the margin, and the point from which its line is drawn.
#[derive(Clone)]
pub struct Ordinate {
    pub from: DVec2,
    pub text: String,
}

fn spelled(point: DVec2) -> String {
    format!("{:.1} {:.1}", point.x, -point.y)
}

fn size_of(text: &str) -> DVec2 {
    DVec2::new(LETTER * text.chars().count() as f64 + 2.0, LINE)
}

impl Sheet {
    pub fn new(scale: f64) -> Self {
        let (shapes, words, taken, ink) = Default::default();
        Self { scale, shapes, words, taken, ink, reach: bounds([]) }
    }

    pub fn finish(self) -> String {
        let [low, high] = [self.reach[0] - 6.0, self.reach[1] + 6.0];
        let (corner, size) = (spelled(low.with_y(high.y)), high - low);
        let (width, height, shapes, words) = (size.x.ceil(), size.y.ceil(), self.shapes, self.words);
        format!(
            r#"<svg viewBox="{corner} {width} {height}" width="{width}" height="{height}">{shapes}{words}</svg>"#
        )
    }

    fn take_in(&mut self, point: DVec2) {
        self.reach = [self.reach[0].min(point), self.reach[1].max(point)];
    }

    fn path(&mut self, class: &str, data: &str) {
        self.shapes += &format!(r#"<path class="{class}" d="{data}"/>"#);
    }

    fn data(&mut self, pieces: &[Piece]) -> String {
        let (mut data, mut at) = (String::new(), None);
        for piece in pieces {
            if at.replace(piece.to) != Some(piece.from) {
                data += &format!("M{}", spelled(piece.from * self.scale));
            }
            piece.points().for_each(|point| self.take_in(point * self.scale));
            let Some(arc) = piece.arc else {
                data += &format!("L{}", spelled(piece.to * self.scale));
                continue;
            };
            // In thirds, each of which SVG can find from its ends.
            let (radius, sweep) = (arc.radius * self.scale, u8::from(arc.clockwise));
            for end in [piece.at(1.0 / 3.0), piece.at(2.0 / 3.0), piece.to] {
                data += &format!("A{radius:.1} {radius:.1} 0 0 {sweep} {}", spelled(end * self.scale));
            }
        }
        data
    }

    pub fn stroke(&mut self, class: &str, pieces: &[Piece]) {
        for piece in pieces {
            let steps = (piece.length() * self.scale / 7.0).ceil().max(1.0);
            self.ink.extend((0..steps as u32).map(|at| piece.at(f64::from(at) / steps) * self.scale));
        }
        let data = self.data(pieces);
        self.path(class, &data);
    }

    /// `depth` runs from 0 at the top face to 1.
    pub fn fill(&mut self, pieces: &[Piece], depth: f64) {
        let data = self.data(pieces);
        self.shapes += &format!(r#"<path class="face" style="--depth:{:.0}%" d="{data}"/>"#, 100.0 * depth);
    }

    pub fn hatch(&mut self, loops: &[Vec<Piece>]) {
        let turn = DVec2::from_angle(FRAC_PI_4);
        let lying = |pieces: &Vec<Piece>| -> Vec<_> {
            polygon(pieces)
                .iter()
                .map(|point| (turn * DVec2::new(1.0, -1.0)).rotate(*point * self.scale))
                .collect()
        };
        let polygons: Vec<_> = loops.iter().map(lying).collect();
        let [low, high] = bounds(polygons.iter().flatten().copied());
        let mut data = String::new();
        for y in ((low.y / HATCH) as i32..=(high.y / HATCH) as i32).map(|line| f64::from(line) * HATCH) {
            let crossed =
                polygons.iter().flat_map(|own| sides(own)).filter(|[from, to]| (from.y < y) != (to.y < y));
            let xs: Vec<_> =
                crossed.map(|[from, to]| from.lerp(to, (y - from.y) / (to.y - from.y)).x).collect();
            for (x, order) in sorted(&xs, |x| *x).iter().zip(["M", "L"].iter().cycle()) {
                data += &format!("{order}{}", spelled(turn.rotate(DVec2::new(*x, y))));
            }
        }
        self.path("hatch", &data);
    }

    pub fn line(&mut self, class: &str, points: &[DVec2]) {
        self.trace(class, &points.iter().map(|point| *point * self.scale).collect::<Vec<_>>());
    }

    fn trace(&mut self, class: &str, paper: &[DVec2]) {
        paper.iter().for_each(|point| self.take_in(*point));
        let points: Vec<_> = paper.iter().map(|point| spelled(*point)).collect();
        self.path(class, &format!("M{}", points.join("L")));
    }

    pub fn arrow(&mut self, tip: DVec2, towards: DVec2) {
        let (tip, back) = (tip * self.scale, -towards.normalize_or_zero() * ARROW);
        self.trace("solid", &[tip, tip + back + back.perp() * 0.28, tip + back - back.perp() * 0.28]);
    }

    fn write(&mut self, class: &str, middle: DVec2, text: &str, upright: bool) {
        let half = if upright { size_of(text).perp().abs() } else { size_of(text) } / 2.0;
        self.taken.push([middle - half, middle + half]);
        [middle - half, middle + half].into_iter().for_each(|corner| self.take_in(corner));
        let (at, turn) = (spelled(middle), if upright { " rotate(-90)" } else { "" });
        self.words +=
            &format!(r#"<text class="{class}" transform="translate({at}){turn}" y="5">{text}</text>"#);
    }

    pub fn text(&mut self, class: &str, at: DVec2, text: &str) {
        self.write(class, at * self.scale, text, false);
    }

    /// What text there would hide.
    fn clash(&self, middle: DVec2, size: DVec2) -> f64 {
        let [low, high] = [middle - size / 2.0, middle + size / 2.0];
        let texts = self.taken.iter().filter(|own| own[0].cmplt(high).all() && own[1].cmpgt(low).all());
        let lines = self.ink.iter().filter(|own| own.cmplt(high).all() && own.cmpgt(low).all());
        (30 * texts.count() + lines.count()) as f64
    }

    /// The middle of the freest place about a point, at one of these distances, and rather in this direction.
    fn room(&self, at: DVec2, rather: DVec2, text: &str, gaps: &[f64], turns: &[f64]) -> DVec2 {
        let size = size_of(text);
        let tries =
            gaps.iter().flat_map(|gap| turns.iter().map(move |turn| (*gap, *turn))).map(|(gap, turn)| {
                let way = DVec2::from_angle(turn * PI).rotate(rather.normalize_or(DVec2::Y));
                let middle = at + way * gap + way / way.abs().max_element() * size / 2.0;
                (middle, self.clash(middle, size) + gap / 20.0 + turn.abs())
            });
        least(tries, |own| own.1).map_or(at, |own| own.0)
    }

    /// A point with its name beside it.
    pub fn name(&mut self, point: DVec2, rather: DVec2, text: &str, dotted: bool) {
        let at = point * self.scale;
        let middle =
            self.room(at, rather, text, &[3.0, 16.0, 30.0], &[0.0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1.0]);
        self.lead(at, middle, text, 8.0);
        if dotted {
            self.words +=
                &format!(r#"<circle class="point" transform="translate({})" r="2.6"/>"#, spelled(at));
        }
        self.write("name", middle, text, false);
    }

    /// A value with an arrow to its surface.
    pub fn callout(&mut self, point: DVec2, normal: DVec2, text: &str) {
        let at = point * self.scale;
        let middle = self.room(at, normal, text, &[18.0, 34.0, 52.0], &[0.0, 0.15, -0.15, 0.3, -0.3, 1.0]);
        let end = self.lead(at, middle, text, 0.0);
        self.arrow(point, at - end);
        self.write("value", middle, text, false);
    }

    fn lead(&mut self, at: DVec2, middle: DVec2, text: &str, from_gap: f64) -> DVec2 {
        let end = at.clamp(middle - size_of(text) / 2.0, middle + size_of(text) / 2.0);
        if end.distance(at) > from_gap {
            self.trace("thin", &[at, end]);
        }
        end
    }

    /// A dimension line between two points, along an axis. Its value stands at the freest of these shares of it.
    pub fn dimension(&mut self, [from, to]: [DVec2; 2], arrows: [bool; 2], shares: &[f64], text: &str) {
        self.line("thin", &[from, to]);
        for (_, [tip, tail]) in arrows.iter().zip([[from, to], [to, from]]).filter(|(has, _)| **has) {
            self.arrow(tip, tip - tail);
        }
        let upright = from.x == to.x;
        let (aside, size) =
            if upright { (-DVec2::X, size_of(text).perp().abs()) } else { (DVec2::Y, size_of(text)) };
        let places = shares.iter().map(|share| from.lerp(to, *share) * self.scale + aside * LINE * 0.6);
        if let Some(middle) = least(places, |middle| self.clash(*middle, size)) {
            self.write("value", middle, text, upright);
        }
    }

    /// The overall size along an axis, beyond all that is drawn so far.
    pub fn overall(&mut self, axis: usize, [low, high]: [DVec2; 2], text: &str) {
        let across = DVec2::AXES[1 - axis];
        let out = across * (self.reach[1] / self.scale - high + 26.0 / self.scale);
        let ends = [high - DVec2::AXES[axis] * (high - low), high];
        for end in ends {
            self.line("thin", &[end + across * 4.0 / self.scale, end + out + across * 5.0 / self.scale]);
        }
        self.dimension(ends.map(|end| end + out), [true; 2], &[0.5], text);
    }

    /// Coordinates along an axis, below or left of all that is drawn so far. Close ones are fanned out.
    pub fn ordinates(&mut self, axis: usize, letter: &str, ordinates: &[Ordinate]) {
        let mut ordinates = sorted(&sorted(ordinates, |own| own.from[1 - axis]), |own| own.from[axis]);
        ordinates.dedup_by(|next, kept| next.text == kept.text);
        let mut places: Vec<_> = ordinates.iter().map(|own| own.from[axis] * self.scale).collect();
        for _ in 0..200 {
            for at in 1..places.len() {
                let push = (LINE - (places[at] - places[at - 1])).max(0.0) / 2.0;
                (places[at - 1], places[at]) = (places[at - 1] - push, places[at] + push);
            }
        }
        let edge = self.reach[0][1 - axis] - 4.0;
        let point = |along: f64, out: f64| DVec2::AXES[axis] * along + DVec2::AXES[1 - axis] * (edge - out);
        for (Ordinate { from, text }, place) in ordinates.iter().zip(&places) {
            let (from, text) = (*from * self.scale, format!("{letter}{text}"));
            self.trace("guide", &[from, point(from[axis], 0.0), point(*place, 12.0), point(*place, 17.0)]);
            self.write("value", point(*place, 19.0 + size_of(&text).x / 2.0), &text, axis == 0);
        }
    }

    /// The symbol of part zero.
    pub fn zero(&mut self) {
        self.taken.push([DVec2::splat(-8.0), DVec2::splat(8.0)]);
        [-8.0, 8.0].into_iter().for_each(|own| self.take_in(DVec2::splat(own)));
        self.words +=
            r#"<g class="zero"><circle r="7"/><path d="M0 0H7A7 7 0 0 0 0-7ZM0 0H-7A7 7 0 0 0 0 7Z"/></g>"#;
    }
}
