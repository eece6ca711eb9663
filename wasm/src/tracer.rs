//! Follows a program block by block, for its variables and its open calls.

use crate::{blocks::Blocks, study::Study};
use std::collections::BTreeMap;
use talas_interp::{self as interp, Watched};
use talas_machine::Place;
use talas_messages::{Scope, Stride, Target, Trace, Variable};
use talas_preview::Spot;

#[derive(Clone, Copy)]
pub enum Goal {
    /// Between two moves, the place names the block to stop at.
    Point(Target, Option<Place>),
    Step(Stride),
}

pub struct Tracer {
    blocks: Blocks,
    /// The ticket of the goal in hand, with the depth of calls and the count of blocks where it was taken up.
    set_out: Option<(u32, usize, u64)>,
    /// The variables before the block in hand, where a step may stop at it.
    before: Option<Vec<Watched>>,
    /// The count of blocks and the values of the last trace, and the values of the one before it.
    shown: (u64, BTreeMap<String, f64>),
    earlier: BTreeMap<String, f64>,
    /// A head's hundreds of settings, as the program finds them. Only those that it changes are shown.
    technology: BTreeMap<String, f64>,
}

impl Tracer {
    pub fn new(study: &Study) -> Self {
        let (set_out, before, shown, earlier) = Default::default();
        let machine = &study.job.machine;
        let of_head = machine
            .variables
            .iter()
            .filter(|(number, _)| machine.head.and_then(|head| head.field(**number)).is_some());
        let technology = of_head.map(|(number, value)| (format!("#{number}"), *value)).collect();
        Self { blocks: Blocks::new(study), set_out, before, shown, earlier, technology }
    }

    /// Does a little work, and tells whether the goal is reached.
    pub fn approach(&mut self, ticket: u32, goal: Goal, study: &Study) -> bool {
        if !self.blocks.is_settled() {
            self.blocks.advance();
            return false;
        }
        if self.set_out.is_none_or(|(known, ..)| known != ticket) {
            if self.is_past(goal, study) {
                self.blocks = Blocks::new(study);
            }
            self.set_out = Some((ticket, self.blocks.callers.len(), self.blocks.count));
        }
        let (blocks, (_, depth, count)) = (&self.blocks, self.set_out.unwrap_or_default());
        let (arrived, next_is_last) = match goal {
            Goal::Point(Target::Start, _) => (blocks.count > 0, true),
            Goal::Point(target, block) => {
                let Spot { index, share } = study.spot(target);
                let is_named = block.zip(blocks.place()).is_some_and(|(named, own)| named.same_line(&own));
                (blocks.moves.end > index || (blocks.moves.end == index && share == 0.0 && is_named), false)
            }
            Goal::Step(stride) => {
                let ends_at = |level: usize| match stride {
                    Stride::Into => true,
                    Stride::Over => level <= depth,
                    Stride::Out => level < depth,
                };
                (
                    blocks.count > count && ends_at(blocks.callers.len()),
                    ends_at(blocks.replay.interpreter.callers().len()),
                )
            }
        };
        if arrived || blocks.has_ended() {
            return true;
        }
        self.before = next_is_last.then(|| blocks.replay.interpreter.variables());
        self.blocks.advance();
        false
    }

    /// An interpreter cannot go back, so then it starts again.
    fn is_past(&self, goal: Goal, study: &Study) -> bool {
        match goal {
            Goal::Point(Target::Start, _) => self.blocks.count > 0,
            Goal::Point(target, _) => study.spot(target).index < self.blocks.moves.start,
            Goal::Step(_) => false,
        }
    }

    pub fn trace(&mut self, goal: Goal) -> Trace {
        let blocks = &self.blocks;
        let before = self.before.clone().filter(|_| !blocks.has_ended());
        let mut watched = before.unwrap_or_else(|| blocks.replay.interpreter.variables());
        watched.retain(|own| self.technology.get(&own.name) != Some(&own.value));
        let values: BTreeMap<_, _> = watched.iter().map(|own| (own.name.clone(), own.value)).collect();
        if let Goal::Point(Target::Start, _) = goal {
            (self.earlier, self.shown) = (values.clone(), (blocks.count, values));
        } else if self.shown.0 != blocks.count {
            self.earlier = std::mem::replace(&mut self.shown, (blocks.count, values)).1;
        }
        let variable = |Watched { name, value, scope }| Variable {
            changed: self.earlier.get(&name) != Some(&value),
            name,
            value,
            scope: match scope {
                interp::Scope::Argument => Scope::Argument,
                interp::Scope::Local => Scope::Local,
                interp::Scope::Common => Scope::Common,
                interp::Scope::Retained => Scope::Retained,
            },
        };
        let spot = if blocks.has_ended() { Target::End } else { Target::Move(blocks.moves.start) };
        Trace {
            place: blocks.place(),
            callers: blocks.callers.iter().map(|place| blocks.replay.called.for_page(*place)).collect(),
            variables: watched.into_iter().map(variable).collect(),
            stepped_to: matches!(goal, Goal::Step(_)).then_some(spot),
        }
    }
}
