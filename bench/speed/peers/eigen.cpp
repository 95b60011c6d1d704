#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <Eigen/SVD>

#include "kernel.h"

using namespace Eigen;

KERNEL(to_mat3) { EACH OUT(Matrix3f) = IN(Quaternionf, src).toRotationMatrix(); }
KERNEL(from_mat3) { EACH OUT(Quaternionf) = IN(Matrix3f, src); }
KERNEL(to_mat4) { EACH OUT(Isometry3f) = IN(Quaternionf, src); }
KERNEL(from_mat4) { EACH OUT(Quaternionf) = IN(Matrix4f, src).topLeftCorner<3, 3>(); }

KERNEL(compose) {
  EACH OUT(Affine3f).fromPositionOrientationScale(IN(Vector3f, t), IN(Quaternionf, src), IN(Vector3f, s));
}

KERNEL(compose_joints) {
  EACH OUT(Affine3f).fromPositionOrientationScale(Map<const Vector3f>(JOINT(0)), Map<const Quaternionf>(JOINT(3)),
                                                  Map<const Vector3f>(JOINT(7)));
}

// The nearest rotation is M (MᵀM)^-½.
KERNEL(nearest_by_compute_direct) {
  EACH {
    const Matrix3f &m = IN(Matrix3f, src);
    SelfAdjointEigenSolver<Matrix3f> solver;
    solver.computeDirect(m.transpose() * m);
    OUT(Quaternionf) = Matrix3f(m * solver.operatorInverseSqrt());
  }
}

KERNEL(nearest_by_svd) {
  EACH {
    JacobiSVD<Matrix3f> svd(IN(Matrix3f, src), ComputeFullU | ComputeFullV);
    OUT(Quaternionf) = Matrix3f(svd.matrixU() * svd.matrixV().transpose());
  }
}

// t is the one matrix. Eigen can take the points one by one, or as the columns of one array.
KERNEL(points) {
  const Affine3f m{Matrix4f(Map<const Matrix4f>(t))};
  EACH OUT(Vector3f) = m * IN(Vector3f, src);
}

KERNEL(points_as_columns) {
  const Affine3f m{Matrix4f(Map<const Matrix4f>(t))};
  Map<Matrix3Xf>(dst, 3, n).noalias() = m.linear().lazyProduct(Map<const Matrix3Xf>(src, 3, n)).colwise() + m.translation();
}
