package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script"
)

// sdkMemory returns the file that holds the folder which was last given with --sdk, or "".
func sdkMemory() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "bf6portal", "sdk-folder")
}

func rememberedSDK() string {
	folder, _ := os.ReadFile(sdkMemory()) // most users have none
	return strings.TrimSpace(string(folder))
}

// rememberSDK does its best: at worst, the user has to name the folder again.
func rememberSDK(folder string) {
	file := sdkMemory()
	if file == "" || absolute(folder) == rememberedSDK() || os.MkdirAll(filepath.Dir(file), 0o755) != nil {
		return
	}
	_ = os.WriteFile(file, []byte(absolute(folder)+"\n"), 0o644)
}

func usesRememberedSDK(result *report.Report) bool {
	return slices.ContainsFunc(result.Head.Mods, func(mod *analysis.Mod) bool {
		return mod.Script != nil && mod.Script.Typings.Origin == script.FromFallback
	})
}
