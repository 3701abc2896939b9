package checks

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/lostnames"
	"github.com/org/bf6-portal-action/internal/script"
)

var sdkOutdated = rule{
	id: "sdk-outdated", severity: finding.Warning,
	summary: "The script uses a name that the newest SDK has lost, or (a notice) the typings are older.",
	doc: "Old typings let such a name pass the type check. " +
		"Each is reported once, and not where the code tests for it. " +
		"If your typings lack it too, script-type reports it. " +
		"The newest SDK is the newest that this program knows; it looks nothing up.",
	visit: visitors{
		tsgo.KindPropertyAccessExpression: checkLostName,
		tsgo.KindElementAccessExpression:  checkLostName,
		tsgo.KindBindingElement:           checkLostName,
	},
	run: func(p *pass) {
		typings := p.mod.Script.Typings
		// Newer typings know better than our list which names there are.
		if typings.Version.Compare(lostnames.Known().Newest) > 0 {
			p.findings = nil
		} else {
			reportLostHandlers(p)
		}
		if typings.Version.IsKnown() && typings.Version.Compare(script.NewestSDK) < 0 && isFirstWithItsVersion(p) {
			p.report(finding.Finding{
				At: typings.At, Severity: finding.Notice, Subject: "typings " + typings.Version.String(),
				Headline: fmt.Sprintf("the typings are those of SDK %s, and SDK %s is out.",
					typings.Version, script.NewestSDK),
				Effect: "The type check may pass code that the game no longer takes, and refuse code that it does.",
				Advice: `Run "bf6portal sdk update --sdk FOLDER" with the folder of the newest SDK.`,
			})
		}
	},
}

// isFirstWithItsVersion makes one notice do for all the mods that have the same typings.
func isFirstWithItsVersion(p *pass) bool {
	for _, mod := range p.revision.Mods {
		if mod.Script != nil && mod.Script.Typings.Version == p.mod.Script.Typings.Version {
			return mod == p.mod
		}
	}
	return false
}

func reportLostHandlers(p *pass) {
	lost := lostnames.Known()
	for _, function := range p.mod.Script.Linked.Functions {
		version, isLost := lost.LastSeen["EventHandlerSignatures."+function.Name]
		// If the typings lack it too, handler-unknown reports it.
		if isLost && function.Exported && slices.Contains(p.mod.Script.Handlers, function.Name) {
			p.report(finding.Finding{
				At: function.At, Subject: p.subject(function.Name),
				Headline: fmt.Sprintf("the event %s was in SDK %s, and is gone from %s.",
					function.Name, version, lost.Newest),
				Effect: "Portal may never call this function.",
				Advice: "Move its code to a handler that the newest SDK has.",
			})
		}
	}
}

// lostEndings has the last part of each lost name, which rules out nearly every node without tracing it.
var lostEndings = sync.OnceValue(func() map[string]bool {
	endings := map[string]bool{}
	for name := range lostnames.Known().LastSeen {
		endings[name[strings.LastIndex(name, ".")+1:]] = true
	}
	return endings
})

func checkLostName(in *inspection, member *tsgo.Node) {
	if !lostEndings()[memberName(member)] {
		return
	}
	path := pathBelowMod(in.code, member)
	name, lost := strings.Join(path, "."), lostnames.Known()
	version, isLost := lost.LastSeen[name]
	if !isLost || in.code.api != nil && in.code.declared(path...) == nil && !isBehindAny(in.code, member) {
		return
	}
	if isProbe(member) {
		in.excuse(name)
		return
	}
	in.reportOnce(name, finding.Finding{
		At: in.code.Span(member), Subject: name,
		Headline: fmt.Sprintf("mod.%s was in SDK %s, and is gone from %s.", name, version, lost.Newest),
		Effect:   "Portal may refuse the script, or the code may fail in the game.",
		Advice:   "Look in the newest SDK for what took its place, and change every use.",
	})
}

// isBehindAny reports whether a cast keeps the type check from seeing that the typings lack a member.
func isBehindAny(c *code, member *tsgo.Node) bool {
	if member.Kind == tsgo.KindBindingElement {
		return false
	}
	holder := member.Expression()
	return holder != tsgo.Unwrap(holder) && c.Program.IsAny(holder)
}

// memberName returns the name that an access or a part of a pattern reads.
func memberName(member *tsgo.Node) string {
	if member.Kind != tsgo.KindBindingElement {
		return finalName(member)
	}
	if member.Parent.Kind != tsgo.KindObjectBindingPattern {
		return ""
	}
	return finalName(member.PropertyNameOrName())
}

// maxAliases is through how many names a path is followed. It also ends a circle of them.
const maxAliases = 16

// pathBelowMod returns ["Weapons", "Knife"] for mod.Weapons.Knife under any name, and nil for what is not in mod.
func pathBelowMod(c *code, node *tsgo.Node) []string {
	var path []string
	for range maxAliases {
		if node == nil {
			return nil
		}
		switch node = tsgo.Unwrap(node); node.Kind {
		case tsgo.KindPropertyAccessExpression, tsgo.KindElementAccessExpression:
			path = slices.Insert(path, 0, memberName(node))
			node = node.Expression()
		case tsgo.KindBindingElement:
			path = slices.Insert(path, 0, memberName(node))
			node = node.Parent.Parent
		case tsgo.KindVariableDeclaration:
			node = node.Initializer()
		case tsgo.KindIdentifier:
			declaration := c.declarationOf(node)
			if node.Text() == "mod" && (declaration == nil || declaration.Flags&tsgo.NodeFlagsAmbient != 0) {
				return path
			}
			node = declaration
		default:
			return nil
		}
	}
	return nil
}

// isProbe reports whether code asks if a name exists, or has a fallback for it.
func isProbe(member *tsgo.Node) bool {
	member = tsgo.Rewrap(member)
	switch parent := member.Parent; parent.Kind {
	case tsgo.KindTypeOfExpression, tsgo.KindIfStatement, tsgo.KindPrefixUnaryExpression:
		return true
	case tsgo.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition == member
	case tsgo.KindBinaryExpression:
		comparedWithNothing := finalName(rightOf(parent)) == "undefined" || rightOf(parent).Kind == tsgo.KindNullKeyword
		return leftOf(parent) == member && (tsgo.IsLogicalOrCoalescingBinaryExpression(parent) || comparedWithNothing)
	case tsgo.KindCallExpression, tsgo.KindPropertyAccessExpression:
		return parent.Expression() == member && parent.QuestionDotToken() != nil
	}
	return false
}
