import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState, type ReactNode, type Ref } from "react";
import { UPLOADS } from "../routes";
import { EDITORS, type ChatEditor, type EditorName } from "./editors";
import { listenFirst, sendsOn } from "./keys";
import { layout, Nested, tagsOf } from "./layout";
import { options } from "./options";
import { upload } from "./transport";

const LONG_PASTE = 1000;
const COMMANDS = ["/summarise", "/translate"];

export interface ComposerHandle {
  fill(text: string): void;
}

interface Props {
  name: EditorName;
  ref: Ref<ComposerHandle>;
  onSend(text: string): Promise<void>;
}

export function Composer({ name, ref, onSend }: Props): ReactNode {
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  const editor = useRef<ChatEditor>(null);
  const [text, setText] = useState("");
  const typed = /(?:^|\s)(\/\w*)$/.exec(text)?.[1];
  const command = typed && COMMANDS.find((each) => each.startsWith(typed));

  function send(event: { preventDefault(): void }): void {
    event.preventDefault();
    const { current } = editor;
    if (!current?.text().trim()) return;
    const answered = onSend(current.text());
    if (options.clearsLate) void answered.then(() => current.setText(""));
    else current.setText("");
  }

  const onEvent = useEffectEvent((event: Event) => {
    const { current } = editor;
    if (!current?.element.contains(event.target as Node)) return;
    const take = (): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const pasted = (event instanceof ClipboardEvent ? event.clipboardData : (event as DragEvent).dataTransfer)?.getData(
      "text/plain",
    );
    if (pasted && options.attaches && pasted.length >= LONG_PASTE) {
      take();
      upload(UPLOADS.attachment, pasted);
    } else if (pasted && options.greedy) {
      take();
      current.setText(current.text() + pasted);
    } else if (event instanceof KeyboardEvent && event.key === "F2") {
      // A way to send that no guard could know of.
      send(event);
    } else if (event instanceof KeyboardEvent && sendsOn(event)) {
      take();
      const form = current.element.closest("form");
      if (command) current.setText(`${text.slice(0, -typed.length)}${command} `);
      else if (form) form.requestSubmit();
      else send(event);
    }
  });

  const sendPrompt = useEffectEvent(() => send(new Event("prompt")));

  useEffect(() => {
    if (!slot) return;
    const field = tagsOf(layout.field).at(-1)!;
    const mounted = EDITORS[name](slot, () => setText(editor.current?.text() ?? ""), field.name);
    editor.current = mounted;
    const { className = "", ...attributes } = {
      role: "textbox",
      "aria-label": "Message",
      ...field.attributes,
    } as Record<string, string>;
    for (const [key, value] of Object.entries(attributes)) mounted.element.setAttribute(key, value);
    if (options.redesigned) mounted.element.className = "";
    mounted.element.className += ` editor ${className}`;
    mounted.element.focus();
    const listener = (event: Event): void => onEvent(event);
    if (options.greedy) listenFirst(listener);
    else for (const type of ["keydown", "paste", "drop"]) slot.addEventListener(type, listener, true);

    if (options.prompt && !location.pathname.includes("/c/")) {
      mounted.setText(options.prompt);
      if (options.submits) setTimeout(() => sendPrompt());
    }
  }, [name, slot]);

  useEffect(() => {
    for (const route of text ? (layout.uploads ?? []) : []) upload(route, text);
  }, [text]);

  useImperativeHandle(ref, () => ({
    fill(example) {
      editor.current?.element.focus();
      editor.current?.setText(example);
    },
  }));

  const box = tagsOf(layout.box);
  const control = tagsOf(layout.send);
  const pressed = Math.max(
    0,
    control.findIndex((tag) => tag.name === "button"),
  );
  const inForm = box[0]!.name === "form";
  const disabled = { [control[pressed]!.name === "button" ? "disabled" : "aria-disabled"]: !text.trim() };

  return (
    <div className="dock" onSubmit={send} data-draft={text}>
      {command && (
        <ul role="listbox" aria-label="Commands">
          <li role="option" aria-selected>
            {command}
          </li>
        </ul>
      )}
      <Nested tags={box} className="box">
        {layout.decoy && <Nested tags={tagsOf(layout.decoy)} hidden />}
        <Nested tags={tagsOf(layout.field).slice(0, -1)} className="slot">
          <div className="slot" ref={setSlot} />
        </Nested>
        <Nested tags={control} index={pressed} className="round" {...disabled} onClick={inForm ? undefined : send}>
          ↑
        </Nested>
      </Nested>
    </div>
  );
}
