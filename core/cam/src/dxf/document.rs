//! Sorts a file's records into its units, layers, blocks and entities.

use super::Result;
use super::figure::{self, Figure};
use super::groups::{Groups, Record};
use super::space::Point;
use std::collections::BTreeMap;
use talas_cam_data::{Error, Fault, Unit, UnitSource};

#[derive(Default)]
pub struct Document {
    /// `$INSUNITS` and `$MEASUREMENT`.
    units: Option<u32>,
    measurement: Option<u32>,
    /// The first is layer 0.
    pub layers: Vec<Layer>,
    layers_by_name: BTreeMap<String, usize>,
    blocks: BTreeMap<String, Block>,
    pub items: Vec<Item>,
}

#[derive(Default)]
pub struct Layer {
    pub name: String,
    pub is_hidden: bool,
    pub is_frozen: bool,
}

pub struct Block {
    pub base: Point,
    pub is_external: bool,
    pub items: Vec<Item>,
}

pub struct Item {
    pub kind: String,
    pub line: u32,
    pub layer: usize,
    /// A fault matters only if its block is used.
    pub figure: Result<Figure>,
}

pub fn read(mut groups: Groups) -> Result<Document> {
    let mut document = Document::default();
    document.layer("0".to_owned());
    // The simplest files have entities and nothing else.
    let (mut section, mut block) = ("ENTITIES".to_owned(), None::<(String, Block)>);
    let (mut is_whole, mut next) = (false, groups.record()?);
    while let Some(record) = next.take() {
        let name = || record.name(2).unwrap_or_default().to_uppercase();
        // Nothing that is drawn comes after the entities but blocks, so damage there does no harm.
        if is_whole && record.kind == "SECTION" && name() == "OBJECTS" {
            break;
        }
        next = groups.record()?;
        match (record.kind.as_str(), section.as_str()) {
            ("EOF", _) => is_whole = true,
            ("SECTION", _) => {
                section = name();
                is_whole &= section != "ENTITIES" && section != "BLOCKS";
                document.header(&record)?;
            }
            ("ENDSEC", _) => {
                is_whole |= section == "ENTITIES" || !document.items.is_empty();
                document.blocks.extend(block.take());
                section = "ENTITIES".to_owned();
            }
            ("LAYER", _) => document.describe_layer(&record)?,
            ("BLOCK", _) => {
                let (base, is_external) = (record.point_or(10, [0.0; 3])?, record.flags(70)? & 4 != 0);
                document
                    .blocks
                    .extend(block.replace((name(), Block { base, is_external, items: Vec::new() })));
            }
            ("ENDBLK", _) => document.blocks.extend(block.take()),
            ("SEQEND", _) => {}
            (_, "ENTITIES" | "BLOCKS") => {
                let mut vertices = Vec::new();
                while let Some(vertex) = next.take_if(|own| record.kind == "POLYLINE" && own.kind == "VERTEX")
                {
                    vertices.push(vertex);
                    next = groups.record()?;
                }
                let layer = record.name(8).map_or(0, |name| document.layer(name));
                let figure = figure::read(&record, &vertices);
                let items = block.as_mut().map_or(&mut document.items, |(_, block)| &mut block.items);
                items.push(Item { kind: record.kind, line: record.line, layer, figure });
            }
            _ => {}
        }
    }
    // Half a drawing would be cut as if it were whole.
    if is_whole { Ok(document) } else { Err(Error { line: groups.line, fault: Fault::CutShort }) }
}

impl Document {
    fn header(&mut self, record: &Record) -> Result<()> {
        for pair in record.groups.windows(2).filter(|pair| pair[0].code == 9 && pair[1].code != 9) {
            match pair[0].text().to_ascii_uppercase().as_str() {
                "$INSUNITS" => self.units = Some(pair[1].number()? as u32),
                "$MEASUREMENT" => self.measurement = Some(pair[1].number()? as u32),
                _ => {}
            }
        }
        Ok(())
    }

    /// Names are the same in capitals and small letters.
    fn layer(&mut self, name: String) -> usize {
        *self.layers_by_name.entry(name.to_uppercase()).or_insert_with(|| {
            self.layers.push(Layer {
                is_hidden: name.eq_ignore_ascii_case("Defpoints"),
                name,
                is_frozen: false,
            });
            self.layers.len() - 1
        })
    }

    fn describe_layer(&mut self, record: &Record) -> Result<()> {
        let Some(at) = record.name(2).map(|name| self.layer(name)) else { return Ok(()) };
        let (is_off, is_plotted) = (record.number_or(62, 7.0)? < 0.0, record.number_or(290, 1.0)? != 0.0);
        let layer = &mut self.layers[at];
        layer.is_frozen = record.flags(70)? & 1 != 0;
        layer.is_hidden |= layer.is_frozen || is_off || !is_plotted;
        Ok(())
    }

    pub fn block(&self, name: &str) -> Option<&Block> {
        self.blocks.get(&name.to_uppercase()).filter(|block| !block.is_external || !block.items.is_empty())
    }

    pub fn unit(&self) -> (Unit, UnitSource) {
        let stated = match self.units {
            Some(1 | 22) => Unit::Inch,
            Some(2 | 21) => Unit::Foot,
            Some(4) => Unit::Millimetre,
            Some(5) => Unit::Centimetre,
            Some(6) => Unit::Metre,
            Some(8) => Unit::Microinch,
            Some(9) => Unit::Mil,
            Some(10) => Unit::Yard,
            Some(13) => Unit::Micrometre,
            Some(14) => Unit::Decimetre,
            // This one only chooses the hatch patterns, so it is a hint and no more.
            _ if self.measurement == Some(0) => return (Unit::Inch, UnitSource::Assumed),
            _ => return (Unit::Millimetre, UnitSource::Assumed),
        };
        (stated, UnitSource::Stated)
    }
}
