// What the phone keeps for this link, also after the tab is closed.

// Holds whatever the browser refused to store, for as long as the page is open.
const unstored = new Map();
const keyOf = (name) => `${location.pathname}:${name}`;

export function recall(name, otherwise = null) {
  try {
    return (unstored.has(name) ? unstored.get(name) : JSON.parse(localStorage.getItem(keyOf(name)))) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function keep(name, value) {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(value));
    unstored.delete(name);
  } catch {
    unstored.set(name, value);
  }
}

export const isForgetful = () => unstored.has("outbox");
