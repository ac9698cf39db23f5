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

/** The same for a property's setter. */
export function wrapSetter<Owner extends object>(
  owner: Owner,
  name: string,
  hook: (self: Owner, value: unknown, set: (value: unknown) => void) => unknown,
): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name) as { set: (value: unknown) => void };
  wrap(descriptor, "set", (self, [value], call) => hook(self as Owner, value, (given) => void call([given])));
  Object.defineProperty(owner, name, descriptor);
}
