// Stands where the server would: gives requests to the worker, one at a time.
//
// Python cannot be interrupted in a page that is opened from disk. So cancelling ends the worker,
// as does running out of memory, and a new one starts from the state that was saved here.
import { unpacked } from "./packing.js";

const NO_MEMORY = "The browser ran out of memory. Your changes are still here. Close other tabs, or give fewer or smaller files.";
const OUR_FAULT = "ghglint met a fault of its own, and has started afresh. Your changes are still here.";
const CANNOT_START = "ghglint cannot start. Open this file in an up-to-date Chrome, Edge or Firefox. If you have done so, the file may be damaged: get a new copy.";
const ABOUT_MEMORY = /MemoryError|out of memory|allocat|out of bounds/i;
const STARTING = { doing: "Starting ghglint" };
const INSUFFICIENT_STORAGE = 507;

const nothingSaved = () => ({ state: null, contents: new Map(), unsaved: false });
const refusal = (message, status) => new Response(message, { status, headers: { "Content-Type": "text/plain" } });

// One worker, from its start to its end.
class Session {
  progress = STARTING;
  #worker;
  #waiting;
  #ended = false;

  async start(parts, saved) {
    const url = URL.createObjectURL(new Blob([await unpacked(parts.worker)], { type: "text/javascript" }));
    if (this.#ended) throw new Error("Cancelled.");
    this.#worker = new Worker(url);
    this.#worker.onerror = ({ message }) => this.#waiting.reject(new Error(message));
    this.#worker.onmessage = ({ data: { progress, failure, result } }) => {
      if (progress) this.progress = progress;
      else if (failure) this.#waiting.reject(new Error(failure));
      else this.#waiting.resolve(result);
    };
    // Each part is unpacked here while the worker is busy with the one before.
    const [wasm, library] = await Promise.all([unpacked(parts.wasm), unpacked(parts.library), this.#reply()]);
    URL.revokeObjectURL(url);
    const [, packages] = await Promise.all([this.run("startPython", { wasm, library }, [wasm, library]), unpacked(parts.packages)]);
    await this.run("startHost", { packages, saved }, [packages]);
  }

  #reply() {
    return new Promise((resolve, reject) => { this.#waiting = { resolve, reject }; });
  }

  async run(task, given, moved = []) {
    if (this.#ended) throw new Error("Cancelled.");
    this.#worker.postMessage({ task, given }, moved);
    return this.#reply();
  }

  end() {
    this.#ended = true;
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#waiting?.reject(new Error("Cancelled."));
  }
}

export class Engine {
  #parts;
  #saved = nothingSaved();
  #session;
  #ready;
  #turn = Promise.resolve();
  #pending = new Set();
  #working = false;

  // `parts` is a promise, as a drop may come before the rest of the file is loaded.
  constructor(parts) {
    this.#parts = parts;
    this.#restart();
  }

  get hasUnsavedChanges() {
    return this.#saved.unsaved;
  }

  #restart() {
    this.#session?.end();
    const session = this.#session = new Session();
    this.#ready = this.#parts.then(async (parts) => {
      await session.start(parts, this.#saved);
      if (!this.#pending.size) await session.run("warmUp");
    });
    this.#ready.catch(() => {}); // the next request says what went wrong
  }

  // As `fetch`. Three addresses are answered here, since the worker may be busy.
  async request(url, { signal, ...options } = {}) {
    signal?.throwIfAborted();
    const name = url.pathname.split("/").slice(2).join("/");
    if (name === "progress") return Response.json(this.#session?.progress ?? {});
    if (name === "cancel") return this.#cancel();
    if (name === "stop") return this.#stop();
    return new Promise((resolve, reject) => {
      this.#pending.add(reject);
      const wanted = () => this.#pending.has(reject);
      this.#turn = this.#turn.then(() => this.#answer(url, options, wanted)).then(resolve, reject).then(() => this.#pending.delete(reject));
    });
  }

  #cancel() {
    for (const reject of this.#pending) reject(new Error("Cancelled."));
    this.#pending.clear();
    if (this.#working) this.#restart();
    return new Response(null, { status: 204 });
  }

  #stop() {
    this.#working = false;
    const response = this.#cancel();
    this.#session?.end();
    [this.#session, this.#saved] = [null, nothingSaved()];
    return response;
  }

  async #answer(url, { method = "GET", headers = {}, body }, wanted) {
    if (!wanted()) return null;
    if (!this.#session) this.#restart();
    let started = false;
    try {
      await this.#ready;
      started = true;
      const bytes = body && await new Response(body).arrayBuffer();
      if (!wanted()) return null;
      this.#working = true;
      this.#session.progress = {};
      const given = { method, url: url.href, headers, body: bytes };
      return this.#take(await this.#session.run("request", given, bytes ? [bytes] : []));
    } catch (error) {
      if (!wanted()) return null;
      console.error(error);
      this.#restart();
      if (ABOUT_MEMORY.test(error)) return refusal(NO_MEMORY, INSUFFICIENT_STORAGE);
      return refusal(started ? OUR_FAULT : CANNOT_START, 500);
    } finally {
      this.#working = false;
    }
  }

  #take({ head, content, saved }) {
    const [status, headers, url] = JSON.parse(head);
    // Memory that a worker has taken is given back only when it ends.
    if (status === INSUFFICIENT_STORAGE) throw new Error("out of memory");
    if (saved) {
      const contents = saved.contents.map(([number, data]) => [number, data ?? this.#saved.contents.get(number)]);
      this.#saved = { ...saved, contents: new Map(contents) };
    }
    const response = new Response(content.length ? content : null, { status, headers });
    return Object.defineProperty(response, "url", { value: url });
  }
}
