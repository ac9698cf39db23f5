import type { ChatTab } from "../browser/harness/chat-tab";
import { expectCopied } from "../browser/harness/replies";
import { CARD } from "../browser/harness/samples";
import type { AppUnderTest } from "./app-tab";
import { EMAIL } from "./main-job";

export const CODE = `mail = "${EMAIL}"\npay(mail)  # ${CARD}`;

/** Selects the first paragraph of the reply to SHOW, and copies it with the keyboard. */
export async function expectSelectionCopied(app: AppUnderTest, tab: ChatTab, paragraph: string) {
  const copy = async () => {
    await tab.page.click(paragraph);
    await tab.page.$eval(paragraph, (element) => getSelection()!.selectAllChildren(element));
    await tab.shortcut("c");
  };
  await expectCopied(app.session, tab, copy, `Write to ${EMAIL} about ${CARD}`);
}
