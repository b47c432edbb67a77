// The results as Markdown tables.

export function formatSeconds(seconds) {
  const [scale, unit] =
    seconds < 1e-6 ? [1e9, "ns"] : seconds < 1e-3 ? [1e6, "µs"] : seconds < 1 ? [1e3, "ms"] : [1, "s"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

const formatRatio = (ratio) => `${Number(ratio.toPrecision(ratio < 1 ? 2 : 3))}×`;
const line = (cells) => `| ${cells.join(" | ")} |`;

/** Beside each other contestant's time stands ndstack's speed relative to it. */
export function formatGroup(group, results) {
  const others = [...new Set(results.flatMap(({ times }) => Object.keys(times)))].filter((name) => name !== "ndstack");
  const ratio = ({ times }, name) => times[name] / times.ndstack;
  const cell = (result, name) => {
    const time = result.times[name];
    if (typeof time !== "number") return time ?? "";
    return (
      formatSeconds(time) + (name !== "ndstack" && ratio(result, name) ? ` (${formatRatio(ratio(result, name))})` : "")
    );
  };
  const mean = (name) => {
    const ratios = results.map((result) => ratio(result, name)).filter(Number.isFinite);
    const value = Math.exp(ratios.reduce((sum, r) => sum + Math.log(r), 0) / ratios.length);
    return ratios.length > 0 ? `**${formatRatio(value)}** (${ratios.length} rows)` : "";
  };
  const names = ["ndstack", ...others];
  return [
    line([group, ...names]),
    line(["---", ...names.map(() => "---:")]),
    ...results.map((result) => line([result.name, ...names.map((name) => cell(result, name))])),
    line(["geometric mean", "", ...others.map(mean)]),
  ].join("\n");
}
