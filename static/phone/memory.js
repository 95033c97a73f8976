// The phone keeps these for each link, also after the tab is closed.

// This holds whatever the browser refused to store, for as long as the page is open.
const unstored = new Map();
const keyOf = (name, link = location.pathname) => `${link}:${name}`;

export function recall(name, otherwise = null, link = location.pathname) {
  const key = keyOf(name, link);
  try {
    return (unstored.has(key) ? unstored.get(key) : JSON.parse(localStorage.getItem(key))) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function keep(name, value, link = location.pathname) {
  const key = keyOf(name, link);
  try {
    localStorage.setItem(key, JSON.stringify(value));
    unstored.delete(key);
  } catch {
    unstored.set(key, value);
  }
}

export const isForgetful = () => unstored.has(keyOf("outbox"));

function storedKeys() {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

/** Returns the other links that have been reported from in this browser. */
export function otherLinks() {
  const links = storedKeys().map((key) => key.match(/^(\/d\/[\w-]+):outbox$/)?.[1]);
  return links.filter((link) => link && link !== location.pathname);
}

export function forget(link) {
  storedKeys().filter((key) => key.startsWith(keyOf("", link))).forEach((key) => localStorage.removeItem(key));
}
