//! Where a block has led the tool.

use super::super::{Machining, holes::Holes};
use super::{Before, Heard, Sentence, Telling};
use crate::block::{Block, letters};
use crate::code::{BoxCycle, Code, Cycle, Motion, OneShot};
use crate::output::NO_LENGTH;
use alloc::vec::Vec;
use talas_machine::{AxisKind, Feed, FeedUnit, Move, Point};

/// More moves than this are summed up.
const MOST_LISTED: usize = 6;

impl Machining {
    /// `block` is none for a row of a table.
    pub fn tell_motion(&self, block: Option<&Block>, heard: &Heard, before: &Before, told: &mut Telling) {
        let moves: Vec<_> = heard.moves.iter().filter(|own| own.length() > NO_LENGTH).copied().collect();
        let (name, one_shot) = (self.motion_name(), block.and_then(Block::one_shot).map(|(kind, _)| kind));
        let modal = block.filter(|_| one_shot.is_none());
        let corner =
            self.open_corner().filter(|_| modal.is_some_and(|own| own.letters & self.axis_letters != 0));
        let asks = !heard.moves.is_empty() || self.holes.is_some() || corner.is_some();
        if let Some(block) = modal {
            let is_named =
                block.codes.iter().any(|word| matches!(word.code, Code::Motion(_) | Code::Cycle(Some(_))));
            match (is_named, asks) {
                (false, true) => _ = told.say("inherited").about(&name),
                (true, false) => _ = told.say("mode-only").about(&name),
                _ => {}
            }
            if let (Motion::Box(cycle), true, None) = (self.motion, asks, self.modes.cycle) {
                let key = match cycle {
                    BoxCycle::Turn => "box-turn",
                    BoxCycle::Face => "box-face",
                    BoxCycle::Thread => "box-thread",
                };
                told.say(key).about(&name);
            }
        }
        let has_f = block.is_none_or(|block| block.has(b'F'));
        if let Some(holes) = &self.holes {
            self.tell_holes(holes, told);
            return self.tell_feed(&holes.feed, has_f, told);
        } else if let Some((round, size)) = corner {
            told.say(if round { "corner-radius" } else { "corner-chamfer" })
                .about(&name)
                .text("to", &self.told_point(&self.position))
                .number("size", self.told_length(size));
        }
        let first = told.sentences.len();
        match &moves[..] {
            [] if !heard.moves.is_empty() => {
                _ = told.say("there").text("at", &self.told_point(&before.position))
            }
            [] => {}
            [only] => {
                self.tell_move(only, told);
                self.tell_step(only, block, told);
            }
            few if few.len() <= MOST_LISTED => few.iter().for_each(|own| self.tell_move(own, told)),
            many => self.sum_up(many, told),
        }
        if modal.is_some() && moves.len() == 1 {
            told.sentences[first].about(&name);
        }
        if let Some(feed) = moves
            .iter()
            .find_map(|own| own.feed)
            .filter(|_| !self.is_inverse_time() && !self.is_noting_profile())
        {
            let only_turns = moves.iter().all(|own| (0..3).all(|axis| own.from[axis] == own.to[axis]))
                && self.turns_axis(&moves[0]);
            if only_turns && moves[0].arc.is_none() {
                told.say("feed-degrees").about("F").number("feed", feed.programmed);
            } else {
                self.tell_feed(&feed, has_f, told);
            }
        }
        if let Some(block) = block.filter(|_| corner.is_none() && moves.iter().all(|own| own.feed.is_none()))
        {
            self.tell_idle_feed(block, told);
        }
        if let Some(last) =
            moves.last().filter(|_| modal.is_some() || matches!(one_shot, Some(OneShot::Probe { .. })))
        {
            self.tell_detours(last, told);
        }
        if let Some(milliseconds) = heard.dwell.filter(|_| moves.is_empty()) {
            let key = if milliseconds == 0 { "rest" } else { "dwell" };
            told.say(key).about("G04").number("seconds", f64::from(milliseconds) / 1000.0);
        }
    }

    fn turns_axis(&self, own: &Move) -> bool {
        self.axes
            .iter()
            .enumerate()
            .any(|(i, axis)| axis.kind != AxisKind::Linear && own.from[i] != own.to[i])
    }

    fn tell_move(&self, own: &Move, told: &mut Telling) {
        let key = match (own.feed, own.arc) {
            (None, _) => "rapid",
            (Some(Feed { unit: FeedUnit::Thread, .. }), _) => "thread",
            (_, None) => "line",
            (_, Some(_)) => "arc",
        };
        let sentence =
            told.say(key).text("from", &self.told_point(&own.from)).text("to", &self.told_point(&own.to));
        let Some(arc) = own.arc else { return };
        let [first, second, across] = arc.plane.axes();
        let mut centre = own.from;
        [centre[first], centre[second]] = arc.center;
        let (centre, from) = (self.written(&centre), self.written(&own.from));
        let radius = libm::hypot(from[first] - centre[first], from[second] - centre[second]);
        let mirrored = self.frames.transform.flips(arc.plane) == Some(true);
        sentence
            .text("turn", if (arc.sweep < 0.0) != mirrored { "clockwise" } else { "counter" })
            .text("centre", &self.spelled(&centre, false, &|axis| axis == first || axis == second))
            .number("radius", self.told_length(radius))
            .number("degrees", libm::round(arc.sweep.abs().to_degrees() * 10.0) / 10.0);
        if (own.to[across] - own.from[across]).abs() > NO_LENGTH {
            told.say("helix");
        }
    }

    fn tell_step(&self, own: &Move, block: Option<&Block>, told: &mut Telling) {
        let (from, to) = (self.written(&own.from), self.written(&own.to));
        let step: Point = core::array::from_fn(|axis| to[axis] - from[axis]);
        let moves = |axis: usize| self.rounded(step[axis] / self.unit_along(axis)) != 0.0;
        if own.arc.is_some() || !(0..self.axes.len()).any(moves) {
            return;
        }
        let is_relative = self.modes.incremental || self.lathe.relative != 0;
        let by_words = is_relative && block.is_some_and(|block| block.one_shot().is_none());
        told.say(if by_words { "step-given" } else { "step" })
            .text("step", &self.spelled(&step, true, &moves));
        if self.x_scale != 1.0 && moves(0) {
            told.say("diameter").number("travel", self.told_length(step[0].abs()));
        }
    }

    fn tell_feed(&self, feed: &Feed, is_own: bool, told: &mut Telling) {
        let key = match feed.unit {
            FeedUnit::Thread => "pitch",
            FeedUnit::PerRevolution if !self.modes.turning.surface => "feed-turn",
            FeedUnit::PerRevolution | FeedUnit::PerMinute => "feed",
        };
        told.say(key)
            .about("F")
            .text("per", if feed.unit == FeedUnit::PerMinute { "minute" } else { "turn" })
            .text("given", if is_own { "here" } else { "earlier" })
            .number("feed", feed.programmed / self.modes.unit())
            .number("rate", libm::round(feed.per_minute / self.modes.unit() * 10.0) / 10.0);
    }

    /// Why the tool is not at the points that the program names.
    fn tell_detours(&self, last: &Move, told: &mut Telling) {
        if self.modes.side.is_some() && !self.is_noting_profile() {
            self.tell_side(told, if self.rules.turns { "nose-aside" } else { "aside" });
        }
        if self.frames.transform.is_on() {
            let real: Point = core::array::from_fn(|axis| last.to[axis] - self.frames.origin[axis]);
            told.say("transformed").text("to", &self.spelled(&real, false, &|_| true));
        }
    }

    fn sum_up(&self, moves: &[Move], told: &mut Telling) {
        let cuts = || moves.iter().filter(|own| own.feed.is_some());
        let (mut low, mut high) = ([f64::INFINITY; talas_machine::MAX_AXES], [f64::NEG_INFINITY; _]);
        for corner in cuts().flat_map(Move::extents).map(|corner| self.written(&corner)) {
            (low, high) = (
                core::array::from_fn(|i| low[i].min(corner[i])),
                core::array::from_fn(|i| high[i].max(corner[i])),
            );
        }
        let (count, end) = (cuts().count(), moves[moves.len() - 1].to);
        told.say("moves")
            .number("count", moves.len() as f64)
            .number("cuts", count as f64)
            .text("to", &self.told_point(&end));
        if count > 0 {
            let [low, high] = [low, high].map(|corner| self.spelled(&corner, false, &|_| true));
            told.say("reach").text("low", &low).text("high", &high);
        }
    }

    fn tell_holes(&self, holes: &Holes, told: &mut Telling) {
        let level = |level| self.told_level(holes.axis, level);
        let at = self.spelled(&self.written(&holes.first), false, &|axis| axis != holes.axis);
        told.say("hole").about(&self.motion_name()).text("at", &at).text("r", &level(holes.r_level));
        let key = match holes.cycle {
            Cycle::Drill | Cycle::Counterbore => "drill",
            Cycle::ChipBreak => "chip-break",
            Cycle::Peck => "peck",
            Cycle::Tap | Cycle::LeftTap => "tap",
            Cycle::Ream | Cycle::ReamAndDwell => "ream",
            Cycle::FineBore | Cycle::Bore | Cycle::BackBore | Cycle::ManualBore => {
                told.sentences.push(Sentence::of_code(self.motion_name()));
                "bore"
            }
        };
        told.say(key)
            .text("bottom", &level(holes.bottom))
            .number("peck", self.told_length(holes.peck))
            .number("pecks", holes.pecks() as f64)
            .number("pitch", self.told_length(holes.feed.per_minute / f64::from(self.functions.rpm.max(1))));
        if holes.dwell > 0 {
            told.say("hole-dwell").number("seconds", f64::from(holes.dwell) / 1000.0);
        }
        told.say("hole-end").text("level", &level(holes.clear_level));
        if holes.count > 1 {
            let steps = holes.spacing.iter().flatten().any(|step| *step != 0.0);
            told.say(if steps { "hole-row" } else { "hole-again" }).number("count", holes.count.into());
        }
    }

    /// The values that the block's variables and expressions came to.
    pub fn tell_computed(block: &Block, told: &mut Telling) {
        let computed = block.computed & block.letters & !letters(b"G");
        let word = |letter: u8| {
            let value = block.get(letter).filter(|_| computed & crate::block::bit(letter) != 0)?;
            Some(alloc::format!("{}{}", char::from(letter), crate::output::shown(value)))
        };
        let words: Vec<_> = (b'A'..=b'Z').filter_map(word).collect();
        if !words.is_empty() {
            told.say("computed").text("words", &words.join(" "));
        }
    }
}
