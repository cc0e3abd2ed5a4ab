// What every page has: the preview's clock, copy buttons, menus and the palette.

const timer = document.querySelector("[data-seconds]");
if (timer) {
  const end = Date.now() + 1000 * timer.dataset.seconds;
  const ticking = setInterval(() => {
    const left = Math.max(0, Math.ceil((end - Date.now()) / 1000));
    timer.textContent = left
      ? `Preview ${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`
      : "Preview over";
    if (!left) clearInterval(ticking);
  }, 250);
}

async function copy(button) {
  const text = button.dataset.copies || location.href;
  button.dataset.label ??= button.textContent;
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = button.dataset.label), 1500);
  } catch {
    prompt("Copy this:", text); // there is no clipboard without HTTPS
  }
}

const palette = document.getElementById("palette");
const search = palette.querySelector("input");

function openPalette(event) {
  event.preventDefault();
  if (!palette.open) palette.showModal();
  search.select();
  window.htmx.trigger(search, "opened");
}

let searching = false;
let chooseWhenFound = false;
const chooseFirst = () => palette.querySelector("a")?.click();
search.addEventListener("input", () => (searching = true));
palette.addEventListener("htmx:afterSwap", (event) => {
  searching = event.detail.requestConfig.parameters.q !== search.value;
  if (chooseWhenFound && !searching) chooseFirst();
  chooseWhenFound &&= searching;
});

palette.addEventListener("keydown", (event) => {
  const stops = [search, ...palette.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  } else if (event.key === "Enter" && event.target === search) {
    if (searching) chooseWhenFound = true;
    else chooseFirst();
  } else if (event.key === "Escape") {
    palette.close();
  }
});

document.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "k") openPalette(event);
  if (event.key === "Escape") document.querySelector(".menu[open]")?.removeAttribute("open");
});

document.addEventListener("click", (event) => {
  const { target } = event;
  if (target.closest("[data-opens-palette]")) openPalette(event);
  if (target.closest("[data-copies]")) copy(target.closest("[data-copies]"));
  if (target === palette || target.closest("#palette a")) palette.close();
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
});

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirms;
  if (question && !confirm(question)) event.preventDefault();
});

// Results that belong to a form fade once it is edited, until it is sent again.
for (const area of document.querySelectorAll("[data-goes-stale]")) {
  const results = document.getElementById(area.dataset.goesStale);
  document.addEventListener(
    "input",
    ({ target }) => target.form?.id === "inputs" && results.classList.add("is-behind"),
  );
}
