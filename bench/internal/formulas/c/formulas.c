// Every function has the signature of the peers in ../../../speed/peers. Planes
// lie one pitch apart.

#ifdef F64
typedef double real;
typedef long long bits;
#define SQRT __builtin_sqrt
#define ABS __builtin_fabs
#else
typedef float real;
typedef int bits;
#define SQRT __builtin_sqrtf
#define ABS __builtin_fabsf
#endif

#define KERNEL(name)                                                      \
  void name(real *restrict dst, const real *restrict src,                 \
            const real *restrict t, const real *restrict s, long n,       \
            long dst_pitch, long src_pitch)
#define EACH \
  _Pragma("clang loop vectorize(assume_safety)") for (long i = 0; i < n; i++)
#define INLINE static inline __attribute__((always_inline))

typedef struct { real x, y, z, w; } quat;
typedef struct { real m00, m01, m02, m10, m11, m12, m20, m21, m22; } mat;
typedef union { real value; bits pattern; } word;

INLINE mat to_mat(const real *q, long step) {
  real x = q[0], y = q[step], z = q[2 * step], w = q[3 * step];
  real x2 = x + x, y2 = y + y, z2 = z + z;
  real xy = x2 * y, xz = x2 * z, yz = y2 * z, wx = x2 * w, wy = y2 * w, wz = z2 * w;
  real wwyy = (w + y) * (w - y), xxzz = (x + z) * (x - z);
  real wwxx = (w + x) * (w - x), yyzz = (y + z) * (y - z);
  return (mat){wwyy + xxzz, xy - wz, xz + wy,
               xy + wz, wwxx + yyzz, yz - wx,
               xz - wy, yz + wx, wwxx - yyzz};
}

INLINE bits sign(real x) { return (word){x}.pattern & (word){-0.0}.pattern; }
INLINE real flip(real x, bits s) { return (word){.pattern = (word){x}.pattern ^ s}.value; }

INLINE void to_quat(real *q, long step, const real *m, long row, long column) {
#define M(r, c) m[r * row + c * column]
  bits s0 = sign(M(2, 2));
  real a = M(0, 0) + flip(M(1, 1), s0);
  bits s1 = sign(a), sp = s0 ^ s1;
  real e0 = (1 + ABS(M(2, 2))) + ABS(a), scale = (real)0.5 / SQRT(e0);
  real x = (M(2, 1) - flip(M(1, 2), s1)) * scale, y = (M(0, 2) - flip(M(2, 0), sp)) * scale;
  real z = (M(1, 0) - flip(M(0, 1), s0)) * scale, w = e0 * scale;
  quat h = {s0 ? z : x, s0 ? w : y, s0 ? x : z, s0 ? y : w};
  q[0] = sp ? h.y : h.x;
  q[step] = sp ? h.x : h.y;
  q[2 * step] = sp ? h.w : h.z;
  q[3 * step] = sp ? h.z : h.w;
}

INLINE void store_mat(real *d, long row, long column, mat m) {
  d[0] = m.m00, d[column] = m.m01, d[2 * column] = m.m02, d += row;
  d[0] = m.m10, d[column] = m.m11, d[2 * column] = m.m12, d += row;
  d[0] = m.m20, d[column] = m.m21, d[2 * column] = m.m22;
}

INLINE void store_mat4(real *d, mat m, real x, real y, real z) {
  store_mat(d, 1, 4, m);
  d[3] = d[7] = d[11] = 0, d[12] = x, d[13] = y, d[14] = z, d[15] = 1;
}

KERNEL(to_planes) { EACH store_mat(dst + i, 3 * dst_pitch, dst_pitch, to_mat(src + i, src_pitch)); }
KERNEL(from_planes) { EACH to_quat(dst + i, dst_pitch, src + i, 3 * src_pitch, src_pitch); }
KERNEL(to_mat4) { EACH store_mat4(dst + 16 * i, to_mat(src + 4 * i, 1), 0, 0, 0); }
KERNEL(from_mat4) { EACH to_quat(dst + 4 * i, 1, src + 16 * i, 1, 4); }

INLINE void compose(real *d, const real *t, const real *r, const real *s, long step) {
  mat m = to_mat(r, step);
  real x = s[0], y = s[step], z = s[2 * step];
  m = (mat){m.m00 * x, m.m01 * y, m.m02 * z, m.m10 * x, m.m11 * y, m.m12 * z, m.m20 * x, m.m21 * y, m.m22 * z};
  store_mat4(d, m, t[0], t[step], t[2 * step]);
}

KERNEL(compose_planes) { EACH compose(dst + 16 * i, t + i, src + i, s + i, src_pitch); }
KERNEL(compose_joints) { EACH compose(dst + 16 * i, src + 10 * i, src + 10 * i + 3, src + 10 * i + 7, 1); }
