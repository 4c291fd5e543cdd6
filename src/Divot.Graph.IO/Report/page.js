"use strict";
/* exported one, all, state, remember, on, download */

// What the other scripts share. They listen on the document, since a live review replaces what is in it.

const one = selector => document.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// The reader's choices. They are kept with the tab's history, so they survive a reload.
const state = { view: {}, search: "", selected: null, passed: [], corrections: [], ...history.state };

function remember(changes) {
  history.replaceState(Object.assign(state, changes), "");
}

function on(type, selector, handle) {
  document.addEventListener(type, event => {
    const target = event.target.closest?.(selector);
    if (target) handle(target, event);
  });
}

function download(name, type, text) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.click();
}

// Following a link within the page starts a new entry in the history.
addEventListener("hashchange", () => remember({}));
