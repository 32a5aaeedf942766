//go:build !cadical

package sat

func linkedCadical() func() Solver { return nil }
