import { sweepLeftovers } from "../../dom/leftovers";
import { isFirst, isPresent } from "../../dom/once";
import { hookBeacon } from "./beacon";
import { hookClipboard } from "./clipboard";
import { serveCodeMirror } from "./code-mirror";
import { hookDownloads } from "./downloads";
import { hookEmbeds } from "./embeds";
import { hookFetch } from "./fetch";
import { hookFiles } from "./files";
import { hookMicrophone } from "./microphone";
import { replayPastes } from "./paste";
import { hookSockets } from "./socket";
import { createVet } from "./vet";
import { hookXhr } from "./xhr";

/** Runs in the page's own world. It holds no findings or values: it shows requests to the gate, and does as told. */
export function installHooks(): void {
  if (!isFirst("wire")) return;
  const vet = createVet();
  for (const hook of [hookFetch, hookXhr, hookSockets, hookBeacon]) hook(vet);
  replayPastes();
  hookFiles();
  hookDownloads();
  hookEmbeds();
  hookClipboard();
  hookMicrophone();
  serveCodeMirror();
  for (const type of ["focus", "keydown"]) addEventListener(type, () => isPresent("gate") || sweepLeftovers(), true);
}
