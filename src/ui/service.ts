import { useCallback, useEffect, useState } from "react";
import { messageOf } from "../engine/validate";
import { FROM_UI } from "../protocol/messages";
import { connect } from "../protocol/transport";

export const ask = connect(FROM_UI);

export interface Loaded<T> {
  data?: T;
  error?: string;
  reload: () => void;
  /** Runs a request that changes the data, then loads it again. */
  change: (request: Promise<unknown>) => void;
}

/** Loads with `load`, which must keep its identity between renders. The last data stays while the next loads. */
export function useLoaded<T>(load: () => Promise<T>): Loaded<T> {
  const [state, setState] = useState<{ data?: T; error?: string }>({});
  const [round, setRound] = useState(0);
  const fail = useCallback((error: unknown) => setState(({ data }) => ({ data, error: messageOf(error) })), []);
  const reload = useCallback(() => setRound((last) => last + 1), []);

  useEffect(() => {
    let current = true;
    load().then(
      (data) => current && setState({ data }),
      (error: unknown) => current && fail(error),
    );
    return () => void (current = false);
  }, [load, round, fail]);

  return { ...state, reload, change: (request) => void request.then(reload, fail) };
}
