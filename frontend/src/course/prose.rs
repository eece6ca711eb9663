//! A lesson's text: paragraphs, indented examples, `codes` and **keys**. Nothing in it is read as HTML.

use yew::prelude::*;

const INDENT: &str = "    ";

pub fn paragraphs(text: &str) -> Html {
    let paragraph = |own: &str| {
        if !own.starts_with(INDENT) {
            return html! { <p>{inline(own)}</p> };
        }
        let lines: Vec<_> = own.lines().map(str::trim_start).collect();
        html! { <pre>{lines.join("\n")}</pre> }
    };
    text.split("\n\n").map(paragraph).collect()
}

pub fn inline(text: &str) -> Html {
    let plain = |own: &str| -> Html {
        let part = |(at, own): (usize, &str)| {
            if at % 2 == 1 {
                html! { <b>{own}</b> }
            } else {
                own.into()
            }
        };
        own.split("**").enumerate().map(part).collect()
    };
    let part = |(at, own): (usize, &str)| {
        if at % 2 == 1 {
            html! { <code>{own}</code> }
        } else {
            plain(own)
        }
    };
    text.split('`').enumerate().map(part).collect()
}
