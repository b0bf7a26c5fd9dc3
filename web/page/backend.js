// The one call, answered by the server or by WebAssembly.

/** @import { Problem } from "./types.js" */

export const hasServer = document.documentElement.dataset.backend === "server";

/** An answer that says why not. */
export class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map((problem) => [problem.message, problem.help].filter(Boolean).join(": ")).join("; "));
    this.problems = problems;
  }
}

/** @param {string} text */
function parsed(text) {
  const answer = JSON.parse(text);
  if (Array.isArray(answer.errors)) throw new Refusal(answer.errors);
  return answer;
}

/**
 * @param {"call" | "disk"} path
 * @param {object} request
 */
export async function post(path, request) {
  const response = await fetch(path, { method: "POST", body: JSON.stringify(request) }).catch(() => {
    throw new Error("cgrom studio is not running");
  });
  if (response.status === 413) throw new Error("that is too large for the studio");
  if (!response.ok) throw new Error(await response.text());
  return parsed(await response.text());
}

/** A worker that answers in order. It starts at its first request, and again after a crash. */
function lane() {
  /** @type {Worker | undefined} */
  let worker;
  /** @type {{ resolve: (text: string) => void, reject: (why: Error) => void }[]} */
  const waiting = [];
  const start = () => {
    const started = new Worker("worker.js", { type: "module" });
    /** @param {string} why */
    const fail = (why) => {
      started.terminate();
      worker = undefined;
      for (const { reject } of waiting.splice(0)) reject(new Error(why));
    };
    started.onmessage = ({ data }) => (typeof data === "string" ? waiting.shift()?.resolve(data) : fail(data.failure));
    started.onerror = () => fail("the studio could not be loaded");
    return started;
  };
  return /** @param {object} request */ async (request) => {
    worker ??= start();
    worker.postMessage(JSON.stringify(request));
    return parsed(await new Promise((resolve, reject) => waiting.push({ resolve, reject })));
  };
}

/** @returns {(request: object) => Promise<any>} */
function caller() {
  return hasServer ? (request) => post("call", request) : lane();
}

/** For what a keystroke waits on. */
export const call = caller();
/** For jobs that may take long, so that typing goes on beside them. */
export const callAside = caller();
