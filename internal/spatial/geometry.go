package spatial

import (
	"math"

	"github.com/org/bf6-portal-action/internal/jsondoc"
)

// Tolerance is the difference below which two exported numbers are equal.
const Tolerance = 1e-4

// Vector is a point or a direction, in metres. Y is up.
type Vector [3]float64

// Plus returns v + w.
func (v Vector) Plus(w Vector) Vector { return Vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

// Times returns v scaled.
func (v Vector) Times(factor float64) Vector {
	return Vector{v[0] * factor, v[1] * factor, v[2] * factor}
}

// Dot returns the dot product.
func (v Vector) Dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Length returns the vector's length.
func (v Vector) Length() float64 { return math.Sqrt(v.Dot(v)) }

// Near reports whether no coordinate differs by more than the tolerance.
func (v Vector) Near(w Vector) bool {
	return math.Abs(v[0]-w[0]) <= Tolerance && math.Abs(v[1]-w[1]) <= Tolerance && math.Abs(v[2]-w[2]) <= Tolerance
}

// JSON returns {"x": ..., "y": ..., "z": ...}, without the noise that arithmetic leaves in the last digits.
func (v Vector) JSON() *jsondoc.Value {
	object := jsondoc.NewObject()
	for axis, name := range axisNames {
		object.Items = append(object.Items, jsondoc.NewNumber(math.Round(v[axis]*1e9)/1e9).As(name))
	}
	return object
}

var axisNames = [3]string{"x", "y", "z"}

// coordinate returns one axis of a vector written as an object or as a list.
func coordinate(vector *jsondoc.Value, axis int) *jsondoc.Value {
	if elements := vector.Elements(); len(elements) == 3 {
		return elements[axis]
	}
	return vector.GetFold(axisNames[axis])
}

// ReadVector returns the vector in a value.
func ReadVector(value *jsondoc.Value) (vector Vector, ok bool) {
	for axis := range vector {
		number, isNumber := coordinate(value, axis).Numeric()
		vector[axis], ok = number, ok || isNumber
	}
	return vector, ok
}

// Points returns the outline of a volume or the course of a path.
func (o *Object) Points() []Vector {
	var points []Vector
	for _, element := range o.Value.GetFold("points").Elements() {
		if point, ok := ReadVector(element); ok {
			points = append(points, point)
		}
	}
	return points
}

// Position returns where the object is; for an outline, its middle.
func (o *Object) Position() (Vector, bool) {
	if position, ok := ReadVector(o.Value.GetFold("position")); ok {
		return position, true
	}
	var middle Vector
	points := o.Points()
	for _, point := range points {
		middle = middle.Plus(point.Times(1 / float64(len(points))))
	}
	return middle, len(points) > 0
}

// AxisKeys are the properties that hold an object's rotation and scale.
var AxisKeys = [3]string{"right", "up", "front"}

// Axes returns the object's right, up and front vectors. Their lengths are its scale.
func (o *Object) Axes() (axes [3]Vector, ok bool) {
	for i, key := range AxisKeys {
		axes[i], ok = ReadVector(o.Value.Get(key))
		if !ok {
			return axes, false
		}
	}
	return axes, true
}
