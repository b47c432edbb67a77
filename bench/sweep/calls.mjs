// A call of every public function that computes, written so that it reads the same in JavaScript and in Python.
// `inputs` in ../sweep.mjs makes the arrays: x, y, p (positive), u (in [0, 1)) and s (ascending) are vectors of n, as are
// the integers i and j (below n), k (below 8), the bytes b, the mask m and the complex z; X and Y are square with n
// elements, and T has three axes; A and B (definite) are smaller matrices, of order r; S is a stack of 3 × 3; w has 8 elements.
// v and the integers g have q = √n elements, and V is n × 3. A line is a name or several, then the arguments.
export const CALLS = `
abs sign negative positive square reciprocal ceil floor trunc round rint exp expm1 exp2 sin cos tan sinh cosh tanh atan asinh cbrt fabs deg2rad rad2deg spacing i0 sinc isnan isinf isfinite signbit isposinf isneginf logical_not frexp modf nan_to_num: x
log log1p log2 log10 sqrt acosh: p
asin acos atanh: u
conj real imag angle iscomplex isreal real_if_close sort_complex: z
add subtract multiply divide floor_divide remainder fmod divmod maximum minimum fmax fmin atan2 hypot copysign nextafter heaviside logaddexp logaddexp2 equal not_equal less less_equal greater greater_equal logical_and logical_or logical_xor isclose allclose array_equal array_equiv: x, y
pow float_power: p, y
bitwise_and bitwise_or bitwise_xor gcd lcm: i, j
bitwise_left_shift bitwise_right_shift: i, k
bitwise_invert bitwise_count bincount: i
ldexp: x, k
clip: x, -0.5, 0.5
round: x, 2
where: m, x, y
sum prod mean var std max min argmax argmin all any count_nonzero median ptp average nansum nanprod nanmean nanvar nanstd nanmax nanmin nanargmax nanargmin nanmedian: x
sum mean var max argmax any median nanmean nanmax cumsum sort argsort: X, 0
sum mean var max argmax any median nanmedian cumsum: X, 1
cumulative_sum cumulative_prod cumsum cumprod nancumsum nancumprod diff ediff1d gradient trapezoid unwrap histogram histogram_bin_edges: x
quantile nanquantile percentile nanpercentile: x, [0.1, 0.5]
add.reduce maximum.reduce subtract.reduce add.accumulate maximum.accumulate: x
add.outer: w, x
add.at: y, i, x
cov corrcoef: V.T
histogramdd: V
histogram2d: x, y
digitize: x, [-0.5, 0, 0.5]
searchsorted: s, x
interp: x, s, y
convolve correlate: x, w
sort argsort unique unique_values unique_counts unique_inverse unique_all: x
partition argpartition: x, 7
lexsort: [x, k]
isin union1d intersect1d setdiff1d setxor1d: i, j
nonzero flatnonzero argwhere packbits: m
unpackbits: b
take take_along_axis: x, i
compress extract: m, x
choose: k, [x, y, x, y, x, y, x, y]
select: [m], [x]
put: y, i, x
put_along_axis: y, i, x, 0
putmask place: y, m, x
copyto: y, x
unravel_index: i, [n, 2]
ravel_multi_index: [i, k], [n, 8]
zeros ones empty arange hanning hamming blackman bartlett: n
full: n, 2.5
kaiser: n, 5
linspace logspace geomspace: 1, 2, n
eye identity tri tril_indices triu_indices diag_indices: q
indices: [q, q]
zeros_like ones_like empty_like copy array asarray asfortranarray ascontiguousarray asarray_chkfinite tril triu diag diagonal trace flip fliplr flipud rot90 ravel squeeze matrix_transpose transpose atleast_1d atleast_2d atleast_3d unstack trim_zeros tril_indices_from triu_indices_from diag_indices_from: X
full_like fill_diagonal: Y, 1.5
astype: x, "float32"
diagflat vander poly roots polyder polyint: w
meshgrid ix_: g, g
reshape resize broadcast_to: x, [1, n]
expand_dims rollaxis: X, 1
swapaxes moveaxis: X, 0, 1
broadcast_arrays may_share_memory shares_memory append: x, y
concat stack vstack hstack dstack column_stack: [x, y]
block: [[X, Y], [Y, X]]
split array_split hsplit vsplit: X, 2
dsplit: T, 2
tile repeat roll delete pad: x, 2
insert: x, 2, 1.5
pad: X, 2, "reflect"
dot vdot inner vecdot: x, y
dot matmul tensordot inner: A, B
matvec: X, v
vecmat: v, X
outer: v, v
kron: X, [1, 2]
cross: V, V
einsum: "ij,jk", A, B
einsum: "ij,ij->i", X, Y
einsum: "bii->b", S
polyval: w, x
polyadd polysub: x, y
polymul: x, w
polydiv: v, w
polyfit: x, y, 3
linalg.inv linalg.det linalg.slogdet linalg.qr linalg.svd linalg.svdvals linalg.eig linalg.eigvals linalg.pinv linalg.matrix_rank linalg.cond: A
linalg.inv linalg.det linalg.slogdet linalg.qr linalg.svd linalg.eigh linalg.eig linalg.trace linalg.diagonal: S
linalg.cholesky linalg.eigh linalg.eigvalsh: B
linalg.solve linalg.lstsq: A, B
linalg.matrix_power: A, 5
linalg.multi_dot: [A, B, A]
linalg.norm linalg.vector_norm linalg.matrix_norm: X
fft.fft fft.ifft fft.irfft fft.hfft fft.fftshift fft.ifftshift: z
fft.rfft fft.ihfft: x
fft.fftn fft.ifftn fft.rfftn fft.irfftn fft.fft2 fft.ifft2 fft.rfft2 fft.irfft2: X
fft.fftfreq fft.rfftfreq: n
rng.random rng.standard_normal rng.permutation: n
rng.uniform rng.normal rng.lognormal rng.integers rng.gamma rng.beta: 2, 30, n
rng.exponential rng.poisson rng.chisquare rng.standard_t: 20, n
rng.binomial: 100, 0.4, n
rng.choice: x, n
rng.shuffle: y
`;
