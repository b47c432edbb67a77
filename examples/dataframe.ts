// A small typed dataframe on ndstack/core: an Arrow table in, grouped statistics and a covariance matrix out.
// Run it with Node.js 22.18 or later, which strips the types: node examples/dataframe.ts
import * as arrow from "apache-arrow";
import * as np from "ndstack/core";
import { from_arrow, to_arrow } from "ndstack/interop";

type Floats = np.NDArray<"float64">;

/** Numeric columns, whose names `K` are in the type, and a label for each row. */
export class Frame<K extends string> {
  readonly names: readonly K[];
  readonly columns: Record<K, Floats>;
  readonly labels: readonly string[];

  /** Float64 columns without nulls stay in Arrow's memory. A null becomes NaN. */
  constructor(table: arrow.Table, label: string, names: readonly K[]) {
    const labels = table.getChild(label);
    if (!labels) throw new RangeError(`the table has no column ${label}`);
    this.names = names;
    this.columns = from_arrow(table, { columns: names, dtype: "float64", fill_value: np.nan });
    this.labels = Array.from(labels, String);
  }

  /** For each label, the count, mean and sample standard deviation of a column's values that are not NaN. */
  describe(name: K): arrow.Table {
    const groups = new Map<string, number[]>();
    for (const [row, label] of this.labels.entries()) {
      const rows = groups.get(label) ?? [];
      rows.push(row);
      groups.set(label, rows);
    }
    const parts = [...groups.values()].map((rows) => {
      const values = np.take(this.columns[name], rows);
      return values.get(np.logical_not(np.isnan(values)));
    });
    const statistics = {
      count: parts.map((values) => values.size),
      mean: parts.map((values) => np.mean(values)),
      std: parts.map((values) => np.std(values, { correction: 1 })),
    };
    return arrow.tableFromArrays({ label: [...groups.keys()] }).assign(to_arrow(statistics, arrow));
  }

  /** The sample covariance of the columns, over the rows that have no NaN. */
  covariance(): Floats {
    const all = np.stack(
      this.names.map((name): Floats => this.columns[name]),
      { axis: 1 },
    );
    const complete = all.get(np.logical_not(np.any(np.isnan(all), { axis: 1 })));
    const centred = np.subtract(complete, np.mean(complete, { axis: 0 }));
    return np.divide(np.matmul(centred.T, centred), complete.shape[0] - 1);
  }
}

const plants = new arrow.Table({
  bed: arrow.vectorFromArray(["north", "south", "north", "south", "north", "south"]),
  height: arrow.vectorFromArray([10, 20, 12, 26, 14, null], new arrow.Float64()),
  leaves: arrow.makeVector(Int32Array.of(3, 8, 4, 9, 6, 7)),
});

export const frame = new Frame(plants, "bed", ["height", "leaves"]);
console.log(frame.describe("height").toString());
console.log(frame.covariance());
