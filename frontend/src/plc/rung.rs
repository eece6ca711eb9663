//! One rung on the sheet: its number, comment, elements, wires and problems.

use super::drawing::{self, Rect};
use super::{Draft, Form, glossary, glyphs};
use crate::app::plc::Msg;
use crate::view::{Shell, icon, icon::icon};
use std::ops::Range;
use talas_plc::{Element, Fault, Group, Op, Operand, Selection, Side, Snapshot, Spot};
use yew::prelude::*;

/// Left of the left rail, and right of the right one.
pub const GUTTER: i32 = 46;
pub const MARGIN: i32 = 14;
const TITLE: i32 = 34;
const LINE: i32 = 17;
/// More than Inter's letters take on average at 12 pixels.
const LETTER: f32 = 6.6;
const MOST_LINES: i32 = 12;
const DRAGGED: &str = "application/x-talas-ladder";

/// The heights of a rung's parts. They are known before it is drawn, so only those in sight need be.
#[derive(Clone, Copy, PartialEq)]
pub struct Measures {
    pub top: i32,
    title: i32,
    comment: i32,
    body: i32,
    problems: i32,
    /// Between its rails.
    pub width: i32,
}

impl Measures {
    pub fn new(shell: &Shell, draft: &Draft, index: usize, top: i32, room: i32) -> Self {
        let rung = &draft.ladder.rungs[index];
        let lines =
            |text: &str| (text.chars().count() as f32 * LETTER / (room - 50).max(100) as f32) as i32 + 1;
        let padded = |lines: i32| if lines > 0 { lines.min(MOST_LINES) * LINE + 6 } else { 0 };
        let worded = problems(draft, index)
            .map(|(fault, _)| lines(&glossary::cause_and_remedy(shell, fault).join(" ")));
        let (width, body) = drawing::size(&rung.series);
        Self {
            top,
            title: if rung.section.is_empty() { 0 } else { TITLE },
            comment: padded(rung.comment.lines().map(lines).sum()),
            body,
            problems: padded(worded.sum()),
            width: width.max(room),
        }
    }

    pub fn body_top(&self) -> i32 {
        self.top + self.title + self.comment
    }

    pub fn bottom(&self) -> i32 {
        self.body_top() + self.body + self.problems
    }
}

fn problems(draft: &Draft, rung: usize) -> impl Iterator<Item = (&Fault, bool)> {
    draft.problems().filter(move |(fault, _)| fault.rung == Some(rung))
}

pub fn id(Spot { rung, element }: Spot) -> String {
    element.map_or_else(|| format!("rung-{rung}"), |element| format!("rung-{rung}-{element}"))
}

/// What all the rungs in sight have in common.
pub struct Painter<'a> {
    pub shell: &'a Shell,
    pub draft: &'a Draft,
    pub selection: Selection,
    /// `None` if whole rungs are selected.
    pub selected: Option<Range<usize>>,
    pub found: &'a [Spot],
}

/// The PLC's state, and the number there of a rung's first element.
pub type Live<'a> = Option<(&'a Snapshot, usize)>;

impl Painter<'_> {
    pub fn rung(&self, index: usize, measures: Measures, changed: bool, live: Live) -> Html {
        let (shell, rung, head) =
            (self.shell, &self.draft.ladder.rungs[index], Spot { rung: index, element: None });
        let flow = |nth| live.is_some_and(|(snapshot, first)| snapshot.flow(first + nth));
        let drawing = drawing::draw(&rung.series, measures.width, live.map(|_| &flow as _));
        let elements = rung.elements().into_iter().zip(&drawing.elements).enumerate();
        let elements = elements.map(|(nth, (element, rect))| self.element(index, nth, element, *rect, live));
        let problems = problems(self.draft, index).map(|(fault, grave)| {
            html! {
                <p class={if grave { "alarm" } else { "warning" }}>
                    {icon(if grave { icon::ALARM } else { icon::WARNING })}
                    <span>{glossary::cause_and_remedy(shell, fault).join(" ")}</span>
                </p>
            }
        });
        let name = shell.text_with("plc-rung", "number", index as u32 + 1);
        let state = changed.then(|| shell.text("plc-rung.changed"));
        let label =
            [name.as_str(), &rung.section, &rung.comment, state.as_deref().unwrap_or_default()].join(" ");
        let height = |pixels| format!("height:{pixels}px");
        let place = format!("top:{}px;width:{}px", measures.top, GUTTER + measures.width + MARGIN);
        let [dead, powered] = drawing.wires;
        let number = html! { <span>{index + 1}</span> };
        let class = classes!(
            "plc-rung",
            changed.then_some("changed"),
            live.map(|_| "live"),
            self.is_selected(head).then_some("selected"),
            self.found.binary_search(&head).is_ok().then_some("found")
        );
        html! {
            <div key={index} {class} role="group" aria-label={name} style={place}>
                if measures.title > 0 { <h3 aria-hidden="true"><span class="clipped">{&rung.section}</span></h3> }
                <div class="rails">
                    {self.option(head, classes!("head"), label.trim().into(), state, None, number)}
                    if measures.comment > 0 {
                        <p class="comment" aria-hidden="true" style={height(measures.comment)}>{&rung.comment}</p>
                    }
                    <div class="body" style={height(measures.body)}>
                        <svg aria-hidden="true" width={measures.width.to_string()} height={measures.body.to_string()}>
                            <path d={dead} /><path class="powered" d={powered} />
                        </svg>
                        if rung.series.is_empty() { <p class="hint">{shell.text("plc-rung.empty")}</p> }
                        {for elements}
                    </div>
                    if measures.problems > 0 { <div class="faults" style={height(measures.problems)}>{for problems}</div> }
                </div>
            </div>
        }
    }

    fn is_selected(&self, spot: Spot) -> bool {
        self.selection.rungs().contains(&spot.rung)
            && match (&self.selected, spot.element) {
                (Some(selected), Some(element)) => selected.contains(&element),
                (selected, element) => selected.is_none() && element.is_none(),
            }
    }

    fn element(&self, rung: usize, nth: usize, element: &Element, rect: Rect, live: Live) -> Html {
        let (shell, Element { op, operands }, spot) =
            (self.shell, element, Spot { rung, element: Some(nth) });
        let glosses: Vec<_> = operands.iter().map(|word| glossary::gloss(shell, self.draft, word)).collect();
        let meanings: Vec<_> = operands.iter().map(|word| self.draft.resolve(word)).collect();
        let bit = meanings[0].and_then(Operand::bit);
        let on = live.is_some_and(|(snapshot, first)| match (op, bit) {
            (Op::Ld | Op::St | Op::StN | Op::Set | Op::Reset, Some(bit)) => snapshot.bit(bit),
            (Op::LdN, Some(bit)) => !snapshot.bit(bit),
            _ => snapshot.flow(first + nth),
        });
        let forced =
            live.is_some_and(|(snapshot, _)| snapshot.forces().any(|(forced, _)| Some(forced) == bit));
        let operand = |nth: usize| {
            let value = live
                .zip(meanings[nth])
                .and_then(|(live, meaning)| glossary::value(live.0, meaning, op.roles()[nth]));
            html! { <><span class="clipped">{&operands[nth]}</span>if let Some(value) = value { <b>{value}</b> }</> }
        };
        let (kind, face) = match op.group() {
            Group::Contact | Group::Coil => (
                "relay",
                html! {
                    <>
                        <span class="above"><span class="clipped">{&operands[0]}</span></span>
                        {icon(glyphs::of(*op))}
                        <span class="below alias"><span class="clipped">{&glosses[0].alias}</span></span>
                    </>
                },
            ),
            Group::Comparison => (
                "relay",
                html! {
                    <>
                        <span class="above">{operand(0)}</span>
                        <span class="relation">{glyphs::relation(*op)}if op.mnemonic().ends_with(".D") { <small>{"D"}</small> }</span>
                        <span class="below">{operand(1)}</span>
                    </>
                },
            ),
            _ => (
                "box",
                html! {
                    <div>
                        <header><strong>{op.mnemonic()}</strong><span class="clipped">{glossary::instruction(shell, *op)}</span></header>
                        {for (0..operands.len()).map(|nth| html! {
                            <p><i>{glossary::operand_label(shell, *op, nth)}</i>{operand(nth)}</p>
                        })}
                    </div>
                },
            ),
        };
        let problem = problems(self.draft, rung).find(|(fault, _)| fault.element == Some(nth));
        let class = classes!(
            "plc-element",
            kind,
            on.then_some("on"),
            forced.then_some("forced"),
            problem.map(|(_, grave)| if grave { "faulty" } else { "doubtful" }),
            self.found.binary_search(&spot).is_ok().then_some("found")
        );
        let explained = operands
            .iter()
            .zip(&glosses)
            .filter(|(_, gloss)| !gloss.alias.is_empty() || !gloss.note.is_empty());
        let title: Vec<_> =
            explained.map(|(word, gloss)| format!("{word}  {}  {}", gloss.alias, gloss.note)).collect();
        let Rect { x, y, width, height } = rect;
        let style = format!("left:{x}px;top:{y}px;width:{width}px;height:{height}px");
        self.option(spot, class, element.to_string(), Some(title.join("\n")), Some(style), face)
    }

    /// What can be selected, opened, dragged, and dropped on.
    fn option(
        &self,
        spot: Spot,
        class: Classes,
        label: String,
        title: Option<String>,
        style: Option<String>,
        face: Html,
    ) -> Html {
        let (shell, selection, selected) = (self.shell, self.selection, self.is_selected(spot));
        let onclick = shell.on(move |event: MouseEvent| {
            Msg::Select(Selection {
                anchor: if event.shift_key() { selection.anchor } else { spot },
                cursor: spot,
            })
        });
        let ondragstart = shell.on(move |event: DragEvent| {
            event.data_transfer().and_then(|data| data.set_data(DRAGGED, "").ok());
            Msg::Select(if selected { selection } else { spot.into() })
        });
        let ondragover = move |event: DragEvent| _ = landing(&event, spot, true);
        let ondragleave = move |event: DragEvent| _ = landing(&event, spot, false);
        let ondrop = {
            let shell = shell.clone();
            move |event: DragEvent| {
                if let Some(side) = landing(&event, spot, false) {
                    shell.send(Msg::edit(move |ladder, selection| ladder.move_to(selection, spot, side)));
                }
            }
        };
        let class = classes!(class, (selection.cursor == spot).then_some("cursor"));
        html! {
            <div id={id(spot)} role="option" {class} {title} {style} data-label={label.clone()} aria-selected={selected.to_string()}
                draggable="true" {onclick} ondblclick={shell.on(move |_| Msg::Ask(Some(Form::Change(spot))))}
                {ondragstart} {ondragover} {ondragleave} {ondrop}>{face}<span class="spoken">{label}</span></div>
        }
    }
}

/// On which side of a spot the dragged selection would land, which is marked there while it hovers.
fn landing(event: &DragEvent, spot: Spot, hovers: bool) -> Option<Side> {
    event.data_transfer().filter(|data| data.types().includes(&DRAGGED.into(), 0))?;
    event.prevent_default();
    let target = gloo::utils::document().get_element_by_id(&id(spot))?;
    let rect = target.get_bounding_client_rect();
    let across = (f64::from(event.client_x()) - rect.x()) / rect.width();
    let down = (f64::from(event.client_y()) - rect.y()) / rect.height();
    let (side, mark) = match spot.element {
        None if down < 0.5 => (Side::Before, "top"),
        None => (Side::After, "bottom"),
        Some(_) if down > 0.72 => (Side::Parallel, "bottom"),
        Some(_) if across < 0.5 => (Side::Before, "left"),
        Some(_) => (Side::After, "right"),
    };
    target.set_attribute("data-landing", if hovers { mark } else { "" }).ok();
    Some(side)
}
