// The report as one page, with no script and nothing to fetch.
import { countsOf, type Report, type Verdict } from "../suite.js";
import { byFunction, details, summary } from "./text.js";

const escaped = (text = "") => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

const STYLE = `body{font:15px system-ui,sans-serif;margin:2rem;color:#1c1c1c;background:#fff}
table{border-collapse:collapse;width:100%;table-layout:fixed}th,td{border:1px solid #ccc;padding:.3rem .6rem;text-align:left;vertical-align:top}
thead th{position:sticky;top:0;background:#f3f3f3}thead th:first-child{width:15rem}small{display:block;font-weight:400}
.passed{background:#dff3df}.failed{background:#fadcdc}.missing{background:#fdf3d0}summary{cursor:pointer}
pre{white-space:pre-wrap;overflow-wrap:anywhere;font-size:12px;margin:.2rem 0 .6rem}`;

function cell(verdicts: readonly Verdict[]): string {
  if (verdicts.length === 0) return "<td>not run</td>";
  const counts = countsOf(verdicts);
  if (counts.passed === verdicts.length) return `<td class="passed">${counts.passed} passed</td>`;
  const failed = verdicts.filter(({ status }) => status === "failed");
  const lacks = new Set(verdicts.filter(({ status }) => status === "missing").map(({ actual }) => actual));
  const items = failed.map(
    (verdict) =>
      `<a href="${escaped(verdict.clause)}">${escaped(verdict.title)}</a><pre>${escaped(details(verdict).join("\n"))}</pre>`,
  );
  return `<td class="${failed.length > 0 ? "failed" : "missing"}"><details><summary>${summary(counts)}</summary>${items.join("")}${escaped([...lacks].join("; "))}</details></td>`;
}

/** A function × library grid in which each cell opens to show its failures. */
export function toHtml(reports: readonly Report[]): string {
  const title = `Conformance to the Array API standard ${escaped(reports[0].revision)}`;
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style><h1>${title}</h1>
<p>Missing cases need a function, option or dtype that the library lacks. Open a cell for its failures.</p>
<table><thead><tr><th>function</th>${reports.map(({ library, counts }) => `<th>${escaped(library)}<small>${summary(counts)}</small></th>`).join("")}</tr></thead><tbody>
${byFunction(reports)
  .map(([fn, cells]) => `<tr><th><code>${escaped(fn)}</code></th>${cells.map(cell).join("")}</tr>`)
  .join("\n")}
</tbody></table></html>
`;
}
