// The page that a busy server sends in place of another asks for that again, a few times.

import { pauseBefore } from "./retrying.js";

const status = document.querySelector("[data-retries-after]");
const tries = history.state?.tries ?? 0; // the entry's state outlives a reload
const pause = status && pauseBefore(tries, status.dataset.retriesAfter);
history.replaceState(null, "");
if (pause) {
  status.textContent = `Trying again in ${Math.round(pause)} seconds.`;
  setTimeout(() => {
    history.replaceState({ tries: tries + 1 }, "");
    location.reload();
  }, 1000 * pause);
}
