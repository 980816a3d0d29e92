// What lasts from page to page: the engine, the address, and the history.
//
// Each page is written into this same document. Printing, links within a page and the keyboard
// then work as they do when it is served, and the content policy stays in force.
import { Engine } from "./engine.js";
import "./folders.js";

const byId = (id) => document.getElementById(id);
const loaded = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
const parts = loaded.then(() => Object.fromEntries([...document.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part.textContent])));
const notices = loaded.then(() => byId("notices"));
const pageScript = loaded.then(() => byId("page-script").outerHTML.replace("<script", '<script type="module"'));
const unsupported = globalThis.ghglintUnsupported;
const engine = unsupported ? null : new Engine(parts);
let address = new URL(ROOT);
let hiding = false;
let latest = 0;
let following; // the showing of the page that Back or Forward asked for, until it is done

async function request(url, options = {}) {
  if (unsupported) return new Response(unsupported, { status: 501 });
  const headers = { ...options.headers, ...(hiding && { Cookie: "hide_inputs=1" }) };
  return engine.request(new URL(url, address), { ...options, headers });
}

// `record` puts the new page in the history, and gives the state of its entry.
async function show(url, record) {
  const turn = ++latest;
  const response = await request(url, { headers: { Accept: "text/html" } });
  const page = await response.text();
  if (turn !== latest) return;
  if (!response.headers.get("Content-Type").startsWith("text/html")) throw new Error(page);
  const [script, footnote] = await Promise.all([pageScript, notices]);
  const state = record(response.url);
  address = new URL(response.url);
  for (const type of ["pagehide", "replaced"]) dispatchEvent(new Event(type));
  document.open();
  addEventListener("load", () => settle(state), { once: true });
  document.write(page.replace("</body>", () => `${script}</body>`));
  document.querySelector("footer").append(footnote);
  document.close();
  history.replaceState(state, "");
}

function settle({ scroll }) {
  const target = byId(location.hash.slice(1));
  if (scroll === undefined && target) target.scrollIntoView();
  else scrollTo(0, scroll ?? 0);
}

async function visit(url, replace) {
  if (following) return following; // work that began before Back must not undo it
  return show(url, (arrived) => {
    history.replaceState({ address: address.href, scroll: scrollY }, "");
    const own = location.href.split("#")[0] + new URL(url, address).hash;
    history[replace ? "replaceState" : "pushState"]({ address: arrived }, "", own);
    return history.state;
  });
}

// After Back or Forward. A link within the page makes an entry with no state.
async function follow(state) {
  latest++;
  if (!state) history.replaceState({ address: address.href }, "");
  const own = following = state && state.address !== address.href && show(state.address, () => state);
  try {
    await own;
  } finally {
    if (following === own) following = null;
  }
}

function setAddress(url) {
  address = new URL(url);
  history.replaceState({ address: address.href }, "");
}
setAddress(address);

globalThis.ghglint = {
  request,
  visit,
  follow,
  setAddress,
  here: () => new URL(address),
  isHiding: () => hiding,
  rememberHiding(on) { hiding = on; },
  hasUnsavedChanges: () => engine?.hasUnsavedChanges,
};
