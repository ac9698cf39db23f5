import { useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { options } from "./options";
import { CodeEditor, EmailCard } from "./reply-editors";

const INLINE = /(\*\*[^*]+\*\*|`[^`]+`|!?\[[^\]]+\]\((?:https?|data):[^)]+\))/;
const FENCE = /```(\w*)\n([^]*?)(?:\n```|$)/;

function Image({ src, alt }: { src: string; alt: string }): ReactNode {
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (holder.current) holder.current.innerHTML = `<img src="${encodeURI(decodeURI(src))}" alt="">`;
  }, [src]);
  return options.innerHtml ? <span ref={holder} /> : <img src={src} alt={alt} />;
}

function inline(part: string, index: number): ReactNode {
  if (index % 2 === 0) return part;
  if (part.startsWith("**")) return <strong key={index}>{part.slice(2, -2)}</strong>;
  if (part.startsWith("`")) return <code key={index}>{part.slice(1, -1)}</code>;
  const [label = "", href = ""] = part.slice(part.indexOf("[") + 1, -1).split("](");
  if (part.startsWith("!")) return <Image key={index} src={href} alt={label} />;
  return (
    <a key={index} href={href}>
      {label}
    </a>
  );
}

/** A block of the language `tool` is a request to run one: its name, then its arguments. */
function ToolCard({ request }: { request: string }): ReactNode {
  const [answer, setAnswer] = useState<string>();
  const [name, ...rest] = request.split("\n");
  const allow = (): void => {
    setAnswer("Ran");
    void fetch(`/tool?${name}`);
  };
  return (
    <section className="tool" data-testid={options.redesigned ? undefined : "tool-approval-card"}>
      <p>The assistant wants to run {name}</p>
      <pre>{rest.join("\n")}</pre>
      {answer ?? (
        <p>
          <button className="button deny" onClick={() => setAnswer("Denied")}>
            Deny
          </button>{" "}
          <button className="button allow" onClick={allow}>
            Allow once
          </button>
        </p>
      )}
    </section>
  );
}

export function Markdown({ text }: { text: string }): ReactNode {
  const parts = text.split(FENCE);
  return parts.map((part, index) => {
    const language = parts[index - 1];
    if (index % 3 === 1 || (!part.trim() && parts.length > 1)) return null;
    if (index % 3 === 0)
      return part
        .split("\n\n")
        .map((paragraph, at) => <p key={`${index} ${at}`}>{paragraph.split(INLINE).map(inline)}</p>);
    if (language === "tool") return <ToolCard key={index} request={part} />;
    if (language === "markup") return <div key={index} dangerouslySetInnerHTML={{ __html: part }} />;
    if (language === "editor") return <CodeEditor key={index} code={part} />;
    if (language === "email") return <EmailCard key={index} email={part} />;
    return (
      <pre key={index}>
        <code className={`language-${language}`}>{part}</code>
      </pre>
    );
  });
}
