import { mount } from "../../src/ui/mount";
import { Options } from "../../src/ui/options/options";

mount(Options);
