// Takes the place of ghglint/web/static/server.js, and hands everything to the shell.
const shell = globalThis.ghglint;

export const { here, setAddress, isHiding, rememberHiding } = shell;

// A page's script outlives its page here. It gets no more replies, so that it does no more.
let replaced = false;
addEventListener("replaced", () => { replaced = true; });
export const request = (url, options) => shell.request(url, options).finally(() => replaced && new Promise(() => {}));

export function visit(url, replace = false) {
  const ended = (error) => replaced || dispatchEvent(new CustomEvent("not-shown", { detail: error?.message }));
  shell.visit(url, replace).then(ended, ended);
}

export const reload = () => visit(here(), true);

// The engine lasts as long as its tab.
export const keepAlive = () => () => {};
