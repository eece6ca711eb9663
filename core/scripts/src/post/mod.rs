//! Walks a planned job, and tells a script's `PostProCmd(cmd)` of each step (installation manual, 5.5).

mod names;
mod object;

use crate::sandbox::Sandbox;
use names::clean;
use object::{Post, Slot::*};
use talas_cam_data::{Comp, Cut, CutKind, Job, LayerSettings, Point, ScriptError, Segment, Spindle};

const ENTRY: &str = "PostProCmd";

/// The program for a job. `preset` names the machine that it is for.
pub fn post(source: &str, job: &Job, drawing_name: &str, preset: &str) -> Result<String, ScriptError> {
    let mut sandbox = Sandbox::new();
    let post = Post::define(&mut sandbox);
    let mut walk = Walk { sandbox, post };
    walk.tell_job(job, drawing_name, preset);
    walk.sandbox.load(source, ENTRY, "cmd")?;
    walk.event("Init")?;
    walk.event("Comment")?;
    let layer_names: Vec<_> = job.layers.iter().map(|layer| clean(&layer.name)).collect();
    for on_layer in job.cuts.chunk_by(|one, next| one.layer == next.layer) {
        let first = &on_layer[0];
        walk.tell_layer(&layer_names[first.layer], job.settings(first));
        walk.tell_cut(first);
        walk.event("BeginLayer")?;
        for cut in on_layer {
            walk.tell_cut(cut);
            cut.depths.iter().try_for_each(|depth| walk.pass(cut, *depth))?;
        }
        walk.event("EndLayer")?;
    }
    walk.event("Finish")?;
    walk.post.program().map_err(|fault| walk.sandbox.at_end(fault))
}

struct Walk {
    sandbox: Sandbox,
    post: Post,
}

impl Walk {
    fn event(&self, name: &str) -> Result<(), ScriptError> {
        self.sandbox.call(ENTRY, name)
    }

    /// Gives every name a value: those of the first cut, until that begins.
    fn tell_job(&self, job: &Job, drawing_name: &str, preset: &str) {
        let (post, extent) = (&self.post, job.extent);
        let deepest = job.cuts.iter().flat_map(|cut| &cut.depths).fold(0.0, |low, depth| depth.min(low));
        for (name, value) in [(MinX, extent.low[0]), (MinY, extent.low[1]), (MinZ, deepest)] {
            post.set(name, value);
        }
        for (name, value) in [(MaxX, extent.high[0]), (MaxY, extent.high[1]), (Tolerance, job.tolerance)] {
            post.set(name, value);
        }
        post.set(Machine, preset);
        post.set(Process, job.process.name());
        post.set(Comment, clean(drawing_name));
        match job.cuts.first() {
            Some(cut) => self.tell_layer(&clean(&job.layers[cut.layer].name), job.settings(cut)),
            None => self.tell_layer("", &LayerSettings::new(job.process)),
        }
        self.tell_cut(job.cuts.first().unwrap_or(&Cut::default()));
    }

    /// Once for each run of cuts, so that what the script makes of a setting holds for all of them.
    fn tell_layer(&self, name: &str, settings: &LayerSettings) {
        let (post, mill) = (&self.post, &settings.mill);
        post.set(LayerName, name);
        post.set(Kerf, settings.kerf);
        post.set(Technology, i64::from(settings.technology));
        post.set(Feed, settings.feed);
        post.set(ZFeed, mill.plunge_feed);
        post.set(ZRetract, mill.retract_height);
        post.set(ZSafePos, mill.safe_height);
        post.set(Tool, i64::from(mill.tool));
        post.set(SpindleDir, if mill.spindle == Spindle::Clockwise { 1_i64 } else { 2 });
        post.set(SpindleSpeed, libm::round(mill.speed) as i64);
    }

    fn tell_cut(&self, cut: &Cut) {
        let post = &self.post;
        post.set(Part, i64::from(cut.part));
        post.set(Label, clean(&cut.label));
        let kind = match cut.kind {
            CutKind::Outline => "outline",
            CutKind::Hole => "hole",
            CutKind::Open => "open",
            CutKind::Mark => "mark",
        };
        post.set(Kind, kind);
        self.tell_start(cut, cut.depths.first().copied().unwrap_or_default());
    }

    fn tell_start(&self, cut: &Cut, depth: f64) {
        self.post.set(ZCutPos, depth);
        self.post.set(CompSide, cut.comp as i64);
        self.post.set(Stage, if cut.lead_in.is_empty() { "cut" } else { "lead-in" });
        self.tell_upright(cut.pierce(), [depth; 2]);
    }

    fn tell_upright(&self, at: Point, heights: [f64; 2]) {
        self.tell_move(&Segment::line(at, at), heights);
    }

    fn tell_move(&self, segment: &Segment, [start_z, end_z]: [f64; 2]) {
        let ([x, y], [end_x, end_y]) = (segment.start, segment.end);
        let [center_x, center_y] = segment.bend.map_or([0.0; 2], |bend| bend.center);
        let names = [StartX, StartY, StartZ, EndX, EndY, EndZ, ArcCenterX, ArcCenterY, ArcRadius];
        let values = [x, y, start_z, end_x, end_y, end_z, center_x, center_y, segment.radius()];
        names.into_iter().zip(values).for_each(|(name, value)| self.post.set(name, value));
        self.post.set(ArcDir, segment.bend.is_some_and(|bend| bend.sweep < 0.0));
    }

    /// The manual names `StartDistance` and `EndDistance` but does not say when they come. Here they enclose one unbroken cut.
    fn pass(&self, cut: &Cut, depth: f64) -> Result<(), ScriptError> {
        self.tell_start(cut, depth);
        self.event("StartDistance")?;
        let mut height = depth;
        for (stage, segments) in
            [("lead-in", &cut.lead_in), ("cut", &cut.contour), ("lead-out", &cut.lead_out)]
        {
            for (index, segment) in segments.iter().enumerate() {
                self.post.set(Stage, stage);
                let z = if stage == "cut" { cut.z(depth, index) } else { depth };
                if z != height {
                    self.tell_upright(segment.start, [std::mem::replace(&mut height, z), z]);
                    self.event("Line")?;
                }
                if stage == "lead-out" && index + 1 == segments.len() {
                    self.post.set(CompSide, Comp::Off as i64);
                }
                self.tell_move(segment, [z; 2]);
                self.event(if segment.bend.is_some() { "Arc" } else { "Line" })?;
            }
        }
        self.tell_upright(cut.end(), [height; 2]);
        self.event("EndDistance")
    }
}
