// The script of every page: that of the served page, and what a browser would do for it there.
import "../../ghglint/web/static/main.js";
import { attempt, complain, on } from "../../ghglint/web/static/requests.js";

const shell = globalThis.ghglint;

addEventListener("popstate", ({ state }) => attempt(() => shell.follow(state)));

addEventListener("not-shown", ({ detail }) => {
  dispatchEvent(new Event("pagehide")); // which ends the progress bar
  if (detail) complain(detail);
});

// Leaving ends the engine, and with it the changes to the files of every page in the history.
addEventListener("beforeunload", (event) => { if (shell.hasUnsavedChanges()) event.preventDefault(); });

// Another tab would not have the files, so every link opens in this one.
for (const type of ["click", "auxclick"]) {
  on(type, "a[href]", (link, event) => {
    if (event.defaultPrevented || !(event.ctrlKey || event.metaKey || event.shiftKey || event.button === 1)) return;
    event.preventDefault();
    link.click();
  });
}
