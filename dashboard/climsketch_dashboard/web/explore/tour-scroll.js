// On a small screen the Tour lies over the foot of the page, and brings its subject into view.

const MARGIN = 6;

/**
 * The subject comes to rest on the Tour, which leaves the most room for the globe above it.
 * @param {Element} subject
 * @param {Element} tour
 */
export function showAbove(subject, tour) {
  if (getComputedStyle(tour).position !== "fixed") return;
  scrollBy(0, subject.getBoundingClientRect().bottom + MARGIN - tour.getBoundingClientRect().top);
}
