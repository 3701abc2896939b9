package e2e

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestTheHUDTab(t *testing.T) {
	head := with(example(t), "src/ui/hud.ts", "size: [1080, 84]", "size: [1400, 84]")
	head = with(head, "src/index.ts", "addHud();", `addHud(); console.log("<b>ready</b>");`)
	p := open(t, example(t), head, "--play")
	p.do(chromedp.Click(chromedp.CSS("[data-panel=hud]")))
	p.shows("#hud", "changed", "mid-match", "times in one tick", "<b>ready</b>")
	p.shows("#hud-stage", "deployed, before", "deployed, after", "Fonts and wrapping")
	if widths := p.ask("[...document.images].map((image) => image.naturalWidth)"); widths != "1920,1920" {
		t.Errorf("the pictures' widths are %s", widths)
	}

	pointAt := func(x, y int) {
		p.ask(fmt.Sprintf(`((frame, box = frame.getBoundingClientRect()) => frame.dispatchEvent(new PointerEvent(
			"pointermove", {clientX: box.left + box.width * %d / 1920, clientY: box.top + box.height * %d / 1080})))
			(document.querySelectorAll(".hud-frame")[1])`, x, y))
	}
	pointAt(960, 74)
	p.shows("#hud-tip", "goal", "src/ui/widgets.ts:", "called from src/ui/hud.ts:")

	p.do(chromedp.Click(chromedp.CSS("[data-panel=findings]")))
	if shown := p.ask("document.querySelector('#hud-stage').checkVisibility()"); shown != "false" {
		t.Error("the pictures still cover the map")
	}
}
