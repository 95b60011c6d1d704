package scalar

func (a Vec[F]) add(b Vec[F]) Vec[F] { return Vec[F]{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }
func (a Vec[F]) sub(b Vec[F]) Vec[F] { return Vec[F]{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }
func (a Vec[F]) scale(s F) Vec[F]    { return Vec[F]{F(a.X * s), F(a.Y * s), F(a.Z * s)} }
func (a Vec[F]) dot(b Vec[F]) F      { return F(a.X*b.X) + F(a.Y*b.Y) + F(a.Z*b.Z) }
func (a Vec[F]) unit() Vec[F]        { return a.scale(1 / sqrt(a.dot(a))) }
func (a Vec[F]) sumAbs() F           { return abs(a.X) + abs(a.Y) + abs(a.Z) }

func (a Vec[F]) cross(b Vec[F]) Vec[F] {
	return Vec[F]{F(a.Y*b.Z) - F(a.Z*b.Y), F(a.Z*b.X) - F(a.X*b.Z), F(a.X*b.Y) - F(a.Y*b.X)}
}

func (a Quat[F]) add(b Quat[F]) Quat[F] { return Quat[F]{a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W} }
func (a Quat[F]) scale(s F) Quat[F]     { return Quat[F]{F(a.X * s), F(a.Y * s), F(a.Z * s), F(a.W * s)} }
func (a Quat[F]) dot(b Quat[F]) F       { return (F(a.X*b.X) + F(a.Y*b.Y)) + (F(a.Z*b.Z) + F(a.W*b.W)) }

// unit divides where a vector's multiplies, which spares a result one rounding.
func (a Quat[F]) unit() Quat[F] {
	length := sqrt(a.dot(a))
	return Quat[F]{a.X / length, a.Y / length, a.Z / length, a.W / length}
}

func (m Mat[F]) columns() (x, y, z Vec[F]) {
	return Vec[F]{m.M00, m.M10, m.M20}, Vec[F]{m.M01, m.M11, m.M21}, Vec[F]{m.M02, m.M12, m.M22}
}

func fromColumns[F Float](x, y, z Vec[F]) Mat[F] {
	return Mat[F]{x.X, y.X, z.X, x.Y, y.Y, z.Y, x.Z, y.Z, z.Z}
}

func convertQuat[To, From Float](q Quat[From]) Quat[To] {
	return Quat[To]{To(q.X), To(q.Y), To(q.Z), To(q.W)}
}

func convertMat[To, From Float](m Mat[From]) Mat[To] {
	return Mat[To]{
		To(m.M00), To(m.M01), To(m.M02),
		To(m.M10), To(m.M11), To(m.M12),
		To(m.M20), To(m.M21), To(m.M22),
	}
}
