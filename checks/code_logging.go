package checks

import (
	"slices"

	tsgo "github.com/microsoft/typescript-go/shim"
)

// A mod's own logging can be told only by its names.
var (
	loggerWords = []string{"console", "log", "logger", "debug", "dbg", "trace", "warn", "error", "print", "metrics"}
	// loggingWords mark a function, variable or parameter that serves the log.
	loggingWords = []string{"log", "debug", "context", "ctx"}
)

func hasWord(name string, wanted []string) bool {
	return slices.ContainsFunc(words(name), func(word string) bool { return slices.Contains(wanted, word) })
}

func servesLog(declaration *tsgo.Node) bool {
	return declaration != nil && declaration.Name() != nil && hasWord(finalName(declaration.Name()), loggingWords)
}

// maxLogSteps is through how many variables and functions a value is followed to a log.
const maxLogSteps = 3

// isOnlyLogged reports whether a value ends up nowhere but in a log or an error's message.
func isOnlyLogged(c *code, value *tsgo.Node, steps int) bool {
	function := tsgo.GetContainingFunction(value)
	if servesLog(function) {
		return true
	}
	for inner, node := value, value.Parent; node != nil; inner, node = node, node.Parent {
		switch {
		case node.Kind == tsgo.KindThrowStatement || tsgo.IsCallOrNewExpression(node) && logs(c, node, inner):
			return true
		case node.Kind == tsgo.KindVariableDeclaration:
			return isNameOnlyLogged(c, node, steps)
		case tsgo.OperatorOf(node) == tsgo.KindEqualsToken || tsgo.OperatorOf(node) == tsgo.KindPlusEqualsToken:
			return isNameOnlyLogged(c, variableOf(c, leftOf(node)), steps)
		case node.Kind == tsgo.KindReturnStatement && function != nil && function.Kind == tsgo.KindFunctionDeclaration:
			return isNameOnlyLogged(c, function, steps)
		case tsgo.IsStatement(node):
			return false
		}
	}
	return false
}

// isNameOnlyLogged is isOnlyLogged for each use of a variable or a function, of which there must be one.
func isNameOnlyLogged(c *code, declaration *tsgo.Node, steps int) bool {
	if declaration == nil || declaration.Name() == nil {
		return false
	}
	if declaration.Kind == tsgo.KindVariableDeclaration && servesLog(declaration) {
		return true
	}
	logged := false
	for _, mention := range c.mentionsOf(declaration) {
		if tsgo.IsAssignmentTarget(mention) || mention.Parent.Kind == tsgo.KindTypeOfExpression {
			continue
		}
		if steps == maxLogSteps || !isOnlyLogged(c, mention, steps+1) {
			return false
		}
		logged = true
	}
	return logged
}

// logs reports whether a call takes an argument for the log.
func logs(c *code, call, argument *tsgo.Node) bool {
	if isLogger(call.Expression()) {
		return true
	}
	callee, position := c.Tracer.Callee(call), slices.Index(call.Arguments(), argument)
	return callee != nil && position >= 0 && position < len(callee.Parameters()) &&
		servesLog(callee.Parameters()[position])
}

// isLogger goes by the words in a callee such as console.info, this.logger.write or debugLog.
func isLogger(callee *tsgo.Node) bool {
	callee = tsgo.Unwrap(callee)
	if !tsgo.IsAccessExpression(callee) {
		return hasWord(finalName(callee), loggerWords)
	}
	// mod.DisplayHighlightedWorldLogMessage and the like show text to players.
	if finalName(callee.Expression()) == "mod" {
		return false
	}
	return hasWord(finalName(callee), loggerWords) || isLogger(callee.Expression())
}
