import "../../src/design/tokens.css";
import { checkLink } from "../../src/page/link/page";
import "../../src/page/link/page.css";

void checkLink();
