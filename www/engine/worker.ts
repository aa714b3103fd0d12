// Runs the prover off the main thread. The first message is the compiled wasm, and each later one is a job.

import init, { compare, correspond, prove } from "../generated/core.js";
import { asRefusal, type Job, type Outcome, type Progress } from "./protocol.js";

let loading: Promise<unknown> | undefined;

async function run({ kind, formula, logic, options }: Job): Promise<Outcome> {
  try {
    await loading;
    const tell = (doing: string): void => self.postMessage({ doing } satisfies Progress);
    tell("");
    const jobs = {
      prove: () => prove(formula, logic, options, tell),
      compare: () => compare(formula, options, tell),
      correspond: () => correspond(formula, logic, options),
    };
    return { value: jobs[kind]() };
  } catch (error) {
    return { refusal: asRefusal(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Job>) => {
  if (data instanceof WebAssembly.Module) loading = init({ module_or_path: data });
  else self.postMessage(await run(data));
};
