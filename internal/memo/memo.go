// Package memo shares work between goroutines, mods and revisions.
package memo

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Map computes each key's value once. The zero value is ready to use.
type Map[K comparable, V any] struct {
	mu              sync.Mutex
	current, before map[K]func() V
}

// Get returns the value for key. Concurrent callers wait for the first one's result.
func (m *Map[K, V]) Get(key K, compute func() V) V {
	m.mu.Lock()
	value, ok := m.current[key]
	if !ok {
		value, ok = m.before[key]
		if !ok {
			value = sync.OnceValue(compute)
		}
		if m.current == nil {
			m.current = map[K]func() V{}
		}
		m.current[key] = value
	}
	m.mu.Unlock()
	return value()
}

// Sweep forgets what was not asked for since the last sweep, so that a long watch stays small.
func (m *Map[K, V]) Sweep() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.before, m.current = m.current, nil
}

// Parallel maps items on every core. Results keep the order of items.
func Parallel[T, R any](items []T, work func(T) R) []R {
	results := make([]R, len(items))
	var taken atomic.Int64
	take := func() int { return int(taken.Add(1)) - 1 }
	// A goroutine for each item would have to be woken, and grow its stack, each time.
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(items)) {
		workers.Go(func() {
			for i := take(); i < len(items); i = take() {
				results[i] = work(items[i])
			}
		})
	}
	workers.Wait()
	return results
}
