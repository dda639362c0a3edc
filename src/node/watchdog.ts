import { createContext, Script } from "node:vm";
import { breakOffDelay } from "./overtime.js";

const call = new Script("stretch()");
const context = createContext();

/** Runs code that may never return, such as a user's scheme. False means that the time limit or Ctrl-C ended it. */
export function watchdog(stretch: () => void, milliseconds: number): boolean {
  context.stretch = stretch;
  try {
    call.runInContext(context, {
      breakOnSigint: true,
      displayErrors: false,
      timeout: breakOffDelay(milliseconds),
    });
    return true;
  } catch (error) {
    const code = (error as { code?: unknown } | null)?.code;
    // The signal that broke the script off still belongs to the program's own listeners, or ends it.
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") {
      if (!process.emit("SIGINT", "SIGINT")) process.kill(process.pid, "SIGINT");
    } else if (code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return false;
  }
}
