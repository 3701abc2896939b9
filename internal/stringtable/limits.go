package stringtable

import (
	"fmt"

	"github.com/org/bf6-portal-action/internal/jsondoc"
	"github.com/org/bf6-portal-action/internal/source"
)

// Each key is kept with the names of all groups above it, so a small file can still mean much memory.
const (
	maxKeys     = 100_000
	maxKeyBytes = 8 << 20
)

func checkLimits(file *source.File, document *jsondoc.Value) *source.Fault {
	var total keyTotal
	total.add(document, 0)
	if total.count <= maxKeys && total.bytes <= maxKeyBytes {
		return nil
	}
	cause := fmt.Sprintf("this file holds more than the limit of %d keys, or of %d MiB of keys written out in full.",
		maxKeys, maxKeyBytes>>20)
	return source.NewFault(file.Start(), cause, "Remove the texts that the mod does not show.")
}

type keyTotal struct{ count, bytes int }

// add counts the keys below a group whose own key is that long.
func (t *keyTotal) add(group *jsondoc.Value, length int) {
	for _, member := range group.Items {
		whole := length + len(".") + len(member.Key)
		t.count++
		t.bytes += whole
		t.add(member, whole)
	}
}
