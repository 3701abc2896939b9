package link

import tsgo "github.com/microsoft/typescript-go/shim"

// branch records code that stands behind a condition.
func (s *step) branch(record func(*step)) {
	branch := s.graph.newStep(record)
	s.add(func(t *loadTrace) { t.branch(branch) })
}

// runStatements runs a block. What follows an early return is behind a condition, and what follows an await runs
// only when all files have loaded.
func (s *step) runStatements(statements []*tsgo.Node, claim strength) {
	for i, statement := range statements {
		s.run(statement, claim)
		switch {
		case !s.graph.awaitsAtTopLevel && alwaysAwaits(statement):
			return
		case claim == called && mayReturn(statement):
			s.branch(func(rest *step) { rest.runStatements(statements[i+1:], likely) })
			return
		}
	}
}

func mayReturn(statement *tsgo.Node) bool {
	return tsgo.ForEachReturnStatement(statement, func(*tsgo.Node) bool { return true })
}

func alwaysAwaits(statement *tsgo.Node) (awaits bool) {
	tsgo.Walk(statement, func(node *tsgo.Node) bool {
		awaits = awaits || node.Kind == tsgo.KindAwaitExpression
		maySkip := IsBranch(node) || tsgo.IsOptionalChain(node) || tsgo.IsLogicalOrCoalescingAssignmentExpression(node)
		return !maySkip && !tsgo.IsFunctionLike(node) && !isKind(node, tsgo.KindBlock, tsgo.KindBindingElement)
	})
	return awaits
}
