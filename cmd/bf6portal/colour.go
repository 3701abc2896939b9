package main

import (
	"os"

	"golang.org/x/term"
)

func wantsColour() bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(os.Stdout.Fd())) && enableColour()
}
