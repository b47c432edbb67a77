// What each thread of the threads executor loads. It is built as chunked-thread.js.
import { jobRunner } from "./job.js";

export const runJob = /* @__PURE__ */ jobRunner("threads");
