// Line icons on a 24-unit square.
const circle = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const PATHS = {
  close: "M6 6l12 12M18 6L6 18",
  dice: "M5 5h14v14H5zM9 9h.2M15 9h.2M12 12h.2M9 15h.2M15 15h.2",
  download: "M12 4v11M7.5 10.5L12 15l4.5-4.5M5 19.5h14",
  flat: "M7 6h10c5 3 5 9 0 12H7c-5-3-5-9 0-12zM3.5 12h17M12 6v12",
  minus: "M6 12h12",
  more: `${circle(5.5, 12, 0.8)}${circle(12, 12, 0.8)}${circle(18.5, 12, 0.8)}`,
  moon: "M20 14.5A8.5 8.5 0 1 1 9.5 4a7 7 0 0 0 10.5 10.5z",
  options: `M4 8h8M18 8h2M4 16h2M12 16h8${circle(15, 8, 2.5)}${circle(9, 16, 2.5)}`,
  page: "M6.5 3.5h8l3.5 3.5v13.5H6.5zM9.5 10.5h5.5M9.5 13.5h5.5M9.5 16.5h3",
  pause: "M8.5 6v12M15.5 6v12",
  pin: "M9 4h6M10 4v5.5L7 14h10l-3-4.5V4M12 14v6.5",
  play: "M8.5 6l10 6-10 6z",
  plus: "M6 12h12M12 6v12",
  present: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  rename: "M4.5 19.5l1-4.5L16 4.5 19.5 8 9 18.5zM13.5 7l3.5 3.5",
  reset: "M5 12a7 7 0 1 0 2.2-5.1L4.5 9.5M4.5 5v4.5H9",
  spin: "M12 3v18M16 8.4c3 .7 5 2 5 3.6 0 2.2-4 4-9 4s-9-1.8-9-4c0-1.6 2-2.9 5-3.6M5.5 6.5L8 8.4l-1.8 2.5",
  table: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14",
  tour: `${circle(12, 12, 9)}M15.5 8.5l-2 5-5 2 2-5z`,
  undo: "M9 5L4.5 9.5 9 14M4.5 9.5H14a5 5 0 0 1 0 10h-3",
};

export function svgPath(viewBox, outline, attributes) {
  const [svg, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  svg.setAttribute("viewBox", viewBox);
  svg.setAttribute("aria-hidden", "true");
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  path.setAttribute("d", outline);
  svg.append(path);
  return svg;
}

export const icon = (name) => svgPath("0 0 24 24", PATHS[name], { class: "icon" });
