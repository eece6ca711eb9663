//! CodeMirror for a script, or for the program that it writes: frontend/script/editor/listing.ts.

use crate::editor::Editor;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    type Maker;
    type Handle;

    #[wasm_bindgen(method)]
    fn listing(this: &Maker, on_edit: JsValue) -> Handle;
    #[wasm_bindgen(method)]
    fn open(this: &Handle, parent: &Element, label: &str, text: &str);
    #[wasm_bindgen(method)]
    fn replace(this: &Handle, text: &str);
    #[wasm_bindgen(method)]
    fn fault(this: &Handle, line: u32, column: u32, message: &str);
    #[wasm_bindgen(method, js_name = goTo)]
    fn go_to(this: &Handle, line: u32, column: u32);
    #[wasm_bindgen(method)]
    fn close(this: &Handle);
}

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub editor: Editor,
    pub label: String,
    /// One that can be edited is taken again only under another `name`, unless that `was` the name before.
    pub text: String,
    #[prop_or_default]
    pub name: String,
    #[prop_or_default]
    pub was: Option<String>,
    #[prop_or_default]
    pub on_edit: Option<Callback<String>>,
    /// A line, a column and words.
    #[prop_or_default]
    pub fault: Option<(u32, u32, String)>,
    #[prop_or_default]
    pub cursor: Option<[u32; 3]>,
}

pub struct Listing {
    handle: Handle,
    parent: NodeRef,
    shown: Option<Props>,
}

impl Component for Listing {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { editor, on_edit, .. } = context.props();
        let on_edit = on_edit.clone().map(|own| Closure::<dyn Fn(String)>::new(move |text| own.emit(text)));
        let handle = editor
            .unchecked_ref::<Maker>()
            .listing(on_edit.map_or(JsValue::UNDEFINED, Closure::into_js_value));
        Self { handle, parent: NodeRef::default(), shown: None }
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { <div class="program listing"><div class="editor" ref={&self.parent} /></div> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let (props, Some(parent)) = (context.props(), self.parent.cast()) else { return };
        let is_same = |old: &Props| {
            old.label == props.label && (old.name == props.name || Some(&old.name) == props.was.as_ref())
        };
        let old = self.shown.replace(props.clone()).filter(is_same);
        match &old {
            None => self.handle.open(&parent, &props.label, &props.text),
            Some(old) if props.on_edit.is_none() && old.text != props.text => {
                self.handle.replace(&props.text)
            }
            Some(_) => {}
        }
        if old.as_ref().is_none_or(|old| old.fault != props.fault) {
            let (line, column, message) = props.fault.clone().unwrap_or_default();
            self.handle.fault(line, column, &message);
        }
        if let Some([line, column, _]) =
            props.cursor.filter(|_| old.is_none_or(|old| old.cursor != props.cursor))
        {
            self.handle.go_to(line, column);
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.handle.close();
    }
}
