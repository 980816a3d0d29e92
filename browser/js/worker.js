// Runs Python and ghglint. All that it needs comes in messages from engine.js; it fetches nothing.
import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import lock from "pyodide/pyodide-lock.json";
import * as libxml2 from "./libxml2.js";
import { filesIn } from "./packing.js";

let python;
let host;

// Once memory has been refused, nothing that follows can be trusted: libxml2-wasm writes on anyway.
const { grow } = WebAssembly.Memory.prototype;
WebAssembly.Memory.prototype.grow = function (pages) {
  try {
    return grow.call(this, pages);
  } catch (error) {
    postMessage({ failure: "out of memory" });
    throw error;
  }
};

async function startPython({ wasm, library }) {
  const own = { "pyodide.asm.wasm": wasm, "python_stdlib.zip": library };
  globalThis.fetch = async (url) => new Response(own[String(url).split("/").pop()], { headers: { "Content-Type": "application/wasm" } });
  // Pyodide only warns if its WebAssembly cannot be started, and then waits for ever.
  const { instantiateStreaming } = WebAssembly;
  const refused = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...given) => instantiateStreaming(...given).catch((error) => {
      reject(error);
      throw error;
    });
  });
  const options = { indexURL: "file:///", createPyodideModule, lockFileContents: { info: lock.info, packages: {} } };
  python = await Promise.race([loadPyodide(options), refused]);
}

function startHost({ packages, saved }) {
  let folder;
  for (const [name, data] of filesIn(packages)) {
    const path = `/packages/${name}`;
    const parent = path.slice(0, path.lastIndexOf("/"));
    if (parent !== folder) python.FS.mkdirTree(folder = parent);
    python.FS.writeFile(path, data, { canOwn: true });
  }
  python.registerJsModule("libxml2_js", { ...libxml2 });
  python.runPython("import sys; sys.path.insert(0, '/packages')");
  python.pyimport("ghglint.engine.run.memory").postpone_first_collection();
  host = python.pyimport("ghglint_browser.host").Host((progress) => postMessage({ progress: JSON.parse(progress) }));
  if (saved.state) host.restore(saved.state, [...saved.contents]);
}

function copied(proxy) {
  try {
    return proxy.toJs();
  } finally {
    proxy.destroy();
  }
}

// Only a POST changes anything. Its reply and the new state arrive together, or neither does.
function request({ method, url, headers, body }) {
  const [head, content] = copied(host.answer(method, url, JSON.stringify(headers), body));
  if (method !== "POST") return { head, content };
  const [state, contents] = copied(host.store.save());
  return { head, content, saved: { state, contents, unsaved: host.store.has_unsaved_changes } };
}

const tasks = { startPython, startHost, request, warmUp: () => host.warm_up() };

onmessage = async ({ data: { task, given } }) => {
  try {
    const result = await tasks[task](given);
    const moved = [result?.content, ...(result?.saved?.contents ?? []).map(([, data]) => data)];
    postMessage({ result }, moved.filter(Boolean).map(({ buffer }) => buffer));
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
postMessage({}); // engine.js waits for this, as the imports above take time
