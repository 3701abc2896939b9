package checks

import (
	"fmt"
	"slices"
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var handlerSignature = rule{
	id: "handler-signature", severity: finding.Warning,
	summary: "A handler's parameters do not fit what Portal passes.",
	doc: "The type check does not notice this, since nothing in the script calls the handler. " +
		"Fewer parameters are fine, and so is an extra one that is optional or has a default.",
	needs: []need{types},
	visit: visitors{
		tsgo.KindFunctionDeclaration: checkSignature,
		tsgo.KindFunctionExpression:  checkSignature,
		tsgo.KindArrowFunction:       checkSignature,
		tsgo.KindMethodDeclaration:   checkSignature,
	},
}

func checkSignature(in *inspection, function *tsgo.Node) {
	for _, event := range in.code.eventsOf(function) {
		signature := in.code.signatureOf(event)
		if signature == nil {
			continue
		}
		// The first misfit often shifts the rest, so it stands for them all.
		if f, found := firstMisfit(in, event, function, signature.Parameters()); found {
			f.Subject = event
			f.Advice = "Portal calls it as " + describeSignature(in.code, event, signature) + ". Change yours to fit."
			in.report(f)
		}
	}
}

func firstMisfit(in *inspection, event string, function *tsgo.Node, passed []*tsgo.Node) (finding.Finding, bool) {
	program := in.code.Program
	parameters := slices.DeleteFunc(slices.Clone(function.Parameters()), tsgo.IsThisParameter)
	for i, parameter := range parameters {
		if parameter.AsParameterDeclaration().DotDotDotToken != nil {
			break
		}
		name, taken := in.written(parameter.Name()), program.GetTypeAtLocation(parameter)
		if i >= len(passed) {
			if mayBeLeftOut(program, parameter) {
				continue
			}
			return finding.Finding{
				At:       in.code.Span(parameter),
				Headline: fmt.Sprintf("%s gets %s, so there is none for %q.", event, countArguments(len(passed)), name),
				Effect:   "In the game it is undefined.",
			}, true
		}
		if given := program.GetTypeAtLocation(passed[i]); !overlap(program, given, taken) {
			return finding.Finding{
				At: in.code.Span(parameter),
				Headline: fmt.Sprintf("%q is declared as %s, but %s gets %s there.",
					name, in.code.typeName(taken), event, in.code.typeName(given)),
				Effect: "Code that relies on the declared type may fail in the game, or do nothing.",
			}, true
		}
	}
	return finding.Finding{}, false
}

func countArguments(n int) string {
	if n == 0 {
		return "no arguments"
	}
	return "only " + spelling.Count(n, "argument")
}

func mayBeLeftOut(program *tsgo.Program, parameter *tsgo.Node) bool {
	if parameter.Initializer() != nil {
		return true
	}
	taken := program.GetTypeAtLocation(parameter)
	return !tsgo.IsVague(taken) && program.IsTypeAssignableTo(program.GetUndefinedType(), taken)
}

// overlap reports whether some value can be of both types. A handler may well expect less than Portal could pass.
func overlap(program *tsgo.Program, given, taken *tsgo.Type) bool {
	if tsgo.IsVague(taken) || program.IsTypeAssignableTo(given, taken) {
		return true
	}
	return slices.ContainsFunc(tsgo.Alternatives(taken), func(alternative *tsgo.Type) bool {
		return program.IsTypeAssignableTo(alternative, given)
	})
}

func describeSignature(c *code, event string, signature *tsgo.Node) string {
	parameters := each(signature.Parameters(), func(parameter *tsgo.Node) string {
		return finalName(parameter.Name()) + ": " + c.typeName(c.Program.GetTypeAtLocation(parameter))
	})
	return event + "(" + strings.Join(parameters, ", ") + ")"
}
