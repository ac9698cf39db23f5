import { createContext, useContext, useState, type ReactNode } from "react";
import { t } from "../../i18n";
import type { Deleted } from "../../protocol/ui-messages";
import { Problem } from "../controls";
import { ask, useAttempt } from "../service";
import { isRepeat } from "./parts";

export type Undo = () => Promise<unknown>;

/** The undo of a deletion that the background makes. `reload` follows both. */
export async function deleting(request: Promise<Deleted>, reload: () => void): Promise<Undo> {
  const deleted = await request.finally(reload);
  return () => ask("deletion.undo", deleted).then(reload);
}

/** Does something that takes data away, and offers to take it back. */
type Undoable = (message: string, action: () => Promise<Undo>) => Promise<void>;

const Context = createContext<Undoable | undefined>(undefined);

export const useUndoable = (): Undoable => useContext(Context)!;

/** The bar floats, since a list that moved would bring another row's button under the pointer. */
export function WithUndo({ children }: { children: ReactNode }): ReactNode {
  const [offers, setOffers] = useState<{ message: string; undo: Undo }[]>([]);
  const [error, attempt] = useAttempt();
  const last = offers.at(-1);
  const undoable: Undoable = async (message, action) => {
    const undo = await action();
    setOffers((earlier) => [...earlier, { message, undo }]);
  };
  const withdraw = (): void => setOffers((all) => all.filter((offer) => offer !== last));
  return (
    <Context value={undoable}>
      {children}
      <div className="undo" role="status">
        {last && (
          <>
            <bdi>{last.message}</bdi>
            <button
              type="button"
              className="link"
              onClick={(event) => isRepeat(event) || attempt(last.undo().then(withdraw))}
            >
              {t("Undo")}
            </button>
            <button type="button" className="link" onClick={() => setOffers([])}>
              {t("Close")}
            </button>
            <Problem error={error} />
          </>
        )}
      </div>
    </Context>
  );
}
