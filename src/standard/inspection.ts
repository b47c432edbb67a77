// The standard's inspection namespace.

import { bind, checkDevice, type Device } from "../base/args.js";
import { DTYPES, type DType } from "../dtype/dtypes.js";
import { MAX_AXES } from "../layout/shape.js";
import { type DTypeKind, isdtype } from "./data-types.js";

/** What the library supports. */
export interface NamespaceInfo {
  capabilities(): { "boolean indexing": true; "data-dependent shapes": true; "max dimensions": number };
  default_device(): Device;
  default_dtypes(options?: { device?: Device | null }): {
    "real floating": "float64";
    "complex floating": "complex128";
    integral: "int64";
    indexing: "int64";
  };
  devices(): Device[];
  dtypes(options?: { device?: Device | null; kind?: DTypeKind | readonly DTypeKind[] | null }): { [D in DType]?: D };
}

/** The functions that say what the library supports. */
export function __array_namespace_info__(): NamespaceInfo {
  return {
    capabilities: () => ({ "boolean indexing": true, "data-dependent shapes": true, "max dimensions": MAX_AXES }),
    default_device: () => "cpu",
    default_dtypes(...rest) {
      checkDevice("default_dtypes", bind("default_dtypes", rest, [], ["device"]).device);
      return { "real floating": "float64", "complex floating": "complex128", integral: "int64", indexing: "int64" };
    },
    devices: () => ["cpu"],
    dtypes(...rest) {
      const { device, kind } = bind("dtypes", rest, [], ["device", "kind"]);
      checkDevice("dtypes", device);
      return Object.fromEntries(
        DTYPES.filter((dtype) => kind == null || isdtype(dtype, kind as DTypeKind)).map((dtype) => [dtype, dtype]),
      );
    },
  };
}
