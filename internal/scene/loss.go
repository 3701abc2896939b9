package scene

import (
	"slices"

	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spatial"
)

// LossKind is a way in which EA's exporter drops part of a scene, or gets it wrong, without a word.
type LossKind int

const (
	// BelowStatic is a gameplay object below the node "Static".
	BelowStatic LossKind = iota
	// OwnScene is an instance of one of the user's own scenes, which the exporter does not open.
	OwnScene
	// MisreadValue is a property whose value the exporter cannot read.
	MisreadValue
	// TooFewPoints is a polygon with fewer than three points.
	TooFewPoints
	// EmptyCurve is a path without points.
	EmptyCurve
)

// Loss is a part of a scene that does not reach the map as it is.
type Loss struct {
	Kind LossKind
	At   source.Span
	// Node is the node's path. Property is set for MisreadValue.
	Node, Property string
	// What is the file of an OwnScene, or a description of a MisreadValue.
	What string
}

// Acquit drops the losses that the exported map disproves:
// it holds the user's own scene, so the exporter knows that type.
func (e *Export) Acquit(exported *spatial.Map) {
	known := map[string]bool{}
	for _, loss := range e.Losses {
		if loss.Kind == OwnScene && exported.Find(loss.Node) != nil {
			known[loss.What] = true
		}
	}
	e.Losses = slices.DeleteFunc(e.Losses, func(loss Loss) bool { return loss.Kind == OwnScene && known[loss.What] })
}
