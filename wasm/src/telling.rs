//! Further readings of a program: to explain a line, and for its set-up sheet.

use crate::{replay::Replay, study::Study};
use talas_interp::{self as interp, Explainer};
use talas_machine::{Place, Value};
use talas_messages::{Explanation, FromPreview, Sentence};
use talas_preview::{ProbingInterpreter, Scene, SheetMaker};

/// A few milliseconds.
const AT_ONCE: u32 = 2000;

/// It is begun once the program has been read.
pub enum Question {
    Line { file: u16, line: u32, pass: u32, work: Option<Box<Explainer>> },
    Sheet(Option<Box<SheetMaker>>),
}

impl Question {
    /// Does a little work, and gives the answer once there is one.
    pub fn advance(&mut self, study: &Study) -> Option<FromPreview> {
        let job = &study.job;
        match self {
            Self::Line { file, line, pass, work } => {
                let begin = || {
                    let file = study.called.for_core(*file).unwrap_or(u16::MAX);
                    let place = Place { file, line: *line, column: 1 };
                    Box::new(Explainer::new(Replay::new(job).interpreter, place, *pass))
                };
                let interp::Explanation { does, modes, passes, uncounted } =
                    work.get_or_insert_with(begin).advance(AT_ONCE)?;
                let [does, modes] = [does, modes].map(|all| all.into_iter().map(sentence).collect());
                Some(FromPreview::Explained(Explanation { does, modes, passes, uncounted }))
            }
            Self::Sheet(work) => {
                let begin = || {
                    let scene = Scene::new(&job.machine, job.stock());
                    let interpreter =
                        ProbingInterpreter::new(&job.machine, job.main.clone(), job.library().0, scene);
                    Box::new(SheetMaker::new(&job.machine, interpreter, study.path.clone()))
                };
                let mut sheet = work.get_or_insert_with(begin).advance(AT_ONCE)?;
                let places = sheet.tools.iter_mut().map(|duty| &mut duty.place);
                for place in places.chain(sheet.stops.iter_mut().map(|stop| &mut stop.place)) {
                    *place = study.called.for_page(*place);
                }
                Some(FromPreview::Sheet(sheet))
            }
        }
    }
}

fn sentence(interp::Sentence { word, key, values }: interp::Sentence) -> Sentence {
    let mut own = Sentence { word, key: key.into(), numbers: Vec::new(), texts: Vec::new() };
    for (name, value) in values {
        match value {
            Value::Number(number) => own.numbers.push((name.into(), number)),
            Value::Text(text) => own.texts.push((name.into(), text)),
        }
    }
    own
}
