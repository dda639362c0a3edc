/** So long past the time limit may work go on, and report by itself, before it is broken off. */
const GRACE_MILLISECONDS = 200;
const MAX_TIMEOUT = 2 ** 31 - 1;

/** After how many milliseconds to break off work that has these left; nothing if no timer can wait so long. */
export function breakOffDelay(milliseconds: number): number | undefined {
  const delay = Math.ceil(Math.max(0, milliseconds)) + GRACE_MILLISECONDS;
  return delay < MAX_TIMEOUT ? delay : undefined;
}
