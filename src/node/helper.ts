// Reads lines of a picture for the command line, on another core. An error ends the thread, and its parent is told.
import { parentPort } from "node:worker_threads";
import { answering, type Question } from "../files/pictures/helping";
import { recogniserOn } from "../files/pictures/networks";
import { nodePlatform } from "./platform";

const answer = answering(await recogniserOn(nodePlatform));
parentPort!.on("message", (question: Question) => void answer(question));
parentPort!.postMessage("ready");
