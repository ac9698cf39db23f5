import { EditorView as CodeView, lineNumbers, placeholder } from "@codemirror/view";
import { createEmptyHistoryState, registerHistory } from "@lexical/history";
import { registerPlainText } from "@lexical/plain-text";
import { $createParagraphNode, $getRoot, createEditor } from "lexical";
import { baseKeymap, splitBlock } from "prosemirror-commands";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { Schema } from "prosemirror-model";
import { EditorState, Plugin, Selection } from "prosemirror-state";
import { EditorView } from "prosemirror-view";
import Quill from "quill/core";
import { options } from "./options";

/** What the page needs of an editor. `text` comes from the library's own model, as a site's would. */
export interface ChatEditor {
  element: HTMLElement;
  text(): string;
  setText(text: string): void;
}

type Mount = (parent: HTMLElement, onChange: () => void, tag: string) => ChatEditor;

const textarea: Mount = (parent, onChange) => {
  const element = parent.appendChild(document.createElement("textarea"));
  element.rows = 3;
  // A copy that follows input events alone, as a framework's state does.
  let state = "";
  element.addEventListener("input", () => {
    state = element.value;
    onChange();
  });
  return {
    element,
    text: () => state,
    setText(text) {
      element.value = state = text;
      onChange();
    },
  };
};

const habits = new Plugin({
  filterTransaction: ({ doc }) => !options.refuses || !doc.textContent.includes(options.refuses),
  appendTransaction(_, __, { doc, schema, tr }) {
    if (!options.links) return null;
    doc.descendants(({ text = "" }, start) => {
      for (const { 0: address, index } of text.matchAll(/\w+@\w+\.org/g)) {
        const link = schema.mark("link", { href: `mailto:${address}` });
        tr.addMark(start + index, start + index + address.length, link);
      }
    });
    return tr.docChanged ? tr : null;
  },
});

const prosemirror: Mount = (parent, onChange) => {
  const schema = new Schema({
    nodes: {
      doc: { content: "paragraph+" },
      paragraph: { content: "text*", whitespace: "pre", parseDOM: [{ tag: "p" }], toDOM: () => ["p", 0] },
      text: {},
    },
    marks: {
      link: {
        attrs: { href: {} },
        parseDOM: [{ tag: "a[href]", getAttrs: (link) => ({ href: link.getAttribute("href") }) }],
        toDOM: ({ attrs }) => ["a", attrs],
      },
    },
  });
  const plugins = [
    history(),
    keymap({ "Mod-z": undo, "Mod-y": redo, "Shift-Enter": splitBlock }),
    keymap(baseKeymap),
    habits,
  ];
  const view = new EditorView(parent, {
    state: EditorState.create({ schema, plugins }),
    dispatchTransaction(transaction) {
      view.updateState(view.state.apply(transaction));
      onChange();
    },
  });
  return {
    element: view.dom,
    text: () => view.state.doc.children.map((paragraph) => paragraph.textContent).join("\n"),
    setText(text) {
      const lines = text.split("\n").map((line) => schema.node("paragraph", null, line ? schema.text(line) : []));
      const transaction = view.state.tr.replaceWith(0, view.state.doc.content.size, lines);
      view.dispatch(transaction.setSelection(Selection.atEnd(transaction.doc)));
    },
  };
};

const quill: Mount = (parent, onChange) => {
  const editor = new Quill(parent.appendChild(document.createElement("div")), { formats: [] });
  editor.on("text-change", onChange);
  return {
    element: editor.root,
    text: () => editor.getText().slice(0, -1),
    setText(text) {
      editor.setText(text);
      if (text) editor.setSelection(text.length);
    },
  };
};

const lexical: Mount = (parent, onChange, tag) => {
  const element = parent.appendChild(document.createElement(tag === "span" ? tag : "div"));
  element.contentEditable = "true";
  const editor = createEditor({
    onError(error) {
      throw error;
    },
  });
  editor.setRootElement(element);
  registerPlainText(editor);
  registerHistory(editor, createEmptyHistoryState(), 300);
  editor.registerUpdateListener(onChange);
  const setText = (text: string): void =>
    editor.update(() => {
      const paragraph = $createParagraphNode();
      $getRoot().clear().append(paragraph);
      paragraph.select().insertRawText(text);
    });
  setText("");
  return { element, text: () => editor.getEditorState().read(() => $getRoot().getTextContent()), setText };
};

const codeMirror: Mount = (parent, onChange) => {
  const view = new CodeView({
    parent,
    extensions: [
      CodeView.cspNonce.of("editor"),
      CodeView.lineWrapping,
      CodeView.theme({ "&": { maxHeight: "160px" }, ".cm-scroller": { overflow: "auto" } }),
      CodeView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      placeholder("Type here"),
      options.numbered ? lineNumbers() : [],
      // CodeMirror writes its own classes over any others.
      CodeView.contentAttributes.of({ class: "editor" }),
    ],
  });
  return {
    element: view.contentDOM,
    text: () => view.state.doc.toString(),
    setText: (insert) =>
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: insert.length } }),
  };
};

export const EDITORS = { ProseMirror: prosemirror, Quill: quill, Lexical: lexical, CodeMirror: codeMirror, textarea };
export type EditorName = keyof typeof EDITORS;
