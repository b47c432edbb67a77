"""Times NumPy or SciPy on one row, by the method of cell.mjs. The row comes as JSON in the first argument."""

import json
import math
import sys
import timeit

import numpy as np

row = json.loads(sys.argv[1])


def noise(count, seed):
    z = np.arange(1, count + 1, dtype="uint32") * np.uint32(0x9E3779B9) + np.uint32(seed * 0x632BE5AB % 2**32)
    z = (z ^ (z >> 16)) * np.uint32(0x85EBCA6B)
    z = (z ^ (z >> 13)) * np.uint32(0xC2B2AE35)
    return (z ^ (z >> 16)) / 2**31 - 1


def make_input(seed, shape, dtype="float64", kind=None):
    x = noise(math.prod(shape), seed).reshape(shape)
    if kind == "definite":
        x = (x + x.mT) / 2 + shape[-1] * np.eye(shape[-1])
    return np.floor(x * 100).astype("int64").astype(dtype) if "int" in dtype else x.astype(dtype)


def digest(value):
    x = np.ascontiguousarray(value).ravel()
    x = (x.view(x.real.dtype) if np.iscomplexobj(x) else x).astype("float64")
    return [x.size, np.linalg.norm(x), (abs(x) if row["signless"] else x) @ (noise(x.size, 0) + 0.25)]


scope = {"np": np, **{name: make_input(i + 1, **spec) for i, (name, spec) in enumerate(row["inputs"].items())}}
if "scipy" in json.dumps(row):
    exec("import scipy, scipy.io, scipy.linalg, scipy.sparse, scipy.sparse.linalg", scope)
exec(row.get("setup", ""), scope)
check = digest(eval(row.get("value", "result"), {**scope, "result": eval(row["run"], scope)}))

timer = timeit.Timer(row["run"], globals=scope)
seconds, count, spent, calls = row["seconds"], 1, 0, 0
while spent < seconds * 0.3 or (calls < 80 and spent < 2):
    calls += count
    time = timer.timeit(count)
    spent += time
    count = max(1, min(count * 4, math.ceil(count * seconds * 0.1 / time)))
times = []
while len(times) < 7 and (len(times) < 3 or sum(times) * count < 3 * seconds):
    times.append(timer.timeit(count) / count)
print(json.dumps({"seconds": sorted(times)[len(times) // 2], "digest": check}))
