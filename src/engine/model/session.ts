import { env, InferenceSession } from "onnxruntime-web/wasm";
import { createQueue } from "../queue";

/** onnxruntime-web keeps a run's arguments on its one stack across an `await`, so two runs must never overlap. */
const inTurn = createQueue();

export type Session = (inputs: InferenceSession.FeedsType) => Promise<InferenceSession.ReturnType>;

/** Opens an ONNX file, whether it reads text or pictures. */
export async function openSession(bytes: Uint8Array): Promise<Session> {
  // Threads need shared memory, which an extension's background does not have.
  env.wasm.numThreads = 1;
  env.logLevel = "fatal";
  const session = await inTurn(() =>
    InferenceSession.create(bytes, { executionProviders: ["wasm"], logSeverityLevel: 4 }),
  );
  return (inputs) => inTurn(() => session.run(inputs));
}
