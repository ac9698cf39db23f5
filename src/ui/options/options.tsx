import type { ReactNode } from "react";
import { Logo } from "../controls";
import { Activity } from "./activity";
import { Choices } from "./choices";
import "./options.css";

export function Options(): ReactNode {
  return (
    <>
      <header>
        <Logo />
        <h1>Chaperone</h1>
        <p className="muted">Everything here stays on this device.</p>
      </header>
      <main>
        <Choices />
        <Activity />
      </main>
    </>
  );
}
