//! What the words of G70 to G76 have come to.

use super::super::{Machining, telling::Heard, telling::Telling};
use super::profile::{ESCAPE, Work};
use super::{grooves::BACK_OFF, words::cycle_name};
use crate::block::{Block, letters};
use crate::code::{Canned, OneShot};
use crate::compensation::Vector;
use talas_machine::FeedUnit;

impl Machining {
    /// Just after the block, while a profile is yet to be read.
    pub fn tell_canned(&self, block: &Block, heard: &Heard, told: &mut Telling) {
        let Some((OneShot::Canned(cycle), _)) = block.one_shot() else { return };
        let (kept, length, first) = (self.lathe.kept, |size| self.told_length(size), told.sentences.len());
        let goes = block.letters & letters(b"XZ") != 0;
        match (self.lathe.profile.as_ref().map(|profile| profile.work), cycle) {
            (Some(work), _) => self.tell_profile(block, work, told),
            (None, Canned::Finish) => return,
            (None, Canned::Turn | Canned::Face) => {
                told.say("roughing-set")
                    .number("depth", length(kept.depth.unwrap_or(0.0)))
                    .number("escape", length(kept.escape.unwrap_or(ESCAPE)));
            }
            (None, Canned::Repeat) => {
                told.say("repeat-set")
                    .number("x", length(kept.stock.1))
                    .number("z", length(kept.stock.0))
                    .number("passes", kept.passes.unwrap_or(0).into());
            }
            (None, Canned::Groove | Canned::FaceGroove) if !goes => {
                told.say("groove-set").number("back", length(kept.back_off.unwrap_or(BACK_OFF)));
            }
            (None, Canned::Groove | Canned::FaceGroove) => {
                let Ok(((_, in_x), (_, in_z), _)) = self.groove_words(block) else { return };
                let (axis, peck, step) =
                    if cycle == Canned::Groove { ("X", in_x, in_z) } else { ("Z", in_z, in_x) };
                told.say("groove").text("axis", axis).number("peck", length(peck.unwrap_or(0.0)));
                if let Some(step) = step.filter(|step| *step > 0.0 && block.has(b'X') && block.has(b'Z')) {
                    told.say("groove-step").number("step", length(step));
                }
            }
            (None, Canned::Thread) if !goes => {
                let infeed = kept.thread;
                told.say("thread-set")
                    .number("passes", infeed.finishing_passes.into())
                    .number("pull", infeed.pull_out.unwrap_or(0.0))
                    .number("degrees", infeed.degrees)
                    .number("least", length(infeed.least))
                    .number("allowance", length(infeed.allowance));
            }
            (None, Canned::Thread) => self.tell_thread_passes(heard, told),
        }
        told.sentences.get_mut(first).into_iter().for_each(|sentence| _ = sentence.about(&cycle_name(block)));
    }

    fn tell_profile(&self, block: &Block, work: Work, told: &mut Telling) {
        let (sentence, allowance) = match work {
            Work::Finish => (told.say("finishing"), None),
            Work::Levels(roughing) => {
                let axis = if roughing.faces { "X" } else { "Z" };
                let depth = self.told_length(roughing.depth);
                (told.say("roughing").text("axis", axis).number("depth", depth), Some(roughing.allowance))
            }
            Work::Repeat { allowance, passes, .. } => {
                (told.say("repeating").number("passes", passes.into()), Some(allowance))
            }
        };
        sentence
            .number("first", block.get(b'P').unwrap_or(0.0))
            .number("last", block.get(b'Q').unwrap_or(0.0));
        if let Some(Vector(z, x)) = allowance {
            told.say("allowance")
                .number("x", self.told_length(2.0 * x.abs()))
                .number("z", self.told_length(z.abs()));
        }
    }

    fn tell_thread_passes(&self, heard: &Heard, told: &mut Telling) {
        let threads = |at: usize| heard.moves[at].feed.is_some_and(|feed| feed.unit == FeedUnit::Thread);
        // A pull-out is a second thread move of its pass.
        let mut passes = (0..heard.moves.len()).filter(|at| threads(*at) && (*at == 0 || !threads(at - 1)));
        let (count, first) = (passes.clone().count(), passes.next());
        let Some((first, last)) = first.zip(passes.next_back().or(first)) else { return };
        let [first, last] = [first, last].map(|at| self.told_level(0, heard.moves[at].to[0]));
        told.say("threading").number("passes", count as f64).text("first", &first).text("last", &last);
    }
}
