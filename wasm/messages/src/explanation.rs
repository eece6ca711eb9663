use serde::{Deserialize, Serialize};

/// A line in plain words, as the interpreter tells it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub does: Vec<Sentence>,
    pub modes: Vec<Sentence>,
    /// How often the line runs, or at least if the count was given up.
    pub passes: u32,
    pub uncounted: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sentence {
    pub word: String,
    /// Empty where the help on `word` says it all.
    pub key: String,
    pub numbers: Vec<(String, f64)>,
    pub texts: Vec<(String, String)>,
}
