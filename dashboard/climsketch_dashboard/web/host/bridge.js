// The Explorer component draws nothing: it hands its line to Python over to connection.js.

export function render({ model }) {
  // Panel draws a child only if it has a parent by the time this returns.
  const movie = document.createElement("div");
  movie.append(model.get_child("movie"));
  dispatchEvent(new CustomEvent("climsketch-line", { detail: { line: model, movie } }));
}
