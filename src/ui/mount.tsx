import { StrictMode, type ComponentType } from "react";
import { createRoot } from "react-dom/client";
import "../design/tokens.css";
import { t } from "../i18n";
import "./base.css";

export function mount(Page: ComponentType): void {
  // A translation gives its own language's code for this text.
  document.documentElement.lang = t("en");
  createRoot(document.getElementById("root")!).render(
    <StrictMode>
      <Page />
    </StrictMode>,
  );
}
