package main

import (
	"os"

	"golang.org/x/term"
)

func wantsColour() bool {
	isRefused := os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb"
	return !isRefused && term.IsTerminal(int(os.Stdout.Fd())) && enableColour()
}
