// Colours G-code, Klartext and Rhai word by word. Only the lines in view are looked at, so file size does not matter.

import { Decoration, MatchDecorator, ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { pieces, type Piece as KlartextPiece } from "./klartext";
import { PIECES, type Piece } from "./words";

const LETTERS = { g: "G", m: "M", axis: "XYUVWABC", depth: "Z", feed: "FS", tool: "THD", label: "NO" };

const mark = (name: string) => Decoration.mark({ class: `nc-${name}` });
const KINDS = (["comment", "keyword", "variable", "bracket"] as const).map((kind) => [kind, mark(kind)] as const);
const other = mark("other");
const byLetter = new Map(
  Object.entries(LETTERS).flatMap(([name, letters]) => Array.from(letters, (letter) => [letter, mark(name)] as const)),
);

const words = new MatchDecorator({
  regexp: new RegExp(PIECES),
  decoration: ({ groups }) => {
    const piece: Piece = groups ?? {};
    return KINDS.find(([kind]) => piece[kind])?.[1] ?? byLetter.get(piece.letter?.toUpperCase() ?? "") ?? other;
  },
});

const KLARTEXT_KINDS = {
  number: "label",
  slash: "keyword",
  tilde: "label",
  heading: "heading",
  comment: "comment",
  string: "string",
  title: "title",
  formula: "keyword",
  variable: "variable",
};
/** The first that fits a keyword's or a word's name gives its colour. */
const KLARTEXT_BLOCKS = Object.entries({ tool: /^TOOL/, keyword: /LBL|PGM|^FN|^STOP/, g: /./ });
const KLARTEXT_WORDS = Object.entries({
  axis: /^I?([XYUVWABC]|P[RA])$/,
  depth: /^I?Z$/,
  feed: /^(F(MAX|AUTO|U|Z)?|S|MAX|AUTO)$/,
  m: /^M$/,
  side: /^R[0LR]$/,
  other: /./,
});

function colourOf({ kind, name }: KlartextPiece): string {
  if (kind !== "block" && kind !== "word") return KLARTEXT_KINDS[kind];
  return (kind === "block" ? KLARTEXT_BLOCKS : KLARTEXT_WORDS).find(([, names]) => names.test(name))?.[0] ?? "other";
}

// A word's meaning depends on its block, so a line is matched as a whole.
const blocks = new MatchDecorator({
  regexp: /.+/g,
  decorate: (add, from, _, [line]) => {
    for (const piece of pieces(line)) add(from + piece.from, from + piece.to, mark(colourOf(piece)));
  },
});

const RHAI = Object.entries({
  comment: /\/\/.*/,
  string: /"(?:\\.|[^"\\])*"|`[^`]*`/,
  keyword: /\b(?:fn|let|const|if|else|switch|for|in|while|loop|break|continue|return|throw|this|true|false)\b/,
  title: /\b\w+(?=\()/,
  feed: /\b\d[\d.]*/,
});

const tokens = new MatchDecorator({
  regexp: new RegExp(RHAI.map(([name, { source }]) => `(?<${name}>${source})`).join("|"), "g"),
  decoration: ({ groups }) => mark(RHAI.find(([name]) => groups?.[name])?.[0] ?? "other"),
});

function colouring(decorator: MatchDecorator) {
  return ViewPlugin.define(
    (view: EditorView) => ({
      marks: decorator.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = decorator.updateDeco(update, this.marks);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
}

export const [highlightGCode, highlightKlartext, highlightRhai] = [words, blocks, tokens].map(colouring);
