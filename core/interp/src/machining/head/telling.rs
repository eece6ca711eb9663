//! What a block has done to the head, in sentences.

use super::super::{Machining, Telling, motion::FeedWord};
use super::{Contour, Wish};
use crate::block::Block;
use crate::code::HeadCode;
use talas_machine::Head;
use talas_machine::head::technology::laser::{BLOCK, FULL_S};
use talas_machine::head::{Implement, Stage};

impl Machining {
    pub(in super::super) fn tell_head(&self, block: &Block, told: &mut Telling) {
        let feed = if let FeedWord::Given(feed) = self.feed { self.told_length(feed) } else { 0.0 };
        let setting = |field| self.setting(field, block.place).unwrap_or(0.0);
        let is_laser = self.cutting.head == Some(Head::Laser);
        if let Ok(Some((wish, code, _))) = self.wish(block) {
            let key = match (wish, self.cutting.contour) {
                (_, None) => "head-off",
                (_, Some(Contour { stage: Stage::Steady, .. })) => "beam-steady",
                (_, Some(Contour { stage: Stage::Dynamic, .. })) => "beam-dynamic",
                (Wish::Code(HeadCode::Stage(Stage::LeadIn)), _) => "lead-in",
                (Wish::Code(HeadCode::Stage(Stage::LeadOut)), _) => "lead-out",
                (Wish::Code(HeadCode::Stage(_)), _) => "head-cuts",
                _ if is_laser => "laser-pierces",
                _ if self.cutting.implement == Implement::Torch => "torch-pierces",
                _ => "torch-aside",
            };
            let chosen = if is_laser { setting(BLOCK) } else { 0.0 };
            told.say(key).about(&code).number("feed", feed).number("block", chosen);
        }
        if let Some(power) = block.get(b'S') {
            let percent = libm::round(1000.0 * (power / setting(FULL_S)).min(1.0)) / 10.0;
            told.say(if is_laser { "beam-power" } else { "no-power" }).about("S").number("percent", percent);
        }
    }
}
