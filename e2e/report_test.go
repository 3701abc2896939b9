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
	"strings"
	"testing"
	"time"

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
	p.do(chromedp.EmulateViewport(1280, 680), chromedp.Navigate("file://"+filepath.Join(project, "portal-build/harbor/report.html")))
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
	answer, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](
		"new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))).then(() => String("+expression+"))",
		chromedp.EvalAwaitPromise))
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
	if _, err := fmt.Sscanf(p.ask("document.querySelector('canvas').dataset.view"), "%g,%g,%g", &x, &z, &scale); err != nil {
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
	p.shows("#legend", "Objectives 3", "Changes 2")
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
	p.ask("document.querySelector('canvas').dispatchEvent(new WheelEvent('wheel', {deltaY: -300}))")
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
	p.do(chromedp.Click(chromedp.CSS("[data-panel=ledger]")), chromedp.SendKeys(chromedp.CSS("#filter"), "indoors"), chromedp.Click(chromedp.CSS("#ledger tr.linked")))
	p.shows("#selection", "Warehouse", "ObjId 202")
}

func TestALargeMapWithHostileNames(t *testing.T) {
	const hostile = `</script><img src=x onerror='document.title=1'>`
	var objects []string
	for i := range 10_000 {
		objects = append(objects, fmt.Sprintf(`{"name": "%s%d", "type": "InteractPoint", "ObjId": %d, "position": {"x": %d, "y": 0, "z": %d}}`, hostile, i, max(i, 1), i%100*4, i/100*4))
	}
	files := fakegithub.Files{"src/index.ts": "export {};", "a.json": `{"Portal_Dynamic": [` + strings.Join(objects, ",") + "]}"}
	p := open(t, files, files)
	p.shows("#legend", "Triggers 10000")
	t.Logf("a frame with all objects takes %s ms", p.ask("(() => { const start = performance.now(); for (let i = 0; i < 20; i++) view.draw(); return (performance.now() - start) / 20; })().toFixed(1)"))
	p.do(chromedp.Click(chromedp.CSS("#findings button.error")))
	p.shows("#selection", hostile+"1")
	if got := p.ask("[document.images.length, document.title, performance.getEntriesByType('resource').length]"); got != "0,harbor: Portal report,0" {
		t.Errorf("images, title and requests: %s", got)
	}
}
