package checks

import (
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/script/uses"
)

// unreported is the severity of what is too unlikely to be said.
const unreported finding.Severity = ""

// severityFor returns the severity of a finding about a traced value, given what it would be if that were certain.
func severityFor(certainty uses.Certainty, ifCertain finding.Severity) finding.Severity {
	switch {
	case !certainty.IsPossible():
		return unreported
	case certainty != uses.Certain && ifCertain == finding.Error:
		return finding.Warning
	}
	return ifCertain
}

func isReported(certainty uses.Certainty) bool {
	return severityFor(certainty, finding.Warning) != unreported
}

// doubts say why a missing key is only a warning.
var doubts = map[uses.Certainty]string{
	uses.Branch:       "It is one of two choices, and the code may never take it.",
	uses.OneOfSeveral: "It is one of several values, and the code may never reach it.",
	uses.Stored:       "It is kept in a variable or a field, and the code may never show it.",
	uses.TestedLater:  "The code tests it later, so it may be meant to be optional.",
	uses.Conditional:  "A condition may keep the code from using it.",
	uses.FromType:     "The type allows this value, but the code may never pass it.",
	uses.Returned:     "It is one of several results of a function, and the code may never reach it.",
	uses.Counted:      "A loop counts up to it, but the code may skip that turn.",
}
