import { defineUnlistedScript } from "wxt/utils/define-unlisted-script";
import { lookOutForChat } from "../src/page/connection/lookout";

export default defineUnlistedScript(lookOutForChat);
