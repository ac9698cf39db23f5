import { CODE_MIRROR, CODE_MIRROR_TEXT } from "../channel";

interface View {
  state: { doc: { toString(): string } };
  dispatch(change: object): void;
}

/** As `EditorView.findFromDOM` does, which has had both names: https://codemirror.net/docs/ref/#view.EditorView^findFromDOM */
type Content = Partial<Record<"cmTile" | "cmView", { view?: View }>>;

/** Reads and edits a CodeMirror editor for the gate. Its DOM holds only the lines that are near the screen. */
export function serveCodeMirror(): void {
  function serve(request: Event): void {
    const content = request.composedPath()[0] as Content;
    const view = (content.cmTile ?? content.cmView)?.view;
    if (!view) return;
    const changes = JSON.parse((request as CustomEvent<string>).detail) as object[];
    if (changes.length) view.dispatch({ changes, userEvent: "input" });
    dispatchEvent(new CustomEvent(CODE_MIRROR_TEXT, { detail: view.state.doc.toString() }));
  }
  addEventListener(CODE_MIRROR, serve, true);
}
