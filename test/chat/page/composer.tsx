import { useEffect, useEffectEvent, useImperativeHandle, useRef, useState, type ReactNode, type Ref } from "react";
import { EDITORS, type ChatEditor, type EditorName } from "./editors";
import { listenFirst, sendsOn } from "./keys";
import { layout } from "./layouts";
import { options } from "./options";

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
    if (event instanceof ClipboardEvent) {
      take();
      current.setText(current.text() + (event.clipboardData?.getData("text/plain") ?? ""));
    } else if (event instanceof KeyboardEvent && sendsOn(event)) {
      take();
      const form = current.element.closest("form");
      if (command) current.setText(`${text.slice(0, -typed.length)}${command} `);
      else if (form) form.requestSubmit();
      else send(event);
    }
  });

  useEffect(() => {
    if (!slot) return;
    const mounted = EDITORS[name](slot, () => setText(editor.current?.text() ?? ""));
    editor.current = mounted;
    const attributes = { role: "textbox", "aria-label": "Message", ...layout.editorAttributes };
    for (const [key, value] of Object.entries(attributes)) mounted.element.setAttribute(key, value);
    mounted.element.classList.add("editor");
    mounted.element.focus();
    const listener = (event: Event): void => onEvent(event);
    if (options.greedy) listenFirst(listener);
    else slot.addEventListener("keydown", listener, true);
  }, [name, slot]);

  useImperativeHandle(ref, () => ({
    fill(example) {
      editor.current?.element.focus();
      editor.current?.setText(example);
    },
  }));

  return (
    <div className="dock" data-draft={text}>
      {command && (
        <ul role="listbox" aria-label="Commands">
          <li role="option" aria-selected>
            {command}
          </li>
        </ul>
      )}
      <layout.Composer editor={<div className="slot" ref={setSlot} />} disabled={!text.trim()} send={send} />
    </div>
  );
}
