// One call converts a whole array. Quaternions are x, y, z, w; matrices are by
// columns; t and s are x, y, z. A joint is t, a quaternion and s.
#ifdef __cplusplus
#define LINKAGE extern "C"
#else
#define LINKAGE
#endif

#define KERNEL(name)                                                        \
  LINKAGE void name(float *__restrict dst, const float *__restrict src,     \
                    const float *__restrict t, const float *__restrict s,   \
                    long n, long dst_pitch, long src_pitch)
#define EACH for (long i = 0; i < n; i++)
#define OUT(type) ((type *)dst)[i]
#define IN(type, from) ((type *)from)[i]
#define JOINT(offset) (src + 10 * i + offset)
