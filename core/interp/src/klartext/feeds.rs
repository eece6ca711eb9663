//! F, FMAX, FAUTO, FU and FZ.

use super::{Control, fault};
use crate::Result;
use talas_klartext::{Word, Words, catalogue::RAPID};
use talas_machine::{Cause, Feed, FeedUnit, Place, parameters::POWER_UP_FEED};

/// mm/min. Anything slower would stand still for all practical purposes.
const SLOWEST: f64 = 0.001;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rate {
    Rapid,
    Feed(Feed),
}

impl Rate {
    pub fn per_minute(feed: f64) -> Self {
        Self::Feed(Feed::a_minute(feed))
    }

    pub fn feed(self) -> Option<Feed> {
        match self {
            Self::Rapid => None,
            Self::Feed(feed) => Some(feed),
        }
    }

    /// A rapid stays one.
    pub fn scaled(self, factor: f64) -> Self {
        self.feed().map_or(self, |own| {
            let factor = factor.max(SLOWEST / own.per_minute);
            Self::Feed(Feed {
                per_minute: own.per_minute * factor,
                programmed: own.programmed * factor,
                ..own
            })
        })
    }

    /// From millimetres a minute. None for what would stand still.
    pub fn of(feed: f64) -> Option<Self> {
        (feed >= SLOWEST).then(|| if feed >= RAPID { Self::Rapid } else { Self::per_minute(feed) })
    }
}

/// In millimetres.
#[derive(Clone, Copy, Default)]
pub enum FeedWord {
    #[default]
    NotYet,
    PerMinute(f64),
    PerRevolution(f64),
}

#[derive(Clone, Default)]
pub struct Feeds {
    pub modal: FeedWord,
    /// That of TOOL CALL.
    pub of_tool: FeedWord,
    /// M136
    pub per_revolution: bool,
    /// That of the last move.
    pub was_rapid: bool,
}

impl Control<'_> {
    /// Millimetres a minute in one unit of F. An inch program counts tenths of an inch.
    pub(super) fn feed_unit(&self) -> f64 {
        if self.flow.frame.inches { crate::INCH / 10.0 } else { 1.0 }
    }

    pub(super) fn teeth(&self) -> f64 {
        let tool = self.machine().tool(self.host.machining.tool_in_spindle());
        tool.map_or(0.0, |tool| tool.milling.teeth.into())
    }

    /// The block's own, other than FMAX.
    pub(super) fn feed_word(&self, words: &Words) -> Result<Option<FeedWord>> {
        let is_feed = |word: &&Word| matches!(word.name, "F" | "FU" | "FZ" | "F AUTO");
        let Some(word) = words.0.iter().find(is_feed).filter(|_| !self.is_sketching()) else {
            return Ok(None);
        };
        let value = self.value(word.value);
        let feed = match word.name {
            "F" if value >= RAPID => FeedWord::PerMinute(RAPID),
            "F" if !self.feeds.per_revolution => FeedWord::PerMinute(value * self.feed_unit()),
            "F" | "FU" => FeedWord::PerRevolution(value * self.unit()),
            "FZ" => FeedWord::PerRevolution(value * self.unit() * self.teeth()),
            _ => self.feeds.of_tool,
        };
        match feed {
            // F0 is what some posts give a block that moves nothing.
            FeedWord::PerMinute(0.0..) => Ok(Some(feed)),
            FeedWord::PerRevolution(size) if size > 0.0 => Ok(Some(feed)),
            _ => fault(word.place, Cause::NoUsableFeed { name: word.name.replace(' ', "") }),
        }
    }

    pub(super) fn rate_of(&mut self, place: Place, word: FeedWord) -> Result<Rate> {
        let rate = match word {
            FeedWord::NotYet => {
                let feed = self.machine().parameters.get(POWER_UP_FEED);
                self.warn(place, Cause::PowerUpFeed { feed });
                Rate::of(feed)
            }
            FeedWord::PerMinute(feed) => Rate::of(feed),
            FeedWord::PerRevolution(programmed) => {
                let per_minute = programmed * f64::from(self.turning_rpm());
                Rate::of(per_minute)
                    .map(|_| Rate::Feed(Feed::new(per_minute, programmed, FeedUnit::PerRevolution)))
            }
        };
        rate.map_or_else(|| fault(place, Cause::NoUsableFeed { name: "F".into() }), Ok)
    }

    /// Makes the block's feed the modal one, and gives the feed that it moves at. None is FMAX.
    pub(super) fn take_feed(&mut self, words: &Words) -> Result<Option<FeedWord>> {
        self.feeds.modal = self.feed_word(words)?.unwrap_or(self.feeds.modal);
        Ok((!words.has("F MAX")).then_some(self.feeds.modal))
    }

    /// The same for a block whose feed is its own, and leaves the modal one as it is.
    pub(super) fn passing_feed(&self, words: &Words) -> Result<Option<FeedWord>> {
        Ok((!words.has("F MAX")).then_some(self.feed_word(words)?.unwrap_or(self.feeds.modal)))
    }

    pub(super) fn rate(&mut self, place: Place, feed: Option<FeedWord>) -> Result<Rate> {
        feed.map_or(Ok(Rate::Rapid), |word| self.rate_of(place, word))
    }
}
