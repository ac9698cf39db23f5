const ALPHABETS = {
  mixed: "aB3dE5gH7jK9mN2pQ4sT6vW8yZ1cF0hL",
  hex: "3fa91c07be52d864",
  upper: "Q7ZK2MXW4RT6BN3H",
  digits: "4820719365",
};

/** Random-looking filler for examples, made at run time so that no scanner takes the source for a leak. */
export function fake(length: number, alphabet: keyof typeof ALPHABETS = "mixed"): string {
  const characters = ALPHABETS[alphabet];
  return Array.from({ length }, (_, index) => characters[(index * 7 + (index >> 3)) % characters.length]).join("");
}

export const fakeUuid = (): string => fake(32, "hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
