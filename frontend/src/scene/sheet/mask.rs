//! What has been done to the sheet, drawn from above at the view's own scale. So a kerf is sharp at any zoom, and
//! costs the same on any size of sheet.

use crate::scene::stage::{Frame, SQUARE};
use std::cell::RefCell;
use talas_messages::cutting::Layout;
use three_d::*;

/// Kerf, dropped pieces and parts each take their largest value, and marks add up.
const GATHER: Blend = Blend::Enabled {
    source_rgb_multiplier: BlendMultiplierType::One,
    source_alpha_multiplier: BlendMultiplierType::One,
    destination_rgb_multiplier: BlendMultiplierType::One,
    destination_alpha_multiplier: BlendMultiplierType::One,
    rgb_equation: BlendEquationType::Max,
    alpha_equation: BlendEquationType::Add,
};

pub struct Mask {
    context: Context,
    stroke_program: Program,
    piece_program: Program,
    corners: VertexBuffer<[f32; 2]>,
    strokes: InstanceBuffer<[f32; 4]>,
    looks: InstanceBuffer<[f32; 3]>,
    pub pieces: VertexBuffer<[f32; 4]>,
    pub passed: f64,
    pub dropped: u32,
    /// The depth is the time, so that a stroke leaves nothing on a piece that has dropped before it.
    textures: RefCell<Option<(Texture2D, DepthTexture2D)>>,
}

impl Mask {
    pub fn new(context: &Context) -> Option<Self> {
        let program = |vertex, fragment| Program::from_source(context, vertex, fragment).ok();
        Some(Self {
            context: context.clone(),
            stroke_program: program(
                include_str!("../shaders/kerf.vert"),
                include_str!("../shaders/kerf.frag"),
            )?,
            piece_program: program(
                include_str!("../shaders/piece.vert"),
                include_str!("../shaders/piece.frag"),
            )?,
            corners: VertexBuffer::new_with_data(context, &SQUARE),
            strokes: InstanceBuffer::new(context),
            looks: InstanceBuffer::new(context),
            pieces: VertexBuffer::new(context),
            passed: 0.0,
            dropped: 0,
            textures: RefCell::default(),
        })
    }

    pub fn lay(&mut self, layout: &Layout) {
        self.strokes = InstanceBuffer::new_with_data(&self.context, layout.strokes.to_vec().as_chunks().0);
        self.looks = InstanceBuffer::new_with_data(&self.context, layout.looks.to_vec().as_chunks().0);
        self.pieces = VertexBuffer::new_with_data(&self.context, layout.pieces.to_vec().as_chunks().0);
    }

    /// Draws it, and gives it to a program as `mask`, with the `window` that leads from X and Y to its -1 to 1.
    /// `relief` is how far from Z0 anything of the sheet lies.
    pub fn draw_for(&self, user: &Program, frame: &Frame, relief: f32) {
        let (context, Viewport { width, height, .. }) = (&self.context, frame.viewport);
        let mut textures = self.textures.borrow_mut();
        textures.take_if(|(colour, _)| (colour.width(), colour.height()) != (width, height));
        let (colour, depth) = textures.get_or_insert_with(|| {
            let (edge, smooth) = (Wrapping::ClampToEdge, Interpolation::Linear);
            (
                Texture2D::new_empty::<[u8; 4]>(context, width, height, smooth, smooth, None, edge, edge),
                DepthTexture2D::new::<f32>(context, width, height, edge, edge),
            )
        });
        let target = RenderTarget::new(colour.as_color_target(None), depth.as_depth_target());
        target.clear(ClearState::color_and_depth(0.0, 0.0, 0.0, 0.0, 1.0));
        let (window, texel) = window(frame, relief);
        let count = self.strokes.instance_count() as f32 + 1.0;
        if self.dropped > 0 {
            let program = &self.piece_program;
            program.use_uniform("window", window);
            program.use_uniform("count", count);
            program.use_vertex_attribute("corner", &self.pieces);
            program.draw_arrays(RenderStates::default(), frame.viewport, self.dropped);
        }
        if self.passed > 0.0 {
            let (program, begun) = (&self.stroke_program, self.passed.ceil());
            program.use_uniform("window", window);
            program.use_uniform("count", count);
            program.use_uniform("texel", texel);
            program.use_uniform("last", vec2(begun - 1.0, 1.0 + self.passed - begun).map(|own| own as f32));
            program.use_vertex_attribute("corner", &self.corners);
            program.use_instance_attribute("ends", &self.strokes);
            program.use_instance_attribute("look", &self.looks);
            let states = RenderStates { write_mask: WriteMask::COLOR, blend: GATHER, ..Default::default() };
            program.draw_arrays_instanced(states, frame.viewport, 6, begun as u32);
        }
        // Clearing nothing makes the screen the target again.
        RenderTarget::screen(context, width, height).clear(ClearState::none());
        user.use_uniform("window", window);
        user.use_texture("mask", colour);
    }
}

/// Across, it is the view; into the distance, as much of the sheet as can be seen. With the two sides of a texel.
fn window(frame: &Frame, relief: f32) -> (Mat3, Mat2) {
    let (orbit, [low, high]) = (frame.orbit, frame.subject);
    let [right, up, back] = orbit.basis();
    let (across, away) = (right.truncate(), vec2(-right.y, right.x));
    let half = orbit.size * orbit.scale / 2.0;
    // Height on the screen is `slope` times the distance, and `up.z` times Z.
    let slope = back.z.abs().max(1e-3).copysign(back.z);
    let (middle, reach) = (up.dot(orbit.target) / slope, (half.y + up.z * relief) / slope.abs());
    let own_middle = away.dot((low + high).truncate()) / 2.0;
    let own_reach = away.map(f32::abs).dot((high - low).truncate()) / 2.0;
    let near = (middle - reach).max(own_middle - own_reach);
    let far = (middle + reach).min(own_middle + own_reach).max(near + half.y);
    let row = |along: Vec2, middle: f32, half: f32| along.extend(-middle) / half;
    let rows =
        [row(across, right.dot(orbit.target), half.x), row(away, (near + far) / 2.0, (far - near) / 2.0)];
    let Viewport { width, height, .. } = frame.viewport;
    // No finer than the screen shows it, so that a thin line is never lost between two pixels.
    let pixel = 2.0 * half.x / width as f32;
    let sides = [across * pixel, away * ((far - near) / height as f32).max(pixel / slope.abs().max(0.3))];
    (Mat3::from_cols(rows[0], rows[1], Vec3::unit_z()).transpose(), Mat2::from_cols(sides[0], sides[1]))
}
