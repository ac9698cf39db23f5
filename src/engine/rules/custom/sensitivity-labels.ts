// Microsoft's sensitivity labels, as they stand in the properties of an Office file or a PDF, and in a mail's header.
import type { Span } from "../../types";
import { candidates, type Candidate } from "../pattern";

const PROPERTY =
  /MSIP_Label_(?<id>[\da-f-]{36})_(?<key>Name|Enabled)(?:: |=)(?<value>[^\s;](?:[^;\r\n]{0,100}[^\s;])?)/gi;
/** Labels that restrict nothing. Microsoft's own are named by an id, whose first five numbers are of this kind. */
const OPEN =
  /^(?:\w{1,3} ?[-.:] ?)?(?:public|general|personal|non-?business|unclassified|öffentlich|allgemein|públic[oa]|geral|général|公開|公开|一般|常规)(?![a-z])|unrestricted|^defa4170-0d19-0005-000[0-4]-/;

export interface Label extends Span {
  /** Both in lower case. Newer files have no name. */
  id: string;
  name?: string;
  isOpen: boolean;
}

export function labelsIn(text: string): Label[] {
  const byId = new Map<string, Candidate[]>();
  for (const property of candidates(text, PROPERTY)) {
    const id = property.match.groups!.id!.toLowerCase();
    if (!byId.has(id)) byId.set(id, []);
    byId.get(id)!.push(property);
  }
  return Array.from(byId).flatMap(([id, properties]): Label[] => {
    const named = properties.find(({ match }) => /name/i.test(match.groups!.key!));
    const enabled = properties.find((each) => each !== named && /^(?:true|false)$/i.test(each.value));
    const name = named?.value.toLowerCase();
    const shown = named ?? enabled;
    if (!shown) return [];
    const isOpen = /false/i.test(enabled?.value ?? "") || OPEN.test(name ?? id);
    return [{ start: named ? shown.start : shown.match.index, end: shown.end, id, name, isOpen }];
  });
}
