// An editor for one script, or a view of the program that it writes. frontend/src/cam/listing.rs is its other side.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { highlightGCode, highlightRhai } from "./highlight";

export class Listing {
  private readonly view = new EditorView();

  /** Without `onEdit` it shows G-code, which cannot be changed. */
  constructor(
    private readonly words: () => Extension,
    private readonly onEdit?: (text: string) => void,
  ) {}

  open(parent: HTMLElement, label: string, text: string): void {
    const { onEdit, view } = this;
    const extensions = [
      Prec.high(EditorView.contentAttributes.of({ "aria-label": label, "aria-keyshortcuts": "" })),
      [this.words(), lintGutter(), lineNumbers(), highlightSpecialChars(), history(), search({ top: true })],
      onEdit ? [highlightRhai, highlightActiveLine(), EditorView.lineWrapping] : [highlightGCode, EditorState.readOnly.of(true)],
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) onEdit?.(state.doc.toString());
      }),
    ];
    parent.append(view.dom);
    view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** Stays at the place that it shows. */
  replace(text: string): void {
    const { scrollDOM, state } = this.view;
    const top = scrollDOM.scrollTop;
    this.view.dispatch({ changes: { from: 0, to: state.doc.length, insert: text } });
    scrollDOM.scrollTop = top;
  }

  /** Line 0 takes the mark away. */
  fault(line: number, column: number, message: string): void {
    const [from, to] = this.span(line, column);
    this.view.dispatch(setDiagnostics(this.view.state, line ? [{ from, to, severity: "error", message }] : []));
  }

  goTo(line: number, column: number): void {
    const [anchor] = this.span(line, column);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  close(): void {
    this.view.destroy();
  }

  private span(line: number, column: number): [number, number] {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    return [Math.min(from + Math.max(column, 1) - 1, to), to];
  }
}
