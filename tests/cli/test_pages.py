"""Drives both pages in headless Chromium: a script is added to a copy, and reports what it saw."""

import html
import json
import os
import re
import shutil
import subprocess
import unittest

from harness import EXAMPLES, PATIENCE, Case

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = '</script><img src=x onerror="window.broken=1">{{style}}<!--'

DRIVER = """<script type="module">
const all = (selector) => [...document.querySelectorAll(selector)];
const text = (selector) => all(selector).map((element) => element.textContent);
const press = (key) => document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
const wait = (time) => new Promise((resolve) => setTimeout(resolve, time));
const seen = { errors: window.errors };
(async () => { %s })().catch((error) => seen.errors.push(String(error))).then(() => {
  seen.isSafe = !window.broken && !all('img').length;
  document.title = JSON.stringify(seen);
});
</script>"""
LISTENER = "<head><script>window.errors = []; window.onerror = (message) => errors.push(message);</script>"


@unittest.skipUnless(CHROMIUM, "Chromium is not installed")
class Pages(Case):
    def drive(self, script):
        page = self.read("page.html")
        self.assertNotRegex(page, r'(src|href)="(?!#)|@import|url\(')
        self.write("driven.html", page.replace("<head>", LISTENER, 1).replace("</body>", DRIVER % script + "</body>"))
        flags = [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            f"--user-data-dir={self.folder / 'profile'}",
            "--virtual-time-budget=60000",
            "--dump-dom",
            "--window-size=1280,720",
        ] + ["--no-sandbox"] * (os.geteuid() == 0)
        done = subprocess.run(
            [CHROMIUM, *flags, (self.folder / "driven.html").as_uri()],
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE,
        )
        seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", done.stdout)[1]))
        self.assertEqual((seen["errors"], seen["isSafe"]), ([], True))
        return seen

    def test_the_tape_moves(self):
        self.write("a.tm", "<b> 1 <b> <img/src=x> R\n<b> 0 </script> 1 L")
        self.rmkit("trace", "a.tm", 1, 1, "--html", "page.html")
        seen = self.drive("""const tape = () => text('#tape span:not(.blank)').join(' ');
            press('End'); seen.last = [tape(), all('.head')[0].dataset.state];
            press('Home'); seen.first = [tape(), text('.node.current text')[0], all('.edge.current').length];""")
        self.assertEqual(seen["last"], ["<img/src=x> <img/src=x> 1", "</script>"])
        self.assertEqual(seen["first"], ["1 1", "<b>", 1])

    def test_the_trace_plays(self):
        self.write("<b>.remuir", f"# {HOSTILE}\n{HOSTILE}: decjz r0 HALT\ninc r1\ndecjz r-1 {HOSTILE}\n")
        self.rmkit("trace", "<b>.remuir", 2, "--html", "page.html")
        seen = self.drive(
            """
          const look = () => [text('#count')[0], text('dd').join(), text('li.current')[0],
                              all('g.current').map((g) => g.id)];
          seen.views = [look()];
          press('ArrowRight'); all('#step')[0].click(); seen.views.push(look());
          press('ArrowLeft'); seen.views.push(look());
          slider.value = 5; slider.dispatchEvent(new Event('input')); all('#back')[0].click(); seen.views.push(look());
          all('#play')[0].click(); await wait(5000); seen.views.push(look());
        """
        )
        lit = (lambda node: [node]) if shutil.which("dot") else (lambda node: [])
        self.assertEqual(
            seen["views"],
            [
                ["step 0", "0,2,0", f"{HOSTILE}: decjz r0 HALT", lit("n0")],
                ["step 2", "0,1,1", f"decjz r-1 {HOSTILE}", lit("n2")],
                ["step 1", "0,1,0", "inc r1", lit("n1")],
                ["step 4", "0,0,1", "inc r1", lit("n1")],
                ["step 7", "0,0,2", None, lit("n3")],
            ],
        )

    def test_the_chart_copes_with_counts_beyond_doubles(self):
        name = self.write("<img src=x>.rm", f"# {HOSTILE}\n" + (EXAMPLES / "mul.rm").read_text())
        self.rmkit(
            "compare",
            name,
            "--to",
            "urm,tiny",
            "--input",
            "1,10^100,10^400",
            "--input",
            "7,10^9",
            "--html",
            "page.html",
        )
        seen = self.drive(
            """
          const paths = () => all('.series').map((path) => path.getAttribute('d'));
          Object.assign(seen, { isLogarithmic: logarithmic.checked, names: text('.name'), paths: paths(),
                                source: text('.source li')[0],
                                dashes: all('.series').map((path) => path.getAttribute('stroke-dasharray')) });
          const choice = all('[data-axis="1"] select')[0];
          choice.selectedIndex = 0; choice.dispatchEvent(new Event('change')); logarithmic.click();
          Object.assign(seen, { titles: text('#plot text'), linear: paths(), rows: all('#runs tbody tr').length });
        """
        )
        self.assertTrue(seen["isLogarithmic"])
        self.assertEqual(sorted(seen["names"]), [name, "as tiny", "as urm"])
        self.assertEqual((len(set(seen["dashes"])), seen["rows"], seen["source"]), (3, 6, f"# {HOSTILE}"))
        self.assertIn("x (logarithmic), with y = 7", seen["titles"])
        for path in seen["paths"] + seen["linear"]:
            self.assertRegex(path, r"^M[\d. ]+L[\d. ]+L[\d. ]+$")
        heights = [float(point.split()[1]) for point in re.split("[ML]", seen["paths"][0])[1:]]
        self.assertAlmostEqual((heights[0] - heights[1]) / (heights[0] - heights[2]), 1 / 4, places=2)
