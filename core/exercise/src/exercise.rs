use talas_drawing::Helix;
use talas_gauge::{Outline, Shape, Target};
use talas_machine::Machine;
use talas_preview::own_stock;
use talas_setup::Setup;
use talas_task::{Drawing, Task};

/// A task, a set-up in which nothing is left to be guessed, and the shape to be made.
pub struct Exercise {
    pub(crate) task: Task,
    pub(crate) setup: Setup,
    /// With the set-up's settings, and no tools yet.
    pub(crate) machine: Machine,
    pub(crate) target: Target,
    /// The target as it travels.
    pub(crate) shape: Vec<u8>,
    pub(crate) inches: bool,
}

impl Exercise {
    /// None if the parts do not belong together.
    pub(crate) fn new(
        task: Task,
        setup: Setup,
        target: Target,
        shape: Vec<u8>,
        inches: bool,
    ) -> Option<Self> {
        let mut machine = Machine::preset(setup.preset.as_deref()?)?;
        setup.adjust(&mut machine);
        let suits = machine.dialect.is_lathe() == matches!(target.shape(), Shape::Turned(_));
        let is_whole = task.is_sound() && suits && own_stock(&setup, &machine).is_some();
        is_whole.then_some(Self {
            task,
            setup: Setup { sealed: true, ..setup },
            machine,
            target,
            shape,
            inches,
        })
    }

    pub fn task(&self) -> &Task {
        &self.task
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn target(&self) -> &Target {
        &self.target
    }

    /// Whether its drawing and its faults are in inches, as its reference program was.
    pub fn inches(&self) -> bool {
        self.inches
    }

    /// It takes up to some tenths of a second.
    pub fn drawing(&self) -> Drawing {
        match self.target.shape() {
            Shape::Turned(outline) => self.turned(outline),
            Shape::Milled(surface) => {
                let corners =
                    surface.faces().map(|face| face.corners.map(|corner| corner.as_vec3().to_array()));
                talas_drawing::milled(&corners.collect::<Vec<_>>(), self.target.cell().max(0.02), self.inches)
            }
        }
    }

    fn turned(&self, outline: &Outline) -> Drawing {
        let section: Vec<_> =
            outline.lines.iter().map(|line| line.iter().map(|at| at.to_array()).collect()).collect();
        let helices = outline.threads.iter().flatten().map(|thread| Helix {
            root: thread.span().map(|z| [z, thread.root(z)]),
            lead: thread.lead().abs(),
            starts: thread.starts().into(),
            inside: thread.is_inside(),
            left_hand: thread.lead() < 0.0,
            angle: thread.angle(),
        });
        let noses = self.setup.tools.iter().filter(|tool| !tool.is_drill()).filter_map(|tool| tool.radius);
        let drawing = talas_drawing::turned(
            &section,
            &helices.collect::<Vec<_>>(),
            &noses.collect::<Vec<_>>(),
            self.task.tolerance,
            self.inches,
        );
        let back = outline.bounds()[0].x;
        let is_parted =
            self.setup.reclamps.is_empty() && self.setup.bar.is_some_and(|bar| back > bar.back() + 0.01);
        let end = drawing.contours.first().and_then(|outside| outside.points.last());
        Drawing { parted: end.filter(|_| is_parted).map(|end| end.at[1]), ..drawing }
    }
}
