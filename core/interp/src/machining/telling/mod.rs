//! Tells what a block has just done, from the state that it has left. The shells put that into words.

mod modes;
mod moves;

pub use modes::Before;

use super::Machining;
use crate::variables::Statement;
use alloc::{format, string::String, vec, vec::Vec};
use talas_machine::{Move, Place, Point, Value};

/// As many as a lathe's cycle may make.
const MOST_MOVES: usize = 50_000;

/// A message of static/texts/*/explain.ftl, with its values.
#[derive(Clone, Debug, PartialEq)]
pub struct Sentence {
    /// The code or word that it is about, if there is one.
    pub word: String,
    /// Empty where the dialect's help on that code says it all.
    pub key: &'static str,
    pub values: Vec<(&'static str, Value)>,
}

impl Sentence {
    pub(crate) fn of_code(word: String) -> Self {
        Self { word, key: "", values: Vec::new() }
    }

    #[inline(never)]
    pub(crate) fn about(&mut self, word: &str) -> &mut Self {
        self.word = word.into();
        self
    }

    #[inline(never)]
    pub(crate) fn number(&mut self, name: &'static str, value: f64) -> &mut Self {
        self.values.push((name, Value::Number(value)));
        self
    }

    #[inline(never)]
    pub(crate) fn text(&mut self, name: &'static str, value: &str) -> &mut Self {
        self.values.push((name, Value::Text(value.into())));
        self
    }
}

/// Sentences in the making. Each knows the program's unit of length.
#[derive(Default)]
pub struct Telling {
    pub sentences: Vec<Sentence>,
    pub inches: bool,
}

impl Telling {
    #[inline(never)]
    pub fn say(&mut self, key: &'static str) -> &mut Sentence {
        let (at, unit) = (self.sentences.len(), if self.inches { "inch" } else { "mm" });
        self.sentences.push(Sentence { word: String::new(), key, values: vec![] });
        self.sentences[at].text("unit", unit)
    }
}

/// What one line asks for, as it is programmed: before cutter compensation moves it or holds it back.
#[derive(Default)]
pub struct Heard {
    pub line: Place,
    pub moves: Vec<Move>,
    pub dwell: Option<u32>,
    pub statement: Option<Statement>,
    /// What an assignment's variable held.
    pub old_value: Option<f64>,
}

impl Heard {
    #[cold]
    pub fn take_move(&mut self, next: &Move) {
        if next.place.same_line(&self.line) && self.moves.len() < MOST_MOVES {
            self.moves.push(*next);
        }
    }
}

impl Machining {
    pub fn telling(&self) -> Telling {
        Telling { sentences: Vec::new(), inches: self.modes.inches }
    }

    #[cold]
    pub fn hear_statement(&mut self, statement: &Statement) {
        let old_value = match statement {
            Statement::Assign { name, .. } => self.read(name).ok().flatten(),
            _ => None,
        };
        if let Some(heard) = &mut self.heard {
            (heard.statement, heard.old_value) = (Some(statement.clone()), old_value);
        }
    }

    pub fn holds_moves_back(&self) -> bool {
        self.compensation.is_on_contour()
    }

    /// To the least increment.
    #[inline(never)]
    fn rounded(&self, value: f64) -> f64 {
        let steps = if self.modes.inches { 1e4 } else { 1e3 };
        libm::round(value * steps) / steps + 0.0
    }

    /// Millimetres in the program's unit.
    pub(super) fn told_length(&self, length: f64) -> f64 {
        self.rounded(length / self.modes.unit())
    }

    /// A point of the machine as the program would write it.
    pub(super) fn written(&self, point: &Point) -> Point {
        let mut own: Point = core::array::from_fn(|axis| point[axis] - self.frames.origin[axis]);
        let plain = self.frames.transform.back([own[0], own[1], own[2]]);
        own[..3].copy_from_slice(&plain);
        own
    }

    /// "X10 Z-2", of the axes that are `wanted`. The values are in millimetres of travel.
    #[inline(never)]
    pub(super) fn spelled(&self, point: &Point, signed: bool, wanted: &dyn Fn(usize) -> bool) -> String {
        let mut words = String::new();
        for (index, axis) in self.axes.iter().enumerate() {
            if wanted(index) && !self.machine.is_virtual(index) {
                let value = self.rounded(point[index] / self.unit_along(index));
                let sign = if signed && value > 0.0 { "+" } else { "" };
                words += &format!(" {}{sign}{value}", axis.letter);
            }
        }
        words.trim_start().into()
    }

    pub(super) fn told_point(&self, point: &Point) -> String {
        self.spelled(&self.written(point), false, &|_| true)
    }

    /// One axis of a point of the machine.
    pub(super) fn told_level(&self, axis: usize, level: f64) -> String {
        let mut point = self.position;
        point[axis] = level;
        self.spelled(&self.written(&point), false, &|own| own == axis)
    }
}
