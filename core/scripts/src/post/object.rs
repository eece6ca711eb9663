//! The `post` object: what a post-processor is told, and the program that it writes.

use crate::sandbox::faults::{broken, past, refusal};
use crate::sandbox::{Arguments, Outcome, Sandbox, any, of};
use rhai::{Dynamic, ImmutableString};
use std::cell::RefCell;
use std::rc::Rc;

const PROGRAM_MEGABYTES: usize = 16;
const MOST_DECIMALS: i64 = 9;

macro_rules! names {
    ($($name:ident)*) => {
        #[derive(Clone, Copy)]
        pub enum Slot { $($name),* }
        const NAMES: &[&str] = &[$(stringify!($name)),*];
    };
}

names!(
    // The Pulser3's
    Tolerance CompSide StartX StartY StartZ EndX EndY EndZ ArcCenterX ArcCenterY ArcRadius ArcDir ZRetract
    ZSafePos ZCutPos Tool Feed ZFeed SpindleDir SpindleSpeed Comment LayerName Label
    // Ours
    Machine Process Part Kind Stage Technology Kerf MinX MinY MinZ MaxX MaxY
);

#[derive(Clone)]
pub struct Post(Rc<State>);

struct State {
    values: RefCell<Vec<Dynamic>>,
    output: RefCell<String>,
}

/// A word such as `X10.`: with a point unless there are to be no decimals, since some controls read `X10` as microns.
fn word(given: &Arguments) -> Outcome {
    let (letter, value, decimals) = (given.text(1)?, given.number(2)?, given.whole(3)?);
    if !(0..=MOST_DECIMALS).contains(&decimals) {
        return Err(past("script-decimals", MOST_DECIMALS as usize));
    }
    let digits = format!("{:.*}", decimals as usize, value.abs());
    let sign = if value < 0.0 && digits.contains(|digit| matches!(digit, '1'..='9')) { "-" } else { "" };
    Ok(format!("{letter}{sign}{}", if decimals == 0 { &digits } else { digits.trim_end_matches('0') }).into())
}

impl Post {
    pub fn define(sandbox: &mut Sandbox) -> Self {
        let values = vec![Dynamic::UNIT; NAMES.len()].into();
        let post = Self(Rc::new(State { values, output: RefCell::default() }));
        sandbox.name_type::<Self>("post");
        sandbox.share("post", Dynamic::from(post.clone()).into_shared());
        for (at, name) in NAMES.iter().enumerate() {
            let (reader, writer) = (post.clone(), post.clone());
            sandbox.getter::<Self>(name, move |_| Ok(reader.0.values.borrow()[at].clone()));
            sandbox.setter::<Self>(name, move |given| writer.assign(at, given));
        }
        let (reader, writer) = (post.clone(), post.clone());
        sandbox.getter::<Self>("Output", move |_| Ok(reader.0.output.borrow().as_str().into()));
        sandbox.setter::<Self>("Output", move |given| {
            writer.0.output.borrow_mut().clear();
            writer.write(given, "")
        });
        for (name, end) in [("Add", ""), ("AddLine", "\n")] {
            let writer = post.clone();
            let text = [of::<Self>(), of::<ImmutableString>()];
            sandbox.define(name, &text, move |given| writer.write(given, end).map(Into::into));
        }
        for value in [of::<f64>(), any()] {
            sandbox.define("Cmd", &[of::<Self>(), of::<ImmutableString>(), value, of::<i64>()], |given| {
                word(given)
            });
        }
        sandbox.define("Cmd", &[of::<Self>(), any(), any(), any()], |given| word(given));
        for languages in [1, 2] {
            sandbox.define("Refuse", &[any(); 2][..languages], |given| Err(refusal(given.words(0)?)));
        }
        post
    }

    pub fn set(&self, slot: Slot, value: impl Into<Dynamic>) {
        self.0.values.borrow_mut()[slot as usize] = value.into();
    }

    /// A value keeps its type, whichever kind of number the script gives.
    fn assign(&self, at: usize, given: &Arguments) -> Outcome<()> {
        let own = &mut self.0.values.borrow_mut()[at];
        *own = match () {
            () if own.is_float() => given.number(1)?.into(),
            () if own.is_int() => given.whole(1)?.into(),
            () if own.is_bool() => given.flag(1)?.into(),
            () => given.text(1)?.into(),
        };
        Ok(())
    }

    fn write(&self, given: &Arguments, end: &str) -> Outcome<()> {
        let (text, mut output) = (given.text(1)?, self.0.output.borrow_mut());
        if output.len() + text.len() + end.len() > PROGRAM_MEGABYTES << 20 {
            return Err(past("script-long-program", PROGRAM_MEGABYTES));
        }
        output.extend([text.as_str(), end]);
        Ok(())
    }

    pub fn program(&self) -> Outcome<String> {
        let mut program = self.0.output.take();
        if program.trim().is_empty() {
            return Err(broken("script-nothing-written", "", ""));
        }
        program.extend((!program.ends_with('\n')).then_some('\n'));
        Ok(program)
    }
}
