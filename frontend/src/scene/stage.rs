//! All that the 3D view shows, and the order in which it is drawn.

use super::Side;
use super::gauge::Gauge;
use super::holding::Holding;
use super::lathe::{Lathe, Plan};
use super::sheet::{Maker, Showing, Slot};
use super::solid::{Metal, Solid};
use super::{orbit::Orbit, palette::Palette, path::PathLines, strokes::Strokes, table::Table, tool};
use std::{collections::BTreeMap, sync::Arc};
use talas_findings::Section;
use talas_machine::Tool;
use talas_messages::cutting::SheetPicture;
use talas_messages::{Bounds, Chosen, Path, Rigging, Tile, Turning};
use three_d::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext};

/// What is looked at before there is anything to see.
const NOTHING: [Vec3; 2] = [vec3(-50.0, -50.0, 0.0), vec3(50.0, 50.0, 0.0)];
/// The view has room for so many millimetres of the table beside and under a sheet.
const ROUND_A_SHEET: f32 = 8.0;

/// For colours that are already multiplied by their alpha, as the page behind the canvas expects.
pub const OVER: Blend = Blend::Enabled {
    source_rgb_multiplier: BlendMultiplierType::One,
    source_alpha_multiplier: BlendMultiplierType::One,
    destination_rgb_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
    destination_alpha_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
    rgb_equation: BlendEquationType::Add,
    alpha_equation: BlendEquationType::Add,
};

/// Two triangles that cover the square from -1 to 1.
pub const SQUARE: [[f32; 2]; 6] =
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

/// What every part needs to draw itself.
pub struct Frame<'a> {
    pub orbit: &'a Orbit,
    pub matrix: Mat4,
    pub viewport: Viewport,
    pub palette: Palette,
    pub subject: [Vec3; 2],
}

pub struct Stage {
    gl: WebGl2RenderingContext,
    context: Context,
    table: Table,
    stock_metal: Metal,
    stock: Option<[Vec3; 2]>,
    tiles: BTreeMap<u32, Solid>,
    /// Its shader is compiled only for a lathe.
    turned_metal: Option<Metal>,
    lathe: Option<Lathe>,
    pub(super) sheet: Slot,
    holding_metal: Metal,
    holding: Option<Holding>,
    tool_metal: Metal,
    tool: Option<(tool::Outline, tool::Solids)>,
    tip: Vec3,
    /// The operator moves the tool by hand, and has to see it.
    pub by_hand: bool,
    path: PathLines,
    strokes: Strokes,
    /// While the part is measured, nothing else is shown.
    pub(super) gauge: Option<Gauge>,
}

pub fn corners(bounds: Bounds) -> [Vec3; 2] {
    bounds.map(|corner| corner.map(|value| value as f32).into())
}

impl Stage {
    #[allow(clippy::arc_with_non_send_sync, reason = "three-d asks for an Arc")]
    pub(super) fn new(canvas: &HtmlCanvasElement) -> Option<Self> {
        let gl: WebGl2RenderingContext = canvas.get_context("webgl2").ok()??.unchecked_into();
        let context =
            Context::from_gl_context(Arc::new(context::Context::from_webgl2_context(gl.clone()))).ok()?;
        Some(Self {
            table: Table::new(&context)?,
            stock_metal: Metal::new(&context, include_str!("shaders/stock.frag"))?,
            stock: None,
            tiles: BTreeMap::new(),
            tool_metal: Metal::new(&context, include_str!("shaders/tool.frag"))?,
            turned_metal: None,
            lathe: None,
            sheet: Slot::default(),
            holding_metal: Metal::new(&context, include_str!("shaders/holding.frag"))?,
            holding: None,
            tool: None,
            tip: Vec3::zero(),
            by_hand: false,
            path: PathLines::new(&context, &gl)?,
            strokes: Strokes::new(&context)?,
            gauge: None,
            gl,
            context,
        })
    }

    pub(super) fn is_alive(&self) -> bool {
        !self.gl.is_context_lost()
    }

    pub fn clear(&mut self) {
        self.set_stock(None);
        self.set_path(None);
        self.sheet.show(None);
        (self.tool, self.lathe, self.holding) = (None, None, None);
    }

    pub fn set_path(&mut self, path: Option<&Path>) {
        self.path.set(path);
        self.strokes.choose(None);
    }

    pub fn set_chosen(&mut self, chosen: &Chosen) {
        self.strokes.choose(Some(chosen));
    }

    pub fn set_approach(&mut self, way: &[[f32; 3]]) {
        self.strokes.approach(way);
    }

    /// A new blank, whose tiles are to come.
    pub fn set_stock(&mut self, bounds: Option<Bounds>) {
        self.stock = bounds.map(corners);
        self.tiles.clear();
    }

    pub fn set_tiles(&mut self, tiles: &[Tile]) {
        for tile in tiles {
            if tile.indices.length() == 0 {
                self.tiles.remove(&tile.id);
                continue;
            }
            self.tiles.insert(tile.id, self.solid(tile));
        }
    }

    fn solid(&self, tile: &Tile) -> Solid {
        let (positions, normals) = (tile.positions.to_vec(), tile.normals.to_vec());
        let (machined, indices) = (tile.machined.to_vec(), tile.indices.to_vec());
        Solid::new(&self.context, positions.as_chunks().0, normals.as_chunks().0, &machined, &indices)
    }

    pub fn set_gauging(&mut self, is_on: bool, section: Option<Section>) {
        self.gauge = is_on.then(|| self.gauge.take().or_else(|| Gauge::new(&self.context))).flatten();
        self.gauge.iter_mut().for_each(|gauge| gauge.section = section);
    }

    /// The colour map of a comparison.
    pub fn set_map(&mut self, map: Option<&Tile>) {
        let map = map.filter(|map| map.indices.length() > 0).map(|map| self.solid(map));
        if let Some(gauge) = &mut self.gauge {
            gauge.map = map;
        }
    }

    /// Both are points of the path.
    pub fn set_progress(&mut self, passed: u32, next_stop: u32) {
        (self.path.passed, self.path.next_stop) = (passed, next_stop);
    }

    pub fn set_tool(&mut self, tool: Tool, tip: [f64; 3], turning: Option<Turning>, rigging: Rigging) {
        let [low, high] = self.subject();
        let radius = tool.radius.filter(|_| turning.is_none() || tool.is_drill());
        let Rigging { blocks, assembly, .. } = rigging;
        let outline =
            radius.map(|radius| tool::Outline { shape: tool.shape, radius: radius as f32, assembly });
        let plan = turning.map(|turning| Plan { bar: [low, high], turning });
        if self.lathe.as_ref().map(|lathe| &lathe.plan) != plan.as_ref() {
            self.lathe = plan.map(|plan| Lathe::new(&self.context, plan));
        }
        if self.holding.as_ref().map_or(&[][..], |holding| &holding.blocks) != blocks {
            self.holding = (!blocks.is_empty()).then(|| Holding::new(&self.context, blocks));
        }
        if self.turned_metal.is_none() && self.lathe.is_some() {
            self.turned_metal = Metal::new(&self.context, include_str!("shaders/turned.frag"));
        }
        if self.tool.as_ref().map(|(present, _)| *present) != outline {
            self.tool = outline.map(|outline| (outline, outline.solids(&self.context)));
        }
        self.tip = tip.map(|value| value as f32).into();
    }

    /// After the stock and the tool, whose bounds and tip it takes.
    pub fn set_sheet(&mut self, picture: Option<SheetPicture>, is_live: bool) {
        let showing = picture.zip(self.stock).map(|(picture, bounds)| Showing {
            picture,
            bounds,
            tip: self.tip,
            is_live,
        });
        self.sheet.show(showing);
    }

    pub(super) fn equip(&mut self, make: Maker) {
        self.sheet.equip(make, &self.context);
    }

    /// What the view is fitted to.
    pub(super) fn sight(&self) -> [Vec3; 2] {
        let [low, high] = self.lathe.as_ref().map_or(self.subject(), Lathe::sight);
        let margin = if self.sheet.is_on { ROUND_A_SHEET } else { 0.0 };
        let sight = [low - vec3(margin, margin, margin), high + vec3(margin, margin, 0.0)];
        if self.by_hand { self.with_tool(sight) } else { sight }
    }

    fn with_tool(&self, [low, high]: [Vec3; 2]) -> [Vec3; 2] {
        [low.zip(self.tip, f32::min), high.zip(self.tip, f32::max)]
    }

    pub(super) fn subject(&self) -> [Vec3; 2] {
        self.stock.or(self.path.cuts).or(self.path.reach).unwrap_or(NOTHING)
    }

    pub(super) fn reach(&self) -> [Vec3; 2] {
        let [low, high] = self.with_tool(self.subject());
        self.path.reach.map_or([low, high], |[from, to]| [low.zip(from, f32::min), high.zip(to, f32::max)])
    }

    pub(super) fn draw(&self, orbit: &Orbit, (width, height): (u32, u32), dark: bool, path_shown: bool) {
        let frame = Frame {
            orbit,
            matrix: orbit.matrix(self.reach()),
            viewport: Viewport::new_at_origo(width, height),
            palette: Palette::new(dark),
            subject: self.subject(),
        };
        RenderTarget::screen(&self.context, width, height)
            .clear(ClearState::color_and_depth(0.0, 0.0, 0.0, 0.0, 1.0));
        if let Some(gauge) = &self.gauge {
            gauge.draw(&frame, self.tiles.values());
            return self.strokes.draw_axes(&frame);
        }
        if self.sheet.is_on {
            let sheet = self.sheet.drawing();
            sheet.iter().for_each(|sheet| sheet.draw_sheet(&frame));
            if path_shown {
                self.path.draw(&frame, false);
            }
            sheet.iter().for_each(|sheet| sheet.draw_head(&frame));
            return self.strokes.draw(&frame);
        }
        let holding = self.holding.as_ref().filter(|_| Holding::is_seen(&frame));
        if holding.is_none() && !orbit.side.is_lathe() {
            self.table.draw(&frame);
        }
        if let Some((lathe, metal)) = self.lathe.as_ref().zip(self.turned_metal.as_ref()) {
            lathe.draw(metal, &frame, self.tiles.values(), self.tip);
            if orbit.side != Side::Whole {
                self.strokes.draw_centre_line(&frame);
            }
        } else if let Some([low, high]) = self.stock {
            self.stock_metal.program.use_uniform("heights", vec2(low.z, high.z));
            self.stock_metal.draw(&frame, Vec3::zero(), self.tiles.values());
        }
        holding.into_iter().for_each(|holding| holding.draw(&self.holding_metal, &frame));
        if path_shown {
            self.path.draw(&frame, true);
        }
        if let Some((outline, solids)) = &self.tool {
            outline.draw(&self.tool_metal, solids, &frame, self.tip);
        }
        self.strokes.draw(&frame);
    }
}
