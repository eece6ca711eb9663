//! Bold lines that nothing hides: the axes at part zero, the moves of the chosen line, and an approach.

use super::stage::{Frame, SQUARE};
use talas_messages::Chosen;
use three_d::*;

pub const AXES: [Vec3; 3] = [vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 1.0)];
pub const AXIS_PIXELS: f32 = 44.0;

const DASHES: u8 = 16;

type Ends = [InstanceBuffer<[f32; 3]>; 2];

pub struct Strokes {
    context: Context,
    program: Program,
    corners: VertexBuffer<[f32; 2]>,
    axes: [Ends; 3],
    /// Long and short dashes along Z, from 0 to 1.
    centre_line: Ends,
    chosen: Option<Ends>,
    approach: Option<Ends>,
}

impl Strokes {
    pub fn new(context: &Context) -> Option<Self> {
        let program = Program::from_source(
            context,
            include_str!("shaders/stroke.vert"),
            include_str!("shaders/stroke.frag"),
        );
        Some(Self {
            context: context.clone(),
            program: program.ok()?,
            corners: VertexBuffer::new_with_data(context, &SQUARE),
            axes: AXES.map(|axis| {
                [[0.0; 3], axis.into()].map(|end| InstanceBuffer::new_with_data(context, &[end]))
            }),
            centre_line: [[0.0, 0.78], [0.68, 0.9]].map(|within| {
                let ends = (0..DASHES).flat_map(|dash| {
                    within.map(|own| [0.0, 0.0, (f32::from(dash) + own) / f32::from(DASHES)])
                });
                InstanceBuffer::new_with_data(context, &ends.collect::<Vec<_>>())
            }),
            chosen: None,
            approach: None,
        })
    }

    pub fn choose(&mut self, chosen: Option<&Chosen>) {
        self.chosen = chosen.filter(|chosen| chosen.starts.length() > 0).map(|chosen| {
            [&chosen.starts, &chosen.ends]
                .map(|ends| InstanceBuffer::new_with_data(&self.context, ends.to_vec().as_chunks().0))
        });
    }

    pub fn approach(&mut self, way: &[[f32; 3]]) {
        self.approach = (way.len() > 1).then(|| {
            [&way[..way.len() - 1], &way[1..]].map(|ends| InstanceBuffer::new_with_data(&self.context, ends))
        });
    }

    pub fn draw_axes(&self, frame: &Frame) {
        let axis_matrix = frame.matrix * Mat4::from_scale(AXIS_PIXELS * frame.orbit.scale);
        let step = if frame.orbit.side.is_lathe() { 2 } else { 1 };
        for (axis, colour) in self.axes.iter().zip(frame.palette.axes).step_by(step) {
            self.stroke(frame, axis, axis_matrix, colour, 2.2);
        }
    }

    pub fn draw(&self, frame: &Frame) {
        self.draw_axes(frame);
        for (ends, colour) in [(&self.chosen, frame.palette.chosen), (&self.approach, frame.palette.approach)]
        {
            let Some(ends) = ends else { continue };
            self.stroke(frame, ends, frame.matrix, vec3(1.0, 1.0, 1.0), 5.5);
            self.stroke(frame, ends, frame.matrix, colour, 3.2);
        }
    }

    pub fn draw_centre_line(&self, frame: &Frame) {
        let [low, high] = frame.subject;
        let start = Mat4::from_translation(vec3((low.x + high.x) / 2.0, 0.0, low.z));
        let matrix = frame.matrix * start * Mat4::from_scale(1.15 * (high.z - low.z));
        self.stroke(frame, &self.centre_line, matrix, frame.palette.grid, 1.1);
    }

    fn stroke(&self, frame: &Frame, [starts, ends]: &Ends, matrix: Mat4, colour: Vec3, width: f32) {
        self.program.use_uniform("matrix", matrix);
        self.program.use_uniform("size", frame.orbit.size);
        self.program.use_uniform("width", width);
        self.program.use_uniform("colour", colour);
        self.program.use_vertex_attribute("corner", &self.corners);
        self.program.use_instance_attribute("start", starts);
        self.program.use_instance_attribute("end", ends);
        let states = RenderStates {
            write_mask: WriteMask::COLOR,
            depth_test: DepthTest::Always,
            ..Default::default()
        };
        self.program.draw_arrays_instanced(states, frame.viewport, 6, starts.instance_count());
    }
}
