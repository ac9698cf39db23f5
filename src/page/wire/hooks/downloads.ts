import { WATCH_DOWNLOAD } from "../channel";
import { wrap } from "./wrap";

/** Shows the gate the files that a site saves. The site's security policy may not let the gate fetch a blob. */
export function hookDownloads(): void {
  const blobs = new Map<string, Blob>();
  wrap(URL, "createObjectURL", (_, args, call) => {
    const address = call(args) as string;
    if (args[0] instanceof Blob) blobs.set(address, args[0]);
    return address;
  });
  wrap(URL, "revokeObjectURL", (_, args, call) => {
    blobs.delete(String(args[0]));
    return call(args);
  });

  function show(link: HTMLAnchorElement): void {
    const blob = blobs.get(link.href);
    if (!blob) return void (link.isConnected || dispatchEvent(new MouseEvent(WATCH_DOWNLOAD, { relatedTarget: link })));
    const list = new DataTransfer();
    list.items.add(new File([blob], link.download));
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.files = list.files;
    dispatchEvent(new MouseEvent(WATCH_DOWNLOAD, { relatedTarget: input }));
  }

  for (const method of ["click", "dispatchEvent"] as const) {
    wrap(HTMLAnchorElement.prototype, method, (link, args, call) => {
      if (!link.isConnected) show(link);
      return call(args);
    });
  }
  function onClick(event: Event): void {
    const link = event.composedPath().find((each) => each instanceof HTMLAnchorElement);
    if (link) show(link);
  }
  addEventListener("click", onClick, true);
}
