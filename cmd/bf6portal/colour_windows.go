package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableColour asks the console to act on escape codes. An old one refuses, and would print them.
func enableColour() bool {
	console := windows.Handle(os.Stdout.Fd())
	var mode uint32
	return windows.GetConsoleMode(console, &mode) == nil &&
		windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
