// One simulation's variability. It does not depend on the scenario, so it is fetched only once.

/** For each cell, where its value is kept: a file with little room holds only some cells. */
function columnsOf(weather, { lat, lon }) {
  const { stride } = weather;
  const [rows, columns] = [lat.length, lon.length].map((count) => Math.ceil(count / stride));
  weather.columns ??= Int32Array.from({ length: lat.length * lon.length }, (_, cell) => {
    const row = Math.min(Math.round(Math.floor(cell / lon.length) / stride), rows - 1);
    return row * columns + (Math.round((cell % lon.length) / stride) % columns);
  });
  return weather.columns;
}

/** Add the weather of a moment, counted in years from the scenario's start, to `field`. */
export function addWeather(field, weather, grid, moment) {
  const { values, step } = weather;
  const columns = columnsOf(weather, grid);
  const [before, after] = [Math.floor(moment) * step.length, Math.ceil(moment) * step.length];
  const share = moment - Math.floor(moment);
  for (let cell = 0; cell < field.length; cell++) {
    const at = columns[cell];
    field[cell] += step[at] * (values[before + at] * (1 - share) + values[after + at] * share);
  }
  return field;
}

/** The weather of an area, year by year. */
export function weatherOver({ cells, weights }, weather, grid) {
  const { values, step } = weather;
  const columns = columnsOf(weather, grid);
  return weather.globe.map((_, t) => {
    let sum = 0;
    for (let i = 0; i < cells.length; i++) {
      const at = columns[cells[i]];
      sum += weights[i] * step[at] * values[t * step.length + at];
    }
    return sum;
  });
}
