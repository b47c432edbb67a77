// Draws the dense rows of a saved run as SVG: node bench/chart.mjs run.json > docs/performance.svg
import { readFileSync } from "node:fs";

const { results } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const rows = results.filter(({ group }) => group === "dense");
const SERIES = [
  ["numpy", "NumPy", "#1f6fb2"],
  ["numpy-ts", "numpy-ts with dispose()", "#d9730d"],
];
const [top, pitch] = [64, 20];
const bottom = top + pitch * rows.length;
/** A logarithmic axis from 1/16 to 512. */
const place = (ratio) => (200 + 40 * (Math.log2(ratio) + 4)).toFixed(1);
const text = (x, y, anchor, content, fill = "#222") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${fill}">${content}</text>`;

const grid = [1 / 16, 1 / 4, 1, 4, 16, 64, 256].flatMap((ratio) => [
  `<path d="M${place(ratio)} ${top}V${bottom}" stroke="${ratio === 1 ? "#222" : "#ddd"}"/>`,
  text(place(ratio), bottom + 16, "middle", ratio < 1 ? `1/${1 / ratio}×` : `${ratio}×`),
]);
const bars = rows.flatMap(({ name, times }, i) => [
  text(190, top + pitch * i + 14, "end", name),
  ...SERIES.map(
    ([key, , colour], k) =>
      `<path d="M${place(1)} ${top + pitch * i + 6 + 7 * k}H${place(times[key] / times.ndstack)}" stroke="${colour}" stroke-width="6"/>`,
  ),
]);
const title = "How many times faster ndstack is than";
console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 ${bottom + 28}" font-family="sans-serif" font-size="12">
<title>${title} NumPy and numpy-ts</title>
<rect width="100%" height="100%" fill="#fff"/>
${[text(200, 22, "start", `${title} each peer`), ...SERIES.map(([, label, colour], k) => text(200 + 80 * k, 44, "start", `■ ${label}`, colour)), ...grid, ...bars].join("\n")}
</svg>`);
