// Keeps the place in the page's address, as in #step=40, so that the address is a link to it.

/** Browsers refuse a page that changes its address too often. */
const ADDRESS_DELAY_MS = 150;

/** @type {number | undefined} */
let addressTimer;

/** @param {Record<string, string>} place */
export function writeAddress(place) {
  clearTimeout(addressTimer);
  const before = location.hash;
  addressTimer = setTimeout(() => {
    // An address typed in the meantime wins.
    if (location.hash === before) history.replaceState(null, "", `#${new URLSearchParams(place)}`);
  }, ADDRESS_DELAY_MS);
}

/**
 * @param {(place: URLSearchParams) => void} visit is called now, and whenever the reader changes the address
 * @param {string} usual the place of an address that names none
 */
export function followAddress(visit, usual) {
  const read = () => visit(new URLSearchParams(location.hash.slice(1) || usual));
  addEventListener("hashchange", read);
  read();
}
