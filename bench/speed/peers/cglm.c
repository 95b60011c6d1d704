#include <cglm/cglm.h>

#include "kernel.h"

KERNEL(to_mat3) { EACH glm_quat_mat3(IN(versor, src), OUT(mat3)); }
KERNEL(from_mat3) { EACH glm_mat3_quat(IN(mat3, src), OUT(versor)); }
KERNEL(to_mat4) { EACH glm_quat_mat4(IN(versor, src), OUT(mat4)); }
KERNEL(from_mat4) { EACH glm_mat4_quat(IN(mat4, src), OUT(versor)); }

KERNEL(compose) {
  EACH {
    glm_quat_mat4(IN(versor, src), OUT(mat4));
    glm_scale(OUT(mat4), IN(vec3, s));
    glm_vec3_copy(IN(vec3, t), OUT(mat4)[3]);
  }
}

KERNEL(compose_joints) {
  EACH {
    versor r; // cglm wants it aligned
    glm_vec4_ucopy((float *)JOINT(3), r);
    glm_quat_mat4(r, OUT(mat4));
    glm_scale(OUT(mat4), (float *)JOINT(7));
    glm_vec3_copy((float *)JOINT(0), OUT(mat4)[3]);
  }
}
