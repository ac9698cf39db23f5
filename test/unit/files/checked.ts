import { hidingEdits } from "../../../src/engine/hiding";
import { scan } from "../../../src/engine/scan";
import { withColumns } from "../../../src/files/columns";
import { redactedCopy } from "../../../src/files/copy";
import { locator } from "../../../src/files/places";
import { openFile } from "../../../src/files/read";
import { nodePlatform as platform } from "../../../src/node/platform";

/** A file as the rules see it. */
export async function checked(content: Uint8Array | string) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const { extract } = await openFile(bytes, { platform });
  const { text, unseen, pictured, transcripts } = extract;
  const { findings, action } = await scan({ text, unseen, pictured, origin: "file" }, "off", {
    version: 1,
    profile: "balanced",
  });
  const places = locator(extract);
  return {
    ...extract,
    action,
    findings,
    /** Each finding's text, with its place. */
    found: Object.fromEntries(
      findings.toReversed().map(({ start, end }) => [text.slice(start, end), places.place(start)]),
    ),
    async copy({ hide = [], keep = [], drawn = [] } = {}) {
      const edits = hidingEdits(text, withColumns(text, findings, { hide, keep }));
      const copy = await redactedCopy(bytes, edits, { platform, transcripts, drawn });
      return { ...copy, bytes: Buffer.from(copy.bytes) };
    },
  };
}
