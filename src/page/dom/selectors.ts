/** One selector from a list. `:is()` forgives a member that this browser cannot parse, and an empty list. */
export const anyOf = (selectors: readonly string[]): string => `:is(${selectors.join(",")})`;

/** The element that an event really happened on, inside open shadow roots too. */
export function targetOf(event: Event): Element | undefined {
  return event.composedPath().find((target): target is Element => target instanceof Element);
}

export function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
