/** Room for about twice the shipped vocabulary's nodes, since a full table is slow. */
const SLOT_BITS = 18;
const SLOTS = 1 << SLOT_BITS;
export const ROOT = SLOTS;
export const NONE = -1;

/**
 * The pieces by their letters, as a trie in a hash table: a node is the slot that holds its parent and its last letter.
 * It is walked without making a string.
 */
export class PieceTree {
  private readonly parents = new Int32Array(SLOTS).fill(NONE);
  private readonly units = new Uint16Array(SLOTS);
  private readonly ids = new Int32Array(SLOTS).fill(NONE);
  private nodes = 0;

  /** The slot that holds this child, or the free one where it would be. */
  private slotOf(parent: number, unit: number): number {
    let slot = Math.imul(Math.imul(parent, 40_503) + unit, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (this.parents[slot] !== NONE && (this.parents[slot] !== parent || this.units[slot] !== unit)) {
      slot = (slot + 1) % SLOTS;
    }
    return slot;
  }

  add(piece: string, id: number): void {
    let node = ROOT;
    for (let at = 0; at < piece.length; at++) {
      const slot = this.slotOf(node, piece.charCodeAt(at));
      if (this.parents[slot] === NONE && ++this.nodes === SLOTS) throw new Error("it has too many pieces");
      this.parents[slot] = node;
      this.units[slot] = piece.charCodeAt(at);
      node = slot;
    }
    this.ids[node] = id;
  }

  /** The node after one more UTF-16 unit, or `NONE` if no piece goes on like that. */
  child(node: number, unit: number): number {
    const slot = this.slotOf(node, unit);
    return this.parents[slot] === NONE ? NONE : slot;
  }

  /** The piece that ends at a node, or `NONE`. */
  idAt(node: number): number {
    return this.ids[node] ?? NONE;
  }

  idOf(piece: string): number {
    let node = ROOT;
    for (let at = 0; at < piece.length && node !== NONE; at++) node = this.child(node, piece.charCodeAt(at));
    return this.idAt(node);
  }
}
