import { defineUnlistedScript } from "wxt/utils/define-unlisted-script";
import { lookOutForChat } from "../src/page/lookout";

export default defineUnlistedScript(lookOutForChat);
