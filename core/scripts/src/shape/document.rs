//! What a shape draws. As in the Pulser3's C#, a script holds references: a contour may be filled after it is added.

use super::outline::{Corner, distance, outline};
use crate::sandbox::faults::{broken, past, quote};
use crate::sandbox::{Arguments, Outcome, Sandbox, any, of};
use rhai::{Array, Dynamic};
use std::cell::RefCell;
use std::f64::consts::TAU;
use std::rc::Rc;
use talas_cam_data::{Dimension, Drawing, Entity, Measure, Point, Segment};

const MOST_SEGMENTS: usize = 50_000;
const MOST_DIMENSIONS: usize = 200;
const MOST_LAYERS: usize = 100;
const FARTHEST_METRES: usize = 100;
/// Ends that are nearer than this meet, and a shorter segment is none.
const SAME: f64 = 1e-6;
const FIRST_LAYER: &str = "0";

type Shared<T> = Rc<RefCell<T>>;

/// A line, an arc or a contour.
#[derive(Default)]
struct Figure {
    segments: Vec<Segment>,
    /// Only a contour has any, and they are not contours.
    members: Option<Vec<Member>>,
    label: String,
    layer: String,
    line: u32,
}

#[derive(Clone)]
enum Member {
    Figure(Shared<Figure>),
    Dimension(Shared<Dimension>),
}

/// It is both `doc` and `doc.Model`.
#[derive(Clone, Default)]
pub struct Document(Shared<Vec<Member>>);

fn object<T: 'static>(value: T) -> Outcome {
    Ok(Dynamic::from(Rc::new(RefCell::new(value))))
}

fn within_reach(numbers: &[f64]) -> Outcome<()> {
    let is_near = numbers.iter().all(|number| number.abs() <= FARTHEST_METRES as f64 * 1000.0);
    if is_near { Ok(()) } else { Err(past("script-too-far", FARTHEST_METRES)) }
}

fn lengths<const COUNT: usize>(given: &Arguments) -> Outcome<[f64; COUNT]> {
    let numbers = given.numbers()?;
    within_reach(&numbers).map(|()| numbers)
}

fn radius(value: f64) -> Outcome<f64> {
    if value < -SAME { Err(broken("script-negative-radius", &shown(value), "")) } else { Ok(value.max(0.0)) }
}

fn figure(given: &Arguments, segments: Vec<Segment>) -> Outcome {
    object(Figure { segments, line: given.line, ..Figure::default() })
}

fn arc(given: &Arguments) -> Outcome {
    let [x, y, size, from, to] = lengths(given)?;
    // Angles that are whole turns apart make a circle, whichever way they were rounded.
    let sweep = (to - from).rem_euclid(TAU);
    let is_closed = !(1e-9..TAU - 1e-9).contains(&sweep);
    let sweep = if is_closed { TAU * f64::from((to - from).abs() > 1.0) } else { sweep };
    figure(given, vec![Segment::arc([x, y], radius(size)?, from, sweep)])
}

fn through_corners(given: &Arguments) -> Outcome {
    let corner = |value: &Dynamic| {
        let list = value.as_array_ref().map_err(|_| given.mistyped(value, "array"))?;
        let numbers = list.iter().map(|item| given.number_in(item)).collect::<Outcome<Vec<_>>>()?;
        within_reach(&numbers)?;
        match numbers[..] {
            [x, y] => Ok(Corner { at: [x, y], radius: 0.0 }),
            [x, y, size] => Ok(Corner { at: [x, y], radius: radius(size)? }),
            _ => Err(broken("script-corner", "", "")),
        }
    };
    let corners = given.object::<Array>(0).unwrap_or_default().iter().map(corner).collect::<Outcome<_>>()?;
    figure(given, outline(corners).map_err(|number| broken("script-rounding", &number.to_string(), ""))?)
}

fn dimension(measure: Measure, from: Point, to: Point, offset: f64) -> Outcome {
    let text = ["<>", "R<>", "Ø<>"][measure as usize].to_owned();
    object(Dimension { measure, from, to, offset, text, field: String::new() })
}

/// With two decimals at most.
fn shown(value: f64) -> String {
    format!("{value:.2}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

fn member(given: &Arguments) -> Outcome<Member> {
    let member = given.object(1).map(Member::Figure).or_else(|| given.object(1).map(Member::Dimension));
    member.ok_or_else(|| given.mistyped(given.values[1], "Line, Arc, Contour, Dimension"))
}

fn add_to_contour(given: &Arguments) -> Outcome {
    let member = member(given)?;
    let is_contour = matches!(&member, Member::Figure(figure) if figure.borrow().members.is_some());
    let added = given.object::<Shared<Figure>>(0).filter(|_| !is_contour).and_then(|contour| {
        contour.borrow_mut().members.as_mut()?.push(member);
        Some(Dynamic::UNIT)
    });
    added.ok_or_else(|| broken("script-no-contour", "", ""))
}

/// A text that a script may read and write.
fn text_property<T: 'static>(sandbox: &mut Sandbox, name: &str, text: fn(&mut T) -> &mut String) {
    sandbox.getter::<Shared<T>>(name, move |given| {
        let own = given.object::<Shared<T>>(0).map(|own| text(&mut own.borrow_mut()).clone());
        Ok(own.unwrap_or_default().into())
    });
    sandbox.setter::<Shared<T>>(name, move |given| set_text(given, text));
}

fn set_text<T: 'static>(given: &Arguments, text: fn(&mut T) -> &mut String) -> Outcome<()> {
    if let Some(own) = given.object::<Shared<T>>(0) {
        *text(&mut own.borrow_mut()) = quote(&given.text(1)?);
    }
    Ok(())
}

impl Document {
    pub fn define(sandbox: &mut Sandbox) -> Self {
        let document = Self::default();
        sandbox.name_type::<Self>("Document");
        sandbox.share("doc", Dynamic::from(document.clone()).into_shared());
        sandbox.getter::<Self>("Model", |given| Ok(given.values[0].flatten_clone()));
        let own = document.clone();
        sandbox.define("Add", &[of::<Self>(), any()], move |given| {
            own.0.borrow_mut().push(member(given)?);
            Ok(Dynamic::UNIT)
        });
        Self::define_figures(sandbox);
        Self::define_dimensions(sandbox);
        document
    }

    fn define_figures(sandbox: &mut Sandbox) {
        sandbox.name_type::<Shared<Figure>>("Figure");
        sandbox.define("Contour", &[], |_| object(Figure { members: Some(Vec::new()), ..Figure::default() }));
        sandbox.define("Add", &[of::<Shared<Figure>>(), any()], |given| add_to_contour(given));
        sandbox.define("Line", &[any(); 4], |given| {
            let [x, y, end_x, end_y] = lengths(given)?;
            figure(given, vec![Segment::line([x, y], [end_x, end_y])])
        });
        sandbox.define("Arc", &[any(); 5], |given| arc(given));
        sandbox.define("Circle", &[any(); 3], |given| {
            let [x, y, size] = lengths(given)?;
            figure(given, vec![Segment::circle([x, y], radius(size)?)])
        });
        sandbox.define("Outline", &[of::<Array>()], |given| through_corners(given));
        text_property::<Figure>(sandbox, "Label", |figure| &mut figure.label);
        text_property::<Figure>(sandbox, "Layer", |figure| &mut figure.layer);
    }

    fn define_dimensions(sandbox: &mut Sandbox) {
        sandbox.name_type::<Shared<Dimension>>("Dimension");
        sandbox.define("Dimension", &[any(); 5], |given| {
            let [x, y, end_x, end_y, offset] = lengths(given)?;
            dimension(Measure::Length, [x, y], [end_x, end_y], offset)
        });
        for (name, measure) in [("Radius", Measure::Radius), ("Diameter", Measure::Diameter)] {
            sandbox.define(name, &[any(); 4], move |given| {
                let [x, y, size, angle] = lengths(given)?;
                dimension(measure, [x, y], Segment::arc([x, y], radius(size)?, angle, 0.0).start, 0.0)
            });
        }
        text_property::<Dimension>(sandbox, "String", |dimension| &mut dimension.text);
        sandbox.define("For", &[of::<Shared<Dimension>>(), any()], |given| {
            set_text::<Dimension>(given, |dimension| &mut dimension.field)?;
            Ok(given.values[0].flatten_clone())
        });
    }

    pub fn drawing(&self) -> Outcome<Drawing> {
        let mut sheet = Sheet::default();
        sheet.take(&self.0.borrow(), &Figure { layer: FIRST_LAYER.into(), ..Figure::default() })?;
        if sheet.drawing.entities.is_empty() {
            Err(broken("script-nothing-drawn", "", ""))
        } else {
            Ok(sheet.drawing)
        }
    }
}

#[derive(Default)]
struct Sheet {
    drawing: Drawing,
    segments: usize,
}

impl Sheet {
    /// Members take the label and layer of their `owner` unless they have their own.
    fn take(&mut self, members: &[Member], owner: &Figure) -> Outcome<()> {
        for member in members {
            match member {
                Member::Figure(figure) => self.take_figure(&figure.borrow(), owner)?,
                Member::Dimension(dimension) => self.take_dimension(dimension.borrow().clone())?,
            }
        }
        Ok(())
    }

    fn take_figure(&mut self, figure: &Figure, owner: &Figure) -> Outcome<()> {
        self.segments += figure.segments.len().max(1);
        if self.segments > MOST_SEGMENTS {
            return Err(past("script-too-many-segments", MOST_SEGMENTS));
        }
        let either = |own: &String, other: &String| if own.is_empty() { other.clone() } else { own.clone() };
        let (label, layer) = (either(&figure.label, &owner.label), either(&figure.layer, &owner.layer));
        for segment in figure.segments.iter().filter(|segment| segment.length() > SAME) {
            let layer = self.drawing.layer(&layer);
            if layer >= MOST_LAYERS {
                return Err(past("script-too-many-layers", MOST_LAYERS));
            }
            let leads_here = |last: &&mut Entity| {
                let ends = last.segments.first().zip(last.segments.last());
                let meets = |end: Point, start: Point| distance(end, start) < 2.0 * SAME;
                let is_open = ends.is_some_and(|(first, own)| !meets(own.end, first.start));
                let goes_on = ends.is_some_and(|(_, own)| meets(own.end, segment.start));
                is_open && goes_on && last.layer == layer && last.label == label
            };
            match self.drawing.entities.last_mut().filter(leads_here) {
                Some(entity) => entity.segments.push(*segment),
                None => {
                    let (segments, label) = (vec![*segment], label.clone());
                    self.drawing.entities.push(Entity { segments, layer, label, line: figure.line });
                }
            }
        }
        self.take(
            figure.members.as_deref().unwrap_or_default(),
            &Figure { label, layer, ..Figure::default() },
        )
    }

    fn take_dimension(&mut self, mut dimension: Dimension) -> Outcome<()> {
        if self.drawing.dimensions.len() == MOST_DIMENSIONS {
            return Err(past("script-too-many-dimensions", MOST_DIMENSIONS));
        }
        let length = distance(dimension.from, dimension.to);
        let value = if dimension.measure == Measure::Diameter { 2.0 * length } else { length };
        dimension.text = dimension.text.replace("<>", &shown(value));
        self.drawing.dimensions.extend((length > SAME).then_some(dimension));
        Ok(())
    }
}
