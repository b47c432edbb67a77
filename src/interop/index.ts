// The `ndstack/interop` entry point. Other libraries are known by their structure, and none is imported.
export { type FromArrowOptions, from_arrow } from "./arrow-in.js";
export { to_arrow } from "./arrow-out.js";
export type { ArrowDType, ArrowLibrary, ArrowTable, ArrowVector } from "./arrow-types.js";
export { from_image_data, type ImageDataLike, to_image_data } from "./image.js";
export { from_ml_matrix, type MlMatrix, to_ml_matrix } from "./ml-matrix.js";
export { from_onnx, type OnnxTensor, to_onnx } from "./onnx.js";
export { from_ndarray, type ScijsArray, to_ndarray } from "./scijs.js";
export { from_tfjs, type TfjsLibrary, type TfjsTensor, to_tfjs } from "./tfjs.js";
