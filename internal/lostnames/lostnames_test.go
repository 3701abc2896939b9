package lostnames_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/org/bf6-portal-action/internal/lostnames"
	"github.com/org/bf6-portal-action/internal/script"
)

func TestTheListIsOfTheNewestKnownSDK(t *testing.T) {
	list := lostnames.Known()
	if list.Newest != script.NewestSDK {
		t.Errorf("the list is of %s, and NewestSDK is %s; see docs/maintaining.md", list.Newest, script.NewestSDK)
	}
	for name := range list.LastSeen {
		event, isEvent := strings.CutPrefix(name, "EventHandlerSignatures.")
		if isEvent && slices.Contains(script.KnownHandlers, event) {
			t.Errorf("%s is lost, and still in KnownHandlers", event)
		}
	}
}
