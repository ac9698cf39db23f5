import { StrictMode, type ComponentType } from "react";
import { createRoot } from "react-dom/client";
import "../design/tokens.css";
import "./base.css";

export function mount(Page: ComponentType): void {
  createRoot(document.getElementById("root")!).render(
    <StrictMode>
      <Page />
    </StrictMode>,
  );
}
