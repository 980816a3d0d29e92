// The steps of the build that need Node. `node prepare.js FOLDER` compiles FOLDER/packages in
// place, and writes the standard library, the scripts and the first page beside it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";
import * as libxml2 from "./libxml2.js";

const folder = process.argv[2];
const own = (name) => fileURLToPath(new URL(name, import.meta.url));

const python = await loadPyodide({ env: { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" } });
python.mountNodeFS("/build", folder);
python.mountNodeFS("/packages", join(folder, "packages"));
python.registerJsModule("libxml2_js", { ...libxml2 });
python.runPython("import sys; sys.path.insert(0, '/packages'); sys.dont_write_bytecode = True");
const steps = python.pyimport("ghglint_browser.preparing");
steps.compile_library("/build/library.zip");
steps.compile_packages("/packages");
steps.compile_templates();
const first = steps.first_page().toJs({ dict_converter: Object.fromEntries });
writeFileSync(join(folder, "first.json"), JSON.stringify(first));

const bundle = (name, options) => build({
  entryPoints: [own(name)], absWorkingDir: own(".."), outfile: join(folder, name), bundle: true, logLevel: "error", ...options,
});

await bundle("shell.js", { define: { ROOT: JSON.stringify(first.root) } });
await bundle("page.js", {
  plugins: [{ name: "no server", setup: ({ onResolve }) => onResolve({ filter: /^\.\/server\.js$/ }, () => ({ path: own("server.js") })) }],
});
// From disk, Chromium starts only a classic worker. Pyodide wants a module, and tells by importScripts.
await bundle("worker.js", {
  format: "esm",
  charset: "utf8",
  minify: true,
  keepNames: true,
  external: ["node:*", "ws", "module"],
  define: { "import.meta.url": '"file:///"' },
  banner: { js: '"use strict"; self.importScripts = undefined; (async () => {' },
  footer: { js: "})().catch((error) => postMessage({ failure: String(error) }));" },
});
