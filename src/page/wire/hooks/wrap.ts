type Method = (...args: never[]) => unknown;

/** Replaces a method with one that looks the same. `call` runs the original, with the same or other arguments. */
export function wrap<Owner extends Record<Name, Method>, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  hook: (self: Owner, args: unknown[], call: (args: unknown[]) => unknown) => unknown,
): void {
  owner[name] = new Proxy(owner[name], {
    apply: (original, self: Owner, args: unknown[]) =>
      hook(self, args, (given): unknown => Reflect.apply(original, self, given)),
  });
}
