// Keeps the results, the address and the open panels in step with the form.
// The server does all the calculating; see sliders.js and player.js for the rest.

import { stopPlaying } from "./player.js";
import { setStockSizes, showSliders } from "./sliders.js";

const DEBOUNCE = 30;
const RETRY = 2000;
const bench = document.getElementById("workbench");
const form = () => document.getElementById("inputs");
const results = () => document.getElementById("results");

let latest = 0; // a reply to any earlier request is dropped
let timer;
let lastEdited; // edits to one field share one step of the browser's history
let startsStep = false;
let unanswered = null; // a rebuild that has yet to arrive

// Each request has a source element of its own, so that none waits for a slower one before it.
function load(path, target, isWanted) {
  const source = document.body.appendChild(document.createElement("template"));
  source.isWanted = isWanted;
  for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
    source.addEventListener(failure, () => isWanted() && goOffline());
  }
  target.classList.add("is-loading");
  window.htmx
    .ajax("GET", path, { source, target })
    .catch(() => {})
    .finally(() => source.remove());
}

function request(target, values = {}) {
  clearTimeout(timer);
  const sequence = ++latest;
  const query = new URLSearchParams({ ...Object.fromEntries(new FormData(form())), ...values });
  load(`${form().getAttribute("action")}?${query}`, target, () => sequence === latest);
}

function recalculate() {
  unanswered ? rebuild(unanswered) : request(results());
}

// For what changes the form itself: units, the kind of a field, a system's members.
function rebuild(change) {
  const open = [...bench.querySelectorAll("details[id]")].map((details) => [
    details.id,
    details.open,
  ]);
  unanswered = { ...change, open, scroll: form().scrollTop };
  request(bench, change.values);
}

function edited(control) {
  startsStep ||= control !== lastEdited;
  lastEdited = control;
  latest++;
  stopPlaying();
  clearTimeout(timer);
  timer = setTimeout(recalculate, DEBOUNCE);
}

function showHints({ moveAddress }) {
  const hints = JSON.parse(results().querySelector("[data-hints]")?.dataset.hints ?? "{}");
  for (const message of form().querySelectorAll(".error[id]")) {
    const id = message.id.replace(/-error$/, "");
    message.textContent = hints.errors?.[id] ?? "";
    document.getElementById(id).setAttribute("aria-invalid", Boolean(message.textContent));
    if (message.textContent) message.closest("details")?.setAttribute("open", "");
  }
  for (const input of form().querySelectorAll("[data-usual]")) {
    input.placeholder = hints.placeholders?.[input.name] ?? input.dataset.usual;
  }
  for (const [id, value] of Object.entries(hints.values ?? {}))
    document.getElementById(id).value = value;
  setStockSizes(hints.stock);
  showSliders();
  if (moveAddress && hints.address && hints.address !== location.pathname + location.search) {
    history[startsStep ? "pushState" : "replaceState"](null, "", hints.address);
    startsStep = false;
  }
  return hints;
}

function loadPanel(panel) {
  const sequence = latest;
  const path = `${panel.dataset.panel}?${new URLSearchParams(new FormData(form()))}`;
  load(path, panel.querySelector(".panel-body"), () => sequence === latest);
}

let panelTimer;
function refreshPanels() {
  const open = bench.querySelectorAll("[data-panel][open]");
  for (const body of bench.querySelectorAll("[data-panel]:not([open]) .panel-body"))
    body.replaceChildren();
  for (const panel of open) panel.querySelector(".panel-body").classList.add("is-behind");
  clearTimeout(panelTimer);
  panelTimer = setTimeout(() => open.forEach(loadPanel), 150);
}

function setOffline(isOffline) {
  document.getElementById("offline").hidden = !isOffline;
  for (const part of bench.querySelectorAll("#results, .panels")) {
    part.classList.toggle("is-stale", isOffline);
    part.inert = isOffline;
  }
}

function lightUp(field) {
  const name = field?.closest("[data-name]")?.dataset.name;
  for (const part of bench.querySelectorAll("[data-shows]")) {
    part.classList.toggle("is-lit", part.dataset.shows.split(" ").includes(name));
  }
}

function goOffline() {
  setOffline(true);
  clearTimeout(timer);
  timer = setTimeout(recalculate, RETRY);
}

bench.addEventListener("htmx:beforeSwap", ({ detail }) => {
  detail.shouldSwap &&= detail.requestConfig.elt.isWanted();
});

bench.addEventListener("htmx:afterSwap", (event) => {
  event.target.classList.remove("is-loading", "is-behind");
  if (event.target !== bench && event.target !== results()) return;
  if (event.target === bench && unanswered) {
    for (const [id, open] of unanswered.open)
      document.getElementById(id)?.toggleAttribute("open", open);
    form().scrollTop = unanswered.scroll;
    document.getElementById(unanswered.focus)?.focus({ preventScroll: true });
    document.getElementById("undo")?.scrollIntoView({ block: "center" });
    unanswered = null;
  }
  if (!form()) return;
  setOffline(false);
  showHints({ moveAddress: true });
  refreshPanels();
  lightUp(document.activeElement);
  const summary = results().querySelector("[data-announces], .verdict, .wall p");
  document.getElementById("announcer").textContent = summary?.textContent ?? "";
});

bench.addEventListener("input", ({ target }) => {
  if (target.form !== form() || target.name === "saved") return;
  if (!target.matches("[data-rebuilds]")) return edited(target);
  startsStep = true;
  rebuild({ values: target.dataset.does ? { do: target.dataset.does } : {}, focus: target.id });
});

bench.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (button?.name === "do" && !button.matches("[data-rebuilds]")) return; // Save and PDF leave the page
  event.preventDefault();
  if (button?.dataset.opens) {
    const panel = document.getElementById(button.dataset.opens);
    panel.open = true;
    panel.querySelector("summary").focus();
    panel.scrollIntoView();
  } else if (button?.name === "do") {
    startsStep = true;
    lastEdited = null;
    rebuild({ values: { do: button.value }, focus: button.dataset.focus ?? button.id });
  } else {
    recalculate();
  }
});

bench.addEventListener(
  "toggle",
  ({ target }) => target.dataset.panel && target.open && loadPanel(target),
  true,
);
bench.addEventListener("focusin", ({ target }) => lightUp(target));
bench.addEventListener("mouseover", ({ target }) =>
  lightUp(target.closest(".field") ?? document.activeElement),
);

// Signing up or subscribing takes along whatever is in the form at that instant.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-leaves]");
  if (!link || !form()) return;
  const filled = [...new FormData(form())].filter(([, value]) => value);
  const next = `${form().getAttribute("action")}?${new URLSearchParams(filled)}`;
  link.href = `${link.pathname}?${new URLSearchParams({ next })}`;
});

let shownAddress = location.search;
addEventListener("popstate", () => location.search !== shownAddress && location.reload());
bench.addEventListener("htmx:afterSettle", () => (shownAddress = location.search));

// Coming back, a browser may restore typed values over a page that was rendered for others.
addEventListener("pageshow", (event) => event.persisted && location.reload());

const { address } = showHints({ moveAddress: false });
document.addEventListener(
  "click",
  ({ target }) => {
    // The example has an address of its own, which the page only takes on once something is edited.
    if (target.matches("button[data-copies]") && !location.search && address)
      history.replaceState(null, "", address);
  },
  true,
);
