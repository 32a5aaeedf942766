package view_test

import (
	"context"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"assay/repl/internal/graphviz"
)

// requireVariable makes it an error, and no reason to skip, if Chromium or Graphviz is missing. .ci/run sets it.
const requireVariable = "ASSAY_REQUIRE_BROWSER"

func startChromium(t *testing.T) context.Context {
	var path string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if _, err := graphviz.Run(t.Context(), []byte("digraph {}"), "svg"); path == "" || err != nil {
		if os.Getenv(requireVariable) != "" {
			t.Fatal("Chromium or Graphviz is missing")
		}
		t.Skip("Chromium or Graphviz is missing")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1200, 800),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(maxWait))
	ctx, closeAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(closeAllocator)
	ctx, closeBrowser := chromedp.NewContext(ctx)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// A tab is the browser's only one.
type tab struct {
	*testing.T
	browser context.Context
}

func (b tab) does(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.browser, maxWait)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) opens(address string) { b.does(chromedp.Navigate(address)) }

func (b tab) presses(keys string) { b.does(chromedp.KeyEvent(keys)) }

// enters replaces what is in the box for expressions. chromedp types even a key that the page has taken.
func (b tab) enters(text string) {
	b.Helper()
	b.presses("/")
	b.awaits("document.activeElement.id", "expression")
	b.value("document.activeElement.select()")
	b.presses(text + "\r")
}

// clicks waits until an element is on top at its own centre, and clicks it there. That is one step of the page's
// event loop, since between any two the page may move the element or draw it anew.
func (b tab) clicks(selector string) {
	b.Helper()
	const script = `(element => {
		if (!element) return false;
		const {x, y, width, height} = element.getBoundingClientRect();
		const hit = document.elementFromPoint(x + width / 2, y + height / 2);
		if (!element.contains(hit)) return false;
		hit.dispatchEvent(new MouseEvent("click", {bubbles: true}));
		return true;
	})(document.querySelector(%q))`
	b.awaits(fmt.Sprintf(script, selector), "true")
}

// value gives that of some JavaScript, as text.
func (b tab) value(script string) string {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.browser, maxWait)
	defer cancel()
	wrapped := "(async () => String(await (" + script + ")))()"
	text, err := chromedp.Run(ctx, chromedp.Evaluate[string](wrapped, chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatal(script, err)
	}
	return text
}

func (b tab) awaits(script, want string) {
	b.Helper()
	for deadline := time.Now().Add(maxWait); b.value(script) != want; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("%s\nis   %s\nwant %s", script, b.value(script), want)
		}
	}
}

// shows waits until the visible elements that match a selector have these texts.
func (b tab) shows(selector string, texts ...string) {
	b.Helper()
	const script = "[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent)"
	b.awaits(fmt.Sprintf(script, selector), strings.Join(texts, ","))
}

const names = ".node .name"

func TestPage(t *testing.T) {
	browser := startChromium(t)
	for name, test := range map[string]func(tab){
		"following":   testFollowing,
		"lighting":    testLighting,
		"a trace":     testTrace,
		"the theme":   testTheme,
		"the camera":  testCamera,
		"stopping":    testStopping,
		"text":        testTextStaysText,
		"other sites": testOtherSitesAreRefused,
		"a file":      testSavedPage,
		"tables only": testTablesOnly,
	} {
		t.Run(name, func(t *testing.T) { test(tab{t, browser}) })
	}
}

func testFollowing(b tab) {
	s := startShell(b.T, kitchen)
	b.opens(s.address)
	b.shows("#empty h2", "No instance yet")
	s.types("check fullWarning")
	b.shows(names, "Staple$0", "Dish$0", "Special$0")
	b.shows("#command, #verdict", "check fullWarning", "counterexample found, as expected")
	b.shows("#scope", "up to 3 Food, integers -8..7")
	b.clicks("#next")
	s.says("the page moved to instance 2")
	b.shows("#position", "Instance 2 of 2")
	b.presses("b")
	b.shows("#position", "Instance 1 of 2")
	b.shows("[data-atom='Staple$0'] .value", "Gluten$0")
	b.clicks("[data-atom='Staple$0']")
	b.shows("#atom tr", "Staple$0Gluten$0", "Dish$0Staple$0")
	b.presses("j")
	b.shows("#atom h2", "Dish$0")
	s.end()
	b.shows("#banners b", "The shell has ended, or closed this view.")
}

func testLighting(b tab) {
	s := startShell(b.T, kitchen, "check fullWarning", "Special.uses")
	b.opens(s.address)
	b.shows(".node.lit .name", "Dish$0")
	s.types("warns") // contains has the same tuple
	b.shows(".node:has(.text.lit) .name, #answer", "Dish$0", "1 tuple")
	b.shows("#graph .text.lit", "Gluten$0")
	b.enters("^uses")
	b.shows(".edge.lit:not(.extra) .value", "uses", "uses")
	b.awaits(`document.querySelector(".extra title").textContent`, "Special$0 → Staple$0")
	b.enters("Special.use")
	b.awaits(`document.querySelector("#answer").className`, "error")
	b.presses(kb.Escape)
	s.types(":why")
	b.shows(".node.witness .name", "Special$0")
	b.shows(".edge.lit:not(.extra) .value", "uses", "uses")
	b.clicks(".reason:last-child")
	b.shows(".node.involved .name", "Staple$0")
	b.presses(kb.Escape)
	b.shows("#graph .lit")
}

func testTrace(b tab) {
	const places = `[...document.querySelectorAll(".node")].map(node => node.getAttribute("transform"))`
	s := startShell(b.T, mutex,
		"run { some c: Client | request[c] and after (acquire[c] and after always idle) } for exactly 1 Client")
	b.opens(s.address)
	b.shows(".step", "request[Client$0]", "acquire[Client$0]", "idle")
	b.shows(".loop .stop, .back", "2", "↺ 2")
	b.shows(names, "Client$0")
	before := b.value(places)
	b.presses(kb.ArrowRight + kb.ArrowRight)
	s.says("the page moved to state 2")
	b.shows("#graph .removed", "−Waiting")
	b.shows("#graph .added", "+Holding")
	b.awaits(places, before)
	s.types(":state 1", "some Waiting")
	b.shows(".stop", "0✕", "1✓", "2✕")
	b.shows("[aria-current]", "1✓")
	b.presses("f")
	b.shows("#toast-text", "There is no other way to go on from this state within this scope.")
}

func testTheme(b tab) {
	s := startShell(b.T, kitchen, "check fullWarning")
	b.opens(s.address)
	b.shows(".edge .value", "uses", "uses")
	b.clicks("[title='Show uses as text']")
	b.shows(".edge")
	b.clicks("[title='Hide Staple']")
	b.shows(names, "Dish$0", "Special$0")
	b.clicks("[title='Project over Allergen']")
	b.shows(".stop", "Gluten$0", "Nuts$0")
	b.presses(kb.End)
	b.shows("[aria-current]", "Nuts$0")
	s.types(":theme")
	s.says("projected over Allergen\n +hidden: Staple")

	const background = "getComputedStyle(document.body).backgroundColor"
	before := b.value(background)
	b.presses("l")
	b.awaits(background+" === '"+before+"'", "false")
}

func testCamera(b tab) {
	const width = `Math.round(document.querySelector("#drawing").getBoundingClientRect().width)`
	s := startShell(b.T, kitchen, "check fullWarning")
	b.opens(s.address)
	b.shows(names, "Staple$0", "Dish$0", "Special$0")
	fitted := b.value(width)
	b.presses("+")
	b.awaits(width+" > "+fitted, "true")
	b.presses("0")
	b.awaits(width, fitted)

	b.value(`URL.createObjectURL = (blob) => { window.downloaded = blob; return "#" }`)
	b.value(`HTMLAnchorElement.prototype.click = () => {}`)
	b.presses("d")
	picture := b.value("downloaded.text()")
	err := xml.Unmarshal([]byte(picture), new(struct{}))
	if err != nil || !hasAll(picture, []string{">Dish$0<", `fill="rgb(`}) {
		b.Error("the download is", picture, err)
	}
}

func testStopping(b tab) {
	s := startShell(b.T, kitchen, "check fullWarning")
	b.opens(s.address)
	b.shows(names, "Staple$0", "Dish$0", "Special$0")
	b.enters(endless)
	s.tells("activity", "progress")
	b.clicks("#stop")
	s.performs(action{Verb: "next"})

	b.shows("#position", "Instance 2 of 2")
	s.types(endless)
	b.shows("#toast-text", "The shell is busy")
	b.clicks("#show-tables")
	b.awaits(`document.querySelector(".card") !== null`, "true")
}

const markup = `</script><img src=x onerror=alert(1)>&lt;`

// markupModel has markup in a string and in a theme's label.
func markupModel(b tab) []string {
	theme := filepath.Join(b.TempDir(), "a.thm")
	const text = `<alloy><view><node label="&lt;b&gt;"><type name="A"/></node></view></alloy>`
	if err := os.WriteFile(theme, []byte(text), 0o666); err != nil {
		b.Fatal(err)
	}
	return []string{"one sig A { s: String }", `run { A.s = "` + markup + `" }`, ":theme " + theme}
}

func testTextStaysText(b tab) {
	s := startShell(b.T, markupModel(b)...)
	path := filepath.Join(b.TempDir(), "a.html")
	s.types(":graph " + path)
	s.says("wrote")
	for _, address := range []string{s.address, "file://" + filepath.ToSlash(path)} {
		b.opens(address)
		b.shows(".node .text", "<b>", "s:", `"`+markup+`"`)
		b.presses("t")
		b.shows("td", "A$0", `"`+markup+`"`)
		b.awaits("document.images.length", "0")
		b.awaits(`(async () => { document.body.innerHTML = "x" })().catch(error => error.name)`, "TypeError")
	}
}

func testOtherSitesAreRefused(b tab) {
	s := startShell(b.T, kitchen, "run sauce")
	requests := make(chan string, 10)
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/leak" {
			requests <- r.URL.Path
		}
		fmt.Fprint(w, "<!doctype html><body>")
	}))
	defer other.Close()

	b.opens(s.address)
	b.awaits(fmt.Sprintf(`fetch(%q, {mode: "no-cors"}).catch(() => "refused")`, other.URL+"/leak"), "refused")
	if len(requests) > 0 {
		b.Error("the page reached another site")
	}

	// Even a site that has learnt the address can neither act nor read.
	b.opens(other.URL)
	const post = `fetch(%q, {method: "POST", mode: "no-cors", body: '{"verb": "next"}'}).catch(() => {})`
	b.value(fmt.Sprintf(post, s.address+"action"))
	b.awaits(fmt.Sprintf(`fetch(%q).catch(() => "refused")`, s.address+"events"), "refused")
	s.types("#Special")
	s.tells("status", `"seen":1`, "#Special")

	b.opens(strings.TrimSuffix(s.address, "/") + "A/")
	b.awaits(`document.body.textContent.includes("not the page's address")`, "true")
}

func testSavedPage(b tab) {
	path := filepath.Join(b.TempDir(), "a.html")
	startShell(b.T, mutex, "run handOver", "Holding", ":graph "+path).end()
	b.opens("file://" + filepath.ToSlash(path))
	b.shows("#command", "run handOver")
	b.shows(names, "Client$0", "Client$1")
	b.shows("#next, #fork, #query, .toggle, #banners p")
	b.presses(kb.End)
	b.awaits(`document.querySelectorAll(".node.lit").length`, "1")
	b.awaits(`performance.getEntriesByType("resource").length`, "0")
}

func testTablesOnly(b tab) {
	b.Setenv("PATH", b.TempDir())
	s := startShell(b.T, "one sig A { r: A }", "run {}")
	b.opens(s.address)
	b.shows("td", "A$0", "A$0")
	b.awaits(`document.querySelector("#banners").textContent.includes("install Graphviz")`, "true")
}
