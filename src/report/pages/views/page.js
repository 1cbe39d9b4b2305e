// What every page needs of its document.

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element ${id}`);
  return element;
}

/** @param {string} id of a script element that holds JSON */
export function dataOf(id) {
  return JSON.parse(byId(id).textContent ?? '');
}

/** @param {string} id */
export function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}
