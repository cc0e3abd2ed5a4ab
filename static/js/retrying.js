// What to do about a request that failed: how long to wait, when to give up, and what to say.

const MOST_TRIES = 6;
const LONGEST_WAIT = 60;
const OFFLINE_PAUSE = 2;

// A 429 for the whole day is a wall like any other.
export const isBusy = (reply) =>
  reply.status === 429 && reply.getResponseHeader("Retry-After") <= LONGEST_WAIT;

// In seconds, or null after the last try. The pauses grow, and differ so that those who were
// refused together do not come back together.
export function pauseBefore(tries, retryAfter) {
  if (tries >= MOST_TRIES) return null;
  return Math.max(Number(retryAfter) || 0, 2 * 1.5 ** tries) + Math.random();
}

export class Trouble {
  constructor(reply, tries) {
    this.tries = tries + 1;
    if (isBusy(reply)) {
      this.cause = "The server is busy.";
      this.pause = pauseBefore(tries, reply.getResponseHeader("Retry-After"));
    } else if (reply.status >= 400 && reply.status < 500) {
      this.cause = `The server refused the request (error ${reply.status}).`;
      this.pause = null; // it would refuse it again
    } else {
      this.cause = "The server cannot be reached.";
      this.pause = OFFLINE_PAUSE;
      this.tries = tries;
    }
  }

  explain(notice, effect, tryAgain) {
    const said = `${this.cause} ${effect} Your inputs are safe here${this.pause ? "; trying again" : ""}. `;
    if (notice.textContent !== said) notice.textContent = said; // or it would be read out anew
    if (this.pause) return;
    const button = document.createElement("button");
    Object.assign(button, { type: "button", className: "button", textContent: "Try again" });
    button.addEventListener("click", () => tryAgain());
    notice.append(button);
  }
}
