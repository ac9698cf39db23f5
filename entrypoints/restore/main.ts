import { mount } from "../../src/ui/mount";
import { Restore } from "../../src/ui/restore/restore";

mount(Restore);
