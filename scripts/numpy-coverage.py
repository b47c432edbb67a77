"""Writes docs/numpy-coverage.md from NumPy's top-level functions and the exports of a build: run `npm run build` first."""

import inspect
import json
import subprocess
import textwrap
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
REASONS = {
    "Dates: there is no date dtype": "busday_count busday_offset datetime_as_string datetime_data is_busday isnat",
    "Records and objects: there are no such dtypes; see `vectorize`": "fromregex frompyfunc",
    "Strings: JavaScript's numbers have `toString`, `toFixed` and `toExponential`": "base_repr binary_repr format_float_positional format_float_scientific",
    "Strings: a dtype has no one-letter code": "mintypecode typename",
    "`np.matrix`, which NumPy advises against; see `block`": "asmatrix bmat",
    "Python's warnings: floating-point errors give their IEEE 754 result in silence": "geterr geterrcall seterr seterrcall",
    "Python internals": "get_include getbufsize setbufsize info nested_iters show_config show_runtime test",
}


def exports(entry):
    script = f'import("./dist/{entry}.js").then((m) => console.log(JSON.stringify(Object.keys(m))))'
    return set(json.loads(subprocess.check_output(["node", "-e", script], cwd=ROOT)))


wanted = {name for name in np.__all__ if callable(getattr(np, name)) and not inspect.isclass(getattr(np, name))}
core = wanted & exports("core")
files = (wanted & exports("io")) - core
explained = {name for names in REASONS.values() for name in names.split()}
assert wanted - core - files == explained, f"without a reason, or with a stale one: {(wanted - core - files) ^ explained}"

listed = lambda names: " ".join(f"`{name}`" for name in sorted(names))
covered = len(core | files)
rows = "\n".join(f"| {listed(names.split())} | {reason} |" for reason, names in REASONS.items())
(ROOT / "docs/numpy-coverage.md").write_text(f"""# NumPy coverage

{covered} of the {len(wanted)} top-level functions of NumPy {np.__version__} ({covered / len(wanted):.1%}). `python3 scripts/numpy-coverage.py` writes this
page. [From NumPy](from-numpy.md) has the differences in behaviour.

## Left out

| functions | reason |
| --- | --- |
{rows}

## In `ndstack/io`

{listed(files)}

## In `ndstack` and `ndstack/core`

{textwrap.fill(listed(core), 120)}
""")
subprocess.run(["npx", "biome", "format", "--write", "docs/numpy-coverage.md"], cwd=ROOT, check=True)
