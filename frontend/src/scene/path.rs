//! The toolpath. Its arrays go from the worker straight to WebGL, past this module's memory.

use super::stage::{Frame, OVER, corners};
use talas_messages::Path;
use three_d::{Context, DepthTest, Program, RenderStates, Vec3, WriteMask};
use web_sys::{WebGl2RenderingContext as Gl, WebGlBuffer, WebGlVertexArrayObject};

/// How much of the part's surface the path may cover, ahead of the tool and behind it.
const INK_AHEAD: f32 = 0.3;
const INK_BEHIND: f32 = 0.035;
/// What follows an M00 is often another set-up, about another zero, and would only be in the way.
const AFTER_A_STOP: f32 = 0.15;
/// Anything fainter is lost in eight bits of colour.
const FAINTEST: f32 = 0.012;
const DASH_PIXELS: f32 = 9.0;

pub struct PathLines {
    gl: Gl,
    program: Program,
    layout: WebGlVertexArrayObject,
    /// The points, and which of them end rapids.
    buffers: [WebGlBuffer; 2],
    points: u32,
    /// Of the cuts and of the rapids.
    lengths: [f32; 2],
    pub passed: u32,
    pub next_stop: u32,
    pub reach: Option<[Vec3; 2]>,
    pub cuts: Option<[Vec3; 2]>,
}

impl PathLines {
    pub fn new(context: &Context, gl: &Gl) -> Option<Self> {
        let program = Program::from_source(
            context,
            include_str!("shaders/path.vert"),
            include_str!("shaders/path.frag"),
        );
        let (layout, buffers) = (gl.create_vertex_array()?, [gl.create_buffer()?, gl.create_buffer()?]);
        gl.bind_vertex_array(Some(&layout));
        for (location, size, kind) in [(0, 3, Gl::FLOAT), (1, 1, Gl::UNSIGNED_BYTE)] {
            gl.bind_buffer(Gl::ARRAY_BUFFER, Some(&buffers[location as usize]));
            gl.enable_vertex_attrib_array(location);
            gl.vertex_attrib_pointer_with_i32(location, size, kind, false, 0, 0);
        }
        gl.bind_vertex_array(None);
        let program = program.ok()?;
        Some(Self {
            gl: gl.clone(),
            program,
            layout,
            buffers,
            points: 0,
            lengths: [0.0; 2],
            passed: 0,
            next_stop: 0,
            reach: None,
            cuts: None,
        })
    }

    pub fn set(&mut self, path: Option<&Path>) {
        let path = path.filter(|path| path.rapids.length() > 1);
        self.points = path.map_or(0, |path| path.rapids.length());
        self.reach = path.map(|path| corners(path.reach));
        self.cuts = path.and_then(|path| path.cuts).map(corners);
        let Some(path) = path else { return };
        self.lengths = [path.cut_length as f32, path.rapid_length as f32];
        let arrays: [&js_sys::Object; 2] = [&path.points, &path.rapids];
        for (buffer, array) in self.buffers.iter().zip(arrays) {
            self.gl.bind_buffer(Gl::ARRAY_BUFFER, Some(buffer));
            self.gl.buffer_data_with_array_buffer_view(Gl::ARRAY_BUFFER, array, Gl::STATIC_DRAW);
        }
    }

    /// What is still to be cut lies inside the stock, so it shows through; what is done lies on the part.
    /// On a sheet it would only cover the kerf.
    pub fn draw(&self, frame: &Frame, shows_done: bool) {
        let Some(last) = self.points.checked_sub(1) else { return };
        let passed = self.passed.min(last);
        self.program.use_uniform("matrix", frame.matrix);
        self.program.use_uniform("lift", frame.orbit.basis()[2] * frame.orbit.scale * 2.0);
        self.program.use_uniform("dash", DASH_PIXELS * frame.orbit.scale);
        let behind = self.strengths(frame, INK_BEHIND).map(|strength| strength.min(0.5));
        let ahead = self.strengths(frame, INK_AHEAD).map(|strength| strength.clamp(FAINTEST, 0.9));
        self.draw_part(frame, if shows_done { 0 } else { passed }, passed, behind, DepthTest::LessOrEqual);
        let stop = self.next_stop.clamp(passed, last);
        self.draw_part(frame, passed, stop, ahead, DepthTest::Always);
        self.draw_part(
            frame,
            stop,
            last,
            ahead.map(|strength| FAINTEST.max(strength * AFTER_A_STOP)),
            DepthTest::Always,
        );
    }

    /// The denser the lines on the screen, the fainter each, so that they never bury the part.
    fn strengths(&self, frame: &Frame, ink: f32) -> [f32; 2] {
        let size = frame.subject[1] - frame.subject[0];
        let pixel = frame.orbit.scale * frame.orbit.size.x / frame.viewport.width as f32;
        let area = (size.x * size.y).max(size.x * size.z).max(size.y * size.z);
        let strength = |length: f32, ink: f32| ink * area.max(1.0) / (length * pixel).max(1e-6);
        [strength(self.lengths[0], ink), strength(self.lengths[1], ink / 2.0)]
    }

    fn draw_part(&self, frame: &Frame, from: u32, to: u32, [cut, rapid]: [f32; 2], depth_test: DepthTest) {
        if from == to {
            return;
        }
        self.program.use_uniform("cutColour", frame.palette.cut.extend(cut));
        self.program.use_uniform("rapidColour", frame.palette.rapid.extend(rapid));
        let states =
            RenderStates { write_mask: WriteMask::COLOR, depth_test, blend: OVER, ..Default::default() };
        self.program.draw_with(states, frame.viewport, || {
            self.gl.bind_vertex_array(Some(&self.layout));
            self.gl.draw_arrays(Gl::LINE_STRIP, from as i32, (to - from + 1) as i32);
            self.gl.bind_vertex_array(None);
        });
    }
}
