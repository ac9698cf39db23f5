import { useCallback, useEffect, useState } from "react";
import { messageOf } from "../engine/validate";
import { connect } from "../protocol/transport";
import { FROM_UI } from "../protocol/ui-messages";

export const ask = connect(FROM_UI);

/** The error of the last request that was attempted, until one succeeds. */
export function useAttempt(): [error: string | undefined, attempt: (request: Promise<unknown>) => void] {
  const [error, setError] = useState<string>();
  const attempt = useCallback(
    (request: Promise<unknown>) =>
      void request.then(
        () => setError(undefined),
        (cause: unknown) => setError(messageOf(cause)),
      ),
    [],
  );
  return [error, attempt];
}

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
  const [failure, attempt] = useAttempt();
  const reload = useCallback(() => setRound((last) => last + 1), []);

  useEffect(() => {
    let current = true;
    load().then(
      (data) => current && setState({ data }),
      (error: unknown) => current && setState(({ data }) => ({ data, error: messageOf(error) })),
    );
    return () => {
      current = false;
    };
  }, [load, round]);

  return {
    data: state.data,
    error: failure ?? state.error,
    reload,
    change: (request) => attempt(request.finally(reload)),
  };
}

/** The same, and again whenever the person comes back from a chat tab to see what just happened. */
export function useFresh<T>(load: () => Promise<T>): Loaded<T> {
  const loaded = useLoaded(load);
  const { reload } = loaded;
  useEffect(() => {
    document.addEventListener("visibilitychange", reload);
    return () => document.removeEventListener("visibilitychange", reload);
  }, [reload]);
  return loaded;
}
