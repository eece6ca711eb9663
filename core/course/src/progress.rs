//! As it is kept in the browser and exported. Any change to the form needs a new version.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub version: u32,
    /// By the lesson's name.
    pub lessons: BTreeMap<String, Record>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub passed: bool,
    /// How many have been shown. One more than the lesson has stands for its answer.
    pub hints: u32,
    /// The ladder as the student has left it. A lesson's program is kept as any other is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ladder: Option<String>,
}

impl Default for Progress {
    fn default() -> Self {
        Self { version: Self::VERSION, lessons: BTreeMap::new() }
    }
}

impl Progress {
    pub const VERSION: u32 = 1;
    /// Far more than there will be. An import's further entries are left out.
    const MOST_LESSONS: usize = 1000;
    const LONGEST_LADDER: usize = 200_000;

    pub fn of(&self, lesson: &str) -> Record {
        self.lessons.get(lesson).cloned().unwrap_or_default()
    }

    /// Adds what another tab or an import has reached. Nothing is taken back.
    pub fn merge(&mut self, other: Self) {
        for (name, theirs) in other.lessons {
            if self.lessons.contains_key(&name)
                || (self.lessons.len() < Self::MOST_LESSONS && name.len() < 100)
            {
                let own = self.lessons.entry(name).or_default();
                (own.passed, own.hints) = (own.passed || theirs.passed, own.hints.max(theirs.hints));
                own.ladder =
                    own.ladder.take().or(theirs.ladder.filter(|text| text.len() <= Self::LONGEST_LADDER));
            }
        }
    }
}
