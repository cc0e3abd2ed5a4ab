// Each slider scales its field, from half to double, and centres itself again when the field is typed in.

let stockSizes = [];
const centres = new WeakMap();
const fieldOf = (slider) => document.getElementById(slider.dataset.slides);

export function setStockSizes(sizes) {
  stockSizes = sizes ?? stockSizes;
}

function centre(slider) {
  const field = fieldOf(slider);
  const value = Number((field.value || field.placeholder).replace(",", "."));
  centres.set(slider, value);
  slider.value = 0;
  slider.disabled = !(value > 0);
  slider.setAttribute("aria-valuetext", field.value);
}

export function showSliders() {
  for (const slider of document.querySelectorAll("[data-slides]")) {
    if (slider !== document.activeElement && slider.dataset.set !== fieldOf(slider).value)
      centre(slider);
  }
}

function rounded(name, value) {
  if (name === "wire_diameter" && stockSizes.length) {
    return stockSizes.reduce((best, size) =>
      Math.abs(size - value) < Math.abs(best - value) ? size : best,
    );
  }
  return name.endsWith("coils")
    ? Math.max(Math.round(value * 4) / 4, 0.25)
    : Number(value.toPrecision(3));
}

// While capturing, so that the field has its new value before the form is read.
document.addEventListener(
  "input",
  ({ target: slider }) => {
    if (!slider.dataset.slides) return;
    const field = fieldOf(slider);
    field.value = slider.dataset.set = rounded(
      field.name,
      centres.get(slider) * 2 ** (slider.value / 50),
    );
    slider.setAttribute("aria-valuetext", field.value);
  },
  true,
);
