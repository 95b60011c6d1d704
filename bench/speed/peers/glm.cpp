#include <glm/gtc/quaternion.hpp>

#include "kernel.h"

using namespace glm;

KERNEL(to_mat3) { EACH OUT(mat3) = mat3_cast(IN(quat, src)); }
KERNEL(from_mat3) { EACH OUT(quat) = quat_cast(IN(mat3, src)); }
KERNEL(to_mat4) { EACH OUT(mat4) = mat4_cast(IN(quat, src)); }
KERNEL(from_mat4) { EACH OUT(quat) = quat_cast(IN(mat4, src)); }

// Scaling the columns spares GLM the two matrix products of translate and scale.
static inline mat4 transform(const vec3 &t, const quat &q, const vec3 &s) {
  mat3 r = mat3_cast(q);
  return mat4(vec4(r[0] * s.x, 0), vec4(r[1] * s.y, 0), vec4(r[2] * s.z, 0), vec4(t, 1));
}

KERNEL(compose) { EACH OUT(mat4) = transform(IN(vec3, t), IN(quat, src), IN(vec3, s)); }
KERNEL(compose_joints) { EACH OUT(mat4) = transform(*(vec3 *)JOINT(0), *(quat *)JOINT(3), *(vec3 *)JOINT(7)); }
