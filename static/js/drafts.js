// A comment that is being typed outlasts a reload, another button's form and a refusal.

const flat = (text) => text.replace(/\s+/g, " ").trim();
const stored = [...document.querySelectorAll("li .written, .notice .written")].map((element) =>
  flat(element.textContent),
);

for (const field of document.querySelectorAll("textarea[data-draft]")) {
  const key = `draft:${field.dataset.draft}:${field.name}`;
  const draft = JSON.parse(sessionStorage.getItem(key));
  if (draft?.isSent && stored.includes(flat(draft.text))) sessionStorage.removeItem(key);
  else if (draft) field.value ||= draft.text;
  const keep = (isSent) =>
    sessionStorage.setItem(key, JSON.stringify({ text: field.value, isSent }));
  field.addEventListener("input", () => keep(false));
  field.form.addEventListener("submit", () => keep(true));
}
