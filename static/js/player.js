// Takes the drawing through the spring's travel. The server draws the frames; this only shows them.

import { inputs } from "./sending.js";

const FRAME_TIME = 45;
let playing = null;
const framesOf = new WeakMap();

function frames(player) {
  if (!framesOf.has(player)) {
    const { query, isLong } = inputs();
    const path = player.dataset.frames;
    const loading = isLong
      ? fetch(path, { method: "POST", body: query })
      : fetch(`${path}?${query}`);
    const forget = (reason) => {
      framesOf.delete(player);
      player.querySelector("output").textContent =
        `${reason.status === 429 ? "The server is busy" : "Not loaded"}: try again`;
      return [];
    };
    const read = async (reply) => (reply.ok ? (await reply.json()).frames : forget(reply));
    framesOf.set(player, loading.then(read).catch(forget));
  }
  return framesOf.get(player);
}

async function show(player) {
  const slider = player.querySelector("input");
  const frame = (await frames(player))[slider.value];
  if (!frame || !player.isConnected) return;
  player.parentElement.querySelector("[data-body]").innerHTML = frame.body;
  player.querySelector("output").textContent = frame.caption;
  slider.setAttribute("aria-valuetext", frame.caption);
}

export function stopPlaying() {
  clearInterval(playing);
  playing = null;
  const button = document.getElementById("play");
  if (button) button.textContent = "Play";
}

async function play(player) {
  const slider = player.querySelector("input");
  if (!(await frames(player)).length) return;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) {
    slider.value = slider.value === slider.max ? 0 : slider.max; // from end to end, with no motion between
    return show(player);
  }
  stopPlaying();
  document.getElementById("play").textContent = "Stop";
  const last = Number(slider.max);
  let step = 0;
  playing = setInterval(() => {
    slider.value = last - Math.abs(last - ++step); // there and back, once
    show(player);
    if (step >= 2 * last || !player.isConnected) stopPlaying();
  }, FRAME_TIME);
}

document.addEventListener("click", ({ target }) => {
  if (target.id === "play") playing ? stopPlaying() : play(target.parentElement);
});

document.addEventListener("input", ({ target }) => {
  if (target.id !== "travel") return;
  stopPlaying();
  show(target.parentElement);
});
