// The environment for timing NumPy: one thread, and the BLAS kernel that OpenBLAS itself picks for this processor.
const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;

export const PYTHON_ENV = { ...inherited, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };
