"use strict";

const FILTERS = ["generator", "parameter", "keyword"];
const TYPING_PAUSE = 300;

/** Letter case and accents aside, so that "regin" finds Régin. */
const folded = (text) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

/** Separators aside too, so that "All different" finds alldifferent. */
const squeezed = (text) => folded(text).replace(/[\s_-]+/g, "");

function indexed(card) {
  const facts = JSON.parse(card.dataset.facts);
  const name = squeezed(facts.name);
  const synonyms = facts.synonyms.map(squeezed);
  const elsewhere = Object.values(facts.systems).flat().map(squeezed);
  const systems = Object.keys(facts.systems).map(squeezed);
  const labels = [name, ...synonyms, ...elsewhere, ...facts.keyword.map(squeezed)].join(" ");
  const prose = folded(`${card.querySelector(".purpose").textContent} ${facts.origin}`);
  const home = card.parentElement;
  return { card, home, facts, name, synonyms, elsewhere, systems, labels, prose };
}

/** How well a constraint answers a query: 0 is best, and -1 is not at all. */
function rank({ name, synonyms, elsewhere, systems, labels, prose }, query) {
  const whole = squeezed(query);
  const words = query.split(/\s+/).map(squeezed);
  return [
    name === whole,
    synonyms.includes(whole),
    elsewhere.includes(whole),
    name.startsWith(whole),
    words.every((word) => name.includes(word)),
    labels.includes(whole) || words.every((word) => labels.includes(word)),
    words.every((word) => labels.includes(word) || systems.includes(word) || prose.includes(word)),
  ].indexOf(true);
}

function startFinder(form, results) {
  const constraints = [...results.querySelectorAll(".card")].map(indexed);
  const matches = results.querySelector("#matches");
  const fields = ["q", ...FILTERS].map((name) => form.elements[name]);

  function show() {
    const query = form.elements.q.value.trim();
    const chosen = fields.filter((field) => field.value);
    const filters = chosen.filter((field) => FILTERS.includes(field.name));
    const found = constraints
      .filter(({ facts }) => filters.every(({ name, value }) => facts[name].includes(value)))
      .map((each) => ({ ...each, rank: rank(each, query) }))
      .filter((each) => each.rank >= 0)
      .sort((first, second) => first.rank - second.rank || first.name.localeCompare(second.name));
    // The whole catalogue goes by theme, and the answers to a search in one list, best first.
    for (const { card } of constraints) card.remove();
    for (const { card, home } of found) (chosen.length ? matches.lastElementChild : home).append(card);
    for (const part of results.children) part.hidden = (part === matches) === !chosen.length;
    const all = `${constraints.length} constraints`;
    const some = found.length ? `${found.length} of ${all}` : "No constraint matches.";
    form.querySelector("output").textContent = chosen.length ? some : all;
    form.querySelector("[type=reset]").hidden = !chosen.length;
    for (const field of fields) field.classList.toggle("chosen", chosen.includes(field));
    const address = new URL(location);
    address.search = new URLSearchParams(chosen.map(({ name, value }) => [name, value]));
    history.replaceState(null, "", address);
  }

  const asked = new URLSearchParams(location.search);
  for (const field of fields) {
    field.value = asked.get(field.name) ?? "";
    if (field.selectedIndex < 0) field.value = "";
  }
  form.addEventListener("input", show);
  form.addEventListener("reset", () => setTimeout(show));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (form.elements.q.value.trim()) matches.querySelector("a")?.click();
  });
  show();
}

async function copy(button) {
  const code = button.closest(".program").querySelector("pre code");
  try {
    await navigator.clipboard.writeText(`${code.textContent}\n`);
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(code);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

const finder = document.getElementById("finder");
if (finder) startFinder(finder, document.getElementById("results"));

for (const button of document.querySelectorAll(".copy")) {
  button.addEventListener("click", () => copy(button));
}

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !event.target.matches("input, select")) {
    event.preventDefault();
    document.querySelector("[type=search]").focus();
  }
});

/** Send a form as it is edited, one request at a time, and keep its fields in the address. */
function startEditor(form) {
  const answer = document.getElementById("answer");
  const message = form.querySelector(".problem");
  const fields = [...form.querySelectorAll("textarea")];
  const query = () => String(new URLSearchParams(new FormData(form)));
  let timer, sending = false;

  async function reply(body) {
    try {
      const response = await fetch(location.pathname, { method: "POST", body });
      return { ok: response.ok, text: await response.text(), fits: response.status !== 413 };
    } catch {
      return { ok: false, text: "The server does not answer. Is graphmodel serve still running?" };
    }
  }

  async function send() {
    clearTimeout(timer);
    if (sending) return;
    sending = true;
    answer.ariaBusy = "true";
    const sent = query();
    const { ok, text, fits } = await reply(new URLSearchParams(sent));
    sending = false;
    if (sent !== query()) return send();
    answer.ariaBusy = "false";
    answer.classList.toggle("stale", !ok);
    message.textContent = ok ? "" : text;
    if (ok) answer.innerHTML = text;
    if (fits) {
      form.querySelector("a").search = sent;
      history.replaceState(null, "", `?${sent}${location.hash}`);
    }
  }

  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(send, TYPING_PAUSE);
  });
  form.addEventListener("reset", () => setTimeout(send));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send();
  });
  const asked = new URLSearchParams(location.search);
  if (fields.some(({ name }) => asked.has(name))) {
    for (const field of fields) field.value = asked.get(field.name) ?? "";
    send();
  }
}

const editor = document.getElementById("editor");
if (editor) startEditor(editor);
