// Being a guest in another page: a report, a slide or a notebook.

/** Whether the nearest background behind an element is dark. @param {Element | null} element */
export function standsOnDark(element) {
  for (; element !== null; element = element.parentElement) {
    const parts = getComputedStyle(element).backgroundColor.match(/[\d.]+/g) ?? [];
    const [red, green, blue, opacity = 1] = parts.map(Number);
    if (opacity > 0.5) return red + green + blue < 330;
  }
  return false;
}

// In pixels, as in the style sheet.
const LEAST_HEIGHT = 240;
// A presenter's remote sends these.
const PAGE_KEYS = ["PageUp", "PageDown"];

/**
 * Slides and notebooks have their own uses for arrows, letters and swipes, which stop at the explorer.
 * @param {HTMLElement} root
 */
export function keepKeys(root) {
  root.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !PAGE_KEYS.includes(event.key)) event.stopPropagation();
  });
  root.setAttribute("data-prevent-swipe", "");
}

/**
 * A slide of reveal.js has a fixed height, of which its heading and text take some.
 * @param {HTMLElement} host
 */
export function fitToSlide(host) {
  const slide = host.closest(".reveal .slides section");
  const deck = slide?.closest(".slides");
  if (!slide || !(deck instanceof HTMLElement) || host.offsetHeight === 0) return;
  const [own, around] = [host.getBoundingClientRect(), slide.getBoundingClientRect()];
  const above = ((own.top - around.top) * host.offsetHeight) / own.height;
  const room = Math.floor(deck.offsetHeight - above);
  if (room >= LEAST_HEIGHT) host.style.maxHeight = `${room}px`;
}
