// A program's lines, of which one is lit.

/**
 * Scrolls the panel and not the page, which would jump on a phone.
 * @param {HTMLElement} panel
 * @param {Element | null | undefined} element
 */
export function reveal(panel, element) {
  if (!element) return;
  const [outer, inner] = [panel, element].map((box) => box.getBoundingClientRect());
  panel.scrollTop += Math.min(inner.top - outer.top, 0) + Math.max(inner.bottom - outer.bottom, 0);
}

/**
 * @param {HTMLElement} listing
 * @param {number | undefined} line from 1
 */
export function lightLine(listing, line) {
  const lit = line ? listing.children[line - 1] : undefined;
  listing.querySelector('.current')?.classList.remove('current');
  lit?.classList.add('current');
  reveal(listing, lit);
}

/**
 * Makes the type as large as the panel allows, within limits.
 * @param {HTMLElement} listing
 */
export function fitListing(listing) {
  const overflows = () => listing.scrollHeight > listing.clientHeight || listing.scrollWidth > listing.clientWidth;
  for (let size = 2; size > 0.8; size -= 0.05) {
    listing.style.fontSize = `${size}rem`;
    if (!overflows()) return;
  }
}
