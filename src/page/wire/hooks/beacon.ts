import { frozen } from "./body";
import { addressOf, type Vet } from "./vet";
import { wrap } from "./wrap";

export function hookBeacon(vet: Vet): void {
  wrap(Navigator.prototype, "sendBeacon", (_, args, call) => {
    const ruling = vet(addressOf(args[0]), () => args[1]);
    if (typeof ruling === "string") return ruling === "pass" && call(args);
    const later = args.map(frozen);
    void ruling.then((late) => late === "pass" && call(later));
    // "Queued" is all that a beacon ever promises.
    return true;
  });
}
