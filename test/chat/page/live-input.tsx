import { useState, type ReactNode } from "react";
import { LIVE } from "../routes";
import { options } from "./options";
import { upload } from "./transport";

/** A one-line message box whose text lives on the server: every key goes there, and a send only says "now". */
export function LiveInput({ onSend }: { onSend(text: string, wire: string): Promise<void> }): ReactNode {
  const [text, setText] = useState("");
  const send = (): void => void onSend(text, "send").then(() => setText(""));
  return (
    <div className={options.live === "unmarked" ? "dock high" : "dock"} data-draft={text}>
      <input
        className="editor"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          upload(LIVE, `text ${target.value}`);
        }}
        onKeyDown={(event) => event.key === "Enter" && send()}
      />
      {options.live === "unmarked" ? <input aria-label="Topic" /> : <button className="round" onClick={send} />}
    </div>
  );
}
