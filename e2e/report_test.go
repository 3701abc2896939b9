package e2e

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/org/bf6-portal-action/internal/fakegithub"
)

var screenshot = flag.String("screenshot", "", "save a picture of the example's report in this file, for the README")

// page is a report, open in a browser.
type page struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, base, head fakegithub.Files, flags ...string) page {
	server := fakegithub.New(t)
	folder := func(files fakegithub.Files) string { return server.Step("", server.Commit(files), "").Workspace }
	head["package.json"] = `{"name": "harbor"}`
	project := folder(head)
	arguments := []string{"build", project, "--base", folder(base), "--fail-on", "never"}
	run(t, exec.Command(binary, append(arguments, flags...)...))

	allocator, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		// Ubuntu on GitHub's runners denies the sandbox its user namespaces. The page is our own.
		chromedp.NoSandbox, chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))...)
	t.Cleanup(stop)
	tab, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(closeTab)
	tab, cancel := context.WithTimeout(tab, 3*time.Minute)
	t.Cleanup(cancel)
	p := page{t, tab}
	address := "file://" + filepath.Join(project, "portal-build/harbor/report.html")
	p.do(chromedp.EmulateViewport(1280, 680), chromedp.Navigate(address))
	return p
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

// ask evaluates an expression once the page has been drawn.
func (p page) ask(expression string) string {
	p.Helper()
	const drawn = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
	answer, err := chromedp.Run(p.ctx,
		chromedp.Evaluate[string](drawn+".then(() => String("+expression+"))", chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatal(err)
	}
	return answer
}

func (p page) shows(selector string, parts ...string) {
	p.Helper()
	text := p.ask(fmt.Sprintf("document.querySelector(%q).innerText", selector))
	for _, part := range parts {
		if !strings.Contains(text, part) {
			p.Errorf("%s lacks %q:\n%s", selector, part, text)
		}
	}
}

// view returns the middle of the drawn map, and its pixels per metre.
func (p page) view() (x, z, scale float64) {
	p.Helper()
	view := p.ask("document.querySelector('#map').dataset.view")
	if _, err := fmt.Sscanf(view, "%g,%g,%g", &x, &z, &scale); err != nil {
		p.Fatal(err)
	}
	return x, z, scale
}

func TestTheReportOfAPullRequest(t *testing.T) {
	head := with(example(t), "levels/Harbor.tscn", "ObjId = 302", "ObjId = 301")
	head = with(head, "levels/Harbor.tscn", "0, 0, 1, 6, 33, 10)", "0, 0, 1, -30, 33, 8)")
	head = with(head, "src/index.ts", "deepWater", "deepWatter")
	delete(head, "levels/Harbor.spatial.json")
	scratch := t.TempDir()
	if err := os.WriteFile(filepath.Join(scratch, "a.tscn"), []byte(head["levels/Harbor.tscn"]), 0o644); err != nil {
		t.Fatal(err)
	}
	run(t, exec.Command(binary, "convert", filepath.Join(scratch, "a.tscn"), filepath.Join(scratch, "a.json")))
	head["levels/Harbor.spatial.json"] = fakegithub.ReadAll(t, os.DirFS(scratch))["a.json"]

	p := open(t, example(t), head)
	p.shows("#findings", "new error · objid-duplicate", "deepWatter")
	p.shows("header", "Do not upload", "Script.ts", "KiB")
	p.shows("#legend", "Objectives 3", "Changed 2")
	colours := strings.Split(p.ask("[...document.querySelectorAll('#key label')].map((l) => l.dataset.colour)"), ",")
	if len(slices.Compact(slices.Sorted(slices.Values(colours)))) != len(colours) {
		t.Errorf("a colour of the key means two things: %v", colours)
	}
	if *screenshot != "" {
		picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		err = errors.Join(err, os.WriteFile(*screenshot, picture, 0o644))
		if err != nil {
			t.Fatal(err)
		}
	}

	x, _, scale := p.view()
	p.do(chromedp.DragAndDropXY(800, 300, 900, 300))
	if panned, _, _ := p.view(); math.Abs(panned-(x-100/scale)) > 0.01 {
		t.Errorf("a drag of 100 pixels moved the view from %g to %g", x, panned)
	}
	p.ask("document.querySelector('#map').dispatchEvent(new WheelEvent('wheel', {deltaY: -300}))")
	if _, _, zoomed := p.view(); zoomed <= scale {
		t.Errorf("the wheel changed the scale from %g to %g", scale, zoomed)
	}

	p.do(chromedp.Click(chromedp.CSS("#findings button.error")))
	p.shows("#selection", "EastHQ/Truck", "ObjId 302 → 301")
	if x, z, _ := p.view(); x != 110 || z != 40 {
		t.Errorf("the view is at %g, %g, not on the truck", x, z)
	}
	p.do(chromedp.Click(chromedp.CSS("[data-panel=changes]")))
	p.shows("#changes", "moved 36.1 m")
	p.do(
		chromedp.Click(chromedp.CSS("[data-panel=ledger]")),
		chromedp.SendKeys(chromedp.CSS("#filter"), "indoors"),
		chromedp.Click(chromedp.CSS("#ledger tr.linked")),
	)
	p.shows("#selection", "Warehouse", "ObjId 202")
}

func (p page) touch(kind input.DispatchTouchEventType, y float64, xs ...float64) {
	p.Helper()
	event := input.DispatchTouchEventParams{Type: kind, TouchPoints: []*input.TouchPoint{}}
	for finger, x := range xs {
		event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{X: x, Y: y, ID: new(float64(finger))})
	}
	if _, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, event); err != nil {
		p.Fatal(err)
	}
}

func TestOnAPhoneTheKeyFoldsAndAPinchZooms(t *testing.T) {
	p := open(t, example(t), example(t))
	p.do(chromedp.EmulateViewport(390, 800, chromedp.EmulateMobile, chromedp.EmulateTouch), chromedp.Reload())
	if wide := p.ask("document.documentElement.scrollWidth"); wide != "390" {
		t.Errorf("the page is %s pixels wide", wide)
	}
	for _, want := range []string{"false", "true"} {
		if isOpen := p.ask("document.querySelector('#key').checkVisibility()"); isOpen != want {
			t.Errorf("that the key shows is %s", isOpen)
		}
		p.do(chromedp.Click(chromedp.CSS("#legend summary")))
	}

	top, err := strconv.ParseFloat(p.ask("document.querySelector('#map').getBoundingClientRect().top"), 64)
	if err != nil {
		t.Fatal(err)
	}
	_, _, before := p.view()
	p.touch("touchStart", top+200, 150, 250)
	p.touch("touchMove", top+200, 100, 300)
	p.touch("touchEnd", 0)
	if _, _, after := p.view(); math.Abs(after/before-2) > 0.01 {
		t.Errorf("fingers that went twice as far apart changed the scale from %g to %g", before, after)
	}
}

func TestALargeMapWithHostileNames(t *testing.T) {
	const hostile = `</script><img src=x onerror='document.title=1'>`
	const object = `{"name": "%s%d", "type": "InteractPoint", "ObjId": %d, "position": {"x": %d, "y": 0, "z": %d}}`
	var objects []string
	for i := range 10_000 {
		objects = append(objects, fmt.Sprintf(object, hostile, i, max(i, 1), i%100*4, i/100*4))
	}
	files := fakegithub.Files{
		"src/index.ts": "export function OnGameModeStarted() { mod.GetInteractPoint(1); }",
		"a.json":       `{"Portal_Dynamic": [` + strings.Join(objects, ",") + "]}",
	}
	p := open(t, files, files)
	p.shows("#legend", "Triggers 10000")
	p.do(chromedp.Click(chromedp.CSS("#findings button.error")))
	p.shows("#selection", hostile+"1")
	got := p.ask("[document.images.length, document.title, performance.getEntriesByType('resource').length]")
	if got != "0,harbor: Portal report,0" {
		t.Errorf("images, title and requests: %s", got)
	}
}
